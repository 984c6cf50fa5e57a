package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"
	"github.com/spf13/cobra"

	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/cmd/internal/importer"
	"github.com/texsnip/snip/cmd/internal/tabular"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/internal/tex"
)

func (a *app) importCommand() *cobra.Command {
	var diff bool
	cmd := &cobra.Command{
		Use:   "import PAPER[:LINE]",
		Short: "Move the numbers of typed tables to CSV files, and leave blocks in their place",
		Long: `Move the numbers of each typed table of a paper, or of the one at LINE, to a CSV
file in the folder tables, and leave a block that sets the same page. Bold that
marks the best becomes --best. A table that snip cannot set as it is typed stays,
and a line says why. No file is replaced but the paper's own, and comments are kept.`,
		Example: `  snip import paper.tex --diff
  snip import paper.tex
  snip import results.tex:120`,
		Args: arguments(1, 1, "one LaTeX file"),
		RunE: func(cmd *cobra.Command, args []string) error { return a.importTables(cmd.Context(), args[0], diff) },
	}
	cmd.Flags().BoolVar(&diff, "diff", false, "write nothing, and show what would change")
	return cmd
}

// A typedTable is one in the author's own text.
type typedTable struct {
	blocks.Spot
	label string
}

// importing is one run of import. It changes the document in memory, table by table.
type importing struct {
	*app
	library *library
	doc     *blocks.Document
	files   []newFile
}

func (a *app) importTables(ctx context.Context, place string, diff bool) error {
	path, line := place, 0
	if _, err := os.Stat(place); err != nil {
		path, line = cutLine(place)
	}
	x := &importing{app: a, library: a.newLibrary()}
	named, err := a.open(x.library, path)
	if err != nil {
		return err
	}
	// A part is set on the page and under the defaults of its main file.
	whole, files := named, named.Files()
	if mains := x.library.mainFiles(named); len(mains) > 0 && mains[0].err == nil {
		whole, files = mains[0], mains[0].FilesOf(named.Document)
	}
	if _, err := a.scopesOf(whole.Document); err != nil {
		return err
	}
	x.doc = whole.Document
	tables := findTyped(x.doc, files, line)
	if len(tables) == 0 {
		return fmt.Errorf("%s: no typed table is there; those within blocks and definitions do not count", place)
	}
	// From the end, so that the offsets of the others hold.
	var said []string
	names := x.namesFor(tables)
	for i, t := range slices.Backward(tables) {
		said = append(said, fmt.Sprintf("%s:%d: %s", t.File, t.Line, x.importOne(t, names[i], line > 0)))
	}
	slices.Reverse(x.files)
	if err := x.finish(ctx, whole.ChangesTo(x.doc), diff); err != nil {
		return err
	}
	for _, line := range slices.Backward(said) {
		a.say(line)
	}
	a.say(fmt.Sprintf("%s: imported %d of %d table(s)", path, len(x.files), len(tables)))
	return nil
}

// findTyped returns the tables in some files, or the one at a line of the first. One within another is a part of its cell.
func findTyped(doc *blocks.Document, files []string, line int) (tables []typedTable) {
	ends := map[string]int{}
	doc.Visit(func(s blocks.Spot) {
		name, _ := s.Environment(`\begin`)
		if !tabular.IsEnvironment(name) || !s.Live || s.Offset < ends[s.File] || !slices.Contains(files, s.File) {
			return
		}
		text := doc.FileText(s.File)
		parsed, _ := tabular.Parse(text, s.Offset) // the importer says what is wrong
		ends[s.File] = parsed.End
		from, to := floatAround(text, s.Offset, max(parsed.End, s.Offset))
		isAtLine := s.File == files[0] && strings.Count(text[:from], "\n") < line && line <= strings.Count(text[:to], "\n")+1
		hasBlock := strings.Contains(text[s.Offset:max(parsed.End, s.Offset)], "% snip: ")
		if (line == 0 || isAtLine) && !hasBlock {
			_, label, _, _ := tex.CutCall(text[from:to], `\label`)
			tables = append(tables, typedTable{s, label})
		}
	})
	// In a float with several, a line within one means that one.
	isWithin := func(t typedTable) bool {
		parsed, _ := tabular.Parse(doc.FileText(t.File), t.Offset)
		return t.Line <= line && line <= strings.Count(doc.FileText(t.File)[:parsed.End], "\n")+1
	}
	if at := slices.IndexFunc(tables, isWithin); at >= 0 {
		return tables[at : at+1]
	}
	return tables
}

var floatEdge = lazy.Regexp(`\\(begin|end)\{(sideways|sub|wrap)?table\*?\}`)

