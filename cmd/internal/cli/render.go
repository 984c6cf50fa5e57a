package cli

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texsnip/snip/cmd/internal/atomicfile"
	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/preamble"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/pdf"
)

func (a *app) renderCommand() *cobra.Command {
	var each string
	var jobs int
	cmd := &cobra.Command{
		Use:   "render TEMPLATE",
		Short: "Fill a template with data",
		Long: `Fill a LaTeX file that has actions between << and >>. Everything that they print
is escaped for its place. snip funcs lists the functions.`,
		Example: `  snip render paper.tex.tmpl -d results.json -o paper.tex
  snip render paper.tex.tmpl -d runs=runs.csv --set draft=true -o paper.pdf --watch
  snip render letter.tex.tmpl --each people.csv -o 'out/<< .id >>.pdf'`,
		Args: arguments(1, 1, "one template, or - for standard input"),
		RunE: func(cmd *cobra.Command, args []string) error {
			a.template = args[0]
			inputs := append([]string{args[0], each}, a.data.files...)
			if each != "" {
				return a.repeat(cmd.Context(), inputs, func(ctx context.Context) ([]string, error) { return a.renderEach(ctx, args[0], each, jobs) })
			}
			return a.repeatOutput(cmd.Context(), inputs, func(ctx context.Context) error {
				t, data, err := a.prepare(args[0])
				if err != nil {
					return err
				}
				return a.render(ctx, t, data, a.output.path, a.output.tex)
			})
		},
	}
	a.templateFlags(cmd)
	cmd.Flags().StringVar(&each, "each", "", "make one document for each record of `FILE`, named by the template in -o")
	cmd.Flags().IntVar(&jobs, "jobs", 0, "make `N` documents at a time (default: one for each core)")
	cmd.PreRun = func(*cobra.Command, []string) {
		if jobs < 1 {
			jobs = runtime.GOMAXPROCS(0)
		}
	}
	optionFlags(cmd, &a.reader, readerHelp)
	a.output.flags(cmd)
	a.output.watchFlags(cmd)
	return cmd
}

// prepare parses a template and gathers its data.
func (a *app) prepare(path string) (t *snippets.Template, data any, err error) {
	if path == "-" {
		text, err := readWith(a, path, readText)
		if err == nil {
			t, err = a.config.Parse(stdinName, text)
		}
		if err == nil {
			data, err = a.gather()
		}
		return t, data, err
	}
	a.output.tex.Dir = filepath.Dir(path)
	a.opened(path)
	if data, err = a.gather(); err != nil {
		return nil, nil, err
	}
	if data, err = a.adoptDefaults(path, data); err != nil {
		return nil, nil, err
	}
	t, err = a.config.ParseFile(path)
	return t, data, err
}

func (a *app) render(ctx context.Context, t *snippets.Template, data any, path string, tex pdf.Options) error {
	if !typeset(path) && !a.output.standalone && !a.output.tagged {
		return a.deliver(ctx, path, tex, func(w io.Writer) error { return t.Execute(w, data) })
	}
	var filled bytes.Buffer
	origins, err := t.TraceOrigins(&filled, data)
	if err != nil {
		return err
	}
	source, above := filled.String(), 0
	if d := preamble.Read(source); d.Class == "" && !d.Begun {
		var whole strings.Builder
		if err := a.config.Write(&whole, a.output.document(path, funcs.TeX(source))); err != nil {
			return err
		}
		head, _, _ := strings.Cut(whole.String(), "\\begin{document}\n")
		above = strings.Count(head, "\n") + 1 - (len(source) - len(strings.TrimLeft(source, "\n")))
		source = whole.String()
	}
	openers := blocks.Openers(source)
	tex.Locate = func(line int) (string, int) { return origins.Locate(cmp.Or(openers[line], line) - above) }
	tex.Generated = func(line int) bool { return origins.Generated(line-above) || openers[line] > 0 }
	return a.deliver(ctx, path, tex, atomicfile.Bytes([]byte(source)))
}
