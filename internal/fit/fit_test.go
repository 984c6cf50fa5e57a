package fit

import (
	"errors"
	"math"
	"testing"
)

// Each operation's derivative is written by hand, so each is held against a difference of values.
func TestGradientsAreThoseOfTheValues(t *testing.T) {
	for name, op := range operations {
		var f Formula
		args := []Term{f.Parameter(0), f.Parameter(1), f.Parameter(1)}
		f.Apply(name, args[:op.arguments()]...)
		c, at, got := f.Calculator(), []float64{0.4, 0.7}, make([]float64, 2)
		c.Value(nil, at)
		c.gradient(got)
		for i := range at {
			const step = 1e-6
			above, below := []float64{at[0], at[1]}, []float64{at[0], at[1]}
			above[i], below[i] = at[i]+step, at[i]-step
			if want := (c.Value(nil, above) - c.Value(nil, below)) / (2 * step); math.Abs(got[i]-want) > 1e-6 {
				t.Errorf("%s: the derivative by argument %d is %g, want %g", name, i+1, got[i], want)
			}
		}
	}
}

// wave returns a*sin(w*x+p), and points on one with many periods.
func wave() (*Formula, Points) {
	var f Formula
	angle := f.Apply("+", f.Apply("*", f.Parameter(1), f.Variable(0)), f.Parameter(2))
	f.Apply("*", f.Parameter(0), f.Apply("sin", angle))
	points := Points{Variables: 1}
	for x := 0.0; x < 10; x += 0.05 {
		points.X, points.Y = append(points.X, x), append(points.Y, 3*math.Sin(7.3*x+0.4))
	}
	return &f, points
}

func TestAStartIsFoundForAWave(t *testing.T) {
	f, points := wave()
	s, err := Solve(f, points, []float64{math.NaN(), math.NaN(), math.NaN()}, false)
	if err != nil || math.Abs(math.Abs(s.Parameters[1])-7.3) > 1e-8 {
		t.Errorf("got %v, %v; want the frequency 7.3", s.Parameters, err)
	}
}

func TestParametersThatMakeUpForEachOtherAreNamed(t *testing.T) {
	var f Formula
	f.Apply("+", f.Apply("*", f.Parameter(0), f.Variable(0)), f.Apply("+", f.Parameter(1), f.Parameter(2)))
	_, points := wave()
	_, err := Solve(&f, points, []float64{1, 1, 1}, false)
	if dependent, ok := errors.AsType[DependentError](err); !ok || len(dependent.Parameters) != 2 || dependent.Parameters[0] != 1 {
		t.Errorf("got %#v, want the second and third parameters", err)
	}
}
