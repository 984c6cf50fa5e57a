package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/cmd/internal/tabular"
	"github.com/texsnip/snip/cmd/internal/values"
	"github.com/texsnip/snip/internal/parallel"
	"github.com/texsnip/snip/internal/suggest"
)

// This file says what an update changes for a reader of the paper.

// report speaks of one document. It returns what fails --check.
func (u *updater) report(filled filling, changes []blocks.Change) (failures []error) {
	before := filled.doc.Whole()
	after := before
	if len(changes) > 0 {
		var err error
		if after, err = before.With(changes); err != nil {
			return nil // it is a part, whose main file has a fault
		}
	}
	r := reporter{app: u.app, before: before, after: after, was: map[string]change{}}
	if u.check || u.diff { // which leave the lines where they are
		r.lines = before
	} else {
		r.lines = after
	}
	defined := values.In(after.Text(""))
	uses := defined.Uses(r.lines)
	if after != before {
		r.tellValues(defined, uses)
		r.tellTables()
		r.tellTyped()
	}
	if filled.isAlone { // and so may use values that are defined elsewhere
		return nil
	}
	for _, use := range uses {
		if _, isDefined := defined[use.Key]; isDefined || !use.IsPlain || !filled.holds(use.File) {
			continue
		}
		err := fmt.Errorf("%s:%d: %s has no value%s", use.File, use.Line, use.Key, suggest.Hint(use.Name, defined.Names(use.Command)))
		if u.check && use.Live { // one in a definition or a skipped branch may never be run
			failures = append(failures, err)
		} else {
			u.warn(err.Error())
		}
	}
	return failures
}

// reporter compares two states of a document.
type reporter struct {
	*app
	before, after *blocks.Document
	lines         *blocks.Document  // the one that the files will hold
	was           map[string]change // by a number that has changed
}

// A change is what became of a number.
type change struct{ what, now string }

// note remembers the numbers of a text that its later form lacks.
func (r *reporter) note(what, old, now string) {
	kept := values.Printed(now)
	for _, number := range values.Printed(old) {
		isKept := slices.ContainsFunc(kept, func(other string) bool { return values.AreEqual(number, other) })
		if _, isNoted := r.was[number]; !isNoted && values.IsTelling(number) && !isKept {
			r.was[number] = change{what, now}
		}
	}
}

func (r *reporter) tellValues(defined values.Defined, uses []values.Use) {
	old := values.In(r.before.Text(""))
	changed := old.Changed(defined)
	told := map[values.Key]bool{}
	for _, use := range uses {
		if !slices.Contains(changed, use.Key) || told[use.Key] {
			continue
		}
		told[use.Key] = true
		r.note(use.String(), old.Text(use.Key), defined.Text(use.Key))
		r.warn(fmt.Sprintf("%s: %s: %s -> %s", placesOf(use.Key, uses), use.Key, old.Text(use.Key), defined.Text(use.Key)))
	}
	slices.SortFunc(changed, func(a, b values.Key) int { return strings.Compare(a.String(), b.String()) })
	for _, key := range changed {
		r.note(key.String(), old.Text(key), defined.Text(key))
	}
}

// placesOf lists the lines that use a value, as in paper.tex:12,40, intro.tex:3.
func placesOf(key values.Key, uses []values.Use) string {
	var places strings.Builder
	var last values.Use
	for _, use := range uses {
		switch {
		case use.Key != key || (use.File == last.File && use.Line == last.Line):
			continue
		case use.File == last.File:
			places.WriteString("," + strconv.Itoa(use.Line))
		default:
			fmt.Fprintf(&places, ", %s:%d", use.File, use.Line)
		}
		last = use
	}
	return strings.TrimPrefix(places.String(), ", ")
}

func (r *reporter) tellTables() {
	old, now, placed := r.before.Blocks(), r.after.Blocks(), r.lines.Blocks()
	compare := func(i int) tabular.Difference {
		if old[i].Body == now[i].Body || old[i].Body == "" {
			return tabular.Difference{}
		}
		return tabular.Compare(old[i].Body, now[i].Body)
	}
	for i, d := range slices.Collect(parallel.Map(min(len(old), len(now), len(placed)), compare)) {
		for _, cell := range d.Cells {
			r.note(fmt.Sprintf("%s in the table at %s", cell.Name, nameOf(placed[i])), cell.Old, cell.Now)
		}
		if summary := d.String(); summary != "" {
			r.warn(nameOf(placed[i]) + ": " + summary)
		}
	}
}

// tellTyped names the lines of the author's that still have the old digits.
func (r *reporter) tellTyped() {
	if len(r.was) == 0 {
		return
	}
	hasChanged := func(number string) bool { return r.was[number] != change{} }
	for _, typed := range values.FindTyped(r.lines, hasChanged) {
		c := r.was[typed.Number]
		r.warn(fmt.Sprintf("%s:%d: %s is typed here, but %s is now %s", typed.File, typed.Line, typed.Number, c.what, c.now))
	}
}
