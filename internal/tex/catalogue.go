package tex

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"sync"
)

//go:embed catalogue.txt
var catalogueText string

// entry is what is known of a command or an environment. It never changes.
type entry struct {
	arguments []argument
	body      Kind // of an environment
	traits    traits
	packages  []string

	// Of one that a document defines.
	opens, closes string // what its replacement text leaves open, or closes: \end{equation}
	escape        escape
	settings      *Setting   // that its replacement text leaves in force
	within        []*Setting // that it puts each argument under
}

type argument struct {
	kind Kind
	form form
}

// form is how an argument is set off. Each is the character that the catalogue has for it.
type form byte

const (
	braced      form = '{'
	optional    form = '['
	maybeBraced form = '?'
	delimited   form = '"'
	oneToken    form = '.'
	parameters  form = '#'
)

// traits say what a command or an environment does, besides taking its arguments.
type traits uint64

const (
	// To the place within.
	heading    traits = 1 << iota // it may become a bookmark
	cell                          // its lines are those of a tabular
	paragraphs                    // it breaks lines, even within a cell
	short                         // its arguments cannot hold a blank line, nor can those of a heading
	centred
	boxed
	slide
	readsBody // the environment takes its body as an argument
	table
	picture
	bareURL
	escaped  // it is lexed as verbatim text, but commands work in it
	labelled // its key label is one for \ref
	orData   // its path may be the data itself
	model    // an option before the colour names its model

	// To what follows.
	centres
	rowEnd
	spans
	statement  // without braces, it reaches to the next semicolon
	node       // the next group is its text
	operand    // a number or length follows
	assigned   // one follows an equals sign
	comparison // two do
	anyDelimiter
	outsidePictures // within them it is another command
	setsVerbatim

	// To the page.
	room      // it is a Setting
	encloses  // it is one for its last argument
	register  // a length; to assign to it is one
	parameter // to define it is one
	lasts     // those in its argument outlast that

	conditional
	never
	elseBranch
	endsConditional
	symbol // no conditional, whatever its name

	definesCommand
	definesMacro
	definesAlias
	definesEnvironment
	definesVerbatim
	definesMinted
	definesURL
	definesColumn
	definesPlain
	shortVerbatim
	endsShortVerbatim
	provides  // only if there is none yet
	signature // the arguments are given as letters: O{} m
	listing
	inline
)

var traitNames = strings.Fields(`heading cell paragraphs short centred boxed slide reads-body table picture bare-url escaped labelled or-data model
	centres row-end spans statement node operand assigned comparison any-delimiter outside-pictures sets-verbatim
	room encloses register parameter lasts
	conditional never else fi symbol
	defines-command defines-macro defines-alias defines-environment defines-verbatim defines-minted defines-url defines-column defines-plain
	short-verbatim ends-short-verbatim provides signature listing inline`)

func (e *entry) has(t traits) bool { return e.traits&t != 0 }

// unknown is the entry of whatever has none.
var unknown = &entry{}

// catalogue holds the entries by name, as the file spells them.
var catalogue = sync.OnceValue(func() map[string]*entry {
	entries, err := parseCatalogue(catalogueText)
	if err != nil {
		panic(err) // the file is embedded, and a test reads it
	}
	return entries
})

func parseCatalogue(text string) (map[string]*entry, error) {
	entries := make(map[string]*entry, 512)
	number := 0
	for line := range strings.Lines(text) {
		number++
		if line[0] == '#' || strings.TrimSpace(line) == "" {
			continue
		}
		fields := append(strings.Split(line, "|"), "", "", "")
		e, err := parseEntry(fields[1], fields[2], fields[3])
		if err != nil {
			return nil, fmt.Errorf("catalogue.txt:%d: %w", number, err)
		}
		for name := range strings.FieldsSeq(fields[0]) {
			if entries[name] != nil {
				return nil, fmt.Errorf("catalogue.txt:%d: %s has an entry already", number, name)
			}
			entries[strings.ReplaceAll(name, "~", " ")] = e
		}
	}
	return entries, nil
}

func parseEntry(arguments, traitList, packages string) (*entry, error) {
	e := &entry{packages: strings.Fields(packages)}
	for word := range strings.FieldsSeq(arguments) {
		kind, ok := kindNames[strings.Trim(word, `{}[]<>"?.#`)]
		switch {
		case !ok:
			return nil, fmt.Errorf("unknown kind %s", word)
		case word[0] == '<':
			e.body = kind
		case strings.HasSuffix(word, "?"):
			e.arguments = append(e.arguments, argument{kind, maybeBraced})
		default:
			e.arguments = append(e.arguments, argument{kind, form(word[0])})
		}
	}
	for word := range strings.FieldsSeq(traitList) {
		bit := slices.Index(traitNames, word)
		if bit < 0 {
			return nil, fmt.Errorf("unknown trait %s", word)
		}
		e.traits |= 1 << bit
	}
	return e, nil
}

// lookup returns the entry for a name as the catalogue spells it: the document's
// own, or else the catalogue's.
func (s *Scanner) lookup(name string) *entry {
	if e := s.learned[name]; e != nil {
		return e
	}
	if e := catalogue()[name]; e != nil {
		return e
	}
	if starless, ok := strings.CutSuffix(name, "*"); ok {
		return s.lookup(starless)
	}
	return unknown
}

// Argument returns the kind of a command's braced argument, counted from 0.
func (s *Scanner) Argument(command string, i int) Kind {
	for _, a := range s.lookup(`\` + command).arguments {
		switch {
		case a.form == optional:
		case i > 0:
			i--
		case a.kind == Verbatim: // which cannot be put in braces as it is
			return Text
		default:
			return a.kind.public()
		}
	}
	return Text
}

// Body returns the place in an environment that stands in running text.
func (s *Scanner) Body(environment string) Place {
	e := s.lookup(environment)
	p := Place{Kind: e.body.public(), Centred: e.has(centred)}
	if e.has(escaped) {
		p.Kind = Text
	}
	return p
}

// Packages returns those that a command, with its backslash, or an environment needs.
func (s *Scanner) Packages(name string) []string { return s.lookup(name).packages }
