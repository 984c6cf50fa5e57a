package table

import (
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/numfmt"
	"github.com/texsnip/snip/internal/tex/typeset"
)

// digits is what the numbers of a column have in common, and so what it takes to
// align them on the point. A number is its lead (bound, sign, currency and whole
// digits), its fraction, and its tail (exponent, uncertainty, stars).
type digits struct {
	format  numfmt.Format
	inMath  bool // the table may stand in a formula, where a comma needs braces
	grouped bool
	count   int

	whole, fraction extremes // digits
	lead, tail      extremes // widths, as if no digit were grouped or bold
	signs           extremes // the width of the tail, less an uncertainty
	widestTail      string   // with zeros for digits
	uncertain       int      // how many have an uncertainty
	withPower       int      // and a power of ten

	boldLead, boldRest float64 // the widest on either side of the point

	siunitx siunitxColumn
	shapes  [32]uint64 // those that were seen: by whole digits and sign, a bit for each count of places
}

// extremes are the least and the most of some sizes.
type extremes struct {
	least, most float64
	any         bool
}

func (e *extremes) add(size float64) {
	if size < e.least || !e.any {
		e.least = size
	}
	if size > e.most {
		e.most = size
	}
	e.any = true
}

func (e extremes) alike() bool { return e.most-e.least < 0.01 }

// Widths in Latin Modern, in em.
const (
	minusWidth     = 0.778
	pointWidth     = 0.278
	plusMinusWidth = 1.45
	timesTenWidth  = 2.3
	raisedWidth    = 0.4  // of a digit in an exponent
	raisedMinus    = 0.23 // what a minus there is wider by
)

var latinModern typeset.Face

// isSimple reports a number that is nothing but its digits and perhaps a minus,
// as nearly all are. Those are measured and written without being spelt out.
func isSimple(n number.Number) bool { return n.IsBare() && !n.Value.Sci }

// add makes room for a number, whose style is nil if it has none.
func (d *digits) add(n number.Number, style *Style) {
	switch {
	case style != nil && *style != Style{}:
		d.addSpelt(n, *style)
	case !isSimple(n):
		d.addSpelt(n, Style{})
	default:
		whole := 1
		if !n.Value.IsZero() {
			whole = max(n.Value.Magnitude()+1, 1)
		}
		d.addSimple(whole, max(-n.Value.Exp(), 0), n.Value.Neg)
	}
}

// addSimple does its work once for each shape of number, as a column has few.
func (d *digits) addSimple(whole, places int, negative bool) {
	d.count++
	lead := float64(whole) * typeset.Digit
	row := 2 * whole
	if negative {
		lead, row = lead+minusWidth, row+1
	}
	if row < len(d.shapes) && places < 64 {
		if d.shapes[row]&(1<<places) != 0 {
			return
		}
		d.shapes[row] |= 1 << places
	}
	d.siunitx.negative = d.siunitx.negative || negative
	d.whole.add(float64(whole))
	d.fraction.add(float64(places))
	d.lead.add(lead)
	d.tail.add(0)
	d.signs.add(0)
}

func (d *digits) addSpelt(n number.Number, style Style) {
	d.count++
	s, m := spell(n), n.Marks()
	lead := float64(len(s.whole))*typeset.Digit + latinModern.Measure(s.prefix+s.currency).Line + latinModern.MeasureTeX(style.lead).Line
	if s.sign != "" {
		lead += minusWidth
	}
	signs := signsWidth(n) + latinModern.MeasureTeX(style.signs+style.tail).Line
	tail := signs + uncertaintyWidth(n)
	if tail > d.tail.most {
		d.widestTail = zeroed(d.tailOf(n) + style.signs + style.tail)
	}
	d.whole.add(float64(len(s.whole)))
	d.fraction.add(float64(len(s.fraction)))
	d.lead.add(lead)
	d.tail.add(tail)
	d.signs.add(signs)
	d.grouped = d.grouped || m.Grouped
	if m.Error != nil {
		d.uncertain++
	}
	if n.Value.Sci {
		d.withPower++
	}
	if style.Wide {
		d.boldLead = max(d.boldLead, lead*typeset.Bold)
		d.boldRest = max(d.boldRest, (fractionWidth(len(s.fraction))+tail)*typeset.Bold)
	}
	d.siunitx.add(n, style)
}

