package format

import (
	"cmp"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
)

// cellNote says what cells hold: those of some variables, or else all others.
type cellNote struct {
	text      string
	variables []*frame.Column
}

const levelsNote = "n (%)"

// parted gives an interval the sign between its ends that the decimal mark allows.
func (d *description) parted(text string) string {
	return strings.Replace(text, ",", cmp.Or(d.comma, ","), 1)
}

// notes gives the most common form of amounts as the rule, and names the variables that have another.
func (d *description) notes() []cellNote {
	var kinds []string
	variables := map[string][]*frame.Column{}
	for _, v := range d.variables {
		kind := d.parted(v.form.note)
		if v.counted {
			kind = levelsNote
		}
		if kind != "" {
			kinds = appendNew(kinds, kind)
			variables[kind] = append(variables[kind], d.raw.data.Columns[v.col])
		}
	}
	usual := d.usualKinds(kinds, variables)
	var notes []cellNote
	switch rule := "Values are " + strings.Join(usual, " or "); {
	case len(usual) == 0:
	case len(usual) == len(kinds):
		notes = append(notes, cellNote{text: rule + "."})
	default:
		notes = append(notes, cellNote{text: rule + ", unless stated below."})
	}
	for _, kind := range kinds {
		if !slices.Contains(usual, kind) {
			notes = append(notes, cellNote{text: kind, variables: variables[kind]})
		}
	}
	if d.hasMissing {
		notes = append(notes, cellNote{text: "Per cents and statistics leave out missing values."})
	}
	return notes
}

// usualKinds returns the kinds of cell that need no list of their variables.
// Beside columns of statistics, no kind is the rule.
func (d *description) usualKinds(kinds []string, variables map[string][]*frame.Column) []string {
	if len(d.headings) > 1 && d.headings[0] == joinedCells {
		return nil
	}
	var usual []string
	if amounts := slices.DeleteFunc(slices.Clone(kinds), func(kind string) bool { return kind == levelsNote }); len(amounts) > 0 {
		usual = append(usual, slices.MaxFunc(amounts, func(a, b string) int { return len(variables[a]) - len(variables[b]) }))
	}
	if slices.Contains(kinds, levelsNote) {
		usual = append(usual, levelsNote)
	}
	return usual
}

func (f formatter) noteTeX(note cellNote) (string, error) {
	tex := f.labelTeX(note.text, f.labels.word(f.language, note.text))
	if note.variables == nil {
		return tex, nil
	}
	var names []string
	for _, c := range note.variables {
		name, err := f.headingTeX(c)
		if err != nil {
			return "", err
		}
		names = append(names, name)
	}
	return strings.Join(names, ", ") + ": " + tex + ".", nil
}
