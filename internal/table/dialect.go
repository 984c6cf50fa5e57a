package table

import (
	"math"
	"strconv"

	"github.com/texsnip/snip/funcs"
)

// A dialect is all in which the environments differ.
type dialect interface {
	// ownSpec vets the author's column specification, and adapts it.
	ownSpec(spec, env string) (string, error)
	// columnType returns the type of a column that wraps or stretches, or "" for any other.
	columnType(t *slot) string
	// ragged returns the text of a cell that wraps, and rowEnd what ends a row after it.
	ragged(tex string) string
	rowEnd() string
	// spacing sets the gap beside columns and the height of rows, if they are given.
	spacing(gap string, rowHeight float64) string
	preamble(style, spec string) []string

	// across sets LaTeX over slots, wrapped at a width if that is not zero.
	across(slots []slot, align, tex string, width float64) string
	// inS guards LaTeX in an S column from being read as a number, or returns "".
	inS(tex string) string
	// cell sets LaTeX with the colour, alignment and spans of its content.
	cell(w *writer, i int, tex string, isNumber bool, c Content) string

	rowColor(color funcs.TeX) string
	// gap parts two rows where booktabs is not at hand.
	gap() string
	rule(r Rule, whole, booktabs bool) string
}

func em(width float64) string {
	return strconv.FormatFloat(math.Floor(width*10+0.5)/10, 'f', -1, 64) + "em"
}
