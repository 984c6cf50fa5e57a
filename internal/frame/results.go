package frame

import (
	"sync"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// Results are the numbers that a step has made for a column, by row.
type Results interface {
	// Text is empty, and Number reports false, for a row that has none.
	Text(row int) string
	Number(row int) (number.Number, bool)
	// Sources reports false unless a number has its uncertainty from other cells.
	Sources(row int) (units.Quantity, bool)
}

// Numbers are [Results] in a list.
type Numbers struct {
	ByRow []*number.Number
	Of    func(row int) (units.Quantity, bool) // their Sources; may be nil
}

// Text returns a number as it is shown.
func (n Numbers) Text(row int) string {
	if n.ByRow[row] == nil {
		return ""
	}
	return n.ByRow[row].String()
}

// Number returns a number with all its digits.
func (n Numbers) Number(row int) (number.Number, bool) {
	if n.ByRow[row] == nil {
		return number.Number{}, false
	}
	return *n.ByRow[row], true
}

// Sources returns those of a number's uncertainty.
func (n Numbers) Sources(row int) (units.Quantity, bool) {
	if n.Of == nil {
		return units.Quantity{}, false
	}
	return n.Of(row)
}

// NewColumn returns a column of results. A row that has none is missing.
func NewColumn(name string, results Results) *Column {
	return TextColumn(name, nil).With(results)
}

// With returns c as a column of amounts, in which results take the place of cells.
func (c *Column) With(results Results) *Column {
	own := *c
	own.replace(results)
	numbers := numberReader()
	numbers.Fits = true
	own.Role, own.AsTyped = Amounts, false
	own.readers = func() []Reader { return []Reader{numbers} }
	return &own
}

func (c *Column) replace(results Results) {
	before := *c
	c.text = func(row int) string {
		if text := results.Text(row); text != "" {
			return text
		}
		return before.text(row)
	}
	c.results = func(row int) (number.Number, bool) {
		n, ok := results.Number(row)
		if !ok && before.results != nil {
			return before.results(row)
		}
		return n, ok
	}
	c.sources, c.typedSources = results.Sources, new(sync.Map)
}

// IsComputed reports a column in which a step has replaced cells.
func (c *Column) IsComputed() bool { return c.results != nil }

// IsAsRead reports a column that is still the text of a file, so that its cells can be handed on as they were typed.
func (c *Column) IsAsRead() bool {
	return c.place > 0 && c.known == nil && c.results == nil && !c.AsTyped
}

// WithTexts returns c with other texts in some rows.
func (c *Column) WithTexts(texts map[int]string) *Column {
	own, before := *c, c.text
	own.text = func(row int) string {
		if text, ok := texts[row]; ok {
			return text
		}
		return before(row)
	}
	return &own
}

// ReadLike returns c as a column that is read as another is, such as one of times.
func (c *Column) ReadLike(other *Column) *Column {
	own := *c
	own.Heading, own.Role, own.AsTyped, own.readers = other.Heading, other.Role, false, other.readers
	return &own
}
