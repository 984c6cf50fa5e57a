package xlsx

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/snippets/dataset"
)

// An odsReader collects the cells of one sheet. Rows and cells that are alike
// are saved once with a count, and the empty ones run to the sheet's edge, so
// only those with text are written out.
type odsReader struct {
	*odsBook
	decoder *xml.Decoder
	enough  func() bool // ends the reading early, if it is set

	columns     []columnRun
	row, column int // the last that were read
	cells       []dataset.SheetCell
	size        int // of the cells, were each saved by itself

	misfits []string // cells whose text did not show their value
	unsaved []string // formulas without a result
	hidden  bool     // some row or column is
}

// A columnRun is adjacent columns whose cells have one style, unless they name their own.
type columnRun struct {
	last  int
	style string
}

func (b *odsBook) survey(t tab) content {
	r := odsReader{odsBook: b}
	r.enough = func() bool { return !isCover(r.cells) || r.unsaved != nil }
	switch {
	case r.readTable(t) != nil:
		return table
	case r.cells != nil:
		return cover
	}
	return nothing
}

// isCover reports whether cells are a few lines of text, one to a row.
func isCover(cells []dataset.SheetCell) bool {
	for i, c := range cells {
		if i == longestCover || c.Value != nil || i > 0 && c.Row == cells[i-1].Row {
			return false
		}
	}
	return true
}

func (b *odsBook) read(t tab) (*dataset.Sheet, error) {
	r := odsReader{odsBook: b}
	if err := r.readTable(t); err != nil {
		return nil, damagedODS(fmt.Errorf("sheet %q: %w", t.name, err))
	}
	s := &dataset.Sheet{Name: t.name, Cells: r.cells}
	if r.misfits != nil {
		s.Warnings = append(s.Warnings, fmt.Sprintf(
			"the number format does not show the value in %s, so the stored value is used; change the format in the workbook", suggest.QuoteFirst(r.misfits)))
	}
	s.Warnings = append(s.Warnings, unseenWarnings(r.unsaved, r.hidden)...)
	return s, nil
}

func (r *odsReader) readTable(t tab) error {
	r.decoder = xml.NewDecoder(bytes.NewReader(r.tables[t]))
	return walkTo(r.decoder, "", func(e *xml.StartElement) error {
		switch e.Name.Local {
		case "table-column":
			r.noteHidden(e)
			r.addColumns(e)
		case "table-row":
			r.noteHidden(e)
			return r.readRow(e)
		case "shapes": // a drawing may hold a table of its own
			return r.decoder.Skip()
		}
		return nil
	})
}

func (r *odsReader) noteHidden(e *xml.StartElement) {
	r.hidden = r.hidden || cmp.Or(attr(e, "visibility"), "visible") != "visible"
}

// count returns the number of rows, columns or spaces in an attribute, by default 1.
func count(e *xml.StartElement, name string) int {
	const most = 1 << 24 // rows of the largest sheet
	n, _ := strconv.Atoi(attr(e, name))
	return min(max(n, 1), most)
}

func (r *odsReader) addColumns(e *xml.StartElement) {
	run := columnRun{count(e, "number-columns-repeated"), attr(e, "default-cell-style-name")}
	if len(r.columns) > 0 {
		run.last += r.columns[len(r.columns)-1].last
	}
	r.columns = append(r.columns, run)
}

func (r *odsReader) columnStyle(column int) string {
	i, _ := slices.BinarySearchFunc(r.columns, column, func(run columnRun, column int) int { return run.last - column })
	if i == len(r.columns) {
		return ""
	}
	return r.columns[i].style
}

func (r *odsReader) readRow(row *xml.StartElement) error {
	r.row, r.column = r.row+1, 0
	first, sizeBefore := len(r.cells), r.size
	err := walkTo(r.decoder, "table-row", func(e *xml.StartElement) error {
		if e.Name.Local == "table-cell" {
			return r.readCell(e, attr(row, "default-cell-style-name"))
		}
		if e.Name.Local == "covered-table-cell" { // a merged cell hides what it holds
			r.column += count(e, "number-columns-repeated")
		}
		return r.decoder.Skip()
	})
	if err != nil {
		return err
	}
	more := count(row, "number-rows-repeated") - 1
	if err := r.grow(more, r.size-sizeBefore); err != nil {
		return err
	}
	cells := r.cells[first:]
	for i := 1; i <= more && len(cells) > 0; i++ {
		for _, c := range cells {
			c.Row += i
			r.cells = append(r.cells, c)
		}
	}
	r.row += more
	if r.enough != nil && r.enough() {
		return errStop
	}
	return nil
}

