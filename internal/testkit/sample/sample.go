// Package sample makes the data that speed is measured on.
package sample

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// CSV returns a file with three columns of text,
// some of it with special characters, and five of numbers.
func CSV(rows int) string { return generate(rows, "%.3f") }

// RawCSV is CSV with one column as a program writes floats, with up to 17 digits.
func RawCSV(rows int) string { return generate(rows, "%v") }

func generate(rows int, ratio string) string {
	random := rand.New(rand.NewPCG(1, 2))
	sites := []string{"North", "South", "R&D", "East", "Lab #2", "West"}
	notes := []string{"ok", "redo", "5% low", "ok", "ok", "noisy"}
	var b strings.Builder
	b.WriteString("id,site,note,count,mass,shift,ratio,score\n")
	for i := range rows {
		fmt.Fprintf(&b, "s_%d,%s,%s,%d,%.2f,%.1f,"+ratio+",%.*f\n", i, sites[random.IntN(len(sites))], notes[random.IntN(len(notes))],
			random.IntN(1000), 100*random.Float64(), 20*random.Float64()-10, random.Float64(), 1+random.IntN(2), 100*random.Float64())
	}
	return b.String()
}
