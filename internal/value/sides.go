package value

import (
	"bytes"
	"encoding/json"

	"github.com/texsnip/snip/internal/number"
)

// A [Cell], a [Markup] and a [Record] carry more than a plain value can. Each of
// these functions takes one side of them, and returns any other value as it is.

// Meaning returns what to compute with. That of a number is a number.Number.
func Meaning(v any) any {
	switch v := behindMarkup(v).(type) {
	case number.Number:
		return exact(v)
	case Cell:
		if n, ok := v.number(); ok {
			return exact(n)
		}
		if n, ok := v.meaning.(number.Number); ok { // only a units.System can tell what its word is
			return exact(n).String() + v.unit
		}
		return v.meaning
	default:
		return Plain(v)
	}
}

// exact returns n with all its digits. A plain number loses the marks of how it was typed.
func exact(n number.Number) number.Number {
	if n.IsPlain() {
		return number.Number{Value: n.Value}.WithPower(n.Power())
	}
	m := n.Marks()
	m.Shown = nil
	return number.New(n.Value, m)
}

// Shown is [Meaning] for printing: a workbook's number has the digits of its display.
func Shown(v any) any {
	if c, ok := v.(Cell); ok && c.wrapsPlain { // it has no display
		return v
	}
	return InUnitOf(v, shown(v))
}

func shown(v any) any {
	if c, ok := behindMarkup(v).(Cell); ok {
		if n, ok := c.number(); ok {
			c.meaning = n
		}
		if n, ok := c.meaning.(number.Number); ok {
			c.meaning = n.Shown()
		}
		if c.measurement != nil { // which holds for as long as its digits do
			return c
		}
		v = c
	}
	v = Meaning(v)
	if n, ok := v.(number.Number); ok && n.IsPlain() {
		return FromJSON(json.Number(n.String()))
	}
	return v
}

// Bare is [Meaning] without a currency, or a unit that a workbook displays: 45% is
// the 0.45 that it stores.
func Bare(v any) any {
	if c, ok := behindMarkup(v).(Cell); ok && c.bare != nil {
		return c.bare
	}
	return Meaning(v)
}

func behindMarkup(v any) any {
	if m, ok := v.(markup); ok {
		return m.meaning()
	}
	return v
}

// Plain returns what a program's code gets: an int, a json.Number or a string for
// a cell, a funcs.TeX for markup, and a map[string]any for a record.
func Plain(v any) any {
	switch v := v.(type) {
	case Cell:
		if v.plain == nil {
			return v.String()
		}
		return v.plain
	case *Record:
		return v.Fields
	case markup:
		return v.plain()
	}
	return v
}

// Spelt is [Plain], but text such as 1.234 € from a German file has a decimal point too.
func Spelt(v any) any {
	if c, ok := v.(Cell); ok && c.IsText() {
		return Meaning(Shown(c))
	}
	return Plain(v)
}

// Unwrap is [Plain] for markup and records. It leaves a cell as it is.
func Unwrap(v any) any {
	if _, isCell := v.(Cell); isCell {
		return v
	}
	return Plain(v)
}

// IsPlain reports whether v is its own [Plain] value.
func IsPlain(v any) bool {
	switch v.(type) {
	case Cell, *Record, markup:
		return false
	}
	return true
}

// Typed is [Plain], but gives the text of a cell.
func Typed(v any) any {
	if c, ok := v.(Cell); ok {
		return c.String()
	}
	return Plain(v)
}

// marshal leaves it to the caller's encoder whether HTML is escaped.
func marshal(v any) ([]byte, error) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(v)
	return b.Bytes(), err
}
