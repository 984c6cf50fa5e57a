package funcs

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"text/template"

	"github.com/texsnip/snip/internal/value"
)

// replacements stand in for the functions of text/template and sprig that
// would lose digits, escape twice, or give a wrong answer without an error.
func (l Library) replacements() template.FuncMap {
	return template.FuncMap{
		"print": l.print, "println": l.println, "printf": l.printf, "cat": l.cat, "join": l.join,

		"eq": l.eq, "ne": func(a, b any) bool { return !l.equal(a, b) }, "has": l.has, "mustHas": l.mustHas,
		"lt": l.ordered(-1), "le": l.ordered(-1, 0), "gt": l.ordered(+1), "ge": l.ordered(+1, 0),
		"index": value.Index,

		"not": empty, "empty": empty, "default": orDefault, "coalesce": coalesce,
		"all": allTrue, "any": anyTrue, "compact": compact, "mustCompact": compact,

		"addf": l.operator("+"), "subf": l.operator("-"), "mulf": l.operator("*"), "divf": l.operator("/"),
		"add1": l.add1, "add1f": l.add1, "minf": l.extreme(-1), "maxf": l.extreme(+1), "biggest": l.extreme(+1),
		"int": toInt, "int64": toInt, "atoi": value.Int, "float64": toFloat, "toDecimal": fromOctal, "mod": mod,
		"floor": floor, "ceil": ceil,

		"uniq": uniq, "mustUniq": uniq, "without": l.without, "mustWithout": l.without, "keys": keys, "values": values,
		"now": now,
	}
}

func empty(v any) bool { return !value.IsTrue(v) }

func orDefault(fallback any, given ...any) any {
	if empty(first(given)) {
		return fallback
	}
	return given[0]
}

func coalesce(items ...any) any {
	if i := slices.IndexFunc(items, value.IsTrue); i >= 0 {
		return items[i]
	}
	return nil
}

func allTrue(items ...any) bool { return !slices.ContainsFunc(items, empty) }
func anyTrue(items ...any) bool { return slices.ContainsFunc(items, value.IsTrue) }

func compact(list any) ([]any, error) { return allBut(list, empty) }

func (l Library) without(list any, unwanted ...any) ([]any, error) {
	return allBut(list, func(item any) bool { return l.isAmong(item, unwanted) })
}

// uniq keeps the first of equal items, in a time that grows in step with the list.
func uniq(list any) ([]any, error) {
	seen := map[string]bool{}
	return allBut(list, func(item any) bool {
		key := fmt.Sprintf("%T %[1]v", value.AllPlain(value.Indirect(item)))
		again := seen[key]
		seen[key] = true
		return again
	})
}

// allBut returns a new list, without the items that drop reports.
func allBut(list any, drop func(any) bool) ([]any, error) {
	items, err := value.Items(list)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(slices.Clone(items), drop), nil
}

func (l Library) add1(v any) (any, error) { return l.operator("+")(v, 1) }

func mod(a, b any) (int, error) {
	x, errX := value.Int(a)
	y, errY := value.Int(b)
	if err := errors.Join(errX, errY); err != nil {
		return 0, err
	}
	if y == 0 {
		return 0, errors.New("division by zero")
	}
	return x % y, nil
}

func keys(dicts ...any) ([]string, error) {
	var all []string
	for _, dict := range dicts {
		m, ok := value.Map(dict)
		if !ok {
			return nil, fmt.Errorf("%s has no keys", value.Kind(dict))
		}
		all = slices.AppendSeq(all, maps.Keys(m))
	}
	slices.Sort(all)
	return all, nil
}

func values(dict any) ([]any, error) {
	names, err := keys(dict)
	m, _ := value.Map(dict)
	all := make([]any, len(names))
	for i, name := range names {
		all[i] = m[name]
	}
	return all, err
}
