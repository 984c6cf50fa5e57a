// Package numfmt shows a stored value as a spreadsheet's number format does,
// and tells whether what is shown still says that value.
//
// A format such as #,##0.00;[Red](#,##0.00) has up to four sections, of which
// the value picks one. A section lays out a decimal, a fraction, a date or a
// time, between fixed texts. All rounding is decimal, so 1.005 goes up.
//
// The format is read here because excelize and its tokenizer nfp give wrong
// digits without an error: they ignore conditions, drop the whole part of ?/?,
// and act on the commas and signs inside quotes. The library is still asked for
// the names of months, days and eras in other languages.
//
// Three things differ from Excel on purpose. Padding is left out, since it only
// lines up a column on the screen. Digits are always 0 to 9. And a negative
// number that only a colour would mark gets a minus.
package numfmt

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// Format is a format code that has been read.
type Format struct {
	Code string

	sections []section // for numbers; none if the code cannot be read
	text     []token   // the section for text
	hasText  bool
}

// Excel takes no more than 255 characters, of up to four bytes.
const longestCode = 1024

// Parse reads a format code. One that makes no sense fits no value.
func Parse(code string) *Format {
	f := &Format{Code: code}
	if len(code) > longestCode {
		return f
	}
	parts, ok := lex(code)
	if !ok || len(parts) > 4 {
		return f
	}
	last := len(parts) - 1
	if len(parts) == 4 || has(parts[last], textToken) {
		f.text, f.hasText = parts[last], true
		parts = parts[:last]
	}
	if len(parts) == 0 || strings.TrimSpace(code) == "" {
		parts = [][]token{{{kind: generalToken}}}
	}
	for _, tokens := range parts {
		f.sections = append(f.sections, parseSection(tokens))
	}
	implyConditions(f.sections)
	findSigns(f.sections)
	return f
}

// Number returns the text for a stored number, and what the number stands for:
// a time.Time or a time.Duration under a format for those, and else nil.
//
// If the format cannot be applied, or would show something other than the
// value, fits is false and the text is the value, written plainly.
func (f *Format) Number(x number.Decimal, c *Calendar) (text string, meaning any, fits bool) {
	i := slices.IndexFunc(f.sections, func(s section) bool { return s.condition.admits(x) })
	if i < 0 {
		return x.String(), nil, false
	}
	s := &f.sections[i]
	if s.kind == dateSection {
		return s.showSerial(x, c)
	}
	if s.kind == fixedSection {
		text = strings.TrimSpace(s.prefix)
		fits = fixedTextSays(text, x, f.scale())
	} else {
		text, fits = s.showNumber(x)
	}
	if !fits || s.unknown {
		return x.String(), nil, false
	}
	return text, nil, true
}

// scale returns the power of ten that f shows its digits in: 2 for per cent.
func (f *Format) scale() int {
	for i := range f.sections {
		if f.sections[i].kind != fixedSection {
			return f.sections[i].scale
		}
	}
	return 0
}

// Text returns what is shown for a stored text. If the format would hide it,
// fits is false and the text is returned as it is.
func (f *Format) Text(stored string) (text string, fits bool) {
	if !f.hasText {
		return stored, true
	}
	var b strings.Builder
	for _, t := range f.text {
		switch t.kind {
		case textToken, generalToken:
			if !fits { // once says it all, and a long text must not multiply
				b.WriteString(stored)
			}
			fits = true
		case bracketToken:
		default:
			b.WriteString(t.text)
		}
	}
	if !fits {
		return stored, strings.TrimSpace(stored) == ""
	}
	return b.String(), true
}
