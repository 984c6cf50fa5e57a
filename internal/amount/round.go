package amount

import (
	"errors"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// round goes half away from zero. Negative places are tens, hundreds and so on.
func (c *Calculator) round(args []Amount) (Amount, error) {
	places := 0
	if len(args) > 1 {
		var ok bool
		places, ok = args[1].integer()
		if !ok {
			return Amount{}, errors.New("the places to round to are a whole number")
		}
	}
	if err := limit.CheckPlaces(max(places, -places)); err != nil {
		return Amount{}, err
	}
	v := args[0]
	if v.kind == infinite {
		return v, nil
	}
	n, err := v.size()
	if err != nil {
		return Amount{}, err
	}
	n = n.Places(places) // which keeps more if the uncertainty would vanish
	v.digits = digits{int32(max(-n.Value.Exp(), 0)), true}
	if v.quantity == nil || v.IsUncertain() {
		return renumbered(v, n, v.preparedUnit())
	}
	// Only the quantity itself remembers that its kelvins are a difference.
	return keepingLook(v, func(q units.Quantity) units.Quantity { return q.Places(-n.Value.Exp()) }), nil
}

// toWhole makes floor and ceil.
func toWhole(whole func(number.Decimal) number.Decimal) applier {
	return func(_ *Calculator, args []Amount) (Amount, error) {
		v := args[0]
		if v.IsUncertain() {
			return Amount{}, errors.New("floor and ceil cannot carry an uncertainty; round can")
		}
		if err := checkSingle(v); err != nil {
			return Amount{}, err
		}
		n := number.Number{Value: whole(v.decimal())}
		v.digits = digits{natural: true}
		return renumbered(v, n, v.preparedUnit())
	}
}
