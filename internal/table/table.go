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

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/table/fit"
	"github.com/texsnip/snip/internal/table/format"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/table/write"
)

// Build runs the stages.
func Build(in grid.Input, o grid.Options, s grid.Setting) (write.Output, error) {
	s.Warn = frame.OnceEach(s.Warn)
	data, err := frame.New(in.Source, frame.Options{Rows: in.Rows, Units: s.Units, PlainHeadings: o.PlainHeadings, Spare: o.Spare, Warn: s.Warn, Explain: s.Explain})
	if err != nil {
		return write.Output{}, err
	}
	shaped, err := format.Shape(data, o, s)
	if err != nil {
		return write.Output{}, err
	}
	if err := limit.Check("columns", len(shaped.Shown), limit.Columns); err != nil {
		return write.Output{}, fmt.Errorf("%w; pick some with --columns", err)
	}
	cells, err := format.Grid(shaped, in, o, s)
	if err != nil {
		return write.Output{}, err
	}
	layout, err := fit.ToPage(cells, o.Look, s)
	if err != nil {
		return write.Output{}, err
	}
	return write.Table(layout)
}
