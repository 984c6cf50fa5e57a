// Package words has the few words that snip prints of its own, such as "continued" and "Mean", in
// the languages of words.txt. Tables and plots look theirs up with [Language.Of]. Data is never looked up.
package words

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"github.com/texsnip/snip/internal/lazy"
)

//go:embed words.txt
var file string

// A Language is a line of the file. The zero value is English.
type Language struct {
	Tag   string // such as de
	names []string
	words []string
}

// languages has English first.
var languages = sync.OnceValue(func() (all []Language) {
	for line := range strings.Lines(file) {
		if fields := strings.Split(strings.TrimSpace(line), " | "); len(fields) > 2 && line[0] != '#' {
			all = append(all, Language{fields[0], strings.Fields(fields[1]), fields[2:]})
		}
	}
	return all
})

// Find returns the language of a tag such as pt-BR or de_AT.UTF-8, or of a name such as ngerman.
func Find(name string) (Language, bool) {
	if name == "" {
		return Language{}, false
	}
	base := name[:strings.IndexAny(name+"-", "-_.")]
	for _, l := range languages() {
		if strings.EqualFold(l.Tag, base) || slices.Contains(l.names, base) {
			return l, true
		}
	}
	return Language{}, false
}

// IsEnglish reports the language that the code is written in.
func (l Language) IsEnglish() bool { return l.Tag == "" || l.Tag == "en" }

// Sample returns all the words, to tell which letters they need.
func (l Language) Sample() string { return strings.Join(l.words, " ") }

var phrasePart = lazy.Regexp(`Values are|unless stated below|[A-Za-z]+`)

// Of returns a word, or a phrase of some, as in "Mean ± SD". What it does not know stays as it is.
func (l Language) Of(english string) string {
	if l.IsEnglish() {
		return english
	}
	if word, ok := l.word(english); ok {
		return word
	}
	return phrasePart().ReplaceAllStringFunc(english, func(part string) string {
		if word, ok := l.word(part); ok {
			return word
		}
		word, ok := l.word(strings.ToUpper(part[:1]) + part[1:])
		switch {
		case !ok:
			return part
		case l.Tag == "de": // whose nouns keep their capitals
			return word
		}
		return strings.ToLower(word)
	})
}

func (l Language) word(english string) (string, bool) {
	at := slices.Index(languages()[0].words, english)
	if at < 0 {
		return "", false
	}
	return l.words[at], true
}
