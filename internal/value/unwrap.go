package value

import (
	"maps"
	"slices"

	"github.com/texsnip/snip/internal/limit"
)

// The functions and methods of a user's program know no Cell, and get its plain value.

// deepest is as far as data and the lists that a template puts around it can nest.
const deepest = 2 * limit.Nesting

// AllPlain is [Plain] for the cells in lists and maps too. It copies only those
// that hold any.
func AllPlain(v any) any {
	plain, _ := allPlain(v, deepest)
	return plain
}

func allPlain(v any, depth int) (_ any, changed bool) {
	if depth == 0 {
		return v, false
	}
	switch all := v.(type) {
	case Cell:
		return Plain(all), true
	case []any:
		for i, item := range all {
			plain, ok := allPlain(item, depth-1)
			if ok && !changed {
				v, changed = slices.Clone(all), true
			}
			if ok {
				v.([]any)[i] = plain
			}
		}
	case map[string]any:
		for key, item := range all {
			plain, ok := allPlain(item, depth-1)
			if ok && !changed {
				v, changed = maps.Clone(all), true
			}
			if ok {
				v.(map[string]any)[key] = plain
			}
		}
	}
	return v, changed
}

// loan is the cells that were taken out of lists and maps for the time of a call.
// Copies would not do: a row is known by its map, so one that a function picks
// from a list has to be the very same, to keep its table's order and headings.
type loan struct{ returns []func() }

func (l *loan) take(v any, depth int) {
	if depth == 0 {
		return
	}
	switch all := v.(type) {
	case []any:
		for i, item := range all {
			if c, ok := item.(Cell); ok {
				all[i] = Plain(c)
				l.returns = append(l.returns, func() { all[i] = c.unlessChanged(all[i]) })
			}
			l.take(item, depth-1)
		}
	case map[string]any:
		for key, item := range all {
			if c, ok := item.(Cell); ok {
				all[key] = Plain(c)
				l.returns = append(l.returns, func() {
					if now, ok := all[key]; ok {
						all[key] = c.unlessChanged(now)
					}
				})
			}
			l.take(item, depth-1)
		}
	}
}

func (l *loan) giveBack() {
	for _, giveBack := range l.returns {
		giveBack()
	}
}

func (c Cell) unlessChanged(now any) any {
	if now == Plain(c) {
		return c
	}
	return now
}
