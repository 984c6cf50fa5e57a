package query

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/fit"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/units"
)

// A Model is Y=EXPRESSION, ready to be fitted to the rows of a frame.
//
//	which names are parameters, and the step   this file
//	their units                                model_units.go
//	the expression as a formula of floats      model_formula.go
//	the points, and the fit                    model_fit.go
type Model struct {
	option     string
	data       frame.Frame
	y          *frame.Column // nil for a curve, which is not fitted
	expression *expr.Expression

	Parameters []Parameter
	variables  []*frame.Column
	formula    *fit.Formula

	hasConstantUnit bool // some constant in it has a unit
	dropsUnits      bool // its columns count as plain numbers
}

// A Parameter is a name in a model that is no column and no constant.
type Parameter struct {
	Name  string
	Unit  units.Unit
	start *units.Quantity // nil if it is to be found
}

// NewModel reads a model. start has the values to set out from, of any of its parameters.
func NewModel(f frame.Frame, option, text string, start map[string]string) (*Model, error) {
	left, right, ok := strings.Cut(text, "=")
	if !ok || strings.TrimSpace(left) == "" {
		return nil, fmt.Errorf("%s: %.80q: write Y=EXPRESSION, such as N=A*exp(-t/tau)+B", option, text)
	}
	y, err := leftSide(f, option, strings.TrimSpace(left))
	if err != nil {
		return nil, err
	}
	m := &Model{option: option, data: f, y: y}
	if m.expression, err = parse(f, right); err != nil {
		return nil, fmt.Errorf("%s: %w", option, err)
	}
	if err := m.findParameters(start); err != nil {
		return nil, err
	}
	if err := m.compile(unitOfCells(y)); err != nil {
		return nil, err
	}
	return m, nil
}

// leftSide returns a column, or the values of an expression such as ln(U).
func leftSide(f frame.Frame, option, text string) (*frame.Column, error) {
	if f.Has(text) {
		return inOneUnit(f, f.Find(text))
	}
	x, err := parse(f, text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", option, err)
	}
	e, err := newEvaluation(f, option, x)
	if err != nil {
		return nil, err
	}
	return e.column(x.Root, text)
}

func inOneUnit(f frame.Frame, col int) (*frame.Column, error) {
	if err := f.CheckPoint(col); err != nil {
		return nil, err
	}
	f, err := InOneUnit(f, col)
	return f.Columns[col], err
}

// Y returns the name of what the model is for.
func (m *Model) Y() string { return m.y.Name }

// Columns returns the names of those that its expression has.
func (m *Model) Columns() []string {
	return slices.DeleteFunc(namesOf(m.data, m.expression), func(name string) bool { return m.parameter(name) >= 0 })
}

func (m *Model) parameter(name string) int {
	return slices.IndexFunc(m.Parameters, func(p Parameter) bool { return p.Name == name })
}

func (m *Model) findParameters(start map[string]string) error {
	f, names := m.data, namesOf(m.data, m.expression)
	if m.expression.By != "" {
		return fmt.Errorf("%s: a model takes no by; the option by fits each group", m.option)
	}
	used := []string{m.y.Name}
	for _, name := range names {
		if col := f.FindExactly(name); col >= 0 {
			used = append(used, f.Columns[col].Name)
		}
	}
	var unused []string
	for _, col := range f.Visible() {
		if !slices.Contains(used, f.Columns[col].Name) {
			unused = append(unused, f.Columns[col].Title())
		}
	}
	for _, name := range names {
		_, hasStart := start[name]
		// A name finds a column in any letter case, but T beside t is another thing.
		isColumn := f.FindExactly(name) >= 0 || (f.Has(name) && !hasStart && !slices.Contains(used, f.Columns[f.Find(name)].Name))
		if isColumn {
			continue
		}
		if near := suggest.Nearest(name, unused); !hasStart && isMisspelling(name, near) {
			return fmt.Errorf("%s: no column %q; did you mean %q? If it is a parameter, give it a value with --start", m.option, name, near)
		}
		m.Parameters = append(m.Parameters, Parameter{Name: name})
	}
	switch {
	case len(m.Parameters) == 0:
		return fmt.Errorf("%s: %.80q has no parameter to fit, as each name in it is a column or a constant", m.option, m.expression.Text)
	case len(m.Parameters) == len(names) && len(names) > 1:
		return fmt.Errorf("%s: none of the names in %.80q is a column; the data has %s", m.option, m.expression.Text, suggest.QuoteFirst(unused))
	}
	return m.readStarts(start)
}

// isMisspelling reports a name that is too like a column's to be meant for another thing. Short ones are all alike.
func isMisspelling(name, column string) bool {
	const shortest = 3
	isLonger := len(column) > len(name)+1 || len(name) > len(column)+1 // as tau_fast is than tau
	return min(len(name), len(column)) >= shortest && (!isLonger || strings.HasPrefix(strings.ToLower(column), strings.ToLower(name)))
}

