package snippets

import (
	"context"
	"io"
	"slices"
	"strings"
)

// Origins tells where the lines of a template's output come from. Its methods
// are what pdf.Options takes under the same names.
type Origins struct {
	lines     []origin // for each of the output
	generated []bool   // for each of those, up to the last that is
}

// origin is a line of a template, or of a partial.
type origin struct {
	file string
	line int
}

// Locate returns the line of the template, or of a partial, that made a line of the output.
func (o *Origins) Locate(line int) (file string, fileLine int) {
	from := o.lines[max(1, min(line, len(o.lines)))-1]
	return from.file, from.line
}

// Generated reports whether a line of the output is part of a table, a figure
// or another box that an action printed.
func (o *Origins) Generated(line int) bool {
	return 1 <= line && line <= len(o.generated) && o.generated[line-1]
}

// Trace is Execute, and also returns a function that tells which line of the
// template made a line of the output. That is what pdf.Options.Locate takes.
func (t *Template) Trace(w io.Writer, data any) (locate func(line int) (file string, fileLine int), err error) {
	origins, err := t.TraceOrigins(w, data)
	if err != nil {
		return nil, err
	}
	return origins.Locate, nil
}

// TraceOrigins is Trace for a caller that also wants to know which lines are generated.
func (t *Template) TraceOrigins(w io.Writer, data any) (*Origins, error) {
	origins := &Origins{}
	out, err := t.fill(context.Background(), data, origins)
	if err != nil {
		return nil, err
	}
	origins.lines = append(origins.lines, origin{t.name, strings.Count(t.text, "\n") + 1})
	_, err = io.WriteString(w, out)
	return origins, err
}

// follow records the output of a run's engine.
func (o *Origins) follow(r *run) {
	r.engine.Line = func(file string, line int) { o.lines = append(o.lines, origin{file, line}) }
	r.origins = o
}

var boxCommands = []string{`\begin{`, `\includegraphics`, `\fbox`}

// printed takes note of a value whose lines, but for its last, have been recorded.
func (o *Origins) printed(latex string) {
	if !slices.ContainsFunc(boxCommands, func(command string) bool { return strings.Contains(latex, command) }) {
		return
	}
	last := len(o.lines)
	o.generated = append(o.generated, make([]bool, last+1-len(o.generated))...)
	for i := max(last-strings.Count(latex, "\n"), 0); i <= last; i++ {
		o.generated[i] = true
	}
}

// insert makes room for the lines of the preamble, at an index.
func (o *Origins) insert(row, count int) {
	if len(o.lines) == 0 || count <= 0 {
		return
	}
	row = min(row, len(o.lines)-1)
	o.lines = slices.Insert(o.lines, row, slices.Repeat([]origin{o.lines[row]}, count)...)
	o.generated = slices.Insert(o.generated, min(row, len(o.generated)), make([]bool, count)...)
}
