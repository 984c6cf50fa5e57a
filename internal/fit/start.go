package fit

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// This file finds parameters that are nearly right, on a sample of the points. Linear ones
// need no start. For each other, it tries the values that the extent of the data suggests.

// findStart takes NaN for the parameters that have no start.
func findStart(all *problem, given []float64) ([]float64, error) {
	const mostSteps = 3000
	var open []int
	for i, value := range given {
		if math.IsNaN(value) && !all.isLinear[i] {
			open = append(open, i)
		}
	}
	if !slices.Contains(all.isLinear, false) {
		return make([]float64, len(given)), nil
	}
	p := all.sample(2000)
	var found []state
	if len(open) > 0 {
		found = search(p, given, open)
	} else {
		// The two ways may end in different minima. Of equal ones, the first is nearer to what the user meant.
		if !slices.ContainsFunc(given, math.IsNaN) {
			found = append(found, p.descend(given, mostSteps, false))
		}
		found = append(found, p.descend(p.projected(given), mostSteps, true))
	}
	best := found[0]
	for _, s := range found[1:] {
		isEqual := p.isAsGood(s, best) && p.isAsGood(best, s)
		switch {
		case isEqual && s.hasConverged != best.hasConverged:
			best = pick(s.hasConverged, s, best)
		case isEqual && len(open) > 0:
			best = pick(isPlainer(s.parameters, best.parameters, open), s, best)
		case !isEqual && s.cost < best.cost:
			best = s
		}
	}
	if best.r == nil {
		return nil, ErrNoValue
	}
	return p.plainestTwin(best.parameters, given, open), nil
}

// plainestTwin tries the other parameters that may give the very same curve: one of the other
// sign, a phase less its whole turns, or two that have changed places. Which of those a search ends at is chance.
func (p *problem) plainestTwin(best, given []float64, open []int) []float64 {
	cost := p.cost(best)
	isSameCurve := func(twin []float64) bool { return p.cost(twin) <= cost*(1+1e-7)+100*p.noise() }
	for i := range best {
		twin := slices.Clone(best)
		twin[i] = -twin[i]
		hasOtherSign := best[i]*pick(math.IsNaN(given[i]), 1, given[i]) < 0
		if twin = p.projected(twin); hasOtherSign && !p.isLinear[i] && isSameCurve(twin) {
			best = twin
		}
	}
	for _, i := range open {
		for _, period := range []float64{2 * math.Pi, math.Pi} {
			twin := slices.Clone(best)
			if twin[i] = math.Remainder(twin[i], period); twin[i] != best[i] && isSameCurve(twin) {
				best = twin
			}
		}
	}
	for n, i := range open {
		for _, k := range open[n+1:] {
			twin := slices.Clone(best)
			twin[i], twin[k] = twin[k], twin[i]
			if twin = p.projected(twin); isPlainer(twin, best, open) && isSameCurve(twin) {
				best = twin
			}
		}
	}
	return best
}

