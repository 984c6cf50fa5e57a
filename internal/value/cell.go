package value

import (
	"encoding/json"
	"math"
	"time"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// Cell is a value that knows more than its text tells: 1.234,50 from a German file,
// FALSE, a workbook's 12.3 that stores 12.345, or 10.0 ± 0.2 with the sources of that
// uncertainty. Any other cell is a plain int, json.Number or string.
//
// Code that computes takes its [Meaning], and code that prints takes its text.
type Cell struct {
	text  string
	plain any // an int, a json.Number or other text, for code that knows no cells; nil if the text will do

	// meaning is a number.Number, a bool, a time.Time or a time.Duration, as a frame takes
	// them; an *amount.Amount from [Computed]; or text whose numbers have a point.
	meaning any
	unit    string // the word after a number.Number, with the space before it

	bare        any  // the number without a currency or a unit, if the text only displays those
	inWorkbook  bool // bare is what a workbook stores
	measurement *frame.Measurement

	implied    implied
	wrapsPlain bool // it is a cell only for that, and plain is the value that it was made of
}

// Datum is a factor of a product that comes from the data, and that the author has not
// typed. 19% of such a value is a part of it, while twice 19% is a percentage still.
type Datum struct{ Value any }

// Joined returns text that was put together from cells: once as they were typed, once from
// their [Plain] values, and once as they are [Spelt]. In that way "1.234" and " kg"
// from a German file print as typed, and are still 1234 kg.
func Joined(typed, plain, spelt string) any {
	if typed == plain && plain == spelt {
		return typed
	}
	return Cell{text: typed, plain: plain, meaning: spelt}
}

// FromNumber returns a result that no plain value and no quantity can hold, such as $5 or an infinity.
func FromNumber(n number.Number) Cell {
	c := Cell{text: n.String(), meaning: n}
	switch {
	case n.IsInfinite():
		c.bare = math.Inf(n.Value.Sign())
	case n.Inner().IsPlain():
		c.bare = FromDecimal(n.Value)
	}
	return c
}

// Computed returns a result as a template holds it: a decimal if it ends, and else a quantity,
// which keeps the exact fraction and prints as a number. Money is a cell.
func Computed(a amount.Amount) (v any, err error) {
	if a.IsInfinite() {
		return FromNumber(mustNumber(a)), nil
	}
	if d, ends := a.Decimal(); ends {
		v, err = FromDecimal(d), d.Check()
	} else {
		v, err = a.Quantity()
	}
	if a.IsMoney() {
		// Its digits are found only when it is read. That adds up all the terms of its
		// uncertainty, which at each step of a long sum would take quadratic time.
		v = Cell{meaning: &a, bare: v}
	}
	return v, err
}

// mustNumber is for an amount that [Computed] has let through, which always has a number.
func mustNumber(a amount.Amount) number.Number {
	n, _ := a.Number()
	return n
}

// number returns what the cell is, if that is a number and no more.
func (c Cell) number() (number.Number, bool) {
	if a, ok := c.meaning.(*amount.Amount); ok {
		return mustNumber(*a), true
	}
	n, ok := c.meaning.(number.Number)
	return n, ok && c.unit == ""
}

// String returns the cell as it was typed.
func (c Cell) String() string {
	if a, ok := c.meaning.(*amount.Amount); ok {
		return mustNumber(*a).String()
	}
	return c.text
}

// IsComputed reports a sum of money that a function has made, and nobody has typed.
func (c Cell) IsComputed() bool {
	_, ok := c.meaning.(*amount.Amount)
	return ok
}

// IsText reports a cell that prints as any text does, and is true unless it is empty. 10.0 ± 0.2 is one.
func (c Cell) IsText() bool {
	switch c.meaning.(type) {
	case bool, time.Time, time.Duration:
		return false
	}
	return c.bare == nil
}

// MarshalJSON writes the [Plain] value.
func (c Cell) MarshalJSON() ([]byte, error) { return marshal(Plain(c)) }

// Known returns what a table has to know of the cell besides its text, when a template has put it in one.
func (c Cell) Known() frame.Known {
	stored := c.meaning
	n, isNumber := c.number()
	spelt, isText := c.meaning.(string)
	if isJoined := isText && c.plain != nil; isJoined {
		n, isNumber = number.Parse(spelt, '.')
	}
	switch {
	case c.inWorkbook: // the frame reads its display, as it does in any workbook
		digits, _ := Text(c.bare)
		stored = json.Number(digits)
	case isNumber:
		stored = n
	case isText, c.unit != "":
		return frame.Known{}
	}
	known := frame.Known{Type: frame.Stored, Value: stored}
	if c.implied != (implied{}) {
		known.Unit = c.implied
	}
	return known
}

// MeasurementOf returns that of a cell, also behind markup. It is nil for most values.
func MeasurementOf(v any) *frame.Measurement {
	c, _ := behindMarkup(v).(Cell)
	a, isResult := c.meaning.(*amount.Amount)
	if !isResult {
		return c.measurement
	}
	m := new(frame.Measurement)
	if sources, ok := a.Sources(); ok {
		m.Correlate(sources)
	}
	return m
}

// KeyIn returns the key by which a cell is looked up in a list or a map: its text,
// unless only its plain value is there. 1,234 finds the key "1234" too.
func KeyIn(all, key any) any {
	if c, ok := key.(Cell); ok {
		if _, err := Field(all, c.String()); err == nil {
			return c.String()
		}
	}
	return Plain(key)
}
