//go:build linux

// Bench measures the table in docs/performance.md. Run it from the top of the
// repository. It needs pdflatex, Miller, DuckDB, and Python with tabulate, pandas and jinja2.
// Arguments pick parts of it: tables, options, shaping, duckdb, plots, tex, update, templates or executes.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/testkit/sample"
)

const (
	python   = "/usr/bin/python3" // the one that Debian's packages are for
	tabulate = `import csv,sys,tabulate; print(tabulate.tabulate(list(csv.reader(open(sys.argv[1]))), headers="firstrow", tablefmt="latex_longtable"))`
	pandas   = `import pandas,sys; print(pandas.read_csv(sys.argv[1]).style.format(escape="latex").to_latex(environment="longtable"))`
	jinja    = `import jinja2,time
t, rows, times = jinja2.Template("{% for r in rows %}{{ r.name }}\n{% endfor %}"), [{"name": f"run_{i}"} for i in range(100000)], []
for _ in range(5): start = time.perf_counter(); t.render(rows=rows); times.append(time.perf_counter() - start)
print(sorted(times)[2])`
)

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// cost is what one run of a job took.
type cost struct {
	wall, cpu float64 // seconds
	peak      float64 // the memory of a process, in bytes
}

type job func() cost

// median runs each job n times, in turn, so that a busy moment hits all alike.
func median(n int, jobs ...job) []cost {
	runs := make([][]cost, len(jobs))
	for range n {
		for i, job := range jobs {
			runs[i] = append(runs[i], job())
		}
	}
	medians := make([]cost, len(jobs))
	for i, costs := range runs {
		middle := func(of func(cost) float64) float64 {
			slices.SortFunc(costs, func(a, b cost) int { return cmp.Compare(of(a), of(b)) })
			return of(costs[n/2])
		}
		medians[i].wall = middle(func(c cost) float64 { return c.wall })
		medians[i].cpu = middle(func(c cost) float64 { return c.cpu })
		medians[i].peak = middle(func(c cost) float64 { return c.peak })
	}
	return medians
}

func timed(work func()) job {
	return func() cost {
		start := time.Now()
		work()
		return cost{wall: time.Since(start).Seconds()}
	}
}

type bench struct{ dir string }

func (b *bench) process(args ...string) job {
	return func() cost {
		cmd := exec.Command(args[0], args[1:]...)
		cmd.Dir = b.dir
		c := timed(func() { must(0, cmd.Run()) })()
		c.cpu = (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
		c.peak = float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss << 10)
		return c
	}
}

func (b *bench) write(name, text string) {
	must(0, os.WriteFile(filepath.Join(b.dir, name), []byte(text), 0o600))
}

// sample streams a file to the disk. If this program held it, Linux would count
// that towards the peak memory of the processes that it starts.
func (b *bench) sample(rows int, ratio string) string {
	f := must(os.CreateTemp(b.dir, "*.csv"))
	must(0, errors.Join(sample.Write(f, rows, ratio), f.Close()))
	return f.Name()
}

func row(work, measured string, ratio, target float64) {
	verdict := "met"
	if ratio > target {
		verdict = "missed"
	}
	fmt.Printf("| %s | %s | %.2f | %g | %s |\n", work, measured, ratio, target, verdict)
}

func seconds(s float64) string {
	if s < 1 {
		return fmt.Sprintf("%.0f ms", s*1000)
	}
	return fmt.Sprintf("%.1f s", s)
}

func main() {
	b := &bench{dir: must(os.MkdirTemp("", "snip-bench"))}
	defer os.RemoveAll(b.dir)
	must(exec.Command("go", "build", "-o", b.dir, "./cmd/snip", "./internal/tools/bench/floor", "./internal/tools/bench/jsonfloor").Output())
	fmt.Println("| Work | Measured | Ratio | Target | |\n|---|---|---|---|---|")
	parts := map[string]func(){"tables": b.tables, "options": b.options, "shaping": b.shaping, "duckdb": b.duckdb, "plots": b.plots, "tex": b.tex, "update": b.update, "templates": templates, "executes": executes}
	names := os.Args[1:]
	if len(names) == 0 {
		names = []string{"tables", "options", "shaping", "duckdb", "plots", "tex", "update", "templates", "executes"}
	}
	for _, name := range names {
		parts[name]()
	}
}

