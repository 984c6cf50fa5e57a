package expr

import (
	"errors"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// round goes half away from zero. Negative places are tens, hundreds and so on.
func (e *Evaluator) round(args []Value) (Value, error) {
	places := 0
	if len(args) > 1 {
		var ok bool
		places, ok = args[1].integer()
		if !ok {
			return Value{}, errors.New("the places to round to are a whole number")
		}
	}
	if err := limit.CheckPlaces(max(places, -places)); err != nil {
		return Value{}, err
	}
	v := args[0]
	if v.kind == infinite {
		return v, nil
	}
	n, err := v.number()
	if err != nil {
		return Value{}, err
	}
	n = n.Places(places) // which keeps more if the uncertainty would vanish
	rounded, err := e.renumbered(v, n, v.preparedUnit())
	if v.quantity != nil && !v.uncertain && isTemperature(v.Unit()) {
		// Only the quantity itself remembers that its kelvins are a difference.
		rounded, err = e.onQuantity(v, func(q units.Quantity) (units.Quantity, error) { return q.Places(places), nil })
	}
	rounded.digits = digits{int32(max(-n.Value.Exp(), 0)), true}
	return rounded, err
}

func (e *Evaluator) floor(v Value) (Value, error) { return e.toWhole(v, -1) }

func (e *Evaluator) ceil(v Value) (Value, error) { return e.toWhole(v, +1) }

// toWhole returns the next whole number in a direction, which is -1 or +1.
func (e *Evaluator) toWhole(v Value, direction int) (Value, error) {
	if v.uncertain {
		return Value{}, errors.New("floor and ceil cannot carry an uncertainty; round can")
	}
	d := v.decimal()
	nearest := d.Places(0)
	if nearest.Cmp(d) == -direction {
		nearest = nearest.Add(number.FromInt(int64(direction)))
	}
	v.digits = digits{natural: true}
	return e.renumbered(v, number.Number{Value: nearest}, v.preparedUnit())
}
