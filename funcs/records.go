package funcs

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/internal/value"
)

// keyed returns the records of a list, and the value that each has under a key.
func keyed(key, list any) (records, values []any, err error) {
	if value.IsList(key) {
		return nil, nil, errors.New("the key comes first, and the list last")
	}
	records, err = value.Items(list)
	if err != nil {
		return nil, nil, err
	}
	values, err = column(key, records)
	return records, values, err
}

func (l Library) groupBy(key, list any) ([]any, error) {
	records, values, err := keyed(key, list)
	if err != nil {
		return nil, err
	}
	groups := []any{}
	for _, rows := range l.equalRows(values) {
		items := value.NewList(len(rows), value.OriginOf(list))
		for i, row := range rows {
			items[i] = records[row]
		}
		groups = append(groups, map[string]any{"key": values[rows[0]], "items": items})
	}
	return groups, nil
}

func entries(v any) ([]any, error) {
	m, ok := value.Map(v)
	if !ok {
		return nil, fmt.Errorf("it takes a map, not %s", value.Kind(v))
	}
	list := []any{}
	for _, key := range value.Keys(v) {
		list = append(list, map[string]any{"key": key, "value": m[key]})
	}
	return list, nil
}

// equalRows returns the indices of each set of equal values, in order of first appearance.
func (l Library) equalRows(values []any) [][]int {
	var groups [][]int
	var byKind [sortsOfValue][]int
	byDigest := map[digest][]int{}
	find := func(v any, among []int) int {
		for _, group := range among {
			if l.equal(v, values[groups[group][0]]) {
				return group
			}
		}
		return -1
	}
	for row, v := range values {
		d := l.digestOf(v)
		group := find(v, byDigest[d])
		for kind, others := range byKind {
			if group < 0 && kind != d.kind {
				group = find(v, others)
			}
		}
		if group < 0 {
			group = len(groups)
			groups = append(groups, nil)
			byKind[d.kind] = append(byKind[d.kind], group)
			byDigest[d] = append(byDigest[d], group)
		}
		groups[group] = append(groups[group], row)
	}
	return groups
}

// A digest spares groupBy from comparing each value with all the others. Two values
// of one kind can be equal only if they have the same digest: 1 km and 1000 m do.
type digest struct {
	kind int
	size float64
	text string
}

const (
	otherValue = iota
	dateValue
	momentValue // a date with a zone
	numberValue
	quantityValue
	sortsOfValue
)

func (l Library) digestOf(v any) digest {
	v = value.Indirect(v)
	if t, ok := asDate(v, calendar.Unknown); ok && value.IsWallClock(v) {
		return digest{kind: dateValue, size: float64(t.Unix())}
	} else if ok {
		return digest{kind: momentValue, size: float64(t.Unix())}
	}
	text, _ := value.Text(value.Meaning(v)) // those that have none are all compared
	if !startsAsNumber(text) {
		return digest{text: text}
	}
	q, err := value.Quantity(l.Units.Lenient(nil), v)
	if err != nil {
		return digest{text: text}
	}
	if q.Unit().IsZero() {
		return digest{kind: numberValue, size: q.Float64()}
	}
	base, _ := q.ToBase() // the same goes for those that have no base
	return digest{kind: quantityValue, size: base.Float64()}
}

func (l Library) lookup(key, wanted, list any) (any, error) {
	records, values, err := keyed(key, list)
	if err != nil {
		return nil, err
	}
	name, err := value.Text(wanted)
	if err != nil {
		return nil, fmt.Errorf("the value to look for: %w", err)
	}
	matches := func(v any) bool { return l.equal(v, wanted) }
	row := slices.IndexFunc(values, matches)
	if row < 0 {
		names := make([]string, len(values))
		for i, v := range values {
			names[i], _ = value.Text(v) // a gap has none
		}
		return nil, fmt.Errorf("no record has the %v %q%s", key, name, suggest.Hint(name, names))
	}
	if next := slices.IndexFunc(values[row+1:], matches); next >= 0 {
		return nil, fmt.Errorf("records %d and %d both have the %v %q; groupBy gives them all", row+1, row+next+2, key, name)
	}
	return records[row], nil
}

// series writes a, b and c. A word such as ", and" asks for a comma before it.
func (l Library) series(word, list any) (any, error) {
	if value.IsList(word) {
		return nil, errors.New(`the word comes first, and the list last: series "and" .names`)
	}
	items, err := value.Items(list)
	if err != nil {
		return nil, err
	}
	before := " "
	if text, ok := word.(string); ok && strings.HasPrefix(text, ",") {
		word = strings.TrimLeft(text, ", ")
		if len(items) > 2 {
			before = ", "
		}
	}
	last, err := l.concat([]any{before, word, " "})
	if err != nil {
		return nil, err
	}
	return l.concat(separated(items, func(i int) any {
		if i == len(items)-1 {
			return last
		}
		return ", "
	}))
}

// isLast takes an index and a list. The engine answers a call without arguments.
func isLast(args ...any) (bool, error) {
	if len(args) != 2 || value.IsList(args[0]) {
		return false, errors.New("it takes an index and its list here: range $i, $x := .items, and then isLast $i $.items")
	}
	index, err := value.Int(args[0])
	if err != nil {
		return false, err
	}
	if list := reflect.ValueOf(args[1]); list.Kind() == reflect.Slice { // a copy in each pass would take time by the square
		return index == list.Len()-1, nil
	}
	items, err := value.Items(args[1])
	return index == len(items)-1, err
}
