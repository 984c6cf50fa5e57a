package frame

import (
	"time"

	"golang.org/x/text/unicode/norm"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// Cell holds what was typed, and what it means.
type Cell struct {
	Kind Kind
	Text string // as typed or displayed; empty for a number or quantity that was computed

	// Number is what the cell is compared and computed by: the number itself, a
	// quantity in the unit of its column, a time in seconds, or 0 and 1.
	Number number.Number

	Quantity units.Quantity // in its own unit
	Zone     int            // of a time, in seconds east of Greenwich
}

// Kind is what a cell means.
type Kind uint8

// The kinds.
const (
	Missing Kind = iota
	Text
	Number
	Quantity
	Time
	Boolean
	Fragment // LaTeX of the author's, which is printed but has no meaning here
)

// NumberCell returns the cell for a number.
func NumberCell(text string, n number.Number) Cell { return Cell{Kind: Number, Text: text, Number: n} }

func quantityCell(text string, q units.Quantity) Cell {
	if quantity.HasSeveral(q) {
		return TextCell(text)
	}
	c := Cell{Kind: Quantity, Text: text, Number: quantity.Number(q), Quantity: q}
	if q.Unit().IsZero() {
		c.Kind = Number
	}
	return c
}

// TimeCell returns the cell for a point in time.
func TimeCell(text string, t time.Time) Cell {
	seconds := number.FromInt(t.Unix())
	if t.Nanosecond() != 0 {
		seconds = seconds.Add(number.FromInt(int64(t.Nanosecond())).Shift(-9))
	}
	_, zone := t.Zone()
	return Cell{Kind: Time, Text: text, Number: number.Number{Value: seconds}, Zone: zone}
}

func booleanCell(text string, truth bool) Cell {
	c := Cell{Kind: Boolean, Text: text}
	if truth {
		c.Number.Value = number.FromInt(1)
	}
	return c
}

// TextCell returns the cell for text that is no number.
func TextCell(text string) Cell {
	if text == "" {
		return Cell{}
	}
	return Cell{Kind: Text, Text: text}
}

// storedCell returns the cell for a value whose type says what it means. It
// reports false for any other, such as a decimal type of the user's own.
func storedCell(text string, value any) (Cell, bool) {
	switch v := value.(type) {
	case number.Number:
		return NumberCell(text, v), true
	case Typeset:
		return quantityCell(text, v.Quantity), true
	case bool:
		return booleanCell(text, v), true
	case time.Time:
		return TimeCell(text, v), true
	case time.Duration:
		return quantityCell(text, units.FromDuration(v)), true
	case units.Quantity:
		return quantityCell(text, v), true
	case *units.Quantity:
		return quantityCell(text, *v), true
	}
	return Cell{}, false
}

// Normal returns text in the one spelling that it is compared by. An accent may be typed
// as a character of its own, as macOS does, or together with its letter.
func Normal(text string) string { return norm.NFC.String(text) }
