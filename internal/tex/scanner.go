package tex

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/tex/glyph"
)

// Scanner reads LaTeX, in as many pieces as it comes in. The zero value stands
// in running text. A copy shares its state with the original; use Clone.
type Scanner struct {
	// Shallow makes it several times faster, for those who only want the tokens:
	// it follows comments and verbatim text, but has no Place to give.
	Shallow bool

	outermost frame // running text, outside all that is on the stack
	stack     []frame
	pending   call // whose arguments may follow
	comment   bool
	raw       rawText
	tight     bool // after ^ or _
	last      byte // of the text so far
	blank     bool // the line has nothing in it yet

	preamble  *Setting // the last of its settings, once it has ended
	advancing bool     // the next length is that of \advance

	branches []branch // the conditionals that are open
	record   []byte   // the text of the arguments that are being remembered

	learned     map[string]*entry
	columnTypes map[byte]column
	shortVerbs  string    // the characters that start verbatim text
	escape      escape    // of all verbatim environments
	harmless    [4]string // the last commands that skim has passed
	borrowed    bool      // learned and columnTypes are another scanner's
	probe       *probe    // set while it reads a definition to learn from it
}

// Clone returns a scanner that goes on from where s is, without disturbing it.
func (s *Scanner) Clone() *Scanner {
	c := *s
	c.stack, c.branches, c.record = slices.Clone(s.stack), slices.Clone(s.branches), slices.Clone(s.record)
	c.learned, c.columnTypes = maps.Clone(s.learned), maps.Clone(s.columnTypes)
	return &c
}

// Continue makes s such a scanner. It borrows what from has learned, so from must not read on.
func (s *Scanner) Continue(from *Scanner) {
	*s = *from
	s.stack, s.branches, s.record = slices.Clone(from.stack), slices.Clone(from.branches), slices.Clone(from.record)
	s.borrowed = true
}

// Restart returns a scanner that stands in running text, and knows the definitions
// that s knows. It is for use before s reads on.
func (s *Scanner) Restart() *Scanner {
	return &Scanner{learned: s.learned, columnTypes: s.columnTypes, escape: s.escape, borrowed: true}
}

// Learn adds to s the definitions that a clone of it has read, in another file.
func (s *Scanner) Learn(from *Scanner) {
	s.learned, s.columnTypes, s.borrowed = from.learned, from.columnTypes, from.borrowed
	s.shortVerbs, s.escape = from.shortVerbs, from.escape
}

// Token is a piece of the text. Together they are all of it.
type Token struct {
	Kind TokenKind
	Text string
	Rest string // what follows it in the text that was given, to look ahead in

	// Live is false for a command that TeX does not carry out here: in a
	// definition, in a skipped branch, or as the name that another is given.
	Live bool
}

// TokenKind is how TeX reads a token.
type TokenKind uint8

// The kinds of token.
const (
	Characters TokenKind = iota
	Command              // with its backslash; \begin and \end have their argument with them
	Remark               // a comment, without its line end
	Raw                  // verbatim text
)

// Environment returns the name in a \begin{name} or an \end{name}, as word says.
func (t Token) Environment(word string) (name string, ok bool) {
	rest, ok := strings.CutPrefix(t.Text, word)
	if !ok || t.Kind != Command {
		return "", false
	}
	name, _, ok = glyph.CutGroup(strings.TrimLeft(rest, " "), '{', '}')
	return name, ok
}

// Tokens reads the next piece, and yields its tokens. The state of s is that after each.
func (s *Scanner) Tokens(text string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for text != "" {
			live := s.isLive()
			kind, n := s.step(text)
			t := Token{Kind: kind, Text: text[:n], Rest: text[n:], Live: live}
			if n > 0 && !yield(t) {
				return
			}
			text = t.Rest
		}
	}
}

// Scan reads the next piece.
func (s *Scanner) Scan(text string) {
	// What stands between the values of a range is often no more than this.
	if text == "\n" && !s.blank && s.isIdle() {
		s.blank, s.last = true, '\n'
		return
	}
	for text != "" {
		_, n := s.step(text)
		text = text[n:]
	}
}

func (s *Scanner) isLive() bool {
	return !s.top().defining && !s.isSkipping() && !s.pending.takesName()
}

// step reads one token and returns its length. That is 0 if only the state has changed.
func (s *Scanner) step(text string) (kind TokenKind, n int) {
	if s.Shallow && s.isIdle() {
		if kind, n = s.skim(text); n > 0 {
			return kind, n
		}
	}
	recording := s.top().recording
	switch {
	case s.comment:
		kind, n = Remark, s.readComment(text)
	case s.raw.end != "":
		kind, n = Raw, s.readRaw(text)
	default:
		kind, n = s.readToken(text)
	}
	if n == 0 {
		return kind, 0
	}
	s.last = text[n-1]
	if f := s.top(); f.Kind == Path && f.call.entry != nil && f.call.entry.has(orData) && strings.ContainsAny(text[:n], " \n\\") {
		f.Kind = Length // it has rows, so it is no file's name
	}
	if recording && kind != Remark && s.top().recording {
		s.remember(text[:n])
	}
	return kind, n
}

