package snippets

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/suggest"
)

// This file serves the options of [Macros] that name some of the values. In a
// table a name is that of a column. In nested data it is a key, or its start or its end.

// columnsNamed returns those that lists name. A table within nested data need not have them all.
func (l *macroList) columnsNamed(data frame.Frame, lists ...string) (columns []int) {
	for _, name := range data.Items(lists, strings.TrimSpace) {
		found := data.FindAll(name)
		l.matched[name] = l.matched[name] || len(found) > 0
		columns = append(columns, found...)
	}
	for _, c := range data.Columns {
		l.known = append(l.known, c.Name)
	}
	return columns
}

// columnRoundings returns what the options say of single columns.
func (l *macroList) columnRoundings(data frame.Frame) map[int]amount.Rounding {
	all := map[int]amount.Rounding{}
	l.eachFormat(func(names string, set func(*amount.Rounding)) {
		for _, col := range l.columnsNamed(data, names) {
			rounding := all[col]
			set(&rounding)
			all[col] = rounding
		}
	})
	return all
}

// eachFormat goes through the formats that have a name, the shorter names first, so that the more exact one wins.
func (m Macros) eachFormat(visit func(names string, set func(*amount.Rounding))) {
	for _, names := range byLength(m.ColumnPlaces) {
		visit(names, func(r *amount.Rounding) { r.Places = new(m.ColumnPlaces[names]) })
	}
	for _, names := range byLength(m.ColumnFigures) {
		visit(names, func(r *amount.Rounding) { r.Figures = new(m.ColumnFigures[names]) })
	}
	for _, names := range byLength(m.ColumnNotation) {
		visit(names, func(r *amount.Rounding) { r.Notation = m.ColumnNotation[names] })
	}
}

func byLength[V any](m map[string]V) []string {
	return slices.SortedFunc(maps.Keys(m), func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
}

// namesKey reports whether one of some lists names a key of nested data.
func (l *macroList) namesKey(key string, lists ...string) (found bool) {
	for _, list := range lists {
		for name := range strings.SplitSeq(list, ",") {
			name = strings.TrimSpace(name)
			matches := key == name || strings.HasPrefix(key, name+".") || strings.HasSuffix(key, "."+name) || frame.Stems(name, key) != nil
			l.matched[name] = l.matched[name] || matches
			found = found || matches
		}
	}
	return found
}

// formatOfKey returns that of a value in nested data.
func (l *macroList) formatOfKey(key string) QuantityFormat {
	var own amount.Rounding
	l.eachFormat(func(names string, set func(*amount.Rounding)) {
		if l.namesKey(key, names) {
			set(&own)
		}
	})
	l.r.check(own.Check())
	return l.withRounding(own)
}

// withRounding returns f, but for what a format with a name says.
func (f QuantityFormat) withRounding(own amount.Rounding) QuantityFormat {
	if own.Rounds() {
		f.Places, f.Figures = own.Places, own.Figures
	}
	f.Notation = cmp.Or(own.Notation, f.Notation)
	return f
}

// withKeys returns data in which the columns of the option key name the rows.
func (l *macroList) withKeys(data frame.Frame) (frame.Frame, []int) {
	keys := l.columnsNamed(data, l.Key...)
	if len(keys) > 0 {
		for col := range data.Columns {
			data = data.Change(col, func(c *frame.Column) { c.Key = slices.Contains(keys, col) })
		}
	}
	return data, keys
}

// checkNames fails on a name in an option that no value has answered to.
func (l *macroList) checkNames() {
	for _, name := range slices.Sorted(maps.Keys(l.matched)) {
		if !l.matched[name] && !slices.Contains(l.r.spare, name) {
			l.r.failf("macros: no column or key %q%s", name, suggest.Hint(name, slices.Compact(slices.Sorted(slices.Values(l.known)))))
		}
	}
}
