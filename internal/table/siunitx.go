package table

import (
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/typeset"
)

// Beyond these many numbers, S columns slow TeX down noticeably. A table that
// is printed alone asks for siunitx only below the first.
const (
	fewInSiunitx  = 500
	mostInSiunitx = 1000
)

// siunitxColumn is what an S column has to make room for.
type siunitxColumn struct {
	unfit     bool // some number would not come out as it was typed
	decorated bool // some number is more than a value

	negative, negativePower, bounded, bold bool
	power                                  int // the most digits in an exponent
	errorWhole, errorPlaces                int // and in an uncertainty
	before, after                          string
}

func (c *siunitxColumn) add(n number.Number, style Style) {
	s, m := spell(n), n.Marks()
	_, isKnown := declarations(style)
	oddlyTyped := s.whole == "" || m.Width > 0 || m.Plus || m.MinusZero
	hasOddSign := m.Bound != "" && m.Bound != "<" && m.Bound != ">" || m.Currency != "" && s.sign != ""
	c.unfit = c.unfit || !isKnown || oddlyTyped || hasOddSign || m.Error != nil && !takesUncertainty(n)
	c.decorated = c.decorated || oddlyTyped || !n.IsPlain() || style != Style{}
	c.negative = c.negative || s.sign == "-"
	c.bounded = c.bounded || m.Bound != ""
	c.bold = c.bold || style.Wide
	if n.Value.Sci {
		c.power = max(c.power, len(strings.TrimPrefix(strconv.Itoa(n.Power()), "-")))
		c.negativePower = c.negativePower || n.Power() < 0
	}
	if m.Error != nil {
		size := spell(*m.Error)
		c.errorWhole, c.errorPlaces = max(c.errorWhole, len(size.whole)), max(c.errorPlaces, len(size.fraction))
	}
	before, after := textAround(n, style)
	c.before, c.after = wider(c.before, before), wider(c.after, zeroed(after))
}

// takesUncertainty is false where siunitx would add a digit, drop a zero or respell the number.
func takesUncertainty(n number.Number) bool {
	m := n.Marks()
	isPlain := !m.Concise && !m.Factored && m.Below == nil && !n.Value.Sci && m.Error.IsBare() && !m.Error.Value.Sci
	return isPlain && !m.Error.Value.IsZero() && m.Error.Value.Exp() == n.Value.Exp()
}

func wider(a, b string) string {
	if b != "" && b != a && latinModern.MeasureTeX(b).Line > latinModern.MeasureTeX(a).Line {
		return b
	}
	return a
}

// textAround returns what siunitx is to take for text on either side of a number.
func textAround(n number.Number, style Style) (before, after string) {
	before = style.lead + string(funcs.Escape(n.Marks().Currency))
	if n.InBrackets() {
		before = "(" + before
	}
	after = suffixOf(n) + style.signs + style.tail
	if rest, spaced := strings.CutPrefix(after, " "); spaced {
		after = "~" + rest
	}
	return before, after
}

// declarations returns a style as an S column takes it, if it can: bold, and a colour.
func declarations(style Style) (tex string, ok bool) {
	for rest := style.Before; rest != ""; {
		if after, isBold := strings.CutPrefix(rest, Bold.Before); isBold {
			tex, rest = tex+`\bfseries `, after
			continue
		}
		after, isColor := strings.CutPrefix(rest, `\textcolor`)
		color, after, closed := strings.Cut(after, "}{")
		if !isColor || !closed {
			return "", false
		}
		tex, rest = tex+`\color`+color+"} ", after
	}
	return tex, true
}

// leadWidth and restWidth are the room that the column keeps on either side of the point.
func (c *siunitxColumn) leadWidth(d *digits) float64 {
	width := d.whole.most*typeset.Digit + latinModern.MeasureTeX(c.before).Line
	for _, hasSign := range []bool{c.negative, c.bounded} {
		if hasSign {
			width += minusWidth
		}
	}
	return width
}

func (c *siunitxColumn) restWidth(d *digits) float64 {
	width := fractionWidth(int(d.fraction.most)) + latinModern.MeasureTeX(c.after).Line
	if c.errorWhole > 0 {
		width += plusMinusWidth + float64(c.errorWhole)*typeset.Digit + fractionWidth(c.errorPlaces)
	}
	if c.power > 0 {
		width += timesTenWidth + raisedWidth*float64(c.power)
	}
	if c.negativePower {
		width += raisedWidth + raisedMinus
	}
	return width
}

