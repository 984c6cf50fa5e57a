package fit

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/gonum"
	"gonum.org/v1/gonum/mat"
)

// Points is what a formula is fitted to.
type Points struct {
	Variables int       // how many each point has
	X         []float64 // those of one point after another
	Y         []float64
	Sigma     []float64 // the uncertainty of each y, above zero; nil for none
}

func (p Points) variablesOf(i int) []float64 { return p.X[i*p.Variables : (i+1)*p.Variables] }

func (p Points) weight(i int) float64 {
	if p.Sigma == nil {
		return 1
	}
	return 1 / p.Sigma[i]
}

// The errors of [Solve], besides [DependentError].
var (
	ErrNoValue     = errors.New("the model has no value at some point")
	ErrUnconverged = errors.New("the fit does not converge")
)

// Solve returns the parameters that fit best. It sets out from the given ones, and searches for a start for those that are NaN.
//
// With Sigma, the uncertainties of the parameters come from those of the points, unless scaled
// is set. Else they come from the scatter about the curve.
func Solve(f *Formula, points Points, start []float64, scaled bool) (Solution, error) {
	fromScatter := scaled || points.Sigma == nil
	if needed := f.parameters + int(oneIf(fromScatter)); len(points.Y) < needed {
		return Solution{}, fmt.Errorf("%d parameter(s) need at least %d points to have uncertainties, not %d", f.parameters, needed, len(points.Y))
	}
	all := newProblem(f, points)
	best, err := findStart(all, start)
	if err != nil {
		return Solution{}, err
	}
	const mostSteps = 200 // on all the points, from a start that is nearly right
	final := all.descend(best, mostSteps, true)
	if math.IsInf(final.cost, 0) {
		return Solution{}, ErrNoValue
	}
	final = all.polish(final)
	if dependent := final.dependent(); dependent != nil {
		return Solution{}, DependentError{dependent}
	}
	if !final.hasConverged {
		return Solution{}, ErrUnconverged
	}
	return all.solution(final, fromScatter), nil
}

// A problem is a formula with its points. It serves one goroutine.
type problem struct {
	Points
	formula    *Formula
	calculator *Calculator
	isLinear   []bool
	size       float64 // the weighted sum of the squares of y
}

func newProblem(f *Formula, points Points) *problem {
	p := &problem{Points: points, formula: f, calculator: f.Calculator(), isLinear: f.linear()}
	for i, y := range p.Y {
		p.size += y * y * p.weight(i) * p.weight(i)
	}
	return p
}

// noise returns the cost that comes of nothing but the rounding of floats.
func (p *problem) noise() float64 {
	const lastBits = 1e-15
	return lastBits * lastBits * p.size
}

// A state is the problem at some parameters, made linear there.
type state struct {
	parameters []float64
	cost       float64 // the weighted sum of the squares of the residuals; infinite if the formula lacks a value
	// r is the triangle of the QR decomposition of the slopes, with the residuals for a last column.
	// It says all that the points do, in a few numbers.
	r            *mat.Dense
	hasConverged bool
}

// at goes through the points in blocks, so that it holds no more than one.
func (p *problem) at(parameters []float64) state {
	const block = 128
	width := len(parameters) + 1
	rows := make([]float64, (width+block)*width)
	reflectors, work := make([]float64, width), make([]float64, width)
	s := state{parameters: parameters, cost: math.Inf(1)}
	for from := 0; from < len(p.Y); from += block {
		count := min(block, len(p.Y)-from)
		for k := range count {
			i, row := from+k, rows[(width+k)*width:][:width]
			row[width-1] = p.Y[i] - p.calculator.Value(p.variablesOf(i), parameters)
			p.calculator.gradient(row[:width-1])
			floats.Scale(p.weight(i), row)
			if sum := floats.Sum(row); math.IsNaN(sum) || math.Abs(sum) > 1e150 { // whose square a float cannot hold
				return s
			}
		}
		gonum.Implementation{}.Dgeqr2(width+count, width, rows, width, reflectors, work)
		for i := range width {
			clear(rows[i*width:][:i])
		}
	}
	s.r = mat.NewDense(width, width, rows[:width*width])
	s.cost = math.Pow(s.norm(width-1), 2)
	return s
}

