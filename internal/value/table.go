package value

import (
	"encoding/json"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// Table is a *dataset.Table, whose package imports this one.
type Table interface {
	frame.Holder
	Value(row, col int) any
}

// CellReader hands the cells of one table to a template.
type CellReader struct {
	table  Table
	source frame.Source
}

// CellsOf returns the reader for a table.
func CellsOf(t Table) *CellReader { return &CellReader{t, frame.SourceOf(t)} }

// At returns a cell, which is a [Cell] if no plainer value says it all.
func (r *CellReader) At(row, col int) any {
	column := &r.source.Columns[col]
	v := r.read(row, col)
	if unit := r.impliedAt(row, col); unit != (implied{}) && unit != impliedIn(v) {
		v = unit.on(v)
	}
	if text, isText := Plain(v).(string); !isText || !MayBeUncertain(text) || column.Measurement == nil {
		return v
	}
	c := measured(v, column.Point, column.Measurement(row))
	if shaped := r.source.Shaped; shaped != nil {
		if sources, ok := shaped.Columns[col].Sources(row); ok {
			c.measurement.Correlate(sources) // as the first reading, since the text does not tell them
		}
	}
	return c
}

func (r *CellReader) read(row, col int) any {
	if shaped := r.source.Shaped; shaped != nil {
		// Its text has lost digits, and no plain number holds an uncertainty or a currency.
		if n, ok := shaped.Columns[col].Number(row); ok && !n.IsPlain() && n.Marks().Shown != nil {
			return Cell{text: n.String(), meaning: n.Shortened()}
		}
	}
	column := &r.source.Columns[col]
	text := column.Text(row)
	v := r.table.Value(row, col)
	switch v := v.(type) {
	case json.Number:
		if text == string(v) {
			return FromJSON(v)
		}
		if knownAt(column, row).Type == frame.Stored {
			return workbookCell(text, v)
		}
		n, _ := number.Parse(text, column.Point) // as the table has, to find v
		plain := FromJSON(v)
		return Cell{text: text, plain: plain, meaning: n, bare: plain}
	case bool:
		if text != strconv.FormatBool(v) { // a workbook's FALSE
			return Cell{text: text, meaning: v}
		}
	case string:
		return r.text(v, column.Point, knownAt(column, row))
	}
	return v
}

func knownAt(column *frame.SourceColumn, row int) frame.Known {
	if column.Known == nil {
		return frame.Known{}
	}
	return column.Known(row)
}

// text returns a cell that the table has no other value for.
func (r *CellReader) text(text string, point byte, known frame.Known) any {
	switch known.Value.(type) {
	case time.Time, time.Duration:
		return Cell{text: text, meaning: known.Value}
	}
	if known.Type != frame.Untyped { // its source says that it is text, so there is nothing to guess
		return text
	}
	if t, ok := r.settledDate(text); ok {
		return Cell{text: text, meaning: t}
	}
	switch text {
	case "false", "False", "FALSE":
		return Cell{text: text, meaning: false}
	case "true", "True", "TRUE":
		return Cell{text: text, meaning: true}
	}
	return withDecimalMark(text, point)
}

// settledDate reads a date such as 1/2/2024, if the user has said which way.
func (r *CellReader) settledDate(text string) (time.Time, bool) {
	if r.source.Dates == calendar.Unknown {
		return time.Time{}, false
	}
	if _, evident := calendar.ParseDate(text, calendar.Unknown); evident {
		return time.Time{}, false
	}
	return calendar.ParseDate(text, r.source.Dates)
}

// withDecimalMark returns a cell for text such as 1.234 €, which only the mark of its column makes clear.
func withDecimalMark(text string, point byte) any {
	// Only a comma, or a point in a column of commas, can be misread later.
	if !strings.Contains(text, ",") && (point != ',' || !strings.Contains(text, ".")) {
		return text
	}
	n, word, ok := cutNumber(text, point)
	if !ok || n.IsCode() {
		return text
	}
	alone, err := number.Read(strings.TrimSuffix(text, word))
	if err == nil && alone.String() == n.String() {
		return text
	}
	return Cell{text: text, meaning: n, unit: word}
}

// cutNumber reads a cell that is a number, or a number and then a word such as its unit.
func cutNumber(text string, point byte) (n number.Number, word string, ok bool) {
	n, ok = number.Parse(text, point)
	if ok {
		return n, "", true
	}
	start := strings.IndexFunc(text, func(r rune) bool { return unicode.IsLetter(r) || r == '°' })
	if start <= 0 {
		return n, "", false
	}
	digits := strings.TrimSpace(text[:start])
	n, ok = number.Parse(digits, point)
	return n, text[len(digits):], ok
}

// workbookCell returns a cell that stores a number and displays text. A unit in the display, as in
// 45% and 12.3 kg, is part of the meaning. A currency is not, as it does not change what the digits mean.
func workbookCell(text string, digits json.Number) any {
	stored, ok := number.Parse(string(digits), '.')
	if !ok {
		return text
	}
	c := Cell{text: text, meaning: stored, bare: FromJSON(digits), inWorkbook: true}
	display, word, ok := cutNumber(text, '.')
	if !ok {
		return c
	}
	joined := frame.Displayed(stored, display)
	full, shown := joined.Value, joined.Shown().Value
	unit := display.Marks().Suffix + word
	isAbbreviated := full.Places(-shown.Exp()).Cmp(shown) != 0                           // 1.2M
	isLabelled := strings.TrimSpace(unit) == "%" && full.Cmp(stored.Value.Shift(2)) != 0 // the format 0"%" shows 45 as 45%
	if isAbbreviated || isLabelled {
		return c
	}
	// The zeros of a display count, so that 2.50 and 2.50 make 5.00.
	full = full.Places(max(-full.Exp(), -shown.Exp()))
	full.Sci = stored.Value.Sci
	n := number.Number{Value: full}.ShownAs(number.Number{Value: shown}.WithPower(display.Power()))
	plain := c.bare
	switch {
	case isUnit(unit) && word == "":
		c.meaning = n.Within(number.Marks{Suffix: unit})
	case isUnit(unit):
		c.meaning, c.unit = n, unit
	case !shown.Sci || full.Cmp(shown) != 0: // the zeros of 1.00E-07 are only the format's
		c.meaning, plain = n, FromDecimal(full)
	}
	if display.IsPlain() && !display.IsCode() && word == "" {
		c.plain = plain
	}
	return c
}

func isUnit(text string) bool {
	if text == "" {
		return false
	}
	_, err := units.ParseUnit(text)
	return err == nil
}

// Measured returns a string of the data that has an uncertainty as a cell, so that
// it is the same measurement wherever the template uses it.
func Measured(text string) Cell {
	point := byte('.')
	if strings.Contains(text, ",") { // no column says what that is
		point = 0
	}
	return measured(text, point, new(frame.Measurement))
}

// measured takes a string or a cell.
func measured(v any, point byte, m *frame.Measurement) Cell {
	c, isCell := v.(Cell)
	if !isCell {
		c.text, _ = v.(string)
		c.meaning = c.text
		if n, ok := number.Parse(c.text, point); ok {
			c.meaning = n
		}
	}
	c.measurement = m
	return c
}

// MayBeUncertain reports a number with an uncertainty, whatever its unit is.
func MayBeUncertain(text string) bool {
	// The quick tests come first, as all the text of the data passes here.
	if text == "" || len(text) > LongestAmount || ('a' <= text[0] && text[0] <= 'z') || ('A' <= text[0] && text[0] <= 'Z') {
		return false
	}
	hasSign := strings.ContainsAny(text, "+(") || strings.Contains(text, "±")
	return hasSign && uncertainty().MatchString(text)
}

// uncertainty matches $10 ± 2, 10 m +- 2 cm, 1.23(4) and 5 +2 -1.
var uncertainty = lazy.Regexp(`^[^\pL\d]*\d(.*(±|\+/?-)|[\d.,]*\([\d.,]+\)|.*\+.*[-−]\d)`)
