package table

import (
	"cmp"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// grid is a table as it will read, whichever page and environment it gets. A
// row is a number by which the columns find their cells, and only what is out
// of the ordinary is stored.
type grid struct {
	columns []*column
	rows    []int // of the body, in order
	summary []int
	parts   Parts
	headed  bool // the columns have headings
	byHand  bool
	key     *int // the column that each part of a split table repeats, if one was named

	marks     map[int]mark
	kept      rowSet // the page must not break below them, which in short groups is nearly all
	lastRules []Rule
	spans     []rowSpan
	merged    []int // the columns in which equal neighbours are one cell

	machineDigits string // names a cell that has all the digits of a float

	captions Captions
	notes    []funcs.TeX
	where    func(row int) string // names a row in a message
	prefetch func(rows []int)
}

// shownRows returns the body and the summary, without copying a body that is alone.
func (g grid) shownRows() []int { return append(slices.Clip(g.rows), g.summary...) }

// mark is what a row has besides its cells.
type mark struct {
	rules   []Rule    // above it
	above   []string  // the author's own LaTeX there
	title   *string   // of the group that it starts
	across  *string   // the LaTeX that stands in place of its cells
	color   funcs.TeX // with its braces
	starts  bool      // a group, with or without a title
	divides bool      // a rule across the table stands above it
	closes  bool      // it sums up a group, below a rule over the figures
	leads   bool      // the row below is its sequel
	newPage bool      // of a longtable
	sequel  bool      // the cells of the row above go on in it
	summary bool      // it is added to the data, and stripes pass it by
	heading bool      // it stands in the head
	space   bool      // a gap above sets it apart
	merged  bool      // it continues the cell that the stripes follow
	covered []int     // the columns whose cells reach into it from above

	joined, keep bool // the page must not break above it, and below it; only the writer sets these
}

// rowSet takes a byte for each row, where a mark takes a hundred.
type rowSet []bool

func (s rowSet) has(row int) bool { return row < len(s) && s[row] }

func (s *rowSet) add(row int) {
	if lacking := row + 1 - len(*s); lacking > 0 {
		*s = append(*s, make(rowSet, lacking)...)
	}
	(*s)[row] = true
}

// rowSpan is a cell that spans rows.
type rowSpan struct {
	column int
	rows   []int
	top    int  // the row whose cell it shows; the first, unless it goes on after a break
	long   bool // its text stands in the first row, however short a break leaves it
}

// column gives its cells by row. Its functions are safe for concurrent use.
type column struct {
	name      string
	heading   string    // LaTeX
	spans     []*string // the LaTeX of the headings above its own, as in [frame.Column]
	underSpan bool      // the topmost of them is one that the option span has given
	role      frame.Role
	grouped   *bool

	number   func(row int) (number.Number, bool) // nil unless the role is numeric
	typed    func(row int) (number.Digits, bool) // the quick way to most of those; nil if an option changes their digits
	text     func(row int) string                // of a cell that is no number
	value    func(row int) any                   // for a template; nil if the cell is just what it reads
	escape   func(text string) string            // nil for that of plain text
	contents map[int]*Content                    // by row; replaced, but never changed
	extra    extraCells
}

// tex returns the LaTeX for the text of a cell.
func (c *column) tex(text string) string {
	if c.escape != nil {
		return c.escape(text)
	}
	return escapeText(text)
}

func (c *column) numberAt(row int) (number.Number, bool) {
	if c.number == nil {
		return number.Number{}, false
	}
	return c.number(row)
}

func (c *column) typedAt(row int) (number.Digits, bool) {
	if c.typed == nil || row >= c.extra.first {
		return number.Digits{}, false
	}
	return c.typed(row)
}

// reads returns what a reader sees in a cell, to compare it with others.
func (c *column) reads(row int) string {
	if n, ok := c.numberAt(row); ok {
		return n.String()
	}
	return c.text(row)
}

// noContent is that of a cell which is just its value.
var noContent = &Content{}

// ownStyle spares a plain cell the comparing of its style.
func (c *Content) ownStyle() *Style {
	if c == noContent {
		return nil
	}
	return &c.Style
}

func (c *column) content(row int) *Content {
	if c.contents == nil {
		return noContent
	}
	return cmp.Or(c.contents[row], noContent)
}

// edit changes the content of a cell, which it makes if there is none.
func (c *column) edit(row int, change func(*Content)) {
	content := *c.content(row)
	if !has(c.contents, row) {
		content.Row = row
	}
	change(&content)
	c.set(row, content)
}

func (c *column) set(row int, content Content) {
	if c.contents == nil {
		c.contents = map[int]*Content{}
	}
	c.contents[row] = &content
}

// fix prints LaTeX in place of the value of a cell.
func (c *column) fix(row int, tex string) {
	c.edit(row, func(content *Content) { content.TeX, content.Fixed = tex, true })
}

// editMark changes the mark of a row in a map that the caller owns.
func editMark(marks map[int]mark, row int, change func(*mark)) {
	m := marks[row]
	change(&m)
	marks[row] = m
}
