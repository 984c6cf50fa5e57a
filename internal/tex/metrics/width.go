// Package metrics estimates the room that text takes, and breaks it into lines.
// Widths are in em. They are those of Latin Modern Roman, which has the metrics
// of LaTeX's default font, times what a [Face] says of another.
package metrics

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex/preamble"
	"github.com/texsnip/snip/internal/tex/unittex"
)

// Digit is the width of any digit, and Bold how much wider bold text is.
const (
	Digit = 0.5
	Bold  = 1.16
	space = 0.333
)

// Face tells how much wider a typeface is than Latin Modern Roman with the same
// em: 0.9 for a tenth narrower. A field that is 0 counts as 1.
type Face struct {
	Lower, Upper float64 // letters
	Digits       float64 // and all other signs
}

// DigitFactor returns how much wider numbers are.
func (f Face) DigitFactor() float64 { return cmp.Or(f.Digits, 1) }

// scale returns the width of a character, given that in Latin Modern.
func (f *Face) scale(r rune, width int32) int32 {
	const doubt = 1.025 // as a factor is an average, and a short word may be wider
	factor := f.Digits
	switch {
	case unicode.IsLower(r), r == ' ':
		factor = f.Lower
	case unicode.IsUpper(r):
		factor = f.Upper
	}
	if unicode.IsLetter(r) {
		factor = cmp.Or(factor, 1) * doubt
	}
	return int32(float64(width)*cmp.Or(factor, 1) + 0.5)
}

// ascii holds the widths of ec-lmr10 in thousandths of an em.
var ascii = [utf8.RuneSelf]int32{
	'\t': 333,
	' ':  333, 278, 374, 833, 500, 833, 778, 278, 389, 389, 500, 778, 278, 333, 278, 500,
	'0': 500, 500, 500, 500, 500, 500, 500, 500, 500, 500, 278, 278, 778, 778, 778, 472,
	'@': 778, 750, 708, 722, 764, 681, 653, 785, 750, 361, 514, 778, 625, 917, 750, 778,
	'P': 681, 778, 736, 556, 722, 750, 750, 1028, 750, 750, 611, 278, 500, 278, 556, 750,
	'`': 500, 500, 556, 444, 556, 444, 306, 500, 556, 278, 306, 528, 278, 833, 556, 500,
	'p': 556, 528, 392, 394, 389, 556, 528, 722, 528, 528, 444, 500, 278, 500, 556,
}

// other estimates a character outside ASCII, on the wide side.
func other(r rune) int32 {
	switch {
	case unicode.In(r, unicode.Mn, unicode.Cf):
		return 0
	case preamble.Ideographic(r) || unicode.Is(unicode.Hangul, r) || r == '—' || r == '‰' || r == '…':
		return 1000
	case r >= 0x1f000:
		return 1250
	case r == '–' || r == '°' || r == '’' || r == '²' || r == '³' || unicode.IsSpace(r):
		return 500
	case unicode.Is(unicode.Latin, r):
		if base := norm.NFD.String(string(r))[0]; base < utf8.RuneSelf {
			return ascii[base]
		}
	case unicode.In(r, unicode.Arabic, unicode.Hebrew):
		return 520
	}
	if unicode.IsLower(r) {
		return 640
	}
	return 800
}

// Size is the room that a text needs.
type Size struct {
	Line float64 // its widest line
	Word float64 // the widest piece that TeX would not break by itself
}

// Measure returns the size of plain text.
func (f Face) Measure(plain string) Size {
	isLatinModern := f == Face{}
	var line, word, widestLine, widestWord int32
	for i, r := range plain {
		var w int32
		if r < utf8.RuneSelf && (r >= ' ' || r == '\n' || r == '\t') {
			w = ascii[r]
		} else {
			w = other(r)
		}
		if !isLatinModern {
			w = f.scale(r, w)
		}
		if line += w; r > ' ' {
			word += w
			widestWord = max(widestWord, word)
		}
		if r <= ' ' || r == '-' && i > 0 && !isDigit(plain[i-1]) {
			if word = 0; r == '\n' {
				widestLine, line = max(widestLine, line), 0
			} else if r == ' ' && i > 0 && isStop(plain[i-1]) {
				line += 111 // TeX's wider space between sentences
			}
		}
	}
	return Size{float64(max(widestLine, line)) / 1000, float64(widestWord) / 1000}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
func isStop(c byte) bool  { return c == '.' || c == ':' || c == '?' || c == '!' }

// MeasureTeX returns the size of what LaTeX shows.
func (f Face) MeasureTeX(tex string) Size {
	s := f.Measure(unittex.Plain(asPrinted(tex)))
	if strings.Contains(tex, `\textbf`) {
		s.Line, s.Word = s.Line*Bold, s.Word*Bold
	}
	return s
}

// Lines estimates how many lines plain text takes at the given width.
func (f Face) Lines(plain string, width float64) int {
	width = max(width, Digit) // with no room at all, a word would never end
	n := 0
	for paragraph := range strings.SplitSeq(plain, "\n") {
		used := -space
		n++
		for word := range strings.FieldsSeq(paragraph) {
			w := f.Measure(word).Line
			if used > 0 && used+space+w > width {
				n, used = n+1, -space
			}
			for used += space + w; used > width; used -= width * 0.8 { // a long word breaks where it may
				n++
			}
		}
	}
	return n
}

var reference = lazy.Regexp(`\\(\w*[cC]ite\w*|\w*ref)\*?(?:\[[^\]]*\]){0,2}\{[^{}]*\}`)

// asPrinted puts something of the usual width in place of each reference, whose key
// says nothing of it. A minus in maths is as wide as one.
func asPrinted(tex string) string {
	tex = strings.ReplaceAll(tex, "$-$", "−")
	if !strings.Contains(tex, "ref") && !strings.Contains(tex, "ite") {
		return tex
	}
	return reference().ReplaceAllStringFunc(tex, func(call string) string {
		switch name := strings.ToLower(reference().FindStringSubmatch(call)[1]); name {
		case "href":
			return call
		case "citet", "citep", "textcite", "parencite", "citeauthor", "citealp", "citealt":
			return "Author et al. (2000)"
		case "cref", "autoref":
			return "Figure 10"
		}
		return "[10]"
	})
}
