package snippets

import (
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/numeral"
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
	point  byte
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

const minusWidth = 0.778

func (d *digits) start(format numfmt.Format, point byte) { *d = digits{format: format, point: point} }

func (d *digits) parse(text string) (numeral.Numeral, bool) {
	n, ok := numeral.Parse(text, d.point)
	return n, ok && len(text) <= longestNumber
}

// add makes room for a cell, and reports whether it is a number.
func (d *digits) add(text string, bold bool) bool {
	n, ok := d.parse(text)
	if !ok {
		return false
	}
	whole := len(n.Digits())
	lead := float64(whole) * typeset.Digit
	if n.Sign != "" {
		lead += minusWidth
	}
	if n.Prefix != "" || n.Currency != "" {
		lead += typeset.Measure(n.Prefix + n.Currency).Line
	}
	if bold {
		lead *= typeset.Bold
	}
	d.count++
	d.whole, d.fraction, d.lead = max(d.whole, whole), max(d.fraction, len(n.Fraction)), max(d.lead, lead)
	d.grouped, d.negative = d.grouped || n.Grouped, d.negative || n.Sign == "-"
	d.decorated = d.decorated || bold || whole == 0 || n.Whole[0] == '0' && whole > 1 || n.Sign == "+" ||
		n.Prefix != "" || n.Currency != "" || n.Error != "" || n.Suffix != "" ||
		n.Sign == "-" && n.Whole == "0" && strings.Trim(n.Fraction, "0") == ""
	if n.Exponent != "" || n.Error != "" || n.Suffix != "" {
		d.addTail(n)
	}
	return true
}

func (d *digits) addTail(n numeral.Numeral) {
	width := typeset.Measure(n.Suffix).Line
	if n.Exponent != "" {
		power := strconv.Itoa(exponent(n))
		d.power = max(d.power, len(strings.TrimPrefix(power, "-")))
		d.negativePower = d.negativePower || power[0] == '-'
		width += 2.3 + 0.4*float64(len(power)) + 0.23*float64(strings.Count(power, "-"))
	}
	if n.Error != "" {
		width += 1.23 + typeset.Measure(n.Error).Line + 2.2*float64(strings.Count(strings.ToLower(n.Error), "e"))
	}
	if n.Exponent != "" || n.Error != "" {
		d.tails++
	}
	if width > d.tailWidth {
		d.tail, d.tailWidth = zeroed(d.tailOf(n)), width
	}
}

// finish settles the grouping: as asked, or else as the data had it.
func (d *digits) finish(group *bool) {
	if group != nil {
		d.grouped = *group
	}
	d.decorated = d.decorated || 0 < d.tails && d.tails < d.count || d.grouped || d.format.Point != "."
	if d.negative && !d.decorated && d.count < mostInSiunitx { // an S column keeps room for a sign before its longest number
		d.lead = minusWidth + float64(d.whole)*typeset.Digit
	}
	d.width = d.lead + d.tailWidth
	if d.fraction > 0 {
		d.width += 0.278 + float64(d.fraction)*typeset.Digit
	}
	if d.grouped {
		d.width += 0.278 * float64((d.whole-1)/3)
	}
}

func exponent(n numeral.Numeral) int {
	power, _ := strconv.Atoi(strings.Replace(n.Exponent, "−", "-", 1)) // numeral has vetted it
	return power
}

// zeroed returns LaTeX of the same width, as all digits are equally wide.
func zeroed(tex string) string {
	const ten = `\times10`
	parts := strings.Split(tex, ten)
	for i, part := range parts {
		parts[i] = strings.Map(func(r rune) rune {
			if '1' <= r && r <= '9' {
				return '0'
			}
			return r
		}, part)
	}
	return strings.Join(parts, ten)
}

var asciiBounds = strings.NewReplacer("<=", "≤", ">=", "≥")

func (d *digits) appendLead(b []byte, n numeral.Numeral) []byte {
	if n.Prefix != "" {
		b = append(b, funcs.Escape(asciiBounds.Replace(n.Prefix))...)
	}
	if n.Sign == "-" {
		b = append(b, glyph.Minus...)
	} else {
		b = append(b, n.Sign...)
	}
	if n.Currency != "" {
		b = append(b, funcs.Escape(n.Currency)...)
	}
	if d.grouped {
		return append(b, d.format.Whole(n.Digits())...)
	}
	return append(b, n.Digits()...)
}

func (d *digits) appendFraction(b []byte, n numeral.Numeral) []byte {
	if n.Fraction == "" {
		return b
	}
	return append(append(b, d.format.Point...), n.Fraction...)
}

var tightSuffix = strings.NewReplacer("{*}", "*", " ", `\,`)

func (d *digits) tailOf(n numeral.Numeral) string {
	var s string
	if n.Exponent != "" {
		s = numfmt.Power(exponent(n))
	}
	if e, ok := numeral.Parse(n.Error, d.point); ok {
		s += reading.PlusMinus + string(d.appendPlain(nil, e))
	}
	if n.Suffix != "" {
		s += tightSuffix.Replace(string(funcs.Escape(n.Suffix)))
	}
	return s
}

// appendPlain writes a number without alignment.
func (d *digits) appendPlain(b []byte, n numeral.Numeral) []byte {
	return append(d.appendFraction(d.appendLead(b, n), n), d.tailOf(n)...)
}

// appendPadded writes a number so that its point is as far from the right edge
// as every other's.
func (d *digits) appendPadded(b []byte, n numeral.Numeral, bold bool) []byte {
	if bold { // bold digits are wider, so those after the point must take no room
		b = d.appendLead(append(b, `\textbf{`...), n)
		if d.fraction == 0 && d.tail == "" {
			return append(b, '}')
		}
		b = append(d.appendFraction(append(b, `\rlap{`...), n), d.tailOf(n)+"}}"...)
		return d.appendPhantom(b, "", d.tail)
	}
	b = d.appendFraction(d.appendLead(b, n), n)
	if d.tail == "" {
		return d.appendPhantom(b, n.Fraction, "")
	}
	tail, fraction := d.tailOf(n), n.Fraction
	if (n.Exponent != "" || n.Error != "") && 2*d.tails > d.count { // these line up too, while stars and rare ones cling to their digits
		b, fraction = d.appendPhantom(b, fraction, ""), strings.Repeat("0", d.fraction)
	}
	rest, fits := strings.CutPrefix(d.tail, zeroed(tail))
	if !fits || strings.Count(rest, "{") != strings.Count(rest, "}") {
		tail, rest = `\rlap{`+tail+"}", d.tail
	}
	return d.appendPhantom(append(b, tail...), fraction, rest)
}

// appendPhantom writes the room for the places that fraction lacks, and for more.
func (d *digits) appendPhantom(b []byte, fraction, more string) []byte {
	lacking := d.fraction - len(fraction)
	if lacking == 0 && more == "" {
		return b
	}
	b = append(b, `\phantom{`...)
	if fraction == "" && lacking > 0 {
		b = append(b, d.format.Point...)
	}
	for range lacking {
		b = append(b, '0')
	}
	return append(append(b, more...), '}')
}

// appendSiunitx writes a number for an S column.
func (d *digits) appendSiunitx(b []byte, n numeral.Numeral) []byte {
	b = append(b, n.Sign+n.Digits()...)
	if n.Fraction != "" {
		b = append(b, "."+n.Fraction...)
	}
	if n.Exponent != "" {
		b = append(b, "e"+strconv.Itoa(exponent(n))...)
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
	if max(d.whole, d.fraction) > 4 {
		s += ",group-digits=none"
	}
	return s + "]"
}
