// Package grid is what the stages of a table hand to each other. A table's [Input], [Options] and
// [Setting] are in options.go. Package format makes a [Grid] of them, which is the table as it will read.
package grid

import (
	"cmp"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// Grid is a table as it will read, whichever page and environment it gets. A
// row is a number by which the columns find their cells, and only what is out
// of the ordinary is stored.
type Grid struct {
	Columns []*Column
	Rows    []int // of the body, in order
	Summary []int
	Parts   Parts
	Headed  bool // the columns have headings
	ByHand  bool
	Keys    []int // the columns that name the rows, if the author has said which

	Marks     map[int]Mark
	Kept      rowSet // the page must not break below them, which in short groups is nearly all
	LastRules []Rule
	Spans     []RowSpan
	Merged    []int // the columns in which equal neighbours are one cell

	MachineDigits string // names a cell that has all the digits of a float

	Captions Captions
	Notes    []funcs.TeX
	Where    func(row int) string // names a row in a message
	Prefetch func(rows []int)
}

// ShownRows returns the body and the summary, without copying a body that is alone.
func (g Grid) ShownRows() []int { return append(slices.Clip(g.Rows), g.Summary...) }

// Mark is what a row has besides its cells.
type Mark struct {
	Rules   []Rule    // above it
	Above   []string  // the author's own LaTeX there
	Title   *string   // of the group that it starts
	Across  *string   // the LaTeX that stands in place of its cells
	Color   funcs.TeX // with its braces
	Starts  bool      // a group, with or without a title
	Divides bool      // a rule across the table stands above it
	Closes  bool      // it sums up a group, below a rule over the figures
	Leads   bool      // the row below is its sequel
	NewPage bool      // of a longtable
	Sequel  bool      // the cells of the row above go on in it
	Summary bool      // it is added to the data, and stripes pass it by
	Heading bool      // it stands in the head
	Space   bool      // a gap above sets it apart
	Merged  bool      // it continues the cell that the stripes follow
	Covered []int     // the columns whose cells reach into it from above

	Joined, Keep bool // the page must not break above it, and below it; only the writer sets these
}

// rowSet takes a byte for each row, where a mark takes a hundred.
type rowSet []bool

func (s rowSet) Has(row int) bool { return row < len(s) && s[row] }

func (s *rowSet) Add(row int) {
	if lacking := row + 1 - len(*s); lacking > 0 {
		*s = append(*s, make(rowSet, lacking)...)
	}
	(*s)[row] = true
}

// RowSpan is a cell that spans rows.
type RowSpan struct {
	Column int
	Rows   []int
	Top    int  // the row whose cell it shows; the first, unless it goes on after a break
	Long   bool // its text stands in the first row, however short a break leaves it
}

// Column gives its cells by row. Its functions are safe for concurrent use.
type Column struct {
	Name      string
	Heading   string    // LaTeX
	Spans     []*string // the LaTeX of the headings above its own, as in [frame.Column]
	UnderSpan bool      // the topmost of them is one that the option span has given
	Role      frame.Role
	Grouped   *bool

	Number   func(row int) (number.Number, bool) // nil unless the role is numeric
	Typed    func(row int) (number.Digits, bool) // the quick way to most of those; nil if an option changes their digits
	Text     func(row int) string                // of a cell that is no number
	Value    func(row int) any                   // for a template; nil if the cell is just what it reads
	Escape   func(text string) string            // nil for that of plain text
	Contents map[int]*Content                    // by row; replaced, but never changed
	Extra    ExtraCells
}

// TeX returns the LaTeX for the text of a cell.
func (c *Column) TeX(text string) string {
	if c.Escape != nil {
		return c.Escape(text)
	}
	return escapeText(text)
}

// NumberAt returns the cell of a row, if it is a number.
func (c *Column) NumberAt(row int) (number.Number, bool) {
	if c.Number == nil {
		return number.Number{}, false
	}
	return c.Number(row)
}

// TypedAt returns the digits of a cell that is printed just as it was typed.
func (c *Column) TypedAt(row int) (number.Digits, bool) {
	if c.Typed == nil || row >= c.Extra.First {
		return number.Digits{}, false
	}
	return c.Typed(row)
}

// Reads returns what a reader sees in a cell, to compare it with others.
func (c *Column) Reads(row int) string {
	if n, ok := c.NumberAt(row); ok {
		return n.String()
	}
	return c.Text(row)
}

// NoContent is that of a cell which is just its value.
var NoContent = &Content{}

// OwnStyle spares a plain cell the comparing of its style.
func (c *Content) OwnStyle() *Style {
	if c == NoContent {
		return nil
	}
	return &c.Style
}

// Content returns what a cell has besides its value, which must not be changed.
func (c *Column) Content(row int) *Content {
	if c.Contents == nil {
		return NoContent
	}
	return cmp.Or(c.Contents[row], NoContent)
}

// Edit changes the content of a cell, which it makes if there is none.
func (c *Column) Edit(row int, change func(*Content)) {
	content := *c.Content(row)
	if c.Contents[row] == nil {
		content.Row = row
	}
	change(&content)
	c.Set(row, content)
}

// Set replaces that.
func (c *Column) Set(row int, content Content) {
	if c.Contents == nil {
		c.Contents = map[int]*Content{}
	}
	c.Contents[row] = &content
}

// Fix prints LaTeX in place of the value of a cell.
func (c *Column) Fix(row int, tex string) {
	c.Edit(row, func(content *Content) { content.TeX, content.Fixed = tex, true })
}

// EditMark changes the mark of a row in a map that the caller owns.
func EditMark(marks map[int]Mark, row int, change func(*Mark)) {
	m := marks[row]
	change(&m)
	marks[row] = m
}

// ValueAt returns a cell as a template computes with it.
func (c *Column) ValueAt(row int) any {
	if c.Value == nil {
		return c.Reads(row)
	}
	return c.Value(row)
}

// CellTeX returns a cell as text, apart from its column.
func CellTeX(c *Column, row int) string {
	if content := c.Content(row); content.Fixed {
		return content.Style.JoinedTo(content.TeX)
	}
	return c.Content(row).Style.JoinedTo(c.TeX(c.Reads(row)))
}

// ExtraCells are the cells of one column in the extra rows. Where a number is
// nil, the cell is its text.
type ExtraCells struct {
	First   int
	Texts   []string
	Numbers []*number.Number
}

// LongestMultirow is the most rows that are kept on one page for a cell's sake.
const LongestMultirow = 12
