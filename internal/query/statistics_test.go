package query

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/testkit/frametest"
)

// sample holds the cells of a group that are not missing. Its methods work the
// statistics out from their definitions, in fractions.
type sample []*big.Rat

func ratio(a, b int) *big.Rat { return big.NewRat(int64(a), int64(b)) }

func asFloat(r *big.Rat) float64 {
	f, _ := r.Float64()
	return f
}

func (s sample) sum() *big.Rat {
	total := new(big.Rat)
	for _, v := range s {
		total.Add(total, v)
	}
	return total
}

func (s sample) mean() *big.Rat { return new(big.Rat).Mul(s.sum(), ratio(1, len(s))) }

// quantile is type 7 of Hyndman and Fan.
func (s sample) quantile(quarters int) *big.Rat {
	sorted := slices.SortedFunc(slices.Values(s), (*big.Rat).Cmp)
	place := (len(s) - 1) * quarters
	low, high := sorted[place/4], sorted[(place+3)/4]
	q := new(big.Rat).Sub(high, low)
	return q.Mul(q, ratio(place%4, 4)).Add(q, low)
}

func (s sample) stddev() float64 {
	mean := s.mean()
	var squares sample
	for _, v := range s {
		d := new(big.Rat).Sub(v, mean)
		squares = append(squares, d.Mul(d, d))
	}
	return math.Sqrt(asFloat(squares.sum()) / float64(len(s)-1))
}

// statistic returns no figure if there is none, and two for one with an uncertainty.
func (s sample) statistic(name string) []float64 {
	n := float64(len(s))
	quarters := slices.Index([]string{"min", "q1", "median", "q3", "max"}, name)
	spread, hasSpread := strings.CutPrefix(name, "mean+-")
	switch {
	case name == "count":
		return []float64{n}
	case n == 0, n == 1 && (name == "stddev" || name == "sem"):
		return nil
	case hasSpread:
		return append(s.statistic("mean"), s.statistic(spread)...)
	case quarters >= 0:
		return []float64{asFloat(s.quantile(quarters))}
	}
	product := 1.0
	for _, v := range s {
		product *= asFloat(v)
	}
	return []float64{map[string]float64{
		"sum": asFloat(s.sum()), "mean": asFloat(s.mean()), "geomean": math.Pow(product, 1/n),
		"first": asFloat(s[0]), "stddev": s.stddev(), "sem": s.stddev() / math.Sqrt(n),
	}[name]}
}

// results has missing keys and values, ties, groups of one and empty combinations.
type results struct {
	text    string
	samples map[[2]string]sample // by key, and by the pivot's value or All
}

func drawResults(r *rand.Rand) results {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	all := results{text: "k;p;v", samples: map[[2]string]sample{}}
	offset := []float64{0, 0, 1e9}[r.IntN(3)] // beside which floats would lose the scatter
	for i := range 2 + r.IntN(30) {
		key, pivot := pick("a", "b", "c", ""), pick("x", "y", "z", "")
		cell := strconv.FormatFloat(offset+1+99*r.Float64(), 'f', r.IntN(17), 64)
		if i > 0 {
			cell = pick(cell, cell, cell, "2.5", "2.50", "", "NA")
		}
		all.text += "|" + key + ";" + pivot + ";" + cell
		for _, column := range []string{pivot, "All"} {
			at := [2]string{labelOrMissing(key), labelOrMissing(column)}
			s := all.samples[at]
			if v, ok := new(big.Rat).SetString(cell); ok {
				s = append(s, v)
			}
			all.samples[at] = s
		}
	}
	return all
}

func labelOrMissing(value string) string {
	if value == "" {
		return frame.MissingLabel
	}
	return value
}

func checkFigures(t *testing.T, name string, n number.Number, exists bool, want []float64) {
	t.Helper()
	var got []float64
	if exists {
		got = append(got, n.Value.Float64())
	}
	if size := n.Marks().Error; size != nil {
		got = append(got, size.Value.Float64())
	}
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*math.Abs(b) }) {
		t.Errorf("%s: got %v, want %v", name, got, want)
	}
}

func TestStatisticsMeetTheirDefinitions(t *testing.T) {
	for seed := range 40 {
		data := drawResults(rand.New(rand.NewPCG(uint64(seed), 0)))
		f, _ := frametest.Parse(t, data.text)
		for _, s := range amount.Statistics {
			if slices.Contains(againstPandas, s.Name) {
				continue
			}
			statistic := s.Name
			name := fmt.Sprintf("seed %d: %s", seed, statistic)
			checkPivot(t, name, f, statistic, data)
			checkGroups(t, name, f, statistic, data)
		}
	}
}

func checkPivot(t *testing.T, name string, f frame.Frame, statistic string, data results) {
	t.Helper()
	f, err := Run(f, optionsOf("by k; pivot p; margin All; aggregate v="+statistic), Hints{})
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	found := 0
	for _, row := range f.Rows {
		for _, c := range f.Columns[1:] {
			at := [2]string{f.Columns[0].Label(row), c.Name}
			var want []float64
			if s, hasRows := data.samples[at]; hasRows {
				want = s.statistic(statistic)
				found++
			}
			n, exists := c.Number(row)
			checkFigures(t, fmt.Sprint(name, " of ", at), n, exists, want)
		}
	}
	if found != len(data.samples) {
		t.Errorf("%s: %d of %d cells are there", name, found, len(data.samples))
	}
}

// checkGroups checks what subtotals and descriptions are made of.
func checkGroups(t *testing.T, name string, f frame.Frame, statistic string, data results) {
	t.Helper()
	groups := Partition(f, []int{0})
	var lists [][]int
	for _, group := range groups {
		lists = append(lists, group.Rows)
	}
	subtotals, err := summariseColumn(f, 2, statistic, lists...)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	described, err := Describe(f, "describe", 2, []string{statistic}, lists)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	for i, group := range groups {
		want := data.samples[[2]string{group.Key, "All"}].statistic(statistic)
		cell, exists := subtotals[i], subtotals[i].Kind != frame.Missing
		checkFigures(t, name+" as the subtotal of "+group.Key, cell.Number, exists, want)
		n, exists := described[statistic].Number(i)
		checkFigures(t, name+" in the description of "+group.Key, n, exists, want)
	}
}
