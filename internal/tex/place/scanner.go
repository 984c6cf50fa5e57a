// Package place follows hand-written LaTeX just far enough to tell where a
// value would land, and escapes the value for that place. It is no TeX parser:
// the argument of a command that it does not know is text.
package place

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/tex/glyph"
)

// Kind is what TeX expects at a place.
type Kind uint8

// The kinds of place. The zero value inherits from the surroundings.
const (
	Text Kind = iota + 1
	Math
	Code // lengths, coordinates and options: text, but a minus is a hyphen
	Number
	Unit
	Key
	URL
	Path
	Verbatim
	Comment
)

// Place is a point in a document.
type Place struct {
	Kind     Kind
	End      string // what would end a verbatim place
	Argument bool   // inside a command's argument, where a paragraph cannot end
	Bracket  bool   // inside [ ], which the first ] would end
	Heading  bool   // inside a title, which may become a bookmark
	Cell     bool   // in a table whose cells cannot break lines
	Centred  bool   // lines are centred or flush right, which \newline would upset
	Numeric  bool   // in a table with S columns, which read text as a number unless it is in braces
	Boxed    bool   // in a box or a float, where nothing can float
	Slide    bool   // in a frame of beamer
	Tight    bool   // after ^, _ or a command, which take one token
	BareURL  bool   // the url package reads it, character by character
}

// frame is a group, an environment or a formula that is open.
type frame struct {
	Place
	closer string
	then   string  // the end of the verbatim text that starts after it
	after  command // the command whose arguments go on after it
}

// command is one whose arguments may follow.
type command struct {
	name string
	arg  int // how many braced ones it has had
}

// Scanner reads LaTeX in pieces. The zero value stands in running text.
type Scanner struct {
	stack    []frame
	pending  command
	comment  bool
	verbatim string // its end, while in verbatim text
	tight    bool
}

// Place returns the place after all that was scanned.
func (s *Scanner) Place() Place {
	if kind := s.Kind(); kind == Comment || kind == Verbatim {
		return Place{Kind: kind, End: s.verbatim, Slide: s.top().Slide}
	}
	p := s.top().Place
	p.Tight = s.tight
	return p
}

// Kind returns the kind of the place, at less cost.
func (s *Scanner) Kind() Kind {
	switch {
	case s.comment:
		return Comment
	case s.verbatim != "":
		return Verbatim
	case len(s.stack) == 0:
		return Text
	}
	return s.stack[len(s.stack)-1].Kind
}

// Skip notes that a value was printed. Values leave the place as it was.
func (s *Scanner) Skip() { s.pending, s.tight = command{}, false }

func (s *Scanner) top() frame {
	if len(s.stack) == 0 {
		return frame{Place: Place{Kind: Text}}
	}
	return s.stack[len(s.stack)-1]
}

// Scan reads the next piece.
func (s *Scanner) Scan(text string) {
	for text != "" {
		switch {
		case s.comment:
			end := strings.IndexAny(text, "\r\n")
			if end < 0 {
				return
			}
			s.comment, text = false, text[end:]
		case s.verbatim != "":
			_, rest, ended := strings.Cut(text, s.verbatim)
			if !ended {
				return
			}
			s.verbatim, text = "", rest
		default:
			text = s.token(text)
		}
	}
}

// token reads the first token of text and returns the rest.
func (s *Scanner) token(text string) string {
	c, rest := text[0], text[1:]
	switch c {
	case ' ', '\t', '\r', '\n':
		return rest
	case '\\':
		return s.command(glyph.CutCommand(text))
	case '%':
		s.comment = s.top().Kind != URL
		return rest
	case '*':
		if s.pending.name != "" {
			return rest
		}
	case '{':
		s.openArgument()
		return rest
	case '[':
		if kind := s.top().Kind; s.pending.name != "" && kind != URL && (kind != Math || optionsInMath[s.pending.name]) {
			s.openOption()
			return rest
		}
	case '}', ']':
		s.close(string(c))
		return rest
	case '$':
		rest = s.dollar(rest)
	}
	s.pending, s.tight = command{}, c == '^' || c == '_'
	return rest
}

func (s *Scanner) dollar(rest string) string {
	top, closer := s.top(), "$"
	if top.closer != "$" && strings.HasPrefix(rest, "$") {
		closer, rest = "$$", rest[1:]
	}
	if top.closer == closer {
		s.close(closer)
	} else if top.Kind != URL {
		s.open(Math, closer)
	}
	return rest
}

