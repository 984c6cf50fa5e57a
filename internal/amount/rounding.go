package amount

import (
	"fmt"
	"slices"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/suggest"
)

// Notations are the ways to print a number: where its power of ten goes, or as a p or a percentage.
var Notations = slices.Concat(number.Notations, []string{"p", "apa", "percent"})

// Rounding says with which digits numbers are printed, in a table and in prose alike.
// The zero value leaves them as they are.
type Rounding struct {
	Places, Figures *int
	Notation        string // one of Notations; default: each number's own

	Levels    []number.Decimal // that a number is not rounded onto, as its stars depend on the side
	InPercent bool             // the numbers are percentages already, by their heading or their unit
	// InColumn makes numbers alike, however each was typed: 47e3 becomes 4.7e4, and 1.2(3)
	// becomes 1.2 ± 0.3. A number by itself keeps its form.
	InColumn bool
	// WrittenOut says that other numbers of the column have no power of ten. Places then
	// count from the units, and not in the mantissa, where that would cut off digits.
	WrittenOut bool
}

// Check reports what cannot be.
func (r Rounding) Check() error {
	if r.Notation != "" && !slices.Contains(Notations, r.Notation) {
		return fmt.Errorf("unknown notation %q%s", r.Notation, suggest.Hint(r.Notation, Notations))
	}
	return r.format().Check()
}

// Rounds reports whether places or figures are asked for.
func (r *Rounding) Rounds() bool { return r.Places != nil || r.Figures != nil }

// IsSet reports whether anything is asked for.
func (r *Rounding) IsSet() bool { return r.Rounds() || r.Notation != "" }

// IsP reports a notation for probabilities.
func (r Rounding) IsP() bool { return r.Notation == "p" || r.Notation == "apa" }

// IsShare reports a notation for numbers between 0 and 1.
func (r Rounding) IsShare() bool { return r.IsP() || r.Notation == "percent" }

func (r Rounding) format() number.Format {
	f := number.Format{Places: r.Places, Figures: r.Figures}
	if !r.IsShare() {
		f.Notation = r.Notation
	}
	return f
}

// Apply returns n as it is to be printed. It rounds from the full value, once.
func (r *Rounding) Apply(n number.Number) number.Number {
	isOnlyPlaces := r.Places != nil && r.Notation == "" && r.Levels == nil
	switch {
	case isOnlyPlaces && n.IsBare() && !n.Value.Sci: // as in nearly every cell of a large table
		return n.Places(*r.Places)
	case r.Notation == "percent" && n.Currency() != "": // $50 is not 5000%
		return r.plainly(n)
	case r.Notation == "percent" && r.InPercent:
		return ofHundred(n, r.format())
	case r.Notation == "percent":
		return inPercent(n, r.format())
	case !r.IsP():
		return offLevels(n, r.plainly(n), r.Levels)
	case !IsProbability(n): // as a sum of them may not be
		return r.plainly(n)
	case r.Levels == nil:
		return pValue(n, r.format(), UsualLevels(), r.Notation == "p")
	}
	return pValue(n, r.format(), r.Levels, r.Notation == "p")
}

func (r *Rounding) plainly(n number.Number) number.Number {
	f := r.format()
	if r.WrittenOut && r.CutsAbovePlaces(n) {
		return n.Places(*f.Places)
	}
	if n.IsBare() || !r.InColumn || !r.IsSet() {
		return f.Apply(n)
	}
	// A bound that was typed, or that a workbook displays, stays as it is.
	m, shown := n.Marks(), n.Shown()
	if shown.Side() != 0 && (m.Shown == nil || n.Side() == 0) {
		return number.Format{Notation: f.Notation}.Apply(shown)
	}
	m.Concise, m.Factored = false, false
	if !n.Value.IsZero() {
		m.Power = nil
	}
	return f.Apply(number.New(n.Value, m))
}

// CutsAbovePlaces reports a number such as 4.37251e+06, which a program has given a power of
// ten though it could be written out. Places in its mantissa would cut off its thousands.
func (r *Rounding) CutsAbovePlaces(n number.Number) bool {
	if r.Places == nil || r.Notation != "" {
		return false
	}
	shown := n.Shown()
	return shown.Power() > 0 && !shown.Value.Extreme()
}
