package query

import (
	"cmp"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
)

// unevenness notices cells that rest on different counts, as when a seed has failed.
type unevenness struct {
	cells       int // the rows of the result that are no margins
	least, most int
	withCount   map[int]int // how many cells have each
	row         int
	column      string
	shown       bool // the table has the counts, for all to see
}

func (u *unevenness) add(c *frame.Column, statistics []string, tallies []tally) {
	u.shown = u.shown || slices.Contains(statistics, "count")
	// The entries of a budget are summed up, however many each kind has.
	expectsEqualCounts := func(name string) bool { return NeedsNumbers(name) && name != "sum" }
	if !slices.ContainsFunc(statistics, expectsEqualCounts) {
		return
	}
	for row := range tallies {
		n := tallies[row].sample.Count()
		if n > 0 && n < cmp.Or(u.least, n+1) {
			u.least, u.row, u.column = n, row, c.Name
		}
		u.most = max(u.most, n)
		u.withCount[n]++
	}
}

// tell takes the aggregated frame, whose first columns are the keys.
func (u *unevenness) tell(result frame.Frame, keys int) {
	// Patients or samples fall into groups of any size. Runs are few, or else most cells have them all.
	const fewRuns = 20
	wasPlanned := u.most <= fewRuns || 2*u.withCount[u.most] > u.cells
	if u.shown || u.least == u.most || !wasPlanned {
		return
	}
	where := []string{u.column}
	for _, c := range result.Columns[:keys] {
		where = append(where, c.Label(u.row))
	}
	result.Warnf("aggregate: the cells rest on different counts, from %d (%s) to %d; the statistic count shows them", u.least, strings.Join(where, ", "), u.most)
}
