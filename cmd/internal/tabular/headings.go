package tabular

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
)

var startsAsNumber = lazy.Regexp(`^[-−+(\[<>≤≥≈∼~$€£ ]*\.?\d`)

func isNumber(text string) bool { return startsAsNumber().MatchString(text) }

// numbers counts the cells of a row that are some.
func (r Row) numbers() (count int) {
	for _, cell := range r.Cells {
		if isNumber(Text(cell)) {
			count++
		}
	}
	return count
}

var endsHeadOrFoot = lazy.Regexp(`\\end(first|last)?(head|foot)`)

var wholeRule = lazy.Regexp(`\\(\w*hline|midrule|colrule|tableline|specialrule|noalign\{\\hrule)`)

// Headings counts the rows above the body.
func (t Table) Headings() int {
	const most = 4
	for i, row := range slices.Backward(t.Rows) { // a longtable says it
		if endsHeadOrFoot().MatchString(row.Above) {
			return i
		}
	}
	for i := 1; i < min(len(t.Rows), most+1); i++ {
		above, row := t.Rows[i-1], t.Rows[i]
		isRuled := wholeRule().MatchString(row.Above)
		// Under a span, a row without numbers names its columns, even below a rule.
		goesOn := above.HasSpans() && row.numbers() == 0 && i+1 < len(t.Rows) && wholeRule().MatchString(t.Rows[i+1].Above)
		switch {
		case i == 1 && len(above.Cells) == 2 && above.isLike(row): // a list of facts, as no number heads the only column
			return 0
		case isRuled && !goesOn && (i == 1 || !t.Rows[i-1].isLike(row)):
			return i
		case isRuled && !goesOn: // it parts the body
			return t.headingsWithoutRule()
		}
	}
	return t.headingsWithoutRule()
}

// isLike reports two rows that both hold numbers, in as many cells.
func (r Row) isLike(other Row) bool {
	return r.numbers() > 0 && r.numbers() == other.numbers() && Text(r.Cells[0]) != ""
}

func (t Table) headingsWithoutRule() int {
	if len(t.Rows) > 1 && t.Rows[0].numbers() == 0 && t.Rows[1].numbers() > 0 {
		return 1
	}
	return 0
}

// Titles returns what stands over each column in so many rows of headings, as text makes it of each cell.
func (t Table) Titles(headings int, text func(latex string) string) (titles []string) {
	for _, row := range t.Rows[:headings] {
		if strings.Contains(row.Above, `\endfirsthead`) {
			break
		}
		if len(row.Cells) == 1 && (row.HasSpans() || strings.HasPrefix(row.Cells[0], `\caption`)) { // which is over them all
			continue
		}
		for i, cell := range row.Spread() {
			if i == len(titles) {
				titles = append(titles, "")
			}
			titles[i] = strings.TrimSpace(titles[i] + " " + text(cell))
		}
	}
	return titles
}
