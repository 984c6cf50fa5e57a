package dataset

import (
	"cmp"
	"slices"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/value"
)

// A template may edit the rows of a table before it makes a table of them again.
// Its records know their origin, and the new table takes over what they lack.

// datesOf returns the first order of dates that a part of v was read with.
func datesOf(v any) calendar.Order {
	dates := value.OriginOf(v).Dates
	list, _ := v.([]any)
	for _, item := range list {
		dates = cmp.Or(dates, datesOf(item))
	}
	entries, _ := value.Dict(v)
	for _, entry := range entries {
		dates = cmp.Or(dates, datesOf(entry))
	}
	return dates
}

// inherit gives t the notes, indents and headings of the tables that its records are from.
func (t *Table) inherit(records []any) {
	var sources []*Table
	indents := make([]uint8, len(records))
	for row, record := range records {
		origin := value.OriginOf(record)
		source, ok := origin.Table.(*Table)
		if _, isRecord := record.(*value.Record); !ok || !isRecord {
			continue
		}
		if !slices.Contains(sources, source) {
			sources = append(sources, source)
		}
		if source.indents != nil {
			indents[row] = source.indents[origin.Row]
		}
	}
	if sources == nil {
		return
	}
	if slices.Max(indents) > 0 {
		t.indents = indents
	}
	for _, source := range sources {
		isKnown := func(note string) bool { return slices.Contains(t.notes, note) }
		t.notes = append(t.notes, slices.DeleteFunc(source.Notes(), isKnown)...)
	}
	t.inheritHeadings(sources)
}

// inheritHeadings puts the headings that spanned a column over it again.
func (t *Table) inheritHeadings(sources []*Table) {
	var columns stackedColumns
	for _, name := range t.names {
		columns.all = append(columns.all, &stackedColumn{headings: []string{name}})
	}
	for _, source := range slices.Backward(sources) {
		for at, headings := range source.headingsOver() {
			if col := slices.Index(t.names, source.names[at]); col >= 0 && len(headings) > 1 {
				columns.all[col].headings = headings
			}
		}
	}
	t.header = columns.header()
}
