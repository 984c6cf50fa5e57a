package tex

import (
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
)

// Setting is a command or an environment that has a say in the page, such as
// \small, \geometry or minipage. Those in force at a place form a chain, which
// never changes. The catalogue marks them, and package page knows what they do.
//
// An assignment to a length is given as \setlength or \addtolength, and any
// definition as \def with the command and its replacement text.
type Setting struct {
	Name      string   // as the catalogue spells it
	Arguments []string // one for each in the catalogue; content is only noted as "…"
	Before    *Setting // the one that was made before it, and is still in force
	Index     int      // how many there are before it
}

// Argument returns one without the space around it, or "" if it was not given.
func (s *Setting) Argument(i int) string {
	if i >= len(s.Arguments) {
		return ""
	}
	return strings.TrimSpace(s.Arguments[i])
}

// Chain returns the settings up to s, the earliest first. s may be nil.
func (s *Setting) Chain() []*Setting {
	var all []*Setting
	for ; s != nil; s = s.Before {
		all = append(all, s)
	}
	slices.Reverse(all)
	return all
}

// Settings returns the last of those in force, or nil. After \begin{document}
// they do not include the preamble's.
func (s *Scanner) Settings() *Setting {
	if !s.pending.changesPlace() && (s.pending.entry == nil || !s.pending.entry.has(room)) {
		return s.top().settings
	}
	after := *s
	after.stack = slices.Clone(s.stack)
	after.finishCall()
	return after.top().settings
}

// Inherit puts in force what is so for the scanner of the text around.
func (s *Scanner) Inherit(outer *Scanner) { s.outermost.settings = outer.Settings() }

// PreambleSettings returns the last of those that were in force at \begin{document},
// or that are now, if s has not come to that.
func (s *Scanner) PreambleSettings() *Setting {
	if s.preamble != nil {
		return s.preamble
	}
	return s.Settings()
}

// set puts a setting in force until the innermost frame ends.
func (s *Scanner) set(name string, arguments ...string) {
	if s.Shallow || s.isSkipping() {
		return
	}
	f := s.top()
	setting := &Setting{Name: name, Arguments: arguments, Before: f.settings}
	if f.settings != nil {
		setting.Index = f.settings.Index + 1
	}
	f.settings = setting
}

// setFor puts in force what a call does: itself, or what its definition does.
func (s *Scanner) setFor(c call) {
	if !c.entry.has(room) {
		return
	}
	if c.entry.settings != nil || c.entry.within != nil {
		s.replay(c.entry.settings, c)
		return
	}
	arguments := make([]string, len(c.entry.arguments))
	for i, a := range c.entry.arguments {
		arguments[i] = c.text(i)
		if a.isContent() && c.given&(1<<i) != 0 {
			arguments[i] = "…"
		}
	}
	s.set(c.name, arguments...)
}

// isContent reports an argument that may be long, and is not remembered.
func (a argument) isContent() bool { return a.kind == 0 || a.kind == Text }

// mostReplayed bounds what one macro sets, as each may use the one before it twice.
const mostReplayed = 32

// replay makes the settings of a replacement text, with the arguments of a call.
func (s *Scanner) replay(last *Setting, c call) {
	chain := last.Chain()
	for _, setting := range chain[:min(len(chain), mostReplayed)] {
		arguments := slices.Clone(setting.Arguments)
		for i := range arguments {
			arguments[i] = c.fill(arguments[i])
		}
		s.set(setting.Name, arguments...)
	}
}

// fill replaces the parameters in the argument of a setting.
func (c call) fill(text string) string {
	const longest = 1000
	for i := range c.entry.arguments {
		if len(text) > longest {
			break
		}
		text = strings.ReplaceAll(text, "#"+strconv.Itoa(i+1), c.text(i))
	}
	return text
}

// setWithin puts in force what holds in the argument of a call that has just been opened.
func (s *Scanner) setWithin(c call) {
	switch at := c.next - 1; {
	case at >= 0 && at < len(c.entry.within):
		s.replay(c.entry.within[at], c)
	case c.entry.has(encloses) && len(c.left()) == 0:
		s.set(c.name, c.texts...)
	}
}

// setDefinition notes a new definition of something that the page depends on.
func (s *Scanner) setDefinition(c call) {
	subject := strings.TrimSpace(c.text(0))
	if e := catalogue()[subject]; e == nil || !e.has(room|parameter) || c.entry.has(provides) {
		return
	}
	_, body, _ := signatureOf(c)
	s.set(`\def`, subject, c.text(body))
}

const dimension = `([-+]?\s*(?:\d*[.,]?\d+\.?\s*(?:true\s*)?(?:[a-z]{2}|\\[a-z]+)))`

var (
	assignment = lazy.Regexp(`^\s*(?:=\s*(\\[a-z]+(?:width|height))|=?\s*` + dimension + `)`)
	advance    = lazy.Regexp(`^\s*(\\[a-z]+)\s*(?:by)?\s*` + dimension)
)

// setAssignment notes \textwidth=5in and \advance\textwidth by 1in.
func (s *Scanner) setAssignment(command, rest string) {
	wasAdvanced := s.advancing
	s.advancing = false
	if command == `\advance` {
		m := advance().FindStringSubmatch(rest)
		if m != nil && s.lookup(m[1]).has(register) {
			s.set(`\addtolength`, m[1], m[2])
			s.advancing = true
		}
		return
	}
	isOperand := isDigit(s.last) || s.top().operands > 0 || s.top().Kind == Length
	if wasAdvanced || isOperand {
		return
	}
	if m := assignment().FindStringSubmatch(rest); m != nil {
		s.set(`\setlength`, command, m[1]+m[2])
	}
}
