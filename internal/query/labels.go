package query

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/words"
)

// labelSteps put labels in the place of headings. Options still know a column by its name.
func labelSteps(o Options, _ frame.Frame) ([]step, error) {
	return when(len(o.Labels) > 0, func(_ *Query, f frame.Frame) (frame.Frame, error) { return Labelled(f, o.Labels), nil })
}

// Labels maps names in the data to what is printed. A key such as sex.F holds
// for one column alone.
type Labels map[string]string

// Of returns the label of a name, or else the name.
func (l Labels) Of(name string) string {
	if label, ok := l[name]; ok {
		return label
	}
	return name
}

// Word returns what is printed for a word of snip's own. A label wins, whether it is for the English word or for its translation.
func (l Labels) Word(language words.Language, english string) string {
	if label, ok := l[english]; ok {
		return label
	}
	return l.Of(language.Of(english))
}

// OfValue returns the label of a value that names rows or columns.
func (l Labels) OfValue(c *frame.Column, value string) string {
	if label, ok := l[c.Name+"."+value]; ok {
		return label
	}
	return l.Of(value)
}

// OfHeading returns the label of a column, which may be named with or without its unit.
func (l Labels) OfHeading(c *frame.Column) (string, bool) {
	for _, name := range []string{c.Heading.Text, c.Heading.Title} {
		if label, ok := l[name]; ok && name != "" {
			return label, true
		}
	}
	return "", false
}

// RawLabels are the values of options that the author gave as LaTeX: a label alone, or
// a list such as "a=LABEL,b=LABEL" or "LABEL=a,b". Only the author's words are looked up in it, and never the data's.
type RawLabels []string

// Has reports whether a label of the author's is LaTeX.
func (r RawLabels) Has(label string) bool {
	return label != "" && slices.ContainsFunc(r, func(given string) bool {
		return given == label || strings.Contains(given+",", "="+label+",") || strings.HasPrefix(given, label+"=")
	})
}

// Replaces reports whether what is printed for a name in the data is LaTeX. It is text if no label has changed it.
func (r RawLabels) Replaces(name, printed string) bool { return printed != name && r.Has(printed) }

// CutHeading splits the start of a heading into its label, if that is LaTeX, and the text that follows.
func (r RawLabels) CutHeading(h frame.Heading, start string) (latex, text string) {
	if !r.Has(h.Label) {
		return "", start
	}
	if rest, ok := strings.CutPrefix(start, h.Label); ok {
		return h.Label, rest
	}
	// A label may end in a unit, which is typeset apart.
	if rest, ok := strings.CutPrefix(start, h.Title); ok && strings.HasPrefix(h.Label, h.Title) {
		return h.Title, rest
	}
	return "", start
}

// Labelled returns f with its headings labelled.
func Labelled(f frame.Frame, l Labels) frame.Frame {
	if len(l) == 0 || !f.Headed {
		return f
	}
	for col, c := range f.Columns {
		if label, ok := l.OfHeading(c); ok {
			f = f.Rename(col, label)
		}
		if c.Pivot == nil {
			continue
		}
		for i, value := range c.Pivot.Values {
			f = renameValue(f, col, i, l.OfValue(c.Pivot.Of[i], value))
		}
	}
	return f
}
