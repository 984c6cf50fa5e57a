package table

import (
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
)

// printing says how the values of one column are printed. It is the only place
// where a table rounds.
type printing struct {
	source    *frame.Column
	format    number.Format
	grouped   *bool        // default: as the data has it
	missing   *string      // what stands for a missing value
	countRows map[int]bool // whose whole numbers stay whole

	share  string           // p, apa or percent
	levels []number.Decimal // that a p is not rounded onto
	named  bool             // the format is not just that for all columns
	labels []labels         // of its cells; the first that has one wins
}

func (p *printing) rounds() bool { return p.format.Places != nil || p.format.Figures != nil }

func (p *printing) hasFormat() bool { return p.rounds() || p.format.Notation != "" || p.share != "" }

func (p *printing) isP() bool { return p.share == "p" || p.share == "apa" }

// number returns a cell that is printed as a number, with its final digits.
func (p *printing) number(row int) (number.Number, bool) {
	if !p.hasFormat() {
		return p.source.Shown(row)
	}
	n, ok := p.source.Number(row)
	if !ok || p.source.IsAbbreviated(row) { // whose places would be those of another number
		return n, false
	}
	if p.countRows != nil && p.countRows[row] && n.Value.IsWhole() {
		return n.Places(0), true
	}
	return p.round(n), true
}

func (p *printing) round(n number.Number) number.Number {
	switch {
	case p.share == "" && p.levels == nil:
		return p.roundPlainly(n)
	case p.share == "":
		return n.OffLevels(p.roundPlainly(n), p.levels)
	case p.isP() && n.IsProbability(): // which a sum of them may not be
		return p.format.PValue(n, p.levels, p.share == "p")
	case p.isP():
		return p.roundPlainly(n)
	case p.source.Unit().String() == "%":
		return p.format.OfHundred(n)
	}
	return p.format.Percent(n)
}

func (p *printing) roundPlainly(n number.Number) number.Number {
	if n.IsBare() || !p.hasFormat() {
		return p.format.Apply(n)
	}
	// A bound that was typed, or that a workbook displays, stays as it is.
	m, shown := n.Marks(), n.Shown()
	if shown.Side() != 0 && (m.Shown == nil || n.Side() == 0) {
		return number.Format{Notation: p.format.Notation}.Apply(shown)
	}
	// The cells of a column end up alike, however each was typed.
	m.Concise, m.Factored = false, false
	if !n.Value.IsZero() {
		m.Power = nil
	}
	return p.format.Apply(number.New(n.Value, m))
}

// text returns a cell that is not printed as a number.
func (p *printing) text(row int) string {
	c := p.source
	if p.missing != nil && c.IsMissing(row) {
		return *p.missing
	}
	for _, l := range p.labels {
		if label, ok := l[c.Text(row)]; ok {
			return label
		}
	}
	if c.Role == frame.Words && !p.rounds() {
		return c.Text(row)
	}
	n, isNumber := p.number(row)
	switch {
	case isNumber && n.IsInfinite():
		return withTrueMinus(c.Text(row))
	case isNumber && p.hasFormat(): // too long to align, or among figures
		return withTrueMinus(n.String())
	case p.rounds():
		return withTrueMinuses(c.RoundWithin(c.Text(row), p.format))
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
	want, isNumber := p.number(given)
	if !isNumber {
		text := p.roundedText(given)
		return func(row int) bool { return p.roundedText(row) == text }
	}
	return func(row int) bool {
		n, ok := p.number(row)
		return ok && n.Cmp(want) == 0 && (n.IsBare() || !n.Marks().Bracketed)
	}
}

// roundedText is text, but it also rounds a quantity, which is typeset apart.
func (p *printing) roundedText(row int) string {
	if !p.rounds() {
		return p.source.Text(row)
	}
	cell := p.source.Cell(row)
	if cell.Kind != frame.Quantity {
		return p.source.RoundWithin(p.source.Text(row), p.format)
	}
	return p.round(quantity.Number(cell.Quantity)).String() + " " + cell.Quantity.Unit().String()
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
	n, ok := p.number(row)
	if !ok && p.missing != nil && p.source.IsMissing(row) {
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

// firstVanished returns the first row whose number is rounded to zero, or -1.
func (p *printing) firstVanished(rows []int) int {
	if p.format.Places == nil || p.share != "" {
		return -1
	}
	for _, row := range rows {
		n, ok := p.source.Number(row)
		isSmall := ok && !n.Value.IsZero() && n.Value.Magnitude() < -*p.format.Places
		if isSmall && p.round(n).Value.IsZero() {
			return row
		}
	}
	return -1
}
