package expr

import (
	"slices"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// columns has the only cell of each.
type columns map[string]string

var sample = columns{
	"a": "1", "b": "2", "or": "3", "by": "4", "not": "5", "mass (g)": "6", "top-1": "7", "acc_x": "8", "acc_y": "9",
	"firm": "A and b=2", "team": "red",
}

func (c columns) Has(name string) bool           { return c[name] != "" }
func (c columns) IsText(column string) bool      { return c.Has(column) && !c.Reads(column, c[column]) }
func (c columns) Holds(column, text string) bool { return strings.Contains(c[column], text) }

func (c columns) Reads(_, text string) bool {
	_, ok := number.Parse(text, '.')
	return ok
}

func (c columns) Matching(pattern string) (names []string) {
	for name := range c {
		if frame.Stems(pattern, name) != nil {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// draw spells a tree with all its brackets.
func draw(n *Node) string {
	name := n.Name
	switch n.Kind {
	case Number:
		return n.Source
	case Text:
		return "'" + n.Name + "'"
	case Column:
		return n.Name
	case Call:
		name = n.Function.Name
	case And, Or, Not:
		name = map[Kind]string{And: "and", Or: "or", Not: "not"}[n.Kind]
	case Statistic:
		name = "down " + name
	}
	for _, arg := range n.Args {
		name += " " + draw(arg)
	}
	return "[" + name + "]"
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"a>1 or b<2 and not a=3":       "[or [> a '1'] [and [< b '2'] [not [= a '3']]]]",
		"(a>1 or b<2) and team=red":    "[and [or [> a '1'] [< b '2']] [= team 'red']]",
		"mass (g)>10 mg":               "[> mass (g) '10 mg']",
		"top-1>=0.5":                   "[>= top-1 '0.5']",
		"team=Smith and Sons":          "[= team 'Smith and Sons']",
		"firm=A and b=2":               "[= firm 'A and b=2']",
		"team=Stand by me":             "[= team 'Stand by me']",
		"team=a":                       "[= team 'a']",
		"team=`firm`":                  "[= team firm]",
		"a>b":                          "[> a b]",
		"a!=failed":                    "[!= a 'failed']",
		"a<0.05/20":                    "[< a [/ 0.05 20]]",
		"2>10":                         "[> 2 '10']",
		"2<a*b":                        "[< 2 [* a b]]",
		"or>1 or by>not":               "[or [> or '1'] [> by not]]",
		"not-by*or":                    "[- not [* by or]]",
		`team in (red, "x, y")`:        "[or [= team 'red'] [= team 'x, y']]",
		"a not in (1)":                 "[not [or [= a '1']]]",
		"a=max(a) and team=red by b":   "[and [= a [down max a]] [= team 'red']]",
		"max(a, b)-max(a)":             "[- [max a b] [down max a]]",
		"mean(acc_*)":                  "[mean acc_x acc_y]",
		"if(team=dark red, a, 0)":      "[if [= team 'dark red'] a 0]",
		"quantile(a, 0.9)":             "[down quantile 0.9 a]",
		"a-(10.0 +- 0.5)":              "[- a 10.0 +- 0.5]",
		"a+-b":                         "[+ a [neg b]]",
		"mass (kg).mean>1 and a=count": "[and [> mass (kg).mean '1'] [= a 'count']]",
	} {
		x, err := Parse(text, sample)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := draw(x.Root); got != want {
			t.Errorf("%s:\ngot  %s\nwant %s", text, got, want)
		}
	}
}
