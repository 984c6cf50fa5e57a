//go:build linux

package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/texsnip/snip/internal/testkit/sample"
)

const pandasPivot = `import pandas,sys
scores = pandas.read_csv(sys.argv[1]).groupby(["model", "task"], sort=False).score.agg(["mean", "std"])
cells = scores["mean"].map("{:.3f}".format) + " ± " + scores["std"].map("{:.3f}".format)
print(cells.unstack().to_csv())`

func (b *bench) shaping() {
	pivot := func(data string) job {
		return b.process("./snip", "table", data, "--by", "model", "--pivot", "task", "--aggregate", "score=mean+-stddev", "--places", "3")
	}
	million := b.scores(1_000_000)
	t := median(5, pivot(million), b.millerPivot(million), b.process(python, "-c", pandasPivot, million))
	measured := fmt.Sprintf("%s; Miller %s, pandas %s", seconds(t[0].wall), seconds(t[1].wall), seconds(t[2].wall))
	row("1,000,000 rows to a pivot of mean ± SD, against the faster peer", measured, t[0].wall/min(t[1].wall, t[2].wall), 0.5)

	tenMillion := b.scores(10_000_000)
	t = median(5, pivot(million), pivot(tenMillion))
	row("That pivot of 10,000,000 rows, against 1,000,000", seconds(t[1].wall), t[1].wall/t[0].wall, 12)
	memoryRow("Its peak memory, against the file", t[1], tenMillion)

	runs := b.runs(10_000)
	t = median(21, pivot(runs), b.process("./jsonfloor", runs))
	row("That pivot of 10,000 JSON files, against reading and decoding them", seconds(t[0].wall)+"; floor "+seconds(t[1].wall), t[0].wall/t[1].wall, 2)
}

func (b *bench) millerPivot(data string) job {
	return b.process("mlr", "--icsv", "--opprint", "stats1", "-a", "mean,stddev", "-f", "score", "-g", "model,task",
		"then", "put", `$cell = fmtnum($score_mean, "%.3f") . " ± " . fmtnum($score_stddev, "%.3f")`,
		"then", "cut", "-f", "model,task,cell",
		"then", "reshape", "-s", "task,cell", data)
}

// scores streams a file to the disk, as [bench.sample] does.
func (b *bench) scores(rows int) string {
	f := must(os.CreateTemp(b.dir, "*.csv"))
	must(0, errors.Join(sample.WriteScores(f, rows), f.Close()))
	return f.Name()
}

// runs writes a small file for each run, and returns their pattern.
func (b *bench) runs(count int) string {
	const record = `{"model": "model_%d", "task": "task_%d", "seed": %d, "score": %.17f}`
	must(0, os.Mkdir(filepath.Join(b.dir, "runs"), 0o700))
	random := rand.New(rand.NewPCG(1, 2))
	for i := range count {
		b.write(fmt.Sprintf("runs/%d.json", i), fmt.Sprintf(record, i%20, i/20%10, i/200, random.Float64()))
	}
	return "runs/*.json"
}
