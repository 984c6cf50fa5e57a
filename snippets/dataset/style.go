package dataset

// styles is what a workbook shows of a grid besides its text. It is empty for other files.
type styles struct {
	ofCells  []cellStyle // by the cell's index
	afterGap []bool      // by column: an empty one was left out before it
}

type cellStyle struct {
	emphasis
	indent uint8
	down   uint8 // the further rows that it covers
	spans  bool  // it covers further columns
}

// An emphasis is a set of the ways in which a cell stands out.
type emphasis uint8

const (
	bold emphasis = 1 << iota
	shaded
	underlined
)

func (c SheetCell) style() cellStyle {
	small := func(n int) uint8 { return uint8(max(0, min(n, 255))) }
	style := cellStyle{indent: small(c.Indent), down: small(c.Down), spans: c.Across > 0}
	if c.Bold {
		style.emphasis |= bold
	}
	if c.Filled {
		style.emphasis |= shaded
	}
	if c.Ruled {
		style.emphasis |= underlined
	}
	return style
}

func (s *styles) set(cell int, style cellStyle) {
	if style != (cellStyle{}) {
		s.ofCells = extend(s.ofCells, cell+1)
		s.ofCells[cell] = style
	}
}

func (g *grid) style(r row, col int) cellStyle {
	i := int(r.first) + col
	if col >= int(r.width) || i >= len(g.styles.ofCells) {
		return cellStyle{}
	}
	return g.styles.ofCells[i]
}

// stylesOf returns the styles of the filled cells of r, or nil if the file has none.
func (g *grid) stylesOf(r row) (found []cellStyle) {
	if g.styles.ofCells == nil {
		return nil
	}
	for col := range int(r.width) {
		if g.cell(r, col) != "" {
			found = append(found, g.style(r, col))
		}
	}
	return found
}

// emphasisOf returns what most cells of r have.
func (g *grid) emphasisOf(r row) (common emphasis) {
	cells := g.stylesOf(r)
	for _, e := range []emphasis{bold, shaded, underlined} {
		if most(cells, func(c cellStyle) bool { return c.emphasis&e != 0 }) {
			common |= e
		}
	}
	return common
}

// usualEmphasis returns what a third of the rows have, as stripes do.
func (g *grid) usualEmphasis(rows []row) (usual emphasis) {
	for _, e := range []emphasis{bold, shaded, underlined} {
		if countOf(rows, func(r row) bool { return g.emphasisOf(r)&e != 0 })*3 > len(rows) {
			usual |= e
		}
	}
	return usual
}

// standsOut reports whether r has one of the given emphases, and the body has not.
func (s *survey) standsOut(r row, by emphasis) bool { return s.emphasisOf(r)&^s.usual&by != 0 }

// reachesDown reports whether a merged cell of the row above covers the line of r.
func (g *grid) reachesDown(above, r row) bool {
	return countOf(g.stylesOf(above), func(c cellStyle) bool { return c.down > 0 && above.line+uint32(c.down) >= r.line }) > 0
}
