package value

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/units"
)

// The data may say a number's unit apart from its digits: in a heading, in a struct's tag, or
// by its type. Such a number prints and is formatted as any other. Only [Quantity], [Amount]
// and [Unit] see its unit, and so quantity, to and arithmetic do.

// implied is that unit, in one of three forms. Text waits for a units.System, which may know more than the built-in units.
type implied struct {
	known   *units.Unit
	unit    string
	heading string // such as Speed (m/s), whose brackets may be no unit after all
}

// WithUnit returns a number that is known to be in a unit, and any other value as it is.
func WithUnit(v any, unit string) any { return implied{unit: unit}.on(v) }

// InUnitOf returns a number, such as a rounded one, with the implied unit that another has.
func InUnitOf(other, v any) any { return impliedIn(other).on(v) }

func (i implied) on(v any) any {
	if i == (implied{}) || (IsQuantity(v) && !IsBareNumber(v)) {
		return v
	}
	n, err := Marked(v)
	if err != nil || n.IsBeyondQuantity() || n.Marks().Suffix != "" { // it says more of itself than its heading does
		return v
	}
	c, isCell := v.(Cell)
	if !isCell {
		c = Cell{plain: v, meaning: n, wrapsPlain: true}
		c.text, _ = Text(v) // which every number has
		if n.IsPlain() {
			c.bare = Indirect(v)
		}
	}
	c.implied = i
	return c
}

// WithoutUnit returns a value as the data has it, with no unit implied.
func WithoutUnit(v any) any {
	c, isCell := v.(Cell)
	switch {
	case isCell && c.wrapsPlain:
		return c.plain
	case isCell && c.implied != (implied{}):
		c.implied = implied{}
		return c
	case impliedIn(v) != (implied{}) && IsNumber(v):
		n, _ := Marked(v) // it is a number
		return FromDecimal(n.Value)
	}
	return v
}

func impliedIn(v any) implied {
	switch v := behindMarkup(v).(type) {
	case Cell:
		return v.implied
	case interface{ Unit() string }:
		if n := Inspect(v); n.Underlying().Shape == NumberShape {
			return implied{unit: v.Unit()}
		}
	}
	return implied{}
}

// impliedUnit returns the zero Unit if v has none.
func impliedUnit(system units.System, v any) (units.Unit, error) {
	switch i := impliedIn(v); {
	case i.known != nil:
		return *i.known, nil
	case i.unit != "":
		return system.ParseUnit(i.unit)
	case i.heading != "":
		return frame.UnitInHeading(system, i.heading), nil
	}
	return units.Unit{}, nil
}

// titled finds a key such as Speed (m/s) by its title, as an option finds a column.
func titled(fields map[string]any, origin Origin, title string) (v any, found bool, err error) {
	var keys []string
	for key := range fields {
		if strings.HasPrefix(key, title) && frame.IsTitleOf(title, key) {
			keys = append(keys, key)
		}
	}
	switch len(keys) {
	case 0:
		return nil, false, nil
	case 1:
		return origin.implied(keys[0]).on(fields[keys[0]]), true, nil
	}
	slices.Sort(keys)
	return nil, false, fmt.Errorf("%q may be %q or %q; say which, as in index . %[2]q", title, keys[0], keys[1])
}

// implied returns the unit under a key. A query knows that better than the key can say.
func (o Origin) implied(key string) implied {
	if o.Table == nil {
		return implied{heading: key}
	}
	shaped, col := frame.SourceOf(o.Table).Shaped, slices.Index(o.Order, key)
	if shaped == nil || col < 0 || col >= len(shaped.Columns) {
		return implied{heading: key}
	}
	return implied{known: new(shaped.Columns[col].SureUnit())}
}
