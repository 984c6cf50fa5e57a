// Package frametest makes sources for the tests of what is built on a frame.
package frametest

import (
	"strconv"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/frame"
)

// Source returns a table that has | between its rows and ; between its cells.
// The first row holds the headings.
func Source(text string) frame.Source {
	var rows [][]string
	for line := range strings.SplitSeq(text, "|") {
		rows = append(rows, strings.Split(line, ";"))
	}
	s := frame.Source{Header: rows[:1], Size: len(rows) - 1, Where: func(row int) string { return "row " + strconv.Itoa(row+1) }}
	for col, name := range rows[0] {
		s.Columns = append(s.Columns, frame.SourceColumn{Name: name, Point: '.', Text: func(row int) string { return rows[row+1][col] }})
	}
	return s
}

// Says reports whether a message holds a phrase, or is empty if the phrase is.
func Says(message, phrase string) bool {
	return strings.Contains(message, phrase) && (message == "") == (phrase == "")
}

// Open returns a frame, and the warnings that it will give.
func Open(t *testing.T, source frame.Source) (frame.Frame, *strings.Builder) {
	t.Helper()
	var said strings.Builder
	f, err := frame.New(source, frame.Options{Warn: func(message string) { said.WriteString(message + "\n") }})
	if err != nil {
		t.Fatal(err)
	}
	return f, &said
}

// Parse is [Open] for the text of a [Source].
func Parse(t *testing.T, text string) (frame.Frame, *strings.Builder) {
	t.Helper()
	return Open(t, Source(text))
}

// Texts returns the first column, in the order of the rows.
func Texts(f frame.Frame) string {
	var cells []string
	for _, row := range f.Rows {
		cells = append(cells, f.Columns[0].Text(row))
	}
	return strings.Join(cells, "|")
}

// Check compares the result of an operation, which is empty after an error, and
// a phrase of its warnings or error.
func Check(t *testing.T, name, got string, said *strings.Builder, err error, want, phrase string) {
	t.Helper()
	message := said.String()
	if err != nil {
		got, message = "", err.Error()
	}
	if got != want || !Says(message, phrase) {
		t.Errorf("%s:\ngot  %q, %q\nwant %q, %q", name, got, message, want, phrase)
	}
}
