package funcs

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/texsnip/snip/internal/value"
)

// The comparisons replace text/template's, which refuse to compare an int with
// a float and would compare a number from a file as text.

func isAmount(v any) bool { return value.IsNumber(v) || value.IsQuantity(v) }

func (l Library) compareAmounts(a, b any) (int, error) {
	x, _, xPlain := plain(a)
	y, _, yPlain := plain(b)
	if xPlain && yPlain {
		return x.Cmp(y), nil
	}
	qs, err := l.quantities([]any{a, b})
	if err != nil {
		return 0, err
	}
	return qs[0].Cmp(qs[1])
}

// compare orders two values. Text is compared as text, unless both sides spell
// amounts: "9 m" is less than "10 m".
func (l Library) compare(a, b any) (int, error) {
	a, b = value.Indirect(a), value.Indirect(b)
	if x, ok := a.(time.Time); ok {
		if y, ok := b.(time.Time); ok {
			return x.Compare(y), nil
		}
	}
	x, y := reflect.ValueOf(a), reflect.ValueOf(b)
	if isAmount(a) || isAmount(b) || x.CanInt() && y.CanInt() {
		return l.compareAmounts(a, b)
	}
	if x.Kind() != reflect.String || y.Kind() != reflect.String {
		return 0, fmt.Errorf("cannot compare %s with %s", value.Kind(a), value.Kind(b))
	}
	if qs, err := l.quantities([]any{a, b}); err == nil {
		return qs[0].Cmp(qs[1])
	}
	return strings.Compare(x.String(), y.String()), nil
}

func (l Library) ordered(accept ...int) func(a, b any) (bool, error) {
	return func(a, b any) (bool, error) {
		order, err := l.compare(a, b)
		return slices.Contains(accept, order), err
	}
}

// equal never fails: a number simply differs from the text NA.
func (l Library) equal(a, b any) bool {
	a, b = value.Indirect(a), value.Indirect(b)
	x, y := reflect.ValueOf(a), reflect.ValueOf(b)
	if x.Kind() == reflect.String && y.Kind() == reflect.String && !isAmount(a) && !isAmount(b) {
		// Only with units can different texts be equal: 007 is not 7.
		if x.String() == y.String() || x.Len() == 0 || !strings.ContainsAny(x.String()[:1], "-0123456789") {
			return x.String() == y.String()
		}
		if qs, err := l.quantities([]any{a, b}); err != nil || qs[0].Unit().IsZero() || qs[0].Unit().String() == qs[1].Unit().String() && !strings.Contains(x.String(), " ") {
			return false
		}
	}
	if order, err := l.compare(a, b); err == nil {
		return order == 0
	}
	return reflect.DeepEqual(a, b)
}

func (l Library) eq(a, b any, others ...any) bool {
	return l.equal(a, b) || l.has(a, others)
}

func (l Library) has(item, list any) bool {
	items, _ := value.List(list)
	return slices.ContainsFunc(items, func(other any) bool { return l.equal(item, other) })
}
