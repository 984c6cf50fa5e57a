package snippets

import (
	"fmt"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/tex/numbers"
	"github.com/texsnip/snip/units"
)

func (f QuantityFormat) rounding() amount.Rounding {
	return amount.Rounding{Places: f.Places, Figures: f.Figures, Notation: f.Notation}
}

// canBeShare reports whether q can be printed in the notation p, apa or percent.
func (f QuantityFormat) canBeShare(q units.Quantity) bool {
	switch {
	case quantity.HasSeveral(q):
		return false
	case f.Notation == "percent":
		return q.Unit().IsZero() || q.Unit().String() == "%"
	}
	return q.Unit().IsZero() && amount.IsProbability(quantity.Number(q))
}

// share returns the digits of q in such a notation.
func (f QuantityFormat) share(q units.Quantity) number.Number {
	rounding := f.rounding()
	rounding.InPercent = !q.Unit().IsZero()
	return rounding.Apply(quantity.Number(q))
}

// shareTeX returns a quantity in the notation p, apa or percent.
func (q Quantity) shareTeX(r *run) (funcs.TeX, error) {
	if err := q.rounding().Check(); err != nil {
		return "", err
	}
	if !q.canBeShare(q.Value) {
		return "", fmt.Errorf("notation %s is for a plain number between 0 and 1, not for %s", q.Notation, q.Value)
	}
	return q.typesetNumber(r, q.share(q.Value), q.Value.Unit())
}

// typesetNumber returns a number that has its final digits. Plain digits need no package.
func (f QuantityFormat) typesetNumber(r *run, n number.Number, unit units.Unit) (funcs.TeX, error) {
	if strings.Contains(n.Marks().Suffix, "%") && unit.String() == "%" { // both its cell and its heading say so
		unit = units.Unit{}
	}
	format := r.numbers().Ungrouped()
	return numbers.Around(n, funcs.Escape, func(digits number.Number) (funcs.TeX, error) {
		q, err := quantity.New(digits, unit)
		if err != nil {
			return "", err
		}
		m := digits.Marks()
		isBeyondSiunitx := m.Below != nil || m.NoZero
		if !isBeyondSiunitx && (!isPlain(q, quantity.Reading(digits)) || len(f.Siunitx) > 0) {
			return r.latex(Quantity{q, f.unrounded()})
		}
		tex := funcs.TeX(numbers.TypesetNumber(digits, format))
		if unit.IsZero() {
			return tex, nil
		}
		unitTeX, err := r.latex(Unit{Unit: unit})
		return tex + `\,` + unitTeX, err
	})
}
