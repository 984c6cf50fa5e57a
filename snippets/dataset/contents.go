package dataset

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/suggest"
)

// frontMatter is what sheets that describe a workbook are called.
var frontMatter = []string{
	"contents", "content", "table of contents", "toc", "index", "list of tables", "cover", "cover sheet",
	"readme", "read me", "about", "notes", "explanatory notes", "metadata", "information", "properties",
	"inhalt", "inhaltsverzeichnis", "sommaire", "índice", "indice", "inhoud",
}

// mostTried bounds the sheets that are read in search of data.
const mostTried = 6

// pickSheet returns the sheet that was asked for, or else the first that does more than describe the others.
func (s source) pickSheet(workbook []byte) (*Sheet, error) {
	first, err := s.Workbook(workbook, s.Sheet)
	if err != nil || len(first.Others) == 0 {
		return first, err
	}
	// A range was chosen by looking at the first sheet.
	if s.Range == "" && first.describes(first.Others) {
		for i, name := range first.Others[:min(len(first.Others), mostTried)] {
			sheet, err := s.Workbook(workbook, name)
			if err != nil {
				return nil, err
			}
			if sheet.describes(nil) || !sheet.hasColumns() {
				continue
			}
			message := fmt.Sprintf("passed over sheet %q, which describes the others, and read %q", first.Name, sheet.Name)
			if rest := slices.Delete(slices.Clone(first.Others), i, i+1); len(rest) > 0 {
				message += " and not " + suggest.QuoteFirst(rest)
			}
			s.warn("%s; --sheet overrules this", message)
			s.explain("contents", "sheet", "%q passed over", first.Name)
			return sheet, nil
		}
	}
	s.warn("read sheet %q and not %s; --sheet overrules this", first.Name, suggest.QuoteFirst(first.Others))
	return first, nil
}

// describes reports whether the sheet is front matter: it is called or headed so
// and has few numbers, or it names the other sheets and has none.
func (sheet *Sheet) describes(others []string) bool {
	isCalled := isFrontMatter(sheet.Name)
	numbers, named := 0, 0
	for cells := range sheetRows(sheet.Cells) {
		isCalled = isCalled || len(cells) == 1 && cells[0].Row <= nearby && isContents(cells[0].Text)
		numbers += countOf(cells[1:], func(c SheetCell) bool { // the first may count the tables
			_, isNumber := c.Value.(json.Number)
			return isNumber
		})
		if slices.Contains(others, cells[0].Text) {
			named++
		}
	}
	return isCalled && numbers*3 < len(sheet.Cells) || numbers == 0 && named > 1 && named*2 > len(others)
}

func isFrontMatter(name string) bool {
	return slices.Contains(frontMatter, strings.ToLower(strings.ReplaceAll(strings.TrimSpace(name), "_", " ")))
}

// isContents is stricter, as a sheet of data has titles such as "Notes" too.
func isContents(title string) bool {
	return slices.Contains([]string{"contents", "table of contents", "list of tables"}, strings.ToLower(strings.TrimSpace(title)))
}

func (sheet *Sheet) hasColumns() bool {
	for cells := range sheetRows(sheet.Cells) {
		if len(cells) > 1 {
			return true
		}
	}
	return false
}