func (s *Scanner) isIdle() bool {
	return len(s.stack) == 0 && s.pending.entry == nil && !s.comment && s.raw.end == "" && s.shortVerbs == ""
}

// skim reads, for a shallow scanner, what has no say in comments and verbatim
// text. Control symbols such as \% count as characters there.
func (s *Scanner) skim(text string) (TokenKind, int) {
	n := 0
	for n < len(text) && text[n] != '%' {
		if text[n] != '\\' {
			n++
			continue
		}
		if n+1 == len(text) || glyph.IsLetter(text[n+1]) || text[n+1] == '@' {
			break
		}
		n += 2
	}
	if n > 0 || text[0] == '%' {
		return Characters, n
	}
	// A table has the same few commands in every row.
	command := s.cutCommand(text)
	if slices.Contains(s.harmless[:], command) {
		return Command, len(command)
	}
	if command == `\begin` || command == `\end` || s.lookup(command).affectsLexing() {
		return Command, 0
	}
	copy(s.harmless[1:], s.harmless[:])
	s.harmless[0] = command
	return Command, len(command)
}

func (s *Scanner) readComment(text string) int {
	end := strings.IndexAny(text, "\r\n")
	if end < 0 {
		return len(text)
	}
	s.comment, s.blank = false, false
	return end
}

func (s *Scanner) readToken(text string) (TokenKind, int) {
	c := text[0]
	switch {
	case c == '%' && !s.percentIsLetter():
		s.comment = true
		return Remark, s.readComment(text)
	case c == '\n' || c == '\r':
		s.endLine(c)
		return Characters, 1
	case c == ' ' || c == '\t':
		return Characters, len(text) - len(strings.TrimLeft(text, " \t"))
	}
	s.blank = false
	if s.pending.entry != nil {
		if kind, n, ok := s.readArgument(text); ok {
			return kind, n
		}
		s.finishCall()
		return Characters, 0 // verbatim text may start here
	}
	s.tight = false
	if c == '\\' {
		return Command, s.readCommand(text)
	}
	if s.shortVerbs != "" && strings.IndexByte(s.shortVerbs, c) >= 0 && s.verbatimWorks() {
		s.raw = rawText{end: text[:1], inline: true, kind: Verbatim}
		return Characters, 1
	}
	return Characters, s.readCharacters(text)
}

// percentIsLetter reports an address, but for one in a definition, which was read before it was one.
func (s *Scanner) percentIsLetter() bool {
	f := s.top()
	return (f.Kind == URL || f.Kind == Barcode) && !f.defining
}

func (s *Scanner) endLine(c byte) {
	if c == '\n' && s.last == '\r' {
		return
	}
	if s.pending.entry != nil && (s.blank || s.pending.endsWithLine()) {
		s.finishCall()
	}
	f := s.top()
	if s.blank && (f.closer == "$" || f.closer == "]" && f.call.entry == unknown) { // it was never meant to open
		s.stack = s.stack[:len(s.stack)-1]
	}
	s.blank = true
}

// runEnds marks the characters that mean something by themselves.
var runEnds = markBytes("\\%{}[]$&^_,=;\n\r")

func markBytes(characters string) (marks [256]bool) {
	for _, c := range []byte(characters) {
		marks[c] = true
	}
	return marks
}

func runLength(text string) int {
	n := 1
	for n < len(text) && !runEnds[text[n]] {
		n++
	}
	return n
}

func (s *Scanner) readCharacters(text string) int {
	f := s.top()
	switch c := text[0]; c {
	case '{':
		s.openGroup()
	case '}':
		s.dropOpenConditionals(text[1:])
		s.close("}")
	case ']':
		s.close("]")
	case '$':
		return s.readDollar(text)
	case '^', '_':
		s.tight = true
	case '[':
		if f.picture && f.Kind == Length {
			s.open(keyList, "]").Bracket = true
		}
	case '&':
		f.column++
	case ',':
		f.key, f.hasValue = "", false
	case '=':
		f.hasValue = true
	case ';':
		f.awaitsText = false
		s.close(";")
	default:
		n := runLength(text)
		if i := strings.IndexAny(text[1:n], s.shortVerbs); i >= 0 {
			n = 1 + i
		}
		s.readWords(text[:n])
		return n
	}
	return 1
}

// readWords notes what a run of ordinary characters means where it stands.
func (s *Scanner) readWords(run string) {
	f := s.top()
	if f.operands > 0 {
		f.countOperands(run)
	}
	switch {
	case f.Kind == keyList && !f.hasValue:
		f.key = strings.TrimSpace(run[strings.LastIndexByte(run, '/')+1:])
	case f.Kind == Length && f.picture:
		words := strings.FieldsFunc(run, func(r rune) bool { return r > 'z' || !glyph.IsLetter(byte(r)) })
		for i, word := range words {
			e := s.lookup(":" + word)
			f.awaitsText = f.awaitsText || e.has(node)
			if e != unknown && i == len(words)-1 && strings.HasSuffix(strings.TrimRight(run, " \t"), word) {
				s.pending = call{entry: e}
			}
		}
	}
}