func pick[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

func (p *problem) isAsGood(a, b state) bool { return a.cost <= b.cost*(1+1e-7)+p.noise() }

// isPlainer chooses among parameters that give the same curve, as a width of either sign
// does, or a phase and that plus 2π. It prefers fewer below zero, then smaller ones, and then the first to be the least.
func isPlainer(a, b []float64, open []int) bool {
	negatives, size, order := 0.0, 0.0, 0.0
	for i := range a {
		negatives += (oneIf(a[i] < 0) - oneIf(b[i] < 0)) * pick(slices.Contains(open, i), 1, 1.5)
	}
	for _, i := range open {
		size += math.Log(math.Abs(a[i] / b[i]))
		order = cmp.Or(order, math.Round(1e4*math.Log(math.Abs(a[i]/b[i]))))
	}
	return cmp.Or(negatives, math.Round(1e4*size), order) < 0
}

// sample returns the problem with at most so many of its points. They are drawn at random, as every tenth could hide a wave.
func (p *problem) sample(most int) *problem {
	if len(p.Y) <= most {
		return p
	}
	random := newRandom()
	some := Points{Variables: p.Variables}
	for k := range most {
		from, to := k*len(p.Y)/most, (k+1)*len(p.Y)/most
		i := from + int(random.Uint64()%uint64(to-from))
		some.X, some.Y = append(some.X, p.variablesOf(i)...), append(some.Y, p.Y[i])
		if p.Sigma != nil {
			some.Sigma = append(some.Sigma, p.Sigma[i])
		}
	}
	return newProblem(p.formula, some)
}

// newRandom returns the same numbers on every machine, and in every version of Go.
func newRandom() *rand.PCG { return rand.NewPCG(1, 2) }

// search descends from several starts. For each, it sweeps one parameter after another through its candidates, and keeps the best.
func search(p *problem, given []float64, open []int) (found []state) {
	const mostTries, enoughAlike, sweeps, mostSteps = 24, 4, 2, 300
	few, random := p.sample(250), newRandom()
	candidates := map[int][]float64{}
	for _, i := range open {
		candidates[i] = p.candidates(p.formula.inWave(i))
	}
	for try := range mostTries {
		start := slices.Clone(given)
		for _, i := range open {
			start[i] = candidates[i][random.Uint64()%uint64(len(candidates[i]))]
		}
		// The later tries start where they are drawn, or else with one parameter all would be the same.
		if try == 0 || (len(open) > 1 && try < mostTries/2) {
			for k := range len(open) * min(sweeps, len(open)) {
				i := open[(k+try)%len(open)]
				start[i] = few.bestOf(start, i, candidates[i])
			}
		}
		found = append(found, p.descend(p.projected(start), mostSteps, true))
		best := slices.MinFunc(found, func(a, b state) int { return cmp.Compare(a.cost, b.cost) })
		isOther := func(s state) bool { return !s.hasConverged || !p.isAsGood(s, best) }
		if alike := slices.DeleteFunc(slices.Clone(found), isOther); len(alike) >= enoughAlike {
			break
		}
	}
	return found
}

// bestOf returns the candidate for one parameter that fits best, with the others as they are.
func (p *problem) bestOf(parameters []float64, index int, candidates []float64) float64 {
	parameters = slices.Clone(parameters)
	best, least := parameters[index], math.Inf(1)
	for _, parameters[index] = range candidates {
		if cost := p.cost(p.projected(parameters)); cost < least*(1-1e-9) {
			best, least = parameters[index], cost
		}
	}
	return best
}

func (p *problem) cost(parameters []float64) (sum float64) {
	for i, y := range p.Y {
		residual := (y - p.calculator.Value(p.variablesOf(i), parameters)) * p.weight(i)
		sum += residual * residual
	}
	return sum
}

// candidates returns what a parameter may be: a plain number, a height, a place along a variable, a width, or a rate.
// One in a wave has to be within a fraction of a turn over all the data, so it gets many more.
func (p *problem) candidates(inWave bool) []float64 {
	values := []float64{1, 2, 0.5, 3, 5, 0.1, floats.Max(p.Y), floats.Max(p.Y) / 2}
	for v := range p.Variables {
		xs := make([]float64, len(p.Y))
		for i := range xs {
			xs[i] = p.variablesOf(i)[v]
		}
		values = append(values, xs[floats.MaxIdx(p.Y)], xs[floats.MinIdx(p.Y)])
		slices.Sort(xs)
		for tenth := range 10 {
			values = append(values, xs[(2*tenth+1)*len(xs)/20])
		}
		span, size := xs[len(xs)-1]-xs[0], math.Abs(xs[len(xs)/2])
		for _, share := range []float64{0.3, 1, 0.1, 3, 0.03, 10, 0.01, 0.003} {
			values = append(values, share*span, 1/(share*span))
		}
		values = append(values, 3*size, 10*size, 30*size, 1/size, 0.1/size)
		const perTurn = 3
		for k := 1; inWave && k <= perTurn*min(len(xs)/2, 100); k++ {
			frequency := float64(k) / perTurn / span
			values = append(values, frequency, 2*math.Pi*frequency, 1/frequency)
		}
	}
	values = slices.DeleteFunc(values, func(v float64) bool { return v == 0 || math.IsInf(v, 0) || math.IsNaN(v) })
	if inWave {
		return values
	}
	for _, v := range slices.Clone(values) {
		values = append(values, -v)
	}
	return values
}
