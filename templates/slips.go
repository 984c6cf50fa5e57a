package templates

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
)

// The parser's messages say what it did not expect. For the slips of someone who
// knows Jinja or Python, these say what to write. They are looked for only in a
// template that has failed, and no pattern matches an action that is right.

// A slip is a pattern in an action, and its remedy. That may refer to the
// pattern's groups, and has « and » for the delimiters.
type slip struct {
	pattern func() *regexp.Regexp // its group "at" is where the error is placed
	remedy  string
}

// term is an operand, with the brackets of an index or a call.
const term = `(?:"[^"]*"|-?[\w.$]+(?:\[[^\]]*\])?|\([^()]*\))`

var slips = []slip{
	{lazy.Regexp(`^(?P<at>for)\s+\$?(\w+)\s*,\s*\$?(\w+)\s+in\s+\.?([\w.]+?)(?:\.items\(\))?(?:[\s:]|$)`), "a loop is written « range $$$2, $$$3 := .$4 » … « end »"},
	{lazy.Regexp(`^(?P<at>for|range)\s+\$?(\w+)\s+in\s+\.?([\w.]+)(?:[\s:]|$)`), "a loop is written « range $$$2 := .$3 » … « end »"},
	{lazy.Regexp(`^(?P<at>for)\s+\$?\w+\s+in\s`), "a loop is written « range $$item := .items » … « end »"},
	{lazy.Regexp(`^(?P<at>set)\s+\$?(\w+)\s*=\s*(.*)`), "a variable is set with « $$$2 := $3 »"},
	{lazy.Regexp(`^(?P<at>[A-Za-z]\w*)\s*:?=\s*([^=].*)`), "a variable is set with « $$$1 := $2 »"},
	{lazy.Regexp(`^\S.*\s(?P<at>if)\s.*\selse\s`), "a choice is written « if .c »a« else »b« end », or ternary .a .b .c"},
	{lazy.Regexp(`(?P<at>')([^']{2,}|)'`), "text stands between double quotes: \"$2\""},
	{lazy.Regexp(`([\w.$]+)(?P<at>\[)\s*-1\s*\]`), "the last item is written last $1"},
	{lazy.Regexp(`([\w.$]+)(?P<at>\[)\s*(\d+)\s*:\s*(\d+)\s*\]`), "a part of a list is written slice $1 $3 $4"},
	{lazy.Regexp(`([\w.$]+)(?P<at>\[)\s*:\s*(\d+)\s*\]`), "a part of a list is written slice $1 0 $3"},
	{lazy.Regexp(`([\w.$]+)(?P<at>\[)\s*(\d+)\s*:\s*\]`), "a part of a list is written slice $1 $3"},
	{lazy.Regexp(`([\w.$]+)(?P<at>\[)([^\]]*)\](\.[\w.]+)`), "an item is written (index $1 $3)$4"},
	{lazy.Regexp(`([\w.$]+)(?P<at>\[)([^\]]*)\]`), "an item is written index $1 $3"},
	{lazy.Regexp(`(?P<at>\[)`), "a list is written (list 1 2 3)"},
	{lazy.Regexp(`((?:\$\w*)?(?:\.[\pL_]\w*)+)(?P<at>\.)(\d+)\b`), "an item is written index $1 $3"},
	{lazy.Regexp(`(?:^|[\s(])\.([\pL_]\w*(?P<at>-)\pL[\w-]*)`), "a key with a hyphen is written index . \"$1\"; to subtract, use sub"},
	{lazy.Regexp(`([\w.$]+)\.([\pL_]\w*(?P<at>-)\pL[\w-]*)`), "a key with a hyphen is written index $1 \"$2\"; to subtract, use sub"},
	{lazy.Regexp(`^([\pL_]\w*(?P<at>-)\pL[\w-]*)$`), "a key with a hyphen is written index . \"$1\""},
	{lazy.Regexp(`([\w.$]+)\.([a-z]\w*)(?P<at>\()\)`), "a function follows a | and has no brackets: $1 | $2"},
	{lazy.Regexp(`^(?:if|else|range|with)\b.*(?P<at>:)$`), "an action ends without a colon"},
	{lazy.Regexp(`(?:^|\s)(?P<at>!)\s*(` + term + `)`), "the opposite is written not $2"},
	{lazy.Regexp(`^template\s+(?P<at>\w+)`), "the name of a template stands between double quotes: \"$1\""},
	{lazy.Regexp(`(?P<at>\bis)\s+(?:defined|not\s+none)\b`), "a key is tested with « if .key » or not (missing .key)"},
	{lazy.Regexp(`(?P<at>\bis)\s+(?:not\s+defined|undefined|none)\b`), "a key is tested with missing .key"},
}

