package value

import "strings"

// Markup is LaTeX that a template function has made, with what it was made of:
// bold 500 is still 500, and a table can be fitted to the box that it is put in.
// LaTeX that has nothing to carry is a plain funcs.TeX. A Markup never changes.
//
// TeX is always funcs.TeX, whose package imports this one.
type Markup[TeX ~string] struct {
	TeX    TeX
	Value  any   // the one amount that it prints, or nil
	Style  Style // how it prints that
	Fitted []Span

	// text is how LaTeX of several parts reads: 1234.6 m for 1\,234.6 m.
	text string
}

// Style is the look that an author has given an amount.
type Style struct {
	Before, After string // LaTeX, such as \textbf{ and }
	Wide          bool   // it makes digits wider, as bold does
	Fixed         bool   // a table would not write these digits so, and has to leave them
}

// A Span is the bytes of a [Markup] that depend on the page.
type Span struct {
	Start, End int
	Refit      func() (string, error) // makes them again, for the page that the run has come to
}

// markup is a [Markup] of any type.
type markup interface {
	plain() any
	meaning() any
}

func (m *Markup[TeX]) plain() any { return m.TeX }

func (m *Markup[TeX]) meaning() any {
	switch {
	case m.Value != nil:
		return m.Value
	case m.text != "":
		return m.text
	}
	return m.TeX
}

// LaTeX returns the LaTeX as it was first made.
func (m *Markup[TeX]) LaTeX() (TeX, error) { return m.TeX, nil }

// String returns the LaTeX.
func (m *Markup[TeX]) String() string { return string(m.TeX) }

// MarshalJSON writes the LaTeX.
func (m *Markup[TeX]) MarshalJSON() ([]byte, error) { return marshal(m.TeX) }

// OrPlain returns m, or its LaTeX if it carries nothing.
func (m *Markup[TeX]) OrPlain() interface{ LaTeX() (TeX, error) } {
	if m.Value == nil && m.text == "" && m.Fitted == nil {
		return any(m.TeX).(interface{ LaTeX() (TeX, error) })
	}
	return m
}

// Refit returns the LaTeX for the page that the run has come to.
func (m *Markup[TeX]) Refit() (TeX, error) {
	var b strings.Builder
	done := 0
	for _, span := range m.Fitted {
		latex, err := span.Refit()
		if err != nil {
			return "", err
		}
		b.WriteString(string(m.TeX[done:span.Start]))
		b.WriteString(latex)
		done = span.End
	}
	return TeX(b.String()) + m.TeX[done:], nil
}

// Edited returns m as it is after an edit that gave latex. It is still the same
// amount if only the space around it has changed, and is edited again when it is refitted.
func (m *Markup[TeX]) Edited(latex TeX, edit func(TeX) (TeX, error)) *Markup[TeX] {
	edited := &Markup[TeX]{TeX: latex}
	if sameButForSpace(latex, m.TeX) {
		edited.Value, edited.Style, edited.text = m.Value, m.Style, m.text
	}
	if m.Fitted == nil {
		return edited
	}
	refit := func() (string, error) {
		again, err := m.Refit()
		if err == nil {
			again, err = edit(again)
		}
		return string(again), err
	}
	edited.Fitted = []Span{{End: len(latex), Refit: refit}}
	return edited
}

func sameButForSpace[TeX ~string](a, b TeX) bool {
	return strings.TrimSpace(string(a)) == strings.TrimSpace(string(b))
}

// A Joiner is told of each piece of some LaTeX, and gathers what those carry.
type Joiner[TeX ~string] struct {
	size   int
	text   strings.Builder
	fitted []Span
	last   *Markup[TeX] // that has an amount in it
}

// LongestAmount is more bytes than a quantity takes. Longer LaTeX is prose, and needs no text.
const LongestAmount = 500

// Add takes a piece that carries nothing, with the text that it stands for.
func (j *Joiner[TeX]) Add(latex TeX, text string) {
	j.size += len(latex)
	if j.size <= LongestAmount {
		j.text.WriteString(text)
	}
}

// AddMarkup takes a piece that may carry something.
func (j *Joiner[TeX]) AddMarkup(m *Markup[TeX]) {
	for _, span := range m.Fitted {
		j.fitted = append(j.fitted, Span{j.size + span.Start, j.size + span.End, span.Refit})
	}
	text := string(m.TeX)
	if (m.Value != nil || m.text != "") && j.size <= LongestAmount {
		j.last = m
		text, _ = Text(Meaning(m)) // which every amount has
	}
	j.Add(m.TeX, text)
}

// Result returns the whole LaTeX, with what its pieces carry.
func (j *Joiner[TeX]) Result(latex TeX) any {
	m := Markup[TeX]{TeX: latex, Fitted: j.fitted}
	switch {
	case j.last == nil:
	case sameButForSpace(latex, j.last.TeX):
		m.Value, m.Style, m.text = j.last.Value, j.last.Style, j.last.text
	case j.size <= LongestAmount:
		m.text = j.text.String()
	}
	return m.OrPlain()
}

// Carrier lets package snippets ask a funcs.Library for results that carry their
// meaning, with no exported name: a Library embeds a Carrier.
type Carrier struct{ typeset func(v any) (any, error) }

func (c *Carrier) carrier() *Carrier { return c }

type hasCarrier interface{ carrier() *Carrier }

// StartCarrying makes the functions of a library return [Markup]. It is given the
// function that makes one of a program's fragment, and returns any other value as it is.
func StartCarrying(library hasCarrier, typeset func(v any) (any, error)) {
	library.carrier().typeset = typeset
}

// Carries reports whether the functions of a library return [Markup].
func Carries(library hasCarrier) bool { return library.carrier().typeset != nil }

// AsMarkup returns a program's fragment as a [Markup] if the library carries, and any other value as it is.
func AsMarkup(library hasCarrier, v any) (any, error) {
	if !Carries(library) {
		return v, nil
	}
	return library.carrier().typeset(v)
}
