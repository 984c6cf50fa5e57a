package expr

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/suggest"
)

// A form is a function that is more than arithmetic on the values of one row.
type form struct {
	name, usage string
	kind        Kind
	least, most int // values
}

// forms are those besides the statistics, each of which takes one value.
var forms = []form{
	{"if", "if(condition, a, b) or if(condition, a)", If, 2, 3},
	{"coalesce", "coalesce(a, b, ...)", Coalesce, 1, amount.Many},
	{"concat", `concat(a, " ", b, ...)`, Concat, 2, amount.Many},
	{"missing", "missing(x)", Missing, 1, 1},
	{"extract", `extract(x, "lr=([0-9.]+)")`, Extract, 2, 2},
	{"count", "count(x), or count() for the rows", Statistic, 0, 1},
	{"quantile", "quantile(x, 0.9)", Statistic, 2, 2},
	{"prev", "prev(x)", Previous, 1, 1},
	{"cumsum", "cumsum(x)", RunningSum, 1, 1},
	{"rank", "rank(x)", Rank, 1, 1},
}

func findForm(name string) (form, bool) {
	name = strings.ToLower(name)
	if at := slices.IndexFunc(forms, func(f form) bool { return f.name == name }); at >= 0 {
		return forms[at], true
	}
	return form{name, name + "(x)", Statistic, 1, 1}, amount.FindStatistic(name).Name != ""
}

// function reads a call. max(x) goes down a column, and max(a, b) along the row.
func (p *parser) function() (*Node, error) {
	name := p.advance()
	arithmetic := amount.Find(name.text)
	f, isForm := findForm(name.text)
	if arithmetic == nil && !isForm {
		return nil, p.fail(name, unknownFunction(name.text, p.next.start > name.end))
	}
	args, err := p.arguments()
	if err != nil {
		return nil, err
	}
	isSpread := false
	if f.most == amount.Many || (arithmetic != nil && arithmetic.Most == amount.Many) {
		args, isSpread = p.spread(args)
	}
	if arithmetic != nil && (!isForm || len(args) != 1 || isSpread) {
		if !isSpread && (len(args) < arithmetic.Least || len(args) > arithmetic.Most) {
			return nil, p.fail(name, fmt.Errorf("%s is written %s", arithmetic.Name, arithmetic.Usage))
		}
		return p.call(name.start, name.text, args...), nil
	}
	if len(args) < f.least || len(args) > f.most {
		return nil, p.fail(name, fmt.Errorf("%s is written %s", f.name, f.usage))
	}
	n := p.since(name.start, Node{Kind: f.kind, Name: f.name, Args: args})
	p.goesDown = p.goesDown || n.GoesDown()
	return n, p.takeSetting(n)
}

func (p *parser) arguments() (args []*Node, err error) {
	opening := p.open()
	for more := !p.next.is(")"); more; more = p.accept(",") {
		arg, err := p.either()
		if err != nil {
			return nil, err
		}
		args = append(args, arg)
	}
	return args, p.close(opening)
}

// takeSetting moves a last value that is the same for all rows into the name of its node.
func (p *parser) takeSetting(n *Node) (err error) {
	switch n.Name {
	case "quantile":
		n.Name, err = quantileOf(n.Args[1])
	case "extract":
		n.Name, err = regexpOf(n.Args[1])
	default:
		return nil
	}
	if err != nil {
		return p.ErrorAt(n.Args[1], err)
	}
	n.Args = n.Args[:1]
	return nil
}

func quantileOf(share *Node) (string, error) {
	if share.literal == nil || share.literal.Value.Cmp(number.FromInt(1)) > 0 {
		return "", errors.New("a quantile is a number from 0 to 1")
	}
	return amount.QuantileName(share.literal.Value), nil
}

// regexpOf refuses one that is too large. Any other takes time in proportion to the text.
func regexpOf(n *Node) (string, error) {
	if n.Kind != Text {
		return "", errors.New("a regular expression in quotes is expected")
	}
	if _, err := regexp.Compile(n.Name); err != nil {
		return "", err
	}
	tree, _ := syntax.Parse(n.Name, syntax.Perl) // as it has compiled
	program, _ := syntax.Compile(tree.Simplify())
	return n.Name, limit.Check("steps in a regular expression", len(program.Inst), limit.Regexp)
}

// otherNames are those of pandas, R, SQL and spreadsheets.
var otherNames = map[string]string{
	"ifelse": "if", "if_else": "if", "iif": "if", "where": "if", "lag": "prev", "shift": "prev", "n": "count", "size": "count",
	"isna": "missing", "is.na": "missing", "isnull": "missing", "fillna": "coalesce", "ifnull": "coalesce",
	"avg": "mean", "average": "mean", "sd": "stddev", "std": "stddev", "nunique": "distinct", "n_distinct": "distinct", "percentile": "quantile",
}

// unknownFunction explains a name before a bracket. After a space, that may be a unit, as in mass (kg).
func unknownFunction(name string, isSpaced bool) error {
	lower := strings.ToLower(name)
	switch {
	case isSpaced:
		return fmt.Errorf("%q is no function; %s", name, backquoteHint)
	case lower == "log": // which is ln in Python, and log10 in a spreadsheet
		return errors.New("log could be to either base; write ln or log10")
	case otherNames[lower] != "":
		return fmt.Errorf("no function %q; its name here is %s", name, otherNames[lower])
	}
	var names []string
	for _, f := range amount.Functions {
		if f.Usage != "" {
			names = append(names, f.Name)
		}
	}
	for _, f := range forms {
		names = append(names, f.name)
	}
	for _, s := range amount.Statistics {
		if !NeedsBackquotes(s.Name) {
			names = append(names, s.Name)
		}
	}
	return fmt.Errorf("no function %q%s", name, suggest.Hint(name, names))
}
