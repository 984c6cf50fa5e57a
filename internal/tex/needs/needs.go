// Package needs works out the preamble that generated LaTeX requires. It reads
// the text itself, so it is also right about raw LaTeX and edited templates.
package needs

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex/glyph"
)

// Set is what some LaTeX requires. The zero value is empty.
type Set struct {
	packages map[string][]string // with their options
	order    []string            // in which they were first named
	lines    []string            // further lines of preamble
	foreign  map[rune]bool       // characters that pdflatex cannot set
	t1       bool                // it switches to T1 for a character
	example  rune                // the first of them
}

// Add requires a package, with these options among others.
func (s *Set) Add(name string, options ...string) {
	have, ok := s.packages[name]
	if ok && len(options) == 0 {
		return
	}
	if s.packages == nil {
		s.packages = map[string][]string{}
	}
	if !ok {
		s.order = append(s.order, name)
	}
	for _, o := range options {
		if !slices.Contains(have, o) {
			have = append(have, o)
		}
	}
	s.packages[name] = have
}

// AddLine requires a line of preamble. Packages in it are merged with the rest.
func (s *Set) AddLine(line string) {
	for line = strings.TrimSpace(line); strings.HasPrefix(line, `\usepackage`); line = strings.TrimSpace(line) {
		names, options, rest, ok := cutLoad(strings.TrimPrefix(line, `\usepackage`))
		if !ok {
			break
		}
		for _, name := range names {
			s.Add(name, options...)
		}
		line = rest
	}
	if line != "" && !slices.Contains(s.lines, line) {
		s.lines = append(s.lines, line)
	}
}

// Marker opens a comment line whose remainder belongs in the preamble.
const Marker = "% Requires: "

// Scan adds what tex requires. A command must be whole, with its arguments.
func (s *Set) Scan(tex string) {
	s.scanCharacters(tex)
	marked := strings.Contains(tex, Marker)
	for {
		i := strings.IndexByte(tex, '\\')
		if i < 0 {
			return
		}
		if marked && strings.HasSuffix(tex[:i], Marker) {
			var line string
			line, tex, _ = strings.Cut(tex[i:], "\n")
			s.AddLine(line)
			continue
		}
		var name string
		name, tex = glyph.CutCommand(tex[i:])
		tex = s.command(name, tex)
	}
}

// command adds what one command requires, and returns the text to go on with.
func (s *Set) command(name, rest string) string {
	switch name {
	case "phantom", "ensuremath", "&", "%", "_", `\`: // by far the commonest
	case "begin":
		if env, after, ok := glyph.CutGroup(rest, '{', '}'); ok {
			return s.environment(env, after)
		}
	case "unit": // both packages have one, but only that of units is given a number
		if strings.HasPrefix(rest, "[{") {
			s.Add("units")
		} else {
			s.Add("siunitx")
		}
	case "UseTextSymbol", "fontencoding":
		s.t1 = true
	case "pageref":
		if strings.HasPrefix(rest, "{LastPage}") {
			s.Add("lastpage")
		}
	case "url":
		if address, _, _ := glyph.CutGroup(rest, '{', '}'); strings.Contains(address, `\`) {
			s.Add("hyperref") // url.sty would print the backslash
		}
		s.Add("url")
	default:
		if glyph.FromAMS(name) {
			s.Add("amssymb")
		}
		s.addAll(commands[name])
	}
	return rest
}

func (s *Set) environment(name, rest string) string {
	if name == "verbatim" {
		_, rest, _ = strings.Cut(rest, `\end{verbatim}`)
		return rest
	}
	name = strings.TrimSuffix(name, "*")
	switch {
	case strings.HasPrefix(rest, "[H]"):
		s.Add("float")
	case strings.HasPrefix(rest, "[label="):
		s.Add("enumitem")
	case name == "textblock":
		s.Add("textpos", "absolute", "overlay")
	}
	s.addAll(environments[name])
	if slices.Contains([]string{"tabular", "longtable", "tabularx", "xltabular"}, name) {
		_, after, _ := glyph.CutGroup(rest, '[', ']')
		if strings.Contains(name, "x") {
			_, after, _ = glyph.CutGroup(after, '{', '}')
			_, after, _ = glyph.CutGroup(after, '[', ']')
		}
		spec, _, _ := glyph.CutGroup(after, '{', '}')
		s.columns(spec)
	}
	return rest
}

// columns adds what a column specification requires.
func (s *Set) columns(spec string) {
	for spec != "" {
		c, rest := spec[0], spec[1:]
		switch c {
		case 'S':
			s.Add("siunitx")
		case '>', '<', '!', 'm', 'b', 'w', 'W':
			s.Add("array")
		case '*':
			_, rest, _ = glyph.CutGroup(rest, '{', '}')
			rest = strings.TrimPrefix(rest, "{")
		}
		_, rest, _ = glyph.CutGroup(rest, '[', ']')
		_, spec, _ = glyph.CutGroup(rest, '{', '}')
	}
}

func (s *Set) addAll(names string) {
	for name := range strings.FieldsSeq(names) {
		s.Add(name)
	}
}

var detokenized = lazy.Regexp(`\\detokenize\{(\\.|[^\\}])*\}`)

func (s *Set) scanCharacters(text string) {
	if glyph.IsASCII(text) {
		return
	}
	if strings.Contains(text, `\detokenize{`) {
		text = detokenized().ReplaceAllString(text, "") // a key, which is never set
	}
	for _, r := range text {
		if r >= utf8.RuneSelf && r != utf8.RuneError && !s.foreign[r] && !glyph.Native(r) {
			if s.foreign == nil {
				s.foreign, s.example = map[rune]bool{}, r
			}
			s.foreign[r] = true
		}
	}
}

// Foreign returns the first character in text that pdflatex cannot set, or 0.
func Foreign(text string) rune {
	var s Set
	s.scanCharacters(text)
	return s.example
}