func (r *odsReader) readCell(e *xml.StartElement, rowStyle string) error {
	left, repeats := r.column+1, count(e, "number-columns-repeated")
	r.column += repeats
	shown, saved, err := r.readParagraphs()
	if err != nil {
		return err
	}
	stored := odsCell{kind: valueType(e), attributes: e, shown: shown, hasText: saved}
	if stored.kind == "" && shown == "" {
		if !saved && attr(e, "formula") != "" {
			r.unsaved = append(r.unsaved, cellName(left, r.row))
		}
		return nil
	}
	if err := r.grow(repeats, cellSize+max(len(shown), len(attr(e, "string-value")))); err != nil {
		return err
	}
	for column := left; column <= r.column; column++ {
		style := r.styles.cell(cmp.Or(attr(e, "style-name"), rowStyle, r.columnStyle(column)))
		text, value, fits := stored.interpret(style.general)
		if !fits {
			r.misfits = append(r.misfits, cellName(column, r.row))
		}
		c := style.emphasis
		c.Row, c.Column = r.row, column
		c.Text, c.Value = strings.TrimRightFunc(text, unicode.IsSpace), value // spaces before it may be an indent
		c.Across, c.Down = count(e, "number-columns-spanned")-1, count(e, "number-rows-spanned")-1
		if c.Text != "" {
			r.cells = append(r.cells, c)
		}
	}
	return nil
}

// cellSize is about what the tags of a cell take.
const cellSize = 64

// grow counts n copies of size bytes towards the limit on a workbook, so that
// repeating makes no more of a small file than packing could.
func (r *odsReader) grow(n, size int) error {
	r.size += int(min(int64(n)*int64(size), limit.WorkbookBytes+1))
	return checkUnpacked(r.size)
}

func cellName(column, row int) string {
	name, _ := excelize.CoordinatesToCellName(column, row)
	return cmp.Or(name, fmt.Sprintf("row %d", row))
}

// readParagraphs returns the text of the cell that has begun, and whether it has even an empty one.
func (r *odsReader) readParagraphs() (text string, found bool, err error) {
	var lines []string
	size := 0
	err = walkTo(r.decoder, "table-cell", func(e *xml.StartElement) error {
		if e.Name.Local != "p" && e.Name.Local != "h" {
			return r.decoder.Skip() // a comment or a picture
		}
		line, err := r.readSpan(1)
		lines = append(lines, line)
		size += len(line)
		return cmp.Or(err, checkCell(size))
	})
	return strings.Join(lines, "\n"), lines != nil, err
}

func checkCell(size int) error { return limit.Check("bytes in a cell", size, limit.CellBytes) }

// readSpan returns the text of the element that has begun.
func (r *odsReader) readSpan(depth int) (string, error) {
	if err := limit.Check("nesting", depth, limit.Nesting); err != nil {
		return "", err
	}
	var text strings.Builder
	for {
		token, err := r.decoder.Token()
		switch t := token.(type) {
		case xml.CharData:
			text.Write(t)
		case xml.StartElement:
			var inner string
			inner, err = r.readInline(&t, depth)
			text.WriteString(inner)
		case xml.EndElement:
			return text.String(), nil
		}
		if err := cmp.Or(err, checkCell(text.Len())); err != nil {
			return "", err
		}
	}
}

// readInline returns the text of an element within a paragraph.
func (r *odsReader) readInline(e *xml.StartElement, depth int) (string, error) {
	switch e.Name.Local {
	case "s":
		return strings.Repeat(" ", count(e, "c")), r.decoder.Skip()
	case "tab":
		return "\t", r.decoder.Skip()
	case "line-break":
		return "\n", r.decoder.Skip()
	case "annotation", "frame", "ruby-text":
		return "", r.decoder.Skip()
	}
	text, err := r.readSpan(depth + 1)
	return r.styles.shifted(attr(e, "style-name"), text), err
}
