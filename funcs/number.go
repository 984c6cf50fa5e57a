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
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/tex/numbers"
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
	t, err := language.Parse(withoutEncoding(tag))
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

// withoutEncoding returns de_DE for de_DE.UTF-8 and de_DE@euro.
func withoutEncoding(tag string) string {
	name, _, _ := strings.Cut(strings.Split(tag, "@")[0], ".")
	return name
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

// Float writes v to the given number of places. It takes any finite Go number,
// those of math/big, and strings that spell one. Rounding is decimal and half away
// from zero, so 1.005 gives 1.01. A currency, bound, uncertainty or per cent sign
// is kept, with more places where it would else not be true.
func (f NumberFormat) Float(v any, places int) (TeX, error) {
	n, err := value.Marked(v)
	if err != nil {
		return "", err
	}
	if n.IsInfinite() {
		return "", fmt.Errorf("%v is not a finite number", v)
	}
	if err := limit.CheckPlaces(places); err != nil {
		return "", err
	}
	return writeNumber(n.Places(places), f.digits())
}

func writeNumber(n number.Number, f numbers.Format) (TeX, error) {
	if n.Value.Exp() < 0 && f.Thousands == f.Point {
		return "", errors.New("the thousands separator is also the decimal point; set both")
	}
	if n.IsPlain() {
		return TeX(f.Decimal(n.Value)), nil
	}
	return numbers.Around(n, Escape, func(digits number.Number) (TeX, error) {
		return TeX(numbers.Typeset(quantity.Reading(digits), f, false)), nil
	})
}

func (f NumberFormat) digits() numbers.Format {
	digits := numbers.New(f.Thousands, f.Point, f.Lakh)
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
	if tex, ok := value.Plain(v).(TeX); ok {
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

// formatter has the template functions that write numbers.
type formatter struct {
	format NumberFormat
	digits numbers.Format // of format, made once, as most calls set no separators
}

func (l Library) formatter() formatter { return formatter{l.Numbers, l.Numbers.digits()} }

// formatted is a number, rounded, with its LaTeX.
type formatted struct {
	latex  TeX
	number number.Number
	digits numbers.Format
}

func (f formatter) write(v any, places int, digits numbers.Format) (formatted, error) {
	n, err := value.Marked(v)
	if err == nil {
		err = limit.CheckPlaces(places)
	}
	if err != nil {
		return formatted{}, err
	}
	n = n.Places(places)
	latex, err := writeNumber(n, digits)
	return formatted{latex, n, digits}, err
}

func (f formatter) formatInt(args ...any) (formatted, error) {
	if len(args) == 1 {
		return f.write(args[0], 0, f.digits)
	}
	var o separators
	v, err := option.Parse(&o, args, separator)
	if err != nil {
		return formatted{}, err
	}
	return f.write(v, 0, o.over(f.format).digits())
}

type floatOptions struct {
	Places int
	separators
}

func (f formatter) formatFloat(args ...any) (formatted, error) {
	const usualPlaces = 3
	// Options are read by reflection, which takes longer than all the rest.
	if len(args) == 1 {
		return f.write(args[0], usualPlaces, f.digits)
	}
	if places, ok := first(args).(int); ok && len(args) == 2 {
		return f.write(args[1], places, f.digits)
	}
	o := floatOptions{Places: usualPlaces}
	v, err := option.Parse(&o, option.Leading("places", args), separator)
	if err != nil {
		return formatted{}, err
	}
	return f.write(v, o.Places, o.over(f.format).digits())
}
