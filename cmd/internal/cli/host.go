package cli

import (
	"context"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texsnip/snip/cmd/internal/atomicfile"
	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/page"
	"github.com/texsnip/snip/internal/tex/preamble"
	"github.com/texsnip/snip/snippets"
)

func (a *app) hostFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&a.host, "for", "", "suit the class, packages and page of the document `FILE`")
}

// readHost tells the library of the document of --for, which it returns. With --watch it is read again.
func (a *app) readHost() (*source, error) {
	if a.host == "" {
		return nil, nil
	}
	a.opened(a.host)
	doc, err := a.wholeDocument(a.host)
	if err != nil {
		return nil, err
	}
	// A document that inputs the output does not make that an input of its own.
	for _, path := range doc.Paths() {
		if path == doc.path() || !isSamePath(path, a.output.path) {
			a.opened(path)
		}
	}
	a.hostDocument = doc
	a.config.For = snippets.Host{Path: doc.path(), Text: doc.Text(a.output.path)}
	if _, err := page.Read(a.config.For.Text, nil); err != nil {
		return nil, placeLineError(doc.Document, err)
	}
	return doc, nil
}

// emitIn prints a fragment as the whole body of a document.
func (a *app) emitIn(ctx context.Context, doc *source, f funcs.Fragment) error {
	var fragment strings.Builder
	if err := a.config.Write(&fragment, f); err != nil {
		return err
	}
	own, _, err := a.preambleOf(doc)
	if err != nil {
		return err
	}
	var whole, body strings.Builder
	whole.WriteString(strings.TrimRight(own, "\n") + "\n")
	for line := range strings.Lines(fragment.String()) {
		if required, ok := strings.CutPrefix(line, preamble.Marker); ok && body.Len() == 0 {
			whole.WriteString(required)
		} else if strings.HasPrefix(line, "% !TeX program") && body.Len() == 0 {
			whole.WriteString(line)
		} else {
			body.WriteString(line)
		}
	}
	whole.WriteString("\\begin{document}\n")
	if extension(a.output.path) == ".png" {
		whole.WriteString("\\pagestyle{empty}\\thispagestyle{empty}\n")
	}
	whole.WriteString(page.Of(a.config.For.Text).Show(body.String()) + "\\end{document}\n")
	options := a.output.tex
	options.Dir = filepath.Dir(doc.path())
	options.Generated = func(line int) bool { return line > strings.Count(own, "\n") }
	options.Locate = func(int) (string, int) { return a.output.path, 0 } // a line of a source that is never shown says nothing
	return a.deliver(ctx, a.output.path, options, atomicfile.Bytes([]byte(whole.String())))
}
