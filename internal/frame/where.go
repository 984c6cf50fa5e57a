package frame

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// Filter keeps the rows that meet all the conditions, such as "score>90".
func (f Frame) Filter(conditions []string) (Frame, error) {
	for _, text := range f.splitAll(conditions) {
		met := make([]bool, f.Size)
		for _, alternative := range f.split(text, "or") {
			part := f
			for _, text := range f.split(alternative, "and") {
				c, err := f.parseCondition(text)
				if err != nil {
					return f, err
				}
				if part.Rows, err = part.meeting(c); err != nil {
					return f, err
				}
			}
			for _, row := range part.Rows {
				met[row] = true
			}
		}
		rows := f.keep(func(row int) bool { return met[row] })
		if len(rows) == 0 && len(f.Rows) > 0 {
			f.Warnf("where: no row meets %q", text)
		}
		if len(rows) == len(f.Rows) && f.hasOperatorInValue(text) {
			f.Warnf("where: %q is read as one comparison, and leaves out no row; join several with and", text)
		}
		f.Explainf("rows left out", "where", "%d of %d, which do not meet %q", len(f.Rows)-len(rows), len(f.Rows), text)
		f.Rows = rows
	}
	return f, nil
}

// splitAll returns the conditions that all have to hold, one by one.
func (f Frame) splitAll(conditions []string) []string {
	var parts []string
	for _, text := range conditions {
		if len(f.split(text, "or")) > 1 {
			parts = append(parts, text)
		} else {
			parts = append(parts, f.split(text, "and")...)
		}
	}
	return parts
}

// split cuts text where a word joins two comparisons. The word is part of the
// value in firm=Smith and Sons, and wherever a cell holds that very value.
func (f Frame) split(text, word string) []string {
	subject, whole, _ := f.splitCondition(text)
	isQuoted := !strings.HasSuffix(strings.TrimSpace(text), whole.operand)
	if !operator().MatchString(whole.operand) || isQuoted && !strings.ContainsAny(whole.operand, "\"'`") {
		return []string{text}
	}
	if col := f.Find(subject); col >= 0 {
		holdsValue := func(row int) bool { return strings.Contains(f.Columns[col].Text(row), whole.operand) }
		if slices.ContainsFunc(f.Rows, holdsValue) {
			return []string{text}
		}
	}
	separator := " " + word + " "
	var parts []string
	for piece := range strings.SplitSeq(text, separator) {
		last := len(parts) - 1
		if last >= 0 && (!operator().MatchString(piece) || !operator().MatchString(parts[last])) {
			parts[last] += separator + piece
		} else {
			parts = append(parts, piece)
		}
	}
	return parts
}

// hasOperatorInValue reports a condition such as a!=1,a!=2, which was most likely meant as two.
func (f Frame) hasOperatorInValue(text string) bool {
	_, c, _ := f.splitCondition(text)
	return c.operator == "!=" && len(f.split(text, "or")) == 1 && strings.Index(c.operand, "=") > 0
}

type condition struct {
	col      int
	operator string
	operand  string
}

var (
	operator = lazy.Regexp(`<=|>=|!=|==|[=<>~]`)

	// accepted holds, for each operator, the orders of a cell and the operand that meet it.
	accepted = map[string][]int{"=": {0}, "==": {0}, "!=": {-1, 1}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}
)

func (c condition) accepts(order int) bool { return slices.Contains(accepted[c.operator], order) }
func (c condition) orders() bool           { return strings.ContainsAny(c.operator, "<>") }

// splitCondition splits at the first operator that has a column before it.
func (f Frame) splitCondition(text string) (subject string, c condition, ok bool) {
	matches := operator().FindAllStringIndex(text, -1)
	if len(matches) == 0 {
		return "", c, false
	}
	first := slices.IndexFunc(matches, func(at []int) bool {
		subject := strings.TrimSpace(text[:at[0]])
		return f.Find(subject) >= 0 || f.Find(unquote(subject)) >= 0
	})
	at := matches[max(first, 0)]
	subject = strings.TrimSpace(text[:at[0]])
	if f.Find(subject) < 0 {
		subject = unquote(subject)
	}
	return subject, condition{operator: text[at[0]:at[1]], operand: unquote(strings.TrimSpace(text[at[1]:]))}, true
}

// subjectOf returns the name of the column that a condition tests.
func (f Frame) subjectOf(text string) string {
	subject, _, _ := f.splitCondition(text)
	return subject
}

