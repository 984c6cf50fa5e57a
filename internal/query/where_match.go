package query

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// condition compares the cells of a column with a value as it was typed.
type condition struct {
	col      int
	operator string
	operand  string
}

// accepts reports whether the order of a cell and the operand, from -1 to +1, meets the condition.
func (c condition) accepts(order int) bool {
	switch {
	case c.operator == "!=":
		return order != 0
	case order < 0:
		return c.operator[0] == '<'
	case order > 0:
		return c.operator[0] == '>'
	}
	return strings.HasSuffix(c.operator, "=")
}

func (c condition) orders() bool { return strings.ContainsAny(c.operator, "<>") }

func meeting(f frame.Frame, cond condition) ([]int, error) {
	c := f.Columns[cond.col]
	if cond.operator == "~" {
		part := strings.ToLower(frame.Normal(cond.operand))
		return f.Keep(func(row int) bool { return strings.Contains(strings.ToLower(frame.Normal(c.Text(row))), part) }), nil
	}
	r, err := readerFor(f, cond)
	readable := err == nil
	if open := f.CheckPoint(cond.col); open != nil && readable {
		return nil, open
	}
	isNumber := func(row int) bool { return c.Given(row).Kind == frame.Number }
	hasValues := r.Fits || slices.ContainsFunc(f.Rows, isNumber)
	// As codes, 007 is not 7; and 5 (1) is not 5 (2).
	textDecidesEquality := r.Partial || r.Plain && c.Role == frame.Words
	switch {
	case !cond.orders() && (!readable || textDecidesEquality):
		return f.Keep(func(row int) bool { return cond.accepts(compareText(c.Text(row), cond.operand)) }), nil
	case readable && hasValues:
		return compareValues(f, cond, r)
	case r.Fits && !c.AsTyped:
		return nil, fmt.Errorf("where: column %q holds %s, but %w", c.Name, r.What, err)
	}
	return compareTexts(f, cond, r, readable)
}

// compareTexts orders cells as a sort does. That can settle 2a against a number, but not a word.
func compareTexts(f frame.Frame, cond condition, r frame.Reader, withNumber bool) ([]int, error) {
	c := f.Columns[cond.col]
	isWord := func(row int) bool { return !number.Missing(c.Text(row)) && !frame.StartsLikeNumber(c.Text(row)) }
	if i := slices.IndexFunc(f.Rows, isWord); i >= 0 && withNumber && !c.AsTyped {
		row := f.Rows[i]
		return nil, f.CellError(cond.col, row, fmt.Errorf("where cannot compare %.40q with the number %s; --text compares the column as text", c.Text(row), cond.operand))
	}
	tellGuesses(f, "where", cond.col, r)
	key := textKey(cond.operand)
	return f.Keep(func(row int) bool {
		return !c.IsMissing(row) && cond.accepts(strings.Compare(textKey(c.Text(row)), key))
	}), nil
}

// readerFor returns the first of a column's readers that reads the operand too.
// If none does, it returns the first of all, and says why that does not.
func readerFor(f frame.Frame, cond condition) (frame.Reader, error) {
	readers := f.Columns[cond.col].Readers()
	for _, r := range readers {
		if _, err := readOperand(f, cond, r); err == nil {
			return r, nil
		}
	}
	_, err := readOperand(f, cond, readers[0])
	return readers[0], err
}

// readOperand puts the operand on the scale of a reader.
func readOperand(f frame.Frame, cond condition, r frame.Reader) (frame.Cell, error) {
	text := cond.operand
	given := frame.TextCell(text)
	n, notNumber := number.Read(text)
	if notNumber == nil {
		given = frame.NumberCell(text, n)
	}
	if r.Dated && len(text) == 4 && notNumber == nil { // a year
		given = frame.TextCell(text + "-01")
	}
	if cell, ok := r.Read(given); ok {
		return cell, nil
	}
	unit := r.Unit
	if r.Plain {
		unit = f.Columns[cond.col].Unit()
	}
	switch {
	case !unit.IsZero():
		return operandIn(f, f.Columns[cond.col], unit, text)
	case r.Plain:
		return frame.Cell{}, notNumber
	}
	return frame.Cell{}, fmt.Errorf("%q is none", text)
}

