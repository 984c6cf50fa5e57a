package importer

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/cmd/internal/tabular"
)

// This file finds the options for what stands around the cells: the environment, the headings and the rules.

// canBeWhole reports a table whose frame the options may be able to say.
func (t *table) canBeWhole() bool {
	before := t.text[strings.LastIndexByte(t.text[:t.start], '\n')+1 : t.start]
	after, _, _ := strings.Cut(t.text[t.End:], "\n")
	hasOwnLines := strings.TrimSpace(before+after) == "" // or a line end would add a space beside it
	lastGap, _ := t.gapAfter(t.Rows[t.last])
	isAllBody := t.first == t.headings && t.last == len(t.Rows)-1 && lastGap == ""
	return t.Env == "tabular" && t.Arguments == "" && hasOwnLines && isAllBody && (t.headings == 1 || t.headings == 2) &&
		len(t.spec) == len(t.columns) && !t.Rows[t.headings-1].HasSpans()
}

// simplifyFrame takes a step towards a plainer command, and reports whether there was one.
func (t *table) simplifyFrame() bool {
	switch {
	case t.isWhole:
		t.isWhole = false
		t.readColumns() // the frame may have been what made them differ
	case !t.isSpelledOut:
		t.isSpelledOut = true
	default:
		return false
	}
	return true
}

// style returns the one whose rule the body has, and that rule.
func (t *table) style() (name, rule string) {
	hlines := 0
	for i := t.first + 1; i <= t.last; i++ {
		if t.above(i) == `\hline` && t.isData(t.Rows[i]) {
			hlines++
		}
	}
	switch {
	case hlines > 1 && hlines == t.last-t.first:
		return "grid", `\hline`
	case hlines > 0, t.isWhole && t.Rows[0].Above == `\hline`:
		return "hline", `\hline`
	case t.isWhole && t.Rows[0].Above == "":
		return "plain", `\hline`
	}
	return "booktabs", `\midrule`
}

// between returns what stands above each row of data but the first: rules, and the rows that stay typed.
func (t *table) between() []string {
	all := []string{""}
	for i := t.first + 1; i <= t.last; i++ {
		if t.isData(t.Rows[i-1]) {
			all = append(all, "")
		}
		latex := &all[len(all)-1]
		*latex = strings.TrimSpace(*latex + " " + t.above(i))
		if row := t.Rows[i]; !t.isData(row) {
			*latex = strings.TrimSpace(*latex + " " + strings.Join(row.Cells, " & ") + " " + row.Ending)
		}
	}
	return all
}

func (t *table) frameOptions(c *command) {
	style, rule := t.style()
	if style != "booktabs" {
		c.add("--style", style)
	}
	if t.isWhole {
		c.add("--spec", t.Spec)
		t.headingOptions(c)
	} else {
		c.words = slices.Insert(c.words, 1, []string{"--rows-only"})
	}
	c.add("--align", "none")
	if style == "grid" || t.isGrouped() {
		return
	}
	var rules []string
	places := map[string][]string{}
	for n, latex := range t.between() {
		if latex != "" && places[latex] == nil {
			rules = append(rules, latex)
		}
		places[latex] = append(places[latex], strconv.Itoa(n))
	}
	for _, latex := range rules {
		place := "after " + strings.Join(places[latex], ",")
		if latex != rule {
			place, c.isLaTeX = latex+" "+place, true
		}
		c.add("--rule", place)
	}
}

func (t *table) headingOptions(c *command) {
	cells := t.Rows[t.headings-1].Cells
	isPlain := func(cell string) bool { return cell != "" && !slices.Equal(tabular.Read(cell).Marks, []string{"bold"}) }
	areBold := t.headings == 1 && !slices.ContainsFunc(cells, isPlain)
	if areBold {
		c.add("--bold-headings")
	}
	for col, cell := range cells {
		if areBold {
			cell = tabular.Read(cell).Core
		}
		name := t.columns[col].name
		if text, isText := asText(cell); !isText || text != name {
			c.add("--labels", name+"="+cell)
			c.isLaTeX = c.isLaTeX || text != cell
		}
	}
	if slices.ContainsFunc(t.columns, func(c *column) bool { return strings.ContainsAny(c.name, "([/") }) {
		c.add("--plain-headings")
	}
	if t.headings == 1 {
		return
	}
	col := 0
	for _, cell := range t.Rows[0].Cells {
		columns, title := tabular.Span(cell)
		if title != "" && col+columns <= len(t.columns) {
			c.add("--span", title+"="+names(t.columns[col:col+columns]))
			c.isLaTeX = c.isLaTeX || tabular.Text(title) != title
		}
		col += columns
	}
}

// rowsIn returns the rows of an output that are to be the typed ones from the first to the last. It checks all else.
func (t *table) rowsIn(output string) ([]tabular.Row, error) {
	errFrame := errors.New("snip would set the frame otherwise than it is typed")
	if !t.isWhole {
		made, err := tabular.ParseRows(output)
		if err != nil || len(made.Rows) == 0 || made.Rows[0].Above+made.Below != "" {
			return nil, errFrame
		}
		return made.Rows, nil
	}
	output = strings.TrimSpace(output)
	if !strings.HasPrefix(output, `\begin{tabular}`) {
		return nil, errFrame
	}
	made, err := tabular.Parse(output, 0)
	if err != nil || made.End != len(output) || len(made.Rows) != len(t.Rows) || made.Spec != t.Spec || !sameRules(made.Below, t.Below) {
		return nil, errFrame
	}
	for i, row := range made.Rows[:t.first+1] {
		isSameCell := func(a, b string) bool { return tabular.Read(a).Equal(tabular.Read(b)) }
		isSameRow := i == t.first || (slices.EqualFunc(row.Cells, t.Rows[i].Cells, isSameCell) && t.Rows[i].Ending == `\\`)
		if !isSameRow || !sameRules(row.Above, t.Rows[i].Above) {
			return nil, errFrame
		}
	}
	return made.Rows[t.first:], nil
}
