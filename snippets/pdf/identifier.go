package pdf

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"

	"github.com/texsnip/snip/internal/lazy"
)

// pdfString is hexadecimal, or in brackets, as xelatex writes one whose bytes happen to be mostly printable.
const pdfString = `(?:<[0-9A-Fa-f]*>|\((?:\\.|[^\\()])*\))`

var (
	trailerID    = lazy.Regexp(`(?s)/ID\s*\[\s*` + pdfString + `\s*` + pdfString + `\s*\]`)
	trailerStart = lazy.Regexp(`startxref\s+(\d+)\s+%%EOF\s*$`)
)

// withStableID gives a PDF a hash of its content as its identifier, which the
// engines derive from the file's path.
func withStableID(data []byte) []byte {
	const tail = 64 // bytes, which hold the pointer to the trailer
	m := trailerStart().FindSubmatch(data[max(0, len(data)-tail):])
	if m == nil {
		return data
	}
	start, err := strconv.Atoi(string(m[1]))
	if err != nil || start > len(data) {
		return data
	}
	// No offset points past the start of the trailer, so its length may change.
	trailer := data[start:]
	at := trailerID().FindIndex(trailer)
	isEncrypted := bytes.Contains(trailer, []byte("/Encrypt")) // with a key that comes from the identifier
	if at == nil || isEncrypted {
		return data
	}
	before, after := data[:start+at[0]], trailer[at[1]:]
	// xelatex breaks the lines of the keys that follow by the length of the old identifier.
	end := max(0, bytes.Index(after, []byte(">>")))
	keys := bytes.ReplaceAll(after[:end], []byte("\n"), []byte(" "))
	sum := sha256.Sum256(before)
	id := fmt.Appendf(nil, "/ID[<%x><%[1]x>]", sum[:16])
	return slices.Concat(before, id, keys, after[end:])
}