// countOperands follows the numbers after \ifnum or \vskip, until a word ends them.
func (f *frame) countOperands(run string) {
	const digits = "0123456789."
	for word := range strings.FieldsFuncSeq(run, func(r rune) bool { return strings.ContainsRune(" <>+-", r) }) {
		unit := strings.TrimLeft(word, digits)
		switch {
		case unit != word:
			f.operands = max(f.operands-1, 0)
		case len(unit) != len("pt"):
			f.operands = 0
		}
	}
}

func (s *Scanner) readDollar(text string) int {
	f := s.top()
	closer := "$"
	if f.closer != "$" && strings.HasPrefix(text, "$$") {
		closer = "$$"
	}
	switch {
	case f.closer == closer:
		s.close(closer)
	case f.Kind == URL || f.Kind == Barcode || f.Kind == Path || f.Kind == columns:
	case f.picture && s.last == '(': // a sum of coordinates: ($(a)+(1,0)$)
		s.open(Length, closer)
	default:
		s.open(Math, closer)
	}
	return len(closer)
}

// Skip notes that a value was printed. Values leave the place as it was, but
// for the cells that they add to a table.
func (s *Scanner) Skip(value string) {
	if s.comment || s.raw.end != "" {
		return
	}
	if s.pending.entry != nil {
		s.finishCall()
	}
	s.tight, s.blank, s.last = false, false, 0
	if s.raw.end != "" {
		return
	}
	f := s.top()
	f.operands = max(f.operands-1, 0)
	switch {
	case f.recording:
		s.remember(value)
	case f.columns != nil && (strings.Contains(value, "&") || strings.Contains(value, `\\`)):
		cells := Scanner{stack: []frame{{columns: f.columns, column: f.column, start: -1}}}
		cells.Scan(value)
		f.column = cells.stack[0].column
	}
}

// Kind returns the kind of the place, at less cost than [Scanner.Place].
func (s *Scanner) Kind() Kind {
	if s.isIdle() && s.outermost.operands == 0 {
		return Text
	}
	return s.Place().Kind
}

// Place returns the place after all that was scanned.
func (s *Scanner) Place() Place {
	f := s.top()
	switch {
	case s.isIdle() && f.operands == 0 && len(s.branches) == 0: // as for most values
		return Place{Kind: Text, Tight: s.tight}
	case s.comment:
		return Place{Kind: Comment}
	case len(s.branches) > 0 && s.isSkipping(): // in which a verbatim \fi would count
		return Place{Kind: Text, Argument: true}
	case s.raw.end != "":
		return s.raw.place(f)
	case s.pending.changesPlace():
		// A value here is no argument of the call, so it stands in what the call starts.
		after := *s
		after.stack = slices.Clone(s.stack)
		after.finishCall()
		p := after.Place()
		p.Open = s.pending.takes(maybeBraced) && p.Kind == Text
		return p
	}
	p := s.placeIn(f)
	p.Kind = p.Kind.public()
	p.Tight = s.tight || s.pending.entry != nil && s.pending.name != `\\`
	if f.operands > 0 && (p.Kind == Text || p.Kind == Math || p.Kind == Code) {
		p.Kind, p.Tight, p.Cell, p.Numeric = Length, false, false, false
	}
	return p
}

// placeIn returns the place within a frame, which may depend on the column or the key.
func (s *Scanner) placeIn(f *frame) Place {
	p := f.Place
	switch {
	case f.columns != nil:
		c := f.columns[min(f.column, len(f.columns)-1)]
		p.Cell, p.Numeric = !c.wraps, c.numeric
		if c.numeric {
			p.Kind = Code
		}
	case p.Kind == textList:
		p.Item = true
	case p.Kind == keyList && f.hasValue:
		p.Item = true
		if arguments := s.lookup("=" + f.key).arguments; arguments != nil {
			p.Kind = arguments[0].kind
		}
		if f.key == "label" && f.call.entry != nil && f.call.entry.has(labelled) {
			p.Kind = Key
		}
	}
	return p
}

// InVerbatim returns what would end the verbatim environment that s is in, or "".
// There a % starts no comment.
func (s *Scanner) InVerbatim() string {
	if s.raw.inline {
		return ""
	}
	return s.raw.end
}

// Depth returns how many groups, environments, formulas and conditionals are open.
func (s *Scanner) Depth() int {
	n := len(s.stack) + len(s.branches)
	if s.raw.end != "" {
		n++
	}
	return n
}

// RefusesBlankLine says where the line stands, if it is blank so far and TeX would stop at its end. Else it
// returns "". The rows of a table, also of one in maths, may have blank lines between them.
func (s *Scanner) RefusesBlankLine() string {
	if !s.blank || s.raw.end != "" || s.isSkipping() {
		return ""
	}
	for _, f := range slices.Backward(s.stack) {
		switch {
		case f.Kind == columns:
			return "among the columns of a table"
		case f.call.entry != nil && f.closer == "}" && f.call.entry.has(short|heading):
			return "in the argument of " + f.call.name
		}
	}
	if s.Place().Kind == Math {
		return "in maths"
	}
	return ""
}
