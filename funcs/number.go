package funcs

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	cldr "golang.org/x/text/number"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/tex/numfmt"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
)

// NumberFormat says how digits are separated. The zero value follows the SI:
// 1\,234.567\,8. Digits after the point are grouped too, unless the separator
// is a comma, a point or an apostrophe.
type NumberFormat struct {
	Thousands TeX  // between groups of digits; default \,
	Point     TeX  // the decimal mark; default .
	Ungrouped bool // no groups at all
	Lakh      bool // groups of two above the thousands, as in India
}

// Locale returns the format that CLDR gives for a language tag such as de,
// de-CH or en_IN.UTF-8. The digits are always 0 to 9.
func Locale(tag string) (NumberFormat, error) {
	name, _, _ := strings.Cut(strings.Split(tag, "@")[0], ".")
	t, err := language.Parse(name)
	if err == nil {
		t, err = t.SetTypeForKey("nu", "latn")
	}
	if err != nil {
		return NumberFormat{}, fmt.Errorf("unknown locale %q; use a tag such as de, fr or en-IN", tag)
	}
	// x/text keeps its tables private, so read the marks off a sample.
	sample := message.NewPrinter(t).Sprint(cldr.Decimal(1234567.5))
	marks := strings.FieldsFunc(sample, unicode.IsDigit)
	if len(marks) == 0 {
		return NumberFormat{}, fmt.Errorf("locale %q has no number format", tag)
	}
	return NumberFormat{
		Thousands: mark(marks[0]),
		Point:     mark(marks[len(marks)-1]),
		Ungrouped: len(marks) == 1,
		Lakh:      strings.HasPrefix(sample, "12"+marks[0]),
	}, nil
}

// mark returns the LaTeX for a separator of one character.
func mark(s string) TeX {
	switch r, _ := utf8.DecodeRuneInString(s); {
	case unicode.IsSpace(r):
		return `\,`
	case r == '\'' || r == '’':
		return "'"
	case r > unicode.MaxASCII || strings.ContainsRune("\\~^<>|\"`", r):
		return `\mbox{` + Escape(s) + "}"
	}
	return Escape(s)
}

// FormatInt writes v as a whole number in the default format: 1\,234\,567.
func FormatInt(v any) (TeX, error) { return NumberFormat{}.Int(v) }

// FormatFloat writes v to the given number of places in the default format.
func FormatFloat(v any, places int) (TeX, error) { return NumberFormat{}.Float(v, places) }

// Int writes v, rounded to a whole number. See [NumberFormat.Float].
func (f NumberFormat) Int(v any) (TeX, error) { return f.Float(v, 0) }

// Float writes v to the given number of places. It takes any Go number, those
// of math/big, and strings that spell one. Rounding is decimal and half away
// from zero, so 1.005 gives 1.01.
func (f NumberFormat) Float(v any, places int) (TeX, error) {
	if err := limit.CheckPlaces(places); err != nil {
		return "", err
	}
	d, err := value.Number(v)
	if err != nil {
		return "", err
	}
	digits := f.digits()
	if places > 0 && digits.Thousands == digits.Point {
		return "", errors.New("the thousands separator is also the decimal point; set both")
	}
	d.Sci = false
	return TeX(digits.Decimal(d.Places(places))), nil
}

func (f NumberFormat) digits() numfmt.Format {
	digits := numfmt.New(f.Thousands, f.Point, f.Lakh)
	if f.Ungrouped {
		return digits.Ungrouped()
	}
	return digits
}

// separators are the options that override a NumberFormat in a template.
type separators struct {
	Thousands, Point *TeX
}

func (s separators) over(f NumberFormat) NumberFormat {
	if s.Thousands != nil {
		f.Thousands, f.Ungrouped = *s.Thousands, *s.Thousands == ""
	}
	if s.Point != nil {
		f.Point = *s.Point
	}
	return f
}

var texSpaces = []string{`\,`, `\:`, `\;`, `\ `, `~`, `\thinspace`, `\enspace`, `\quad`}

// separator reads an option that is one character, a TeX space or raw LaTeX.
func separator(to reflect.Type, v any) (any, bool, error) {
	if to != reflect.TypeFor[TeX]() {
		return nil, false, nil
	}
	if tex, ok := v.(TeX); ok {
		return tex, true, nil
	}
	s, err := value.Text(v)
	switch {
	case err != nil:
		return nil, false, err
	case slices.Contains(texSpaces, s) && len(s) > 2:
		return TeX(s + "{}"), true, nil
	case slices.Contains(texSpaces, s), s == "":
		return TeX(s), true, nil
	case utf8.RuneCountInString(s) == 1:
		return mark(s), true, nil
	}
	return nil, false, fmt.Errorf("%q is not one character or a TeX space such as `\\,`; mark LaTeX with raw", s)
}

func (l Library) formatInt(args ...any) (TeX, error) {
	var o separators
	v, err := option.Parse(&o, args, separator)
	if err != nil {
		return "", err
	}
	return o.over(l.Numbers).Int(v)
}

type floatOptions struct {
	Places int
	separators
}

func (l Library) formatFloat(args ...any) (TeX, error) {
	o := floatOptions{Places: 3}
	v, err := option.Parse(&o, option.Leading("places", args), separator)
	if err != nil {
		return "", err
	}
	return o.over(l.Numbers).Float(v, o.Places)
}
