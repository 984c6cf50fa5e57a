package dataset

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
)

const (
	sampleRows = 500               // lines that guesses are made from
	tooWide    = limit.Columns + 2 // cells at which splitting a line may stop
)

// A dialect is a way to split text into cells.
type dialect struct {
	sep   byte
	style style
}

type style int

const (
	separated style = iota // by sep, with quotes
	ruled                  // by bars, with rules and no quotes
	aligned                // by position
	runs                   // by two spaces or more
)

var (
	oneColumn = dialect{} // splits nothing, as no text holds a zero byte
	bySpaces  = dialect{sep: ' '}
)

// scan takes over text, whose first line has the number line.
func (d dialect) scan(text []byte, line int) (*grid, error) {
	switch d.style {
	case ruled:
		if markdownRule().Match(sample(text)) {
			return scanDrawn(view(text), line, splitMarkdown)
		}
		return scanDrawn(view(text), line, splitBars)
	case aligned:
		return scanDrawn(view(text), line, findCuts(view(text)).split)
	case runs:
		return scanDrawn(view(text), line, splitRuns)
	}
	return scan(text, d.sep, line)
}

func parseSeparator(name string) (string, error) {
	switch strings.ToLower(name) {
	case "comma":
		return ",", nil
	case "semicolon":
		return ";", nil
	case "tab", `\t`:
		return "\t", nil
	case "bar", "pipe":
		return "|", nil
	case "space":
		return " ", nil
	}
	if utf8.RuneCountInString(name) > 1 || strings.ContainsAny(name, "\"\r\n") {
		return "", fmt.Errorf("%q cannot be the separator; give one character, or comma, semicolon, tab, bar or space", name)
	}
	return name, nil
}

// sample returns the first lines of text that are not comments.
func sample(text []byte) []byte {
	const most = 1 << 20
	var out []byte
	n := 0
	for line := range lines(view(text)) {
		if isComment(line) || strings.TrimSpace(line) == "" {
			continue
		}
		out = append(append(out, line[:min(len(line), most)]...), '\n')
		n++
		if n == sampleRows || len(out) > most {
			break
		}
	}
	if out == nil {
		return text[:min(len(text), most)]
	}
	return out
}

// sniff returns the dialect that splits text most evenly. If sep is not 0,
// it is the separator, and only the style is open.
func sniff(text []byte, sep byte) dialect {
	text = sample(text)
	bar := dialect{sep: '|'}
	for line := range lines(view(text)) {
		if isRule(line) && strings.ContainsAny(line, "|+") {
			bar.style = ruled
		}
	}
	// Of two that do equally well, the first is less likely to be chance.
	candidates := []dialect{{sep: '\t'}, {sep: ';'}, bar, {sep: ','}, {' ', aligned}, {' ', runs}, bySpaces}
	best, top := oneColumn, 0.0
	if sep != 0 {
		best = dialect{sep: sep}
	}
	for _, d := range candidates {
		if sep != 0 && d.sep != sep || bytes.IndexByte(text, d.sep) < 0 {
			continue
		}
		if top >= evenScore && d.sep == ' ' && d.style != separated {
			continue
		}
		g, err := d.scan(bytes.Clone(text), 1)
		if err != nil && len(g.rows) == 0 && top == 0 && d.sep != ' ' && best == oneColumn {
			best = d // so that the fault is reported
		}
		if err == nil && len(g.rows) == 0 && d.sep != ' ' {
			return d // there is nothing but separators
		}
		s := measure(g, d)
		s.broken = err != nil
		score := s.score(d)
		// Numbers with one space between them are cells, not words of one cell.
		finer := d == bySpaces && best.sep == ' ' && score == top && s.numbers*5 >= s.cells*3
		// Spaces between quoted headings, as write.table has them, are no prose.
		quoted := d == bySpaces && s.even > 0 && quotesHeadings(text)
		if (score > top || finer) && (sep != 0 || quoted || s.plausible(d)) {
			best, top = d, score
		}
	}
	return best
}

func quotesHeadings(text []byte) bool {
	line, _ := cutLine(text)
	return strings.HasPrefix(line, `"`) && strings.Count(line, `" "`)*2+2 == strings.Count(line, `"`) && strings.Contains(line, `" "`)
}

