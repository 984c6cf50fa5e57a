package page

import (
	"math"
	"slices"

	"github.com/texsnip/snip/internal/tex/metrics"
)

// Style is how a tabular is set at some place.
type Style struct {
	Font    Font   // the one in force, which has no name
	Sizes   []Font // what each of SizeNames gives there
	Face    metrics.Face
	Gap     float64 // \tabcolsep, in points
	Stretch float64 // \arraystretch

	// The stray space that some classes add to each tabular, and to each of its columns, in em.
	Padding, CellPadding float64
}

// Font is a size with the length of its em, and the distance between its lines, in points.
type Font struct {
	Name        string
	Em, Leading float64
}

// SizeNames are LaTeX's ten sizes, from the smallest up.
func SizeNames() []string {
	return []string{"tiny", "scriptsize", "footnotesize", "small", "normalsize", "large", "Large", "LARGE", "huge", "Huge"}
}

// Size returns the font of one of [SizeNames].
func (s Style) Size(name string) Font {
	return s.Sizes[max(slices.IndexFunc(s.Sizes, func(f Font) bool { return f.Name == name }), 0)]
}

func (m *Measurement) style(t tabulars) Style {
	typeface := m.typefaceOf(t)
	s := Style{Font: typeface.font("", t.font), Sizes: make([]Font, len(t.sizes)), Face: typeface.face, Gap: t.gap, Stretch: t.stretch}
	s.Padding, s.CellPadding = m.padding, m.cellPadding
	for i, name := range SizeNames() {
		s.Sizes[i] = typeface.font(name, t.sizes[i])
	}
	return s
}

func (m *Measurement) typefaceOf(t tabulars) typeface {
	if t.family == "sans" {
		return m.sans
	}
	return m.roman
}

func (t typeface) font(name string, s size) Font {
	return Font{Name: name, Em: math.Round(100*t.ems.at(s.points)) / 100, Leading: s.leading}
}
