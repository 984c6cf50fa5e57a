//go:build linux

package main

import (
	"bufio"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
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
}
