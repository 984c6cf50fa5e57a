package spool

import (
	"strings"
	"testing"
)

func TestSpoolKeepsAllAndShowsWholeLines(t *testing.T) {
	line := strings.Repeat("x", 999) + "\n"
	for _, lines := range []int{1, 2 * inMemory / len(line)} {
		inspected := 0
		s := Spool{Inspect: func(text string) {
			inspected += len(text)
			if !strings.HasSuffix(text, "\n") {
				t.Error("a piece ends within a line")
			}
		}}
		defer s.Close()
		for range lines {
			if _, err := s.WriteString(line); err != nil {
				t.Fatal(err)
			}
		}
		var all strings.Builder
		if err := s.Flush(); err != nil {
			t.Fatal(err)
		}
		if err := s.CopyTo(&all); err != nil || all.String() != strings.Repeat(line, lines) || inspected != all.Len() {
			t.Errorf("%d lines: %d bytes came back and %d were inspected: %v", lines, all.Len(), inspected, err)
		}
	}
}
