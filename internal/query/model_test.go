package query

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/testkit/frametest"
)

func fitTo(t *testing.T, table, model string, start map[string]string, w Weighing) (Fitted, error) {
	t.Helper()
	f, err := frame.New(frametest.Source(table), frame.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m, err := NewModel(f, "model", model, start)
	if err != nil {
		return Fitted{}, err
	}
	return m.Fit(f.Rows, w)
}

// points returns a table of a function at x = 1, 2, … 12, under some headings.
func points(headings string, f func(x float64) float64) string {
	for x := 1.0; x <= 12; x++ {
		headings += fmt.Sprintf("|%g;%.15g", x, f(x))
	}
	return headings
}

func TestParametersHaveTheUnitsThatTheModelNeeds(t *testing.T) {
	decay := func(x float64) float64 { return 50*math.Exp(-x/4) + 20 }
	for _, c := range []struct {
		name, table, model string
		start              map[string]string
		parameter, want    string
	}{
		{"a time constant", points("t (s);N", decay), "N=A*exp(-t/tau)+B", nil, "tau", "4 s"},
		{"a rate", points("t (min);U (mV)", decay), "U=A*exp(-k*t)+B", nil, "k", "0.25 min^-1"},
		{"the unit of a start", points("t (s);N", decay), "N=A*exp(-t/tau)+B", map[string]string{"tau": "3000 ms"}, "tau", "4000 ms"},
		{"the room's temperature", points("t (s);T (°C)", decay), "T=A*exp(-t/tau)+B", nil, "B", "20 °C"},
		{"the excess over it", points("t (s);T (°C)", decay), "T=A*exp(-t/tau)+B", nil, "A", "50 deltaC"},
		{"a square", points("t (s);s (m)", func(x float64) float64 { return 4.9 * x * x }), "s=g*t^2/2", nil, "g", "9.8 m/s^2"},
		{"degrees", points("a (°);I (mA)", func(x float64) float64 { return 3 * math.Cos(x*math.Pi/180) }), "I=I0*cos(a)", nil, "I0", "3 mA"},
		{"a phase", points("f (Hz);phi (Hz ms)", func(f float64) float64 { return 1000 * math.Atan(2*math.Pi*f*0.02) }), "phi=atan(2*pi*f*RC)", map[string]string{"RC": "10 ms"}, "RC", "20 ms"},
		{"a resonance", points("f (Hz);I (A)", func(f float64) float64 { return 2 / math.Hypot(1, 3*(f/6-6/f)) }), "I=I0/sqrt(1+Q^2*(f/f0-f0/f)^2)", nil, "f0", "6 Hz"},
		{"a saturation", points("c (mM);v (%)", func(x float64) float64 { return 90 * x / (2 + x) }), "v=V*c/(K+c)", nil, "K", "2 mM"},
	} {
		fitted, err := fitTo(t, c.table, c.model, c.start, Weighing{})
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		q := fitted.Results[c.parameter]
		if got := fmt.Sprintf("%.8g %s", q.Float64(), q.Unit()); got != c.want {
			t.Errorf("%s: %s is %s, want %s", c.name, c.parameter, got, c.want)
		}
	}
}

func TestAFitThatFailsSaysWhatToTry(t *testing.T) {
	line := points("time;y", func(x float64) float64 { return 2*x + math.Sin(x) })
	for _, c := range []struct{ name, table, model, want string }{
		{"too few points", "x;y|1;2|2;5", "y=a*x+b", "at least 3 points"},
		{"two that are one", line, "y=a*b*time", "cannot tell a and b apart"},
		{"a misspelt column", line, "y=a*tyme+b", `did you mean "time"`},
		{"no column at all", line, "y=a*q+b", "none of the names"},
		{"no parameter", line, "y=2*time", "no parameter to fit"},
		{"no value", "x;y|0;1|1;2|2;3|3;5", "y=a*ln(x)+b", "no value at some point"},
		{"units that differ", "t (s);s (m)|1;1|2;3|3;4", "s=t+a", "number(x) drops a unit"},
		{"no left side", line, "a*time", "write Y=EXPRESSION"},
		{"one point without a weight", "x;y|1;1 ± 0.1|2;2|3;3 ± 0.1", "y=a*x", "no uncertainty to weigh it by"},
	} {
		if _, err := fitTo(t, c.table, c.model, nil, Weighing{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got the error %v, want one with %q", c.name, err, c.want)
		}
	}
}

func TestALineIsTheSameAsAModelAndAsALinearFit(t *testing.T) {
	for _, table := range []string{"x;y|1;2.1|2;3.9|3;6.2|5;9.7", "x;y|1;2.1 ± 0.1|2;3.9 ± 0.3|3;6.2 ± 0.2"} {
		f, _ := frame.New(frametest.Source(table), frame.Options{})
		line, lineErr := FitLine(f, 0, 1, strings.Contains(table, "±"))
		fitted, err := fitTo(t, table, "y=a*x+b", nil, Weighing{})
		if err != nil || lineErr != nil {
			t.Fatal(err, lineErr)
		}
		// The quotient has the right uncertainty only if the two are correlated alike.
		want, _ := line.Intercept.Div(line.Slope)
		got, _ := fitted.Results["b"].Div(fitted.Results["a"])
		if !isClose(got.Float64(), want.Float64(), 1e-8) || !isClose(got.Uncertainty(), want.Uncertainty(), 1e-6) {
			t.Errorf("%s: b/a is %v, and %v by the line", table, got, want)
		}
	}
}

func isClose(a, b, share float64) bool { return math.Abs(a-b) <= share*math.Abs(b) }

// scipyScript makes noisy points of each model, and fits them from the true parameters.
const scipyScript = `
import json, sys, numpy
from numpy import exp, sin, sqrt
from scipy.optimize import curve_fit
results = []
for case in json.load(sys.stdin):
    f = eval("lambda x, a, b, c: " + case["Model"].replace("^", "**"))
    x = numpy.array(case["X"])
    sigma = 0.02 * abs(f(x, *case["Truth"])).max() * (0.5 + x / x.max())
    y = f(x, *case["Truth"]) + sigma * numpy.array(case["Noise"])
    weighted = case["Weighted"]
    p, cov = curve_fit(f, x, y, case["Truth"], sigma if weighted else None, weighted, xtol=1e-14, ftol=1e-14)
    results.append({"Y": list(y), "Sigma": list(sigma), "Values": list(p), "Errors": list(sqrt(cov.diagonal()))})
json.dump(results, sys.stdout)
`

func TestFitsWithNoStartAgreeWithScipy(t *testing.T) {
	const python = "/usr/bin/python3"
	if testing.Short() || exec.CommandContext(t.Context(), python, "-c", "import scipy").Run() != nil {
		t.Skip("it needs scipy")
	}
	type problem struct {
		Model           string
		Truth, X, Noise []float64
		Weighted        bool
	}
	random := rand.New(rand.NewPCG(3, 4))
	var problems []problem
	for _, model := range []problem{
		{Model: "a*exp(-x/b)+c", Truth: []float64{800, 3, 40}},
		{Model: "a*x^b+c", Truth: []float64{2, 1.5, 7}},
		{Model: "a/(1+exp(-b*(x-c)))", Truth: []float64{1.2, 0.9, 5}},
		{Model: "a*exp(-(x-b)^2/c)", Truth: []float64{300, 6, 2}},
		{Model: "a/((x-b)^2+c)", Truth: []float64{5, 4, 0.5}},
		{Model: "a*x/(b+x)+c", Truth: []float64{9, 2, 1}},
		{Model: "a*x^2+b*x+c", Truth: []float64{-1, 8, 3}},
	} {
		for _, model.Weighted = range []bool{false, true} {
			model.X, model.Noise = nil, nil
			for i := range 40 {
				model.X, model.Noise = append(model.X, float64(i+1)/4), append(model.Noise, random.NormFloat64())
			}
			problems = append(problems, model)
		}
	}
	input, _ := json.Marshal(problems)
	cmd := exec.CommandContext(t.Context(), python, "-c", scipyScript)
	cmd.Stdin = strings.NewReader(string(input))
	output, err := cmd.Output()
	var wants []struct{ Y, Sigma, Values, Errors []float64 }
	if err != nil || json.Unmarshal(output, &wants) != nil {
		t.Fatalf("scipy: %v\n%s", err, output)
	}
	for i, p := range problems {
		table, want := "x;y", wants[i]
		for k, x := range p.X {
			table += fmt.Sprintf("|%g;%.12f ± %.12f", x, want.Y[k], want.Sigma[k])
		}
		fitted, err := fitTo(t, table, "y="+p.Model, nil, Weighing{Unweighted: !p.Weighted})
		if err != nil {
			t.Errorf("%s: %v", p.Model, err)
			continue
		}
		for k, name := range []string{"a", "b", "c"} {
			q := fitted.Results[name]
			if !isClose(q.Float64(), want.Values[k], 1e-5) || !isClose(q.Uncertainty(), want.Errors[k], 1e-3) {
				t.Errorf("%s, weighted %t: %s is %v, and %g ± %g in scipy", p.Model, p.Weighted, name, q, want.Values[k], want.Errors[k])
			}
		}
	}
}
