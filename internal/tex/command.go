package tex

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex/glyph"
)

// call is a command, or the start of an environment, whose arguments may follow.
type call struct {
	entry *entry   // nil if there is none
	name  string   // as the catalogue spells it
	next  int      // the argument that comes next
	texts []string // by argument, of those that are remembered
	given int      // bit i is set if argument i was there
}

func (c call) isEnvironment() bool { return c.name != "" && c.name[0] != '\\' }

func (c call) left() []argument {
	if c.entry == nil {
		return nil
	}
	return c.entry.arguments[min(c.next, len(c.entry.arguments)):]
}

// find returns the index of the next argument that is not in brackets, or -1.
func (c call) find() int {
	i := slices.IndexFunc(c.left(), func(a argument) bool { return a.form != optional })
	if i < 0 {
		return -1
	}
	return c.next + i
}

func (c call) takes(f form) bool {
	i := c.find()
	return i >= 0 && c.entry.arguments[i].form == f
}

// takesName reports whether a command that comes next is only named, and not carried out.
func (c call) takesName() bool {
	i := c.find()
	if i < 0 {
		return false
	}
	a := c.entry.arguments[i]
	return a.form == oneToken || a.form == parameters || a.form == braced && (a.kind == name || a.kind == Length)
}

func (c call) startsVerbatim() bool {
	return c.entry != nil && c.isEnvironment() && c.entry.body == Verbatim && c.find() < 0
}

func (c call) changesPlace() bool {
	return c.entry != nil && (c.isEnvironment() || c.entry.opens+c.entry.closes != "" || c.entry.has(statement))
}

// endsWithLine reports a call whose arguments cannot be on the next line.
func (c call) endsWithLine() bool { return c.startsVerbatim() || c.takes(delimited) }

// set remembers the text of the argument that was just read.
func (c *call) set(text string) {
	texts := make([]string, len(c.entry.arguments)) // not in place, as clones share it
	copy(texts, c.texts)
	texts[c.next-1] = text
	c.texts = texts
}

func (c call) text(i int) string {
	if i >= len(c.texts) {
		return ""
	}
	return c.texts[i]
}

// cutCommand returns the command that text starts with. Where the document
// allows it, @ is a letter, but it is also a delimiter in \verb@x@.
func (s *Scanner) cutCommand(text string) string {
	n := 1
	for n < len(text) && (glyph.IsLetter(text[n]) || text[n] == '@') {
		if text[n] == '@' && (call{entry: s.lookup(text[:n])}).takes(delimited) && s.verbatimWorks() {
			break
		}
		n++
	}
	if n == 1 && len(text) > 1 && text[1] != '\n' && text[1] != '\r' {
		_, size := utf8.DecodeRuneInString(text[1:])
		n += size
	}
	return text[:n]
}

func (s *Scanner) readCommand(text string) int {
	command := s.cutCommand(text)
	rest := text[len(command):]
	if command == `\begin` || command == `\end` {
		if environment, after, ok := glyph.CutGroup(strings.TrimLeft(rest, " "), '{', '}'); ok && isEnvironmentName(environment) {
			s.readEnvironment(command == `\begin`, environment)
			return len(text) - len(after)
		}
	}
	e := s.lookup(command)
	if s.Shallow && len(s.stack) == 0 && !e.affectsLexing() {
		return len(command)
	}
	s.followConditional(command, e, rest)
	s.carryOut(command, e, rest)
	return len(command)
}

func isEnvironmentName(s string) bool { return s != "" && !strings.ContainsAny(s, "\\%#\n") }

// affectsLexing reports an entry that has a say in what is a comment or verbatim text.
func (e *entry) affectsLexing() bool {
	isRaw := func(a argument) bool {
		return a.form == delimited || a.kind == URL || a.kind == Barcode || a.kind == definition
	}
	return e.body == Verbatim || e.has(definesAlias|definesVerbatim|definesMinted|shortVerbatim|endsShortVerbatim) ||
		slices.ContainsFunc(e.arguments, isRaw)
}