// A split describes the grid that a dialect makes of a sample.
type split struct {
	rows           int
	width          int  // the commonest number of cells above one
	even, uneven   int  // rows with that number, and with another above one
	span           int  // rows from the first even one to the last
	first          int  // cells in the first row
	cells, numbers int  // in the even rows
	mixed          int  // even rows with a cell that another separator would split
	tight          bool // some separator has no space after it
	broken         bool // an error ended the scan
	whole          int  // rows after the first that are one number if not split
}

func measure(g *grid, d dialect) split {
	s := split{rows: len(g.rows)}
	widths, count := make([]int, len(g.rows)), map[int]int{}
	for i, r := range g.rows {
		widths[i] = g.fields(r, d)
		if widths[i] > 1 {
			count[widths[i]]++
			s.uneven++
			if n := count[widths[i]]; n > s.even || n == s.even && widths[i] > s.width {
				s.width, s.even = widths[i], n
			}
		}
	}
	s.uneven -= s.even
	for i, r := range g.rows {
		line := g.prose(r)
		if i == 0 {
			s.first = widths[i]
		} else if isNumber(line) || number.Missing(line) {
			s.whole++
		}
		if widths[i] != s.width {
			continue
		}
		s.span = i + 1 - slices.Index(widths, s.width)
		s.tight = s.tight || strings.Count(line, string(rune(d.sep))+" ") < s.width-1 || strings.Contains(line, "  ")
		mixed := false
		for col := range int(r.width) {
			cell := g.cell(r, col)
			// In "79 (72)" the brackets belong to the number before the space.
			s.cells++
			if isNumber(cell) && (d != bySpaces || !isBracketed(cell)) {
				s.numbers++
			} else {
				mixed = mixed || holdsSeparator(cell, d.sep)
			}
		}
		if mixed {
			s.mixed++
		}
	}
	return s
}

// fields counts the cells of r, with the empty ones at its end.
func (g *grid) fields(r row, d dialect) int {
	n := int(r.width)
	if d.style == separated && d.sep != ' ' {
		for i := int(r.first) + n; i < g.count() && g.text[g.starts[i]-1] == d.sep; i++ {
			n++
		}
	}
	return n
}

// holdsSeparator reports whether cell has a separator other than sep that is
// not punctuation, which a space would follow.
func holdsSeparator(cell string, sep byte) bool {
	for i := range len(cell) {
		switch c := cell[i]; {
		case c == sep:
		case c == '\t', c == ' ' && sep != ' ' && strings.HasPrefix(cell[i:], "   "):
			return true
		case (c == ';' || c == ',' || c == '|') && !strings.HasPrefix(cell[i+1:], " "):
			return true
		}
	}
	return false
}

func isNumber(cell string) bool {
	if _, ok := number.Parse(cell, '.'); ok {
		return true
	}
	_, ok := number.Parse(cell, ',')
	return ok
}

// plausible reports whether the split is a table, rather than one column in
// which the separator happens to occur.
func (s split) plausible(d dialect) bool {
	switch {
	case s.even == 0, s.first == 1 && s.whole == s.rows-1:
		return false
	case d == bySpaces:
		// Words have spaces between them too, so this takes numbers.
		headed := s.first == s.width || s.first > 1 && s.first == s.width-1
		return s.even > 1 && s.even*2 > s.rows &&
			(s.numbers*5 >= s.cells*3 || headed && s.numbers >= s.even-1 && s.uneven <= 1)
	case s.first > 1:
		return d.sep != ' ' || s.even*2 > s.rows
	case d.sep == ',' && !s.tight && s.numbers == 0:
		return false // names, as in "Curie, Marie"
	}
	return s.even+s.uneven > 1 && (s.even+s.uneven)*2 > s.span && (s.numbers > 0 || s.even*3 > s.rows)
}

// evenScore is the score of a split that gives every row the same width.
const evenScore = 2

func (s split) score(d dialect) float64 {
	if s.even == s.rows && s.even > 0 && !s.broken {
		if d == bySpaces && s.numbers == s.cells {
			return evenScore + 1 // "1,5 2,5"
		}
		return evenScore
	}
	score := (float64(s.even) + 0.6*float64(s.uneven) - 0.5*float64(s.mixed)) / float64(max(s.rows, 1))
	if d.sep == ' ' {
		score *= 0.9
	}
	return score
}
