//go:build linux

// Bench measures the table in docs/performance.md. Run it from the top of the
// repository. It needs pdflatex, and Python with tabulate, pandas and jinja2.
package main

import (
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"text/template"
	"time"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/testkit/sample"
	"github.com/texsnip/snip/snippets"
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

// median times each job n times, in turn, so that a busy moment hits all alike.
func median(n int, jobs ...func()) []float64 {
	times := make([][]float64, len(jobs))
	for range n {
		for i, job := range jobs {
			start := time.Now()
			job()
			times[i] = append(times[i], time.Since(start).Seconds())
		}
	}
	medians := make([]float64, len(jobs))
	for i := range jobs {
		medians[i] = slices.Sorted(slices.Values(times[i]))[n/2]
	}
	return medians
}

type bench struct {
	dir  string
	peak int64 // the memory of the last process, in bytes
}

func (b *bench) process(args ...string) func() {
	return func() {
		cmd := exec.Command(args[0], args[1:]...)
		cmd.Dir = b.dir
		must(0, cmd.Run())
		b.peak = cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss << 10
	}
}

func (b *bench) write(name, text string) string {
	path := filepath.Join(b.dir, name)
	must(0, os.WriteFile(path, []byte(text), 0o600))
	return path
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
	must(exec.Command("go", "build", "-o", b.dir, "./cmd/snip", "./internal/tools/bench/floor").Output())
	fmt.Println("| Work | Measured | Ratio | Target | |\n|---|---|---|---|---|")
	b.tables()
	b.tex()
	templates()
}

func (b *bench) tables() {
	small, large := b.write("20.csv", sample.CSV(20)), b.write("100k.csv", sample.CSV(100_000))
	t := median(21, b.process("./snip", "table", small), b.process(python, "-c", tabulate, small))
	row("20 rows, whole process, against tabulate", seconds(t[0])+"; tabulate "+seconds(t[1]), t[0]/t[1], 0.5)

	t = median(21, b.process("./snip", "table", large), b.process("./floor", large))
	peers := median(1, b.process(python, "-c", tabulate, large), b.process(python, "-c", pandas, large))
	row("100,000 rows, against the floor", fmt.Sprintf("%s; floor %s, tabulate %s, pandas %s", seconds(t[0]), seconds(t[1]), seconds(peers[0]), seconds(peers[1])), t[0]/t[1], 3)

	huge := b.write("1m.csv", sample.CSV(1_000_000))
	t = median(5, b.process("./snip", "table", large), b.process("./snip", "table", huge))
	size := must(os.Stat(huge)).Size()
	row("1,000,000 rows, against 100,000", seconds(t[1]), t[1]/t[0], 12)
	row("Their peak memory, against the file", fmt.Sprintf("%d MB; file %d MB", b.peak/1e6, size/1e6), float64(b.peak)/float64(size), 5)
}

func (b *bench) tex() {
	data := b.write("2k.csv", sample.CSV(2000))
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
	row("pdflatex on 2,000 rows, against a bare longtable", seconds(t[0])+"; bare "+seconds(t[1]), t[0]/t[1], 2)
}

func templates() {
	values := make([]map[string]any, 100_000)
	for i := range values {
		values[i] = map[string]any{"name": fmt.Sprint("run_", i)}
	}
	const text = "<< range . >><< .name >>\n<< end >>"
	execute := func(t interface{ Execute(io.Writer, any) error }) func() {
		return func() { must(0, t.Execute(new(strings.Builder), values)) }
	}
	t := median(21, execute(must(snippets.Parse("t", text))), execute(must(template.New("t").Delims("<<", ">>").Parse(text))))
	peer := must(strconv.ParseFloat(strings.TrimSpace(string(must(exec.Command(python, "-c", jinja).Output()))), 64))
	row("100,000 values in a range, against text/template", fmt.Sprintf("%s; text/template %s, Jinja2 %s", seconds(t[0]), seconds(t[1]), seconds(peer)), t[0]/t[1], 2)
	allocations := testing.AllocsPerRun(100, func() { funcs.Escape("A well-known result of 2024") })
	row("Escaping text that needs none", fmt.Sprintf("%g allocations", allocations), allocations, 0)
}
