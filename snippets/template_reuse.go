package snippets

import (
	"io/fs"
	"maps"
	"slices"
)

// To make a run, with its hundreds of functions and all that it knows of the document, takes
// twenty times as long as to fill a small template. So a template keeps its runs, and sets them back.

// A spareRun is a run with its state before any execution.
type spareRun struct {
	*run
	start     run
	labels    map[string]bool
	defined   []string
	hasWarned bool // some warnings are given only once, so the next execution needs a new run
}

// consultedFile is one of the author's classes, styles or inputs.
type consultedFile struct {
	path string
	info fs.FileInfo // nil if it is not there
}

// consult looks for a file that the run's knowledge of its document depends on.
func (r *run) consult(path string) fs.FileInfo {
	info, err := r.store.Stat(path)
	if err != nil {
		info = nil
	}
	r.consulted = append(r.consulted, consultedFile{path, info})
	return info
}

// isCurrent reports whether all such files are as they were.
func (s *spareRun) isCurrent() bool {
	for _, file := range s.consulted {
		now, err := s.store.Stat(file.path)
		isThere := err == nil
		if isThere != (file.info != nil) || (isThere && !s.store.IsUnchanged(file.info, now)) {
			return false
		}
		if isThere {
			s.opened(file.path)
		}
	}
	return true
}

func (t *Template) takeRun() *spareRun {
	if spare, ok := t.runs.Get().(*spareRun); ok && spare.isCurrent() {
		return spare
	}
	spare, c := &spareRun{}, t.config
	if c.Warn != nil {
		c.Warn = func(message string) {
			spare.hasWarned = true
			t.config.Warn(message)
		}
	}
	r := t.newRun(c)
	r.consulted = slices.Clip(r.consulted)
	spare.run, spare.start, spare.labels = r, *r, maps.Clone(r.labels.taken)
	r.vet.defined.Range(func(name, _ any) bool {
		spare.defined = append(spare.defined, name.(string))
		return true
	})
	return spare
}

func (t *Template) giveBack(spare *spareRun) {
	if spare.hasWarned || spare.start.err != nil {
		return
	}
	r := spare.run
	needed := r.needs
	needed.Clear()
	*r = spare.start
	r.needs = needed
	r.engine.Line = nil
	r.lent.Reset()
	clear(r.labels.repeats)
	clear(r.labels.taken)
	maps.Copy(r.labels.taken, spare.labels)
	r.vet.defined.Range(func(name, _ any) bool {
		if !slices.Contains(spare.defined, name.(string)) {
			r.vet.defined.Delete(name)
		}
		return true
	})
	t.runs.Put(spare)
}
