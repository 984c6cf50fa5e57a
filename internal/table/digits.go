package table

import (
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/numfmt"
	"github.com/texsnip/snip/internal/tex/reading"
	"github.com/texsnip/snip/internal/tex/typeset"
)

// digits aligns the numbers of a column on the point. A number is its lead
// (bound, sign, currency and whole digits), its fraction, and its tail
// (exponent, uncertainty, stars). In a column that is flush right, it is enough
// to pad the last two to the widest of their kind.
type digits struct {
	format numfmt.Format
	count  int
	tails  int // how many have an exponent or an uncertainty

	whole, fraction int     // the most digits
	lead            float64 // the widest, with its digits ungrouped
	tail            string  // the widest, with zeros for digits
	tailWidth       float64
	width           float64
	grouped         bool

	// What an S column would have to make room for.
	negative, negativePower bool
	power                   int  // the most digits in an exponent
	decorated               bool // some number would not come out of siunitx as it was typed
}

// Widths, in em.
const (
	minusWidth     = 0.778
	pointWidth     = 0.278
	plusMinusWidth = 1.23
	timesTenWidth  = 2.3
	raisedWidth    = 0.4  // of a digit in an exponent
	raisedMinus    = 0.23 // what a minus there is wider by
)

// isSimple reports a number that is nothing but its digits and perhaps a minus,
// as nearly all are. Those are measured and written without being spelt out.
func isSimple(n number.Number) bool { return n.IsBare() && !n.Value.Sci }

// spelling is a number in the parts that are aligned.
type spelling struct {
	prefix, sign, currency string
	whole, fraction        string
	hasTail                bool // of an exponent or an uncertainty, which line up among themselves
}

func spell(n number.Number) spelling {
	m := n.Marks()
	s := spelling{prefix: m.Bound, sign: n.Sign(), currency: m.Currency}
	s.whole, s.fraction, _ = strings.Cut(string(n.AppendMantissa(nil)), ".")
	s.hasTail = n.Value.Sci || m.Error != nil && !m.Concise
	if m.Factored {
		s.prefix += "("
	}
	if n.InBrackets() {
		s.prefix = "(" + s.prefix
	}
	return s
}

// add makes room for a number.
func (d *digits) add(n number.Number, style *Style) {
	d.count++
	if isSimple(n) && *style == (Style{}) {
		whole := 1
		if !n.Value.IsZero() {
			whole = max(n.Value.Magnitude()+1, 1)
		}
		d.makeRoom(whole, -n.Value.Exp(), float64(whole)*typeset.Digit, n.Value.Neg)
		return
	}
	d.addSpelt(n, *style)
}

func (d *digits) addSpelt(n number.Number, style Style) {
	s, m := spell(n), n.Marks()
	lead := float64(len(s.whole))*typeset.Digit + (typeset.Face{}).Measure(s.prefix+s.currency).Line + (typeset.Face{}).MeasureTeX(style.lead).Line
	if s.sign == "+" {
		lead += minusWidth
	}
	if style.Wide {
		lead *= typeset.Bold
	}
	d.makeRoom(len(s.whole), len(s.fraction), lead, s.sign == "-")
	d.grouped = d.grouped || m.Grouped
	oddlyTyped := s.whole == "" || m.Width > 0 || m.Plus || m.MinusZero
	d.decorated = d.decorated || oddlyTyped || !n.IsPlain() || style != Style{}
	if s.hasTail {
		d.tails++
	}
	if width := d.measureTail(n) + (typeset.Face{}).MeasureTeX(style.signs+style.tail).Line; width > d.tailWidth {
		d.tail, d.tailWidth = zeroed(d.tailOf(n)+style.signs+style.tail), width
	}
}

func (d *digits) makeRoom(whole, fraction int, lead float64, negative bool) {
	if negative {
		d.negative = true
		lead += minusWidth
	}
	d.whole, d.fraction = max(d.whole, whole), max(d.fraction, fraction)
	if lead > d.lead {
		d.lead = lead
	}
}

func (d *digits) measureTail(n number.Number) float64 {
	m := n.Marks()
	width := (typeset.Face{}).Measure(m.Suffix).Line
	if n.InBrackets() {
		width += (typeset.Face{}).Measure(")").Line
	}
	if n.Value.Sci {
		power := strconv.Itoa(n.Power())
		d.power = max(d.power, len(strings.TrimPrefix(power, "-")))
		d.negativePower = d.negativePower || n.Power() < 0
		width += powerWidth(n)
	}
	switch {
	case m.Concise:
		width += (typeset.Face{}).Measure("(" + n.ConciseError() + ")").Line
	case m.Below != nil:
		width += minusWidth + raisedWidth*float64(max(len(m.Error.String()), len(m.Below.String())))
	case m.Error != nil:
		width += plusMinusWidth + (typeset.Face{}).Measure(m.Error.Mantissa().Fixed()).Line + powerWidth(*m.Error)
	}
	return width
}

func powerWidth(n number.Number) float64 {
	if !n.Value.Sci {
		return 0
	}
	power := strconv.Itoa(n.Power())
	return timesTenWidth + raisedWidth*float64(len(power)) + raisedMinus*float64(strings.Count(power, "-"))
}

