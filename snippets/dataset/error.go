package dataset

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"
)

var (
	errEmpty     = errors.New("there is no data to read; a table needs at least one line of cells")
	errEmptyList = errors.New("the list is empty, so it has no columns; check the step that made it")
)

// Error is a fault in a data file. Line and Column count from 1, and are 0
// where they do not apply. Column counts characters.
type Error struct {
	File         string
	Line, Column int
	Err          error
}

func (e *Error) Error() string {
	place := e.File
	if e.Line > 0 {
		place += ":" + strconv.Itoa(e.Line)
		if e.Column > 0 {
			place += ":" + strconv.Itoa(e.Column)
		}
	}
	if place == "" {
		return e.Err.Error()
	}
	return strings.TrimPrefix(place, ":") + ": " + e.Err.Error()
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// errorAfter places err at the character that follows the text before.
func errorAfter(before string, err error) *Error {
	start := strings.LastIndexAny(before, "\r\n") + 1
	return &Error{Line: 1 + countBreaks(before), Column: 1 + utf8.RuneCountInString(before[start:]), Err: err}
}

// countBreaks counts line breaks: LF, CRLF and bare CR.
func countBreaks(s string) int {
	n := strings.Count(s, "\n")
	if returns := strings.Count(s, "\r"); returns > 0 {
		n += returns - strings.Count(s, "\r\n")
	}
	return n
}

// inFile gives err, if any, the name of its file.
func inFile(name string, err error) error {
	if err == nil {
		return nil
	}
	if e, ok := errors.AsType[*Error](err); ok {
		return &Error{name, e.Line, e.Column, e.Err}
	}
	return &Error{File: name, Err: err}
}
