package tex

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/tex/glyph"
)

// learn takes note of what a definition makes.
func (s *Scanner) learn(c call) {
	e := c.entry
	if e.traits < definesCommand { // those of definitions come last
		return
	}
	subject := strings.TrimSpace(c.text(slices.IndexFunc(append(slices.Clip(e.arguments), argument{form: oneToken}), isSubject)))
	if s.borrowed && subject != "" {
		s.learned, s.columnTypes, s.borrowed = maps.Clone(s.learned), maps.Clone(s.columnTypes), false
	}
	switch {
	case subject == "", e.has(provides) && s.lookup(subject) != unknown:
	case e.has(definesAlias):
		s.define(subject, s.lookup(strings.TrimSpace(c.text(1))))
	case e.has(definesCommand | definesMacro):
		s.learnCommand(subject, c)
	case e.has(definesEnvironment):
		s.learnEnvironment(subject, c)
	case e.has(definesVerbatim):
		own := escapeIn(c.text(len(e.arguments)-1), escape{})
		s.define(subject, &entry{arguments: []argument{{keyList, optional}}, body: Verbatim, traits: e.traits & escaped, escape: own})
	case e.has(definesPlain):
		s.define(subject, &entry{})
	case e.has(definesMinted):
		s.learnMinted(c)
	case e.has(definesURL):
		s.define(subject, s.lookup(`\path`))
	case e.has(definesColumn):
		if s.columnTypes == nil {
			s.columnTypes = map[byte]column{}
		}
		s.columnTypes[subject[0]] = s.parseColumns(c.text(2))[0]
	case e.has(shortVerbatim):
		s.shortVerbs += subject[len(subject)-1:]
	case e.has(endsShortVerbatim):
		s.shortVerbs = strings.ReplaceAll(s.shortVerbs, subject[len(subject)-1:], "")
	}
}

func isSubject(a argument) bool { return a.form == oneToken || a.form == braced && a.kind == name }

func (s *Scanner) define(name string, e *entry) {
	// These hold the scanner together, and a document that defines them anew keeps their meaning.
	if slices.Contains([]string{`\csname`, `\begin`, `\end`, `\\`, `\[`, `\]`, `\(`, `\)`, "document"}, name) {
		return
	}
	if s.learned == nil {
		s.learned = map[string]*entry{}
	}
	// Of two definitions that a condition chooses between, neither can be trusted.
	if old := s.learned[name]; old != nil && (len(s.branches) > 0 || s.top().Argument) && !old.takesSameAs(e) {
		e = &entry{}
	}
	s.learned[name] = e
	clear(s.harmless[:])
}

func (e *entry) takesSameAs(other *entry) bool {
	return slices.Equal(e.arguments, other.arguments) && e.body == other.body && e.opens == other.opens && e.closes == other.closes
}

