package format

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/table/digits"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/tex/glyph"
)

// absent stands for a value that a joined cell lacks.
const absent = "–"

// part returns a column as it is printed inside the cells of another.
func (f formatter) part(col int) (*grid.Column, error) {
	if c, ok := f.parts[col]; ok {
		return c, nil
	}
	c, p, err := f.values(col)
	if err != nil {
		return nil, err
	}
	c.Text = func(row int) string {
		if p.missing == nil && p.Column.IsMissing(row) {
			return absent
		}
		return p.text(row)
	}
	if !f.isShown(col) { // or the mark is for its own cells
		f.applyMarks(c, col)
	}
	f.parts[col] = c
	return c, nil
}

func (f formatter) isShown(col int) bool { return slices.Contains(f.table.Shown, col) }

// inlineTeX returns a cell as it reads within a line.
func (f formatter) inlineTeX(c *grid.Column, row int) string {
	content := c.Content(row)
	n, isNumber := c.NumberAt(row)
	switch {
	case content.Fixed:
		return content.Style.Around(content.TeX)
	case !isNumber:
		return content.Style.Around(c.TeX(c.Text(row)))
	}
	return content.Style.Around(inlineCells(c, n, f.setting))
}

// inlineCells returns the LaTeX of one of the column's numbers, where it is not aligned.
func inlineCells(c *grid.Column, n number.Number, s grid.Setting) string {
	d := digits.Column{Format: s.Numbers, InMath: s.InMath, Grouped: n.Marks().Grouped}
	if c.Grouped != nil {
		d.Grouped = *c.Grouped
	}
	return d.Plain(n)
}

// join fills in the pattern of a column.
func (f formatter) join(c *grid.Column, col int) error {
	t, j := f.table, f.table.joined[col]
	if j == nil {
		return nil
	}
	for _, part := range j.parts() {
		if _, err := f.part(part); err != nil {
			return err
		}
	}
	for _, row := range t.data.Rows {
		first := j[0]
		if t.lines != nil { // each of which has a pattern of its own
			first.texts = t.lines[row].texts
			first.columns = first.columns[:max(len(first.texts)-1, 1)]
		}
		if !t.says(j, first, row) || len(first.texts) == 0 {
			continue
		}
		f.surround(c, row, first, row)
		for i, sequel := range f.extra.sequels[row] {
			if i+1 < len(j) && t.says(j, j[i+1], row) {
				f.goOn(c, sequel, j[i+1], row)
			}
		}
	}
	// A sum of amounts in dollars is in dollars. Of an interval there is none.
	for i, a := range t.added {
		if a.cell(col).kind != frame.Missing && !amount.FindStatistic(a.statistic).IsCount && !query.IsOwnRow(a.statistic) && len(j[0].columns) == 1 {
			f.surround(c, t.data.Size+i, j[0], -1)
		}
	}
	signCurrency(c, j[0].texts)
	return nil
}

// surround puts the rest of a line around the cell in a row, which is its first field.
func (f formatter) surround(c *grid.Column, row int, line joinedLine, source int) {
	line = f.table.withoutEmptyIntervals(line, source)
	var tail strings.Builder
	// Stars go after the ×, but before the interval.
	word := strings.IndexFunc(line.texts[1]+" ", unicode.IsSpace)
	clinging := line.texts[1][:word]
	if len(line.columns) > 1 || line.isLaTeX {
		clinging = ""
	}
	tail.WriteString(f.literal(line, line.texts[1][len(clinging):]))
	for i, col := range line.columns[1:] {
		part := f.inlineTeX(f.parts[col], source)
		if line.isLaTeX && opensFormula(line.texts[0]+tail.String()) {
			part = grid.EnsureMath(part)
		}
		tail.WriteString(part + f.literal(line, line.texts[i+2]))
	}
	c.Edit(row, func(content *grid.Content) {
		for _, col := range line.columns { // a part cannot be filled by itself, so its cell is
			content.Color = cmp.Or(content.Color, f.parts[col].Content(source).Color)
		}
		content.Style.Lead, content.Style.Tail = f.literal(line, line.texts[0]), tail.String()
		content.Style.Signs = f.literal(line, clinging) + content.Style.Signs
	})
	if line.isLaTeX && opensFormula(line.texts[0]) {
		f.setInFormula(c, row)
	}
}

