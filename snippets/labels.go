package snippets

import (
	"cmp"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/texsnip/snip/internal/suggest"
)

// labels keeps the labels of a document apart.
type labels struct {
	mu      sync.Mutex
	taken   map[string]bool
	repeats map[string]int // how often an automatic one was taken already
}

func newLabels() labels { return labels{taken: map[string]bool{}, repeats: map[string]int{}} }

// take records a label of the author's, so that no automatic one repeats it.
func (l *labels) take(label string) string {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.taken[label] = true
	return label
}

// fromTitle makes a label of the ASCII words in a title, with a number if it is taken.
func (l *labels) fromTitle(prefix, title string) string {
	const mostWords = 8
	words := strings.FieldsFunc(suggest.Fold(title), func(c rune) bool {
		return c > unicode.MaxASCII || !unicode.IsLetter(c) && !unicode.IsDigit(c)
	})
	stem := prefix + ":" + cmp.Or(strings.Join(words[:min(len(words), mostWords)], "-"), "untitled")
	l.mu.Lock()
	defer l.mu.Unlock()
	label := stem
	for l.taken[label] {
		l.repeats[stem]++
		label = stem + "-" + strconv.Itoa(l.repeats[stem]+1)
	}
	l.taken[label] = true
	return label
}
