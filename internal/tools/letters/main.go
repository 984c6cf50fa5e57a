// Command letters writes internal/file/charset/letters.txt, by which code pages
// are told apart. It counts the letters of the words in gettext catalogues:
//
//	go run ./internal/tools/letters /usr/share/locale > internal/file/charset/letters.txt
//
// It needs msgunfmt, from gettext.
package main

import (
	"cmp"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const heading = `# Written by internal/tools/letters. Each language has a line with its code pages, and then one for each
# of its letters beyond ASCII: its share of those in 1,000, the letters that come before it, and those that
# come after it, the commonest first. _ is the edge of a word.
`

// groups pairs code pages with the languages that are written in them.
var groups = [][2]string{
	{"Windows-1252", "ca da de es et fi fr ga is it nb nl pt sq sv"},
	{"Windows-1250 ISO-8859-2", "cs hr hu pl ro sk sl"},
	{"Windows-1254", "tr"},
	{"Windows-1257 ISO-8859-13 ISO-8859-4", "et lt lv"},
	{"Windows-1253 ISO-8859-7", "el"},
	{"Windows-1251", "bg ru uk"},
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("give the folder of the catalogues, such as /usr/share/locale")
	}
	var out strings.Builder
	out.WriteString(heading)
	for _, group := range groups {
		for language := range strings.FieldsSeq(group[1]) {
			words, err := readWords(filepath.Join(os.Args[1], language))
			if err != nil {
				log.Fatal(err)
			}
			fmt.Fprintf(&out, "\n%s: %s\n%s", language, group[0], describe(words))
		}
	}
	fmt.Print(out.String())
}

// asInCodePages respells Romanian's commas as the cedillas that its code pages
// have, and removes the marks of menu keys and line breaks.
var asInCodePages = strings.NewReplacer("ș", "ş", "ț", "ţ", "_", "", "&", "", `\n`, " ", `\t`, " ")

// readWords returns each word of a language's catalogues once, in lower case.
func readWords(dir string) ([]string, error) {
	files, _ := filepath.Glob(filepath.Join(dir, "LC_MESSAGES", "*.mo"))
	// The lists of languages spell names in the letters of other tongues.
	files = slices.DeleteFunc(files, regexp.MustCompile(`iso_(639|3166[-_]2)`).MatchString)
	if len(files) == 0 {
		return nil, fmt.Errorf("%s has no catalogues", dir)
	}
	var words []string
	for _, file := range files {
		out, err := exec.Command("msgunfmt", "--no-wrap", file).Output()
		if err != nil {
			return nil, fmt.Errorf("msgunfmt %s: %w", file, err)
		}
		if utf8.Valid(out) {
			text := asInCodePages.Replace(strings.ToLower(string(out)))
			words = append(words, strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })...)
		}
	}
	slices.Sort(words)
	return slices.Compact(words), nil
}

// A tally counts letters.
type tally map[rune]int

// describe returns a line for each letter that the words use.
func describe(words []string) string {
	letters, total := tally{}, 0
	before, after := map[rune]tally{}, map[rune]tally{}
	for _, word := range words {
		runes := []rune("_" + word + "_")
		for i, r := range runes {
			if r < utf8.RuneSelf {
				continue
			}
			if letters[r] == 0 {
				before[r], after[r] = tally{}, tally{}
			}
			total++
			letters[r]++
			before[r][runes[i-1]]++
			after[r][runes[i+1]]++
		}
	}
	var lines strings.Builder
	for _, r := range letters.commonest() {
		// Rarer letters are those of foreign names.
		if share := 1000 * letters[r] / total; share >= 2 && letters[r] >= 3 {
			fmt.Fprintf(&lines, "%c %d %s %s\n", r, share, string(before[r].commonest()), string(after[r].commonest()))
		}
	}
	return lines.String()
}

// commonest returns the letters in order of their counts, less the strays.
func (t tally) commonest() []rune {
	letters := slices.SortedFunc(maps.Keys(t), func(a, b rune) int { return cmp.Or(t[b]-t[a], int(a-b)) })
	most := t[letters[0]]
	return slices.DeleteFunc(letters, func(r rune) bool { return t[r]*1000 < most })
}
