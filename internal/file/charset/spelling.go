package charset

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const western = "Windows-1252"

// A spelling is what a code page makes of a file's words.
type spelling struct {
	page  string
	words []string
	score float64 // the logarithm of how likely those words are
}

// The odds are logarithms, as scores are.
const (
	// westernOdds favour the commonest code page: a letter or two do not outweigh them.
	westernOdds = 8.0
	// doubtOdds are the lead within which another spelling is worth naming.
	doubtOdds = 5.0
	// westernDoubtOdds take their place when the lead is owed in part to westernOdds.
	westernDoubtOdds = 8.0
)

// spellings returns the different ways in which code pages of one byte to a
// character read data, the likeliest first.
func spellings(data []byte) []spelling {
	words := sampleWords(data)
	var all []spelling
	for _, page := range pages() {
		s := spell(words, page)
		same := slices.IndexFunc(all, func(other spelling) bool { return slices.Equal(other.words, s.words) })
		if same < 0 {
			all = append(all, s)
		} else {
			all[same].score = max(all[same].score, s.score)
		}
	}
	slices.SortStableFunc(all, func(a, b spelling) int { return cmp.Compare(b.score, a.score) })
	// Bytes that spell nothing in any code page have been garbled before, and say nothing for a rare one.
	if at := slices.IndexFunc(all, func(s spelling) bool { return s.page == western }); at > 0 && !all[0].isFluent() {
		return all[at : at+1]
	}
	return all
}

// pages returns the code pages of all languages, the commoner first.
func pages() []string {
	var names []string
	for _, l := range languages() {
		for _, page := range l.pages {
			if !slices.Contains(names, page) {
				names = append(names, page)
			}
		}
	}
	return names
}

// sampleWords returns the first words that have a byte beyond ASCII. Each comes
// once, since a name that fills a column is still one piece of evidence.
func sampleWords(data []byte) [][]byte {
	const most, longest = 400, 24 // the chance of a longer word could underflow
	partsWords := func(r rune) bool { return r < utf8.RuneSelf && !unicode.IsLetter(r) }
	var words [][]byte
	seen := map[string]bool{}
	for word := range bytes.FieldsFuncSeq(data, partsWords) {
		first := slices.IndexFunc(word, func(b byte) bool { return b >= utf8.RuneSelf })
		if first < 0 {
			continue
		}
		word = word[max(0, first-longest/2):]
		word = word[:min(len(word), longest)]
		if seen[string(word)] {
			continue
		}
		seen[string(word)] = true
		words = append(words, word)
		if len(words) == most {
			break
		}
	}
	return words
}

// spell reads words in a code page, and scores them in the language that suits
// them best. Any word may be from another of the page's, as in a list of authors.
func spell(words [][]byte, page string) spelling {
	const borrowed = 0.2
	own := slices.DeleteFunc(slices.Clone(languages()), func(l language) bool { return !slices.Contains(l.pages, page) })
	enc, _ := lookup(page)
	s := spelling{page: page}
	scores := make([]float64, len(own))
	chances := make([]float64, len(own))
	for _, word := range words {
		text, _ := enc.NewDecoder().String(string(word)) // a bad byte is replaced
		s.words = append(s.words, text)
		mean := 0.0
		for i, l := range own {
			chances[i] = l.chance([]rune(text))
			mean += chances[i] / float64(len(own))
		}
		for i := range own {
			scores[i] += math.Log((1-borrowed)*chances[i] + borrowed*mean)
		}
	}
	s.score = slices.Max(scores)
	if page == western {
		s.score += westernOdds
	}
	return s
}

// isFluent reports whether the words are by themselves about as likely as real
// ones, which Korean read as Greek is not.
func (s spelling) isFluent() bool {
	const worstPerLetter = -10.0
	letters := 0
	for _, r := range strings.Join(s.words, "") {
		letters += count(r >= utf8.RuneSelf && unicode.IsLetter(r))
	}
	return s.page != western && s.score > worstPerLetter*float64(letters)
}

// describe names the first of all, and its close rivals with a word that tells
// them from it.
func describe(all []spelling) string {
	const mostRivals = 2
	best := all[0]
	lead := doubtOdds
	if best.page == western {
		lead = westernDoubtOdds
	}
	var rivals []string
	for _, s := range all[1:min(len(all), 1+mostRivals)] {
		if best.score-s.score > lead {
			break
		}
		i := 0
		for s.words[i] == best.words[i] {
			i++
		}
		if strings.ContainsFunc(s.words[i], unicode.IsLetter) { // other signs spell nothing
			rivals = append(rivals, fmt.Sprintf("%s (%q for %q)", s.page, s.words[i], best.words[i]))
		}
	}
	if rivals == nil {
		return best.page
	}
	return best.page + ", though it may be " + strings.Join(rivals, " or ")
}