var inFormula = strings.NewReplacer(`\textbf`, `\mathbf`, `\textit`, `\mathit`, `\texttt`, `\mathtt`)

// setInFormula fixes a cell whose pattern has opened a formula before its first field. A style around it would
// not reach into that. So it goes around the field, or around the group that the formula starts with.
func (f formatter) setInFormula(c *grid.Column, row int) {
	style := c.Content(row).Style
	c.Edit(row, func(content *grid.Content) { content.Style = grid.Style{} })
	field := `\mbox{` + f.inlineTeX(c, row) + "}"
	if _, isNumber := c.NumberAt(row); isNumber { // which would leave the formula for its signs
		field = strings.ReplaceAll(f.inlineTeX(c, row), "$", "")
	} else if slices.ContainsFunc(f.table.raw, func(col int) bool { return f.table.data.Columns[col].Name == c.Name }) {
		field = f.inlineTeX(c, row)
	}
	lead, styled, tail := style.Lead, field, style.Tail
	if group, rest, ok := glyph.CutGroup("{"+field+tail, '{', '}'); ok && strings.HasSuffix(lead, "${") {
		lead, styled, tail = strings.TrimSuffix(lead, "{"), group, rest
	}
	styled = glyph.Gap(lead, style.Before+styled) + inFormula.Replace(style.Before) + styled + style.After
	c.Fix(row, lead+styled+tail+style.Signs)
}

// withoutEmptyIntervals leaves one field in brackets that have no value at all in
// a row, so that "1.00 (–, –)" reads "1.00 (–)".
func (t Shaped) withoutEmptyIntervals(line joinedLine, row int) joinedLine {
	isFilled := func(col int) bool { return !t.data.Columns[col].IsMissing(row) }
	closes := func(text string) bool { return strings.ContainsAny(text, ")]") }
	for first := 1; first < len(line.columns); first++ {
		before := line.texts[first]
		opens := strings.LastIndexAny(before, "([") > strings.LastIndexAny(before, ")]")
		end := first + 1 + slices.IndexFunc(line.texts[first+1:], closes)
		if !opens || end <= first+1 || slices.ContainsFunc(line.columns[first:end], isFilled) {
			continue
		}
		line.texts = slices.Concat(line.texts[:first+1], line.texts[end:])
		line.columns = slices.Concat(line.columns[:first+1], line.columns[end:])
	}
	return line
}

// literal returns the LaTeX of some of the text of a line.
func (f formatter) literal(line joinedLine, text string) string {
	if line.isLaTeX {
		return text
	}
	return grid.Escape(text, f.math)
}

// goOn writes a further line of the cell in the row source.
func (f formatter) goOn(c *grid.Column, row int, line joinedLine, source int) {
	if len(line.columns) == 0 {
		c.Fix(row, f.literal(line, line.texts[0]))
		return
	}
	part := f.parts[line.columns[0]]
	if n, ok := part.NumberAt(source); ok && c.Number != nil && !part.Content(source).Fixed {
		setExtraNumber(c.Extra, row, &n)
		c.Edit(row, func(content *grid.Content) { content.Style = part.Content(source).Style })
	} else {
		c.Fix(row, f.inlineTeX(part, source))
	}
	f.surround(c, row, line, source)
	if color := c.Content(source).Color; color != "" {
		c.Edit(row, func(content *grid.Content) { content.Color = color })
	}
}

// signCurrency makes the $ of ${amount} part of its numbers, so that a minus goes before it.
func signCurrency(c *grid.Column, texts []string) {
	if len(texts) == 0 || c.Number == nil {
		return
	}
	sign := []rune(texts[0])
	if len(sign) != 1 || !unicode.Is(unicode.Sc, sign[0]) {
		return
	}
	bare, signed := c.Number, map[int]bool{}
	for row, content := range c.Contents {
		if _, ok := bare(row); ok && !content.Fixed && content.Style.Lead == grid.Escape(texts[0], false) {
			signed[row] = true
			c.Edit(row, func(content *grid.Content) { content.Style.Lead = "" })
		}
	}
	c.Number = func(row int) (number.Number, bool) {
		n, ok := bare(row)
		if !signed[row] {
			return n, ok
		}
		m := n.Marks()
		m.Currency = texts[0]
		return number.New(n.Value, m), ok
	}
}
