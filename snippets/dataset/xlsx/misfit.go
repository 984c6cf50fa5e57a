package xlsx

import (
	"fmt"

	"github.com/xuri/excelize/v2"

	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/snippets/dataset/xlsx/internal/numfmt"
)

type place struct{ row, column int }

// misfits holds the cells whose number format was set aside.
type misfits map[place]*numfmt.Format

// warnings returns a line for each format that was set aside in one of cells.
func (m misfits) warnings(cells []dataset.SheetCell) []string {
	if len(m) == 0 {
		return nil
	}
	var firsts []place
	counts := map[*numfmt.Format]int{}
	for _, c := range cells {
		at := place{c.Row, c.Column}
		format := m[at]
		if format == nil {
			continue
		}
		if counts[format] == 0 {
			firsts = append(firsts, at)
		}
		counts[format]++
	}
	var lines []string
	for _, at := range firsts {
		format := m[at]
		where, _ := excelize.CoordinatesToCellName(at.column, at.row)
		if more := counts[format] - 1; more > 0 {
			where += fmt.Sprintf(" and %d more", more)
		}
		lines = append(lines, fmt.Sprintf(
			"the number format %#.60q does not show the value in cell %s, so the stored value is used; change the format in the workbook",
			format.Code, where))
	}
	return lines
}