func fractionWidth(places int) float64 {
	if places == 0 {
		return 0
	}
	return pointWidth + float64(places)*typeset.Digit
}

func signsWidth(n number.Number) float64 {
	width := latinModern.Measure(n.Marks().Suffix).Line + powerWidth(n)
	if n.InBrackets() {
		width += latinModern.Measure(")").Line
	}
	return width
}

func uncertaintyWidth(n number.Number) float64 {
	switch m := n.Marks(); {
	case m.Error == nil:
		return 0
	case m.Concise:
		return latinModern.Measure("(" + n.ConciseError() + ")").Line
	case m.Below != nil:
		return minusWidth + raisedWidth*float64(max(len(m.Error.String()), len(m.Below.String())))
	default:
		return plusMinusWidth + latinModern.Measure(m.Error.Mantissa().Fixed()).Line + powerWidth(*m.Error)
	}
}

func powerWidth(n number.Number) float64 {
	if !n.Value.Sci {
		return 0
	}
	power := strconv.Itoa(n.Power())
	return timesTenWidth + raisedWidth*float64(len(power)) + raisedMinus*float64(strings.Count(power, "-"))
}

// finish settles the grouping, as asked or else as the data had it.
func (d *digits) finish(grouped *bool) {
	if grouped != nil {
		d.grouped = *grouped
	}
}

// width returns the room that the numbers take in Latin Modern. An S column
// keeps room for everything at once.
func (d *digits) width(inS bool) float64 {
	lead, rest := max(d.lead.most, d.boldLead), max(d.restWidth(), d.boldRest)
	if inS {
		lead, rest = d.siunitx.leadWidth(d), d.siunitx.restWidth(d)
	}
	if inS && d.siunitx.bold { // and measures it in the font of each cell
		lead, rest = lead*typeset.Bold, rest*typeset.Bold
	}
	if d.grouped {
		lead += pointWidth * float64((int(d.whole.most)-1)/3)
	}
	return lead + rest
}

func (d *digits) restWidth() float64 { return fractionWidth(int(d.fraction.most)) + d.tail.most }

// isEven reports numbers whose points line up when they are flush right.
func (d *digits) isEven() bool { return d.fraction.alike() && d.tail.alike() }

// isNearlyEven reports numbers that differ after the point only in their
// uncertainties. Journals set those flush, as they are.
func (d *digits) isNearlyEven() bool { return d.fraction.alike() && d.signs.alike() }

// startsEven reports numbers whose points line up when they are flush left.
func (d *digits) startsEven() bool { return d.lead.alike() && d.whole.alike() }

// zeroed returns LaTeX of the same width, as all digits are equally wide. Those
// that belong to a command, such as the encoding T1, stay as they are.
func zeroed(tex string) string {
	toZero := func(r rune) rune {
		if '1' <= r && r <= '9' {
			return '0'
		}
		return r
	}
	start := strings.IndexByte(tex, '\\')
	if start < 0 {
		return strings.Map(toZero, tex)
	}
	rest := afterCommand(tex[start:])
	command := tex[start : len(tex)-len(rest)]
	return strings.Map(toZero, tex[:start]) + command + zeroed(rest)
}

// afterCommand returns what follows the command that tex starts with, and its
// arguments, unless those are known to be printed.
func afterCommand(tex string) string {
	name, rest := glyph.CutCommand(tex)
	switch name {
	case "times":
		return strings.TrimPrefix(rest, "10")
	case "textsuperscript", "textsubscript":
		return rest
	}
	for {
		_, after, _ := glyph.CutGroup(rest, '[', ']')
		_, after, _ = glyph.CutGroup(after, '{', '}')
		if len(after) == len(rest) {
			return rest
		}
		rest = after
	}
}
