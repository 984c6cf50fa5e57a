package templates

import (
	"sort"
	"strings"
	"text/template/parse"

	"github.com/texsnip/snip/internal/lazy"
)

// A line that holds only if or end leaves a blank line behind, which in LaTeX ends the paragraph.
// Engine.Trim takes such lines out. Without it, a line says where one would stop TeX.

// A span is some bytes of a template's text.
type span struct{ start, end int }

// controlAction matches one that prints nothing by itself. A comment has no text.
var controlAction = lazy.Regexp(`^(?:$|(?:if|else|end|range|with|define|block|break|continue)\b|\$[\pL\w]*\s*:?=)`)

// controlLines returns the lines that hold only such actions, each with its line end.
func (t *Template) controlLines() (lines []span) {
	start, end := -1, 0 // of the line so far, while it is one
	for a := range t.actions() {
		lineStart := strings.LastIndexByte(t.text[:a.start], '\n') + 1
		switch {
		case !controlAction().MatchString(a.masked):
			start = -1
			continue
		case start >= 0 && isBlank(t.text[end:a.start]):
		case isBlank(t.text[lineStart:a.start]):
			start = lineStart
		default:
			start = -1
			continue
		}
		end = a.end
		if rest, _, _ := strings.Cut(t.text[end:], "\n"); isBlank(strings.TrimSuffix(rest, "\r")) {
			lines = append(lines, span{start, min(end+len(rest)+1, len(t.text))})
			start = -1
		}
	}
	return lines
}

func isBlank(text string) bool { return strings.Trim(text, " \t") == "" }

// texts cuts a piece of hand-written text where a control line starts or ends.
func (c compiler) texts(n *parse.TextNode) (pieces []statement) {
	at, end := int(n.Pos), int(n.Pos)+len(n.Text)
	add := func(upTo int, endsControl bool) {
		if upTo > at {
			pieces = append(pieces, &text{c.t.text[at:upTo], at, endsControl})
			at = upTo
		}
	}
	for _, line := range c.controlLinesIn(at, end) {
		add(line.start, false)
		if c.trims {
			at = min(line.end, end)
		} else if line.end <= end && c.t.text[line.end-1] == '\n' {
			add(line.end, true)
		}
	}
	add(end, false)
	return pieces
}

func (c compiler) controlLinesIn(start, end int) []span {
	first := sort.Search(len(c.control), func(i int) bool { return c.control[i].end > start })
	last := sort.Search(len(c.control), func(i int) bool { return c.control[i].start >= end })
	return c.control[first:max(first, last)]
}

// checkBlankLine is called before the end of a control line is printed.
func (s *scope) checkBlankLine(offset int) {
	if where := s.out.scanner.RefusesBlankLine(); where != "" {
		const advice = "this line leaves a blank one, which stops TeX %s; --trim takes such lines out, and so does -%s at its end"
		s.warnAt(offset, advice, where, s.t.right)
	}
}
