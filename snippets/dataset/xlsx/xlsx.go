// Package xlsx reads Excel workbooks and OpenDocument spreadsheets (.xlsx, .ods
// and .fods) for package dataset. It stands apart so that only the programs that
// need it link a spreadsheet library:
//
//	table, err := dataset.Options{Workbook: xlsx.Read}.ReadFile("runs.xlsx")
//
// A cell gives both the value that it stores and the text that its number
// format shows; a formula, the result saved with it. A number has the 15 digits
// that a spreadsheet keeps, and a per cent is its fraction. Under a format for
// dates it is a time.Time in UTC, and under one for times a time.Duration.
//
// No formula is calculated here. One without a result is left empty, with a
// warning, and so are the zeros that XlsxWriter saves in place of results.
//
// Where a format would show something other than the value, the text is the
// value, and there is a warning. Dates in the reader's local format are written
// 2024-03-01.
//
// Raised and lowered digits become Unicode's. Merged cells have their text in
// the first of them.
package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/snippets/dataset/xlsx/internal/numfmt"
)

// Read is a [dataset.WorkbookReader]. It returns the sheet with the given
// name or number, or if that is empty, the first visible one that has data
// and is more than a cover sheet.
func Read(workbook []byte, sheet string) (*dataset.Sheet, error) {
	b, err := open(workbook)
	if err != nil {
		return nil, err
	}
	if sheet != "" {
		t, err := find(b.sheets(), sheet)
		if err != nil {
			return nil, err
		}
		return b.read(t)
	}
	var filled []tab
	first, best := 0, 0
	for _, t := range b.sheets() {
		rank := int(b.survey(t))
		if rank == 0 {
			continue
		}
		if !t.hidden {
			rank += int(table)
		}
		if rank > best {
			first, best = len(filled), rank
		}
		filled = append(filled, t)
	}
	if filled == nil {
		return nil, errors.New("no sheet of the workbook has data; check the step that wrote it")
	}
	s, err := b.read(filled[first])
	if err != nil {
		return nil, err
	}
	var hidden []string
	for _, t := range slices.Delete(filled, first, first+1) {
		if t.hidden {
			hidden = append(hidden, t.name)
		} else {
			s.Others = append(s.Others, t.name)
		}
	}
	s.Others = append(s.Others, hidden...)
	return s, nil
}

// A book is an open workbook. Its sheets are streamed here, since excelize
// gives rich text and merged cells only after making room for every row that
// a sheet claims; the library unpacks it and reads the styles.
type book struct {
	file     *excelize.File
	tabs     []tab
	shared   []string            // the text that cells refer to by number
	formats  []*numfmt.Format    // by style
	styled   []dataset.SheetCell // by style, without place or text
	calendar numfmt.Calendar

	uncalculated bool // its writer asks a spreadsheet to calculate it when it is opened
}

type tab struct {
	name, part string
	hidden     bool
}

func damaged(err error) error {
	return fmt.Errorf("this is no XLSX workbook, or a damaged one (%w); save it again as .xlsx or CSV", err)
}

func openXLSX(workbook []byte) (*book, error) {
	file, err := excelize.OpenReader(bytes.NewReader(workbook), excelize.Options{
		UnzipSizeLimit:    limit.WorkbookBytes,
		UnzipXMLSizeLimit: limit.WorkbookBytes, // no temporary files
	})
	if err != nil {
		return nil, damaged(err)
	}
	b := &book{file: file, formats: styleFormats(file), styled: styledCells(file)}
	b.calendar.Translate = new(translator).translate
	if err := b.readIndex(); err != nil {
		return nil, damaged(err)
	}
	return b, nil
}

func (b *book) sheets() []tab { return b.tabs }

func find(tabs []tab, sheet string) (tab, error) {
	if i := slices.IndexFunc(tabs, func(t tab) bool {
		return strings.EqualFold(strings.TrimSpace(t.name), strings.TrimSpace(sheet))
	}); i >= 0 {
		return tabs[i], nil
	}
	if n, err := strconv.Atoi(sheet); err == nil && 1 <= n && n <= len(tabs) {
		return tabs[n-1], nil
	}
	return tab{}, fmt.Errorf("there is no sheet %q%s", sheet, suggest.Hint(sheet, names(tabs)))
}

func names(tabs []tab) []string {
	names := make([]string, len(tabs))
	for i, t := range tabs {
		names[i] = t.name
	}
	return names
}
