//go:build linux

package main

import (
	"bufio"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"time"
)

func (b *bench) plots() {
	random := rand.New(rand.NewPCG(1, 2))
	start := time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		name string
		x    func(i int) any
	}{
		{"A line", func(i int) any { return i }},
		{"A line over ISO times", func(i int) any { return start.Add(time.Duration(i) * time.Second).Format(time.RFC3339) }},
		{"A scatter", func(int) any { return random.NormFloat64() }},
	} {
		f := must(os.CreateTemp(b.dir, "*.csv"))
		w := bufio.NewWriter(f)
		fmt.Fprintln(w, "x,y")
		for i := range 1_000_000 {
			fmt.Fprintf(w, "%v,%.4f\n", c.x(i), random.NormFloat64())
		}
		must(0, errors.Join(w.Flush(), f.Close()))
		t := median(5, b.process("./snip", "plot", f.Name()), b.process("./snip", "table", f.Name()))
		row(c.name+" of 1,000,000 points, against the file as a table", seconds(t[0].wall)+"; table "+seconds(t[1].wall), t[0].wall/t[1].wall, 2)
	}
	b.fits(random)
}

const scipyFit = `
import sys, numpy
from scipy.optimize import curve_fit
t, n, _ = numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1, unpack=True)
print(curve_fit(lambda t, a, tau, b: a * numpy.exp(-t / tau) + b, t, n, [700, 200, 30]))
`

func (b *bench) fits(random *rand.Rand) {
	decay := func(count int) string {
		var csv strings.Builder
		csv.WriteString("t,N,e\n")
		for i := range count {
			t := 1000 * float64(i) / float64(count)
			fmt.Fprintf(&csv, "%.3f,%.3f,%.2f\n", t, 800*math.Exp(-t/221)+40+5*random.NormFloat64(), 4+2*random.Float64())
		}
		name := fmt.Sprintf("decay-%d.csv", count)
		b.write(name, csv.String())
		return name
	}
	small, large := decay(100_000), decay(1_000_000)
	fit := b.process("./snip", "table", small, "--model", "N=A*exp(-t/tau)+B", "--start", "A=700,tau=200,B=30")
	t := median(7, fit, b.process(python, "-c", scipyFit, small))
	row("A fit of three parameters to 100,000 points, against scipy", seconds(t[0].wall)+"; scipy "+seconds(t[1].wall), t[0].wall/t[1].wall, 1)
	plain := []string{"./snip", "plot", large, "--y", "N", "--kind", "scatter"}
	for _, option := range [][]string{{"--trend", "linear"}, {"--error", "e"}} {
		t := median(5, b.process(slices.Concat(plain, option)...), b.process(plain...))
		work := "`" + strings.Join(option, " ") + "` on 1,000,000 points, against the plain scatter"
		row(work, seconds(t[0].wall)+"; plain "+seconds(t[1].wall), t[0].wall/t[1].wall, 3)
	}
}
