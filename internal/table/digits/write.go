package digits

import (
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/table/grid"
)

// spelling is a number in the parts that are aligned.
type spelling struct {
	prefix, sign, currency string
	whole, fraction        string
}

func spell(n number.Number) spelling {
	m := n.Marks()
	s := spelling{prefix: m.Bound, sign: n.Sign(), currency: m.Currency}
	s.whole, s.fraction, _ = strings.Cut(string(n.AppendMantissa(nil)), ".")
	if m.Factored {
		s.prefix += "("
	}
	if n.InBrackets() {
		s.prefix = "(" + s.prefix
	}
	return s
}

func formula(tex string) string { return "$" + tex + "$" }

var boundSigns = map[rune]string{'<': "<", '>': ">", '≤': `\le`, '≥': `\ge`, '≈': `\approx`, '~': `\sim`}

func (d *Column) leadOf(s spelling) string {
	var signs, lead string
	endFormula := func() {
		if signs != "" {
			lead, signs = lead+formula(signs), ""
		}
	}
	for _, r := range s.prefix + s.sign {
		switch {
		case r == '-' && signs != "":
			signs = "{" + signs + "}-" // or the bound would keep its distance
		case r == '-':
			signs = "-"
		case boundSigns[r] != "":
			signs += boundSigns[r]
		default:
			endFormula()
			lead += string(r)
		}
	}
	endFormula()
	whole := s.whole
	if d.Grouped {
		whole = d.inText(d.Format.Whole(whole))
	}
	return lead + string(funcs.Escape(s.currency)) + whole
}

// inText takes the braces off a comma, which only needs them in maths.
func (d *Column) inText(tex string) string {
	if d.InMath {
		return tex
	}
	return strings.ReplaceAll(tex, "{,}", ",")
}

func (d *Column) point() string { return d.inText(d.Format.Point) }

func (d *Column) fractionOf(s spelling) string {
	if s.fraction == "" {
		return ""
	}
	return d.point() + s.fraction
}

var tightSuffix = strings.NewReplacer("{*}", "*", " ", `\,`)

// suffixOf returns what follows the digits, the uncertainty and the power of ten.
func suffixOf(n number.Number) string {
	suffix := n.Marks().Suffix
	if n.InBrackets() {
		suffix += ")"
	}
	return tightSuffix.Replace(string(funcs.Escape(suffix)))
}

func (d *Column) tailOf(n number.Number) string {
	m := n.Marks()
	var power string
	if n.Value.Sci {
		power = formula(`{}\times10^{` + strconv.Itoa(n.Power()) + "}")
	}
	const plusMinus = ` $\pm$ `
	mantissa := func(n *number.Number) string { return d.Plain(number.Number{Value: n.Mantissa()}) }
	switch {
	case m.Error == nil:
		return power + suffixOf(n)
	case m.Concise:
		return "(" + n.ConciseError() + ")" + power + suffixOf(n)
	case m.Below != nil:
		inFormula := *d
		inFormula.InMath = true
		side := func(size *number.Number) string {
			return inFormula.Plain(number.Number{Value: size.Value.Shift(-n.Power())}.WithPower(0))
		}
		return formula("^{+"+side(m.Error)+"}_{-"+side(m.Below)+"}") + power + suffixOf(n)
	case m.Factored:
		return plusMinus + mantissa(m.Error) + ")" + power + suffixOf(n)
	}
	return power + plusMinus + d.Plain(*m.Error) + suffixOf(n)
}

// Plain writes a number without alignment.
func (d *Column) Plain(n number.Number) string {
	s := spell(n)
	return d.leadOf(s) + d.fractionOf(s) + d.tailOf(n)
}

// AppendPadded writes a number so that its point is as far from the right edge
// as every other's.
func (d *Column) AppendPadded(b []byte, n number.Number, style grid.Style) []byte {
	s, tail := spell(n), d.tailOf(n)+style.Signs+style.Tail
	b = append(b, style.Before+style.Lead+d.leadOf(s)+d.fractionOf(s)...)
	places := len(s.fraction)
	// Exponents and uncertainties line up too, while stars and rare ones cling to their digits.
	m := n.Marks()
	if linesUp := n.Value.Sci && 2*d.withPower > d.Count || m.Error != nil && !m.Concise && 2*d.Uncertain > d.Count; linesUp {
		b = d.AppendPhantom(b, places, "")
		places = int(d.Fraction.most)
	}
	rest, fits := strings.CutPrefix(d.WidestTail, Zeroed(tail))
	if !fits || !isBalanced(rest) {
		tail, rest = `\rlap{`+tail+"}", d.WidestTail
	}
	b = append(b, tail+style.After...)
	return d.AppendPhantom(b, places, rest)
}

func isBalanced(tex string) bool {
	dollars := strings.Count(tex, "$") - strings.Count(tex, `\$`)
	return strings.Count(tex, "{") == strings.Count(tex, "}") && dollars%2 == 0
}

// AppendPhantom writes the room for the places that a number lacks, and for more.
func (d *Column) AppendPhantom(b []byte, places int, more string) []byte {
	lacking := int(d.Fraction.most) - places
	if lacking == 0 && more == "" {
		return b
	}
	b = append(b, `\phantom{`...)
	if places == 0 && lacking > 0 {
		b = append(b, d.point()...)
	}
	for range lacking {
		b = append(b, '0')
	}
	return append(append(b, more...), '}')
}
