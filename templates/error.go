package templates

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/suggest"
)

// Error is a fault at a place in a template.
type Error struct {
	File         string
	Line, Column int // from 1; the column counts characters
	Err          error
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s:%d:%d: %v", e.File, e.Line, e.Column, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// errorAt places an error at a byte of the template's text.
func (t *Template) errorAt(offset int, err error) *Error {
	before := t.text[:max(0, min(offset, len(t.text)))]
	start := strings.LastIndexByte(before, '\n') + 1
	return &Error{t.name, strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[start:]) + 1, err}
}

// lineStart returns the offset of a line, counted from 1.
func (t *Template) lineStart(line int) int {
	offset := 0
	for s := range strings.Lines(t.text) {
		if line--; line == 0 {
			break
		}
		offset += len(s)
	}
	return offset
}

// text/template gives its positions only inside its messages.
var (
	parseMessage = lazy.Regexp(`(?s)^template: ` + mainTree + `:(\d+): (.*?)(?: started at ` + mainTree + `:(\d+))?$`)
	quoted       = lazy.Regexp(`"([^"]+)"|'(.)'`)
)

func atoi(s string) int {
	n, _ := strconv.Atoi(s) // the patterns match only digits
	return n
}

// syntaxError restates an error of the parser's. It adds the column, which that does
// not give: that of the token it complains of, or else of the line's first action.
func (t *Template) syntaxError(err error, known func(string) bool) error {
	m := parseMessage().FindStringSubmatch(err.Error())
	if m == nil {
		return t.errorAt(0, err)
	}
	cause := strings.NewReplacer("{{", t.left+" ", "}}", " "+t.right).Replace(m[2])
	start := t.lineStart(atoi(cmp.Or(m[3], m[1])))
	line, _, _ := strings.Cut(t.text[start:], "\n")
	if slip := t.firstSlip(start+len(line), known); slip != nil {
		return slip
	}
	if cause == "unexpected EOF" {
		open, _ := t.openBlocks()
		return t.errorAt(slices.Max(append(open, 0)), fmt.Errorf("this has no %s end %s", t.left, t.right))
	}
	column := strings.Index(line, t.left)
	if column < 0 { // the action began on an earlier line
		start = max(strings.LastIndex(t.text[:start], t.left), 0)
		line, column = t.text[start:], 0
	}
	if token := quoted().FindStringSubmatch(cause); token != nil {
		column += max(strings.Index(line[column:], token[1]+token[2]), 0)
	} else if cause == "unclosed action" {
		column = max(strings.LastIndex(line, t.left), 0)
	}
	if cause == "comment ends before closing delimiter" {
		cause = fmt.Sprintf("a comment ends in */%s, with no space between", t.right)
	}
	if cause == "invalid syntax" {
		cause = "a backslash between double quotes starts an escape; write LaTeX between backquotes"
	}
	return t.errorAt(start+column, errors.New(cause))
}

// unknownFunction explains the first use of a name that is none of all.
func (t *Template) unknownFunction(f functionUse, all []string, known func(string) bool) error {
	name, offset := f.name, f.offset
	if slip := t.firstSlip(offset, known); slip != nil {
		return slip
	}
	hint := "a key is written ." + name
	near := suggest.Nearest(name, all)
	switch {
	case t.declares(name):
		hint = "a variable is written $" + name
	case near == "":
	case t.hasArguments(offset, name):
		hint = fmt.Sprintf("did you mean %q?", near)
	case len(name) > shortWord:
		hint += fmt.Sprintf(", or did you mean %q?", near)
	}
	return t.errorAt(offset, fmt.Errorf("unknown function %q; %s", name, hint))
}

// Any word as short as this is near some function, as name is to frame.
const shortWord = 5

func (t *Template) declares(variable string) bool {
	return regexp.MustCompile(`\$` + regexp.QuoteMeta(variable) + `\s*(,\s*\$\w+\s*)?:=`).MatchString(t.text)
}

// hasArguments reports whether the word at offset is used as a function: it opens
// a command, and is piped to or followed by an operand.
func (t *Template) hasArguments(offset int, word string) bool {
	before := strings.TrimRight(t.text[:offset], " \t\r\n-")
	after := t.text[offset+len(word):]
	rest := strings.TrimLeft(after, " \t\r\n")
	if strings.HasSuffix(before, "|") {
		return true
	}
	for _, end := range []string{t.right, "-" + t.right, "|", ")"} {
		if strings.HasPrefix(rest, end) {
			return false
		}
	}
	return rest != after
}

var blockKeyword = lazy.Regexp(`^-?\s*(if|range|with|define|block|end|else\s+(if|with))\b`)

// openBlocks returns the offsets of the constructs that lack their end. It stops
// where they are nested too deeply for the parser's stack, and reports that.
func (t *Template) openBlocks() (open []int, err error) {
	left := t.left
	var depths []int // of the parser, at each
	for at := 0; err == nil; at += len(left) {
		next := strings.Index(t.text[at:], left)
		if next < 0 {
			break
		}
		at += next
		action := t.text[at+len(left):]
		switch m, last := blockKeyword().FindStringSubmatch(action[:min(len(action), 200)]), len(open)-1; {
		case m == nil, last < 0 && (m[1] == "end" || m[2] != ""):
			continue
		case m[1] == "end":
			open, depths = open[:last], depths[:last]
			continue
		case m[2] != "":
			depths[last]++
		case last < 0:
			open, depths = []int{at}, []int{1}
		default:
			open, depths = append(open, at), append(depths, depths[last]+1)
		}
		err = limit.Check("blocks within one another", depths[len(depths)-1], limit.Blocks)
	}
	return open, err
}

// writeError names the template whose own text went past the limit. Any other
// error of a writer's is the caller's, and stays as it is.
func (t *Template) writeError(err error) error {
	if err == nil {
		return nil
	}
	if _, isLimit := errors.AsType[*limit.Error](err); isLimit {
		return fmt.Errorf("%s: %w", t.name, err)
	}
	return err
}
