package page

import (
	_ "embed"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"
)

//go:embed measured.txt
var measuredText string

// An Entry is what measured.txt has on a class, a package, a theme or a font.
type Entry struct {
	Kind  string
	Names []string // in which * stands for any text, such as a year
	Lines string   // each is "options: key=value ..."
}

// ReadEntries splits text in the form of measured.txt. It leaves their lines unread.
func ReadEntries(text string) []Entry {
	var all []Entry
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		head, lines, _ := strings.Cut(paragraph, "\n")
		if head == "" || head[0] == '#' {
			continue
		}
		head, _, _ = strings.Cut(head, "|")
		words := strings.Fields(head)
		all = append(all, Entry{Kind: words[0], Names: words[1:], Lines: lines})
	}
	return all
}

var measured = sync.OnceValue(func() []Entry { return ReadEntries(measuredText) })

// find returns the entry with that very name, or else one with a pattern for it.
func find(kind, name string) (Entry, bool) {
	isIt := func(own string) bool { return own == name }
	matches := func(pattern string) bool {
		ok, _ := path.Match(pattern, name) // a test reads each pattern
		return ok
	}
	for _, test := range []func(string) bool{isIt, matches} {
		for _, e := range measured() {
			if e.Kind == kind && slices.ContainsFunc(e.Names, test) {
				return e, true
			}
		}
	}
	return Entry{}, false
}

// Apply changes m by each line whose options are all among the given ones.
func (e Entry) Apply(m *Measurement, options []string) error {
	isMissing := func(option string) bool { return !slices.Contains(options, option) }
	for line := range strings.Lines(e.Lines) {
		needed, changes, _ := strings.Cut(line, ":")
		if slices.ContainsFunc(strings.Fields(needed), isMissing) {
			continue
		}
		words := strings.Fields(changes)
		for i, word := range words {
			words[i] = m.fromPaper(word)
		}
		if err := m.read(words); err != nil {
			return err
		}
	}
	return nil
}

// Knows reports whether an option was measured.
func (e Entry) Knows(option string) bool {
	for line := range strings.Lines(e.Lines) {
		needed, _, _ := strings.Cut(line, ":")
		if slices.Contains(strings.Fields(needed), option) {
			return true
		}
	}
	return false
}

// paperFor returns the side of the paper that a key is a part of, or 0.
func (m *Measurement) paperFor(key string) float64 {
	switch key {
	case "textwidth":
		return m.paperWidth
	case "textheight":
		return m.paperHeight
	}
	return 0
}

// ToPaper writes textwidth=400 as textwidth=paper-214.3, for a style that sets
// the margins on any paper.
func (m *Measurement) ToPaper(word string) string {
	key, value, _ := strings.Cut(word, "=")
	length, err := strconv.ParseFloat(value, 64)
	if err != nil || m.paperFor(key) == 0 {
		return word
	}
	return key + "=paper-" + formatNumber(m.paperFor(key)-length)
}

func (m *Measurement) fromPaper(word string) string {
	key, value, ok := strings.Cut(word, "=paper-")
	margins, err := strconv.ParseFloat(value, 64)
	if !ok || err != nil {
		return word
	}
	return key + "=" + formatNumber(max(m.paperFor(key)-margins, leastLength))
}

// PlainOptions spells options as measured.txt does: format=sigconf as sigconf,
// fontsize=11 as 11pt, and paper=a4 as a4paper.
func PlainOptions(options []string) []string {
	var plain []string
	for _, option := range options {
		option = strings.Join(strings.Fields(option), "")
		switch key, value, _ := strings.Cut(option, "="); {
		case value == "false" || value == "off" || value == "no":
			continue
		case value == "true" || value == "on" || value == "yes":
			option = key
		case key == "format", key == "paper" && (value == "landscape" || value == "portrait"):
			option = value
		case key == "fontsize":
			option = strings.TrimSuffix(value, "pt") + "pt"
		case key == "paper":
			option = strings.TrimSuffix(strings.ToLower(value), "paper") + "paper"
		}
		plain = append(plain, option)
	}
	return plain
}
