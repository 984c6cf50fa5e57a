package dataset

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"
)

// This file reads tables that were drawn for the eye: with bars and rules, as
// in Markdown, or with spaces that line the columns up.

// lines yields the lines of text without their breaks, and where each ends.
func lines(text string) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		for start := 0; start < len(text); {
			end := start
			for end < len(text) && !isBreak(text[end]) {
				end++
			}
			line := text[start:end]
			start = min(len(text), end+breakLength(text[end:]))
			if !yield(line, start) {
				return
			}
		}
	}
}

// isRule recognises lines like |---|:-:|, +---+---+ and "----  ----".
func isRule(line string) bool {
	return strings.Trim(line, "-=:+| \t") == "" &&
		(strings.Contains(line, "--") || strings.Contains(line, "==") || strings.Contains(line, ":-") || strings.HasPrefix(line, "|-|"))
}

// redrawBoxes turns the box-drawing characters of a table into bars and rules.
func redrawBoxes(text []byte) []byte {
	isBox := func(c rune) bool { return '─' <= c && c <= '╿' }
	head := view(sample(text))
	if !strings.ContainsAny(head, "┼╪╇╬") || !strings.ContainsAny(head, "│┃║") {
		return text
	}
	out := make([]byte, 0, len(text))
	bars := strings.NewReplacer("|", `\|`, "│", "|", "┃", "|", "║", "|", "┆", "|")
	for line := range lines(view(text)) {
		line = bars.Replace(line)
		if strings.ContainsAny(line, "─━═") && strings.TrimFunc(strings.TrimSpace(line), isBox) == "" {
			line = "+---+"
		}
		out = append(append(out, line...), '\n')
	}
	return out
}

// scanDrawn makes a grid of the lines of text that are not rules.
func scanDrawn(text string, number int, split func(line string) []string) (*grid, error) {
	g, gap := newGrid(), false
	for line := range lines(text) {
		// In the body, a row of short dashes between bars is missing values.
		if !isRule(line) || len(g.rows) > 1 && (strings.Contains(line, "| -- ") || strings.HasPrefix(line, "|-|")) {
			added, err := g.add(split(line), number, gap)
			if err != nil {
				return g, err
			}
			gap = !added
		}
		number++
	}
	return g, nil
}

// splitBars splits a line at the bars that have no backslash before them.
func splitBars(line string) []string {
	const hidden = "\x00" // which no text file holds
	line = strings.TrimPrefix(strings.TrimSpace(strings.ReplaceAll(line, `\|`, hidden)), "|")
	cells := strings.SplitN(line, "|", tooWide)
	for i, cell := range cells {
		cells[i] = strings.ReplaceAll(cell, hidden, "|")
	}
	return cells
}

// widestLine bounds the characters of a line in which columns are looked for.
const widestLine = 1 << 16

// cuts are the character positions at which aligned columns start.
type cuts []int

// findCuts looks for gutters: positions that are blank in every row. A row is
// a line with a run of spaces between its words, which prose does not have, or
// an indented line that ends where the row under it does, as R's headers do.
func findCuts(text string) cuts {
	var inked []bool
	var sample [][]rune
	for line, end := range lines(text) {
		if len(line) > widestLine || !isSpaced(line) && (sample != nil || !isFlushRight(line, text[end:])) {
			continue
		}
		chars := []rune(line)
		inked = append(inked, make([]bool, max(0, len(chars)-len(inked)))...)
		for i, c := range chars {
			inked[i] = inked[i] || c != ' '
		}
		if len(sample) < sampleRows {
			sample = append(sample, chars)
		}
	}
	var blocks cuts
	for i := range inked {
		if inked[i] && (i == 0 || !inked[i-1]) {
			blocks = append(blocks, i)
		}
	}
	blocks = append(blocks, len(inked))
	var found cuts
	for i := 1; i < len(blocks)-1; i++ {
		if !inked[blocks[i]-2] || divides(sample, blocks[i-1], blocks[i], blocks[i+1], i == 1) {
			found = append(found, blocks[i])
		}
	}
	return found
}

func isSpaced(line string) bool {
	trimmed := strings.TrimSpace(line)
	return strings.Contains(trimmed, "  ") && !strings.HasPrefix(trimmed, "# ") && !isRule(line)
}

func isFlushRight(line, below string) bool {
	for next := range lines(below) {
		return strings.HasPrefix(line, "  ") && !isRule(line) && utf8.RuneCountInString(line) == utf8.RuneCountInString(next)
	}
	return false
}

// divides reports whether a gutter of one space parts two columns rather than
// two words: it has text on both sides in nearly every row and in the header,
// where only row names have no heading, and it is wider in some row.
func divides(rows [][]rune, left, cut, right int, first bool) bool {
	both, wider := 0, false
	for i, chars := range rows {
		has := func(from, to int) bool {
			return slices.ContainsFunc(chars[min(from, len(chars)):min(to, len(chars))], func(c rune) bool { return c != ' ' })
		}
		switch {
		case (has(left, cut) || i == 0 && first) && has(cut, right):
			both++
			wider = wider || !has(cut-2, cut) || !has(cut, cut+1)
		case i == 0:
			return false
		}
	}
	return wider && both*5 >= len(rows)*4
}

// split cuts a line into cells. A line that runs across a gutter, or that is
// only words, is prose and stays whole.
func (c cuts) split(line string) []string {
	chars := []rune(line)
	var cells []string
	start, wide := 0, false
	for _, cut := range c {
		if cut >= len(chars) {
			break
		}
		if chars[cut-1] != ' ' {
			return []string{line}
		}
		wide = wide || chars[cut-2] == ' ' || chars[cut] == ' '
		cells, start = append(cells, string(chars[start:cut])), cut
	}
	if !wide && len(cells) < len(c) {
		return []string{line}
	}
	return append(cells, string(chars[start:]))
}

// splitRuns splits a line at runs of two spaces or more.
func splitRuns(line string) []string {
	var cells []string
	for rest := strings.TrimSpace(line); rest != "" && len(cells) < tooWide; rest = strings.TrimLeft(rest, " ") {
		var cell string
		cell, rest, _ = strings.Cut(rest, "  ")
		cells = append(cells, cell)
	}
	return cells
}
