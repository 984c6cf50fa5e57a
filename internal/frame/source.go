package frame

import (
	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/units"
)

// Source is a table as a reader found it.
type Source struct {
	Columns []SourceColumn
	Header  [][]string // the rows of headings, top first
	Notes   []string
	Size    int                  // how many rows there are
	Where   func(row int) string // names a row in a message
	Dates   calendar.Order       // if the user has said which

	// Indent, if set, tells how many steps the name of a row stands in from the others.
	Indent func(row int) int

	// Prefetch, if set, brings rows into the processor's cache.
	Prefetch func(rows []int)

	// Tree, if set, returns the object of a file that a row was flattened from, or nil.
	Tree func(row int) (any, error)

	// Shaped is the frame that the table was made of, if it was. It knows more than the columns do.
	Shaped *Frame
}

// SourceColumn is a column of a [Source].
type SourceColumn struct {
	Name  string
	Point byte                 // the decimal mark of its text; 0 if that is open
	Text  func(row int) string // the cell as it was typed, or is displayed
	Known func(row int) Known  // nil if the source has nothing but text

	// Measurement, if set, tells which one a cell with an uncertainty is.
	Measurement func(row int) *Measurement

	// Unit, if set, is that of a column with no rows to tell it.
	Unit ImpliedUnit

	PastEmpty bool // the file has an empty column before it, which is left out
	Hidden    bool // it shows only if an option names it
}

// Known is what a source knows of a cell besides its text.
type Known struct {
	Type  Type
	Value any         // if Type is Stored
	Unit  ImpliedUnit // or nil
}

// Type is how much is known of a cell.
type Type uint8

// The types.
const (
	Untyped Type = iota // text from a file, whose meaning has to be guessed
	Null
	String  // a Go string, which is text unless an option names its column
	Markup  // LaTeX of the author's
	Numeral // the text is a number as programs write them, or NaN or ±Inf

	// Stored has a Value: a bool, a number.Number, a workbook's json.Number, a time.Time, a time.Duration,
	// a units.Quantity, or whatever else a Go program has put in a cell.
	Stored
)

// Typeset is a stored quantity that the author has given a look of its own, so
// that its unit stays in its cell.
type Typeset struct{ Quantity units.Quantity }

// Handle lets a public type hand over its Source without exporting a method:
// it embeds a Handle, under a name of its own.
type Handle struct{ open func() Source }

// NewHandle returns the handle for a source.
func NewHandle(open func() Source) Handle { return Handle{open} }

func (h Handle) source() Source {
	if h.open == nil {
		return Source{}
	}
	return h.open()
}

// A Holder is a value that embeds a [Handle].
type Holder interface{ source() Source }

// SourceOf returns the source that a value holds.
func SourceOf(holder Holder) Source { return holder.source() }
