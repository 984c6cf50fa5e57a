package main

import (
	"fmt"
	html "html/template"
	"io"
	"math/rand/v2"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"text/template"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/testkit/sample"
	"github.com/texsnip/snip/snippets"
)

type executor interface{ Execute(io.Writer, any) error }

func templates() {
	values := make([]map[string]any, 100_000)
	for i := range values {
		values[i] = map[string]any{"name": fmt.Sprint("run_", i)}
	}
	const text = "<< range . >><< .name >>\n<< end >>"
	execute := func(t executor) job {
		return timed(func() { must(0, t.Execute(new(strings.Builder), values)) })
	}
	t := median(21, execute(must(snippets.Parse("t", text))), execute(must(template.New("t").Delims("<<", ">>").Parse(text))))
	peer := must(strconv.ParseFloat(strings.TrimSpace(string(must(exec.Command(python, "-c", jinja).Output()))), 64))
	row("100,000 values in a range, against text/template", fmt.Sprintf("%s; text/template %s, Jinja2 %s", seconds(t[0].wall), seconds(t[1].wall), seconds(peer)), t[0].wall/t[1].wall, 2)

	random := rand.New(rand.NewPCG(1, 2))
	for i := range values {
		values[i] = map[string]any{"name": fmt.Sprint("run_", i), "n": i, "x": 1000 * random.Float64()}
	}
	own := template.FuncMap{"half": func(x float64) float64 { return x / 2 }, "upper": strings.ToUpper}
	for _, call := range []string{`printf "%.2f" .x`, "upper .name", "half .x"} {
		text := "<< range . >><< .name >> & << .n >> & << " + call + " >> \\\\\n<< end >>"
		config := snippets.Config{Funcs: template.FuncMap{"half": own["half"]}}
		t = median(21, execute(must(config.Parse("t", text))), execute(must(template.New("t").Delims("<<", ">>").Funcs(own).Parse(text))))
		row("Two fields and `"+call+"` in that range, against text/template", seconds(t[0].wall)+"; text/template "+seconds(t[1].wall), t[0].wall/t[1].wall, 2.5)
	}

	for i := range values {
		values[i] = map[string]any{"x": 1000 * random.Float64()}
	}
	inRange := func(action string) job {
		return execute(must(snippets.Parse("t", "<< range . >><< "+action+" >>\n<< end >>")))
	}
	t = median(21, inRange("formatFloat 2 .x"), inRange(".x"))
	row("`formatFloat` on 100,000 floats, against printing them", seconds(t[0].wall)+"; printed "+seconds(t[1].wall), t[0].wall/t[1].wall, 2)

	allocations := testing.AllocsPerRun(100, func() { funcs.Escape("A well-known result of 2024") })
	row("Escaping text that needs none", fmt.Sprintf("%g allocations", allocations), allocations, 0)
}

// executes measures the cost of one Execute, against html/template, which also escapes by context.
func executes() {
	const times = 1000
	order := sample.NewOrder()
	repeated := func(t executor) job {
		return timed(func() {
			for range times {
				must(0, t.Execute(io.Discard, order))
			}
		})
	}
	for _, c := range []struct {
		work, own, peer string
		target          float64
	}{
		{"Two fields", sample.TwoFields, sample.TwoFields, 2},
		{"A loop of 20 rows, with `if`, three fields and `printf`", sample.Loop, sample.Loop, 1.5},
		{"One `quantity`, against printing that field", sample.Quantity, sample.OneField, 8},
		{"Two fields in a whole document with `preamble`, against the two alone", sample.Document, sample.TwoFields, 20},
	} {
		t := median(51, repeated(must(snippets.Parse("t", c.own))), repeated(must(html.New("t").Delims("<<", ">>").Parse(c.peer))))
		measured := fmt.Sprintf("%.1f µs; html/template %.1f µs", t[0].wall*1e6/times, t[1].wall*1e6/times)
		row(c.work, measured, t[0].wall/t[1].wall, c.target)
	}
}
