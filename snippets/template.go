package snippets

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/execution"
	"github.com/texsnip/snip/internal/file/charset"
	"github.com/texsnip/snip/internal/file/infile"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/wording"
	"github.com/texsnip/snip/templates"
)

// Template is hand-written LaTeX with actions between << and >>, which have all
// the fragments as functions. It is safe for concurrent use.
type Template struct {
	config     Config
	name, text string
	parsed     *templates.Template
	runs       *sync.Pool // of the type *spareRun
}

// Parse parses a template with the zero [Config].
func Parse(name, text string) (*Template, error) { return Config{}.Parse(name, text) }

// ParseFile reads and parses a template with the zero [Config].
func ParseFile(path string) (*Template, error) { return Config{}.ParseFile(path) }

// Parse parses a template. Its name stands in errors, which are of the type
// [*templates.Error], and is the path that load reads relative to. A partial that is
// absent or broken is an error too, or a warning if only an if, with or range leads to it.
func (c Config) Parse(name, text string) (*Template, error) {
	// TeX reads no UTF-16. Any other encoding is the author's, and passes through.
	if strings.HasPrefix(text, "\xff\xfe") || strings.HasPrefix(text, "\xfe\xff") || strings.Contains(text[:min(len(text), 2)], "\x00") {
		decoded, _, err := charset.Decode([]byte(text), "")
		if err != nil {
			return nil, fileError(name, err)
		}
		text = string(decoded)
	}
	c = c.addressing(wording.Template)
	parser := c
	parser.For = Host{} // which parsing does not need
	engine := parser.newRun("").engine
	parsed, err := engine.Parse(name, text)
	if err != nil {
		return nil, c.reworded(err)
	}
	if err := engine.CheckPartials(parsed, c.warnOfPartial); err != nil {
		return nil, c.reworded(err)
	}
	c.warnOfBraces(name, text)
	c.warnOfSwaps(name, text)
	return &Template{c, name, text, parsed, new(sync.Pool)}, nil
}

// warnOfPartial takes one that is broken or absent, but that some data does not call.
func (c Config) warnOfPartial(err error) {
	if c.Warn != nil {
		c.Warn(err.Error() + "; data that comes to it will fail")
	}
}

// ParseFile reads and parses a template.
func (c Config) ParseFile(path string) (*Template, error) {
	text, err := c.readText(path)
	if err != nil {
		return nil, err
	}
	return c.Parse(path, text)
}

func (c Config) readText(path string) (string, error) {
	c.opened(path)
	f, err := c.store.Open(path)
	if err != nil {
		return "", fileError(path, err)
	}
	defer f.Close()
	b, err := infile.ReadAll(f)
	if err != nil {
		return "", fileError(path, err)
	}
	return string(b), nil
}

func (c Config) opened(path string) {
	if c.Opened != nil {
		c.Opened(path)
	}
}

// fileError puts the path first, as in every other message.
func fileError(path string, err error) error {
	return fmt.Errorf("%s: %w", path, infile.WithoutPath(err))
}

// Execute fills the template with data and writes the result. If it fails,
// nothing is written.
func (t *Template) Execute(w io.Writer, data any) error {
	return t.ExecuteContext(context.Background(), w, data)
}

// ExecuteContext is [Template.Execute] that stops when the context ends, with an error that wraps the
// context's. It does so at the next function, pass of a range or partial; one call, such as a table's, runs to its end.
func (t *Template) ExecuteContext(ctx context.Context, w io.Writer, data any) error {
	out, err := t.fill(ctx, data, nil)
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, out)
	return err
}

func (t *Template) fill(ctx context.Context, data any, origins *Origins) (string, error) {
	if t == nil || t.parsed == nil {
		return "", errors.New("the template was not made by Parse")
	}
	spare := t.takeRun()
	out, err := t.fillIn(ctx, spare.run, data, origins)
	t.giveBack(spare) // not after a panic, which leaves it half way
	if stopped := ctx.Err(); stopped != nil && !errors.Is(err, stopped) {
		return "", fmt.Errorf("%s: %w", t.name, stopped)
	}
	return out, t.config.reworded(err)
}

// newRun returns one that knows the document which the template is, or is for.
func (t *Template) newRun(c Config) *run {
	r := c.newRun("")
	r.dir = filepath.Dir(t.name)
	if r.For == (Host{}) || tex.Uses(t.text, `\documentclass`) {
		r.setHost(withInputs(r, t.text, 0))
		r.setPage(t.name, withTeXInputs(r, t.text))
	}
	r.prepare()
	return r
}

