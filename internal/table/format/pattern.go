package format

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/pair"
	"github.com/texsnip/snip/internal/query"
)

// pattern is one use of the option cell, such as or={or} ({lo}, {hi}).
type pattern struct {
	name  string
	lines []patternLine
}

// patternLine is text with fields in it: there is one more text than there are fields.
type patternLine struct {
	texts   []string
	fields  []string
	isLaTeX bool // its texts are
}

func parsePatterns(all []string, raw query.RawLabels) ([]pattern, error) {
	patterns := make([]pattern, len(all))
	for i, text := range all {
		var err error
		if patterns[i], err = parsePattern(text, raw.Has(text)); err != nil {
			return nil, fmt.Errorf("cell: %q: %w", text, err)
		}
	}
	return patterns, nil
}

func parsePattern(text string, isLaTeX bool) (pattern, error) {
	name, rest, ok := pair.Cut(text)
	if !ok || name == "" || strings.ContainsAny(name, "{}") {
		return pattern{}, fmt.Errorf("it is not of the form NAME=PATTERN, such as %q", "or={or} ({lo}, {hi})")
	}
	fail := func(cause string) (pattern, error) {
		return pattern{}, fmt.Errorf("at character %d: %s", 1+utf8.RuneCountInString(strings.TrimSuffix(text, rest)), cause)
	}
	p := pattern{name: name, lines: []patternLine{{texts: []string{""}, isLaTeX: isLaTeX}}}
	for rest != "" {
		line := &p.lines[len(p.lines)-1]
		literal := &line.texts[len(line.texts)-1]
		switch {
		case strings.HasPrefix(rest, "{{"), strings.HasPrefix(rest, "}}"):
			*literal, rest = *literal+rest[:1], rest[2:]
		case isLaTeX && startsWithN().MatchString(rest):
			*literal, rest = *literal+rest[:2], rest[2:]
		case rest[0] == '\n', strings.HasPrefix(rest, `\n`):
			p.lines = append(p.lines, patternLine{texts: []string{""}, isLaTeX: isLaTeX})
			rest = strings.TrimPrefix(rest, `\`)[1:]
		case rest[0] == '}':
			return fail("this } closes nothing; write }} for a brace")
		case rest[0] == '{':
			field, after, closed := strings.Cut(rest[1:], "}")
			if !closed || strings.Contains(field, "{") {
				return fail("this { is not closed; write {{ for a brace")
			}
			if strings.TrimSpace(field) == "" {
				return fail("the braces name no column")
			}
			line.fields, line.texts = append(line.fields, strings.TrimSpace(field)), append(line.texts, "")
			rest = after
		default:
			*literal, rest = *literal+rest[:1], rest[1:]
		}
	}
	if len(p.lines[0].fields) == 0 {
		return pattern{}, fmt.Errorf("its first line names no column; put one in braces, as in {%s}", name)
	}
	return p, nil
}

// startsWithN matches a command such as \newline, which is no line break of a pattern.
var startsWithN = lazy.Regexp(`^\\n[a-zA-Z]`)

func opensFormula(latex string) bool {
	return (strings.Count(latex, "$")-strings.Count(latex, `\$`))%2 == 1
}

// rewords reports whether the name of p, which means c, says otherwise than its
// heading does: OR for or, or acc for acc.mean.
func (p pattern) rewords(c *frame.Column) bool {
	title := c.Heading.Title
	return p.name != title && strings.EqualFold(p.name, title) || c.IsOneStatisticOf(p.name)
}

// measures returns the fields of a pattern that fill cells of a pivot. One that
// starts with words names the rows.
func (p pattern) measures(data frame.Frame) []string {
	if first := data.Find(p.lines[0].fields[0]); first >= 0 && data.Columns[first].Role == frame.Words {
		return nil
	}
	var fields []string
	for _, line := range p.lines {
		fields = append(fields, line.fields...)
	}
	return fields
}

// joined is a pattern whose fields have been looked up. The first is the column that it stands in.
type joined []joinedLine

type joinedLine struct {
	texts   []string
	columns []int
	isLaTeX bool
}

func (j joined) parts() []int {
	var columns []int
	for _, line := range j {
		columns = append(columns, line.columns...)
	}
	return columns
}

// crossesPivot reports a pattern that joins the columns of several values, and so is under none of them.
func (j joined) crossesPivot(data frame.Frame) bool {
	first := data.Columns[j[0].columns[0]]
	return first.Pivot != nil && slices.ContainsFunc(j.parts(), func(col int) bool {
		c := data.Columns[col]
		return c.Pivot != nil && !c.SharesValue(first)
	})
}

// joinCells gives each pattern its column, and hides those that only feed one.
// listed is the option columns.
func joinCells(t Shaped, patterns []pattern, listed []string) (Shaped, error) {
	raw := t.data // in which all fields are looked up, before any column is renamed
	t.joined, t.originals = map[int]joined{}, map[int]int{}
	var feeders []int
	for _, p := range patterns {
		values, err := raw.Named("cell", p.lines[0].fields[0])
		if err != nil {
			return t, withFormatHint(err, p.lines[0].fields[0])
		}
		replaced := raw.Existing(p.name)
		for _, value := range values {
			j, err := p.lookUp(raw, value)
			if err != nil {
				return t, err
			}
			feeders = slices.Concat(feeders, j.parts(), replaced)
			col, keepsName := value, slices.Contains(replaced, value)
			if has(t.joined, value) || !keepsName && slices.Contains(raw.Existing(listed...), value) {
				t.data, col = t.data.Copy(raw.Columns[value])
			}
			if j.crossesPivot(raw) {
				t.data = t.data.Change(col, func(c *frame.Column) { c.Pivot = nil })
			}
			if !keepsName || col != value || p.rewords(raw.Columns[value]) {
				t.data = t.data.Retitle(col, p.name, col == value)
			}
			j[0].columns[0], t.joined[col] = col, j
			t.originals[col] = value
		}
	}
	t.data = t.data.Hide(slices.DeleteFunc(feeders, func(col int) bool { return has(t.joined, col) })...)
	return t, nil
}

func (p pattern) lookUp(data frame.Frame, value int) (joined, error) {
	j := make(joined, len(p.lines))
	for i, line := range p.lines {
		j[i].texts, j[i].isLaTeX = line.texts, line.isLaTeX
		for _, field := range line.fields {
			col, err := data.Beside(value, "cell", field)
			if err != nil {
				return nil, withFormatHint(err, field)
			}
			j[i].columns = append(j[i].columns, col)
		}
	}
	return j, nil
}

// withFormatHint answers the habit of {x:.2f}.
func withFormatHint(err error, field string) error {
	if name, _, ok := strings.Cut(field, ":"); ok {
		return fmt.Errorf("cell: {%s} takes no format; write {%s}, and round it with places", field, name)
	}
	return err
}

// inPlaceOrder moves each copy that a pattern has made to where its original stands.
func (t Shaped) inPlaceOrder(columns []int) []int {
	place := func(col int) int {
		if original, ok := t.originals[col]; ok {
			return original
		}
		return col
	}
	slices.SortStableFunc(columns, func(a, b int) int { return place(a) - place(b) })
	return columns
}

// isPart reports a column that is printed within the cells of another.
func (t Shaped) isPart(col int) bool {
	return slices.Contains(t.foot, col) || slices.ContainsFunc(t.Shown, func(shown int) bool { return slices.Contains(t.joined[shown].parts(), col) })
}

// printed returns the columns that are shown, by themselves or within others.
func (t Shaped) printed() []int {
	columns := slices.Concat(t.Shown, t.foot)
	for _, col := range t.Shown {
		columns = append(columns, t.joined[col].parts()...)
	}
	slices.Sort(columns)
	return slices.Compact(columns)
}

// tellUnseenJoins names a joined column that is not shown, and a unit that joining has lost.
func tellUnseenJoins(t Shaped) {
	for _, col := range sortedKeys(t.joined) {
		whole, j := t.data.Columns[col], t.joined[col]
		if whole.Pivot == nil {
			query.TellUnprinted(t.data, "cell", whole.Name, t.printed())
		}
		for _, part := range j.parts() {
			c := t.data.Columns[part]
			unit := c.Unit().String()
			if c.HasSureUnit() && unit != whole.Unit().String() && !j.mentions(unit) {
				t.data.Warnf("cell: column %q is in %s, which the heading does not say; write that in the pattern", c.Name, unit)
			}
		}
	}
}

func (j joined) mentions(text string) bool {
	return slices.ContainsFunc(j, func(l joinedLine) bool { return strings.Contains(strings.Join(l.texts, " "), text) })
}
