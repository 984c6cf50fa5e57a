package digits

import (
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/tex/metrics"
)

// Beyond these many numbers, S columns slow TeX down noticeably. A table that
// is printed alone asks for siunitx only below the first.
const (
	FewInSiunitx  = 500
	MostInSiunitx = 1000
)

// siunitxColumn is what an S column has to make room for.
type siunitxColumn struct {
	unfit     bool // some number would not come out as it was typed
	decorated bool // some number is more than a value

	negative, negativePower, Bounded, bold bool
	power                                  int // the most digits in an exponent
	errorWhole, errorPlaces                int // and in an uncertainty
	before, after                          string
}

func (c *siunitxColumn) add(n number.Number, style grid.Style) {
	s, m := spell(n), n.Marks()
	_, isKnown := declarations(style)
	oddlyTyped := s.whole == "" || m.Width > 0 || m.Plus || m.MinusZero
	hasOddSign := m.Bound != "" && m.Bound != "<" && m.Bound != ">" || m.Currency != "" && s.sign != ""
	c.unfit = c.unfit || !isKnown || oddlyTyped || hasOddSign || m.Error != nil && !takesUncertainty(n)
	c.decorated = c.decorated || oddlyTyped || !n.IsPlain() || style != grid.Style{}
	c.negative = c.negative || s.sign == "-"
	c.Bounded = c.Bounded || m.Bound != ""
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
	c.before, c.after = wider(c.before, before), wider(c.after, Zeroed(after))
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
func textAround(n number.Number, style grid.Style) (before, after string) {
	before = style.Lead + string(funcs.Escape(n.Marks().Currency))
	if n.InBrackets() {
		before = "(" + before
	}
	after = suffixOf(n) + style.Signs + style.Tail
	if rest, spaced := strings.CutPrefix(after, " "); spaced {
		after = "~" + rest
	}
	return before, after
}

// declarations returns a style as an S column takes it, if it can: bold, and a colour.
func declarations(style grid.Style) (tex string, ok bool) {
	for rest := style.Before; rest != ""; {
		if after, isBold := strings.CutPrefix(rest, grid.Bold.Before); isBold {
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
func (c *siunitxColumn) leadWidth(d *Column) float64 {
	width := d.whole.most*metrics.Digit + latinModern.MeasureTeX(c.before).Line
	for _, hasSign := range []bool{c.negative, c.Bounded} {
		if hasSign {
			width += minusWidth
		}
	}
	return width
}

func (c *siunitxColumn) restWidth(d *Column) float64 {
	width := fractionWidth(int(d.Fraction.most)) + latinModern.MeasureTeX(c.after).Line
	if c.errorWhole > 0 {
		width += plusMinusWidth + float64(c.errorWhole)*metrics.Digit + fractionWidth(c.errorPlaces)
	}
	if c.power > 0 {
		width += timesTenWidth + raisedWidth*float64(c.power)
	}
	if c.negativePower {
		width += raisedWidth + raisedMinus
	}
	return width
}

// FitsSiunitx reports whether an S column would print the numbers as they are.
func (d *Column) FitsSiunitx() bool {
	c := d.Siunitx
	someLackPowers := 0 < d.withPower && d.withPower < d.Count
	inThrees := !d.Grouped || d.Format.Whole("100000") == "100"+d.Format.Thousands+"000"
	return d.Count > 0 && !c.unfit && !someLackPowers && inThrees && (d.withPower == 0 || d.Uncertain == 0)
}

// IsBareValues reports a column for which S needs no options.
func (d *Column) IsBareValues() bool {
	return d.Count == 0 || d.FitsSiunitx() && !d.Siunitx.decorated && !d.Grouped && d.Format.Point == "."
}

// NeedsMathFont reports what siunitx sets badly as text in LaTeX's own font: signs
// that TeX may only have as bitmaps, and bold digits, which outgrow their room.
func (d *Column) NeedsMathFont() bool {
	return d.Siunitx.negative || d.Siunitx.bold || d.Uncertain+d.withPower > 0
}

// AppendSiunitx writes a number for an S column.
func AppendSiunitx(b []byte, n number.Number, style grid.Style) []byte {
	var before, after string
	if !IsSimple(n) || style != (grid.Style{}) {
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

// SiunitxType returns the S column that has room for the numbers, and prints
// their digits as they are.
func (d *Column) SiunitxType() string {
	c := d.Siunitx
	whole, places := int(d.whole.most), int(d.Fraction.most)
	s := braced(c.before) + when(c.Bounded, "<") + when(c.negative, "-") + strconv.Itoa(whole) + "." + strconv.Itoa(places)
	if c.errorWhole > 0 {
		s += "+-" + strconv.Itoa(c.errorWhole) + "." + strconv.Itoa(c.errorPlaces)
	}
	if c.power > 0 {
		s += "e" + when(c.negativePower, "-") + strconv.Itoa(c.power)
	}
	s += braced(c.after)
	s += when(c.power > 0, ",print-zero-exponent")
	switch {
	case d.Grouped && d.Format.Thousands != "" && whole > 3:
		s += ",group-digits=integer,group-minimum-digits=4" + when(d.Format.Thousands != `\,`, ",group-separator={"+d.Format.Thousands+"}")
	case max(whole, places, c.errorWhole) > 4: // from which siunitx would group them
		s += ",group-digits=none"
	}
	return "S[table-format=" + s + "]"
}

// DecimalMarker returns the option for any mark but the point. siunitx closes the
// gap after a comma itself, but only if that comes without braces of its own.
func DecimalMarker(point string) string {
	return when(point != ".", "output-decimal-marker={"+strings.Replace(point, "{,}", ",", 1)+"}")
}

// SiunitxSetup returns the options that the S columns of a table share.
func SiunitxSetup(columns []*Column, inText bool) string {
	var keys []string
	if inText {
		keys = append(keys, "mode=text")
	}
	for _, d := range columns {
		c := d.Siunitx
		for _, key := range []string{
			when(c.bold && inText, "reset-text-series=false"),
			when(c.bold && !inText, "text-series-to-math"),
			when(c.before != "", "table-align-text-before=false"),
			when(c.after != "", "table-align-text-after=false"),
			when(c.Bounded, "table-align-comparator=false"),
			when(d.Uncertain > 0, "separate-uncertainty"),
			when(d.Uncertain > 0 && !inText, "table-align-uncertainty=false"), // aligned in maths, ± has all its space on one side
			DecimalMarker(d.Format.Point),
		} {
			if key != "" {
				keys = appendNew(keys, key)
			}
		}
	}
	return when(len(keys) > 0, `\sisetup{`+strings.Join(keys, ", ")+"}")
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
