package number

import (
	"errors"

	"github.com/texsnip/snip/internal/limit"
)

// Notations are the ways to place the power of ten.
var Notations = []string{"fixed", "scientific", "engineering"}

// Format says with which digits numbers are printed. The zero value leaves them
// as they are.
type Format struct {
	Places   *int // counted from the point that is shown
	Figures  *int
	Notation string // one of Notations; default: each number's own
}

// Check reports places or figures that cannot be.
func (f Format) Check() error {
	switch {
	case f.Places != nil && f.Figures != nil:
		return errors.New("places and figures cannot go together: each decides where to round")
	case f.Places != nil:
		return limit.CheckPlaces(*f.Places)
	case f.Figures == nil:
		return nil
	case *f.Figures == 0:
		return errors.New("cannot round to 0 figures")
	}
	return limit.CheckPlaces(*f.Figures)
}

// Apply returns n as it is to be printed. It rounds from the full value, once.
func (f Format) Apply(n Number) Number {
	switch {
	case n.IsInfinite():
		return n
	case f.Places != nil && f.Notation == "" && n.marks == nil && !n.Value.Sci:
		return n.Places(*f.Places)
	case f.Places != nil:
		power := f.power(n.Shown())
		if f.Notation != "" { // rounding may carry into a new digit, which moves the point
			power = f.power(n.Places(*f.Places - power))
		}
		return n.Places(*f.Places-power).movePoint(power, *f.Places)
	case f.Figures != nil:
		rounded := n.Figures(*f.Figures)
		power := f.power(rounded)
		return rounded.movePoint(power, *f.Figures-1-(rounded.Value.Magnitude()-power))
	case f.Notation != "":
		return n.Shown().movePoint(f.power(n.Shown()), 0)
	}
	return n.Shown()
}

// power returns the power of ten that the notation gives n.
func (f Format) power(n Number) int {
	lead := n.lead()
	m := lead.Magnitude()
	switch {
	case f.Notation == "":
		return n.Power()
	case f.Notation == "fixed", lead.IsZero():
		return 0
	case f.Notation == "engineering":
		return m - (m%3+3)%3
	}
	return m
}

// lead returns the value of n, or its uncertainty if the value is zero.
func (n Number) lead() Decimal {
	if n.Value.IsZero() && n.marks != nil && n.marks.Error != nil {
		return n.marks.Error.Value
	}
	return n.Value
}

// movePoint is WithPower, but the zeros that a whole number ends in only hold
// its place, so they go: 47000 is 4.7e4. It keeps those that make up the places.
func (n Number) movePoint(power, places int) Number {
	parts := []Decimal{n.Value}
	for _, size := range []*Number{n.Marks().Error, n.Marks().Below} {
		if size != nil {
			parts = append(parts, size.Value)
		}
	}
	whole := power != 0 && n.Power() == 0
	for _, d := range parts {
		whole = whole && d.Exp() >= 0
		if !d.IsZero() {
			places = max(places, power-d.Trim().Exp())
		}
	}
	if whole {
		n = n.Places(max(places, 0) - power)
	}
	return n.WithPower(power)
}

// ExactDigits is how many digits a result may have and still be shown whole.
// It is also how many a float64 is good for.
const ExactDigits = 15

// Inputs is what the numbers that went into a result say of how to show it.
type Inputs struct {
	Figures    int  // the most that any of them had
	Scientific bool // one of them had a power of ten
}

// Result returns n, the exact result of a computation, with the digits that it
// is shown with by default: as many as its uncertainty calls for, or all if they
// end soon, or else as many as its inputs had, and at least six.
func Result(n Number, in Inputs) Number {
	const leastFigures = 6
	m := n.Marks()
	full := n.ShownAs(n) // which lets a bound be rounded
	var shown Number
	padded := false // with zeros that are not known to be zeros
	switch trimmed := n.Value.Trim(); {
	case m.Error != nil && !isNoise(m.Error.Value, n.Value):
		shown = full.Places(errorPlaces(m.Error.Value))
	case trimmed.IsZero():
		shown = full.Places(0)
	case trimmed.Len() <= ExactDigits:
		shown = full.Places(-trimmed.Exp())
	default:
		shown = full.Places(n.Value.placesFor(max(in.Figures, leastFigures)))
		padded = shown.Value.Exp() > 0
	}
	if padded {
		return n.ShownAs(shown.WithPower(shown.Value.Magnitude()))
	}
	return n.ShownAs(shown.Compact(in.Scientific))
}

// errorPlaces applies the Particle Data Group's rule: two figures if the first
// three digits are up to 354, one up to 949, and above that two of 1000.
func errorPlaces(uncertainty Decimal) int {
	m := uncertainty.Magnitude()
	if uncertainty.Shift(2-m).Cmp(FromInt(355)) < 0 {
		return 1 - m
	}
	return -m
}

// Compact gives n a power of ten if it would have a run of zeros without one.
// If its inputs had one, a short run is enough.
func (n Number) Compact(scientific bool) Number {
	lead := n.lead()
	m := lead.Magnitude()
	longRun := m < -4 || m >= ExactDigits || lead.Exp() > 6
	shortRun := m < -2 || m > 3
	if !lead.IsZero() && (longRun || scientific && shortRun) {
		return n.WithPower(m)
	}
	return n.WithPower(0)
}
