package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/texsnip/snip/cmd/internal/atomicfile"
	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/preamble"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/pdf"
)

// output is where LaTeX goes, and when.
type output struct {
	path       string
	standalone bool
	tagged     bool
	tex        pdf.Options
	watch      bool
	deps       string
}

func (o *output) flags(cmd *cobra.Command) {
	f := cmd.Flags()
	f.StringVarP(&o.path, "output", "o", "", "write to `FILE`; one that ends in .pdf or .png is typeset")
	f.BoolVar(&o.standalone, "standalone", false, "wrap the output in a complete document")
	f.BoolVar(&o.tagged, "tagged", false, "make that document a tagged PDF, for screen readers")
	o.texFlags(cmd)
}

func (o *output) texFlags(cmd *cobra.Command) {
	f := cmd.Flags()
	f.StringVar(&o.tex.Engine, "engine", "", "typeset with `PROGRAM`: pdflatex, xelatex or lualatex")
	f.DurationVar(&o.tex.Timeout, "timeout", 0, "stop TeX after this `TIME` (default 10m)")
}

func (o *output) watchFlags(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&o.watch, "watch", false, "run again whenever a file that was read changes")
	cmd.Flags().StringVar(&o.deps, "deps", "", "write the files that were read to `FILE`, as a Make rule")
}

func (o *output) check() error {
	if o.path == "-" {
		o.path = ""
	}
	return check.OneOf("engine", o.tex.Engine, "pdflatex", "xelatex", "lualatex")
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

func typeset(path string) bool { return extension(path) == ".pdf" || extension(path) == ".png" }

// whole reports whether the output is to be a complete document.
func (o *output) whole() bool { return o.standalone || o.tagged || typeset(o.path) }

// document returns the document that a fragment is shown in.
func (o *output) document(path string, body ...funcs.Fragment) snippets.Document {
	return snippets.Document{
		Options: []funcs.TeX{"a4paper"}, Geometry: []funcs.TeX{"margin=2.5cm"},
		NoPageNumbers: extension(path) == ".png", Tagged: o.tagged, Body: body,
	}
}

// emit prints a fragment, in a document if one is called for.
func (a *app) emit(ctx context.Context, f funcs.Fragment) error {
	switch {
	case a.output.whole() && a.hostDocument != nil:
		return a.emitIn(ctx, a.hostDocument, f)
	case a.output.whole():
		f = a.output.document(a.output.path, f)
	}
	tex := a.output.tex
	tex.Generated = func(int) bool { return true }
	tex.Locate = func(int) (string, int) { return a.output.path, 0 } // a line of a source that is never shown says nothing
	return a.deliver(ctx, a.output.path, tex, func(w io.Writer) error { return a.config.Write(w, f) })
}

// emitInline is emit for text that is pasted into a line, where a comment that
// names its packages would be in the way.
func (a *app) emitInline(ctx context.Context, f funcs.Fragment) error {
	if a.output.whole() {
		return a.emit(ctx, f)
	}
	tex, err := a.config.LaTeX(f)
	if err != nil {
		return err
	}
	return a.deliver(ctx, a.output.path, a.output.tex, atomicfile.Bytes([]byte(tex+"\n")))
}

// deliver sends what fill writes to a path, through TeX if its name calls for that.
func (a *app) deliver(ctx context.Context, path string, tex pdf.Options, fill func(io.Writer) error) error {
	if path == "" {
		return fill(a.stdout)
	}
	if typeset(path) {
		var source bytes.Buffer
		if err := fill(&source); err != nil {
			return err
		}
		out, err := a.build(ctx, path, tex, source.Bytes())
		if err != nil {
			return err
		}
		fill = atomicfile.Bytes(out)
	}
	return a.write(ctx, outputFile{path, outputKind(path), fill})
}

func (a *app) build(ctx context.Context, path string, tex pdf.Options, source []byte) ([]byte, error) {
	if tex.Engine != "" && tex.Engine != "lualatex" && bytes.Contains(source, []byte(`luaotfload.add_fallback("snip"`)) {
		return nil, fmt.Errorf("%s: the fonts that snip sets up for this text need lualatex; leave --engine out, or set fonts yourself under %% !TeX program = xelatex", path)
	}
	if tex.Engine != "" && tex.Engine != "pdflatex" && preamble.Read(string(source)).HasEightBitFonts() {
		source = []byte(preamble.Respell(string(source), glyph.ASCII))
	}
	ctx, stop := interruptible(ctx)
	defer stop()
	tex.Warn, tex.Opened = a.warn, a.opened
	if tex.Progress == nil {
		tex.Progress = func(pass, page int) { a.progress(fmt.Sprintf("TeX: pass %d, page %d", pass, page)) }
		defer a.progress("")
	}
	build := tex.Build
	if extension(path) == ".png" {
		build = tex.Preview
	}
	out, err := build(ctx, source)
	if e, ok := errors.AsType[*pdf.Error](err); ok && e.File == "" {
		e.File, e.Line = path, 0 // a line of a source that was never shown says nothing
	}
	return out, err
}

// interruptible lets a signal end TeX and clean up, where else it ends snip at once.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	signals := []os.Signal{syscall.SIGTERM, os.Interrupt}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	return signal.NotifyContext(ctx, signals...)
}