func (t *Template) fillIn(ctx context.Context, r *run, data any, origins *Origins) (string, error) {
	if origins != nil {
		origins.follow(r)
	}
	outs, err := executeParts(ctx, r, []*Template{t}, nil, data)
	if err != nil {
		return "", err
	}
	raw := outs[0]
	if err := completePreamble(r, t.name, outs, func() string { return withInputs(r, outs[0], 0) }); err != nil {
		return "", err
	}
	if above, _, ok := strings.Cut(raw, preambleMark); ok && origins != nil {
		origins.insert(strings.Count(above, "\n"), strings.Count(outs[0], "\n")-strings.Count(raw, "\n"))
	}
	return outs[0], nil
}

// ExecuteParts fills templates that are parts of one document, whose other
// text is host, and returns the output of each. They share its class, its
// labels and its preamble. The name of the document stands in warnings.
func (c Config) ExecuteParts(name, host string, parts []*Template, data any) ([]string, error) {
	if c.Root == "" {
		c.Root = infile.Repository(filepath.Dir(name))
	}
	r := c.addressing(wording.Template).newRun(host)
	r.dir = filepath.Dir(name)
	if host != "" {
		r.setPage(name, host)
	}
	styled := withFiles(r, host, 0, localStyles) // it has its inputs already
	if styled != host {
		r.setHost(styled)
	}
	if offset, ok := preambleOffset(styled, slices.IndexFunc(parts, callsPreamble)); ok {
		r.host = r.host.WithPreambleAt(offset)
	}
	r.prepare()
	outs, err := executeParts(context.Background(), r, parts, tex.Parts(host), data)
	if err == nil {
		err = completePreamble(r, name, outs, func() string { return styled })
	}
	if err != nil {
		return nil, r.reworded(err)
	}
	return outs[:len(parts)], nil
}

// prepare readies a run that knows its document for templates.
func (r *run) prepare() {
	r.engine.Printed = r.printed
	r.input = execution.Input{
		Start: r.definitions, Adapt: r.host.Adapter(), Warn: r.Warn,
		Follow: r.position.follow, Rows: r.rangeRows, NewLoan: r.lent.NewLoan, Enter: r.enter,
	}
}

// printed is told of each value that a template prints.
func (r *run) printed(latex funcs.TeX) {
	r.needs.Scan(string(latex))
	if r.origins != nil {
		r.origins.printed(string(latex))
	}
}

// executeParts fills the parts, and gathers what their values need. Each starts
// at its place in the document, if that is known, and else in running text.
func executeParts(ctx context.Context, r *run, parts []*Template, places []*tex.Scanner, data any) ([]string, error) {
	if r.err != nil {
		return nil, r.err
	}
	if slices.ContainsFunc(parts, func(t *Template) bool { return t.parsed.Calls("unitfrac") }) {
		r.impliedStyle = "units"
	}
	r.UnitStyle = cmp.Or(r.UnitStyle, r.impliedStyle)
	r.marked = slices.ContainsFunc(parts, callsPreamble)
	data, err := adopt(r, data)
	if err != nil {
		return nil, err
	}
	outs := make([]string, max(len(parts), 1))
	written := 0
	for i, t := range parts {
		r.store, r.dir, r.part = t.config.store, filepath.Dir(t.name), t.name
		own, err := r.standFor(t, data)
		if err != nil {
			return nil, err
		}
		r.files.readOnly = onlyReads(r, t.parsed)
		if mayCall(r, t.parsed, collectors) {
			r.expectCarriers()
		}
		if len(places) == len(parts) {
			r.input.Start = places[i]
		}
		r.input.Data, r.input.Context, r.input.Written = own, ctx, written
		r.warnings.hold(r)
		out, err := r.engine.Execute(t.parsed, &r.input)
		r.warnings.release(r)
		if err != nil {
			return nil, err
		}
		outs[i] = string(out)
		written += len(out)
	}
	return outs, nil
}

func callsPreamble(t *Template) bool { return t.parsed.Calls("preamble") }

// preambleMark stands for the preamble until all else is printed. No escaped
// value can hold its NUL.
const preambleMark = "\x00preamble\x00"

