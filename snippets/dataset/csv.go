package dataset

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math/bits"
	"strings"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/limit"
)

var errQuote = errors.New(`this quote is never closed; close it, or write "" for a quote inside a quoted cell`)

// A scanner splits separated text into a grid, in place. It differs from
// encoding/csv in that it takes bare quotes and still notices unclosed ones.
type scanner struct {
	*grid
	sep   byte // a space stands for any run of blanks
	line  int
	start int  // of the current line
	gap   bool // the last line was empty
}

// scan takes over text, whose first line has the number line. With an error,
// it returns the rows before it.
func scan(text []byte, sep byte, line int) (*grid, error) {
	if n := chunkCount(text, sep); n > 1 {
		if g, ok := scanChunks(text, sep, line, n); ok {
			return g, nil
		}
	}
	lines, cells := countCells(text, sep)
	g := &grid{text: text, starts: make([]uint32, 1, cells+1), rows: make([]row, 0, lines)}
	s := scanner{grid: g, sep: sep, line: line}
	return g, s.rowsFrom(0)
}

// countCells returns how many lines and cells text has at most, within the limit.
func countCells(text []byte, sep byte) (lines, cells int) {
	lines = min(1+countBreaks(view(text)), limit.Cells)
	return lines, min(lines+bytes.Count(text, []byte{sep}), limit.Cells)
}

// rowsFrom reads the rows from i to the end of the text.
func (s *scanner) rowsFrom(i int) error {
	for i < len(s.text) {
		first, line := s.count(), s.line
		end, err := s.record(i)
		if err != nil {
			return err
		}
		added, err := s.endRow(first, line, s.gap)
		if err != nil {
			return err
		}
		i = end + breakLength(view(s.text[end:]))
		s.gap = !added
		s.line++
	}
	return nil
}

// breakLength returns the length of the line break that s starts with.
func breakLength(s string) int {
	switch {
	case strings.HasPrefix(s, "\r\n"):
		return 2
	case strings.HasPrefix(s, "\r\r\n"): // CRLF, converted once too often
		return 3
	}
	return 1
}

// record reads the cells that start at i, and returns where they end.
func (s *scanner) record(i int) (end int, err error) {
	text, sep := s.text, s.sep
	s.start = i
	comment := text[i] == '#'
	for {
		if i < len(text) && (text[i] <= '"' || text[i] == '=') {
			i = s.skipFormula(s.skipBlanks(i))
			if i < len(text) && text[i] == '"' {
				i, err = s.quoted(i, comment)
				if err != nil {
					return 0, err
				}
			}
		}
		if sep == ' ' {
			// A comment is one cell, however many words it has.
			for i < len(text) && !isBreak(text[i]) && (!s.endsCell(i) || comment && isComment(view(text[s.start:]))) {
				i++
			}
		} else {
			i = cellEnd(text, i, sep)
		}
		s.starts = append(s.starts, uint32(i+1))
		if i == len(text) || isBreak(text[i]) {
			return i, nil
		}
		if len(s.starts) > limit.Cells+1 {
			return 0, &Error{Line: s.line, Err: checkCells(s.count(), 1)}
		}
		i++
	}
}

// cellEnd returns the place of the first separator or line break from i on, or the
// length of text. It looks at eight bytes at a time: bytes.IndexAny would take
// longer to start than most cells take to read.
func cellEnd(text []byte, i int, sep byte) int {
	const ones, highBits = 0x0101010101010101, 0x8080808080808080
	for i+8 <= len(text) {
		word := binary.LittleEndian.Uint64(text[i:])
		others := word ^ ones*uint64(sep) // a separator is a zero byte here
		// Taking n from each byte sets the high bit of the first that is below n.
		stops := ((others-ones)&^others | (word-ones*('\r'+1))&^word) & highBits
		if stops == 0 {
			i += 8
			continue
		}
		i += bits.TrailingZeros64(stops) / 8
		if text[i] == sep || isBreak(text[i]) {
			return i
		}
		i++ // a tab, or another control character
	}
	for i < len(text) && text[i] != sep && !isBreak(text[i]) {
		i++
	}
	return i
}

func isBreak(c byte) bool { return c == '\n' || c == '\r' }

func (s *scanner) skipBlanks(i int) int {
	for i < len(s.text) && (s.text[i] == ' ' || s.text[i] == '\t' && s.sep != '\t') {
		i++
	}
	return i
}

