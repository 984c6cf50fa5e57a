package grid

import (
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/tex/numbers"
	"github.com/texsnip/snip/internal/tex/page"
	"github.com/texsnip/snip/internal/words"
	"github.com/texsnip/snip/units"
)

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

	Indent int // steps
	Rows   int // that it stands for, also where it is not set across them
}

// Style is the LaTeX around a value, such as \textbf{ and }.
type Style struct {
	Before, After string
	Wide          bool // it makes digits wider, as bold does

	// What an option has joined to the value: text before it, signs such as stars, and text after.
	Lead, Signs, Tail string
}

// Around returns the LaTeX of a value in its style.
func (s Style) Around(tex string) string {
	if tex == "" {
		return ""
	}
	return s.Before + s.JoinedTo(tex) + s.After
}

// JoinedTo returns a value with the text and signs that options have joined to it.
func (s Style) JoinedTo(tex string) string { return s.Lead + tex + s.Signs + s.Tail }

// Bold is the style of headings and of the best.
var Bold = Style{Before: `\textbf{`, After: "}", Wide: true}

// Underline is that of the runner-up.
var Underline = Style{Before: `\underline{`, After: "}"}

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

// All returns the rows of each.
func (p Parts) All() [][]int { return [][]int{p.Head, p.FirstHead, p.Foot, p.LastFoot} }

// Rule is a horizontal line.
type Rule struct {
	From, To int       // columns, from 1
	Color    funcs.TeX // with its braces
}

// Options are those of snippets.Table, which describes them, by the stage that
// they belong to. Words among them have been checked.
type Options struct {
	PlainHeadings bool
	Spare         []string       // see frame.Options
	Language      words.Language // of the words that snip adds
	Comma         string         // what parts the ends of an interval; empty for a comma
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
	Tagged       bool                   // the PDF has a structure for screen readers
	Siunitx      bool                   // its S columns can be used
	Avoids       func(name string) bool // reports a package that must not be loaded; may be nil
	Numbers      numbers.Format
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

// Within returns s inside another style, unless it has that already.
func (s Style) Within(outer Style) Style {
	if !strings.Contains(s.Before, outer.Before) {
		s.Before, s.After, s.Wide = outer.Before+s.Before, s.After+outer.After, s.Wide || outer.Wide
	}
	return s
}
