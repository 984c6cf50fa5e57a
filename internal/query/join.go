package query

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/suggest"
)

// joinSteps each add the columns of another table. No row is lost or doubled.
func joinSteps(o Options, f frame.Frame) (steps []step, _ error) {
	on := o.On
	switch {
	case len(o.Join) == 0 && len(on) > 0:
		return nil, errors.New("on needs join, to name the other table")
	case len(on) == 0:
		on = make([]string, len(o.Join))
	case len(o.Join) == 1:
		on = []string{strings.Join(on, ",")}
	case len(on) != len(o.Join):
		return nil, fmt.Errorf("there are %d joins, so on has to be given for each of them in turn, or for none", len(o.Join))
	}
	options := f.Options()
	options.Rows = nil
	for i, source := range o.Join {
		other, err := frame.New(source, options)
		if err != nil {
			return nil, fmt.Errorf("join: %w", err)
		}
		j := join{other: other, on: strings.TrimSpace(on[i])}
		steps = append(steps, step{run: j.run, ready: j.ready, option: "join", reads: j.ownNames(), adds: j.names()})
	}
	return steps, nil
}

type join struct {
	other frame.Frame
	on    string // the keys, as a list of NAME and of OWN=OTHER; empty for the columns that both have
}

// names returns those of the other table's columns.
func (j join) names() []string {
	names := []string{}
	for _, col := range j.other.Visible() {
		names = append(names, j.other.Columns[col].Title())
	}
	return names
}

// ownNames returns those that the keys may have in the data.
func (j join) ownNames() (names []string) {
	if j.on == "" {
		return j.names()
	}
	for _, item := range namesIn(j.other, j.on) {
		own, _, _ := strings.Cut(item, "=")
		names = append(names, own)
	}
	return names
}

// ready waits for the keys. If on does not name them, any column that is yet to be made may be one.
func (j join) ready(q *Query, f frame.Frame) bool {
	if j.on != "" {
		return onceFinal(j.ownNames()...)(q, f)
	}
	return !q.isPending("unpivot") && !q.isPending("join") && !slices.ContainsFunc(j.names(), q.willMake)
}

// willMake reports whether a computation that has not run has a name.
func (q *Query) willMake(name string) bool {
	isDone := func(heading string) bool {
		return slices.ContainsFunc(q.done, func(s step) bool { return s.makes == heading })
	}
	return slices.ContainsFunc(q.options.Compute, func(text string) bool {
		heading, _, _ := cutName(strings.TrimSpace(text))
		return frame.WithoutBrackets(heading) == name && !isDone(heading)
	})
}

// keys returns the columns to match, in the data and in the other table.
func (j join) keys(f frame.Frame) (own, theirs []int, err error) {
	if j.on == "" {
		for _, col := range j.other.Visible() {
			if name := j.other.Columns[col].Title(); f.Has(name) {
				own, theirs = append(own, f.Find(name)), append(theirs, col)
			}
		}
		if len(own) == 0 {
			return nil, nil, fmt.Errorf("join: the data has none of the columns %s; say which match with --on OWN=OTHER", suggest.QuoteFirst(j.names()))
		}
		return own, theirs, nil
	}
	for _, item := range namesIn(j.other, j.on) {
		ownName, otherName, differ := f.Cut(item)
		if !differ {
			otherName = ownName
		}
		ownCol, err := f.Column("on", ownName)
		if err != nil {
			return nil, nil, err
		}
		otherCol, err := j.other.Column("on, in the joined table", otherName)
		if err != nil {
			return nil, nil, err
		}
		own, theirs = append(own, ownCol), append(theirs, otherCol)
	}
	return own, theirs, nil
}

