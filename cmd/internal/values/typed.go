package values

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex"
)

// numeral matches a number with all that clings to it, so that neither 188.9 nor v88.9 is taken for 88.9.
var numeral = lazy.Regexp(`[\pL_]*\d+(?:(?:[.,]|\{,\}|\\,)\d+)*(?:e[-+]?\d+)?`)

// Numbers returns those in a text. All have a point for their decimal mark.
func Numbers(text string) []string {
	numbers := numeral().FindAllString(text, -1)
	for i, n := range numbers {
		numbers[i] = marks.Replace(n)
	}
	return numbers
}

var digitGroups = lazy.Regexp(`\d(?: \d{3})+(?: \d{1,2})?\b`)

// Printed is [Numbers] for the text of a value, in which spaces part groups of digits.
func Printed(text string) []string {
	return Numbers(digitGroups().ReplaceAllStringFunc(text, func(digits string) string { return strings.ReplaceAll(digits, " ", "") }))
}

// AreEqual reports numbers that differ at most in zeros at the end of their places.
func AreEqual(a, b string) bool {
	if strings.Contains(a, ".") && strings.Contains(b, ".") {
		return strings.TrimRight(a, "0") == strings.TrimRight(b, "0")
	}
	return a == b
}

var marks = strings.NewReplacer("{,}", ".", ",", ".", `\,`, "")

// IsTelling reports a number that a text is unlikely to hold by chance: 88.9, 0.47 or 1234, but not 12, 0.5, 100 or 2024.
func IsTelling(number string) bool {
	if strings.Trim(number, "0123456789.") != "" {
		return false
	}
	figures := strings.TrimLeft(strings.ReplaceAll(number, ".", ""), "0")
	if strings.Contains(number, ".") {
		isCommon := slices.Contains([]string{"1.0", "2.0", "0.10", "0.50", "1.00"}, number)
		return len(figures) >= 2 && !isCommon
	}
	isYear := len(number) == 4 && (strings.HasPrefix(number, "19") || strings.HasPrefix(number, "20"))
	return len(strings.TrimRight(figures, "0")) >= 3 && !isYear
}

// A Typed number stands in the author's own text.
type Typed struct {
	Number string
	File   string
	Line   int
}

// FindTyped returns the places where the prose of a document has one of some numbers.
// Lengths, keys, coordinates and comments are no prose.
func FindTyped(doc *blocks.Document, isWanted func(number string) bool) (found []Typed) {
	var line strings.Builder
	doc.Visit(func(s blocks.Spot) {
		isProse := s.Expects == tex.Text || s.Expects == tex.Math || s.Expects == tex.Number
		switch {
		case s.Kind == tex.Characters && isProse, s.Text == `\,`:
			line.WriteString(s.Text)
		case s.Kind == tex.Command && isLength().MatchString(s.Text):
			line.WriteString("pt")
		default:
			line.WriteString(" ")
		}
		if s.Rest != "" {
			return
		}
		for _, number := range Numbers(length().ReplaceAllString(line.String(), " ")) {
			if typed := (Typed{number, s.File, s.Line}); isWanted(number) && !slices.Contains(found, typed) {
				found = append(found, typed)
			}
		}
		line.Reset()
	})
	return found
}

// These find the lengths in the arguments of commands that the lexer does not know.
var (
	isLength = lazy.Regexp(`^\\\w+(width|height|skip)$`)
	length   = lazy.Regexp(`[\d.]+(pt|em|ex|in|[cm]m[\]},])`)
)
