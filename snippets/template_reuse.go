package snippets

import (
	"maps"
	"strings"
)

// To make a run, with its hundreds of functions and all that it knows of the document, takes
// twenty times as long as to fill a small template. So a template keeps its runs, and sets them back.

// A spareRun is a run with its state before any execution.
type spareRun struct {
	*run
	start   run
	labels  map[string]bool
	defined []string
}

func (t *Template) takeRun() *spareRun {
	if spare, ok := t.runs.Get().(*spareRun); ok {
		return spare
	}
	r := t.newRun()
	spare := &spareRun{run: r, start: *r, labels: maps.Clone(r.labels.taken)}
	r.vet.defined.Range(func(name, _ any) bool {
		spare.defined = append(spare.defined, name.(string))
		return true
	})
	return spare
}

func (t *Template) giveBack(spare *spareRun) {
	if t.dependsOnFiles() {
		return
	}
	r := spare.run
	*r = spare.start
	r.engine.Printed, r.engine.Line = nil, nil
	r.lent.Reset()
	clear(r.labels.repeats)
	clear(r.labels.taken)
	maps.Copy(r.labels.taken, spare.labels)
	r.vet.defined.Clear()
	for _, name := range spare.defined {
		r.vet.define(name)
	}
	t.runs.Put(spare)
}

// dependsOnFiles reports a template whose document may have a class, styles or inputs of the author's, which may change.
func (t *Template) dependsOnFiles() bool {
	return t.config.For != (Host{}) || strings.Contains(t.text, `\documentclass`) || strings.Contains(t.text, `\begin{document}`)
}
