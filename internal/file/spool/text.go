package spool

import (
	"strings"

	"github.com/texsnip/snip/internal/limit"
)

// Text collects output in memory, up to the limit on output. It does so in pieces:
// one growing buffer would leave several times its size behind as it is copied.
// The zero value is ready.
type Text struct {
	full []string
	last strings.Builder
	size int
}

const piece = 64 << 10

func (t *Text) Write(p []byte) (int, error) { return t.WriteString(string(p)) }

// WriteString adds text.
func (t *Text) WriteString(text string) (int, error) {
	t.size += len(text)
	if t.size > limit.OutputBytes {
		return 0, limit.Check("the size of the output", t.size, limit.OutputBytes)
	}
	if t.last.Len()+len(text) <= piece {
		return t.last.WriteString(text)
	}
	t.full = append(t.full, t.last.String(), text)
	hadMuch := t.last.Len() > piece/2 // and so the next piece is likely to fill up too
	t.last.Reset()
	if hadMuch {
		t.last.Grow(piece)
	}
	return len(text), nil
}

// String returns all the text, or nothing if that went past the limit.
func (t *Text) String() string {
	switch {
	case t.size > limit.OutputBytes:
		return ""
	case t.full == nil:
		return t.last.String()
	}
	return strings.Join(append(t.full, t.last.String()), "")
}