// norm returns that of a column: how much the curve moves with a parameter.
func (s state) norm(col int) float64 { return mat.Norm(s.r.ColView(col), 2) }

// gain returns by how much the cost could fall if the problem were linear. At a minimum it is zero.
func (s state) gain() float64 {
	last := len(s.parameters)
	return math.Pow(mat.Norm(s.r.Slice(0, last, last, last+1), 2), 2)
}

// step returns the parameters that solve the linear problem, if each is held back by its brake. One whose brake is infinite stays.
func (s state) step(brakes []float64) []float64 {
	n := len(s.parameters)
	system, target, units := mat.NewDense(2*n, n, nil), mat.NewVecDense(2*n, nil), make([]float64, n)
	for col := range n {
		target.SetVec(col, s.r.At(col, n))
		// Columns of one length keep a tiny parameter from being lost beside a large one.
		length := math.Hypot(s.norm(col), brakes[col])
		if length == 0 || math.IsInf(length, 0) {
			continue
		}
		units[col] = 1 / length
		for row := range n {
			system.Set(row, col, s.r.At(row, col)/length)
		}
		system.Set(n+col, col, brakes[col]/length)
	}
	next := slices.Clone(s.parameters)
	var svd mat.SVD
	if !svd.Factorize(system, mat.SVDThin) || svd.Rank(1e-14) == 0 {
		return next
	}
	var change mat.VecDense
	svd.SolveVecTo(&change, target, svd.Rank(1e-14))
	for i := range next {
		next[i] += change.AtVec(i) * units[i]
	}
	return next
}

// projected returns some parameters with the best values in place of the linear ones.
func (p *problem) projected(parameters []float64) []float64 {
	parameters, brakes := slices.Clone(parameters), make([]float64, len(parameters))
	for i, isLinear := range p.isLinear {
		if isLinear {
			parameters[i] = 0
		} else {
			brakes[i] = math.Inf(1)
		}
	}
	if !slices.Contains(p.isLinear, true) {
		return parameters
	}
	if s := p.at(parameters); s.r != nil {
		return s.step(brakes)
	}
	return parameters
}

// descend is the method of Levenberg and Marquardt. With project, it solves for the linear parameters
// at each step, as Golub and Pereyra do. That straightens the long, bent valleys in which it would crawl.
func (p *problem) descend(start []float64, mostSteps int, project bool) state {
	const nearlyFlat, flat = 1e-6, 1e-13 // gains, as shares of the cost
	s := p.at(start)
	scales, brakes := make([]float64, len(start)), make([]float64, len(start))
	damping, growth := 1e-3, 2.0
	for range mostSteps {
		if s.r == nil || s.gain() <= flat*s.cost+p.noise() || damping > 1e16 {
			break
		}
		for i := range scales {
			scales[i] = max(scales[i], s.norm(i))
			brakes[i] = math.Sqrt(damping) * scales[i] * oneIf(!project || !p.isLinear[i])
		}
		trial := s.step(brakes)
		if project && slices.Contains(p.isLinear, false) {
			trial = p.projected(trial)
		}
		if next := p.at(trial); next.cost < s.cost {
			s, damping, growth = next, max(damping/5, 1e-20), 2
		} else {
			damping, growth = damping*growth, 2*growth
		}
	}
	s.hasConverged = s.r != nil && s.gain() <= nearlyFlat*s.cost+p.noise()
	return s
}

// polish takes plain steps for as long as they get shorter. Costs tell a minimum only to half the digits of a float, and slopes to all.
func (p *problem) polish(s state) state {
	const mostSteps, enough = 40, 1e-26
	for range mostSteps {
		if !s.hasConverged || s.gain() <= enough*s.cost {
			break
		}
		next := p.at(s.step(make([]float64, len(s.parameters))))
		if next.r == nil || next.gain() >= 0.9*s.gain() {
			break
		}
		next.hasConverged = true
		s = next
	}
	return s
}