func (s *Scanner) carryOut(command string, e *entry, rest string) {
	f := s.top()
	if e.has(register) {
		s.setAssignment(command, rest)
	}
	if f.operands > 0 && !isDigit(s.last) { // a register, but not as the unit of a factor
		f.operands--
	}
	switch {
	case command == `\(`:
		s.open(Math, `\)`)
	case command == `\[`:
		s.open(Math, `\]`)
	case command == `\)` || command == `\]`:
		s.closeOuter(command)
	case e.has(outsidePictures) && f.picture:
		e = unknown
	case e.has(centres) && len(s.stack) > 0:
		f.Centred = true
	case e.has(rowEnd):
		f.column = 0
	case e.has(node):
		f.awaitsText = true
	case e.has(operand), e.has(assigned) && strings.HasPrefix(strings.TrimLeft(rest, " "), "="):
		f.operands = 1
	case e.has(comparison):
		f.operands = 2
	case e.has(room) && len(e.arguments) == 0 && e.opens+e.closes == "": // it acts before any group that follows
		s.setFor(call{entry: e, name: command})
		e = unknown
	}
	if e != unknown || glyph.IsLetter(command[len(command)-1]) {
		s.pending = call{entry: e, name: command}
	}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// closeOuter is close for an end whose beginning may be in another macro.
func (s *Scanner) closeOuter(closer string) {
	if !s.close(closer) && s.probe != nil {
		s.probe.closes = closer
	}
}

var overlay = lazy.Regexp(`^<[-+\d,.|()a-z:@ ]{1,40}>`)

// readArgument reads the start of an argument of the pending call, if text is one.
func (s *Scanner) readArgument(text string) (kind TokenKind, n int, ok bool) {
	c, first := &s.pending, text[0]
	at := c.find()
	switch {
	case c.takes(parameters) && first != '{':
		return s.readParameters(text, at)
	case c.takes(parameters):
		c.next = at + 1
		return Characters, 0, true
	case first == '[' && s.takesOption():
		s.openOption()
		return Characters, 1, true
	case c.takes(oneToken), first == '\\' && c.takesName():
		return s.readName(text, at)
	case first == '*' && c.next == 0 && !c.isEnvironment() && s.last != '*':
		return Characters, 1, true
	case c.takes(delimited) && s.startDelimited(first, at):
		return Characters, 1, true
	case first == '{' && (at >= 0 || c.entry.arguments == nil && !c.isEnvironment() && !s.top().awaitsText):
		s.openArgument(at)
		return Characters, 1, true
	case first == '<' && s.top().Kind.public() == Text && (at >= 0 || c.isEnvironment()) && !c.startsVerbatim(): // of beamer
		n = len(overlay().FindString(text))
		return Characters, n, n > 0
	}
	return Characters, 0, false
}

func (s *Scanner) takesOption() bool {
	c := s.pending
	if left := c.left(); len(left) > 0 && left[0].form == optional {
		return true
	}
	// Any command may have options that the catalogue does not know of, but in
	// maths a bracket is more likely just that.
	kind := s.top().Kind
	mayHaveMore := c.entry.arguments == nil && c.given == 0 || c.takes(braced)
	return mayHaveMore && kind != Math && kind != URL && !c.startsVerbatim()
}

func (s *Scanner) readParameters(text string, at int) (TokenKind, int, bool) {
	if text[0] == '}' {
		return Characters, 0, false
	}
	n := 1
	if text[0] == '\\' {
		n = len(s.cutCommand(text))
	}
	c := &s.pending
	c.next = at + 1
	c.set(c.text(at) + text[:n])
	c.next = at
	return Characters, n, true
}

// readName reads an argument that is one token.
func (s *Scanner) readName(text string, at int) (TokenKind, int, bool) {
	c := &s.pending
	if text[0] == '=' && c.entry.has(definesAlias) {
		return Characters, 1, true
	}
	if text[0] == '}' && s.top().closer == "}" { // as in \newcommand{\copy}{\let}
		return Characters, 0, false
	}
	kind, n := Characters, 1
	if text[0] == '\\' {
		kind, n = Command, len(s.cutCommand(text))
	}
	if c.entry.has(conditional) && s.lookup(text[:n]).has(elseBranch|endsConditional) {
		return Characters, 0, false
	}
	c.next = at + 1
	c.set(text[:n])
	s.argumentDone()
	return kind, n, true
}

func (s *Scanner) openOption() {
	c, kind := s.pending, Code
	if s.top().picture {
		kind = keyList
	}
	known := len(c.left()) > 0 && c.left()[0].form == optional
	if known {
		kind = c.left()[0].kind
		c.given |= 1 << c.next
		c.next++
	}
	f := s.openFor(c, kind, "]", known)
	f.Bracket = true
}

func (s *Scanner) openArgument(at int) {
	c, outer := s.pending, s.top()
	var kind Kind
	switch {
	case at >= 0:
		kind, c.next = c.entry.arguments[at].kind, at+1
	case outer.picture: // a macro of the author's, which may print it
		kind = Code
	}
	switch {
	case kind == Color && c.entry.has(model) && c.given != 0:
		kind = ColorValue
	case kind == Verbatim: // in a definition, which has no verbatim text
		kind = Text
	}
	bare := c.entry.has(bareURL) && !outer.Argument
	var spanned []column
	if c.entry.has(spans) && len(c.left()) == 0 {
		spanned = s.parseColumns(c.text(1))
	}
	c.given |= 1 << max(at, 0)
	f := s.openFor(c, kind, "}", at >= 0)
	f.BareURL = bare
	if spanned != nil {
		f.Cell = !spanned[0].wraps
	}
}

// openFor opens an argument of a call.
func (s *Scanner) openFor(c call, kind Kind, closer string, known bool) *frame {
	s.pending = call{}
	f := s.open(kind, closer)
	f.call, f.Argument = c, true
	f.take(c.entry)
	f.defining = f.defining || kind == definition || kind == name
	remembers := c.entry.body == Verbatim || c.entry.has(setsVerbatim|definesVerbatim|definesMinted)
	if known && c.entry.has(room|encloses) {
		remembers = remembers || !c.entry.arguments[c.next-1].isContent()
		s.setWithin(c)
	}
	if known && (kind == definition || kind == name || kind == columns || remembers) {
		s.startRecording(f)
	}
	return f
}

// argumentDone finishes the pending call if it has had all that it takes.
func (s *Scanner) argumentDone() {
	c := s.pending
	if c.entry != nil && c.entry.arguments != nil && len(c.left()) == 0 {
		s.finishCall()
	}
}

// finishCall does what the pending call does once it has its arguments.
func (s *Scanner) finishCall() {
	c := s.pending
	s.pending = call{}
	e := c.entry
	if e.has(definesCommand|definesMacro) && c.find() < 0 {
		s.setDefinition(c)
	}
	switch {
	case c.isEnvironment():
		s.openBody(c)
	case e.has(spans):
		n, _ := strconv.Atoi(strings.TrimSpace(c.text(0))) // one that a macro gives counts as 1
		s.top().column += min(max(n, 1), deepest) - 1
	case e.has(statement) && c.given&^1 == 0:
		s.open(Length, ";").picture = true
	case e.has(setsVerbatim):
		s.escape = escapeIn(c.text(1), s.escape)
	case e.closes != "":
		s.closeOuter(e.closes)
	case e.opens != "":
		s.open(e.body, e.opens).take(e)
		s.setFor(c)
	case e.has(room) && c.find() < 0:
		s.setFor(c)
	case c.find() < 0 && s.isLive():
		s.learn(c)
	}
}
