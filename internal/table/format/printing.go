package format

import (
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/query"
)

// printing says how the values of one column are printed.
type printing struct {
	query.Rounded

	grouped *bool    // default: as the data has it
	missing *string  // what stands for a missing value
	named   bool     // the format is not just that for all columns
	labels  []labels // of its cells; the first that has one wins
}

// asShown returns the printing of a column that no option rounds.
func asShown(c *frame.Column) printing { return printing{Rounded: query.Rounded{Column: c}} }

// label returns what an option prints in place of a cell, if any does.
func (p *printing) label(row int) (string, bool) {
	if p.missing != nil && p.Column.IsMissing(row) {
		return *p.missing, true
	}
	for _, l := range p.labels {
		if label, ok := l[p.Column.Text(row)]; ok {
			return label, true
		}
	}
	return "", false
}

// text returns a cell that is not printed as a number.
func (p *printing) text(row int) string {
	c := p.Column
	if label, ok := p.label(row); ok {
		return label
	}
	if c.Role == frame.Words && !p.Rounds() {
		return c.Text(row)
	}
	n, isNumber := p.Number(row)
	switch {
	case isNumber && n.IsInfinite():
		return withTrueMinus(c.Text(row))
	case isNumber && p.IsSet(): // too long to align, or among figures
		return withTrueMinus(n.String())
	case p.ReachesWithin():
		return withTrueMinuses(p.Within(c.Text(row)))
	}
	return withTrueMinuses(c.Text(row))
}

// A hyphen is a minus before digits, unless it follows a number, as in 10-19.
var minusHyphen = lazy.Regexp(`(^|[(\[]|[,;] ?)-([\d.])`)

// withTrueMinuses mends the signs in a cell of several numbers, such as -0.01 (0.04).
func withTrueMinuses(text string) string {
	if !strings.Contains(text, "-") || !frame.IsFigure(text) {
		return text
	}
	return minusHyphen().ReplaceAllString(text, "$1−$2")
}

// printedLike returns a test for the cells whose value reads the same as that of a given one.
func (p *printing) printedLike(given int) func(row int) bool {
	want, isNumber := p.Number(given)
	if !isNumber {
		text := p.roundedText(given)
		return func(row int) bool { return p.roundedText(row) == text }
	}
	return func(row int) bool {
		n, ok := p.Number(row)
		return ok && n.Cmp(want) == 0 && (n.IsBare() || !n.Marks().Bracketed)
	}
}

// roundedText is text, but it also rounds a quantity, which is typeset apart.
func (p *printing) roundedText(row int) string {
	if !p.ReachesWithin() {
		return p.Column.Text(row)
	}
	cell := p.Column.Cell(row)
	if cell.Kind != frame.Quantity {
		return p.Within(p.Column.Text(row))
	}
	return p.Round(quantity.Number(cell.Quantity)).String() + " " + cell.Quantity.Unit().String()
}

// withTrueMinus mends the sign of a number that is printed as text.
func withTrueMinus(text string) string {
	if digits, negative := strings.CutPrefix(text, "-"); negative {
		return "−" + digits
	}
	return text
}

// aligned returns a cell that is set on the column's decimal point.
func (p *printing) aligned(row int) (number.Number, bool) {
	n, ok := p.Number(row)
	if !ok && p.missing != nil && p.Column.IsMissing(row) {
		n, ok = number.Parse(*p.missing, '.')
	}
	return n, ok && canAlign(n)
}

// canAlign leaves out infinity, and digits that are so many that they must wrap.
func canAlign(n number.Number) bool {
	const surelyShort = frame.LongestNumber / 2
	if exp := n.Value.Exp(); n.IsBare() && n.Value.FitsWord() && -surelyShort < exp && exp <= 0 {
		return true
	}
	d := n.Mantissa()
	return !n.IsInfinite() && max(d.Len()+d.Exp(), 1)+max(-d.Exp(), 0) < frame.LongestNumber
}
