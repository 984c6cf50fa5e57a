package amount

import (
	"fmt"
	"strings"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
)

// A result keeps all its digits, and is shown with some if nobody asks for others.
// Which ones depends on where it stands, and these are all the rules:
//
//	by itself, in a template       Amount.Number
//	in a column of an expression   Results
//	in a column of a statistic     ShowAlike
//	below its cells, as a summary  Cells.ShowBelow

// Decimal returns a result by itself, if it is a plain number whose digits end. It has
// the places of its terms, or a power of ten if one of them had one and it needs it.
func (v Amount) Decimal() (d number.Decimal, ok bool) {
	if v.kind != finite || v.quantity != nil || v.unit != nil {
		return d, false
	}
	d = v.exact.Dividend
	if !v.exact.Divisor.IsZero() {
		if d, ok = d.Quo(v.exact.Divisor); !ok {
			return d, false
		}
	}
	if d.Len() >= limit.Digits/2 && d.Exp() < -limit.Places { // compound interest, say
		d = d.Places(limit.Places)
	}
	if v.scientific && d.Extreme() {
		d = d.Trim()
		d.Sci = true
		return d, true
	}
	return d.Places(max(neededPlaces(d), int(v.digits.places), 0)), true
}

// Number returns a result by itself, with its currency but without its unit.
func (v Amount) Number() (number.Number, error) {
	if v.kind == infinite {
		return v.size()
	}
	if d, ok := v.Decimal(); ok {
		return number.New(d, v.money.marks()), nil
	}
	q, err := v.Quantity()
	n := Marked(quantity.Number(q), v.money.marks())
	if v.money != nil {
		n = withCents(n, int(v.digits.places))
	}
	return n, err
}

// withCents shows a sum of money with no fewer places than its terms had.
func withCents(n number.Number, places int) number.Number {
	shown := n.Shown().Value
	if places <= 0 || shown.Sci || -shown.Exp() >= places {
		return n
	}
	return n.ShownAs(n.Places(places))
}

// Marked returns a result with the signs, stars and brackets of the cell that it stands for.
func Marked(n number.Number, cell number.Marks) number.Number {
	m := n.Marks()
	m.Currency, m.Suffix, m.Plus, m.Grouped = cell.Currency, cell.Suffix, cell.Plus, cell.Grouped
	m.Bracketed, m.Accounting, m.Concise = cell.Bracketed, cell.Accounting && n.Value.Neg, false
	if m.Shown != nil {
		m.Shown = new(Marked(*m.Shown, cell))
	}
	return number.New(n.Value, m)
}

// Cells is what the cells of a sample say of how to show its statistics.
type Cells struct {
	marks  number.Marks // the currency or per cent sign, and the grouping
	places int
	inputs number.Inputs
}

// Add takes in a finite number. It refuses one whose sign is another than the others have.
func (c *Cells) Add(n number.Number) error {
	shown := n.Shown().Value
	c.places = max(c.places, -shown.Exp())
	c.inputs.Figures = max(c.inputs.Figures, shown.Len())
	c.inputs.Scientific = c.inputs.Scientific || shown.Sci
	if n.IsBare() {
		return nil
	}
	m := n.Marks()
	m.Suffix = strings.TrimRight(m.Suffix, number.Stars+" ") // a result earns no stars
	c.marks.Grouped = c.marks.Grouped || m.Grouped
	own, others := strings.TrimSpace(m.Currency+m.Suffix), strings.TrimSpace(c.marks.Currency+c.marks.Suffix)
	switch {
	case others == "":
		c.marks.Currency, c.marks.Suffix = m.Currency, m.Suffix
	case own != "" && own != others:
		return fmt.Errorf("it would mix %q and %q", others, own)
	}
	return nil
}

// Show returns a statistic as a number, with the signs of the cells. scatter is
// its uncertainty, unless that is missing.
func (c *Cells) Show(v, scatter Amount) (number.Number, error) {
	n, err := v.size()
	if err != nil || n.IsInfinite() {
		return n, err
	}
	if !scatter.IsMissing() {
		n = number.New(n.Value, number.Marks{Error: &number.Number{Value: scatter.decimal()}})
	}
	return c.ShowBelow(number.Result(n, c.inputs)), nil
}

// ShowBelow gives a result the signs and the places of the cells, and one place more if it needs it.
func (c *Cells) ShowBelow(n number.Number) number.Number {
	if n.IsInfinite() {
		return n
	}
	shown := n.Shown()
	// Cells that are written out have a result that is too, if its digits show in their places.
	fitsPlaces := !c.inputs.Scientific && n.Value.Magnitude() >= -c.places-1
	writtenOut := !shown.Value.Sci || fitsPlaces
	if writtenOut && shown.Marks().Error == nil && c.places <= number.ExactDigits {
		places := c.places
		if n.Value.Places(places).Cmp(n.Value) != 0 {
			places++
		}
		n = n.ShownAs(n.Places(places))
	}
	n = Marked(n, c.marks)
	if n.Currency() != "" {
		n = withCents(n, c.places)
	}
	return n
}

// ShowAlike gives the statistics of a column the same places: those of the cells,
// and more if that makes them exact, up to about four figures. Of cells that have
// a machine's digits, a result keeps six. Each number is nil, or is of the cells at its place.
func ShowAlike(numbers []*number.Number, cells func(i int) *Cells) {
	const enough, ofMachine = 4, 6
	var typed, exact, figures int
	var largest number.Decimal
	var plain []*number.Number
	for i, n := range numbers {
		if n == nil || n.IsInfinite() || n.Marks().Error != nil || n.Shown().Value.Sci {
			continue
		}
		plain = append(plain, n)
		typed, figures = max(typed, cells(i).places), max(figures, cells(i).inputs.Figures)
		exact = max(exact, neededPlaces(n.Value))
		if n.Value.Abs().Cmp(largest) > 0 {
			largest = n.Value.Abs()
		}
	}
	places := max(typed, min(exact, max(typed+1, enough-1-largest.Magnitude())))
	if figures >= number.ExactDigits && typed > 0 {
		places = max(ofMachine-1-largest.Magnitude(), 0)
	}
	for _, n := range plain {
		own := places
		if !n.Value.IsZero() && n.Value.Places(places).IsZero() {
			own = 1 - n.Value.Magnitude() // or it would vanish
		}
		*n = n.ShownAs(n.Places(own))
	}
}
