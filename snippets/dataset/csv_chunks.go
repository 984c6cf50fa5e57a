package dataset

import (
	"bytes"
	"runtime"
	"slices"
	"sync"

	"github.com/texsnip/snip/internal/limit"
)

// This file scans a large text on all cores. That takes a text without quotes,
// in which every line is a row, and which scanning does not change.

// leastChunk is the size in bytes below which a chunk is not worth a goroutine.
const leastChunk = 2 << 20

// chunkCount returns how many chunks a text is best scanned in.
func chunkCount(text []byte, sep byte) int {
	n := min(runtime.GOMAXPROCS(0), len(text)/leastChunk)
	if n < 2 || sep == ' ' || bytes.IndexByte(text, '"') >= 0 {
		return 1
	}
	return n
}

// A chunk is some whole lines of a text.
type chunk struct {
	from, to     int
	lines, cells int     // at most
	scanner      scanner // whose lines count from 0
	err          error
}

// scanChunks is scan for a text without quotes. It reports false if the text has
// a fault, which is for a scan from end to end to place.
func scanChunks(text []byte, sep byte, line, n int) (*grid, bool) {
	chunks := cutChunks(text, n)
	inParallel(chunks, func(c *chunk) { c.lines, c.cells = countCells(text[c.from:c.to], sep) })
	lines, cells := 0, 0
	for _, c := range chunks {
		lines += c.lines
		cells += c.cells + 1
	}
	if cells > limit.Cells {
		return nil, false
	}
	// Each chunk fills a stretch of the same slices. No row refers to the cells left over between them.
	starts, rows := make([]uint32, cells), make([]row, lines)
	cells, lines = 0, 0
	for _, c := range chunks {
		starts[cells] = uint32(c.from)
		c.scanner = scanner{grid: &grid{text: text[:c.to], starts: starts[:cells+1], rows: rows[lines:lines]}, sep: sep}
		lines += c.lines
		cells += c.cells + 1
	}
	inParallel(chunks, func(c *chunk) { c.err = c.scanner.rowsFrom(c.from) })
	if slices.ContainsFunc(chunks, func(c *chunk) bool { return c.err != nil }) {
		return nil, false
	}
	g := &grid{text: text, starts: chunks[len(chunks)-1].scanner.starts, rows: rows[:0]}
	gap := false
	for _, c := range chunks {
		for _, r := range c.scanner.rows {
			r.line += uint32(line)
			r.gap = r.gap || gap
			g.rows, gap = append(g.rows, r), false
		}
		line += c.scanner.line
		gap = c.scanner.gap
	}
	return g, true
}

// cutChunks parts text at the ends of lines, into at most n chunks that are not empty.
func cutChunks(text []byte, n int) []*chunk {
	var chunks []*chunk
	for from := 0; from < len(text); {
		middle := min(from+len(text)/n, len(text))
		_, rest, _ := bytes.Cut(text[middle:], []byte("\n"))
		to := len(text) - len(rest)
		chunks = append(chunks, &chunk{from: from, to: to})
		from = to
	}
	return chunks
}

func inParallel(chunks []*chunk, work func(*chunk)) {
	var wg sync.WaitGroup
	for _, c := range chunks {
		wg.Go(func() { work(c) })
	}
	wg.Wait()
}
