package sample

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
)

// WriteScores writes the raw results of 20 models on 10 tasks, in no order and
// with 17 digits to a score.
func WriteScores(w io.Writer, rows int) error {
	random := rand.New(rand.NewPCG(1, 2))
	b := bufio.NewWriter(w)
	fmt.Fprintln(b, "model,task,seed,score")
	for range rows {
		fmt.Fprintf(b, "model_%d,task_%d,%d,%.17f\n", random.IntN(20), random.IntN(10), random.IntN(1000), 0.1+0.9*random.Float64())
	}
	return b.Flush()
}
