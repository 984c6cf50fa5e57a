package funcs

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/value"
)

// printf formats each argument by itself, so that text and LaTeX stay apart
// and a wrong verb is an error where fmt would print one.
func (l Library) printf(format any, args ...any) (any, error) {
	layout, err := value.Text(format)
	if err != nil {
		return nil, err
	}
	out := printed{isTeX: is[TeX](value.Plain(format))}
	list := arguments{all: args}
	for rest := layout; rest != ""; {
		before, v, after := cutVerb(rest)
		out.literal(before)
		rest = after
		switch v.letter {
		case "":
		case "%":
			out.literal("%")
		default:
			err = out.apply(v, &list)
		}
		if err = cmp.Or(err, checkLength(out.text.Len())); err != nil {
			return nil, err
		}
	}
	if list.used < len(args) {
		return nil, fmt.Errorf("%q has no verb for argument %d", layout, list.used+1)
	}
	if out.parts == nil && !out.isTeX {
		return out.text.String(), nil
	}
	out.literal("")
	return l.concat(append(out.parts, out.text.String()))
}

// printed is the output of printf. Most is plain text, and needs no parts.
type printed struct {
	isTeX bool // the format is
	parts []any
	text  strings.Builder // after the parts
}

func (p *printed) literal(s string) {
	if p.isTeX {
		p.add(TeX(s))
	} else {
		p.text.WriteString(s)
	}
}

func (p *printed) add(part any) {
	if s, ok := part.(string); ok {
		p.text.WriteString(s)
		return
	}
	p.parts = append(p.parts, p.text.String(), part)
	p.text.Reset()
}

// apply prints the next argument, after those that give the width or the precision.
func (p *printed) apply(v verb, list *arguments) (err error) {
	if v.index != "" {
		list.next = size(v.index) - 1
	}
	if v.width == "*" {
		v.width, err = list.size(v)
		if width, isLeft := strings.CutPrefix(v.width, "-"); isLeft {
			v.flags, v.width = v.flags+"-", width
		}
	}
	if v.precision == ".*" && err == nil {
		v.precision, err = list.size(v)
		if strings.HasPrefix(v.precision, "-") {
			err = fmt.Errorf("cannot round to %s digits", v.precision)
		}
		v.precision = "." + v.precision
	}
	if err != nil {
		return err
	}
	arg, err := list.take(v)
	if err != nil {
		return err
	}
	part, err := v.format(arg)
	p.add(part)
	return err
}

// arguments are those of printf, which the verbs take in turn.
type arguments struct {
	all        []any
	next, used int
}

func (a *arguments) take(v verb) (any, error) {
	if a.next < 0 || a.next >= len(a.all) {
		return nil, fmt.Errorf("%s has no argument; write %%%% for a per cent sign", v.typed)
	}
	a.next++
	a.used = max(a.used, a.next)
	return a.all[a.next-1], nil
}

// size takes the digits that a star stands for.
func (a *arguments) size(v verb) (string, error) {
	arg, err := a.take(v)
	if err != nil {
		return "", err
	}
	n, err := value.Int(arg)
	if err != nil {
		return "", fmt.Errorf("the * of %s comes before its value: %w", v.typed, err)
	}
	return strconv.Itoa(n), nil
}

// verb is one of printf, in its parts. The index has no brackets, and the precision has its point.
type verb struct{ typed, flags, index, width, precision, letter string }

// cutVerb finds the first verb. A per cent sign that starts none is text.
func cutVerb(layout string) (before string, v verb, after string) {
	start := strings.IndexByte(layout, '%')
	if start < 0 {
		return layout, verb{}, ""
	}
	rest := layout[start+1:]
	take := func(n int) string {
		taken := rest[:n]
		rest = rest[n:]
		return taken
	}
	v.flags = take(len(rest) - len(strings.TrimLeft(rest, "-+# 0")))
	if inner, ok := strings.CutPrefix(rest, "["); ok {
		if n := countDigits(inner); n > 0 && strings.HasPrefix(inner[n:], "]") {
			v.index = strings.Trim(take(n+len("[]")), "[]")
		}
	}
	v.width = take(sizeLength(rest))
	if strings.HasPrefix(rest, ".") {
		v.precision = take(1 + sizeLength(rest[1:]))
	}
	if rest == "" || !isVerbLetter(rest[0]) {
		return layout[:start+1], verb{}, layout[start+1:]
	}
	v.letter = take(1)
	v.typed = layout[start : len(layout)-len(rest)]
	return layout[:start], v, rest
}

func isVerbLetter(c byte) bool { return c == '%' || ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z') }

func countDigits(s string) (n int) {
	for n < len(s) && '0' <= s[n] && s[n] <= '9' {
		n++
	}
	return n
}

// sizeLength returns that of the width or precision at the start of s.
func sizeLength(s string) int {
	if strings.HasPrefix(s, "*") {
		return 1
	}
	return countDigits(s)
}

func (v verb) String() string { return "%" + v.flags + v.width + v.precision + v.letter }

// isBare reports a verb that is only a letter.
func (v verb) isBare() bool { return v.flags == "" && v.width == "" && v.precision == "" }

// is reports whether the verb has one of the letters.
func (v verb) is(letters string) bool { return strings.Contains(letters, v.letter) }

func (v verb) has(flag string) bool { return strings.Contains(v.flags, flag) }

// size reads a width or a precision. One that is left out is 0.
func size(digits string) int {
	if digits == "" || digits == "." { // Atoi would take its time over an error
		return 0
	}
	n, _ := strconv.Atoi(strings.TrimPrefix(digits, ".")) // too many digits give the largest int
	return n
}

func (v verb) format(arg any) (any, error) {
	if is[string](arg) && v.isBare() && v.is("sv") {
		return arg, nil
	}
	if err := limit.Check("counts", max(size(v.width), size(v.precision)), limit.Count); err != nil {
		return nil, err
	}
	arg = value.Indirect(arg)
	switch {
	case isMarkup(arg) && v.is("sv"):
		return arg, nil
	case v.is("sqv"), v.is("xX") && (is[*markup](arg) || !value.IsBareNumber(arg)):
		return v.text(arg)
	case v.is("deEfFgG"):
		return v.number(arg)
	case v.is("boxXcU"):
		n, err := value.Int(arg)
		if err != nil {
			return nil, err
		}
		return v.sprintf(n)
	case v.is("t"):
		return v.sprintf(value.Meaning(arg))
	}
	return v.sprintf(value.AllPlain(arg))
}

func (v verb) text(arg any) (any, error) {
	s, err := value.Text(arg)
	if err != nil {
		return nil, err
	}
	format := func(side any) string { return fmt.Sprintf(v.String(), fmt.Sprint(side)) }
	if is[value.Cell](arg) {
		return value.Joined(format(s), format(value.Plain(arg)), format(value.Spelt(arg))), nil
	}
	return format(s), nil
}

func (v verb) sprintf(arg any) (string, error) {
	s := fmt.Sprintf(v.String(), arg)
	if strings.HasPrefix(s, "%!") {
		return "", fmt.Errorf("%s cannot format %s", v, value.Kind(arg))
	}
	return s, nil
}
