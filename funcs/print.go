package funcs

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/place"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// Escape returns any value of a template as LaTeX for running text. A Fragment
// gives its own, a number gets a true minus, and all else is escaped.
func (l Library) Escape(v any) (TeX, error) {
	switch v := v.(type) {
	case string:
		return Escape(v), nil
	case TeX:
		return v, nil
	}
	v = value.Indirect(v)
	if isMarkup(v) && l.Typeset != nil {
		return l.Typeset(v)
	}
	if f, ok := v.(Fragment); ok {
		return f.LaTeX()
	}
	s, err := value.Text(v)
	if err != nil || !value.IsNumber(v) {
		return Escape(s), err
	}
	if _, written := v.(json.Number); !written && strings.Contains(s, "e") {
		d, err := value.Number(v)
		return TeX(NumberFormat{Ungrouped: true}.digits().Decimal(d)), err
	}
	if digits, negative := strings.CutPrefix(s, "-"); negative {
		return glyph.Minus + Escape(digits), nil
	}
	return Escape(s), nil
}

// Math is Escape for maths mode: a number is a number, and text is upright.
func (l Library) Math(v any) (TeX, error) {
	if v = value.Indirect(v); isMarkup(v) {
		return l.Escape(v)
	}
	s, err := value.Text(v)
	if err != nil || s == "" {
		return "", err
	}
	if d, err := value.Number(v); err == nil && d.Sci {
		m := d.Magnitude()
		return TeX(d.Shift(-m).Fixed() + ` \times 10^{` + strconv.Itoa(m) + "}"), nil
	} else if err == nil {
		return TeX(strings.Replace(s, "−", "-", 1)), nil
	}
	return `\textnormal{` + TeX(place.AsArgument(string(Escape(s)))) + "}", nil
}

// isMarkup reports whether v prints as more than escaped text.
func isMarkup(v any) bool {
	switch v.(type) {
	case Fragment, units.Quantity, *units.Quantity, units.Unit, time.Duration:
		return true
	}
	return false
}

func raw(v any) (TeX, error) {
	s, err := value.Text(v)
	return TeX(s), err
}

// concat joins values with the separator that between gives for each gap. The
// result is text if all of them are, and LaTeX with the text escaped if not.
func (l Library) concat(items []any, between func(i int) any) (any, error) {
	var parts []any
	for i, item := range items {
		if i > 0 {
			parts = append(parts, between(i))
		}
		parts = append(parts, item)
	}
	markup := slices.ContainsFunc(parts, isMarkup)
	var out, text strings.Builder // neighbouring texts are escaped as one
	for _, part := range parts {
		if markup && (isMarkup(part) || value.IsNumber(part)) {
			tex, err := l.Escape(part)
			if err != nil {
				return nil, err
			}
			appendTeX(&out, escapeBetween(text.String()))
			appendTeX(&out, tex)
			text.Reset()
		} else {
			s, err := value.Text(part)
			if err != nil {
				return nil, err
			}
			text.WriteString(s)
		}
		if err := checkLength(out.Len() + text.Len()); err != nil {
			return nil, err
		}
	}
	if !markup {
		return text.String(), nil
	}
	appendTeX(&out, escapeBetween(text.String()))
	return TeX(out.String()), nil
}

// escapeBetween escapes text that stands between pieces of LaTeX, where
// newlines at its ends lay out the source and part paragraphs.
func escapeBetween(s string) TeX {
	inner := strings.Trim(s, "\n")
	before, after, _ := strings.Cut(s, inner)
	return TeX(before) + Escape(inner) + TeX(after)
}

// appendTeX keeps next from joining a command or a ligature that b ends in.
func appendTeX(b *strings.Builder, next TeX) {
	b.WriteString(glyph.Gap(b.String(), string(next)))
	b.WriteString(string(next))
}

func checkLength(n int) error {
	return limit.Check("the length of a string", n, limit.StringBytes)
}

func (l Library) print(items ...any) (any, error) {
	isText := func(v any) bool {
		_, ok := v.(string)
		return ok || isMarkup(v)
	}
	return l.concat(items, func(i int) any {
		if isText(items[i-1]) || isText(items[i]) {
			return ""
		}
		return " "
	})
}

func (l Library) cat(items ...any) (any, error) { return l.join(" ", items) }

func (l Library) println(items ...any) (any, error) {
	line, err := l.cat(items...)
	if err != nil {
		return nil, err
	}
	return l.print(line, "\n")
}

func (l Library) join(separator, list any) (any, error) {
	return l.concat(value.Flatten([]any{list}), func(int) any { return separator })
}

var verb = lazy.Regexp(`%([-+# 0]*)(?:\[(\d+)\])?(\d*)(?:\.(\d*))?([a-zA-Z%])`)

// printf formats each argument by itself, so that text and LaTeX stay apart
// and a wrong verb is an error where fmt would print one.
func (l Library) printf(format any, args ...any) (any, error) {
	layout, err := value.Text(format)
	if err != nil {
		return nil, err
	}
	literal := func(s string) any {
		if _, ok := format.(TeX); ok {
			return TeX(s)
		}
		return s
	}
	var parts []any
	at, next, used := 0, 0, 0
	for _, span := range verb().FindAllStringIndex(layout, -1) {
		m := verb().FindStringSubmatch(layout[span[0]:span[1]])
		parts, at = append(parts, literal(layout[at:span[0]])), span[1]
		if m[5] == "%" {
			parts = append(parts, literal("%"))
			continue
		}
		if n, err := strconv.Atoi(m[2]); err == nil {
			next = n - 1
		}
		if next < 0 || next >= len(args) {
			return nil, fmt.Errorf("%s has no argument; write %%%% for a per cent sign", m[0])
		}
		part, err := formatOne(strings.Replace(m[0], "["+m[2]+"]", "", 1), m[4], args[next])
		if err != nil {
			return nil, err
		}
		parts, next, used = append(parts, part), next+1, max(used, next+1)
	}
	if used < len(args) {
		return nil, fmt.Errorf("%q has no verb for argument %d", layout, used+1)
	}
	return l.concat(append(parts, literal(layout[at:])), func(int) any { return "" })
}

func formatOne(verb, precision string, arg any) (any, error) {
	arg = value.Indirect(arg)
	var err error
	switch letter := verb[len(verb)-1:]; {
	case isMarkup(arg) && strings.ContainsAny(letter, "sv"):
		return arg, nil
	case strings.ContainsAny(letter, "sqv"), strings.ContainsAny(letter, "xX") && !value.IsNumber(arg):
		arg, err = value.Text(arg)
	case strings.ContainsAny(letter, "dboxXcU"):
		arg, err = value.Int(arg)
	case strings.ContainsAny(letter, "eEfFgG"):
		var d number.Decimal
		d, err = value.Number(arg)
		if n, wrong := strconv.Atoi(precision); wrong == nil && n <= limit.Places && strings.EqualFold(letter, "f") {
			d = d.Places(n) // in decimal, before fmt can do it in binary
		}
		arg, _ = d.Rat().Float64()
	}
	s := fmt.Sprintf(verb, arg)
	if err == nil && strings.HasPrefix(s, "%!") {
		err = fmt.Errorf("%s cannot format %s", verb, value.Kind(arg))
	}
	return s, err
}
