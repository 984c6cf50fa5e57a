package frame

import (
	"encoding/json"
	"fmt"
	"slices"
	"sync"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

// Column gives the cells of one column by row. Its methods are safe for
// concurrent use.
type Column struct {
	Name    string // by which options know it
	Heading Heading
	Spans   []*string // the headings above its own, the nearest first; neighbours share a pointer
	Role    Role
	Hidden  bool // it shows only if an option names it

	// What shaping has made of it.
	Key        bool     // it names the rows
	Counts     bool     // it holds counts, which stay whole
	Pivot      *Pivot   // nil unless a pivot has made it
	Aliases    []string // further names, which it may share with other columns
	IsQuantile bool     // it holds medians or quartiles
	Spread     bool     // it holds differences, such as a standard deviation

	// Order has the places of the values that come first, by their [Column.Meaning].
	Order map[string]int
	// Total is set if the column holds ratios, which have no sum. It returns a column with the
	// ratio of the totals for each list of rows, or nil if there is no such thing.
	Total func(lists [][]int) (*Column, error)

	// Where its cells come from.
	place     int               // among the source's columns, from 1; 0 if they were computed
	pastEmpty bool              // see SourceColumn
	sourceRow func(row int) int // nil if the rows are the source's

	point    byte // the decimal mark of its text; 0 if that is open
	text     func(row int) string
	known    func(row int) Known                 // nil if there is only text
	results  func(row int) (number.Number, bool) // nil unless a step has replaced cells
	Unlisted bool                                // it is the reader's addition, and so has no position
	AsTyped  bool                                // the user has said that it is text

	sources      func(row int) (units.Quantity, bool) // of the uncertainties that it has from other columns; may be nil
	typedSources *sync.Map                            // those of its own cells, by row, once they have been asked for
	measurement  func(row int) *Measurement           // which shares them with other readers of its source; may be nil

	system       units.System           // in which its cells are read
	goQuantities bool                   // some cell is a program's quantity
	readers      func() []Reader        // the ways to read it that fit best
	unitLabels   func() map[string]bool // what a workbook's formats put after its numbers as their unit
}

func newColumn(s SourceColumn, rows []int) *Column {
	c := &Column{Name: s.Name, Hidden: s.Hidden, Unlisted: s.Hidden, point: s.Point, text: s.Text, known: s.Known, typedSources: new(sync.Map)}
	c.measurement, c.pastEmpty = s.Measurement, s.PastEmpty
	c.unitLabels = sync.OnceValue(func() map[string]bool { return c.findUnitLabels(rows) })
	return c
}

func (c *Column) isResult(row int) bool {
	if c.results == nil {
		return false
	}
	_, ok := c.results(row)
	return ok
}

func (c *Column) knownAt(row int) Known {
	if c.known == nil {
		return Known{}
	}
	return c.known(row)
}

// Text returns a cell as it was typed or is displayed.
func (c *Column) Text(row int) string { return c.text(row) }

// Point returns the decimal mark of the column's text, or 0 if that is open.
func (c *Column) Point() byte { return c.point }

// Number returns a cell that is a number, at its full precision.
func (c *Column) Number(row int) (number.Number, bool) {
	if c.known == nil && c.results == nil {
		return number.Parse(c.text(row), c.point)
	}
	cell := c.Given(row)
	return cell.Number, cell.Kind == Number
}

// Shown returns a cell that is printed as a number, with the digits that it is
// printed with. A workbook may display a number as something else, such as 2 1/2.
func (c *Column) Shown(row int) (number.Number, bool) {
	if c.known == nil && c.results == nil {
		return number.Parse(c.text(row), c.point)
	}
	if _, inWorkbook := c.knownAt(row).Value.(json.Number); inWorkbook && !c.isResult(row) {
		if _, ok := number.Parse(c.text(row), '.'); !ok {
			return number.Number{}, false
		}
	}
	n, ok := c.Number(row)
	return n.Shown(), ok
}

// Digits is [Column.Shown] for a cell that is shown just as it was typed.
func (c *Column) Digits(row int) (number.Digits, bool) {
	if c.known != nil || c.results != nil {
		return number.Digits{}, false
	}
	return number.ParseDigits(c.text(row), c.point)
}

// Given returns a cell with the meaning that it has by itself, whatever else
// the column holds.
func (c *Column) Given(row int) Cell {
	if c.results != nil {
		if n, ok := c.results(row); ok {
			return NumberCell("", n)
		}
	}
	text, point := c.text(row), c.point
	switch known := c.knownAt(row); known.Type {
	case Null:
		return Cell{}
	case Markup:
		return Cell{Kind: Fragment, Text: text}
	case Numeral:
		point = '.'
	case Stored:
		if cell, ok := storedCell(text, known.Value); ok {
			return cell
		}
		if stored, ok := c.storedNumber(row); ok {
			return c.workbookCell(text, stored)
		}
	}
	if n, ok := number.Parse(text, point); ok {
		return NumberCell(text, n)
	}
	return TextCell(text)
}

// Cell returns a cell with the meaning that it has in its column: among dates,
// 1/2/2024 is one too. One that does not fit the column is Text.
func (c *Column) Cell(row int) Cell { return c.Reader().Cell(c, row) }

// Kind returns what most of the cells mean.
func (c *Column) Kind() Kind {
	if r := c.Reader(); r.Fits {
		return r.Kind
	}
	return Text
}

// IsMissing reports a cell that is empty, or that says NA or the like where
// values are expected. Among words, NA may be Namibia.
func (c *Column) IsMissing(row int) bool {
	text := c.Text(row)
	return text == "" || number.Missing(text) && (c.Role != Words || !c.AsTyped && c.Kind() != Text)
}

// Label returns the text of a cell that names a group of rows.
func (c *Column) Label(row int) string {
	if c.IsMissing(row) {
		return MissingLabel
	}
	return c.Text(row)
}

// MissingLabel names the group of the rows that have no value.
const MissingLabel = "Missing"

// GoQuantity returns a cell that a program gave as a quantity with a unit, if
// that has not gone to the heading.
func (c *Column) GoQuantity(row int) (units.Quantity, bool) {
	if c.known == nil || c.isResult(row) {
		return units.Quantity{}, false
	}
	var q units.Quantity
	switch v := c.known(row).Value.(type) {
	case units.Quantity:
		q = v
	case *units.Quantity:
		q = *v
	}
	return q, !q.Unit().IsZero() && !quantity.HasSeveral(q)
}

// HoldsAmounts reports a column that an option for all numbers is meant for.
// One whose decimal mark is open is among them, so that the option can say so.
func (c *Column) HoldsAmounts(rows []int) bool {
	if c.Key {
		return false
	}
	return c.Role == Amounts || c.HasOpenPoint(rows) || c.HoldsTypedQuantities(rows)
}

// HoldsNumberStrings reports a column of Go strings that are numbers once an option names it.
func (c *Column) HoldsNumberStrings(rows []int) bool {
	isString := func(row int) bool { return c.knownAt(row).Type == String }
	return slices.ContainsFunc(Sample(rows), isString) && c.Reader().Plain && c.Kind() == Number
}

// HoldsGoQuantities reports whether [Column.GoQuantity] may find any.
func (c *Column) HoldsGoQuantities() bool { return c.goQuantities }

// HoldsTypedQuantities reports a column of quantities or durations that are
// such by their type, and not by a guess.
func (c *Column) HoldsTypedQuantities(rows []int) bool {
	isQuantity := func(row int) bool { return c.Given(row).Kind == Quantity }
	return c.known != nil && slices.ContainsFunc(Sample(rows), isQuantity) && c.Kind() == Quantity
}

// moveUnitToHeading makes numbers of a program's quantities, if they share a unit.
func (c *Column) moveUnitToHeading(rows []int, size int, headed bool) {
	if c.known == nil || c.Unlisted {
		return
	}
	c.goQuantities = slices.ContainsFunc(rows, func(row int) bool {
		_, ok := c.GoQuantity(row)
		return ok
	})
	if !c.goQuantities || !headed {
		return
	}
	var unit units.Unit
	var results []*number.Number
	before := *c
	for _, row := range rows {
		q, ok := c.GoQuantity(row)
		switch {
		case !ok:
			continue
		case results == nil:
			unit, results = q.Unit(), make([]*number.Number, size)
		case q.Unit().String() != unit.String():
			return
		}
		results[row] = new(c.Given(row).Number)
	}
	if results == nil {
		return
	}
	c.stateUnit(unit)
	c.replace(Numbers{ByRow: results, Of: func(row int) (units.Quantity, bool) {
		q, ok := before.GoQuantity(row)
		return q.WithoutUnit(), ok
	}})
}

// Unit returns the unit that the numbers of the column are in, if it has one.
func (c *Column) Unit() units.Unit {
	if c.Role != Amounts && !c.Heading.stated {
		return units.Unit{}
	}
	return c.Heading.Unit
}

// HasSureUnit reports a heading with a title and, beside it, what can only be a unit.
func (c *Column) HasSureUnit() bool {
	return !c.Unit().IsZero() && c.Heading.HasTitle() && !c.Heading.IsUnclear()
}

// MayHoldShares reports a column that a notation such as percent is meant for,
// if it is given for all. Seconds are no shares, nor is money.
func (c *Column) MayHoldShares(rows []int) bool {
	if c.HasSureUnit() {
		return c.Unit().String() == "%"
	}
	isMoney := func(row int) bool {
		n, _ := c.Number(row)
		return n.Currency() != ""
	}
	return c.Kind() != Quantity && !slices.ContainsFunc(Sample(rows), isMoney)
}

// HasFractions reports a column in which some numbers have places.
func (c *Column) HasFractions(rows []int) bool {
	return slices.ContainsFunc(Sample(rows), func(row int) bool {
		n, ok := c.Number(row)
		return ok && n.Value.Exp() < 0
	})
}

// HasOpenPoint reports a column that would be numbers if its decimal mark were known.
func (c *Column) HasOpenPoint(rows []int) bool {
	return c.point == 0 && slices.ContainsFunc(Sample(rows), c.isOpen)
}

func (c *Column) isOpen(row int) bool {
	_, withPoint := number.Parse(c.Text(row), '.')
	return withPoint && c.Given(row).Kind == Text
}

// CheckPoint refuses to compute with a column whose decimal mark is open.
func (f Frame) CheckPoint(col int) error {
	c := f.Columns[col]
	if c.point != 0 {
		return nil
	}
	i := slices.IndexFunc(f.Rows, c.isOpen)
	if i < 0 {
		return nil
	}
	row := f.Rows[i]
	return f.CellError(col, row, fmt.Errorf("%q may have a decimal mark or a thousands separator; say which is the mark with --decimal", c.Text(row)))
}

// AsText returns f with a column that is printed as it was typed.
func (f Frame) AsText(col int) Frame {
	return f.Change(col, func(c *Column) { c.Role, c.AsTyped = Words, true })
}

// AsAmounts returns f with a column that an option for numbers has named. Its
// numbers are amounts now, even if they looked like years or were Go strings.
func (f Frame) AsAmounts(col int) (Frame, error) {
	if err := f.CheckPoint(col); err != nil {
		return f, err
	}
	c := f.Columns[col]
	isNumber := func(row int) bool { return c.Given(row).Kind == Number }
	isFilled := func(row int) bool { return !number.Missing(c.Text(row)) }
	isFigure := func(row int) bool { return IsFigure(c.Text(row)) }
	switch {
	case c.Role == Amounts, c.Reader().Fits && !c.Reader().Plain:
		return f, nil
	case slices.ContainsFunc(f.Rows, isNumber), !slices.ContainsFunc(f.Rows, isFilled):
		return f.Change(col, func(c *Column) { c.Role = Amounts }), nil
	case slices.ContainsFunc(f.Rows, isFigure):
		return f, nil
	}
	return f, fmt.Errorf("column %q holds no numbers to compute with", c.Name)
}

// ConvertsTo reports whether the heading of a column, or the type of its cells,
// gives it a unit like the given one.
func (c *Column) ConvertsTo(unit units.Unit) bool {
	from := c.Unit()
	if from.IsZero() && c.Kind() == Quantity {
		from = c.Reader().Unit
	}
	return !from.IsZero() && from.Compatible(unit)
}

// Meaning returns a text that equal cells share. It is empty for missing ones.
func (c *Column) Meaning(row int) string {
	if c.IsMissing(row) {
		return ""
	}
	n, ok := c.Number(row)
	switch {
	case !ok || !c.Role.IsNumeric() || !n.IsPlain():
		return Normal(c.Text(row))
	case n.Value.IsZero():
		return "0"
	}
	return n.Value.Trim().Fixed()
}
