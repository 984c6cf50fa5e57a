// Package sample makes the data that speed is measured on.
package sample

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
)

// The ways to write the column ratio.
const (
	Rounded = "%.3f"
	Raw     = "%v" // as a program writes floats, with up to 17 digits
)

// CSV returns what Write writes, with all numbers rounded.
func CSV(rows int) string {
	var b strings.Builder
	_ = Write(&b, rows, Rounded) // a Builder takes all
	return b.String()
}

// Write writes a file with three columns of text, some of it with special
// characters, and five of numbers.
func Write(w io.Writer, rows int, ratio string) error {
	random := rand.New(rand.NewPCG(1, 2))
	sites := []string{"North", "South", "R&D", "East", "Lab #2", "West"}
	notes := []string{"ok", "redo", "5% low", "ok", "ok", "noisy"}
	b := bufio.NewWriter(w)
	fmt.Fprintln(b, "id,site,note,count,mass,shift,ratio,score")
	format := "s_%d,%s,%s,%d,%.2f,%.1f," + ratio + ",%.*f\n"
	for i := range rows {
		fmt.Fprintf(b, format, i, sites[random.IntN(len(sites))], notes[random.IntN(len(notes))],
			random.IntN(1000), 100*random.Float64(), 20*random.Float64()-10, random.Float64(), 1+random.IntN(2), 100*random.Float64())
	}
	return b.Flush()
}
