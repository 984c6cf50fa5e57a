package templates

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"text/template"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/lazy"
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

func number(s string) int {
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
		return t.errorAt(t.unclosed(left), fmt.Errorf("this has no %s end %s", left, right))
	}
	start := t.lineStart(number(m[1]))
	if m[3] != "" {
		start = t.lineStart(number(m[3]))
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

// unclosed returns the offset of the innermost construct that lacks its end.
func (t *Template) unclosed(left string) int {
	open := []int{len(t.text)}
	keyword := regexp.MustCompile(regexp.QuoteMeta(left) + `-?\s*(if|range|with|define|block|end)\b`)
	for _, at := range keyword.FindAllStringSubmatchIndex(t.text, -1) {
		if t.text[at[2]:at[3]] != "end" {
			open = append(open, at[0])
		} else if len(open) > 1 {
			open = open[:len(open)-1]
		}
	}
	return open[len(open)-1]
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
	return t.errorAt(t.lineStart(number(m[1]))+number(m[2]), cause)
}
