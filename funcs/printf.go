package funcs

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/value"
)

var verbPattern = lazy.Regexp(`%([-+# 0]*)(?:\[(\d+)\])?(\d*)(\.\d*)?([a-zA-Z%])`)

// printf formats each argument by itself, so that text and LaTeX stay apart
// and a wrong verb is an error where fmt would print one.
func (l Library) printf(format any, args ...any) (any, error) {
	layout, err := value.Text(format)
	if err != nil {
		return nil, err
	}
	literal := func(s string) any {
		if _, ok := value.Plain(format).(TeX); ok {
			return TeX(s)
		}
		return s
	}
	var parts []any
	at, next, used := 0, 0, 0
	for _, span := range verbPattern().FindAllStringIndex(layout, -1) {
		m := verbPattern().FindStringSubmatch(layout[span[0]:span[1]])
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
		part, err := verb{flags: m[1], width: m[3], precision: m[4], letter: m[5]}.format(args[next])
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

// verb is one of printf, in its parts. The precision has its point.
type verb struct{ flags, width, precision, letter string }

func (v verb) String() string { return "%" + v.flags + v.width + v.precision + v.letter }

// is reports whether the verb has one of the letters.
func (v verb) is(letters string) bool { return strings.Contains(letters, v.letter) }

func (v verb) has(flag string) bool { return strings.Contains(v.flags, flag) }

// size reads a width or a precision. One that is left out is 0.
func size(digits string) int {
	n, _ := strconv.Atoi(strings.TrimPrefix(digits, ".")) // too many digits give the largest int
	return n
}

func (v verb) format(arg any) (any, error) {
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
