package templates

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/template"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/limit"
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
	execMessage  = lazy.Regexp(`(?s)^template: ` + mainTree + `:(\d+):(\d+): executing ".*?" at <.*?>: (?:error calling (\w+): )?(.*)$`)
	quoted       = lazy.Regexp(`"([^"]+)"|'(.)'`)
)

func atoi(s string) int {
	n, _ := strconv.Atoi(s) // the patterns match only digits
	return n
}

// syntaxError adds the column, which the parser does not give: that of the
// token it complains of, or else of the line's first action.
func (t *Template) syntaxError(err error, left, right string) error {
	m := parseMessage().FindStringSubmatch(err.Error())
	if m == nil {
		return t.errorAt(0, err)
	}
	cause := strings.NewReplacer("{{", left+" ", "}}", " "+right).Replace(m[2])
	if cause == "unexpected EOF" {
		open, _ := t.openBlocks(left)
		return t.errorAt(slices.Max(append(open, 0)), fmt.Errorf("this has no %s end %s", left, right))
	}
	start := t.lineStart(atoi(m[1]))
	if m[3] != "" {
		start = t.lineStart(atoi(m[3]))
	}
	line, _, _ := strings.Cut(t.text[start:], "\n")
	column := strings.Index(line, left)
	if column < 0 { // the action began on an earlier line
		start = max(strings.LastIndex(t.text[:start], left), 0)
		line, column = t.text[start:], 0
	}
	if token := quoted().FindStringSubmatch(cause); token != nil {
		column += max(strings.Index(line[column:], token[1]+token[2]), 0)
	} else if cause == "unclosed action" {
		column = max(strings.LastIndex(line, left), 0)
	}
	if cause == "invalid syntax" {
		return t.errorAt(start+column, errors.New("a backslash between double quotes starts an escape; write LaTeX between backquotes"))
	}
	return t.errorAt(start+column, errors.New(cause+literalHint(left, right)))
}

// literalHint is for the author who meant a guillemet or an operator.
func literalHint(left, right string) string {
	return fmt.Sprintf("; to print %[1]s itself write %[1]s raw %[1]q %[2]s, or choose others with --delims", left, right)
}

var blockKeyword = lazy.Regexp(`^-?\s*(if|range|with|define|block|end|else\s+(if|with))\b`)

// openBlocks returns the offsets of the constructs that lack their end. It stops
// where they are nested too deeply for the parser's stack, and reports that.
func (t *Template) openBlocks(left string) (open []int, err error) {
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

// execError restates an error without the calls that the rewriting added.
func (t *Template) execError(err error) error {
	m := execMessage().FindStringSubmatch(err.Error())
	var exec template.ExecError
	if m == nil || !errors.As(err, &exec) {
		return err
	}
	cause, function := errors.Unwrap(exec.Err), m[3]
	if inner, ok := cause.(*Error); ok && (function == "include" || function == "_loop") { //nolint:errorlint // only its very own error
		return inner
	}
	switch {
	case cause == nil:
		cause = errors.New(m[4])
	case function != "" && function[0] != '_':
		cause = fmt.Errorf("%s: %w", function, cause)
	}
	return t.errorAt(t.lineStart(atoi(m[1]))+atoi(m[2]), cause)
}
