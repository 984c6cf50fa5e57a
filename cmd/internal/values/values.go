// Package values finds the values of snip macros in a document: where they are defined, where
// the text uses them, and where the author has typed their digits instead. The command
// calls it to say what an update has changed, and to put the values into an exported copy.
//
// It reads the definitions as the template macros prints them, now and in earlier releases.
package values

import (
	"maps"
	"slices"
	"strings"

	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/unittex"
)

// A Key names a value, as \val{ours.acc} does.
type Key struct {
	Command string // with its backslash
	Name    string
}

func (k Key) String() string { return k.Command + "{" + k.Name + "}" }

// Defined has the LaTeX of each value.
type Defined map[Key]string

var (
	// opening starts the lines that define a command, and setter tells \snipval which one the values below are for.
	opening = lazy.Regexp(`^\\ifcsname ([a-zA-Z]+):\\endcsname\\else$`)
	setter  = lazy.Regexp(`^\\long\\def\\snipval#1#2\{\\expandafter\\def\\csname ([a-zA-Z]+):`)
	// spelledOut starts a definition of the releases before \snipval.
	spelledOut = lazy.Regexp(`^\\expandafter\\def\\csname ([a-zA-Z]+):\\detokenize`)
)

// In returns the values that some LaTeX defines.
func In(text string) Defined {
	defined := Defined{}
	for _, d := range definitionsIn(text) {
		if d.key.Name != "" {
			defined[d.key] = d.latex
		}
	}
	return defined
}

// A definition is a stretch of whole lines. One without a key defines the command itself.
type definition struct {
	key      Key
	latex    string
	from, to int
}

func definitionsIn(text string) (all []definition) {
	if !strings.Contains(text, `\detokenize`) {
		return nil
	}
	command := ""
	for at := 0; at < len(text); {
		rest := strings.TrimLeft(text[at:], " \t")
		line, after, _ := strings.Cut(rest, "\n")
		d, isDefinition := definition{from: at}, true
		if m := opening().FindStringSubmatch(strings.TrimSpace(line)); m != nil {
			after, isDefinition = afterLine(after, `\fi`)
		} else if m := setter().FindStringSubmatch(line); m != nil {
			command = `\` + m[1]
		} else if arguments, ok := strings.CutPrefix(rest, `\snipval`); ok {
			d.key.Command = command
			d.key.Name, d.latex, after, isDefinition = cutValue(arguments, "")
		} else if m := spelledOut().FindStringSubmatch(line); m != nil {
			d.key.Command = `\` + m[1]
			d.key.Name, d.latex, after, isDefinition = cutValue(rest[len(m[0]):], `\endcsname`)
		} else {
			isDefinition = false
		}
		if !isDefinition {
			_, after, _ = strings.Cut(rest, "\n")
		}
		at = len(text) - len(after)
		if d.to = at; isDefinition {
			all = append(all, d)
		}
	}
	return all
}

// afterLine returns what follows the first line that holds just some text.
func afterLine(text, want string) (string, bool) {
	for text != "" {
		var line string
		if line, text, _ = strings.Cut(text, "\n"); strings.TrimSpace(line) == want {
			return text, true
		}
	}
	return "", false
}

// cutValue reads {key}{value}, with something between the two, and goes on to the next line.
func cutValue(text, between string) (key, latex, after string, ok bool) {
	key, rest, hasKey := glyph.CutGroup(text, '{', '}')
	latex, rest, hasValue := glyph.CutGroup(strings.TrimPrefix(rest, between), '{', '}')
	end, after, _ := strings.Cut(rest, "\n")
	return key, latex, after, hasKey && hasValue && strings.Trim(end, "% \t") == ""
}

// Names returns the keys that a command has.
func (d Defined) Names(command string) (names []string) {
	for key := range d {
		if key.Command == command {
			names = append(names, key.Name)
		}
	}
	slices.Sort(names)
	return names
}

// Text returns a value as a reader sees it.
func (d Defined) Text(key Key) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(unittex.Plain(withoutTwin(d[key])), "+-", "±")), " ")
}

// withoutTwin returns a value without the plain form that it has for bookmarks.
func withoutTwin(latex string) string {
	if arguments, ok := strings.CutPrefix(latex, `\texorpdfstring`); ok {
		latex, _, _ = glyph.CutGroup(arguments, '{', '}')
	}
	return latex
}

// Changed returns the keys whose text is another in a later state.
func (d Defined) Changed(later Defined) (keys []Key) {
	for key := range maps.Keys(d) {
		if _, stays := later[key]; stays && d.Text(key) != later.Text(key) {
			keys = append(keys, key)
		}
	}
	return keys
}

// A Use is a call of a command of values in the text.
type Use struct {
	Key
	blocks.Spot
	End     int  // the offset after it
	IsPlain bool // its key is spelt out, and not made by a macro
}

// Uses returns those outside the blocks of a document, in reading order.
func (d Defined) Uses(doc *blocks.Document) (uses []Use) {
	isCommand := map[string]bool{}
	for key := range d {
		isCommand[key.Command] = true
	}
	if len(isCommand) == 0 {
		return nil
	}
	texts := map[string]string{}
	doc.Visit(func(s blocks.Spot) {
		if s.Kind != tex.Command || !isCommand[s.Text] {
			return
		}
		if texts[s.File] == "" {
			texts[s.File] = doc.FileText(s.File)
		}
		text := texts[s.File]
		after := strings.TrimLeft(text[s.Offset+len(s.Text):], " \t\n")
		name, rest, hasKey := glyph.CutGroup(after, '{', '}')
		if !hasKey && strings.HasSuffix(text[:s.Offset], `\newcommand*{`) {
			return
		}
		isPlain := hasKey && !madeByMacro().MatchString(name)
		uses = append(uses, Use{Key{s.Text, spaces().ReplaceAllString(name, " ")}, s, len(text) - len(rest), isPlain})
	})
	return uses
}

var (
	madeByMacro = lazy.Regexp(`\\[a-zA-Z]|(^|[^\\])#`)
	spaces      = lazy.Regexp(`\s+`)
)
