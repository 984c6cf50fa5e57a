package dataset

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/units"
)

// stackedColumns is the columns of several files, in order of first appearance.
// Two files share a column if all the headings over it are the same, so that a
// row of units parts seconds from milliseconds too.
type stackedColumns struct {
	all    []*stackedColumn
	byKey  map[string]int
	byGist map[string]int // the first column that has it

	lastHeader [][]string // of the file before, which the next one mostly repeats
	lastPlaces []int
}

type stackedColumn struct {
	key      string
	headings []string // from the top, with those that span it
	path     string   // of the first file that has it
	marks    marks
}

// add takes in the columns of a file, and returns the place of each.
func (cs *stackedColumns) add(f *file) []int {
	t := f.table
	if t.header == nil || !slices.EqualFunc(t.header, cs.lastHeader, slices.Equal) {
		cs.lastHeader, cs.lastPlaces = t.header, cs.place(f)
	}
	for col, place := range cs.lastPlaces {
		cs.all[place].marks.add(t, col)
	}
	return cs.lastPlaces
}

func (cs *stackedColumns) place(f *file) []int {
	if cs.byKey == nil {
		cs.byKey, cs.byGist = map[string]int{}, map[string]int{}
	}
	headings := f.table.headingsOver()
	keys := make([]string, len(headings))
	for col := range keys {
		keys[col] = strings.Join(strings.Fields(strings.Join(headings[col], " ")), " ")
	}
	known := len(cs.all)
	places := make([]int, len(keys))
	for col, key := range unique(keys) {
		place, ok := cs.byKey[key]
		if !ok {
			place = len(cs.all)
			cs.byKey[key] = place
			cs.all = append(cs.all, &stackedColumn{key: key, headings: headings[col], path: f.path})
		}
		places[col] = place
	}
	hasTwins := cs.warnOfTwins(f, places, known)
	if known > 0 && slices.Min(places) >= known && !hasTwins {
		f.warn("it has no column in common with the files before it; check that it belongs with them")
	}
	return places
}

// warnOfTwins speaks up if a file brings a new column in place of one with nearly
// the same heading. The places below known were there before the file.
func (cs *stackedColumns) warnOfTwins(f *file, places []int, known int) (found bool) {
	for col, place := range places {
		if place < known {
			continue
		}
		name := gist(f.table.names[col])
		twin, ok := cs.byGist[name]
		if !ok {
			cs.byGist[name] = place
		} else if name != "" && !slices.Contains(places, twin) {
			// Not %q, which would make this one sort of warning with those about other columns.
			f.warn("its column '%s' is kept apart from '%s' of %s; give them one heading if they are the same",
				cs.all[place].key, cs.all[twin].key, cs.all[twin].path)
			found = true
		}
	}
	return found
}

var wordBreaks = strings.NewReplacer(" ", "", "_", "", "-", "")

// gist returns a name without its case, its spacing and its unit.
func gist(name string) string {
	if i := strings.IndexAny(name, "(["); i > 0 {
		name = name[:i]
	} else if title, unit, ok := strings.Cut(name, "/"); ok && isUnit(unit) { // Freq/Hz, but not val/loss
		name = title
	}
	return wordBreaks.Replace(strings.ToLower(name))
}

func isUnit(text string) bool {
	_, err := units.System{}.ParseUnit(text)
	return err == nil
}

// headingsOver returns the headings over each column, with a span repeated over all that it covers.
func (t *Table) headingsOver() [][]string {
	over := make([][]string, len(t.columns))
	for col := range over {
		inSpan := col > 0
		for level, headings := range t.header {
			heading := headings[col]
			inSpan = inSpan && heading == "" && level < len(t.header)-1
			if inSpan {
				heading = over[col-1][level]
			}
			over[col] = append(over[col], heading)
		}
	}
	return over
}

// header returns the rows of headings, or nil if no file has any.
func (cs *stackedColumns) header() [][]string {
	var header [][]string
	for col, c := range cs.all {
		headings := c.headings
		// A column with nothing above it would fall under the span to its left.
		for len(headings) > 1 && headings[0] == "" && header != nil && header[0][col-1] != "" {
			headings = headings[1:]
		}
		for level, heading := range headings {
			if level == len(header) {
				header = append(header, make([]string, len(cs.all)))
			}
			header[level][col] = heading
		}
	}
	return joinSpans(header)
}
