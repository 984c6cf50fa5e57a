package page

import (
	"slices"

	"github.com/texsnip/snip/internal/tex/typeset"
)

// Style is how a tabular is set at some place.
type Style struct {
	Font    Font   // the one in force, which has no name
	Sizes   []Font // what each of SizeNames gives there
	Face    typeset.Face
	Gap     float64 // \tabcolsep, in points
	Stretch float64 // \arraystretch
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

// articleStyle returns that of a ten-point article, scaled.
func articleStyle(scale float64) Style {
	s := Style{Gap: 6, Stretch: 1}
	for i, size := range [][2]float64{{6.8, 6}, {7.97, 8}, {8.5, 9.5}, {9.25, 11}, {10, 12}, {11.75, 14}, {14.1, 18}, {15.9, 22}, {19.1, 25}, {22.9, 30}} {
		s.Sizes = append(s.Sizes, Font{SizeNames()[i], size[0] * scale, size[1] * scale})
	}
	s.Font = Font{Em: 10 * scale, Leading: 12 * scale}
	return s
}