func (j join) run(_ *Query, f frame.Frame) (frame.Frame, error) {
	own, theirs, err := j.keys(f)
	if err != nil {
		return f, err
	}
	index, err := j.index(theirs)
	if err != nil {
		return f, err
	}
	groups := combine(len(f.Rows), classify(f, own)...)
	partners := make([]int, groups.len())
	var alone []int // a row for each key that has no partner
	for class, place := range groups.first {
		partner, found := index[keyOf(f, own, f.Rows[place], (*frame.Column).Meaning)]
		if !found {
			partner, alone = -1, append(alone, f.Rows[place])
		}
		partners[class] = partner
	}
	rows := slices.Repeat([]int{-1}, f.Size)
	for place, row := range f.Rows {
		rows[row] = partners[groups.of[place]]
	}
	j.tellAlone(f, own, theirs, alone)
	f.Explainf("join", "on", "matched on %s", suggest.QuoteFirst(titlesOf(f, own)))

	added := slices.DeleteFunc(j.other.Visible(), func(col int) bool { return slices.Contains(theirs, col) })
	if len(added) == 0 {
		f.Warnf("join: the data has all the columns of the other table, so it adds none; --on says which are the keys")
	}
	for _, col := range added {
		f = addJoined(f, j.other.Columns[col].At(rows).Foreign())
	}
	return f, nil
}

// addJoined returns f with a column, under another name if its own is taken.
func addJoined(f frame.Frame, c *frame.Column) frame.Frame {
	title := c.Title()
	name := title
	for n := 2; f.Has(name); n++ {
		name = fmt.Sprintf("%s.%d", title, n)
	}
	c.Key = false
	f, col := f.Copy(c)
	if name == title {
		return f
	}
	f.Warnf("join: both tables have a column %q, so the one that is added is called %s", title, name)
	return f.Retitle(col, name, false)
}

// index returns the rows of the other table by their keys. One that lacks a key matches nothing.
func (j join) index(keys []int) (map[string]int, error) {
	f := j.other
	index := make(map[string]int, len(f.Rows))
	for _, row := range f.Rows {
		if slices.ContainsFunc(keys, func(col int) bool { return f.Columns[col].IsMissing(row) }) {
			continue
		}
		key := keyOf(f, keys, row, (*frame.Column).Meaning)
		if first, isTaken := index[key]; isTaken {
			return nil, fmt.Errorf("%s: join: the key %q is also at %s, so rows would be doubled; remove one, or name more columns with --on",
				f.Where(row), spelt(f, keys, row), f.Where(first))
		}
		index[key] = row
	}
	return index, nil
}

// tellAlone names the keys that have no partner, and one that nearly has.
func (j join) tellAlone(f frame.Frame, own, theirs, alone []int) {
	if len(alone) == 0 {
		return
	}
	var keys []string
	for _, row := range alone {
		keys = append(keys, spelt(f, own, row))
	}
	f.Warnf("%s: join: no row of the other table has the %s %s, so the added cells are missing there",
		f.Where(alone[0]), strings.Join(titlesOf(f, own), ", "), suggest.QuoteFirst(keys))
	near := map[string]int{}
	for _, row := range j.other.Rows {
		near[keyOf(j.other, theirs, row, looseMeaning)] = row
	}
	for _, row := range alone {
		if other, found := near[keyOf(f, own, row, looseMeaning)]; found && !f.Columns[own[0]].IsMissing(row) {
			f.Warnf("%s: join: %q differs from %q at %s only in case, spacing or type", f.Where(row), spelt(f, own, row), spelt(j.other, theirs, other), j.other.Where(other))
			return
		}
	}
}

// looseMeaning is the same for 007 and 7, and for New York and new_york.
func looseMeaning(c *frame.Column, row int) string {
	if n, ok := number.Parse(c.Text(row), '.'); ok {
		return n.Value.Trim().Fixed()
	}
	isGap := func(r rune) bool { return unicode.IsSpace(r) || r == '_' || r == '-' }
	return strings.Join(strings.FieldsFunc(suggest.Fold(c.Text(row)), isGap), "")
}

func keyOf(f frame.Frame, columns []int, row int, meaning func(*frame.Column, int) string) string {
	parts := make([]string, len(columns))
	for i, col := range columns {
		parts[i] = meaning(f.Columns[col], row)
	}
	return strings.Join(parts, "\x00")
}

func spelt(f frame.Frame, columns []int, row int) string {
	return strings.ReplaceAll(keyOf(f, columns, row, (*frame.Column).Text), "\x00", ", ")
}

func titlesOf(f frame.Frame, columns []int) (titles []string) {
	for _, col := range columns {
		titles = append(titles, f.Columns[col].Title())
	}
	return titles
}
