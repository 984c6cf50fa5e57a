package page

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
)

// The line of snip measure is specified in docs/blocks.md.
const (
	lineTag     = "snip-page"
	lineVersion = 1
)

var lineStart = lazy.Regexp(`^[ \t]*%[ \t]*` + lineTag + `\b[ \t]*(?:(\d+)[ \t]*:)?`)

// IsLine reports whether a comment is meant as the line of snip measure.
func IsLine(comment string) bool {
	return strings.Contains(comment, lineTag) && lineStart().MatchString(comment)
}

// LineError is a fault in the line of snip measure.
type LineError struct {
	Text string // of the line, by which to find it
	Err  error
}

func (e *LineError) Error() string {
	return fmt.Sprintf("the line of snip measure is broken: %v; mend it, or run snip measure again", e.Err)
}

func (e *LineError) Unwrap() error { return e.Err }

// origin is the set-up that a line was measured for. Its lists are sorted, and have no spaces.
type origin struct {
	class, options, geometry string
}

func sortedList(items []string) string {
	list := make([]string, len(items))
	for i, item := range items {
		list[i] = strings.Join(strings.Fields(item), "")
	}
	slices.Sort(list)
	return strings.Join(list, ",")
}

// change names what differs in the document now, or returns "".
func (o origin) change(now origin) string {
	switch {
	case o.class != now.class:
		return "the class has"
	case o.options != now.options:
		return "the options of the class have"
	case o.geometry != now.geometry:
		return "the geometry has"
	}
	return ""
}

// Line returns the comment that keeps a measurement of the document.
func (d Document) Line(m Measurement) string {
	words := []string{"%", lineTag, strconv.Itoa(lineVersion) + ":", "class=" + d.origin.class}
	if d.origin.options != "" {
		words = append(words, "options="+d.origin.options)
	}
	if d.origin.geometry != "" {
		words = append(words, "geometry="+d.origin.geometry)
	}
	m.loads = "" // which only an estimate needs
	return strings.Join(append(words, m.Changes(Blank())...), " ")
}

func readLine(comment string) (origin, Measurement, error) {
	var o origin
	m := Blank()
	start := lineStart().FindStringSubmatch(comment)
	if start[1] == "" {
		return o, m, errors.New("its version and a colon must follow " + lineTag)
	}
	words := strings.Fields(comment[len(start[0]):])
	for _, word := range words {
		switch key, value, _ := strings.Cut(word, "="); key {
		case "class":
			o.class = value
		case "options":
			o.options = value
		case "geometry":
			o.geometry = value
		}
	}
	if err := m.read(words); err != nil {
		return o, m, err
	}
	return o, m, m.validate()
}
