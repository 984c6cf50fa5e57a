package write

import (
	"iter"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/table/grid"
)

// Output is a table, ready for the templates.
type Output struct {
	Blocks   []Block
	Long     bool // each block is one tabular that breaks across pages
	Beside   bool // the tabulars of a block stand side by side
	Indent   bool // there is room for the indent of a paragraph
	Captions grid.Captions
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
	Tags                  funcs.TeX // what has to stand before it in a tagged PDF, within a group
	FirstHead, Head       []funcs.TeX
	Rows                  iter.Seq[funcs.TeX]
	Foot, LastFoot, Notes []funcs.TeX
	Headings, Body        iter.Seq[Row] // FirstHead and Rows again, in their parts
}
