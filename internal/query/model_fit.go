package query

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/fit"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// Weighing says what part the uncertainties of y play. By default they weigh the points, and give those of the parameters.
type Weighing struct {
	Unweighted bool // they play none
	Scaled     bool // the uncertainties of the parameters are scaled by the reduced χ²
}

// Fitted is a model with its best parameters.
type Fitted struct {
	// Results has each parameter, and r2, points and, if the fit is weighted, chi2. The parameters are correlated.
	Results map[string]units.Quantity

	model      *Model
	parameters []float64
	points     fit.Points
}

// Fit fits the model to some rows. It passes over those with a missing cell, and says so.
func (m *Model) Fit(rows []int, w Weighing) (Fitted, error) {
	points, err := m.points(rows, w)
	if err != nil {
		return Fitted{}, err
	}
	start := make([]float64, len(m.Parameters))
	for i, p := range m.Parameters {
		if start[i] = math.NaN(); p.start != nil {
			start[i] = p.start.Float64()
		}
	}
	s, err := fit.Solve(m.formula, points, start, w.Scaled)
	if err != nil {
		return Fitted{}, m.explained(err)
	}
	const poor = 0.5
	if hasStart := slices.ContainsFunc(start, func(v float64) bool { return !math.IsNaN(v) }); hasStart && s.R2 < poor {
		m.data.Warnf("%s: the fit explains only %.0f%% of the variance of %q; if that is too little, try another --start, with units, or none", m.option, 100*s.R2, m.y.Name)
	}
	results := map[string]units.Quantity{"r2": plain(s.R2), "points": plain(float64(len(points.Y)))}
	if points.Sigma != nil {
		results["chi2"] = plain(s.Chi2)
	}
	sources := make([]units.Quantity, len(m.Parameters))
	for k := range sources {
		sources[k], _ = plain(0).WithUncertainty(plain(1)) // it is a plain number
	}
	for i, p := range m.Parameters {
		q := plain(s.Parameters[i])
		for k, size := range s.Sources[i] {
			if size == 0 {
				continue
			}
			part, mulErr := sources[k].Mul(plain(size))
			q, err = q.Add(part)
			if err := cmp.Or(mulErr, err); err != nil {
				return Fitted{}, fmt.Errorf("%s: %w", p.Name, err)
			}
		}
		results[p.Name] = q.WithUnit(p.Unit)
	}
	return Fitted{results, m, s.Parameters, points}, nil
}

// plain returns a finite float as a result, whose digits say nothing of how it is to be shown.
func plain(f float64) units.Quantity {
	d, _ := number.FromFloat(f, 64)
	q, _ := quantity.New(number.Number{Value: d}, units.Unit{})
	q, _ = q.Mul(one(units.Unit{}))
	return q
}

// Over returns the model as a function of one column, in the units of that and of y. Any other
// that it has must be the same in all the rows, as a dose is for one patient. It serves one goroutine.
func (f Fitted) Over(x int) (func(float64) float64, error) {
	m, count := f.model, f.points.Variables
	variables, at := make([]float64, count+1), count // the last is for a model without x
	copy(variables, f.points.X)
	for k, v := range m.variables {
		isConstant := len(f.points.X) > 0
		for i := k; i < len(f.points.X); i += count {
			isConstant = isConstant && f.points.X[i] == variables[k]
		}
		switch {
		case x >= 0 && v.Name == m.data.Columns[x].Name:
			at = k
		case isConstant:
		case x < 0:
			return nil, fmt.Errorf("%s: %q has a value for each row, but x holds no numbers to draw it over; a constant draws a line", m.option, v.Name)
		default:
			return nil, fmt.Errorf("%s: it can be drawn only as a function of %q, which is x, and not of %q", m.option, m.data.Columns[x].Name, v.Name)
		}
	}
	calculator := m.formula.Calculator()
	return func(x float64) float64 {
		variables[at] = x
		return calculator.Value(variables, f.parameters)
	}, nil
}

