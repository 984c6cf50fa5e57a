package query

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
)

// A step is one use of an option.
type step struct {
	run func(q *Query, f frame.Frame) (frame.Frame, error)

	// ready, if set, lets the step run before its turn, while rows are still being shaped.
	// So acc>0.7 picks the raw rows of a mean, and acc.mean>0.7 picks the results.
	ready  func(q *Query, f frame.Frame) bool
	option string
	serves string   // the list of the columns that it changes, if it does nothing else
	reads  []string // the names of the columns that it uses
	makes  string   // the heading of the column that it computes, or a pattern of several
	adds   []string // the names of the columns that it brings from elsewhere

	// formula is an expression that it uses. What that names can change as the frame does.
	formula string

	phase phase
}

// when returns a step that runs only in its turn, or none if the option is not given.
func when(given bool, run func(*Query, frame.Frame) (frame.Frame, error)) ([]step, error) {
	if !given {
		return nil, nil
	}
	return []step{{run: run}}, nil
}

// run runs the steps of a phase. While it shapes, any step that is ready goes first.
func (q *Query) run(p phase, f frame.Frame) (_ frame.Frame, err error) {
	isDue := func() bool { return len(q.pending) > 0 && q.pending[0].phase == p }
	anyMayRun := p == shaping && isDue()
	for err == nil {
		next := -1
		if anyMayRun {
			next = q.firstReady(f)
		}
		if next < 0 && !isDue() {
			break
		}
		f, err = q.runStep(max(next, 0), f)
	}
	return f, err
}

// firstReady returns the place of a step that can run now, or -1. Joins and computations
// come last, so that conditions can leave out the rows that those could not take.
func (q *Query) firstReady(f frame.Frame) int {
	for _, computes := range []bool{false, true} {
		for i, s := range q.pending {
			if s.ready != nil && (s.makes != "" || s.adds != nil) == computes && s.ready(q.before(i), f) {
				return i
			}
		}
	}
	return -1
}

// before returns q with only those steps pending whose turn comes before a given one.
func (q *Query) before(i int) *Query {
	earlier := *q
	earlier.pending = q.pending[:i]
	return &earlier
}

// runStep changes no other copy of q.
func (q *Query) runStep(i int, f frame.Frame) (frame.Frame, error) {
	s := q.pending[i]
	q.pending = slices.Delete(slices.Clone(q.pending), i, i+1)
	q.done = append(slices.Clip(q.done), s)
	if s.makes != "" && f.FindExactly(s.makes) >= 0 {
		q.replaced = append(slices.Clip(q.replaced), s.makes)
	}
	result, err := s.run(q, f)
	if unknown, ok := errors.AsType[*frame.UnknownError](err); ok {
		err = cmp.Or(q.whyNotMade(unknown.Name, f), err)
	}
	return result, err
}

// whyNotMade returns the error of a computation that another step has needed, and that is still waiting.
func (q *Query) whyNotMade(name string, f frame.Frame) error {
	at := slices.IndexFunc(q.pending, func(s step) bool { return s.makes != "" && frame.WithoutBrackets(s.makes) == name })
	if at < 0 {
		return nil
	}
	_, err := q.runStep(at, f)
	return err
}

// onceFinal is ready when the named columns exist, and no computation is yet to replace one.
func onceFinal(names ...string) func(*Query, frame.Frame) bool {
	return func(q *Query, f frame.Frame) bool {
		return exist(f, names) && !q.willReplace(f, names) && !q.awaitsPivot(f, names)
	}
}

// awaitsPivot reports a name such as 2 that is only a position now, but a heading once the pivot has run.
func (q *Query) awaitsPivot(f frame.Frame, names []string) bool {
	if !q.isPending("pivot") {
		return false
	}
	data := vocabulary{frame: f}
	return slices.ContainsFunc(names, func(name string) bool {
		isValue := func(pivot string) bool { return data.hasCell(pivot, func(text string) bool { return text == name }) }
		return !f.Has(name) && slices.ContainsFunc(namesIn(f, q.options.Pivot...), isValue)
	})
}

func (q *Query) isPending(option string) bool {
	return slices.ContainsFunc(q.pending, func(s step) bool { return s.option == option })
}

// onceListed is ready when the columns of a list exist.
func onceListed(list string) func(*Query, frame.Frame) bool {
	return func(_ *Query, f frame.Frame) bool { return exist(f, namesIn(f, list)) }
}

func namesIn(f frame.Frame, lists ...string) []string { return f.Items(lists, strings.TrimSpace) }

func exist(f frame.Frame, names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return f.Find(name) < 0 })
}

func (q *Query) willReplace(f frame.Frame, names []string) bool {
	return slices.ContainsFunc(q.pending, func(s step) bool { return s.makes != "" && isAmong(f, s.makes, names) })
}

func (q *Query) hasReplaced(f frame.Frame, names []string) bool {
	return slices.ContainsFunc(q.replaced, func(heading string) bool { return isAmong(f, heading, names) })
}

// isAmong reports whether a heading is that of one of the named columns, whatever their units.
func isAmong(f frame.Frame, heading string, names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool {
		return slices.ContainsFunc(f.FindAll(name), func(col int) bool {
			made, c := frame.WithoutBrackets(heading), f.Columns[col]
			return frame.WithoutBrackets(c.Name) == made || frame.Stems(made, c.Title()) != nil
		})
	})
}

// isShaping reports whether rows are still to be computed with or combined.
func (q *Query) isShaping() bool { return len(q.pending) > 0 && q.pending[0].phase == shaping }