// floatAround widens a stretch of text to the float that it stands in, if there is one.
func floatAround(text string, from, to int) (int, int) {
	above, below := floatEdge().FindAllStringSubmatchIndex(text[:from], math.MaxInt), floatEdge().FindStringSubmatchIndex(text[to:])
	if len(above) == 0 || below == nil {
		return from, to
	}
	if last := above[len(above)-1]; text[last[2]:last[3]] == "begin" {
		return last[0], to + below[1]
	}
	return from, to
}

var notInName = lazy.Regexp(`[^a-z0-9_]+`)

// namesFor returns those of the CSV files, relative to each table's own file. No file has one of them yet.
func (x *importing) namesFor(tables []typedTable) (names []string) {
	var taken []string
	for _, t := range tables {
		label := t.label[strings.Index(t.label, ":")+1:]
		label = cmp.Or(label, strings.TrimSuffix(filepath.Base(t.File), filepath.Ext(t.File)))
		stem := cmp.Or(strings.Trim(notInName().ReplaceAllString(strings.ToLower(suggest.Fold(label)), "-"), "-"), "table")
		name := "tables/" + stem + ".csv"
		for n := 2; ; n++ {
			path := filepath.Join(filepath.Dir(t.File), name)
			if _, err := os.Lstat(path); err != nil && !slices.Contains(taken, path) {
				names, taken = append(names, name), append(taken, path)
				break
			}
			name = fmt.Sprintf("tables/%s-%d.csv", stem, n)
		}
	}
	return names
}

// importOne puts a block in place of a table if it can, and says what it has done.
func (x *importing) importOne(t typedTable, name string, isNamed bool) string {
	path := filepath.Join(filepath.Dir(t.File), name)
	var filled *blocks.Document // by the last draft
	o := importer.OptionsFor(tex.Executed(x.doc.Handwritten()))
	o.File, o.WithWords = name, isNamed
	draft, err := importer.Import(x.doc.FileText(t.File), t.Offset, o, func(d importer.Draft) (output string, err error) {
		filled, output, err = x.try(t.File, d, path)
		return output, err
	})
	if e, ok := errors.AsType[*blocks.Error](err); ok {
		err = e.Err // its place is in a draft
	}
	switch {
	case errors.Is(err, importer.ErrNoNumbers):
		return fmt.Sprintf("left, as %v; name its line to import it all the same", err)
	case err != nil:
		return fmt.Sprintf("left, as %v", err)
	}
	x.doc, x.files = filled, append(x.files, newFile{path, draft.CSV})
	said := "imported to " + path
	if draft.Kept > 0 {
		said += fmt.Sprintf(", but for %d row(s) that are unlike the others and stay typed", draft.Kept)
	}
	return strings.Join(append([]string{said}, draft.Advice...), "\n  ")
}

// try returns the document with a draft filled in, and its body. That is just what snip update would do, but in silence.
func (x *importing) try(file string, d importer.Draft, csv string) (*blocks.Document, string, error) {
	const end = "% snip: end\n" // or the rows below would be taken for an earlier output
	doc, err := x.doc.Edited(blocks.Edit{File: file, From: d.From, To: d.To, Text: d.Above + d.Command + end + d.Below})
	if err != nil {
		return nil, "", err
	}
	line := strings.Count(x.doc.FileText(file)[:d.From]+d.Above, "\n") + 1
	quiet := newApp(&job{stderr: io.Discard, typed: x.typed, unsaved: map[string][]byte{csv: d.CSV}})
	quiet.config = x.config
	f := &filler{updater: &updater{app: quiet}, real: map[string]string{}}
	id := f.id(blocks.Block{File: file, Line: line})
	f.chosen = map[blockID]bool{id: true}
	filled, err := f.run(doc)
	if err != nil {
		return nil, "", err
	}
	changes, _, err := f.plan(filled)
	if err != nil {
		return nil, "", err
	}
	doc, err = doc.With(changes)
	return doc, filled.outputs[id], err
}

// finish writes the CSV files and then the paper, or else shows them.
func (x *importing) finish(ctx context.Context, changes []blocks.Change, diff bool) error {
	if diff {
		var all strings.Builder
		for _, c := range changes {
			all.WriteString(c.Diff())
		}
		for _, f := range x.files {
			all.WriteString(udiff.Unified("/dev/null", filepath.ToSlash(f.path), "", string(f.data)))
		}
		_, err := io.WriteString(x.stdout, all.String())
		return err
	}
	_, stop := interruptible(ctx)
	defer stop()
	err := writeAll(ctx, x.files)
	if err == nil {
		err = blocks.Apply(changes)
	}
	if err != nil { // the files are new, and nothing names them
		for _, f := range x.files {
			_ = os.Remove(f.path)
			_ = os.Remove(filepath.Dir(f.path)) // if that leaves it empty
		}
	}
	return err
}
