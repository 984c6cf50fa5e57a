package funcs

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"os"
	"slices"
	"strconv"
	"text/template"
	"time"

	"github.com/texsnip/snip/internal/value"
)

// replacements stand in for the functions of text/template and sprig that
// would lose digits, escape twice, or give a wrong answer without an error.
func (l Library) replacements() template.FuncMap {
	return template.FuncMap{
		"print": l.print, "println": l.println, "printf": l.printf, "cat": l.cat, "join": l.join,

		"eq": l.eq, "ne": func(a, b any) bool { return !l.equal(a, b) }, "has": l.has,
		"lt": l.ordered(-1), "le": l.ordered(-1, 0), "gt": l.ordered(+1), "ge": l.ordered(+1, 0),
		"not": empty, "empty": empty, "index": value.Index,

		"addf": l.fold(addition), "subf": l.fold(subtraction), "mulf": l.fold(multiplication), "divf": l.fold(division),
		"add1": l.add1, "add1f": l.add1, "minf": l.extreme(-1), "maxf": l.extreme(+1), "biggest": l.extreme(+1),
		"int": toInt, "int64": toInt, "atoi": value.Int, "float64": toFloat, "mod": mod,
		"floor": floor, "ceil": ceil,

		"uniq": uniq, "mustUniq": uniq, "keys": keys, "values": values,
		"now": now, "date": date,
	}
}

func empty(v any) bool {
	truth, _ := template.IsTrue(v)
	return !truth || value.IsZero(v)
}

func (l Library) add1(v any) (any, error) { return l.apply(addition, v, 1) }

func toFloat(v any) (float64, error) {
	d, err := value.Number(v)
	f, _ := d.Rat().Float64()
	return f, err
}

// whole rounds v to a whole number, in the direction that divide does.
func whole(divide func(z, x, y *big.Int) *big.Int, v any) (int, error) {
	d, err := value.Number(v)
	if err != nil {
		return 0, err
	}
	r := d.Rat()
	return value.Int(divide(new(big.Int), r.Num(), r.Denom()))
}

func toInt(v any) (int, error) { return whole((*big.Int).Quo, v) }
func floor(v any) (int, error) { return whole((*big.Int).Div, v) }

func ceil(v any) (int, error) {
	return whole(func(z, x, y *big.Int) *big.Int { return z.Neg(z.Div(z.Neg(x), y)) }, v)
}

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

// now honours SOURCE_DATE_EPOCH, so that a build can be repeated.
func now() (time.Time, error) {
	epoch := os.Getenv("SOURCE_DATE_EPOCH")
	if epoch == "" {
		return time.Now(), nil
	}
	seconds, err := strconv.ParseInt(epoch, 10, 64)
	if err != nil {
		return time.Time{}, fmt.Errorf("SOURCE_DATE_EPOCH is %q, which is no count of seconds", epoch)
	}
	return time.Unix(seconds, 0).UTC(), nil
}

// date formats a time, an ISO date or a count of seconds, in its own zone.
func date(layout string, v any) (string, error) {
	if t, ok := value.Indirect(v).(time.Time); ok {
		return t.Format(layout), nil
	}
	if value.IsNumber(v) {
		seconds, err := value.Int(v)
		return time.Unix(int64(seconds), 0).UTC().Format(layout), err
	}
	s, err := value.Text(v)
	if err != nil {
		return "", err
	}
	for _, form := range []string{time.RFC3339, time.DateOnly, time.DateTime, "2006-01-02T15:04:05", "2006-01-02 15:04"} {
		if t, err := time.Parse(form, s); err == nil {
			return t.Format(layout), nil
		}
	}
	return "", fmt.Errorf("%q is not a date such as 2024-03-09; read other forms with toDate", s)
}

// duration spells a count of seconds, of any number type.
func duration(seconds float64) string { return time.Duration(seconds * float64(time.Second)).String() }

// uniq keeps the first of equal items, in a time that grows in step with the list.
func uniq(list any) ([]any, error) {
	items, ok := value.List(list)
	if !ok {
		return nil, fmt.Errorf("it takes a list, not %s", value.Kind(list))
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Clone(items), func(item any) bool {
		key := fmt.Sprintf("%T %[1]v", value.Indirect(item))
		again := seen[key]
		seen[key] = true
		return again
	}), nil
}
