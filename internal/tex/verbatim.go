package tex

import (
	"cmp"
	"strings"

	"github.com/texsnip/snip/internal/tex/glyph"
)

// rawText is verbatim text that is being read.
type rawText struct {
	end    string // empty outside verbatim text
	kind   Kind   // of the place within
	inline bool   // it ends with its line, at the latest
	depth  int    // of braces within braces
	frozen bool
	escape escape
	left   bool // by its escape, so that this is LaTeX
}

// escape is how a listing switches to LaTeX, and back.
type escape struct {
	open, close string // close is empty if commands work all through it
}

// followEscapes notes whether some of the text ends within an escape.
func (r *rawText) followEscapes(text string) {
	for r.escape.close != "" {
		next := r.escape.open
		if r.left {
			next = r.escape.close
		}
		_, after, found := strings.Cut(text, next)
		if !found {
			return
		}
		text, r.left = after, !r.left
	}
}

func (r rawText) place(outer *frame) Place {
	p := Place{Kind: r.kind, Slide: outer.Slide, BareURL: r.kind == URL}
	switch {
	case r.left && r.escape.open == "$":
		p.Kind = Math
	case r.left:
		p.Kind, p.Argument = Text, true
	case r.kind == Verbatim:
		p.End, p.Frozen, p.Escape = r.end, r.frozen, r.escape.open
	}
	return p
}

// verbatimWorks is false in a definition, whose text TeX reads before any of it is carried out.
func (s *Scanner) verbatimWorks() bool { return !s.top().defining }

// rawBody returns the body of a verbatim environment.
func (s *Scanner) rawBody(c call) rawText {
	r := rawText{end: `\end{` + c.name + "}", kind: Verbatim}
	if c.entry.has(escaped) || !s.verbatimWorks() {
		r.kind = Text
	}
	if len(c.entry.arguments) > 0 { // one without options has no escapes
		r.escape = escapeIn(strings.Join(c.texts, ","), cmp.Or(c.entry.escape, s.escape))
	}
	return r
}

// escapeIn returns what the options of a listing make its way back to LaTeX.
func escapeIn(options string, otherwise escape) escape {
	for _, option := range SplitList(options) {
		key, value, _ := strings.Cut(option, "=")
		value = strings.TrimSpace(value)
		switch strings.TrimSpace(key) {
		case "mathescape":
			if value != "false" {
				return escape{"$", "$"}
			}
		case "commandchars":
			return escape{open: marksIn(value).open}
		case "escapechar", "escapeinside":
			return marksIn(value)
		}
	}
	return otherwise
}

// marksIn reads {(*}{*)}, or one or two characters, each perhaps behind a backslash.
func marksIn(value string) escape {
	var marks []string
	for value != "" && len(marks) < 2 {
		mark, rest, isGroup := glyph.CutGroup(value, '{', '}')
		switch {
		case isGroup:
			mark = strings.ReplaceAll(mark, `\`, "")
		case value[0] == '\\' && len(value) > 1:
			mark, rest = value[1:2], value[2:]
		default:
			mark, rest = value[:1], value[1:]
		}
		marks, value = append(marks, mark), rest
	}
	if len(marks) == 0 || marks[0] == "" {
		return escape{}
	}
	return escape{marks[0], marks[len(marks)-1]}
}

// startDelimited starts the argument of \verb or its kin, if first can open one.
func (s *Scanner) startDelimited(first byte, at int) bool {
	c := s.pending
	kind := c.entry.arguments[at].kind
	unlikely := glyph.IsLetter(first) || first >= 0x80 || strings.IndexByte(`\}()[]`, first) >= 0
	switch {
	case !s.verbatimWorks() && s.probe != nil && first == '{' && kind == Verbatim:
		s.probe.frozen = len(s.stack) + 1
		return false
	case !s.verbatimWorks(), unlikely && !c.entry.has(anyDelimiter), first == '{' && kind == URL:
		return false
	}
	s.pending = call{}
	s.raw = rawText{end: string([]byte{first}), kind: kind, inline: true, frozen: s.inArgument()}
	if first == '{' && !c.entry.has(anyDelimiter) {
		s.raw.end = "}"
	}
	s.raw.frozen = s.raw.frozen || c.entry.has(inline)
	return true
}

// inArgument is true within the braces of a command that is known to read them.
func (s *Scanner) inArgument() bool {
	for i := range s.stack {
		if e := s.stack[i].call.entry; e != nil && e.arguments != nil {
			return true
		}
	}
	return false
}

// readRaw reads verbatim text, up to its end.
func (s *Scanner) readRaw(text string) int {
	if s.raw.inline {
		return s.readInline(text)
	}
	at := indexEnd(text, s.raw.end)
	if s.isSkipping() { // where TeX sees no environment, and only looks for this
		if fi := indexCommand(text, `\fi`); fi >= 0 && (at < 0 || fi < at) {
			s.raw = rawText{}
			return fi
		}
	}
	if at < 0 {
		s.raw.followEscapes(text)
		return len(text)
	}
	s.raw = rawText{}
	return at
}

// indexEnd finds \end{name}, or the \end {name} at which the verbatim package ends too.
func indexEnd(text, end string) int {
	name := strings.TrimPrefix(end, `\end`)
	for at := 0; ; at++ {
		i := strings.Index(text[at:], `\end`)
		if i < 0 {
			return -1
		}
		at += i
		if strings.HasPrefix(strings.TrimLeft(text[at+len(`\end`):], " "), name) {
			return at
		}
	}
}

func indexCommand(text, command string) int {
	for at := 0; ; at++ {
		i := strings.Index(text[at:], command)
		if i < 0 {
			return -1
		}
		at += i
		if end := at + len(command); end == len(text) || !glyph.IsLetter(text[end]) {
			return at
		}
	}
}

func (s *Scanner) readInline(text string) int {
	r := &s.raw
	for i := range len(text) {
		switch c := text[i]; {
		case c == '\n' || c == '\r':
			s.raw = rawText{}
			return i
		case c == '{' && r.end == "}":
			r.depth++
		case c == r.end[0] && r.depth > 0:
			r.depth--
		case c == r.end[0]:
			s.raw = rawText{}
			return i + 1
		}
	}
	return len(text)
}
