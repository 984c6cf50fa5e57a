package snippets

import (
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/typeset"
)

// head returns the lines of the headings, the spanning ones first.
func (s *section) head() []funcs.TeX {
	levels := 0
	for _, t := range s.slots {
		levels = max(levels, len(t.spans))
	}
	var lines []funcs.TeX
	for level := levels - 1; level >= 0; level-- {
		lines = append(lines, s.spanLines(level)...)
	}
	if s.headed {
		line := s.appendRow(nil, mark{}, func(b []byte, i int) ([]byte, int) { return append(b, s.heading(i)...), 1 })
		lines = append(lines, funcs.TeX(line))
	}
	return lines
}

func (s *section) heading(i int) string {
	t := &s.slots[i]
	lines := s.headingLines(t.look.head, t.width)
	if t.Type == 'S' || t.numbers == padded && s.spec == nil && !t.stretched {
		return s.centred(i, s.stack(lines, "b", "c"))
	}
	return s.stack(lines, "b", string(t.Type))
}

// headingLines breaks a heading into as few lines as fit, of about one length.
func (s *section) headingLines(tex string, width float64) []string {
	if s.BoldHeadings {
		width /= typeset.Bold
	}
	lines := s.wrapIfFitting(tex, width)
	if word, _ := typeset.Widest(tex); len(lines) > 1 {
		for narrower := width * 0.9; narrower > word; narrower *= 0.9 {
			if even := s.wrapIfFitting(tex, narrower); len(even) == len(lines) {
				lines = even
			} else {
				break
			}
		}
	}
	for i, line := range lines {
		if s.BoldHeadings && line != "" {
			lines[i] = `\textbf{` + string(s.r.boldSetup(line)) + line + "}"
		}
	}
	return lines
}

func (s *section) widestLine(tex string, width float64) float64 {
	widest := 0.0
	for _, line := range s.headingLines(tex, width) {
		widest = max(widest, typeset.MeasureTeX(line).Line)
	}
	return widest
}

// spanLines returns one level of spanning headings, and the rules below them.
func (s *section) spanLines(level int) []funcs.TeX {
	title := func(t slot) *string {
		if level < len(t.spans) {
			return t.spans[level]
		}
		return nil
	}
	if !slices.ContainsFunc(s.slots, func(t slot) bool { return title(t) != nil }) {
		return nil
	}
	// A heading may take some of the room that the table leaves on the line.
	spare := max(s.page.width/s.plan.Font.Em-s.width-2, 0)
	var rules []Rule
	row := s.appendRow(nil, mark{}, func(b []byte, i int) ([]byte, int) {
		own := title(s.slots[i])
		if own == nil {
			return b, 1
		}
		n, width := 0, -s.gap()
		for ; i+n < len(s.slots) && title(s.slots[i+n]) == own; n++ {
			width += s.slots[i+n].width + s.gap()
		}
		tex := s.escape(*own)
		word, _ := typeset.Widest(tex)
		extra := min(max(word*typeset.Bold-width, typeset.MeasureTeX(tex).Line/4-width, 0), spare)
		spare -= extra
		rules = append(rules, Rule{From: i + 1, To: i + n})
		return append(b, s.across(i, n, "c", s.stack(s.headingLines(tex, width+extra), "b", "c"), 0)...), n
	})
	if s.style == "grid" {
		return []funcs.TeX{funcs.TeX(row), `\hline`}
	}
	return []funcs.TeX{funcs.TeX(row), funcs.TeX(s.rules(rules))}
}
