package write

import (
	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/table/fit"
	"github.com/texsnip/snip/internal/table/grid"
)

// A dialect is all in which the environments differ.
type dialect interface {
	// ownSpec vets the author's column specification, and adapts it.
	ownSpec(spec, env string) (string, error)
	// columnType returns the type of a column that wraps or stretches, or "" for any other.
	columnType(t *fit.Slot) string
	// ragged returns the text of a cell that wraps, and rowEnd what ends a row after it.
	ragged(tex string, width float64) string
	rowEnd() string
	// spacing sets the gap beside columns and the height of rows, if they are given.
	spacing(gap string, rowHeight float64) string
	preamble(style, spec string) []string

	// across sets LaTeX over slots, wrapped at a width if that is not zero.
	across(slots []fit.Slot, align, tex string, width float64) string
	// inS guards LaTeX in an S column from being read as a number, or returns "".
	inS(tex string) string
	// cell sets LaTeX with the colour, alignment and spans of its content.
	cell(w *writer, i int, tex string, isNumber bool, c grid.Content) string

	rowColor(color funcs.TeX) string
	// gap parts two rows where booktabs is not at hand.
	gap() string
	rule(r grid.Rule, whole, booktabs bool) string
}