func (m *Model) readStarts(start map[string]string) error {
	var names []string
	for _, p := range m.Parameters {
		names = append(names, p.Name)
	}
	m.data.Explainf("parameters", "start", "%s", strings.Join(names, ", "))
	for _, name := range slices.Sorted(maps.Keys(start)) {
		at := m.parameter(name)
		switch {
		case name == "":
			return errors.New("start takes NAME=VALUE, such as A=200,tau=300 s")
		case at < 0 && m.data.Has(name):
			return fmt.Errorf("start: %q is a column, and so no parameter; give the parameter another name", name)
		case at < 0:
			return fmt.Errorf("start: the model has no parameter %q%s", name, suggest.Hint(name, names))
		}
		q, err := m.data.Units().Parse(strings.TrimSpace(start[name]))
		if err != nil {
			return fmt.Errorf("start: %s: %w", name, err)
		}
		m.Parameters[at].start = &q
	}
	return nil
}

// modelSteps fit a model to the rows that have the same keys, and leave a row of parameters for each.
func modelSteps(o Options, _ frame.Frame) ([]step, error) {
	switch {
	case o.Model == "" && len(o.Start) > 0:
		return nil, errors.New("start gives values to the parameters of a model, and there is none")
	case o.Model == "":
		return nil, nil
	case len(o.Aggregate) > 0:
		return nil, errors.New("model and aggregate each make one row of many; to do one after the other, part them with --then")
	}
	run := func(q *Query, f frame.Frame) (frame.Frame, error) {
		m, err := NewModel(f, "model", o.Model, o.Start)
		if err != nil {
			return f, err
		}
		keys, err := f.Named("by", slices.Concat(o.By, o.Pivot)...)
		if err != nil {
			return f, err
		}
		used := f.Existing(append(m.Columns(), m.Y())...)
		for _, col := range f.Existing(q.hints.Keys...) { // as a table's groups are
			if !slices.Contains(slices.Concat(keys, used), col) && m.parameter(f.Columns[col].Name) < 0 {
				keys = append(keys, col)
			}
		}
		return m.fitGroups(keys, q.hints.WantsAll)
	}
	return []step{{run: run, option: "model", formula: o.Model}}, nil
}

// fitGroups returns the frame of the results. The measures of how well they fit show only if an option names them, or if all are wanted.
func (m *Model) fitGroups(keys []int, wantsAll bool) (frame.Frame, error) {
	f := m.data
	if len(f.Rows) == 0 {
		return f, errors.New("model: there is no row to fit it to")
	}
	a := aggregation{data: f, classes: combine(len(f.Rows), classify(f, keys)...)}
	var firstRows []int
	var results []map[string]units.Quantity
	for _, rows := range a.rows(f) {
		var labels []string
		for _, col := range keys {
			labels = append(labels, f.Columns[col].Label(rows[0]))
		}
		fitted, err := m.Fit(rows, Weighing{})
		if err != nil {
			return f, fmt.Errorf("%s: %w", strings.TrimSpace("model "+strings.Join(labels, ", ")), err)
		}
		firstRows, results = append(firstRows, rows[0]), append(results, fitted.Results)
	}
	var columns []*frame.Column
	for _, col := range keys {
		c := f.Columns[col].At(firstRows)
		c.Key, c.Hidden = true, false
		columns = append(columns, c)
	}
	for i, p := range slices.Concat(m.Parameters, []Parameter{{Name: "r2"}, {Name: "chi2"}, {Name: "points"}}) {
		isMeasure := i >= len(m.Parameters)
		isAbsent := !slices.ContainsFunc(results, func(r map[string]units.Quantity) bool { _, ok := r[p.Name]; return ok })
		if isMeasure && (isAbsent || m.parameter(p.Name) >= 0) {
			continue
		}
		c, err := resultsAsColumn(p, results)
		if err != nil {
			return f, fmt.Errorf("model: %s: %w", p.Name, err)
		}
		c.Hidden, c.Counts = isMeasure && !wantsAll, isMeasure && p.Name == "points"
		columns = append(columns, c)
	}
	return a.results(columns), nil
}

func resultsAsColumn(p Parameter, results []map[string]units.Quantity) (*frame.Column, error) {
	cells := amount.NewResults(len(results), number.Inputs{}, "")
	for row, result := range results {
		q, ok := result[p.Name]
		if !ok {
			continue
		}
		r, err := amount.FromQuantity(q.WithoutUnit()).Result()
		if err != nil {
			return nil, err
		}
		cells.Set(row, r)
	}
	cells.Settle()
	c := frame.NewColumn(p.Name, cells)
	if !p.Unit.IsZero() {
		c.Heading = c.Heading.WithUnit(p.Unit)
	}
	return c, nil
}
