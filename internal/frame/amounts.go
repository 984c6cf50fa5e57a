package frame

import (
	"fmt"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// AmountReader reads the cells of a column to compute with them.
type AmountReader struct {
	Column *Column
	Reader Reader
	Unit   *amount.Unit // of the cells that have none of their own
}

// Amounts returns the reader of a column's amounts. A unit that may be none, as in Params (M), is left off.
func (c *Column) Amounts() AmountReader {
	r := AmountReader{Column: c, Reader: c.Reader()}
	if r.Reader.Partial { // the start of 10-20 or of 0.51 (0.12) is not all that it says
		r.Reader = numberReader()
	}
	r.Unit = amount.NewUnit(c.SureUnit())
	if r.Reader.Kind == Time {
		r.Unit = amount.NewUnit(r.Reader.Unit)
	}
	return r
}

// At returns the amount in a row, which may be missing. Its uncertainty has the same
// sources each time, so all that is computed from the cell is correlated with it.
func (r *AmountReader) At(row int) (amount.Amount, error) {
	var cell Cell
	if n, ok := r.Column.Number(row); ok && r.Reader.Plain {
		cell = NumberCell("", n)
	} else {
		cell = r.cell(row)
	}
	if cell.Number.IsBare() {
		return r.amountOf(cell)
	}
	m := cell.Number.Marks()
	var sources units.Quantity
	hasSources := m.Error != nil && !m.Infinite && !m.Bracketed
	if hasSources {
		sources, hasSources = r.Column.Sources(row)
	}
	if hasSources { // which spares making a second quantity of the cell
		m.Error, m.Below, m.Concise = nil, nil, false
		cell.Number = number.New(cell.Number.Value, m)
	}
	v, err := r.amountOf(cell)
	if err != nil {
		return v, err
	}
	if m.Bound != "" {
		return v, fmt.Errorf("%s is a bound, not a value to compute with", r.Column.Text(row))
	}
	if hasSources {
		v = v.WithSources(sources)
	}
	return v, nil
}

func (r *AmountReader) amountOf(cell Cell) (amount.Amount, error) {
	fitsAnyUnit := cell.Number.Value.IsZero() || cell.Number.IsInfinite()
	switch {
	case cell.Kind == Quantity:
		return amount.FromTyped(cell.Quantity), nil
	case cell.Kind == Time && r.Reader.Dated:
		return amount.Date(cell.Number.Value), nil
	case cell.Kind == Time && r.Unit != nil: // a stopwatch's, in seconds
		return amount.FromNumber(number.Number{Value: cell.Number.Value.Trim()}, r.Unit)
	case cell.Kind == Number && r.Unit == nil && fitsAnyUnit: // among 5 mg and 1 g
		return amount.FromNumber(cell.Number, amount.NewUnit(r.Reader.Unit))
	case cell.Kind == Number, cell.Kind == Boolean:
		return amount.FromNumber(cell.Number, r.Unit)
	case cell.Kind == Missing, number.Missing(cell.Text):
		return amount.Amount{}, nil
	}
	return amount.Amount{}, fmt.Errorf("%.40q is not a number to compute with", cell.Text)
}

// cell returns a cell as its column understands it, or else with the meaning that it has by itself.
func (r *AmountReader) cell(row int) Cell {
	given := r.Column.Given(row)
	if cell, ok := r.Reader.Read(given); ok {
		return cell
	}
	if cell, ok := booleanReader().Read(given); ok {
		return cell
	}
	if given.Kind != Text || !StartsLikeNumber(given.Text) {
		return given
	}
	// Among plain numbers, the k of 1.2k is no unit unless the heading has one like it.
	q, err := r.Column.system.Parse(given.Text)
	if err != nil || q.Unit().IsZero() {
		return given
	}
	if r.Reader.Kind != Quantity && !r.Column.ConvertsTo(q.Unit()) {
		return given
	}
	return quantityCell(given.Text, q)
}

// Sources returns the number in a cell that has an uncertainty, without its unit. It is the
// same quantity each time, and that is how package units knows what is correlated.
func (c *Column) Sources(row int) (units.Quantity, bool) {
	if c.sources != nil {
		if q, ok := c.sources(row); ok {
			return q, true
		}
	}
	if q, ok := c.typedSources.Load(row); ok {
		return q.(units.Quantity), true
	}
	cell := c.Cell(row)
	if cell.Number.Marks().Error == nil {
		return units.Quantity{}, false
	}
	q := cell.Quantity.WithoutUnit()
	if q.Uncertainty() == 0 { // else it is a program's quantity or a template's result, and has its sources
		var err error
		if q, err = quantity.New(cell.Number, units.Unit{}); err != nil {
			return q, false
		}
	}
	if c.measurement != nil && !c.isResult(row) {
		q = c.measurement(row).Correlate(q)
	}
	first, _ := c.typedSources.LoadOrStore(row, q)
	return first.(units.Quantity), true
}
