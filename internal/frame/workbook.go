package frame

import (
	"encoding/json"
	"strings"
	"unicode"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/number"
)

// storedNumber returns the number that a workbook stores in a cell.
func (c *Column) storedNumber(row int) (number.Number, bool) {
	digits, inWorkbook := c.knownAt(row).Value.(json.Number)
	if !inWorkbook {
		return number.Number{}, false
	}
	return number.Parse(string(digits), '.')
}

// workbookCell returns the cell that stores a number and displays text.
func (c *Column) workbookCell(text string, stored number.Number) Cell {
	if shown, ok := number.Parse(text, '.'); ok {
		return NumberCell(text, Displayed(stored, shown))
	}
	// A format may add a unit. Then the cell is read like any 5.0 kg, but with all its digits.
	shown, label, ok := cutLabel(text, stored)
	if ok && (!shown.IsZero() || c.unitLabels()[label]) {
		return TextCell(stored.Value.Fixed() + label)
	}
	money, _, _ := cutLetters(TextCell(accountingMarks.Replace(text)), '.') // $1.2M
	return NumberCell(text, amount.Marked(stored, number.Marks{Currency: money.Currency()}))
}

// accountingMarks leaves a number with its currency of $(300.50), and of the $- for zero.
var accountingMarks = strings.NewReplacer("(", "", ")", "", " ", "", "-", "0")

// cutLabel splits a display into its number and what follows. It reports false
// unless that number is the stored one, rounded: 1.5k for 1500 is not.
func cutLabel(text string, stored number.Number) (shown number.Decimal, label string, ok bool) {
	digits := strings.TrimRightFunc(text, func(r rune) bool { return !unicode.IsDigit(r) })
	n, ok := number.Parse(digits, '.')
	return n.Value, text[len(digits):], ok && stored.Value.Places(-n.Value.Exp()).Cmp(n.Value) == 0
}

// findUnitLabels returns what a workbook's formats add to numbers that they do not
// scale. A zero cannot tell: 0.04 is displayed as 0.0 kg, but also as 0.0k.
func (c *Column) findUnitLabels(rows []int) map[string]bool {
	labels := map[string]bool{}
	for _, row := range rows {
		stored, ok := c.storedNumber(row)
		if !ok {
			continue
		}
		if shown, label, ok := cutLabel(c.text(row), stored); ok && !shown.IsZero() {
			labels[label] = true
		}
	}
	return labels
}

// Displayed joins the number that a workbook stores with the one that it shows.
// The value takes the currency and the per cent of the display.
func Displayed(stored, shown number.Number) number.Number {
	m := shown.Marks()
	value := stored.Value
	// The format 0"%" shows the sign, but does not multiply.
	percent := value.Shift(2)
	if strings.Contains(m.Suffix, "%") && distance(percent, shown.Value).Cmp(distance(value, shown.Value)) <= 0 {
		value = percent
	}
	if m.Bracketed && value.Neg {
		m.Bracketed, m.Accounting = false, true
		shown = number.New(shown.Value.Abs().Negate(), m)
	}
	if value.Cmp(shown.Value) == 0 && m.Bound == "" {
		return shown
	}
	value.Sci = shown.Value.Sci
	full := number.Marks{
		Currency: m.Currency, Suffix: m.Suffix, Plus: m.Plus, NoZero: m.NoZero,
		Grouped: m.Grouped, Bracketed: m.Bracketed, Accounting: m.Accounting,
	}
	return number.New(value, full).ShownAs(shown)
}

// distance compares sizes alone, as brackets may stand for a sign.
func distance(a, b number.Decimal) number.Decimal { return a.Abs().Sub(b.Abs()).Abs() }

// IsAbbreviated reports a number that a workbook displays as $1.2M or the like.
func (c *Column) IsAbbreviated(row int) bool {
	if c.known == nil || c.isResult(row) {
		return false
	}
	_, letters, ok := cutLetters(TextCell(c.text(row)), '.')
	return ok && powers[letters] != 0
}

// IsInWorkbook reports a cell that has its number from a workbook, which displays fewer digits than it stores.
func (c *Column) IsInWorkbook(row int) bool {
	_, ok := c.storedNumber(row)
	return ok
}
