package blocks

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding"

	"github.com/texsnip/snip/internal/tex"
)

// inMemory loads data as a file whose inputs would lie in dir.
func inMemory(data []byte, dir string) (*Document, bool) {
	var l *loader
	var charset encoding.Encoding
	for range 2 {
		f := &file{path: "a.tex", data: data}
		if f.split(charset) != nil {
			return nil, false
		}
		l = &loader{scanner: &tex.Scanner{}, doc: &Document{delims: [2]string{"<<", ">>"}, files: []*file{f}, warn: func(string) {}}, root: dir}
		l.parse(f, dir)
		charset = l.declared
	}
	return l.doc, l.errs == nil
}

func FuzzUpdate(f *testing.F) {
	f.Add([]byte("a\n% snip: << x >>\nb\n"), "X")
	f.Add([]byte(" % snip: << if x\r\n% >>`<< end >>\r\nold\r% snip: end 01d09d19\n\\end{document}"), "% snip: end\n\n1")
	f.Add([]byte("\\begin{verbatim}\n% snip: << x >>\n\\end{verbatim}\\verb|%|\n\xe9\n%snip:<<>>"), "\\begin{comment}\n é\n\\end{comment}")
	f.Add([]byte("\xff\xfe%\x00s\x00n\x00i\x00p\x00:\x00<\x00<\x00>\x00>\x00"), "α")
	f.Add([]byte("%snip:<<>>\n\\excludecomment{c}\\input{a}\\usepackage[latin1]{inputenc}\n%snip:<<>>"), "\\begin{c}\n\\end{c}")
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, data []byte, output string) {
		if bytes.ContainsRune(data, '/') && bytes.Contains(data, []byte(`\`)) {
			t.Skip() // an input could name a file outside dir
		}
		d, ok := inMemory(data, dir)
		if !ok {
			return
		}
		changes, err := planAll(d, output, true)
		if err != nil || changes == nil {
			return
		}
		if changes[0].Diff() == "" {
			t.Error("a change with no diff")
		}
		updated := changes[0].data
		again, ok := inMemory(updated, dir)
		if !ok || len(again.blocks) != len(d.blocks) {
			t.Fatalf("the blocks of %q do not read back", updated)
		}
		if changes, err := planAll(again, output, false); changes != nil || err != nil {
			t.Fatalf("%q changes again: %v", updated, err)
		}

		// Taking out what was added to new blocks, and the bodies of old ones,
		// must leave the same bytes on both sides.
		from, to := d.files[0], again.files[0]
		at, atNew := 0, 0
		for i, b := range d.blocks {
			n := again.blocks[i]
			want, got := data[at:from.offset(b.body)], updated[atNew:to.offset(n.body)]
			if from.lines[b.body-1].end == "" {
				got = bytes.TrimSuffix(got, to.bytes(to.lines[n.body-1].end))
			}
			if !bytes.Equal(want, got) {
				t.Fatalf("%q became %q", want, got)
			}
			at, atNew = from.offset(b.body), to.offset(n.end+1)
			laid, _ := b.layOut(output, "", d.delims)
			if adopted := b.body + len(laid.lines); b.closed {
				at = from.offset(b.end + 1)
			} else if adopted <= b.end && laid.equals(from.texts(b.body, adopted)) {
				at = from.offset(adopted)
			}
		}
		if !bytes.Equal(data[at:], updated[atNew:]) {
			t.Fatalf("%q became %q", data[at:], updated[atNew:])
		}
	})
}

func BenchmarkUpdate(b *testing.B) {
	path := b.TempDir() + "/a.tex"
	text := strings.Repeat("% snip: << x >>\n"+strings.Repeat("Some \\emph{text} of the author's.\n", 30), 10_000)
	must(b, os.WriteFile(path, []byte(text), 0o666))
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		_, err := planAll(open(b, path), "X", false)
		must(b, err)
	}
}