func notACondition(option, text string) error {
	return fmt.Errorf("%s: %q is not a condition such as score>90; use = != < <= > >= or ~", option, text)
}

func (f Frame) parseCondition(text string) (c condition, err error) {
	subject, c, ok := f.splitCondition(text)
	if !ok {
		return c, notACondition("where", text)
	}
	c.col, err = f.Column("where", subject)
	return c, err
}

// Test is a condition, with the rows that meet it.
type Test struct {
	Column            int
	Operator, Operand string
	Rows              []int
}

// Test applies a condition for the sake of the column col: after a pivot, to
// the column that is beside that.
func (f Frame) Test(option string, col int, text string) (t Test, err error) {
	subject, c, ok := f.splitCondition(text)
	if !ok {
		return t, notACondition(option, text)
	}
	if c.col, err = f.Beside(col, option, subject); err != nil {
		return t, err
	}
	rows, err := f.meeting(c)
	return Test{c.col, c.operator, c.operand, rows}, err
}

// IsCondition reports whether text is a condition on a column of f.
func (f Frame) IsCondition(text string) bool { return f.Find(f.subjectOf(text)) >= 0 }

func unquote(s string) string {
	if n := len(s); n > 1 && s[0] == s[n-1] && strings.ContainsAny(s[:1], "\"'`") {
		return s[1 : n-1]
	}
	return s
}

// keep returns the rows that meet a test.
func (f Frame) keep(meets func(row int) bool) []int {
	rows := []int{}
	for _, row := range f.Rows {
		if meets(row) {
			rows = append(rows, row)
		}
	}
	return rows
}

func (f Frame) meeting(cond condition) ([]int, error) {
	c := f.Columns[cond.col]
	if cond.operator == "~" {
		part := strings.ToLower(cond.operand)
		return f.keep(func(row int) bool { return strings.Contains(strings.ToLower(c.Text(row)), part) }), nil
	}
	r, err := f.readerFor(cond)
	readable := err == nil
	if open := f.CheckPoint(cond.col); open != nil && readable {
		return nil, open
	}
	isNumber := func(row int) bool { return c.given(row).Kind == Number }
	hasValues := r.fits || slices.ContainsFunc(f.Rows, isNumber)
	// As codes, 007 is not 7; and 5 (1) is not 5 (2).
	textDecidesEquality := r.partial || r.plain && c.Role == Words
	switch {
	case !cond.orders() && (!readable || textDecidesEquality):
		return f.keep(func(row int) bool { return cond.accepts(strings.Compare(c.Text(row), cond.operand)) }), nil
	case readable && hasValues:
		return f.compareValues(cond, r)
	case r.fits && !c.asTyped:
		return nil, fmt.Errorf("where: column %q holds %s, but %w", c.Name, r.what, err)
	}
	return f.compareTexts(cond, r, readable)
}

// compareTexts orders cells as a sort does. That can settle 2a against a number, but not a word.
func (f Frame) compareTexts(cond condition, r reader, withNumber bool) ([]int, error) {
	c := f.Columns[cond.col]
	isWord := func(row int) bool { return !number.Missing(c.Text(row)) && !startsLikeNumber(c.Text(row)) }
	if i := slices.IndexFunc(f.Rows, isWord); i >= 0 && withNumber && !c.asTyped {
		row := f.Rows[i]
		return nil, f.CellError(cond.col, row, fmt.Errorf("where cannot compare %.40q with the number %s; --text compares the column as text", c.Text(row), cond.operand))
	}
	f.tellGuesses("where", cond.col, r)
	key := textKey(cond.operand)
	return f.keep(func(row int) bool {
		return !c.IsMissing(row) && cond.accepts(strings.Compare(textKey(c.Text(row)), key))
	}), nil
}

// readerFor returns the first of a column's readers that reads the operand too.
// If none does, it returns the first of all, and says why that does not.
func (f Frame) readerFor(cond condition) (reader, error) {
	readers := f.Columns[cond.col].readers()
	for _, r := range readers {
		if _, err := f.readOperand(cond, r); err == nil {
			return r, nil
		}
	}
	_, err := f.readOperand(cond, readers[0])
	return readers[0], err
}

