// Package digits aligns the numbers of a column. A [Column] is shown each of them by package fit,
// and then writes them for package write: padded in write.go, or for an S column in siunitx.go.
package digits

import (
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/metrics"
	"github.com/texsnip/snip/internal/tex/numbers"
)

// Column is what the numbers of a column have in common, and so what it takes to
// align them on the point. A number is its lead (bound, sign, currency and whole
// digits), its fraction, and its tail (exponent, uncertainty, stars).
type Column struct {
	Format  numbers.Format
	InMath  bool // the table may stand in a formula, where a comma needs braces
	Grouped bool
	Count   int

	whole, Fraction extremes // digits
	lead, tail      extremes // widths, as if no digit were grouped or bold
	signs           extremes // the width of the tail, less an uncertainty
	WidestTail      string   // with zeros for digits
	Uncertain       int      // how many have an uncertainty
	withPower       int      // and a power of ten

	BoldLead, boldRest float64 // the widest on either side of the point

	Siunitx siunitxColumn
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

func (e extremes) Alike() bool { return e.most-e.least < 0.01 }

// Widths in Latin Modern, in em.
const (
	minusWidth     = 0.778
	pointWidth     = 0.278
	plusMinusWidth = 1.45
	timesTenWidth  = 2.3
	raisedWidth    = 0.4  // of a digit in an exponent
	raisedMinus    = 0.23 // what a minus there is wider by
)

var latinModern metrics.Face

// IsSimple reports a number that is nothing but its digits and perhaps a minus,
// as nearly all are. Those are measured and written without being spelt out.
func IsSimple(n number.Number) bool { return n.IsBare() && !n.Value.Sci }

// Add makes room for a number, whose style is nil if it has none.
func (d *Column) Add(n number.Number, style *grid.Style) {
	switch {
	case style != nil && *style != grid.Style{}:
		d.addSpelt(n, *style)
	case !IsSimple(n):
		d.addSpelt(n, grid.Style{})
	default:
		whole := 1
		if !n.Value.IsZero() {
			whole = max(n.Value.Magnitude()+1, 1)
		}
		d.AddSimple(whole, max(-n.Value.Exp(), 0), n.Value.Neg)
	}
}

// AddSimple does its work once for each shape of number, as a column has few.
func (d *Column) AddSimple(whole, places int, negative bool) {
	d.Count++
	lead := float64(whole) * metrics.Digit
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
	d.Siunitx.negative = d.Siunitx.negative || negative
	d.whole.add(float64(whole))
	d.Fraction.add(float64(places))
	d.lead.add(lead)
	d.tail.add(0)
	d.signs.add(0)
}

func (d *Column) addSpelt(n number.Number, style grid.Style) {
	d.Count++
	s, m := spell(n), n.Marks()
	lead := float64(len(s.whole))*metrics.Digit + latinModern.Measure(s.prefix+s.currency).Line + latinModern.MeasureTeX(style.Lead).Line
	if s.sign != "" {
		lead += minusWidth
	}
	signs := signsWidth(n) + latinModern.MeasureTeX(style.Signs+style.Tail).Line
	tail := signs + uncertaintyWidth(n)
	if tail > d.tail.most {
		d.WidestTail = Zeroed(d.tailOf(n) + style.Signs + style.Tail)
	}
	d.whole.add(float64(len(s.whole)))
	d.Fraction.add(float64(len(s.fraction)))
	d.lead.add(lead)
	d.tail.add(tail)
	d.signs.add(signs)
	d.Grouped = d.Grouped || m.Grouped
	if m.Error != nil {
		d.Uncertain++
	}
	if n.Value.Sci {
		d.withPower++
	}
	if style.Wide {
		d.BoldLead = max(d.BoldLead, lead*metrics.Bold)
		d.boldRest = max(d.boldRest, (fractionWidth(len(s.fraction))+tail)*metrics.Bold)
	}
	d.Siunitx.add(n, style)
}

func fractionWidth(places int) float64 {
	if places == 0 {
		return 0
	}
	return pointWidth + float64(places)*metrics.Digit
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

// Finish settles the grouping, as asked or else as the data had it.
func (d *Column) Finish(grouped *bool) {
	if grouped != nil {
		d.Grouped = *grouped
	}
}

// Width returns the room that the numbers take in Latin Modern. An S column
// keeps room for everything at once.
func (d *Column) Width(inS bool) float64 {
	lead, rest := max(d.lead.most, d.BoldLead), max(d.restWidth(), d.boldRest)
	if inS {
		lead, rest = d.Siunitx.leadWidth(d), d.Siunitx.restWidth(d)
	}
	if inS && d.Siunitx.bold { // and measures it in the font of each cell
		lead, rest = lead*metrics.Bold, rest*metrics.Bold
	}
	if d.Grouped {
		lead += pointWidth * float64((int(d.whole.most)-1)/3)
	}
	return lead + rest
}

func (d *Column) restWidth() float64 { return fractionWidth(int(d.Fraction.most)) + d.tail.most }

// IsEven reports numbers whose points line up when they are flush right.
func (d *Column) IsEven() bool { return d.Fraction.Alike() && d.tail.Alike() }

// IsNearlyEven reports numbers that differ after the point only in their
// uncertainties. Journals set those flush, as they are.
func (d *Column) IsNearlyEven() bool { return d.Fraction.Alike() && d.signs.Alike() }

// StartsEven reports numbers whose points line up when they are flush left.
func (d *Column) StartsEven() bool { return d.lead.Alike() && d.whole.Alike() }

// Zeroed returns LaTeX of the same width, as all digits are equally wide. Those
// that belong to a command, such as the encoding T1, stay as they are.
func Zeroed(tex string) string {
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
	return strings.Map(toZero, tex[:start]) + command + Zeroed(rest)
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
