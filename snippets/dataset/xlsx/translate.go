package xlsx

import (
	"strconv"
	"strings"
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
	locale, code string
	serial       float64
}

type answer struct {
	name string
	ok   bool
}

// translate is a [numfmt.Calendar.Translate].
func (tr *translator) translate(locale, code string, t time.Time) (name string, ok bool) {
	if tr.scratch == nil {
		tr.scratch, tr.names = excelize.NewFile(), map[question]answer{}
	}
	q := question{locale, code, new(numfmt.Calendar).Serial(t)}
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
	locale := q.locale
	if isMistaken(locale) {
		locale, _, _ = strings.Cut(locale, "-") // the language alone may do
	}
	if isMistaken(locale) {
		return answer{}
	}
	// Without an hour before it, AM/PM would always be AM. It is cut off below.
	code := "[$-" + locale + `]h\|` + q.code
	const sheet, cell = "Sheet1", "A1"
	style, err := tr.scratch.NewStyle(&excelize.Style{CustomNumFmt: &code})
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
	shown, err := tr.scratch.GetCellValue(sheet, cell)
	// For a language that it does not know, excelize gives the number back.
	_, name, known := strings.Cut(shown, "|")
	return answer{name, err == nil && known}
}

// isMistaken reports a language tag that excelize takes for another. It reads
// the last four characters as a hexadecimal number for as far as it can, so
// that de-DE is language E, Hungarian.
func isMistaken(locale string) bool {
	end := locale[max(0, len(locale)-4):]
	rest := strings.TrimLeft(end, "0123456789abcdefABCDEF")
	return rest != "" && rest != end
}