// completePreamble puts the preamble in its place, or else says what is missing from
// the document that source returns.
func completePreamble(r *run, name string, outs []string, source func() string) error {
	doc := r.host
	text := source()
	if strings.Contains(outs[0], "ackage") || strings.Contains(outs[0], `\documentclass`) { // as it was printed, with its branches taken
		doc = doc.AsPrinted(text)
	}
	isMarkUnsure := doc.Decimal.Varies || doc.Decimal != r.host.Decimal
	if isMarkUnsure && r.askedPoint == "" && doc.Class != "" {
		r.warnf("%s: the decimal mark of siunitx depends on a condition or changes in the text, so tables may have another than quantities; choose one with --locale", name)
	}
	marked := slices.IndexFunc(outs, func(out string) bool { return strings.Contains(out, preambleMark) })
	if offset, ok := preambleOffset(text, marked); ok {
		doc = doc.WithPreambleAt(offset)
	}
	if marked >= 0 && r.hasTable {
		r.needs.KeepForAuthor(doc, text)
	}
	if err := r.needs.Check(doc, func(message string) { r.warnf("%s: %s", name, message) }); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	program := r.programLine(doc)
	if marked < 0 && doc.Class == "" { // a fragment has no preamble to complete
		return nil
	}
	lines := r.needs.Preamble(doc)
	switch {
	case marked >= 0:
		preamble := program + strings.Join(lines, "\n")
		outs[marked] = strings.Replace(outs[marked], preambleMark, preamble, 1)
		for i := range outs {
			outs[i] = strings.ReplaceAll(outs[i], preambleMark, "")
		}
	case len(lines) > 0:
		remedy := "the action << preamble >>"
		if strings.Contains(text, tex.PartMark) {
			remedy = "the line % snip: preamble"
		}
		r.warnf(`%s: the preamble lacks %s; add that, or %s`, name, strings.Join(lines, " "), remedy)
	}
	return nil
}

// preambleOffset finds the preamble's place in a document: its mark, or else
// that of the part with the given index.
func preambleOffset(source string, part int) (offset int, ok bool) {
	if at := strings.Index(source, preambleMark); at >= 0 {
		return at, true
	}
	if part < 0 {
		return 0, false
	}
	pieces := strings.SplitAfter(source, tex.PartMark)
	if part >= len(pieces)-1 {
		return 0, false
	}
	return len(strings.Join(pieces[:part+1], "")), true
}

// preamble returns the lines that the whole document needs or, in a plain
// text/template, those that the given LaTeX does.
func (r *run) preamble(parts ...funcs.TeX) (funcs.TeX, error) {
	if len(parts) == 0 && r.engine.Printed != nil {
		return preambleMark, nil
	}
	if len(parts) == 0 {
		return "", errors.New("a plain text/template cannot look ahead; pass the LaTeX that the preamble is for")
	}
	for _, part := range parts {
		r.needs.Scan(string(part))
	}
	return funcs.TeX(r.programLine(r.host) + strings.Join(r.needs.Preamble(r.host), "\n")), nil
}

// withInputs returns text with the files that its preamble reads from beside
// the template, as those may load packages and define commands too.
func withInputs(r *run, text string, depth int) string { return withFiles(r, text, depth, localFiles) }

// withTeXInputs is withInputs without the packages.
func withTeXInputs(r *run, text string) string { return withFiles(r, text, 0, inputFile) }

func withFiles(r *run, text string, depth int, filesOf func(tex.Token) []string) string {
	const deepest = 3
	if depth > deepest || depth == 0 && !strings.Contains(text, `\begin{document}`) {
		return text
	}
	var whole strings.Builder
	var waiting string // a file's text, until the line that names it has ended
	for t := range new(tex.Scanner).Tokens(text) {
		if name, _ := t.Environment(`\begin`); name == "document" && t.Live {
			return whole.String() + waiting + t.Text + t.Rest
		}
		whole.WriteString(t.Text)
		if t.Text == "\n" {
			whole.WriteString(waiting)
			waiting = ""
		}
		for _, name := range filesOf(t) {
			if inner, found := readIfThere(r, name); found {
				waiting += withFiles(r, inner, depth+1, filesOf) + "\n"
			}
		}
	}
	return whole.String() + "\n" + waiting
}

func inputFile(t tex.Token) []string {
	if in, ok := t.Input(); ok && in.Command == "input" && in.Name != "" {
		return []string{strings.TrimSuffix(in.Name, ".tex") + ".tex"}
	}
	return nil
}

// localFiles returns the files that a token may read from the author's own folder.
func localFiles(t tex.Token) []string { return append(inputFile(t), localStyles(t)...) }

func localStyles(t tex.Token) []string {
	if t.Kind != tex.Command || t.Text != `\usepackage` {
		return nil
	}
	list, _ := t.Argument()
	var files []string
	for _, name := range tex.SplitList(list) {
		files = append(files, name+".sty")
	}
	return files
}
