package units

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/texsnip/snip/internal/number"
)

// isSpread reports a quantity that is more than one value with one standard
// uncertainty. It can be moved and scaled, as a whole; the rest has no single meaning.
func (q Quantity) isSpread() bool { return q.below != nil || q.hasSeveral() }

func (q Quantity) kind() string {
	switch q.Form() {
	case Range:
		return "a range"
	case Pair:
		return "a pair"
	case Uncertainties:
		return "a value with several uncertainties"
	}
	return "a value with an asymmetric uncertainty"
}

func (q Quantity) errSpread() error {
	return fmt.Errorf("%s is %s, so this has no single meaning; it can only be converted, or moved or scaled by an exact amount", q, q.kind())
}

// spread applies a sum or a product to the operand that is spread, if the other is exact.
func spread(a, b Quantity, op func(a, b Quantity) (Quantity, error)) (Quantity, error) {
	if !a.isSpread() {
		return spread(b, a, func(b, a Quantity) (Quantity, error) { return op(a, b) })
	}
	if b.isSpread() || len(b.errors) > 0 {
		return Quantity{}, a.errSpread()
	}
	apply := func(part Quantity) (Quantity, error) { return op(part, b) }
	if a.compound == nil {
		return a.onBothSides(apply)
	}
	q, err := a.each(apply)
	return q.inOrderOf(a), err
}

// onBothSides applies a linear function to a value with an asymmetric uncertainty.
func (q Quantity) onBothSides(f func(Quantity) (Quantity, error)) (Quantity, error) {
	at := func(offset *big.Rat) (Quantity, error) {
		return f(Quantity{value: add(q.rat(), offset), unit: q.unit, bound: q.bound, figures: q.figures, scientific: q.scientific, sense: q.sense})
	}
	middle, err := at(new(big.Rat))
	if err != nil {
		return Quantity{}, err
	}
	next, err := at(integer(1))
	if err != nil {
		return Quantity{}, err
	}
	slope := sub(next.rat(), middle.rat())
	above, below := q.errors.total(), q.below
	if slope.Sign() < 0 {
		above, below = below, above
	}
	middle.errors, middle.below = errorTerms{new(source): mul(above, abs(slope))}, mul(below, abs(slope))
	return middle, nil
}

// inOrderOf turns a range round if it no longer runs the way that it did.
func (q Quantity) inOrderOf(before Quantity) Quantity {
	direction := func(q Quantity) int { return q.compound.parts[0].rat().Cmp(q.compound.parts[1].rat()) }
	if q.Form() != Range || direction(q)*direction(before) >= 0 {
		return q
	}
	from, to := q.compound.parts[1], q.compound.parts[0]
	from.bound, to.bound = to.bound, from.bound
	return newCompound(Range, from, to)
}

// mirror is Neg for what is more than one value with one uncertainty.
func (q Quantity) mirror() Quantity {
	switch q.Form() {
	case Single:
	case Mixed:
		negated, _ := Join(q.mapped(Quantity.Neg).Parts()...) // as they were joined before
		return negated
	default:
		return q.mapped(Quantity.Neg).inOrderOf(q)
	}
	above, below := q.below, q.errors.total()
	q.below = nil
	q = q.Neg()
	q.errors, q.below = errorTerms{new(source): above}, below
	if n := q.written; n != nil {
		q.written = written(n.Value, number.Marks{Error: n.Marks().Below, Below: n.Marks().Error}, n.Power())
	}
	return q
}

// absOfBoth is Abs for a pair or a range. A range across zero starts there.
func (q Quantity) absOfBoth() Quantity {
	sizes := q.mapped(Quantity.Abs)
	if q.Form() == Pair || q.compound.parts[0].rat().Sign()*q.compound.parts[1].rat().Sign() >= 0 {
		return sizes.inOrderOf(q)
	}
	largest := slices.MaxFunc(sizes.Parts(), func(a, b Quantity) int { return a.rat().Cmp(b.rat()) })
	largest.bound = ""
	return newCompound(Range, Quantity{unit: q.unit, bound: q.bound}, largest)
}

// cmpParts gives the order that all the parts agree on.
func cmpParts(a, b Quantity) (int, error) {
	var orders []int
	for _, x := range a.Parts() {
		for _, y := range b.Parts() {
			if a.Form() == Mixed {
				x = a
			}
			if b.Form() == Mixed {
				y = b
			}
			order, err := x.Cmp(y)
			if err != nil {
				return 0, err
			}
			orders = append(orders, order)
		}
	}
	if len(slices.Compact(orders)) > 1 {
		return 0, fmt.Errorf("%s may be above or below %s", a, b)
	}
	return orders[0], nil
}