// readOperand puts the operand on the scale of a reader.
func (f Frame) readOperand(cond condition, r reader) (Cell, error) {
	text := cond.operand
	given := textCell(text)
	n, notNumber := number.Read(text)
	if notNumber == nil {
		given = numberCell(text, n)
	}
	if r.dated && len(text) == 4 && notNumber == nil { // a year
		given = textCell(text + "-01")
	}
	if cell, ok := r.read(given); ok {
		return cell, nil
	}
	unit := r.unit
	if r.plain {
		unit = f.Columns[cond.col].Unit()
	}
	switch {
	case !unit.IsZero():
		return f.operandIn(unit, text)
	case r.plain:
		return Cell{}, notNumber
	}
	return Cell{}, fmt.Errorf("%q is none", text)
}

func (f Frame) operandIn(unit units.Unit, text string) (Cell, error) {
	q, err := f.options.Units.Strict().Parse(text)
	if d, ok := calendar.ParseDuration(text); ok && (err != nil || !q.Unit().Compatible(unit)) {
		q, err = units.FromDuration(d), nil // 1m30s, or 5m for minutes
	}
	if err != nil && unit.AsTyped() { // which may be an unknown one
		q, err = f.options.Units.Parse(text)
	}
	if err == nil && quantity.HasSeveral(q) {
		err = errors.New("it is not one value")
	}
	if err == nil {
		q, err = q.To(unit)
	}
	if err != nil {
		return Cell{}, fmt.Errorf("%q is no quantity that converts to %s: %w", text, unit, err)
	}
	return numberCell(text, quantity.Number(q)), nil
}

var zoned = lazy.Regexp(`:\d\d.*(Z|UTC|GMT|[-+]\d\d)`)

func (f Frame) compareValues(cond condition, r reader) ([]int, error) {
	var m matcher
	rows, err := f.underReading("where", cond.col, r, func(r reader) []int {
		m = f.newMatcher(cond, r)
		return f.keep(m.meets)
	})
	if err != nil {
		return nil, err
	}
	if r.fits {
		f.tellGuesses("where", cond.col, r)
	} else {
		r.what = "some numbers"
	}
	f.tellBrackets(cond.col, m.bracketed)
	f.tellObstacles("where", cond.col, r, m.texts, "is left out")
	if row := m.open.first; m.open.count > 0 {
		f.Warnf("%s: where: %s may lie on either side of %s, so it is left out", f.Where(row), m.column.Text(row), cond.operand)
	}
	return rows, nil
}

// matcher tests the cells of a column against a condition, by what they mean.
type matcher struct {
	condition
	column *Column
	reader reader

	value        number.Number
	end          *number.Number // of the day, month or year that the operand names
	byLocalClock bool           // the operand has no zone, so it is meant in that of each cell

	texts, bracketed, open obstacles
}

func (f Frame) newMatcher(cond condition, r reader) matcher {
	operand, _ := f.readOperand(cond, r) // under the other order it may be no date, and the rows differ
	m := matcher{condition: cond, column: f.Columns[cond.col], reader: r, value: operand.Number}
	if cond.orders() && !m.value.IsInfinite() {
		m.value = number.Number{Value: m.value.Value}
	}
	if r.dated {
		m.byLocalClock = !zoned().MatchString(cond.operand)
		start := time.Unix(int64(m.value.Value.Float64()), 0).UTC()
		m.end = new(timeCell("", calendar.End(cond.operand, start)).Number)
	}
	return m
}

func (m *matcher) meets(row int) bool {
	cell := m.reader.cell(m.column, row)
	n := cell.Number
	if cell.Kind == Missing || cell.Kind == Text {
		if m.orders() && !number.Missing(cell.Text) {
			m.texts.add(row)
		}
		return !m.orders() && m.accepts(strings.Compare(cell.Text, m.operand))
	}
	if isBracketed(n) {
		m.bracketed.add(row)
	}
	if m.byLocalClock && cell.zone != 0 {
		n.Value = n.Value.Add(number.FromInt(int64(cell.zone)))
	}
	order := n.Cmp(m.value)
	switch {
	case m.end != nil && order > 0 && n.Cmp(*m.end) < 0:
		order = 0
	case !m.orders() && n.Shown().Cmp(m.value) == 0: // what is displayed as 12.3 is found as that, too
		order = 0
	case m.orders() && n.Side() != 0 && order == -n.Side(): // <10 against 5
		m.open.add(row)
		return false
	}
	return m.accepts(order)
}