func (s *Scanner) command(name, rest string) string {
	s.pending, s.tight = command{}, false
	switch name {
	case "(":
		s.open(Math, `\)`)
	case "[":
		s.open(Math, `\]`)
	case ")", "]":
		s.close(`\` + name)
	case "centering", "raggedleft":
		if len(s.stack) > 0 {
			s.stack[len(s.stack)-1].Centred = true
		}
	case "verb", "lstinline":
		if strings.HasPrefix(rest, "[") && name != "verb" && !strings.Contains(rest, "]") {
			s.pending = command{name: name} // a value stands in its options
			break
		}
		return s.inlineVerbatim(rest)
	case "begin", "end":
		if env, after, ok := glyph.CutGroup(strings.TrimLeft(rest, " "), '{', '}'); ok {
			return s.environment(name, env, after)
		}
		fallthrough
	default:
		if name == `\` || name != "" && glyph.IsLetter(name[0]) {
			s.pending, s.tight = command{name: name}, name != `\`
		}
	}
	return rest
}

func (s *Scanner) inlineVerbatim(rest string) string {
	_, rest, _ = glyph.CutGroup(strings.TrimPrefix(rest, "*"), '[', ']')
	if rest == "" {
		return ""
	}
	s.verbatim = strings.Replace(rest[:1], "{", "}", 1)
	return rest[1:]
}

func (s *Scanner) environment(word, name, rest string) string {
	closer := `\end{` + name + "}"
	kind := environments[strings.TrimSuffix(name, "*")]
	switch {
	case word == "end":
		s.close(closer)
	case kind == Verbatim && name != "verbatim" && strings.HasPrefix(strings.TrimLeft(rest, " "), "["):
		f := s.open(Code, "]") // its options are LaTeX still
		f.Argument, f.Bracket, f.then = true, true, closer
		return strings.TrimLeft(rest, " ")[1:]
	case kind == Verbatim:
		s.verbatim = closer
	default:
		f := s.open(kind, closer)
		f.Argument, f.Centred = f.Argument || readsBody[name], f.Centred || Centres(name)
		if tables[strings.TrimSuffix(name, "*")] {
			line, _, _ := strings.Cut(rest, "\n")
			if f.Cell = !wrappingColumn().MatchString(line); numberColumn().MatchString(line) {
				f.Kind, f.Numeric = Code, true
			}
		}
		f.Boxed, f.Slide = f.Boxed || boxes[strings.TrimSuffix(name, "*")], f.Slide || name == "frame"
		s.pending = command{name: "begin " + name}
	}
	return rest
}

// deepest bounds the stack. TeX itself stops at 255 groups.
const deepest = 1000

// open pushes a frame, of the kind around it if kind is zero.
func (s *Scanner) open(kind Kind, closer string) *frame {
	f := frame{Place: s.top().Place, closer: closer}
	if f.Bracket, f.Numeric = false, false; kind != 0 {
		f.Kind = kind
	}
	s.stack = append(s.stack[:min(len(s.stack), deepest)], f)
	s.pending, s.tight = command{}, false
	return &s.stack[len(s.stack)-1]
}

func (s *Scanner) openArgument() {
	c, outer := s.pending, s.top()
	var kind Kind
	if kinds := arguments[c.name]; c.arg < len(kinds) {
		kind = kinds[c.arg]
	} else if kinds != nil {
		c = command{} // it has had them all
	}
	f := s.open(kind, "}")
	if c.name != "" {
		f.Argument, f.Heading = true, f.Heading || headings[c.name]
		f.Centred, f.Cell = f.Centred || c.name == "title", f.Cell || c.name == "author"
		f.BareURL = c.name == "url" && !outer.Argument
		f.after = command{c.name, c.arg + 1}
	}
}

func (s *Scanner) openOption() {
	c, kind := s.pending, Code
	switch {
	case c.name == "hyperref":
		kind = Key
	case s.top().Kind == Math && c.name == "sqrt":
		kind = Math
	case headings[c.name] || textOptions[c.name]:
		kind = Text
	}
	f := s.open(kind, "]")
	f.Argument, f.Bracket, f.Heading, f.after = true, true, f.Heading || headings[c.name], c
}

// close ends the innermost frame with that closer. A brace or the end of an
// environment also ends what was left open inside it, such as a mere bracket.
func (s *Scanner) close(closer string) {
	s.pending, s.tight = command{}, false
	for i, f := range slices.Backward(s.stack) {
		if f.closer == closer {
			s.stack, s.pending, s.verbatim = s.stack[:i], f.after, f.then
			return
		}
		if closer == "]" || f.closer == "}" {
			return
		}
	}
}