// explained adds what to try.
func (m *Model) explained(err error) error {
	var open []string
	for _, p := range m.Parameters {
		if p.start == nil {
			open = append(open, p.Name+"=…")
		}
	}
	remedy := "try other values in --start"
	if len(open) > 0 {
		remedy = "give values that are nearly right with --start " + strings.Join(open, ",")
	}
	dependent, isDependent := errors.AsType[fit.DependentError](err)
	var names []string
	for _, i := range dependent.Parameters {
		names = append(names, m.Parameters[i].Name)
	}
	switch {
	case isDependent && len(names) == 1:
		return fmt.Errorf("the data says nothing of %s, as the curve does not move with it there; take it out, or %s", names[0], remedy)
	case isDependent:
		return fmt.Errorf("the data cannot tell %s apart, as one can make up for another; fix one with --let, check that none is a misspelt column, or %s", strings.Join(names, " and "), remedy)
	case errors.Is(err, fit.ErrUnconverged):
		return fmt.Errorf("%w; check that the model suits the data, or %s", err, remedy)
	case errors.Is(err, fit.ErrNoValue):
		return fmt.Errorf("%w, as for a logarithm of zero; leave such rows out with --where, or %s", err, remedy)
	}
	return err
}

// points reads the cells of some rows.
func (m *Model) points(rows []int, w Weighing) (fit.Points, error) {
	f := m.data
	f.Rows = rows
	var columns []int
	for _, c := range append(slices.Clone(m.variables), m.y) {
		var col int
		f, col = f.Copy(c)
		columns = append(columns, col)
	}
	f = withoutGaps(f, columns...)
	p := fit.Points{Variables: len(m.variables)}
	exact := Skipped{}
	for _, row := range f.Rows {
		for k, col := range columns {
			value, sigma, err := floatAt(f.Columns[col], row)
			switch {
			case err != nil:
				return p, f.CellError(col, row, err)
			case k < p.Variables:
				p.X = append(p.X, value)
				continue
			case sigma == 0:
				exact.Add(row)
			}
			p.Y, p.Sigma = append(p.Y, value), append(p.Sigma, sigma)
		}
	}
	for _, col := range columns[:p.Variables] {
		sample := f
		if sample.Rows = frame.Sample(f.Rows); HasUncertainties(sample, col) {
			f.Warnf("%s: the uncertainties of column %q play no part, as it is x", m.option, f.Columns[col].Name)
		}
	}
	switch {
	case w.Unweighted || exact.count == len(p.Y):
		p.Sigma = nil
	case exact.count > 0:
		return p, f.CellError(columns[p.Variables], exact.first, errors.New("it has no uncertainty to weigh it by, as the other cells have; leave the row out, or fit value(y) with no weights"))
	}
	return p, nil
}

// floatAt returns a cell and its uncertainty. One that differs upwards and downwards counts as the mean of the two.
func floatAt(c *frame.Column, row int) (value, sigma float64, err error) {
	n, ok := c.Number(row)
	if cell := c.Cell; !ok && cell(row).Kind == frame.Time {
		n, ok = cell(row).Number, true
	}
	value = n.Value.Float64()
	if ok && n.IsBare() && !math.IsInf(value, 0) {
		return value, 0, nil
	}
	m := n.Marks()
	if !ok || m.Bound != "" || m.Bracketed || m.Infinite || math.IsInf(value, 0) {
		return 0, 0, fmt.Errorf("%.40q is not a number to fit to", c.Text(row))
	}
	if m.Error != nil {
		sigma = (m.Error.Value.Float64() + cmp.Or(m.Below, m.Error).Value.Float64()) / 2
	}
	return value, sigma, nil
}

// NewCurve returns an expression as a function of one column, in the units of that and of another.
// It reports whether the expression has the column at all.
func NewCurve(f frame.Frame, option, text string, x int, y *frame.Column) (at func(float64) float64, isFlat bool, err error) {
	m := &Model{option: option, data: f}
	if m.expression, err = parse(f, text); err != nil {
		q, notQuantity := f.Units().Parse(text) // such as 9.81 m/s^2
		if notQuantity == nil {
			q, err = q.To(unitOfCells(y))
		}
		if err != nil {
			return nil, false, fmt.Errorf("%s: %w", option, err)
		}
		return func(float64) float64 { return q.Float64() }, true, nil
	}
	err = m.compile(unitOfCells(y))
	if err != nil { // 820*exp(-t/221) names no unit, and is about the numbers along the axes
		m.dropsUnits, m.variables = true, nil
		if m.compile(units.Unit{}) != nil || m.hasConstantUnit {
			return nil, false, err
		}
	}
	at, err = Fitted{model: m, points: fit.Points{Variables: len(m.variables)}}.Over(x)
	return at, len(m.variables) == 0, err
}
