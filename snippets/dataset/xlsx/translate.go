package xlsx

import (
	"strconv"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/texsnip/snip/snippets/dataset/xlsx/internal/numfmt"
)

// A translator gets the names of months, days and eras from excelize, which
// has them in hundreds of languages but gives them only for a cell.
type translator struct {
	scratch *excelize.File // made when it is first needed
	names   map[question]answer
}

type question struct {
	code   string
	serial float64
}

type answer struct {
	name string
	ok   bool
}

// translate is a [numfmt.Calendar.Translate].
func (tr *translator) translate(code string, t time.Time) (name string, ok bool) {
	if tr.scratch == nil {
		tr.scratch, tr.names = excelize.NewFile(), map[question]answer{}
	}
	q := question{code, new(numfmt.Calendar).Serial(t)}
	a, known := tr.names[q]
	if !known {
		a = tr.ask(q)
		tr.names[q] = a
	}
	return a.name, a.ok
}

func (tr *translator) ask(q question) (a answer) {
	defer func() {
		if recover() != nil { // a locale is free text, and excelize trusts it
			a = answer{}
		}
	}()
	const sheet, cell = "Sheet1", "A1"
	style, err := tr.scratch.NewStyle(&excelize.Style{CustomNumFmt: &q.code})
	if err != nil {
		return answer{}
	}
	if err := tr.scratch.SetCellStyle(sheet, cell, cell, style); err != nil {
		return answer{}
	}
	stored := strconv.FormatFloat(q.serial, 'f', -1, 64)
	if err := tr.scratch.SetCellDefault(sheet, cell, stored); err != nil {
		return answer{}
	}
	name, err := tr.scratch.GetCellValue(sheet, cell)
	// For a language that it does not know, excelize gives the number back.
	return answer{name, err == nil && name != stored}
}
