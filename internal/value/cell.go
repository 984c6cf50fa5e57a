package value

import (
	"encoding/json"
	"strings"
	"unicode"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// Cell is a value that is typed in one way and means something that its text
// does not tell by itself: 1.234,50 from a German file, FALSE, or a workbook's
// 12.3 that stores 12.345. Any other cell is a plain int, json.Number or string.
//
// Its parts are ordinary values, so that code which computes takes the
// [Meaning] and goes on as with any other, and code which prints takes the text.
type Cell struct {
	text    string
	meaning any  // a number, bool, time or duration, or text whose numbers have a point
	shown   any  // the meaning, with no more digits than the text has
	stored  any  // the meaning without currency or unit; nil if that is text
	plain   any  // for code that knows no cells: an int, a json.Number or a string
	comma   bool // the text is a number with a decimal comma

	// money is set by [Money], which fills in stored alone. spelt gives the other parts.
	money *amount.Amount
}

// String returns the cell as it was typed.
func (c Cell) String() string { return c.spelt().text }

// ForSheet returns the cell as a workbook has one, to go back into a table: its
// display, where the decimal mark is a point, and what it stores. That is a
// json.Number, a bool, a time.Time or a time.Duration, or nil for text.
func (c Cell) ForSheet() (display string, stored any) {
	c = c.spelt()
	if !IsBareNumber(c.stored) {
		return c.text, c.stored
	}
	d, err := Number(c.stored)
	if err != nil { // an infinity
		return c.text, nil
	}
	if c.comma { // spaces part the groups, as they cannot be taken for a mark
		return strings.NewReplacer(".", " ", ",", ".").Replace(c.text), json.Number(d.String())
	}
	return c.text, json.Number(d.String())
}

// MarshalJSON writes the [Plain] value.
func (c Cell) MarshalJSON() ([]byte, error) { return marshal(Plain(c)) }

// NewCell returns a cell of a table as a template gets it. The column's decimal
// mark is point. What the reader made of the text is meaning: a json.Number, a
// bool, a time.Time, a time.Duration, or the text itself.
func NewCell(text string, point byte, meaning any) any {
	switch meaning := meaning.(type) {
	case json.Number:
		return numberCell(text, point, meaning)
	case string:
		return textCell(text, point)
	}
	return Cell{text: text, meaning: meaning, shown: meaning, stored: meaning, plain: text}
}

// Joined returns text that was put together from cells: typed as they were, and
// plain with their plain values. In that way "1.234" and " kg" from a German file
// print as typed, and are still 1234 kg.
func Joined(typed, plain string) any {
	if typed == plain {
		return typed
	}
	return Cell{text: typed, meaning: plain, shown: plain, plain: plain}
}

// Result returns a computed number that has marks which no other value can carry,
// such as a currency. Without them it is bare, which may be more exact than n.
func Result(n number.Number, bare any) Cell {
	text := n.String()
	return Cell{text: text, meaning: allDigits(n), shown: text, stored: bare, plain: text}
}

// allDigits writes n at its full precision.
func allDigits(n number.Number) string {
	m := n.Marks()
	m.Shown = nil
	return number.New(n.Value, m).String()
}

func textCell(text string, point byte) any {
	switch text {
	case "false", "False", "FALSE":
		return NewCell(text, point, false)
	case "true", "True", "TRUE":
		return NewCell(text, point, true)
	}
	// Only a comma, or a point in a column of commas, can be misread later.
	if !strings.Contains(text, ",") && (point != ',' || !strings.Contains(text, ".")) {
		return text
	}
	n, rest, ok := cutNumber(text, point)
	if !ok || n.IsCode() {
		return text
	}
	read, err := number.Read(strings.TrimSuffix(text, rest))
	if err == nil && read.String() == n.String() {
		return text
	}
	meaning := n.String() + rest
	return Cell{text: text, meaning: meaning, shown: meaning, plain: text}
}

// cutNumber reads a cell that is a number, or a number and then a word such as its unit.
func cutNumber(text string, point byte) (n number.Number, rest string, ok bool) {
	n, ok = number.Parse(text, point)
	if ok {
		return n, "", true
	}
	word := strings.IndexFunc(text, func(r rune) bool { return unicode.IsLetter(r) || r == '°' })
	if word <= 0 {
		return n, "", false
	}
	digits := strings.TrimSpace(text[:word])
	n, ok = number.Parse(digits, point)
	return n, text[len(digits):], ok
}

func numberCell(text string, point byte, stored json.Number) any {
	v := FromJSON(stored)
	if text == string(stored) {
		return v
	}
	c := Cell{text: text, meaning: v, shown: v, stored: v, plain: text, comma: point == ','}
	typed, rest, ok := cutNumber(text, point)
	full, err := number.ParseDecimal(string(stored))
	if !ok || err != nil {
		return c
	}
	m := typed.Marks()
	unit := m.Suffix + rest
	if strings.TrimSpace(unit) == "%" {
		full = full.Shift(2)
	}
	if m.Bracketed && full.Neg { // an accountant's minus
		typed.Value = typed.Value.Negate()
	}
	if full.Places(-typed.Value.Exp()).Cmp(typed.Value) != 0 { // 1.2M
		return c
	}
	// The zeros of a display count, so that 2.50 and 2.50 make 5.00.
	full = full.Places(max(-full.Exp(), -typed.Value.Exp()))
	digits := number.Number{Value: typed.Value}.WithPower(typed.Power()).String()
	if isUnit(unit) {
		c.meaning, c.shown = full.String()+unit, digits+unit
		return c
	}
	if typed.Value.Cmp(full) != 0 || !typed.Value.Sci {
		c.meaning, c.shown = FromDecimal(full), FromJSON(json.Number(digits))
	}
	if typed.IsPlain() && !typed.IsCode() && rest == "" {
		c.plain = c.meaning
	}
	return c
}

// isUnit reports whether a workbook shows a unit after its number, as in 45% and
// 12.3 kg. That changes what the digits mean, which a currency sign does not.
func isUnit(text string) bool {
	if text == "" {
		return false
	}
	_, err := units.ParseUnit(text)
	return err == nil
}
