package xlsx

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/snippets/dataset"
)

// A rawCell is a cell as the file has it.
type rawCell struct {
	kind, value string
	style       int
	formula     bool
	array       string // the cells that its formula fills, as in A1:A3
}

// A sheetReader collects the cells of one sheet.
type sheetReader struct {
	*book
	row, column int
	cells       []dataset.SheetCell
	merges      []merge
	misfits     misfits
	unsaved     []string // formulas without a result
	hidden      bool     // some row or column is

	// Of a workbook that is uncalculated.
	arrays     []merge        // the cells that formulas fill beside their own
	zeros      map[place]bool // formulas whose saved result is 0
	hasResults bool           // some formula has another result
}

// content is what a sheet holds, from least to most.
type content int

const (
	nothing content = iota
	cover           // a few lines of text, one to a row
	table           // or a fault, which reading it will show
)

func (b *book) survey(t tab) content {
	lines, inRow := 0, 0
	err := b.walk(t.part, func(d *xml.Decoder, e *xml.StartElement) error {
		if e.Name.Local == "row" {
			inRow = 0
		}
		if e.Name.Local != "c" {
			return nil
		}
		c, err := readCell(d, e)
		if c.value == "" && !c.formula {
			return err
		}
		lines++
		inRow++
		if inRow > 1 || lines > longestCover || c.kind == "" || c.kind == "n" {
			return errStop
		}
		return err
	})
	switch {
	case err != nil:
		return table
	case lines > 0:
		return cover
	}
	return nothing
}

func (b *book) read(t tab) (*dataset.Sheet, error) {
	r := sheetReader{book: b, misfits: misfits{}, zeros: map[place]bool{}}
	if err := b.walk(t.part, r.visit); err != nil {
		return nil, damaged(fmt.Errorf("sheet %q: %w", t.name, err))
	}
	slices.SortStableFunc(r.cells, byPlace)
	doubts := r.dropPlaceholders()
	widenMerged(r.cells, r.merges)
	s := &dataset.Sheet{Name: t.name, Cells: dropCovered(r.cells, r.merges)}
	s.Warnings = r.misfits.warnings(s.Cells)
	s.Warnings = append(s.Warnings, unseenWarnings(r.unsaved, r.hidden)...)
	s.Warnings = append(s.Warnings, doubts...)
	return s, nil
}

// noteResult keeps what dropPlaceholders needs to know of the cell that was just read.
func (r *sheetReader) noteResult(c rawCell) {
	r.arrays = slices.DeleteFunc(r.arrays, func(m merge) bool { return m.bottom < r.row })
	if c.array != "" {
		array, _ := parseRange(c.array) // a damaged one covers no cell
		r.arrays = append(r.arrays, array)
	}
	inArray := slices.ContainsFunc(r.arrays, func(m merge) bool { return m.left <= r.column && r.column <= m.right })
	switch {
	case !c.formula && !inArray:
	case c.value == "0" && (c.kind == "" || c.kind == "n"):
		r.zeros[place{r.row, r.column}] = true
	default:
		r.hasResults = true
	}
}

// dropPlaceholders empties the formulas of a sheet in which all of them give 0, as
// XlsxWriter saves them. Beside other results a 0 may be true, so it stays, with a warning.
func (r *sheetReader) dropPlaceholders() (warnings []string) {
	if len(r.zeros) == 0 {
		return nil
	}
	isZero := func(c dataset.SheetCell) bool { return r.zeros[place{c.Row, c.Column}] }
	var names []string
	for _, c := range r.cells {
		if isZero(c) {
			name, _ := excelize.CoordinatesToCellName(c.Column, c.Row)
			names = append(names, name)
		}
	}
	if r.hasResults && names != nil {
		return []string{fmt.Sprintf("the formulas in %s are saved as 0, and may not have been calculated; "+
			"open the workbook and save it", suggest.QuoteFirst(names))}
	}
	r.cells = slices.DeleteFunc(r.cells, isZero)
	r.unsaved = append(r.unsaved, names...)
	return nil
}

func (r *sheetReader) visit(d *xml.Decoder, e *xml.StartElement) (err error) {
	switch e.Name.Local {
	case "row":
		r.row, r.column = r.row+1, 0
		if attr(e, "r") != "" {
			r.row, err = strconv.Atoi(attr(e, "r"))
		}
		fallthrough
	case "col":
		r.hidden = r.hidden || isSet(e, "hidden")
	case "c":
		err = r.cell(d, e)
	case "mergeCell":
		var m merge
		m, err = parseRange(attr(e, "ref"))
		r.merges = append(r.merges, m)
	}
	return err
}