// operators are the functions for what other languages put between two operands.
var operators = map[string]string{
	"==": "eq", "=": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge", "&&": "and", "||": "or",
	"+": "add", "-": "sub", "*": "mul", "/": "div", "%": "mod", "~": "print", "in": "has", "**": "pow",
}

var (
	// A minus or a plus needs a space after it, as f -1 passes a number.
	infix = lazy.Regexp(`(` + term + `)(?:\s*(==|!=|<=|>=|&&|\|\||\*\*|[=<>*/%~])\s*|\s+([-+]|in)\s+|(\+))(` + term + `)`)

	bracketedCall = lazy.Regexp(`(?:^|[\s|(])([A-Za-z]\w*)(\()([^()]*)\)`)
	setsVariable  = lazy.Regexp(`(?:^|\()(?:else\s+)?(?:(?:if|with|range)\s+)?\$\w*(?:\s*,\s*\$\w*)?\s*:?=`)
	likeComment   = lazy.Regexp(`^(?:/\*|// |#\s|#$|#[a-z]{2})`)
	namedOption   = lazy.Regexp(`\s([a-z][\w-]*)(=)(` + term + `)`)
	comma         = lazy.Regexp(`(?:"|\.\w+|\s\d+)(,)`)
	// A function of one value, which has to stand in brackets with it.
	ofOneValue = lazy.Regexp(`(?:^|[\s(])((?:len|first|last|sum|mean|min|max|abs|sqrt|int|float64)\s+)$`)
	exponent   = lazy.Regexp(`\d[eE]\+\d`)
	word       = lazy.Regexp(`(?:^|[\s|(])([A-Za-z]\w*)`)
)

// foreignWords are the keywords and filters of other languages, with what snip has.
var foreignWords = map[string]string{
	"elif": "write « else if … »", "elsif": "write « else if … »", "elseif": "write « else if … »",
	"sortBy": `write « LIST | query "sort" "KEY" »`,
	"endif":  "write « end »", "endfor": "write « end »", "endrange": "write « end »", "endwith": "write « end »",
	"endblock": "write « end »", "endmacro": "write « end »",
	"for": "a loop is written « range $item := .items » … « end »", "foreach": "a loop is written « range $item := .items » … « end »",
	"macro": "write « define \"name\" » … « end »", "extends": "write « template \"name\" . »",
	"loop": "the position comes from « range $i, $item := .items », and starts at 0; isLast tells the last pass",
	"True": "write true", "False": "write false", "None": "write nil, or test with missing",
}

// foreignFilters may also be keys, and so count only after a pipe.
var foreignFilters = map[string]string{
	"length": "len", "count": "len", "safe": "raw", "e": "escape", "capitalize": "title", "strip": "trim",
	"format": "printf", "strftime": "date", "float": "float64", "string": "toString", "sort": "sortAlpha",
}

// firstSlip returns the first slip in the actions that start up to the given offset.
func (t *Template) firstSlip(upTo int, known func(string) bool) error {
	for a := range t.actions() {
		if a.start > upTo {
			break
		}
		if likeComment().MatchString(a.masked) {
			return t.errorAt(a.offset, fmt.Errorf("a comment is written %s/* … */%s, with no space after %[1]s or before %[2]s", t.left, t.right))
		}
		if a.isProse(known) {
			const advice = "this does not look like an action; to print %[1]s itself write %[1]s raw %[1]q %[2]s, or choose others with --delims"
			return t.errorAt(a.start, fmt.Errorf(advice, t.left, t.right))
		}
		if !a.closed {
			return t.errorAt(a.start, a.whyOpen(t.right))
		}
		if at, remedy := a.slip(known); remedy != "" {
			remedy = strings.NewReplacer("«", t.left, "»", t.right).Replace(remedy)
			return t.errorAt(a.offset+at, errors.New(remedy))
		}
	}
	return nil
}

