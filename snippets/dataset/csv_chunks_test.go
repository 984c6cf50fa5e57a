package dataset

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestChunksReadAsTheWholeDoes(t *testing.T) {
	pieces := []string{"a", "é", "0.12345678901234567", ",", ",", " ", "\t", "#", "=", "\n", "\n", "\r\n", "\r", "\r\r\n"}
	describe := func(g *grid) string {
		var b strings.Builder
		for _, r := range g.rows {
			fmt.Fprintf(&b, "%d %v %q\n", r.line, r.edges, g.cells(r))
		}
		return b.String()
	}
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 80).Draw(t, "text"), "")
		sep := rapid.SampledFrom([]byte{',', '\t', 0}).Draw(t, "sep")
		whole, err := scan([]byte(text), sep, 3)
		chunked, ok := scanChunks([]byte(text), sep, 3, rapid.IntRange(2, 9).Draw(t, "chunks"))
		if err != nil || !ok {
			t.Fatal(err, ok)
		}
		if got, want := describe(chunked), describe(whole); got != want {
			t.Fatalf("got\n%swant\n%s", got, want)
		}
	})
}

func TestCellEnd(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.SliceOf(rapid.SampledFrom([]byte("abcdefg-+,;\x01\t\x0e\n\r\x80\xac\xff"))).Draw(t, "text")
		sep := rapid.SampledFrom([]byte{',', ';', '\t', 0}).Draw(t, "sep")
		want := 0
		for want < len(text) && text[want] != sep && !isBreak(text[want]) {
			want++
		}
		if got := cellEnd(text, 0, sep); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	})
}