func (r *sheetReader) cell(d *xml.Decoder, e *xml.StartElement) (err error) {
	r.column++
	if attr(e, "r") != "" {
		r.column, r.row, err = excelize.CellNameToCoordinates(attr(e, "r"))
		if err != nil {
			return err
		}
	}
	c, err := readCell(d, e)
	if err != nil {
		return err
	}
	if c.value == "" {
		if c.formula && c.kind != "str" {
			name, _ := excelize.CoordinatesToCellName(r.column, r.row)
			r.unsaved = append(r.unsaved, name)
		}
		return nil
	}
	if r.uncalculated {
		r.noteResult(c)
	}
	read, err := r.interpret(c)
	if err != nil {
		return err
	}
	if read.misfit != nil {
		r.misfits[place{r.row, r.column}] = read.misfit
	}
	var cell dataset.SheetCell
	if 0 <= c.style && c.style < len(r.styled) {
		cell = r.styled[c.style]
	}
	cell.Row, cell.Column = r.row, r.column
	cell.Text, cell.Value = strings.TrimSpace(read.text), read.value
	if cell.Text == "" {
		return nil
	}
	if cell.Value == nil { // people also indent a text by typing spaces
		spaces, _, _ := strings.Cut(read.text, cell.Text)
		cell.Indent += utf8.RuneCountInString(spaces) / 2
	}
	r.cells = append(r.cells, cell)
	return nil
}

// readCell reads the element that e starts. A formula with no value at all is
// given no kind.
func readCell(d *xml.Decoder, e *xml.StartElement) (rawCell, error) {
	c := rawCell{kind: attr(e, "t")}
	c.style, _ = strconv.Atoi(attr(e, "s"))
	inside, saved := "", false
	for {
		token, err := d.Token()
		switch t := token.(type) {
		case xml.StartElement:
			inside = t.Name.Local
			c.formula, saved = c.formula || inside == "f", saved || inside == "v"
			if inside == "f" && attr(&t, "t") == "array" {
				c.array = attr(&t, "ref")
			}
			if inside == "is" {
				var text richText
				err = d.DecodeElement(&text, &t)
				c.value = text.String()
			}
		case xml.CharData:
			if inside == "v" {
				c.value += string(t)
			}
		case xml.EndElement:
			inside = ""
			if t.Name.Local == "c" {
				if c.formula && !saved && c.value == "" {
					c.kind = ""
				}
				return c, nil
			}
		}
		if err != nil {
			return c, err
		}
	}
}

type merge struct{ top, left, bottom, right int }

// parseRange reads A1:B2, or A1.
func parseRange(ref string) (m merge, err error) {
	first, last, _ := strings.Cut(ref, ":")
	m.left, m.top, err = excelize.CellNameToCoordinates(first)
	if err == nil {
		m.right, m.bottom, err = excelize.CellNameToCoordinates(cmp.Or(last, first))
	}
	return m, err
}

func byPlace(a, b dataset.SheetCell) int { return cmp.Or(a.Row-b.Row, a.Column-b.Column) }

// widenMerged tells the first cell of each merge how far it reaches. The cells are in order.
func widenMerged(cells []dataset.SheetCell, merges []merge) {
	for _, m := range merges {
		i, found := slices.BinarySearchFunc(cells, dataset.SheetCell{Row: m.top, Column: m.left}, byPlace)
		if found {
			cells[i].Across, cells[i].Down = max(0, m.right-m.left), max(0, m.bottom-m.top)
		}
	}
}

// dropCovered removes the cells that a merged one hides, which may still hold
// old values. The cells are in order.
func dropCovered(cells []dataset.SheetCell, merges []merge) []dataset.SheetCell {
	slices.SortFunc(merges, func(a, b merge) int { return a.top - b.top })
	var open []merge // by left edge; merges do not overlap
	byLeft := func(m merge, column int) int { return m.left - column }
	return slices.DeleteFunc(cells, func(c dataset.SheetCell) bool {
		for ; len(merges) > 0 && merges[0].top <= c.Row; merges = merges[1:] {
			m := merges[0]
			from, _ := slices.BinarySearchFunc(open, m.left, byLeft)
			to, _ := slices.BinarySearchFunc(open, m.right+1, byLeft)
			open = slices.Replace(open, from, max(from, to), m)
		}
		i, _ := slices.BinarySearchFunc(open, c.Column+1, byLeft)
		if i == 0 {
			return false
		}
		m := open[i-1]
		return c.Row <= m.bottom && c.Column <= m.right && (c.Row != m.top || c.Column != m.left)
	})
}
