package xlsx

import (
	"archive/zip"
	"bytes"
	"fmt"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/snippets/dataset"
)

// A spreadsheet is an open file of either format.
type spreadsheet interface {
	sheets() []tab
	survey(tab) content
	read(tab) (*dataset.Sheet, error)
}

// longestCover is the most lines that a cover sheet has.
const longestCover = 20

func open(workbook []byte) (spreadsheet, error) {
	if bytes.HasPrefix(bytes.TrimLeft(workbook, "\uFEFF \t\r\n"), []byte("<")) {
		return openODS(workbook)
	}
	archive, err := zip.NewReader(bytes.NewReader(workbook), int64(len(workbook)))
	if err != nil {
		if bytes.Contains(workbook[:min(len(workbook), 128)], []byte("opendocument")) {
			return nil, damagedODS(err)
		}
		return nil, damaged(err)
	}
	// archive/zip holds each part to the size that it declares.
	size := 0
	for _, part := range archive.File {
		size += int(min(part.UncompressedSize64, limit.WorkbookBytes+1))
		if err := checkUnpacked(size); err != nil {
			return nil, err
		}
	}
	if isODS(archive) {
		return openZippedODS(archive)
	}
	return openXLSX(workbook)
}

func checkUnpacked(size int) error {
	return limit.Check("the unpacked size of a workbook", size, limit.WorkbookBytes)
}

// unseenWarnings tells where a sheet is read otherwise than a spreadsheet would
// show it: in formulas without a result, and if some row or column is hidden.
func unseenWarnings(unsaved []string, hidden bool) []string {
	var warnings []string
	if unsaved != nil {
		warnings = append(warnings, fmt.Sprintf(
			"the formulas in %s have no saved result, and are left empty; open the workbook and save it", suggest.QuoteFirst(unsaved)))
	}
	if hidden {
		warnings = append(warnings, "hidden rows and columns are read too; --range picks cells")
	}
	return warnings
}
