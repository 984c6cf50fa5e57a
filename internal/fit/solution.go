package fit

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// A Solution is the best parameters. Its numbers are cut off above the digits
// in which machines differ, as their processors round floats in different ways.
type Solution struct {
	Parameters []float64
	// Sources has for each parameter how far it moves with each of as many independent
	// uncertainties. So it holds their correlations, and the length of a row is that parameter's uncertainty.
	Sources [][]float64
	Chi2    float64 // the weighted sum of the squares of the residuals
	R2      float64 // the share of the variance of y that the curve explains, by weight; 1 if y has none
}

// DependentError names parameters that the points cannot tell apart, or one that does not move the curve.
type DependentError struct{ Parameters []int }

func (DependentError) Error() string { return "the data cannot tell some parameters apart" }

// dependent returns the parameters of which some combination leaves the curve as it is, or nil.
func (s state) dependent() (parameters []int) {
	const flattest = 1e-11 // the hardest problems that have an answer come to a millionth
	n := len(s.parameters)
	scaled := mat.NewDense(n, n, nil)
	for col := range n {
		if s.norm(col) < 1e-150 {
			return []int{col}
		}
		for row := range n {
			scaled.Set(row, col, s.r.At(row, col)/s.norm(col))
		}
	}
	var svd mat.SVD
	if !svd.Factorize(scaled, mat.SVDThin) || svd.Rank(flattest) == n {
		return nil
	}
	var directions mat.Dense
	svd.VTo(&directions)
	for i := range n {
		if math.Abs(directions.At(i, n-1)) > 0.01 {
			parameters = append(parameters, i)
		}
	}
	return parameters
}

func (p *problem) solution(s state, fromScatter bool) Solution {
	const figures, roughFigures = 11, 8
	n := len(s.parameters)
	if s.cost <= p.noise() { // the points are on the curve
		s.cost = 0
	}
	deviation := 1.0 // of a point whose weight is 1
	if fromScatter {
		deviation = math.Sqrt(s.cost / float64(len(p.Y)-n))
	}
	inverse := mat.NewTriDense(n, mat.Upper, nil)
	inverse.Copy(s.r.Slice(0, n, 0, n))
	_ = inverse.InverseTri(inverse) // it only warns of columns that are unlike in size; dependent has looked for worse
	solution := Solution{Chi2: cut(s.cost, s.cost, roughFigures), R2: 1}
	for i, value := range s.parameters {
		sources := mat.Row(nil, i, inverse)
		felt := math.Sqrt(p.size) / s.norm(i) // the size at which it would make up all of y
		floats.Scale(deviation, sources)
		uncertainty := floats.Norm(sources, 2)
		for k := range sources {
			sources[k] = cut(sources[k], uncertainty, figures-1)
		}
		// A parameter that is all but zero has no digits of its own.
		value = cut(value, max(math.Abs(value), 1e-2*felt, 1e2*uncertainty), figures)
		solution.Parameters, solution.Sources = append(solution.Parameters, value), append(solution.Sources, sources)
	}
	if total := p.variation(); total > 0 {
		solution.R2 = cut(1-s.cost/total, 1, figures)
	}
	return solution
}

// variation returns the cost of the flat line through the mean.
func (p *problem) variation() (sum float64) {
	weights := make([]float64, len(p.Y))
	for i := range weights {
		weights[i] = p.weight(i) * p.weight(i)
	}
	mean := floats.Dot(p.Y, weights) / floats.Sum(weights)
	for i, y := range p.Y {
		sum += weights[i] * (y - mean) * (y - mean)
	}
	return sum
}

// cut rounds a value at the place of so many figures of a size.
func cut(value, size float64, figures int) float64 {
	if value == 0 {
		return 0
	}
	figures += int(math.Floor(math.Log10(math.Abs(value))) - math.Floor(math.Log10(size)))
	if figures < 1 {
		return 0
	}
	short, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', figures-1, 64), 64) // it has just been written
	return short
}