func (b *bench) tables() {
	small, large := b.sample(20, sample.Rounded), b.sample(100_000, sample.Rounded)
	t := median(21, b.process("./snip", "table", small), b.process(python, "-c", tabulate, small))
	row("20 rows, whole process, against tabulate", seconds(t[0].wall)+"; tabulate "+seconds(t[1].wall), t[0].wall/t[1].wall, 0.5)

	t = median(21, b.process("./snip", "table", large), b.process("./floor", large))
	oneCore := median(21, b.process("env", "GOMAXPROCS=1", "./snip", "table", large), b.process("env", "GOMAXPROCS=1", "./floor", large))
	peers := median(1, b.process(python, "-c", tabulate, large), b.process(python, "-c", pandas, large))
	measured := fmt.Sprintf("%s; floor %s, tabulate %s, pandas %s", seconds(t[0].wall), seconds(t[1].wall), seconds(peers[0].wall), seconds(peers[1].wall))
	row("100,000 rows, against the floor", measured, t[0].wall/t[1].wall, 4)
	row("Those on one core", seconds(oneCore[0].wall)+"; floor "+seconds(oneCore[1].wall), oneCore[0].wall/oneCore[1].wall, 4)

	huge := b.sample(1_000_000, sample.Rounded)
	t = median(5, b.process("./snip", "table", large), b.process("./snip", "table", huge))
	row("1,000,000 rows, against 100,000", seconds(t[1].wall), t[1].wall/t[0].wall, 12)
	memoryRow("Their peak memory, against the file", t[1], huge)

	// The column mass has 10,000 values, and site has 6.
	subtotals := func(path, group string) job {
		return b.process("./snip", "table", path, "--group", group, "--subtotal", "mean,stddev")
	}
	t = median(5, subtotals(huge, "site"), subtotals(large, "mass"), b.process("./snip", "table", large))
	memoryRow("Those in 6 groups with subtotals: peak memory, against the file", t[0], huge)
	measured = fmt.Sprintf("%.0f MB; plain %.0f MB", t[1].peak/1e6, t[2].peak/1e6)
	row("100,000 rows in 10,000 groups with subtotals: peak memory, against the plain table", measured, t[1].peak/t[2].peak, 2)
}

func memoryRow(work string, c cost, path string) {
	size := float64(must(os.Stat(path)).Size())
	row(work, fmt.Sprintf("%.0f MB; file %.0f MB", c.peak/1e6, size/1e6), c.peak/size, 5)
}

func (b *bench) options() {
	options := []string{"--places 2", "--summary mean,stddev", "--best max", "--sort ratio"}
	table := func(path, option string) job {
		return b.process(append([]string{"./snip", "table", path}, strings.Fields(option)...)...)
	}
	large, huge := b.sample(100_000, sample.Raw), b.sample(1_000_000, sample.Raw)
	for _, option := range options {
		name := "`" + option + "`"
		t := median(21, table(large, option), table(large, ""))
		row(name+", in CPU time against no option", seconds(t[0].cpu)+"; none "+seconds(t[1].cpu), t[0].cpu/t[1].cpu, 2)
		t = median(5, table(large, option), table(huge, option))
		row(name+" on ten times the rows", seconds(t[1].wall), t[1].wall/t[0].wall, 12)
		memoryRow(name+" on those, peak memory against the file", t[1], huge)
	}
}

func (b *bench) tex() {
	data := b.sample(2000, sample.Rounded)
	b.process("./snip", "table", data, "-o", "table.tex")()
	table := string(must(os.ReadFile(filepath.Join(b.dir, "table.tex"))))
	requires, _, _ := strings.Cut(strings.TrimPrefix(table, "% Requires: "), "\n")
	var bare strings.Builder
	for line := range strings.Lines(sample.CSV(2000)) {
		bare.WriteString(strings.ReplaceAll(string(funcs.Escape(strings.TrimSpace(line))), ",", " & ") + " \\\\\n")
	}
	const document = "\\documentclass{article}%s\\begin{document}\n%s\n\\end{document}\n"
	b.write("snip.tex", fmt.Sprintf(document, requires, table))
	b.write("bare.tex", fmt.Sprintf(document, `\usepackage{longtable}`, `\begin{longtable}{lllrrrrr}`+bare.String()+`\end{longtable}`))
	t := median(7, b.process("pdflatex", "-interaction=batchmode", "snip"), b.process("pdflatex", "-interaction=batchmode", "bare"))
	row("pdflatex on 2,000 rows, against a bare longtable", seconds(t[0].wall)+"; bare "+seconds(t[1].wall), t[0].wall/t[1].wall, 2)
}
