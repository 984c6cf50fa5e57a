package query

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/frame"
)

// An option acts, or says why not. This file is how. An option finds its columns
// with [Cover], which names those that it cannot reach. It gathers the cells that it
// passes over in a [Skipped], which names the first. A step says which columns
// it serves, and is named by [Query.tellIdle] if nothing prints or reads them.

// Scope is the columns that a caller prints.
type Scope struct {
	Printed []int // by themselves, or within others
	Values  []int // those that an option is for if it names none
	Axes    []int // further ones that a unit to convert to is for, as x in a plot

	Read  []int         // further ones that its own options look at, such as the p of some stars
	Parts map[int][]int // by column, those that share its cells, and so its unit
	// HasBars lets an error that names no column be for all Values.
	HasBars bool
}

// ScopeOf returns the scope in which the given columns are printed, and their amounts are the values.
func ScopeOf(f frame.Frame, printed []int) Scope {
	isOther := func(col int) bool { return !f.Columns[col].HoldsAmounts(f.Rows) }
	return Scope{Printed: printed, Values: slices.DeleteFunc(slices.Clone(printed), isOther)}
}

// Cover is [ByColumn] for an option that shows only in the printed columns.
func Cover[V any](f frame.Frame, option string, values map[string]V, all, printed []int) (map[int]V, error) {
	for _, list := range namedKeys(values) {
		TellUnprinted(f, option, list, printed)
	}
	return ByColumn(f, option, values, all)
}

// TellUnprinted names the columns of a list that an option cannot show in.
func TellUnprinted(f frame.Frame, option, list string, printed []int) {
	isPrinted := func(col int) bool { return slices.Contains(printed, col) }
	for _, name := range namesIn(f, list) {
		if columns := f.FindAll(name); len(columns) > 0 && !slices.ContainsFunc(columns, isPrinted) {
			f.Warnf("%s: column %q is not shown, so it is passed over", option, f.Columns[columns[0]].Name)
		}
	}
}

// tellIdle names the steps so far whose columns neither the caller nor another step uses.
func (q *Query) tellIdle(f frame.Frame, used []int, fate string) {
	steps := slices.Concat(q.done, q.pending)
	for i, s := range steps[:len(q.done)] {
		needed := slices.Clone(used)
		for _, other := range slices.Concat(steps[:i], steps[i+1:]) {
			needed = slices.Concat(needed, f.Existing(other.reads...), Subjects(f, other.formula))
		}
		columns := f.Existing(s.serves)
		isNeeded := func(col int) bool { return slices.Contains(needed, col) }
		if len(columns) > 0 && !slices.ContainsFunc(columns, isNeeded) {
			f.Warnf("%s: column %q %s", s.option, f.Columns[columns[0]].Name, fate)
		}
	}
}

// TellPassedOver names the columns that an option for all has left alone, and says why.
func TellPassedOver(f frame.Frame, option string, columns []int, why, remedy string) {
	var names []string
	for _, col := range columns {
		names = append(names, strconv.Quote(f.Columns[col].Name))
	}
	if len(names) > 0 {
		f.Warnf("%s: passed over %s: %s; %s", option, why, strings.Join(names, ", "), remedy)
	}
}

// ByColumn resolves the keys of an option. The key "" gives its value to each of
// the columns in all that no other key names.
func ByColumn[V any](f frame.Frame, option string, values map[string]V, all []int) (map[int]V, error) {
	resolved := map[int]V{}
	named := map[int]bool{} // by a name that is the column's alone, which wins over a measure's
	for _, key := range slices.Sorted(maps.Keys(values)) {
		columns := all
		if key != "" {
			var err error
			if columns, err = f.Named(option, key); err != nil {
				return nil, err
			}
		}
		isShared := len(f.FindAll(key)) > 1
		for _, col := range columns {
			if isShared && named[col] {
				continue
			}
			resolved[col] = values[key]
			named[col] = key != "" && !isShared
		}
	}
	return resolved, nil
}

// namedKeys returns the keys of an option that name columns, in a fixed order.
func namedKeys[V any](values map[string]V) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(values)), func(key string) bool { return key == "" })
}

// withoutCounts leaves out the count among the statistics of a column, which has no unit.
// One that is named by itself stays.
func withoutCounts(f frame.Frame, columns []int) []int {
	others := slices.DeleteFunc(slices.Clone(columns), func(col int) bool { return f.Columns[col].Counts })
	if len(others) == 0 {
		return columns
	}
	return others
}

// Skipped gathers the cells of a column that an option passes over.
type Skipped struct {
	count int
	first int // row
}

// Add takes in a row.
func (s *Skipped) Add(row int) {
	if s.count == 0 {
		s.first = row
	}
	s.count++
}

// Tell names the first cell, if there is one. fate follows its text, as in "is left out".
func (s Skipped) Tell(f frame.Frame, option string, col int, fate string) {
	if s.count == 0 {
		return
	}
	c, more := f.Columns[col], ""
	if s.count > 1 {
		more = fmt.Sprintf(" (%d of %d cells)", s.count, len(f.Rows))
	}
	f.Warnf("%s: %s: %.40q in column %q %s%s", f.Where(s.first), option, c.Text(s.first), c.Name, fate, more)
}
