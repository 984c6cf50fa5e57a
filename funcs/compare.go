package funcs

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// The comparisons replace text/template's, which refuse to compare an int with
// a float and would compare a number from a file as text.

func isAmount(v any) bool { return value.IsNumber(v) || value.IsQuantity(v) }

// asText returns v if it is a string of any type, other than a number's digits.
func asText(v any) (string, bool) {
	if n, ok := v.(number.Number); ok && !n.IsPlain() { // $5 and 5 ± 1 equal only what is spelt as they are
		return n.String(), true
	}
	rv := reflect.ValueOf(v)
	if rv.Kind() != reflect.String || value.IsNumber(v) {
		return "", false
	}
	return rv.String(), true
}

func (l Library) compareAmounts(a, b any) (int, error) {
	x, xErr := value.Amount(l.Units, withoutStars(a))
	y, yErr := value.Amount(l.Units, withoutStars(b))
	if x.Unit().IsZero() != y.Unit().IsZero() { // a bare number is meant in the unit of the heading
		x, xErr = value.Amount(l.Units, withoutStars(value.WithoutUnit(a)))
		y, yErr = value.Amount(l.Units, withoutStars(value.WithoutUnit(b)))
	}
	if err := cmp.Or(xErr, yErr); err != nil {
		return 0, err
	}
	return amount.Compare(x, y)
}

// withoutStars drops the marks that have no bearing on the size of a number.
func withoutStars(v any) any {
	if s, ok := asText(value.Meaning(v)); ok && strings.ContainsAny(s, number.Stars) {
		return strings.TrimRight(s, number.Stars)
	}
	return v
}

// compare orders two values. Text is compared as text, unless both sides spell
// dates or amounts: "9 m" is less than "10 m".
func (l Library) compare(a, b any) (int, error) {
	if x, ok := a.(int); ok && is[int](b) {
		return cmp.Compare(x, b.(int)), nil
	}
	a, b = value.Indirect(a), value.Indirect(b)
	if order, ok, err := compareTimes(a, b); ok {
		return order, err
	}
	bothInts := reflect.ValueOf(a).CanInt() && reflect.ValueOf(b).CanInt()
	if isAmount(unlessMarkup(a)) || isAmount(unlessMarkup(b)) || bothInts {
		return l.compareAmounts(a, b)
	}
	x, xText := asText(value.Typed(a))
	y, yText := asText(value.Typed(b))
	if !xText || !yText {
		return 0, fmt.Errorf("cannot compare %s with %s", value.Kind(value.Plain(a)), value.Kind(value.Plain(b)))
	}
	if l.spellsAmount(a) && l.spellsAmount(b) {
		return l.compareAmounts(a, b)
	}
	return strings.Compare(x, y), nil
}

// unlessMarkup lets markup be ordered as text is: by its amount only if the other side has one too.
func unlessMarkup(v any) any {
	if m, ok := v.(*markup); ok {
		return m.TeX
	}
	return v
}

func (l Library) spellsAmount(v any) bool {
	if _, err := value.Marked(v); err == nil {
		return true
	}
	q, err := value.Quantity(l.Units.Strict(), v)
	return err == nil && q.Form() != units.Range // as 2024-01 would be
}

func (l Library) ordered(accept ...int) func(a, b any) (bool, error) {
	return func(a, b any) (bool, error) {
		order, err := l.compare(a, b)
		return slices.Contains(accept, order), err
	}
}

// equal never fails: a number simply differs from the text NA.
func (l Library) equal(a, b any) bool {
	if same, ok := plainlyEqual(a, b); ok {
		return same
	}
	a, b = value.Indirect(sideBeside(a, b)), value.Indirect(sideBeside(b, a))
	if isTypedAs(a, b) || isTypedAs(b, a) {
		return true
	}
	x, xText := asText(value.Meaning(a))
	y, yText := asText(value.Meaning(b))
	if xText && yText {
		return x == y || sameDay(x, y) || l.sameQuantity(x, y)
	}
	if order, err := l.compare(a, b); err == nil {
		return order == 0
	}
	return reflect.DeepEqual(value.AllPlain(value.Meaning(a)), value.AllPlain(value.Meaning(b)))
}

// plainlyEqual settles the commonest cases at once. Texts that differ can be equal only as
// dates or quantities, and both of those have digits.
func plainlyEqual(a, b any) (same, ok bool) {
	switch x := a.(type) {
	case int:
		y, ok := b.(int)
		return x == y, ok
	case bool:
		y, ok := b.(bool)
		return x == y, ok
	case string:
		y, ok := b.(string)
		return x == y, ok && (x == y || !startsAsNumber(x) && (!hasDigit(x) || !hasDigit(y)))
	}
	return false, false
}

func hasDigit(s string) bool {
	return strings.ContainsFunc(s, func(r rune) bool { return '0' <= r && r <= '9' })
}

func startsAsNumber(s string) bool { return s != "" && (s[0] == '-' || hasDigit(s[:1])) }

// sideBeside returns what is compared of v, if it has several sides. Markup is its
// LaTeX, but for the bare digits of formatFloat beside a number.
func sideBeside(v, other any) any {
	if m, ok := v.(*markup); ok {
		isDigits := is[number.Number](m.Value) && m.Style.Before == ""
		if isDigits && !is[*markup](other) && isAmount(other) {
			return value.Meaning(m)
		}
		return m.TeX
	}
	if !value.IsList(other) {
		return value.AsCell(v)
	}
	return v
}

// isTypedAs reports whether v is a cell with the given text. FALSE is "false" too.
func isTypedAs(v, text any) bool {
	c, isCell := v.(value.Cell)
	if !isCell {
		return false
	}
	s, isText := asText(text)
	if is[bool](value.Meaning(c)) {
		return isText && strings.EqualFold(c.String(), s)
	}
	return isText && c.String() == s
}

// sameQuantity reports whether different texts are equal, which they can be only
// with units: 007 is not 7, and the name 1.0a is not 1a.
func (l Library) sameQuantity(x, y string) bool {
	if !startsAsNumber(x) {
		return false
	}
	a, aErr := value.Quantity(l.Units, x)
	b, bErr := value.Quantity(l.Units, y)
	if cmp.Or(aErr, bErr) != nil || a.Unit().IsZero() {
		return false
	}
	if a.Unit().String() == b.Unit().String() && !strings.Contains(x, " ") {
		return false
	}
	order, err := a.Cmp(b)
	return err == nil && order == 0
}

func (l Library) eq(a, b any, others ...any) bool {
	return l.equal(a, b) || l.isAmong(a, others)
}

func (l Library) isAmong(item any, items []any) bool {
	return slices.ContainsFunc(items, func(other any) bool { return l.equal(item, other) })
}

// has takes what is no list for an empty one, as a key may hold a list in only some records.
func (l Library) has(item, list any) (bool, error) {
	if value.IsList(list) {
		return l.mustHas(item, list)
	}
	if value.IsList(item) && list != nil {
		return false, errors.New(`the item comes first, and the list last: has "a" .items`)
	}
	if !value.IsMissing(list) {
		l.Units.Warn(fmt.Sprintf("has looks in a list, and finds nothing in %s; contains looks in text, and hasKey in a map", value.Kind(value.Plain(list))))
	}
	return false, nil
}

func (l Library) mustHas(item, list any) (bool, error) {
	if list == nil {
		return false, nil
	}
	items, err := value.Items(list)
	return l.isAmong(item, items), err
}