// slip returns the remedy for an action, if there is one, and where in it that applies.
func (a action) slip(known func(string) bool) (at int, remedy string) {
	for _, s := range slips {
		if m := s.pattern().FindStringSubmatchIndex(a.masked); m != nil {
			at = m[2*s.pattern().SubexpIndex("at")]
			return at, string(s.pattern().ExpandString(nil, s.remedy, a.text, m))
		}
	}
	for _, m := range word().FindAllStringSubmatchIndex(a.masked, -1) {
		name := a.text[m[2]:m[3]]
		isPiped := strings.HasSuffix(strings.TrimSpace(a.masked[:m[2]]), "|")
		switch {
		case known(name):
		case foreignWords[name] != "":
			return m[2], fmt.Sprintf("there is no %s; %s", name, foreignWords[name])
		case foreignFilters[name] != "" && isPiped:
			return m[2], fmt.Sprintf("there is no %s; write %s", name, foreignFilters[name])
		}
	}
	if m := bracketedCall().FindStringSubmatchIndex(a.masked); m != nil && !slices.Contains(keywords, a.text[m[2]:m[3]]) {
		call := strings.TrimSpace(a.text[m[2]:m[3]] + " " + a.withoutCommas(m[6], m[7]))
		return m[4], "arguments follow a function without brackets or commas: " + call
	}
	isCondition := slices.Contains(keywords, firstWord().FindString(a.masked))
	if m := namedOption().FindStringSubmatchIndex(a.masked); m != nil && !isCondition {
		name := strings.ReplaceAll(a.text[m[2]:m[3]], "_", "-")
		return m[4], fmt.Sprintf("an option is written %q %s, before the subject", name, a.text[m[6]:m[7]])
	}
	if m := comma().FindStringSubmatchIndex(a.masked); m != nil {
		return m[2], "arguments are parted by spaces, not by commas"
	}
	return a.operator()
}

func (a action) operator() (at int, remedy string) {
	// The = of an assignment and the + of 1e+3 are none.
	blank := func(s string) string { return strings.Repeat(" ", len(s)) }
	masked := setsVariable().ReplaceAllStringFunc(a.masked, blank)
	masked = exponent().ReplaceAllStringFunc(masked, func(s string) string { return strings.Repeat("0", len(s)) })
	m := infix().FindStringSubmatchIndex(masked)
	if m == nil {
		return 0, ""
	}
	at = max(m[4], m[6], m[8])
	sign := a.text[at:max(m[5], m[7], m[9])]
	left, right := a.text[m[2]:m[3]], a.text[m[10]:m[11]]
	if f := ofOneValue().FindStringSubmatch(a.masked[:m[2]]); f != nil {
		left = "(" + f[1] + withDot(left) + ")"
	}
	if f := strings.Fields(a.masked[m[10]:]); len(f) > 1 && ofOneValue().MatchString(right+" ") {
		right = "(" + right + " " + withDot(f[1]) + ")"
	}
	if sign == "**" { // pow takes the exponent first
		left, right = right, left
	}
	call := fmt.Sprintf("%s %s %s", operators[sign], withDot(left), withDot(right))
	switch {
	case sign == "%" && strings.HasPrefix(left, `"`): // as Python formats
		call = "printf " + left + " " + withDot(right)
	case strings.HasSuffix(strings.TrimRight(a.text[:m[2]], " "), "not"):
		call = "not (" + call + ")"
	}
	return at, fmt.Sprintf("there is no operator %s; write %s", sign, call)
}

// withDot makes a key of a bare word.
func withDot(operand string) string {
	if bareKey().MatchString(operand) && !slices.Contains(keywords, operand) {
		return "." + operand
	}
	return operand
}

var bareKey = lazy.Regexp(`^[A-Za-z_][\w.]*$`)
