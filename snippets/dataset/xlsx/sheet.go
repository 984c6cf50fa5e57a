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

	"github.com/texsnip/snip/snippets/dataset"
)

// A rawCell is a cell as the file has it.
type rawCell struct {
	kind, value string
	style       int
	formula     bool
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
	r := sheetReader{book: b, misfits: misfits{}}
	if err := b.walk(t.part, r.visit); err != nil {
		return nil, damaged(fmt.Errorf("sheet %q: %w", t.name, err))
	}
	slices.SortStableFunc(r.cells, byPlace)
	widenMerged(r.cells, r.merges)
	s := &dataset.Sheet{Name: t.name, Cells: dropCovered(r.cells, r.merges)}
	s.Warnings = r.misfits.warnings(s.Cells)
	s.Warnings = append(s.Warnings, unseenWarnings(r.unsaved, r.hidden)...)
	return s, nil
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
		first, last, _ := strings.Cut(attr(e, "ref"), ":")
		m.left, m.top, err = excelize.CellNameToCoordinates(first)
		if err == nil {
			m.right, m.bottom, err = excelize.CellNameToCoordinates(cmp.Or(last, first))
		}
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
