// Package cells hands the cells of a table to a template.
package cells

import (
	"encoding/json"
	"strconv"
	"time"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/snippets/dataset"
)

// Reader reads the cells of one table.
type Reader struct {
	table  *dataset.Table
	source frame.Source
}

// Of returns the reader for a table.
func Of(t *dataset.Table) Reader { return Reader{t, frame.SourceOf(t)} }

// At returns a cell, which is a [value.Cell] if no plainer value says it all.
func (r Reader) At(row, col int) any {
	text, point := r.table.Cell(row, col), r.table.Point(col)
	if shaped := r.source.Shaped; shaped != nil {
		// Its text has lost digits, and no plain number holds an uncertainty or a currency.
		if n, ok := shaped.Columns[col].Number(row); ok && !n.IsPlain() && n.Marks().Shown != nil {
			return value.Result(n.Shortened(), nil)
		}
	}
	v := r.table.Value(row, col)
	switch v := v.(type) {
	case json.Number:
		return value.NewCell(text, point, v)
	case bool:
		if text != strconv.FormatBool(v) { // a workbook's FALSE
			return value.NewCell(text, point, v)
		}
	case string:
		return r.text(v, row, col)
	}
	return v
}

// text returns a cell that the table has no other value for.
func (r Reader) text(text string, row, col int) any {
	c := r.source.Columns[col]
	var known frame.Known
	if c.Known != nil {
		known = c.Known(row)
	}
	switch known.Value.(type) {
	case time.Time, time.Duration:
		return value.NewCell(text, c.Point, known.Value)
	}
	if known.Type != frame.Untyped { // its source says that it is text, so there is nothing to guess
		return text
	}
	if t, ok := r.settledDate(text); ok {
		return value.NewCell(text, c.Point, t)
	}
	return value.NewCell(text, c.Point, text)
}

// settledDate reads a date such as 1/2/2024, if the user has said which way.
func (r Reader) settledDate(text string) (time.Time, bool) {
	if r.source.Dates == calendar.Unknown {
		return time.Time{}, false
	}
	if _, evident := calendar.ParseDate(text, calendar.Unknown); evident {
		return time.Time{}, false
	}
	return calendar.ParseDate(text, r.source.Dates)
}
