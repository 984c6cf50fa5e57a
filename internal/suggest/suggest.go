// Package suggest finds the name that a misspelling was meant to be.
package suggest

import (
	"fmt"
	"strconv"
	"strings"
)

// longest bounds the quadratic comparison; no one mistypes a longer name.
const longest = 200

// Nearest returns the name closest to word, or "" if none is close. Letter
// case is ignored, and of equally close names the first with its initial wins.
func Nearest(word string, names []string) string {
	if word == "" || len(word) > longest {
		return ""
	}
	word = strings.ToLower(word)
	letters := []rune(word)
	best, least := "", len(letters)/2+1
	for _, name := range names {
		if len(name) > longest {
			continue
		}
		lower := strings.ToLower(name)
		d := distance(letters, []rune(lower))
		if len(letters) >= 3 && strings.HasPrefix(lower, word) {
			d = min(d, len(letters)/2)
		}
		if d < least || d == least && best != "" && lower != "" && lower[0] == word[0] && strings.ToLower(best)[0] != word[0] {
			best, least = name, d
		}
	}
	return best
}

// Hint returns the end of an error message about an unknown word: the nearest
// name if there is one, else the first few names.
func Hint(word string, names []string) string {
	if near := Nearest(word, names); near != "" {
		return fmt.Sprintf("; did you mean %q?", near)
	}
	const shown = 12
	switch {
	case len(names) == 0:
		return ""
	case len(names) > shown:
		return "; choose from " + strings.Join(names[:shown], ", ") + ", ..."
	}
	return "; choose from " + strings.Join(names, ", ")
}

// QuoteFirst lists the first few names for a message, and counts the rest.
func QuoteFirst(names []string) string {
	const shown = 5
	var quoted []string
	for _, name := range names[:min(len(names), shown)] {
		quoted = append(quoted, strconv.Quote(name))
	}
	if len(names) > shown {
		quoted = append(quoted, fmt.Sprintf("%d more", len(names)-shown))
	}
	return strings.Join(quoted, ", ")
}

// distance counts the insertions, deletions, changes and swaps from a to b.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i, x := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j, y := range b {
			d := old[j]
			if x != y {
				d = 1 + min(d, old[j+1], row[j])
			}
			if i > 0 && j > 0 && x == b[j-1] && y == a[i-1] {
				d = min(d, older[j-1]+1)
			}
			row[j+1] = d
		}
	}
	return row[len(b)]
}
