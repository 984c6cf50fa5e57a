// Package frametest makes sources for the tests of what is built on a frame.
package frametest

import (
	"strconv"
	"strings"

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
