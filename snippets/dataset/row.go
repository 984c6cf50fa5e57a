package dataset

import (
	"regexp"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// This file names the forms that a row can have. Each is a piece of evidence,
// and none decides alone what the row is.

func hasGap(r row) bool { return r.gap }

// isLone reports whether r has one cell.
func (g *grid) isLone(r row) bool {
	for col := range int(r.width) - 1 {
		if g.cell(r, col) != "" {
			return false
		}
	}
	return true
}

// isPair reports whether r is a name and one more cell.
func (g *grid) isPair(r row) bool {
	left, n := g.filled(r)
	return n == 2 && !g.holdsValue(r, left)
}

// isTitle reports whether r is one cell at the left of a wider table.
func (s *survey) isTitle(r row) bool {
	return s.breadth() > 1 && int(r.width) <= s.left+1 && s.isLone(r)
}

// stopsShort reports whether r starts at the left, and ends before the table does with no hole.
func (s *survey) stopsShort(r row) bool {
	left, n := s.filled(r)
	return int(r.width) < s.width && left <= s.left && left+n == int(r.width)
}

func isComment(line string) bool {
	return strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "##")
}

// isRemark takes a # with no space for a comment too, if the row is too short to be data.
func (s *survey) isRemark(r row) bool {
	cell := s.cell(r, 0)
	return isComment(cell) || strings.HasPrefix(cell, "#") && int(r.width) < s.width
}

// namesSetting recognises "Mode:,RNA", "Mode,:,RNA" and "User: Al,Run: 2".
func (s *survey) namesSetting(r row) bool {
	_, n := s.filled(r)
	named := countOf(s.cells(r), func(cell string) bool {
		return strings.HasSuffix(cell, ":") || strings.Contains(cell, ": ") || strings.Contains(cell, " = ")
	})
	if slices.Contains(s.cells(r), ":") {
		return true
	}
	left, _ := s.filled(r)
	first := s.cell(r, left)
	if named == n { // headings may all have a colon
		return n < s.breadth()-1 && left <= s.left
	}
	return named*2 >= n && strings.HasSuffix(first, ":")
}

var dateOrClock = regexp.MustCompile(`\d:\d\d|\d{4}-\d\d-\d\d|\d[./ -]\w+[./ -]\d{4}|\w \d\d?, \d{4}`)

// isSetting reports whether r is a stamp, or a setting among rows that are not.
func (s *survey) isSetting(r row) bool {
	return s.isStamp(r) || !s.usuallySettings && s.namesSetting(r)
}

// isStamp recognises a time in a row that is much narrower than the table, as
// "Printed,,3 May 2024" is, or much wider, as an instrument's account of a run is.
func (s *survey) isStamp(r row) bool {
	if int(r.width) > 2*s.width {
		return countOf(s.cells(r), dateOrClock.MatchString) == 1
	}
	return s.breadth() > 3 && s.isPair(r) && s.cell(r, s.left) != "" && dateOrClock.MatchString(s.cell(r, int(r.width)-1))
}

// isImportCodes recognises the row by which a survey's export can be loaded again.
func (g *grid) isImportCodes(r row) bool {
	return r.width > 0 && most(g.cells(r), func(cell string) bool {
		return strings.HasPrefix(cell, "{") && strings.Contains(cell, "ImportId")
	})
}

func isBracketed(cell string) bool {
	return len(cell) > 2 && (cell[0] == '(' && cell[len(cell)-1] == ')' || cell[0] == '[' && cell[len(cell)-1] == ']')
}

// isUnits reports whether cells are varied, as "ND, ND" is not, and half of
// them are as short as a unit's symbol or have one of its signs.
func isUnits(cells []string) bool {
	cells = slices.Compact(slices.DeleteFunc(cells, number.Missing))
	symbols := countOf(cells, func(cell string) bool {
		return len(cell) <= 2 || strings.ContainsAny(cell, "/%°µμΩ²³^€£$")
	})
	return len(cells) > 1 && symbols*2 >= len(cells) && !all(cells, isAnswer)
}

// isAnswer recognises what a regression table says of its controls.
func isAnswer(cell string) bool {
	return slices.Contains([]string{"yes", "no", "true", "false", "✓"}, strings.ToLower(cell))
}

// hasLabel recognises "Plate: 96 wells" and "Notes:".
func hasLabel(line string) bool {
	name, _, found := strings.Cut(line, ":")
	return found && !isValue(name)
}
