package page

import (
	"math"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
)

var (
	term   = lazy.Regexp(`^([-+]*)(\d*[.,]?\d*)(?:true)?([a-z]{2}|\\[a-zA-Z]+)(?:([*/])(\d+\.?\d*))?`)
	filler = strings.NewReplacer(`\dimexpr`, "", `\relax`, "", " ", "", "\n", "", "\t", "", "\r", "", "{", "", "}", "")

	units = map[string]float64{
		"pt": 1, "bp": 72.27 / 72, "pc": 12, "in": 72.27, "cm": 72.27 / 2.54, "mm": 72.27 / 25.4, "dd": 1238.0 / 1157, "cc": 12 * 1238.0 / 1157,
	}
)

// points works out a sum of lengths, each with a factor before or after it.
func (r *room) points(length string) (float64, bool) {
	rest := filler.Replace(length)
	if rest == "" {
		return 0, false
	}
	sum := 0.0
	for rest != "" {
		m := term().FindStringSubmatch(rest)
		if m == nil {
			return 0, false
		}
		points, ok := r.unit(m[3])
		if !ok {
			return 0, false
		}
		if factor, ok := number(m[2]); ok {
			points *= factor
		}
		switch by, _ := number(m[5]); m[4] {
		case "*":
			points *= by
		case "/":
			points /= by
		}
		if strings.Count(m[1], "-")%2 == 1 {
			points = -points
		}
		sum, rest = sum+points, rest[len(m[0]):]
	}
	return sum, math.Abs(sum) < mostLength
}

func (r *room) unit(name string) (float64, bool) {
	switch name {
	case `\linewidth`, `\hsize`:
		return r.lengths.line, true
	case `\columnwidth`:
		return r.lengths.column, true
	case `\textwidth`:
		return r.lengths.text, true
	case `\textheight`:
		return r.lengths.textHeight, true
	case `\baselineskip`:
		return r.text.font.leading, true
	case "em":
		return r.typefaceOf(r.text).ems.at(r.text.font.points), true
	case "ex":
		return 0.44 * r.text.font.points, true
	case `\fboxsep`:
		return 3, true
	case `\fboxrule`, `\arrayrulewidth`:
		return 0.4, true
	}
	if length := r.register(name); length != nil {
		return *length, true
	}
	for own := r.own; own != nil; own = own.before {
		if own.name == name {
			return own.points, own.known
		}
	}
	points, ok := units[name]
	return points, ok
}

// ownLength is the last that a document has set of the lengths that are not the page's.
type ownLength struct {
	name   string
	points float64
	known  bool
	before *ownLength
}

// register returns the length of the measurement that has a name in LaTeX, or nil.
func (m *Measurement) register(name string) *float64 {
	switch name {
	case `\textwidth`:
		return &m.textWidth
	case `\textheight`:
		return &m.textHeight
	case `\paperwidth`:
		return &m.paperWidth
	case `\paperheight`:
		return &m.paperHeight
	case `\columnsep`:
		return &m.columnSep
	case `\tabcolsep`:
		return &m.text.gap
	case `\headheight`:
		return &m.headHeight
	case `\headsep`:
		return &m.headSep
	case `\footskip`:
		return &m.footSkip
	}
	return nil
}

// number reads one as TeX does, which also takes a decimal comma.
func number(text string) (float64, bool) {
	text = strings.Replace(strings.TrimSpace(text), ",", ".", 1)
	n, err := strconv.ParseFloat(text, 64)
	return n, err == nil && strings.Trim(text, "0123456789.") == "" && n < mostLength
}

// factor reads a number that a length is multiplied by.
func factor(text string) (float64, bool) {
	n, ok := number(text)
	return n, ok && n >= 0.1 && n <= 20
}