// skipFormula blanks the = of ="007", which makes a spreadsheet keep a text.
func (s *scanner) skipFormula(i int) int {
	rest, ok := strings.CutPrefix(view(s.text[i:]), `="`)
	if !ok {
		return i
	}
	if n := strings.IndexAny(rest, "\"\r\n"); n < 0 || rest[n] != '"' || !s.closes(i+2+n) {
		return i
	}
	s.text[i] = ' '
	return i + 1
}

func (s *scanner) endsCell(i int) bool {
	return i == len(s.text) || s.text[i] == s.sep || isBreak(s.text[i]) || s.sep == ' ' && s.text[i] == '\t'
}

// quoted reads the cell whose first character is the quote at open. It blanks
// out the quoting, and returns where to look for the separator.
func (s *scanner) quoted(open int, comment bool) (next int, err error) {
	end, ok := s.closing(open)
	escape := `""`
	if last := s.closingAfterBackslash(open, ok); last > 0 {
		end, ok, escape = last, true, `\"`
	}
	breaks := countBreaks(view(s.text[open:end]))
	switch {
	case comment && !ok, ok && end == open:
		return open, nil
	case !ok:
		return 0, &Error{Line: s.line, Column: 1 + utf8.RuneCount(s.text[s.start:open]), Err: errQuote}
	case breaks > 0:
		s.line += breaks
		s.start = open + bytes.LastIndexAny(s.text[open:end], "\r\n") + 1
	}
	s.text[open], s.text[end] = openingQuote, ' '
	if inner := s.text[open+1 : end]; bytes.IndexByte(inner, '"') >= 0 {
		n := copy(inner, bytes.ReplaceAll(inner, []byte(escape), []byte(`"`)))
		blank(inner[n:])
	}
	return end + 1, nil
}

// closing finds the quote that closes the one at open. It returns open itself
// if the quotes are part of the text, as in `"Big" Al`.
func (s *scanner) closing(open int) (end int, ok bool) {
	for i := open + 1; ; i += 2 {
		n := bytes.IndexByte(s.text[i:], '"')
		if n < 0 {
			return open, false
		}
		i += n
		switch {
		case s.closes(i):
			return i, true
		case s.text[i+1] == '"':
		case s.text[i-1] == s.sep && s.sep != ' ', bytes.ContainsAny(s.text[open:i], "\r\n"):
			return open, false // this quote opens a later cell
		default:
			return s.closingAfterBare(open, i), true
		}
	}
}

// closingAfterBackslash finds the end of a cell like "a \"b\"", as R writes
// it, or returns 0. If the cell also reads the standard way, that way wins.
func (s *scanner) closingAfterBackslash(open int, standard bool) int {
	i := open + 1 + bytes.IndexByte(s.text[open+1:], '"')
	if i == open || s.text[i-1] != '\\' || s.closes(i) || standard && s.text[i+1] == '"' {
		return 0
	}
	for i++; i < len(s.text) && !isBreak(s.text[i]); i++ {
		if s.text[i] == '"' && s.text[i-1] != '\\' {
			if s.closes(i) {
				return i
			}
			break
		}
	}
	return 0
}

func (s *scanner) closes(i int) bool { return s.endsCell(i+1) || s.endsCell(s.skipBlanks(i+1)) }

// closingAfterBare looks past a lone quote for one on the same line that ends
// the cell, as in `"a 5" disk"` and `"the "new" one"`.
func (s *scanner) closingAfterBare(open, bare int) int {
	opens := s.text[bare-1] == ' '
	quotes := 2
	for i := bare + 1; i < len(s.text) && !isBreak(s.text[i]); i++ {
		if s.text[i] != '"' {
			continue
		}
		quotes++
		switch {
		case s.text[i-1] == s.sep:
			return open
		case !s.closes(i), opens && quotes == 3 && bytes.IndexByte(s.restOfCell(i+2), '"') >= 0:
		case opens || quotes%2 == 1:
			return i
		default:
			return open // `"a" and "b"`
		}
	}
	return open
}

// restOfCell returns the text from i to the next separator, unless it starts
// with a quote of its own.
func (s *scanner) restOfCell(i int) []byte {
	if i >= len(s.text) || isBreak(s.text[i-1]) {
		return nil
	}
	start := s.skipBlanks(i)
	for i = start; !s.endsCell(i) && s.text[start] != '"'; {
		i++
	}
	return s.text[start:i]
}