// fitsSiunitx reports whether an S column would print the numbers as they are.
func (d *digits) fitsSiunitx() bool {
	c := d.siunitx
	someLackPowers := 0 < d.withPower && d.withPower < d.count
	inThrees := !d.grouped || d.format.Whole("100000") == "100"+d.format.Thousands+"000"
	return d.count > 0 && !c.unfit && !someLackPowers && inThrees && (d.withPower == 0 || d.uncertain == 0)
}

// isBareValues reports a column for which S needs no options.
func (d *digits) isBareValues() bool {
	return d.count == 0 || d.fitsSiunitx() && !d.siunitx.decorated && !d.grouped && d.format.Point == "."
}

// needsMathFont reports what siunitx sets badly as text in LaTeX's own font: signs
// that TeX may only have as bitmaps, and bold digits, which outgrow their room.
func (d *digits) needsMathFont() bool {
	return d.siunitx.negative || d.siunitx.bold || d.uncertain+d.withPower > 0
}

// appendSiunitx writes a number for an S column.
func appendSiunitx(b []byte, n number.Number, style Style) []byte {
	var before, after string
	if !isSimple(n) || style != (Style{}) {
		declared, _ := declarations(style)
		before, after = textAround(n, style)
		b = append(b, declared+braced(before)+n.Marks().Bound...)
	}
	b = n.AppendMantissa(append(b, n.Sign()...))
	if size := n.Marks().Error; size != nil {
		b = size.AppendMantissa(append(b, " +- "...))
	}
	if n.Value.Sci {
		b = strconv.AppendInt(append(b, 'e'), int64(n.Power()), 10)
	}
	return append(b, braced(after)...)
}

func braced(text string) string {
	if text == "" {
		return ""
	}
	return "{" + text + "}"
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// siunitxType returns the S column that has room for the numbers, and prints
// their digits as they are.
func (d *digits) siunitxType() string {
	c := d.siunitx
	whole, places := int(d.whole.most), int(d.fraction.most)
	s := braced(c.before) + when(c.bounded, "<") + when(c.negative, "-") + strconv.Itoa(whole) + "." + strconv.Itoa(places)
	if c.errorWhole > 0 {
		s += "+-" + strconv.Itoa(c.errorWhole) + "." + strconv.Itoa(c.errorPlaces)
	}
	if c.power > 0 {
		s += "e" + when(c.negativePower, "-") + strconv.Itoa(c.power)
	}
	s += braced(c.after)
	s += when(c.power > 0, ",print-zero-exponent")
	switch {
	case d.grouped && d.format.Thousands != "" && whole > 3:
		s += ",group-digits=integer,group-minimum-digits=4" + when(d.format.Thousands != `\,`, ",group-separator={"+d.format.Thousands+"}")
	case max(whole, places, c.errorWhole) > 4: // from which siunitx would group them
		s += ",group-digits=none"
	}
	return "S[table-format=" + s + "]"
}

// decimalMarker returns the option for any mark but the point. siunitx closes the
// gap after a comma itself, but only if that comes without braces of its own.
func decimalMarker(point string) string {
	return when(point != ".", "output-decimal-marker={"+strings.Replace(point, "{,}", ",", 1)+"}")
}

// siunitxSetup returns the options that the S columns of a table share.
func siunitxSetup(columns []*digits, inText bool) string {
	var keys []string
	if inText {
		keys = append(keys, "mode=text")
	}
	for _, d := range columns {
		c := d.siunitx
		for _, key := range []string{
			when(c.bold && inText, "reset-text-series=false"),
			when(c.bold && !inText, "text-series-to-math"),
			when(c.before != "", "table-align-text-before=false"),
			when(c.after != "", "table-align-text-after=false"),
			when(c.bounded, "table-align-comparator=false"),
			when(d.uncertain > 0, "separate-uncertainty"),
			when(d.uncertain > 0 && !inText, "table-align-uncertainty=false"), // aligned in maths, ± has all its space on one side
			decimalMarker(d.format.Point),
		} {
			if key != "" {
				keys = appendNew(keys, key)
			}
		}
	}
	return when(len(keys) > 0, `\sisetup{`+strings.Join(keys, ", ")+"}")
}
