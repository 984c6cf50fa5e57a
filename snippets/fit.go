package snippets

import (
	"errors"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/internal/wording"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/units"
)

// LinearFit asks for the straight line through two columns, by least squares.
// If the cells of Y have uncertainties, they weigh the points, as in [units.Fit].
type LinearFit struct {
	Data *dataset.Table `option:"-"`

	X, Y       string
	Error      string // the column with the uncertainties of Y
	Unweighted bool   // the uncertainties of Y play no part

	only []int // the rows of Data that a template picked, if not nil
}

// LinearFit returns the line, in the units of the columns. It passes over the rows
// that have a missing cell, with a warning.
func (c Config) LinearFit(f LinearFit) (units.Line, error) {
	r := c.addressing(wording.Program).newRun("")
	line, err := f.line(r)
	return line, r.reworded(err)
}

func (f LinearFit) line(r *run) (units.Line, error) {
	switch {
	case f.Data == nil:
		return units.Line{}, errors.New("the fit has no data")
	case f.X == "" || f.Y == "":
		return units.Line{}, errors.New(`a fit needs the columns "x" and "y"`)
	case f.Unweighted && f.Error != "":
		return units.Line{}, errors.New("error weighs the points, so it cannot go with unweighted")
	}
	source, _ := sourceOf(r, f.Data, false) // the look of a cell does not matter to a fit
	data, err := frame.New(source, frame.Options{Rows: f.only, Units: r.Units, Warn: r.Warn})
	if err != nil {
		return units.Line{}, err
	}
	x, err := data.Column("x", f.X)
	if err != nil {
		return units.Line{}, err
	}
	y, err := data.Column("y", f.Y)
	if err != nil {
		return units.Line{}, err
	}
	if f.Error == "" {
		return query.FitLine(data, x, y, !f.Unweighted && query.HasUncertainties(data, y))
	}
	errorCol, err := data.Beside(y, "error", f.Error)
	if err != nil {
		return units.Line{}, err
	}
	return query.FitLineWithErrors(data, x, y, errorCol)
}

func linearFitFunc(r *run, args ...any) (map[string]any, error) {
	var f LinearFit
	v, err := option.Parse(&f, args, r.convert)
	if err != nil {
		return nil, err
	}
	f.Data, f.only, err = tableData(r, v)
	if err != nil {
		return nil, err
	}
	line, err := f.line(r)
	if err != nil {
		return nil, err
	}
	fit := map[string]any{"slope": line.Slope, "intercept": line.Intercept, "r2": line.R2, "points": line.Points}
	if line.Weighted {
		fit["chi2"] = line.Chi2
	}
	return fit, nil
}

// fitOptions are those of the function fit. A program has [Query.Model].
type fitOptions struct {
	Model      string
	Start, Let map[string]string
	Error      string // the column with the uncertainties of the model's Y
	Unweighted bool   // those play no part
	Scale      bool   // the uncertainties of the parameters are scaled by the reduced χ²
}

func fitFunc(r *run, args ...any) (map[string]any, error) {
	var o fitOptions
	v, err := option.Parse(&o, args, r.convert)
	if err != nil {
		return nil, err
	}
	if o.Unweighted && o.Error != "" {
		return nil, errors.New("error weighs the points, so it cannot go with unweighted")
	}
	t, rows, err := tableData(r, v)
	if err != nil {
		return nil, err
	}
	data, err := frameOf(r, t, frame.Options{Rows: rows})
	if err != nil {
		return nil, err
	}
	before := query.Options{Let: o.Let}
	if y, _, _ := strings.Cut(o.Model, "="); o.Error != "" {
		before.Error = map[string]string{strings.TrimSpace(y): o.Error}
	}
	if data, err = query.Run(data, before, query.Hints{RowsStandAlone: true}); err != nil {
		return nil, err
	}
	model, err := query.NewModel(data, "model", o.Model, o.Start)
	if err != nil {
		return nil, err
	}
	fitted, err := model.Fit(data.Rows, query.Weighing{Unweighted: o.Unweighted, Scaled: o.Scale})
	if err != nil {
		return nil, err
	}
	results := map[string]any{}
	for name, q := range fitted.Results {
		results[name] = q
	}
	if !slices.ContainsFunc(model.Parameters, func(p query.Parameter) bool { return p.Name == "points" }) {
		results["points"] = int(fitted.Results["points"].Float64())
	}
	return results, nil
}