func operandIn(f frame.Frame, c *frame.Column, unit units.Unit, text string) (frame.Cell, error) {
	q, err := f.Units().Strict().Parse(text)
	if d, ok := calendar.ParseDuration(text); ok && (err != nil || !q.Unit().Compatible(unit)) {
		q, err = units.FromDuration(d), nil // 1m30s, or 5m for minutes
	}
	if err != nil && unit.AsTyped() { // which may be an unknown one
		q, err = f.Units().Parse(text)
	}
	if err == nil && quantity.HasSeveral(q) {
		err = errors.New("it is not one value")
	}
	if err == nil && holdsDifferences(c) {
		q = amount.AsDifference(q)
	}
	if err == nil {
		q, err = q.To(unit)
	}
	if err != nil {
		return frame.Cell{}, fmt.Errorf("%q is no quantity that converts to %s: %w", text, unit, err)
	}
	return frame.NumberCell(text, quantity.Number(q)), nil
}

var zoned = lazy.Regexp(`:\d\d.*(Z|UTC|GMT|[-+]\d\d)`)

func compareValues(f frame.Frame, cond condition, r frame.Reader) ([]int, error) {
	var m matcher
	rows, err := underReading(f, "where", cond.col, r, func(r frame.Reader) []int {
		m = newMatcher(f, cond, r)
		return f.Keep(m.meets)
	})
	if err != nil {
		return nil, err
	}
	if r.Fits {
		tellGuesses(f, "where", cond.col, r)
	} else {
		r.What = "some numbers"
	}
	tellBrackets(f, cond.col, m.bracketed)
	tellObstacles(f, "where", cond.col, r, m.texts, "is left out")
	if row := m.open.first; m.open.count > 0 {
		f.Warnf("%s: where: %s may lie on either side of %s, so it is left out", f.Where(row), m.column.Text(row), cond.operand)
	}
	return rows, nil
}

// matcher tests the cells of a column against a condition, by what they mean.
type matcher struct {
	condition
	column *frame.Column
	reader frame.Reader

	value        number.Number
	end          *number.Number // of the day, month or year that the operand names
	byLocalClock bool           // the operand has no zone, so it is meant in that of each cell

	texts, bracketed, open Skipped
}

func newMatcher(f frame.Frame, cond condition, r frame.Reader) matcher {
	operand, _ := readOperand(f, cond, r) // under the other order it may be no date, and the rows differ
	m := matcher{condition: cond, column: f.Columns[cond.col], reader: r, value: operand.Number}
	if cond.orders() && !m.value.IsInfinite() {
		m.value = number.Number{Value: m.value.Value}
	}
	if r.Dated {
		m.byLocalClock = !zoned().MatchString(cond.operand)
		start := time.Unix(int64(m.value.Value.Float64()), 0).UTC()
		m.end = new(frame.TimeCell("", calendar.End(cond.operand, start)).Number)
	}
	return m
}

func (m *matcher) meets(row int) bool {
	cell := m.reader.Cell(m.column, row)
	n := cell.Number
	if cell.Kind == frame.Missing || cell.Kind == frame.Text {
		if m.orders() && !number.Missing(cell.Text) {
			m.texts.Add(row)
		}
		return !m.orders() && m.accepts(compareText(cell.Text, m.operand))
	}
	if n.IsBracketed() {
		m.bracketed.Add(row)
	}
	if m.byLocalClock && cell.Zone != 0 {
		n.Value = n.Value.Add(number.FromInt(int64(cell.Zone)))
	}
	order := n.Cmp(m.value)
	switch {
	case m.end != nil && order > 0 && n.Cmp(*m.end) < 0:
		order = 0
	case !m.orders() && n.Shown().Cmp(m.value) == 0: // what is displayed as 12.3 is found as that, too
		order = 0
	case m.orders() && n.Side() != 0 && order == -n.Side(): // <10 against 5
		m.open.Add(row)
		return false
	}
	return m.accepts(order)
}

func compareText(a, b string) int { return strings.Compare(frame.Normal(a), frame.Normal(b)) }

// holdsDifferences reports a column in which 3 K and 3 °C are the same.
func holdsDifferences(c *frame.Column) bool {
	point, _ := units.Parse("0 degC") // it is built in
	_, takesNoPoint := point.To(c.Unit())
	return c.HoldsDifferences() || takesNoPoint != nil
}
