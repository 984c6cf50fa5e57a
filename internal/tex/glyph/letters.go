package glyph

import (
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// Letters are the Latin letters that a document can take as they are typed.
// Each set holds those before it. Escaped text is written for OT1.
type Letters int

// The sets of letters.
const (
	ASCII   Letters = iota // the file is not in UTF-8
	OT1                    // pdflatex with no package: ö, ß, č, ł
	T1                     // with fontenc: also ð, þ, ą
	Unicode                // xelatex and lualatex: also ễ
)

type letter struct {
	command string
	needs   Letters
}

var letters = sync.OnceValue(func() map[rune]letter {
	all := map[rune]letter{}
	add := func(first, last rune, least Letters) {
		for r := first; r <= last; r++ {
			command, ok := Command(r)
			if !ok || !unicode.IsLetter(r) || !strings.Contains(command, `\`) {
				continue
			}
			needs := least
			if strings.Contains(command, "{T1}") {
				needs = max(needs, T1)
			}
			all[r] = letter{command, needs}
		}
	}
	add('À', 'ž', OT1)
	add('Ș', 'ț', OT1)
	add('Ạ', 'ỹ', Unicode)
	return all
})

// Has reports whether r is a letter outside ASCII that can stay as it is.
func (l Letters) Has(r rune) bool {
	known, ok := letters()[r]
	return ok && known.needs <= l
}

var spellers = [...]func() *strings.Replacer{ASCII: speller(ASCII), OT1: speller(OT1), T1: speller(T1), Unicode: speller(Unicode)}

func speller(l Letters) func() *strings.Replacer {
	return sync.OnceValue(func() *strings.Replacer {
		var pairs []string
		for r, known := range letters() {
			switch {
			case l == ASCII:
				pairs = append(pairs, string(r), known.command)
			case OT1 < known.needs && known.needs <= l:
				pairs = append(pairs, known.command, string(r))
			}
		}
		return strings.NewReplacer(pairs...)
	})
}

// Changes is a quick test of whether Spell has anything to do.
func (l Letters) Changes(text string) bool {
	if l == ASCII {
		return !IsASCII(text)
	}
	return l != OT1 && (strings.Contains(text, "{T1}") || strings.Contains(text, `\d{`))
}

// Spell rewrites escaped text for these letters. A table's cell that gets
// shorter is padded, so that the & still line up.
func (l Letters) Spell(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		for _, cell := range strings.SplitAfter(line, " &") {
			spelt := spellers[l]().Replace(cell)
			if l > OT1 && spelt != cell {
				spelt = apartFromCommands(spelt)
			}
			if body, ok := strings.CutSuffix(spelt, " &"); ok {
				lost := utf8.RuneCountInString(cell) - utf8.RuneCountInString(spelt)
				spelt = body + strings.Repeat(" ", max(lost, 0)) + " &"
			}
			b.WriteString(spelt)
		}
	}
	return b.String()
}

// apartFromCommands keeps a letter that has replaced its command from joining the command before it.
func apartFromCommands(text string) string {
	var b strings.Builder
	for _, r := range text {
		if letters()[r].needs > OT1 {
			b.WriteString(Gap(b.String(), string(r)))
		}
		b.WriteRune(r)
	}
	return b.String()
}
