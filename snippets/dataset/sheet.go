package dataset

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
)

// WorkbookReader reads one sheet of a workbook: the one with the given name
// or number, or the first that has data if sheet is empty.
type WorkbookReader func(workbook []byte, sheet string) (*Sheet, error)

// Sheet is what a [WorkbookReader] finds.
type Sheet struct {
	Name     string
	Cells    []SheetCell // those with text, row by row and from left to right
	Warnings []string    // for [Options.Warn]

	// Others names the other sheets that have data, visible ones first, if no
	// sheet was asked for. They are named in a warning, and are tried in turn
	// if this one only describes them.
	Others []string
}

// SheetCell is a cell as a spreadsheet shows it. Row and Column count from 1.
type SheetCell struct {
	Row, Column int
	Text        string
	Value       any // what the cell stores: a json.Number, a bool, a time.Time or a time.Duration; nil for text

	// The rest helps to tell headings from data, and may be left out.
	Across, Down int  // the further columns and rows that a merged cell covers
	Indent       int  // the steps by which its text stands in
	Bold, Filled bool // Filled is a background other than white
	Ruled        bool // it has a border at the bottom
}

func (s source) readWorkbook(data []byte) (*Table, error) {
	if s.Workbook == nil {
		return nil, errors.New("this is a workbook; to read it, set dataset.Options.Workbook to xlsx.Read")
	}
	if err := s.refuseUnused(s.Format); err != nil {
		return nil, err
	}
	from, to, err := parseRange(s.Range)
	if err != nil {
		return nil, err
	}
	if s.Skip != nil {
		from.Row += min(*s.Skip, math.MaxInt-from.Row)
	}
	sheet, err := s.pickSheet(data)
	if err != nil {
		return nil, err
	}
	cells := slices.DeleteFunc(sheet.Cells, func(c SheetCell) bool {
		return c.Row < from.Row || c.Row > to.Row || c.Column < from.Column || c.Column > to.Column
	})
	g, err := sheetGrid(cells)
	switch {
	case err != nil:
		return nil, err
	case len(g.rows) == 0 && (s.Range != "" || s.Skip != nil):
		return nil, fmt.Errorf("sheet %q has no data in those cells; check --range and --skip", sheet.Name)
	case len(g.rows) == 0:
		return nil, fmt.Errorf("sheet %q is empty; pick another with --sheet", sheet.Name)
	}
	s.explain("sheet", "sheet", "%q", sheet.Name)
	for _, message := range sheet.Warnings {
		s.warn("%s", message)
	}
	given := bounds{
		top:    s.Skip != nil || strings.ContainsAny(s.Range, "123456789"),
		bottom: to.Row < math.MaxInt,
		right:  to.Column < math.MaxInt,
	}
	return s.arrange(g, given, trustBoth)
}

// sheetGrid lays cells out in the columns that are in use.
func sheetGrid(cells []SheetCell) (*grid, error) {
	place := map[int]int{}
	for _, c := range cells {
		place[c.Column] = 0
	}
	if err := limit.Check("columns", len(place), limit.Columns); err != nil {
		return nil, err
	}
	g, last := newGrid(), 0
	for i, column := range slices.Sorted(maps.Keys(place)) {
		place[column] = i
		_, follows := place[column-1]
		g.styles.afterGap = append(g.styles.afterGap, !follows)
	}
	var texts []string
	for cells := range sheetRows(cells) {
		texts = texts[:0]
		for _, c := range cells {
			col := place[c.Column]
			texts = extend(texts, col+1)
			texts[col] = c.Text
			g.styles.set(g.count()+col, c.style())
			if c.hasValue() {
				g.known.set(g.count()+col, kindSheet, c.Value)
			}
		}
		line := cells[0].Row
		added, err := g.add(texts, line, line > last+1)
		if err != nil {
			return nil, err
		}
		if added {
			last = line
		}
	}
	return g, nil
}

// sheetRows yields the cells of one row at a time.
func sheetRows(cells []SheetCell) iter.Seq[[]SheetCell] {
	return func(yield func([]SheetCell) bool) {
		for len(cells) > 0 {
			n := 1
			for n < len(cells) && cells[n].Row == cells[0].Row {
				n++
			}
			if !yield(cells[:n]) {
				return
			}
			cells = cells[n:]
		}
	}
}

// hasValue is false for text, and for a cell that shows nothing.
func (c SheetCell) hasValue() bool {
	switch c.Value.(type) {
	case json.Number, bool, time.Time, time.Duration:
		return strings.TrimSpace(c.Text) != ""
	}
	return false
}

// sheetValue is [Table.Value] for a cell that stores more than its display.
func sheetValue(display string, stored any) any {
	switch v := stored.(type) {
	case bool:
		return v
	case json.Number:
		if !displaysCode(display, string(v)) {
			return v
		}
	}
	return display
}

// displaysCode reports whether a format makes a name of a number's digits, by
// zeros before them or hyphens between them: 00123, ID-0042, 555-0100.
func displaysCode(display, stored string) bool {
	if n, ok := number.Parse(display, '.'); ok {
		return n.IsCode()
	}
	digits := strings.Map(func(c rune) rune {
		if c < '0' || c > '9' {
			return -1
		}
		return c
	}, display)
	if digits == "" || strings.TrimLeft(digits, "0") != stored {
		return false
	}
	return digits[0] == '0' || strings.Contains(strings.Trim(display, "-"), "-")
}

// parseRange reads "B3:F20". A row or column that is left out, or the whole
// second corner, is the edge of the sheet.
func parseRange(text string) (from, to SheetCell, err error) {
	from, to = SheetCell{Row: 1, Column: 1}, SheetCell{Row: math.MaxInt, Column: math.MaxInt}
	first, second, _ := strings.Cut(strings.ToUpper(strings.ReplaceAll(text, "$", "")), ":")
	if !from.setCorner(first) || !to.setCorner(second) || from.Row > to.Row || from.Column > to.Column {
		return from, to, fmt.Errorf("%q is no range; write it like B3:F20, from top left to bottom right", text)
	}
	return from, to, nil
}

func (c *SheetCell) setCorner(name string) bool {
	digits := strings.TrimLeft(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	letters := name[:len(name)-len(digits)]
	if letters != "" {
		c.Column = 0
		for _, letter := range letters {
			c.Column = c.Column*26 + int(letter-'A') + 1
		}
	}
	if digits != "" {
		c.Row, _ = strconv.Atoi(digits)
	}
	return len(letters) <= 3 && c.Row > 0
}
