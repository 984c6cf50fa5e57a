// Package table turns a table's data into the lines of LaTeX that the embedded
// templates print. It does so in stages, each a function from one value to the next:
//
//	Input ─ read ─▶ frame ─ shape ─▶ shaped ─ format ─▶ grid ─ fit ─▶ layout ─ write ─▶ Output
//
// Shaping works on what cells mean, at full precision. Formatting rounds, once,
// and from there on only their look matters. No stage copies the cells: a column
// is a function of the row, so a table of a million rows is held just once.
package table

import (
	"fmt"
	"iter"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/tex/numfmt"
	"github.com/texsnip/snip/internal/tex/page"
	"github.com/texsnip/snip/units"
)

// Build runs the stages.
func Build(in Input, o Options, s Setting) (Output, error) {
	s.Warn = frame.OnceEach(s.Warn)
	data, err := frame.New(in.Source, frame.Options{Rows: in.Rows, Units: s.Units, PlainHeadings: o.PlainHeadings, Spare: o.Spare, Warn: s.Warn, Explain: s.Explain})
	if err != nil {
		return Output{}, err
	}
	shaped, err := shape(data, o, s)
	if err != nil {
		return Output{}, err
	}
	if err := limit.Check("columns", len(shaped.shown), limit.Columns); err != nil {
		return Output{}, fmt.Errorf("%w; pick some with --columns", err)
	}
	grid, err := format(shaped, in, o, s)
	if err != nil {
		return Output{}, err
	}
	layout, err := fitToPage(grid, o.Look, s)
	if err != nil {
		return Output{}, err
	}
	return write(layout)
}

// Input is what a table says.
type Input struct {
	Source   frame.Source
	Rows     []int     // those of the body, if not all
	Contents []Content // the cells that are more than their text
	ByHand   *ByHand   // nil for a table of data
	Captions Captions
	Notes    []funcs.TeX
}

// Captions are the texts around a table.
type Captions struct {
	Caption, Short, Continued funcs.TeX
}

// Content is what a cell has besides its value.
type Content struct {
	Row, Column int
	TeX         string
	Fixed       bool // TeX is printed in place of the value
	IsQuantity  bool // but only until an option changes the value
	Style       Style

	Across, Down int    // how many columns and rows it spans, if more than one
	Align        string // l, c or r
	Color, Width funcs.TeX

	indent int // steps
}

// Style is the LaTeX around a value, such as \textbf{ and }.
type Style struct {
	Before, After string
	Wide          bool // it makes digits wider, as bold does

	// What an option has joined to the value: text before it, signs such as stars, and text after.
	lead, signs, tail string
}

// around returns the LaTeX of a value in its style.
func (s Style) around(tex string) string {
	if tex == "" {
		return ""
	}
	return s.Before + s.joinedTo(tex) + s.After
}

func (s Style) joinedTo(tex string) string { return s.lead + tex + s.signs + s.tail }

// Bold is the style of headings and of the best.
var Bold = Style{Before: `\textbf{`, After: "}", Wide: true}

// ByHand is the structure of a table that was built from rows.
type ByHand struct {
	Parts      Parts
	RulesAbove map[int][]Rule // by row
	LastRules  []Rule         // below the last row
	Colors     map[int]funcs.TeX
}

// Parts are the rows that are not in the body.
type Parts struct {
	Head, FirstHead, Foot, LastFoot []int
}

func (p Parts) all() [][]int { return [][]int{p.Head, p.FirstHead, p.Foot, p.LastFoot} }

// Rule is a horizontal line.
type Rule struct {
	From, To int       // columns, from 1
	Color    funcs.TeX // with its braces
}

// Options are those of snippets.Table, which describes them, by the stage that
// they belong to. Words among them have been checked.
type Options struct {
	PlainHeadings bool
	Spare         []string // see frame.Options
	Query         query.Options
	Shape         Shape
	Numbers       Numbers
	Show          Show
	Format        Format
	Look          Look
}

// Shape is what only a table does to its rows and columns.
type Shape struct {
	Raw   []string
	Group string
}

// Numbers computes with columns, and says how they are to be printed.
type Numbers struct {
	Places, Figures         map[string]int
	GroupDigits             map[string]bool
	Notation, Missing, Best map[string]string
	Summary, Subtotal       []string
	BestIn                  string
	Second                  bool
}

// Show joins, marks and names the cells.
type Show struct {
	Cell, Mark, Foot, StarLevels []string
	Stars                        map[string]string
	GroupStyle, Describe         string
}

// Format arranges the cells.
type Format struct {
	Span, Merge, Rule []string
	Key               string
	Transpose, Math   bool
}

// Look fits the table to the page.
type Look struct {
	Env, Style, Align, Fit, FontSize string
	Spec                             string
	Position, Valign                 string
	Floats, Wide, RowsOnly           bool
	BoldHeadings                     bool
	Shaped                           bool      // options have made its rows or joined its cells
	Stripe                           funcs.TeX // a colour
	RowHeight                        float64
	Fold                             int // into so many parts, side by side
	Width, TextWidth, ColumnSpacing  check.Length
}

// Setting is what a table needs to know of the document that it stands in.
type Setting struct {
	Page         page.Page
	InBox        bool                   // no page can break here
	InMath       bool                   // it stands in a formula
	AddsPackages bool                   // the document has siunitx, or snip writes its preamble
	ActiveSigns  bool                   // babel has made commands of < and >
	Siunitx      bool                   // its S columns can be used
	Avoids       func(name string) bool // reports a package that must not be loaded; may be nil
	Numbers      numfmt.Format
	Units        units.System
	Warn         func(message string)

	Place     string               // the template or block, for a warning about the whole table
	Explain   func(message string) // may be nil
	Color     func(name string) (funcs.TeX, error)
	Unit      func(units.Unit) (funcs.TeX, error)
	Quantity  func(units.Quantity) (funcs.TeX, error)
	BoldSetup func(tex string) funcs.TeX  // what it takes for the maths in tex to be bold too
	Points    func(length string) float64 // 0 for one that is not understood
}

// Output is a table, ready for the templates.
type Output struct {
	Blocks   []Block
	Long     bool // each block is one tabular that breaks across pages
	Beside   bool // the tabulars of a block stand side by side
	Indent   bool // there is room for the indent of a paragraph
	Captions Captions
	Setup    funcs.TeX // the font size and spacing
	Preamble []string  // lines that the text alone does not show the need for
	Colored  bool      // it needs xcolor, which the text does not show either
	Foreign  string    // where it first has text that needs lualatex
}

// Block is the tabulars that share a float, or a paragraph.
type Block []Tabular

// Tabular is one environment.
type Tabular struct {
	Env, Style            string
	Width, Spec           funcs.TeX
	Columns               int
	FirstHead, Head       []funcs.TeX
	Rows                  iter.Seq[funcs.TeX]
	Foot, LastFoot, Notes []funcs.TeX
	Headings, Body        iter.Seq[Row] // FirstHead and Rows again, in their parts
}