// finish settles the grouping: as asked, or else as the data had it.
func (d *digits) finish(grouped *bool) {
	if grouped != nil {
		d.grouped = *grouped
	}
	someLackTails := 0 < d.tails && d.tails < d.count
	d.decorated = d.decorated || someLackTails || d.grouped || d.format.Point != "."
	// An S column keeps room for a sign before its longest number.
	if d.negative && !d.decorated && d.count < mostInSiunitx {
		d.lead = minusWidth + float64(d.whole)*typeset.Digit
	}
	d.width = d.lead + d.tailWidth
	if d.fraction > 0 {
		d.width += pointWidth + float64(d.fraction)*typeset.Digit
	}
	if d.grouped {
		d.width += pointWidth * float64((d.whole-1)/3)
	}
}

// zeroed returns LaTeX of the same width, as all digits are equally wide.
func zeroed(tex string) string {
	const ten = `\times10`
	toZero := func(r rune) rune {
		if '1' <= r && r <= '9' {
			return '0'
		}
		return r
	}
	parts := strings.Split(tex, ten)
	for i, part := range parts {
		parts[i] = strings.Map(toZero, part)
	}
	return strings.Join(parts, ten)
}

func (d *digits) leadOf(s spelling) string {
	sign, whole := s.sign, s.whole
	if sign == "-" {
		sign = glyph.Minus
	}
	if d.grouped {
		whole = d.format.Whole(whole)
	}
	return string(funcs.Escape(s.prefix)) + sign + string(funcs.Escape(s.currency)) + whole
}

func (d *digits) fractionOf(s spelling) string {
	if s.fraction == "" {
		return ""
	}
	return d.format.Point + s.fraction
}

var tightSuffix = strings.NewReplacer("{*}", "*", " ", `\,`)

func (d *digits) tailOf(n number.Number) string {
	m := n.Marks()
	var tail string
	if n.Value.Sci {
		tail = numfmt.Power(n.Power())
	}
	switch {
	case m.Concise:
		tail = "(" + n.ConciseError() + ")" + tail
	case m.Factored:
		tail = reading.PlusMinus + d.plain(number.Number{Value: m.Error.Mantissa()}) + ")" + tail
	case m.Below != nil:
		tail += reading.Sides(d.plain(*m.Error), d.plain(*m.Below))
	case m.Error != nil:
		tail += reading.PlusMinus + d.plain(*m.Error)
	}
	suffix := m.Suffix
	if n.InBrackets() {
		suffix += ")"
	}
	if suffix == "" {
		return tail
	}
	return tail + tightSuffix.Replace(string(funcs.Escape(suffix)))
}

// plain writes a number without alignment.
func (d *digits) plain(n number.Number) string {
	s := spell(n)
	return d.leadOf(s) + d.fractionOf(s) + d.tailOf(n)
}

// appendPadded writes a number so that its point is as far from the right edge
// as every other's.
func (d *digits) appendPadded(b []byte, n number.Number) []byte {
	if !isSimple(n) || d.grouped || d.format.Point != "." {
		return d.appendStyled(b, n, Style{})
	}
	if n.Value.Neg {
		b = append(b, glyph.Minus...)
	}
	b = n.Value.AppendUnsigned(b)
	return d.appendPhantom(b, max(-n.Value.Exp(), 0), d.tail)
}

// appendStyled is appendPadded for any number, in a style.
func (d *digits) appendStyled(b []byte, n number.Number, style Style) []byte {
	s, tail := spell(n), d.tailOf(n)+style.signs+style.tail
	b = append(b, style.Before+style.lead+d.leadOf(s)...)
	if style.Wide && (d.fraction > 0 || d.tail != "") { // so what follows the point must take no room
		b = append(b, `\rlap{`+d.fractionOf(s)+tail+"}"+style.After...)
		return d.appendPhantom(b, 0, d.tail)
	}
	b = append(b, d.fractionOf(s)...)
	places := len(s.fraction)
	// Exponents and uncertainties line up too, while stars and rare ones cling to their digits.
	if s.hasTail && 2*d.tails > d.count {
		b = d.appendPhantom(b, places, "")
		places = d.fraction
	}
	rest, fits := strings.CutPrefix(d.tail, zeroed(tail))
	if !fits || strings.Count(rest, "{") != strings.Count(rest, "}") {
		tail, rest = `\rlap{`+tail+"}", d.tail
	}
	b = append(b, tail+style.After...)
	return d.appendPhantom(b, places, rest)
}

// appendPhantom writes the room for the places that a number lacks, and for more.
func (d *digits) appendPhantom(b []byte, places int, more string) []byte {
	lacking := d.fraction - places
	if lacking == 0 && more == "" {
		return b
	}
	b = append(b, `\phantom{`...)
	if places == 0 && lacking > 0 {
		b = append(b, d.format.Point...)
	}
	for range lacking {
		b = append(b, '0')
	}
	return append(append(b, more...), '}')
}

// appendSiunitx writes a plain number for an S column.
func appendSiunitx(b []byte, n number.Number) []byte {
	b = n.AppendMantissa(append(b, n.Sign()...))
	if n.Value.Sci {
		b = strconv.AppendInt(append(b, 'e'), int64(n.Power()), 10)
	}
	return b
}

// siunitxColumn returns the S column that has room for the numbers, and prints
// their digits as they are.
func (d *digits) siunitxColumn() string {
	sign := func(negative bool) string {
		if negative {
			return "-"
		}
		return ""
	}
	s := "S[table-format=" + sign(d.negative) + strconv.Itoa(d.whole) + "." + strconv.Itoa(d.fraction)
	if d.power > 0 {
		s += "e" + sign(d.negativePower) + strconv.Itoa(d.power) + ",print-zero-exponent"
	}
	if max(d.whole, d.fraction) > 4 { // from which siunitx would group them
		s += ",group-digits=none"
	}
	return s + "]"
}
