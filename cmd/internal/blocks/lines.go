package blocks

import (
	"iter"
	"strings"

	"github.com/texsnip/snip/internal/tex"
)

// A lineReader reads the LaTeX of one file, line by line.
type lineReader struct {
	scanner *tex.Scanner
	ended   string // the command after which TeX reads no more of the file
}

// clone returns a reader that looks ahead without disturbing r.
func (r *lineReader) clone() *lineReader { return &lineReader{r.scanner.Clone(), r.ended} }

// verbatim returns the \end{...} that is awaited, if the next line is verbatim text.
func (r *lineReader) verbatim() string { return r.scanner.InVerbatim() }

// tokens reads a line, which has no line end, and yields its tokens and then one for that.
func (r *lineReader) tokens(line string) iter.Seq[tex.Token] {
	return func(yield func(tex.Token) bool) {
		for t := range r.scanner.Tokens(line + "\n") {
			r.noteEnd(t, line)
			if !yield(t) {
				return
			}
		}
	}
}

func (r *lineReader) read(line string) {
	for t := range r.scanner.Tokens(line + "\n") {
		r.noteEnd(t, line)
	}
}

// noteEnd counts only a command that has its line to itself. With more around
// it, it may be part of a conditional.
func (r *lineReader) noteEnd(t tex.Token, line string) {
	if t.Kind != tex.Command || !t.Live {
		return
	}
	after := strings.TrimLeft(t.Rest, blanks)
	if after[0] != '\n' && after[0] != '%' {
		return
	}
	switch name, _ := t.Environment(`\end`); {
	case name == "document":
		r.ended = `\end{document}`
	case t.Text == `\endinput` && strings.HasPrefix(strings.TrimLeft(line, blanks), t.Text):
		r.ended = t.Text
	}
}
