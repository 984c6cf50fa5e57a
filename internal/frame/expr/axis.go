package expr

import (
	"errors"

	"github.com/texsnip/snip/units"
)

// Axis turns the values of a column into the coordinates of a fit.
type Axis struct {
	Evaluator *Evaluator // reads the cells
	Unit      units.Unit // of the column, if it has one
	Weighs    bool       // its uncertainties weigh the points
	Uncertain bool       // some value so far has had one

	money *currency // of the values so far
}

// NewAxis returns an axis for cells with units of the system.
func NewAxis(system units.System) *Axis { return &Axis{Evaluator: &Evaluator{system: system}} }

// Coordinate returns v in the unit of the axis. Money is its amount, and a date is in seconds.
func (a *Axis) Coordinate(v Value) (units.Quantity, error) {
	switch {
	case v.kind == missing:
		return units.Quantity{}, errors.New("the cell has no value")
	case v.kind == infinite:
		return units.Quantity{}, errors.New("no line goes through an infinity")
	case v.ends != nil && a.Weighs:
		return units.Quantity{}, errors.New("an asymmetric uncertainty gives a point no one weight")
	case v.kind == date:
		v.unit = seconds()
	}
	a.Uncertain = a.Uncertain || v.uncertain
	var err error
	a.money, err = a.money.plus(v.money)
	if err != nil {
		return units.Quantity{}, err
	}
	q, err := a.Evaluator.asQuantity(v)
	if err != nil || a.Unit.IsZero() {
		return q, err
	}
	return q.To(a.Unit)
}