func (s *Scanner) learnMinted(c call) {
	own, language := strings.TrimSpace(c.text(0)), strings.TrimSpace(c.text(1))
	switch {
	case c.entry.has(inline) && own == "":
		s.define(`\`+language+"inline", s.lookup(`\lstinline`))
	case c.entry.has(inline):
		s.define(`\`+strings.TrimPrefix(own, `\`), s.lookup(`\lstinline`))
	default:
		if own == "" {
			own = language + "code"
		}
		marks := escapeIn(c.text(2), escape{})
		s.define(own, &entry{arguments: []argument{{keyList, optional}}, body: Verbatim, escape: marks})
		s.define(own+"*", &entry{arguments: []argument{{keyList, braced}}, body: Verbatim, escape: marks})
	}
}

// signatureOf returns the arguments that a definition gives its command, still
// without their kinds, and the index of its replacement text. It reports false
// for arguments that are set off in some other way.
func signatureOf(c call) (arguments []argument, body int, ok bool) {
	switch {
	case c.entry.has(signature):
		arguments, ok = parseSignature(c.text(1))
		return arguments, 2, ok
	case c.entry.has(definesMacro):
		count := strings.Count(c.text(1), "#")
		return slices.Repeat([]argument{{form: braced}}, count), 2, len(c.text(1)) == count*len("#1")
	}
	count, _ := strconv.Atoi(strings.TrimSpace(c.text(1))) // there may be none
	arguments = slices.Repeat([]argument{{form: braced}}, min(max(count, 0), 9))
	if hasDefault := c.given&(1<<2) != 0; hasDefault && count > 0 {
		arguments[0].form = optional
	}
	return arguments, 3, true
}

// star stands in a signature for s, which counts as a parameter but needs no reading.
const star form = '*'

func parseSignature(letters string) (arguments []argument, ok bool) {
	for letters != "" {
		letter, rest := letters[0], letters[1:]
		switch letter {
		case 'm':
			arguments = append(arguments, argument{form: braced})
		case 'o', 'O':
			arguments = append(arguments, argument{form: optional})
			_, rest, _ = glyph.CutGroup(rest, '{', '}')
		case 'v':
			arguments = append(arguments, argument{Verbatim, delimited})
		case 's':
			arguments = append(arguments, argument{form: star})
		case ' ', '\n', '+', '!':
		default:
			return nil, false
		}
		letters = rest
	}
	return arguments, true
}

// probe gathers what a replacement text does, as a scanner of its own reads it.
type probe struct {
	kinds    [10][]Kind   // the places of each parameter; zero for the place of the call
	within   [10]*Setting // those in force at each parameter
	closes   string       // an end without its beginning
	verbatim bool         // it begins a verbatim environment
	frozen   int          // the depth of the braces of \lstinline or the like, if it is in them
}

// examine reads a replacement text, and gives the arguments the kinds of the
// places that they are put in. One that is put in places of several kinds is
// text, which is escaped.
func (s *Scanner) examine(body string, arguments []argument) (*Scanner, []argument) {
	p := &Scanner{learned: s.learned, columnTypes: s.columnTypes, probe: &probe{}}
	p.stack = []frame{{closer: "}", defining: true, start: -1}} // of no kind, as that depends on the call
	for {
		before, after, found := strings.Cut(body, "#")
		p.Scan(before)
		if !found {
			break
		}
		if after != "" && isDigit(after[0]) {
			i := after[0] - '0'
			p.probe.kinds[i] = append(p.probe.kinds[i], p.parameterKind())
			p.probe.within[i] = p.Settings()
			p.Skip("#" + after[:1])
		}
		body = after[min(len(after), 1):]
	}
	arguments = slices.Clone(arguments)
	for i := range min(len(arguments), 9) {
		switch kinds := slices.Compact(p.probe.kinds[i+1]); {
		case arguments[i].form == delimited:
		case len(kinds) > 1 && !slices.ContainsFunc(kinds, func(k Kind) bool { return k != Path && k != Key }):
			arguments[i].kind = Path // a figure's file, and its label
		case len(kinds) > 1 && !slices.Contains(kinds, 0):
			arguments[i].kind = Text
		case len(kinds) == 1 && kinds[0] == Verbatim && arguments[i].form == braced:
			arguments[i] = argument{Verbatim, delimited}
		case len(kinds) == 1 && kinds[0] != Verbatim:
			arguments[i].kind = kinds[0]
		}
	}
	return p, slices.DeleteFunc(arguments, func(a argument) bool { return a.form == star })
}

func (s *Scanner) parameterKind() Kind {
	f := s.top()
	switch kind := s.placeIn(f).Kind; {
	case s.probe.frozen == len(s.stack) && f.call.entry != nil && f.call.entry.affectsLexing():
		return Verbatim
	case f.operands > 0:
		return Length
	case kind == name, kind == definition:
		return Code
	case kind == keyList && f.hasValue:
		return Length
	default:
		return kind
	}
}

func (s *Scanner) learnCommand(command string, c call) {
	arguments, body, ok := signatureOf(c)
	if !strings.HasPrefix(command, `\`) {
		return
	}
	if !ok {
		s.define(command, &entry{})
		return
	}
	p, arguments := s.examine(c.text(body), arguments)
	e := &entry{arguments: arguments, closes: p.probe.closes}
	if slices.ContainsFunc(arguments, func(a argument) bool { return a.form == delimited }) && !c.entry.has(signature) {
		e.traits |= inline // its argument is read as any other before it is set as verbatim text
	}
	switch tail := p.pending; {
	case tail.entry != nil && !tail.isEnvironment() && tail.find() >= 0 && len(p.stack) == 1:
		// It ends in a command that takes its arguments from the document.
		e.arguments = append(e.arguments, tail.left()...)
		e.traits |= tail.entry.traits & (heading | cell | bareURL | anyDelimiter)
	case tail.isEnvironment() && tail.entry.body != Verbatim:
		p.finishCall()
	}
	if open := p.top(); len(p.stack) > 1 && open.closer != "$" && open.closer != "]" {
		e.opens, e.body = open.closer, open.Kind
	}
	e.takeSettings(p)
	// One of the catalogue's that is only given another look keeps what is known of it.
	known := s.lookup(command)
	saysMore := slices.ContainsFunc(e.arguments, func(a argument) bool { return a.kind != 0 && a.kind != Text })
	isRedefinition := c.name != `\newcommand` && c.name != `\NewDocumentCommand`
	if known == unknown || saysMore || known.affectsLexing() || !isRedefinition {
		s.define(command, e)
	}
}

func (s *Scanner) learnEnvironment(environment string, c call) {
	arguments, body, _ := signatureOf(c)
	begin := c.text(body)
	p, arguments := s.examine(begin, arguments)
	if p.pending.isEnvironment() {
		p.finishCall()
	}
	e := &entry{arguments: arguments}
	open := p.top()
	switch {
	case c.entry.has(listing):
		e.body, e.escape = Verbatim, escapeIn(optionsOf(begin, `\lstset`), escape{})
		e.arguments = append(e.arguments, argument{keyList, optional})[:max(len(arguments), 1)]
	case p.probe.verbatim && strings.Contains(begin, `\VerbatimEnvironment`), s.borrowedBody(begin).body == Verbatim:
		e.body, e.traits = Verbatim, s.borrowedBody(begin).traits&escaped
	case len(p.stack) > 1:
		e.body = open.Kind
		for trait, on := range map[traits]bool{boxed: open.Boxed, centred: open.Centred, picture: open.picture, slide: open.Slide} {
			if on {
				e.traits |= trait
			}
		}
	}
	e.takeSettings(p)
	if s.lookup(environment) == unknown || e.body != 0 || s.lookup(environment).body == Verbatim {
		s.define(environment, e)
	}
}

// takeSettings gives a new command or environment what its replacement text does to the page.
func (e *entry) takeSettings(p *Scanner) {
	e.settings = p.Settings()
	within := p.probe.within[1:]
	if slices.ContainsFunc(within, func(s *Setting) bool { return s != nil }) {
		e.within = within
	}
	if e.settings != nil || e.within != nil {
		e.traits |= room
	}
}

// borrowedBody returns the environment that \newenvironment{code}{\verbatim}{\endverbatim} is made of.
func (s *Scanner) borrowedBody(begin string) *entry {
	at := strings.LastIndexByte(begin, '\\')
	if at < 0 {
		return unknown
	}
	return s.lookup(strings.TrimSpace(begin[at+1:]))
}

// optionsOf returns the argument of the first use of a command.
func optionsOf(text, command string) string {
	_, after, _ := strings.Cut(text, command)
	options, _, _ := glyph.CutGroup(after, '{', '}')
	return options
}
