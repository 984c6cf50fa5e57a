package query

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/units"
)

// A choosing gives each row the cell of one of several nodes. Each is worked out only for
// the rows that it may serve, so if(x>0, ln(x)) never takes the logarithm of zero.
type choosing struct {
	nodes   []*expr.Node
	columns []*frame.Column
	chosen  []int32 // by row, the place of its column, from 1
}

func (e evaluation) choice(n *expr.Node, name string) (*frame.Column, error) {
	truths, err := e.test(n.Args[0])
	if err != nil {
		return nil, err
	}
	ch := choosing{nodes: n.Args[1:], chosen: make([]int32, e.frame.Size)}
	for i, branch := range ch.nodes {
		rows := e.frame.Keep(func(row int) bool { return truths[row] == truthOf(i == 0) })
		c, err := e.on(rows).column(branch, branch.Source)
		if err != nil {
			return nil, err
		}
		ch.add(c, rows)
	}
	return e.chosen(n, name, ch)
}

func (e evaluation) coalesce(n *expr.Node, name string) (*frame.Column, error) {
	ch := choosing{nodes: n.Args, chosen: make([]int32, e.frame.Size)}
	open := e
	for _, node := range ch.nodes {
		f, col, err := open.part(node)
		if err != nil {
			return nil, err
		}
		isGap := gapTest(f, col)
		ch.add(f.Columns[col], f.Keep(func(row int) bool { return !isGap(row) }))
		open = open.on(f.Keep(isGap))
	}
	return e.chosen(n, name, ch)
}

func (ch *choosing) add(c *frame.Column, rows []int) {
	ch.columns = append(ch.columns, c)
	for _, row := range rows {
		ch.chosen[row] = int32(len(ch.columns))
	}
}

// chosen returns the column of the cells. A number that is typed takes the unit of the others.
func (e evaluation) chosen(n *expr.Node, name string, ch choosing) (*frame.Column, error) {
	var unit units.Unit
	if at := slices.IndexFunc(ch.columns, hasUnit); at >= 0 {
		unit = ch.columns[at].SureUnit()
	}
	for i, c := range ch.columns {
		isTyped := !ch.nodes[i].Has(func(n *expr.Node) bool { return n.Kind == expr.Column })
		if unit.IsZero() || isTyped || holdsText(c) {
			continue
		}
		var err error
		if ch.columns[i], err = inUnit(e.frame, c, unit); err != nil {
			return nil, e.errorAt(n, err)
		}
	}
	c := e.frame.Gather(name, ch.columns, func(row int) (int, int) { return int(ch.chosen[row]) - 1, row })
	if !unit.IsZero() {
		c.Heading = c.Heading.WithUnit(unit)
	}
	if slices.ContainsFunc(ch.columns, isRatio) {
		c.Total = noTotal
	}
	return c, nil
}

func hasUnit(c *frame.Column) bool { return !c.SureUnit().IsZero() }

// inUnit returns a column in a unit, for its cells to stand among those of others.
func inUnit(f frame.Frame, c *frame.Column, unit units.Unit) (*frame.Column, error) {
	switch {
	case c.SureUnit().String() == unit.String():
		return c, nil
	case !c.ConvertsTo(unit):
		return nil, fmt.Errorf("%q does not convert to %s, which the other values are in; number(x) drops a unit", c.Name, unit)
	}
	f, col := f.Copy(c)
	f, err := convert(f, col, unit)
	return f.Columns[col], err
}

// extract gives the first group of a regular expression, or else all that it matches.
func (e evaluation) extract(n *expr.Node, name string) (*frame.Column, error) {
	f, col, err := e.part(n.Args[0])
	if err != nil {
		return nil, err
	}
	c, pattern := f.Columns[col], regexp.MustCompile(n.Name) // the parser has tried it
	texts := classifyTexts(f, c.Text)
	found := make([]string, texts.len())
	for class, place := range texts.first {
		if match := pattern.FindStringSubmatch(c.Text(f.Rows[place])); match != nil {
			found[class] = match[min(1, len(match)-1)]
		}
	}
	cells := make([]string, f.Size)
	var unmatched Skipped
	for place, row := range f.Rows {
		cells[row] = found[texts.of[place]]
		if cells[row] == "" && !c.IsMissing(row) {
			unmatched.Add(row)
		}
	}
	if n == e.expression.Root || unmatched.count == len(f.Rows) { // else the expression may see to the gaps
		unmatched.Tell(f, e.option, col, fmt.Sprintf("does not match %s, so the result is missing", n.Name))
	}
	return f.ReadColumn(name, func(row int) string { return cells[row] }), nil
}

// concat joins the texts of its values.
func (e evaluation) concat(n *expr.Node, name string) (*frame.Column, error) {
	cells := make([]string, e.frame.Size)
	for _, arg := range n.Args {
		text := func(int) string { return arg.Name }
		if arg.Kind != expr.Text {
			f, col, err := e.part(arg)
			if err != nil {
				return nil, err
			}
			text = f.Columns[col].Text
		}
		for _, row := range e.frame.Rows {
			cells[row] += text(row)
		}
	}
	return frame.TextColumn(name, cells), nil
}
