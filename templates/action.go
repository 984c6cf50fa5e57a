package templates

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
)

// An action is the source between two delimiters, in a template that does not parse.
type action struct {
	start  int    // of its left delimiter
	end    int    // after its right one
	offset int    // of text
	text   string // without the spaces and trim marks at its ends
	masked string // text, with the characters of its constants replaced, so that no pattern sees them
	closed bool
}

var keywords = strings.Fields("if else end range with define block template break continue nil true false")

// quotation matches a string or a character, and comment a whole action.
var (
	quotation = lazy.Regexp(`^(?:"(?:[^"\\\n]|\\.)*"|` + "`[^`]*`" + `|'(?:[^'\\\n]|\\[^'\n]*|\\')')`)
	comment   = lazy.Regexp(`(?s)^(?:-\s)?/\*.*?\*/`)
)

// actions yields the actions, up to the first that is not closed.
func (t *Template) actions() iter.Seq[action] {
	return func(yield func(action) bool) {
		for at := 0; ; {
			next := strings.Index(t.text[at:], t.left)
			if next < 0 {
				return
			}
			a := t.actionAt(at + next)
			if !yield(a) || !a.closed {
				return
			}
			at = a.end
		}
	}
}

func (t *Template) actionAt(start int) action {
	from := start + len(t.left)
	from += len(comment().FindString(t.text[from:]))
	var masked strings.Builder
	end := from
	for end < len(t.text) && !strings.HasPrefix(t.text[end:], t.right) && !strings.HasPrefix(t.text[end:], t.left) {
		if c := quotedAt(t.text[end:]); c != "" {
			masked.WriteString(`"` + strings.Repeat("_", len(c)-2) + `"`)
			end += len(c)
			continue
		}
		masked.WriteByte(t.text[end])
		end++
	}
	a := action{start: start, end: min(end+len(t.right), len(t.text)), closed: strings.HasPrefix(t.text[end:], t.right)}
	inner := masked.String()
	if !a.closed {
		inner, _, _ = strings.Cut(inner, "\n")
	}
	trimmed := strings.TrimSpace(strings.TrimPrefix(inner, "- "))
	a.offset = from + strings.Index(inner, trimmed)
	a.masked = strings.TrimSpace(strings.TrimSuffix(trimmed, " -"))
	a.text = t.text[a.offset : a.offset+len(a.masked)]
	return a
}

func quotedAt(text string) string {
	if !strings.ContainsAny(text[:1], "\"`'") { // spares most bytes the pattern
		return ""
	}
	return quotation().FindString(text)
}

var (
	firstWord = lazy.Regexp(`^\w+`)
	// A field, a variable, a string or a pipe: what every action but the shortest has.
	code = lazy.Regexp(`(?:^|[\s(])(?:\.[\pL_]|\.(?:\s|$)|\$[\pL\w]*(?:[\s.,:=)\[]|$)|")|\||^\(`)
	// The $ of $a << b$. That of a variable follows no letter or digit.
	endsMaths = lazy.Regexp(`[\w}]\$`)
	// One name, or names with operators, indices or calls, as in price * qty.
	likeExpression = lazy.Regexp(`^[\w.+-]*$|^[\w.]+\s*(?:[-+*/=!<>]+\s*[\w.']+$|\[.*\]|:?=)|^\w+\(|^#|^'.*'$`)
)

// isProse reports whether the delimiter was probably not meant as one: it is a
// guillemet, "much less than", or an operator in a listing.
func (a action) isProse(known func(string) bool) bool {
	first := firstWord().FindString(a.masked)
	startsAsAction := known(first) || slices.Contains(keywords, first) || foreignWords[first] != ""
	if endsMaths().MatchString(a.masked) {
		return true
	}
	if a.closed {
		return !startsAsAction && !code().MatchString(a.masked) && !likeExpression().MatchString(a.masked)
	}
	// C++ prints strings with <<, so those say nothing here.
	return !startsAsAction && !strings.HasPrefix(a.masked, ".") && !setsVariable().MatchString(a.masked)
}

func (a action) whyOpen(right string) error {
	if strings.Count(a.masked, `"`)%2 == 1 {
		return errors.New("a string in this action has no closing quote")
	}
	return fmt.Errorf("this action has no closing %s", right)
}

// withoutCommas returns a part of the text, with spaces between its arguments.
func (a action) withoutCommas(from, to int) string {
	var parts []string
	for part := range strings.SplitSeq(a.masked[from:to], ",") {
		parts = append(parts, withDot(strings.TrimSpace(a.text[from:from+len(part)])))
		from += len(part) + len(",")
	}
	return strings.Join(parts, " ")
}
