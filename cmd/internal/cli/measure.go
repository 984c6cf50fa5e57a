package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/internal/file/infile"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/page"
	"github.com/texsnip/snip/snippets/pdf"
)

func (a *app) measureCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "measure FILE",
		Short: "Ask TeX for the page of a document, and note it in the preamble",
		Long: `Run TeX on the preamble and the title of a document or a template, and write the
size of its page and of its fonts into one comment line above \begin{document}.
Tables and plots are then fitted to that, with or without TeX. Run it when snip
asks for it, and again after a change to the class, the margins or the fonts.`,
		Example: `  snip measure thesis.tex
  snip measure report.tex.tmpl -d results.json`,
		Args: arguments(1, 1, "a LaTeX file or a template"),
		RunE: func(cmd *cobra.Command, args []string) error { return a.measure(cmd.Context(), args[0]) },
	}
	a.templateFlags(cmd)
	a.output.texFlags(cmd)
	return cmd
}

func (a *app) measure(ctx context.Context, path string) error {
	doc, err := a.wholeDocument(path)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(ctx)
	defer stop()
	m, err := a.probe(ctx, doc)
	if err != nil {
		return err
	}
	now, _ := page.Read(doc.Handwritten(), a.filesBeside(doc)) // a broken line is about to be replaced
	changes, err := doc.SetComment(now.Line(m), page.IsLine)
	if err != nil {
		return err
	}
	if err := blocks.Apply(changes); err != nil {
		return err
	}
	if len(changes) > 0 {
		a.say(fmt.Sprintf("%s: measured %s", changes[0].Path, m.Summary()))
	}
	return nil
}

// filesBeside reads a document's own classes and styles, as an update does. They have a say in what
// the line records, and an update that found another geometry would ask to measure again, for ever.
func (a *app) filesBeside(doc *source) func(name string) string {
	dir := filepath.Dir(doc.path())
	root := infile.Store{}.Root(a.config.Root, dir)
	return func(name string) string {
		path := filepath.Join(dir, name)
		if root.Check(name, path) != nil {
			return ""
		}
		text, _ := os.ReadFile(path) // TeX may find it elsewhere
		return string(text)
	}
}

// wholeDocument reads a document or, for a part, its main file.
func (a *app) wholeDocument(path string) (*source, error) {
	library := a.newLibrary()
	doc := library.load(path)
	if doc.err != nil {
		return nil, doc.err
	}
	switch mains := library.mainFiles(doc); {
	case len(mains) > 1:
		return nil, fmt.Errorf("%s: it is a part of both %s and %s; name one of them", path, mains[0].path(), mains[1].path())
	case len(mains) == 1:
		return mains[0], mains[0].err
	case !doc.IsWhole():
		return nil, fmt.Errorf(`%s: it has no \documentclass or no \begin{document}, and no main file was found`, path)
	}
	return doc, nil
}

// probe runs TeX on the start of a document. Should the title not build, as when
// it waits for a picture, a plainer one is tried.
func (a *app) probe(ctx context.Context, doc *source) (page.Measurement, error) {
	preamble, body, err := a.preambleOf(doc)
	if err != nil {
		return page.Measurement{}, err
	}
	options := a.output.tex
	options.Dir = filepath.Dir(doc.path())
	options.Locate = func(line int) (string, int) {
		if a.isTemplate(doc) || line > strings.Count(preamble, "\n")+1 {
			return doc.path(), 0
		}
		return doc.path(), line
	}
	if a.isTemplate(doc) { // whose title has actions too
		body = ""
	}
	var first error
	for _, title := range page.Titles(body, doc.Handwritten()) {
		log, err := options.Log(ctx, []byte(page.Probe(preamble+`\begin{document}`+title)))
		if err == nil {
			m, err := page.ReadLog(string(log))
			return m, about(doc.path(), err)
		}
		if first == nil {
			first = err
		}
		if ctx.Err() != nil || errors.Is(err, context.DeadlineExceeded) {
			break
		}
	}
	if e, ok := errors.AsType[*pdf.Error](first); ok && e.File == "" {
		e.File = doc.path()
	}
	return page.Measurement{}, first
}

// preambleOf splits the root file at \begin{document}. That of a template is filled.
func (a *app) preambleOf(doc *source) (preamble, body string, err error) {
	preamble, body, found := tex.CutPreamble(doc.Source())
	if !found { // it is in an input
		preamble, body, _ = tex.CutPreamble(doc.Text(""))
	}
	if !a.isTemplate(doc) {
		return preamble, body, nil
	}
	var lines []string
	for line := range strings.Lines(preamble) {
		if page.IsLine(line) { // which may be broken
			line = "%\n"
		}
		lines = append(lines, line)
	}
	data, err := a.gather()
	if err != nil {
		return "", "", err
	}
	// The body may need data that the page does not, so it is filled only if an action spans both.
	config, start := a.config, strings.Join(lines, "")+`\begin{document}`
	config.Warn = nil
	t, err := config.Parse(doc.path(), start)
	if err != nil {
		t, err = config.Parse(doc.path(), start+body)
	}
	if err != nil {
		return "", "", err
	}
	var filled strings.Builder
	if err := t.Execute(&filled, data); err != nil {
		return "", "", err
	}
	preamble, _, _ = tex.CutPreamble(filled.String())
	return preamble, body, nil
}

func (a *app) isTemplate(doc *source) bool {
	if extension(doc.path()) == ".tmpl" {
		return true
	}
	left, right := a.delimiters()
	preamble, _, _ := tex.CutPreamble(doc.Source())
	_, action, found := strings.Cut(tex.Executed(preamble), left+" ")
	return found && strings.Contains(action, " "+right)
}

// placeLineError gives a fault in the line of snip measure its file and line. Any other error stays as it is.
func placeLineError(doc *blocks.Document, err error) error {
	broken, ok := errors.AsType[*page.LineError](err)
	if !ok {
		return err
	}
	file, line := doc.Locate(broken.Text)
	return &blocks.Error{File: cmp.Or(file, doc.Paths()[0]), Line: line, Err: broken}
}
