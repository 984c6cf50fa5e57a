package pdf

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex"
)

// leastExcess is the overflow, in points, below which a reader sees none.
const leastExcess = 2

// TeX's warnings name no file, and those about a page no line either. These
// hooks add both to the log.
const (
	hooksFile = "snip-hooks.tex"
	loadHooks = `\input{` + hooksFile + "}"
	hooks     = `\ifdefined\AddToHook
\AddToHook{file/before}{\wlog{snip: enter}}%
\AddToHook{file/after}{\wlog{snip: leave}}%
\AddToHook{shipout/before}{\wlog{snip: page \the\inputlineno}}%
\fi
`
)

// writeSource puts the source where TeX will read it, with its lines unmoved.
func (j *job) writeSource() error {
	source := j.source
	if at, ok := bodyOffset(source); ok && j.Generated != nil {
		source = source[:at] + loadHooks + source[at:]
		if err := os.WriteFile(filepath.Join(j.temp, hooksFile), []byte(hooks), 0o600); err != nil {
			return err
		}
	}
	return os.WriteFile(j.path(".tex"), []byte(source), 0o600)
}

// bodyOffset returns the end of \begin{document}.
func bodyOffset(source string) (int, bool) {
	for t := range new(tex.Scanner).Tokens(source) {
		if name, _ := t.Environment(`\begin`); name == "document" && t.Live {
			return len(source) - len(t.Rest), true
		}
	}
	return 0, false
}

// An overflow is a box or a float that TeX found too large.
type overflow struct {
	message     string
	first, last int  // the lines that it may come from
	hasText     bool // it is a line of words, and not only of boxes
}

var (
	overfull = lazy.Regexp(`^Overfull \\([hv])box \(([\d.]+)pt too \w+\) \D*(\d*)(?:--(\d+))?`)
	tooLarge = lazy.Regexp(`^LaTeX Warning: Float too large for page by ([\d.]+)pt on input line (\d+)`)
)

// overflows returns those of the main file that a reader would see.
func overflows(log string) []overflow {
	var all []overflow
	depth := 0         // of the inputs that are open
	var pageEnds []int // the lines of the main file at which pages were shipped out
	tallPage := ""     // the message about the page that is on its way
	lines := strings.Split(log, "\n")
	for i, text := range lines {
		switch hook, _ := strings.CutPrefix(text, "snip: "); {
		case text == "snip: enter":
			depth++
		case text == "snip: leave":
			depth = max(depth-1, 0)
		case hook != text && strings.HasPrefix(hook, "page "):
			line := integer(hook[len("page "):])
			if depth > 0 {
				line = 0
			}
			// What is too tall for a page ends the one before it, so it was read before that.
			if tallPage != "" && line > 0 {
				all = append(all, overflow{message: tallPage, first: fromEnd(pageEnds, 2) + 1, last: line})
			}
			pageEnds, tallPage = append(pageEnds, line), ""
		}
		if depth > 0 {
			continue
		}
		if m := tooLarge().FindStringSubmatch(text); m != nil && isVisible(m[1]) {
			all = append(all, overflow{message: excess("the float is %s too tall for the page", m[1]), first: integer(m[2]), last: integer(m[2])})
		}
		m := overfull().FindStringSubmatch(text)
		switch {
		case m == nil || !isVisible(m[2]):
		case m[1] == "v" && strings.Contains(text, `\output is active`):
			tallPage = excess("this runs %s over the foot of the page", m[2])
		case m[1] == "v":
			all = append(all, overflow{message: excess("this is %s too tall", m[2]), first: integer(m[3]), last: integer(m[3])})
		case !strings.Contains(text, `\output is active`):
			o := overflow{message: excess("this is %s too wide", m[2]), first: integer(m[3]), last: max(integer(m[3]), integer(m[4]))}
			o.hasText = i+1 < len(lines) && words().MatchString(lines[i+1])
			all = append(all, o)
		}
	}
	return all
}

// The log shows a line's words after the name of their font.
var words = lazy.Regexp(`/[\d.]+(?: \([-+]\d+\))? +[^\s\[]`)

func fromEnd(lines []int, n int) int {
	if len(lines) < n {
		return 0
	}
	return lines[len(lines)-n]
}

func integer(digits string) int {
	n, _ := strconv.Atoi(digits) // 0 for none
	return n
}

func points(digits string) float64 {
	size, _ := strconv.ParseFloat(digits, 64) // the patterns match only numbers
	return size
}

func isVisible(size string) bool { return points(size) >= leastExcess }

func excess(format, size string) string {
	return fmt.Sprintf(format, fmt.Sprintf("%.0f pt", points(size)))
}

// overflowWarnings returns one for each fragment that is too large, and each way in which it is.
func (j *job) overflowWarnings(log string) []string {
	if j.Generated == nil {
		return nil
	}
	var warnings []string
	seen := map[string]bool{}
	for _, o := range overflows(log) {
		line := j.culprit(o)
		if line == 0 {
			continue
		}
		e := j.place(&Error{Message: o.message}, line)
		kind := fmt.Sprint(e.File, e.Line, o.message[strings.LastIndexByte(o.message, ' '):])
		if !seen[kind] && len(warnings) < maxWarnings {
			seen[kind] = true
			warnings = append(warnings, e.Error())
		}
	}
	return warnings
}

// culprit returns the generated line that an overflow comes from, or 0 if it is the author's.
func (j *job) culprit(o overflow) int {
	if o.first == 0 {
		return 0
	}
	if o.hasText && (!j.Generated(o.first) || !j.Generated(o.last)) {
		return 0 // the author's words may share a paragraph with a fragment
	}
	// beamer reads a whole frame before it sets any of it.
	if strings.Contains(j.line(o.first), `\end{frame}`) {
		o.first = max(j.last(`\begin{frame}`, o.first), 1)
	}
	return j.longestFragment(o.first, o.last)
}

// longestFragment returns a line of the longest run of generated ones that reaches
// into a range, or 0.
func (j *job) longestFragment(first, last int) (found int) {
	longest := 0
	for line := first; line <= last; line++ {
		if !j.Generated(line) {
			continue
		}
		start := line
		for start > 1 && j.Generated(start-1) && line == first && j.samePlace(start-1, line) {
			start--
		}
		from := line
		for line < last && j.Generated(line+1) && j.samePlace(from, line+1) {
			line++
		}
		if line-start+1 > longest {
			longest, found = line-start+1, from
		}
	}
	return found
}

func (j *job) samePlace(a, b int) bool {
	return j.place(&Error{}, a).Error() == j.place(&Error{}, b).Error()
}
