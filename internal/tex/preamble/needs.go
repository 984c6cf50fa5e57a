// Package preamble works out the preamble that generated LaTeX requires. It reads
// the text itself, so it is also right about raw LaTeX and edited templates.
package preamble

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex"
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

	users      map[string][]string // the commands, environments and column types that need each package
	wraps      bool                // it has a column of paragraphs
	letters    bool                // it has one that eight-bit fonts keep in another place than Unicode
	colonLabel bool                // it has a label with a colon
}

// Clear empties s, and keeps its room.
func (s *Set) Clear() {
	clear(s.packages)
	clear(s.users)
	*s = Set{packages: s.packages, users: s.users, order: s.order[:0]}
}

// asked stands among the users of a package that was named outright.
const asked = ""

// Add requires a package, with these options among others.
func (s *Set) Add(name string, options ...string) { s.addFor(asked, name, options...) }

func (s *Set) addFor(user, name string, options ...string) {
	if s.packages == nil {
		s.packages, s.users = map[string][]string{}, map[string][]string{}
	}
	if !slices.Contains(s.users[name], user) {
		s.users[name] = append(s.users[name], user)
	}
	have, ok := s.packages[name]
	if ok && len(options) == 0 {
		return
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

// Scan adds what some LaTeX requires. A command must be whole, with its arguments.
// Verbatim text requires nothing but its characters, whatever it says.
func (s *Set) Scan(text string) {
	s.scanCharacters(text)
	if hasCommandWord(text) {
		scanner := scanners.Get().(*tex.Scanner)
		s.scanCommands(scanner, text)
		scanner.Reset()
		scanners.Put(scanner)
	}
}

// scanners spares each short fragment the growing of a stack.
var scanners = sync.Pool{New: func() any { return &tex.Scanner{Shallow: true} }}

// hasCommandWord is false for most values, which have no more than a \_ or a \%.
func hasCommandWord(text string) bool {
	for i := range len(text) - 1 {
		if text[i] == '\\' && glyph.IsLetter(text[i+1]) {
			return true
		}
	}
	return false
}

// ScanLines returns a Scan for text that comes in pieces of whole lines.
func (s *Set) ScanLines() func(text string) {
	scanner := &tex.Scanner{Shallow: true}
	return func(text string) {
		s.scanCharacters(text)
		s.scanCommands(scanner, text)
	}
}

func (s *Set) scanCommands(scanner *tex.Scanner, text string) {
	for t := range scanner.Tokens(text) {
		switch {
		case t.Kind == tex.Command:
			s.command(scanner, t)
		case t.Kind == tex.Remark && strings.HasPrefix(t.Text, Marker+`\`):
			s.AddLine(strings.TrimPrefix(t.Text, Marker))
		}
	}
}

// command adds what one command requires. The catalogue has most of that; here
// are the cases that depend on an argument.
func (s *Set) command(scanner *tex.Scanner, t tex.Token) {
	switch t.Text {
	case `\phantom`, `\ensuremath`: // by far the commonest
		return
	case `\unit`: // both packages have one, but only that of units is given a number
		if strings.HasPrefix(t.Rest, "[{") {
			s.Add("units")
			return
		}
	case `\UseTextSymbol`, `\fontencoding`:
		s.t1 = true
	case `\label`:
		key, _ := t.Argument()
		s.colonLabel = s.colonLabel || strings.Contains(key, ":")
	case `\pageref`:
		if strings.HasPrefix(t.Rest, "{LastPage}") {
			s.Add("lastpage")
		}
	case `\url`:
		if address, _, _ := glyph.CutGroup(t.Rest, '{', '}'); strings.Contains(address, `\`) {
			s.Add("hyperref") // url.sty would print the backslash
		}
	}
	if name, ok := t.Environment(`\begin`); ok {
		s.environment(scanner, strings.TrimSuffix(name, "*"), t)
		return
	}
	if glyph.FromAMS(t.Text[1:]) {
		s.addFor(t.Text, "amssymb")
	}
	s.addAll(t.Text, scanner.Packages(t.Text))
}

func (s *Set) environment(scanner *tex.Scanner, name string, t tex.Token) {
	switch {
	case strings.HasPrefix(t.Rest, "[H]"):
		s.Add("float")
	case strings.HasPrefix(t.Rest, "[label=") && scanner.Body(name).Kind != tex.Verbatim:
		s.Add("enumitem")
	case name == "textblock":
		s.Add("textpos", "absolute", "overlay")
	}
	s.addAll(name, scanner.Packages(name))
	s.columns(columnSpec(t))
}

// columns adds what a column specification requires.
func (s *Set) columns(spec string) {
	for spec != "" {
		c, rest := spec[0], spec[1:]
		switch c {
		case 'S':
			s.addFor("S", "siunitx")
		case 'p':
			s.wraps = true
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

func (s *Set) addAll(user string, names []string) {
	for _, name := range names {
		s.addFor(user, name)
	}
}

var detokenized = lazy.Regexp(`\\(detokenize|snipval)\{(\\.|[^\\}])*\}`)

func (s *Set) scanCharacters(text string) {
	if glyph.IsASCII(text) {
		return
	}
	if strings.Contains(text, `\detokenize{`) || strings.Contains(text, `\snipval{`) {
		text = detokenized().ReplaceAllString(text, "") // a key, which is never set
	}
	for _, r := range text {
		s.letters = s.letters || r >= utf8.RuneSelf && isMisplaced(r)
		if r >= utf8.RuneSelf && r != utf8.RuneError && !s.foreign[r] && !glyph.Native(r) {
			if s.foreign == nil {
				s.foreign, s.example = map[rune]bool{}, r
			}
			s.foreign[r] = true
		}
	}
}

// isMisplaced reports whether r is a letter that T1 has in another place than Unicode.
func isMisplaced(r rune) bool { return (r == 'ß' || r >= 'ÿ') && glyph.T1.Has(r) }

// HasLetters reports whether the text needs [UnicodeFonts] in a document that loads fontenc.
func (s *Set) HasLetters() bool { return s.letters }

// UnicodeFonts is the line that undoes fontenc under xelatex and lualatex.
const UnicodeFonts = `\ifdefined\Umathchar\renewcommand{\encodingdefault}{TU}\fi`

// Foreign returns the first character in text that pdflatex cannot set, or 0.
func Foreign(text string) rune {
	var s Set
	s.scanCharacters(text)
	return s.example
}
