package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/needs"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/templates"
)

type updater struct {
	*app
	check, diff, force bool
}

func (a *app) updateCommand() *cobra.Command {
	u := &updater{app: a}
	cmd := &cobra.Command{
		Use:   "update FILE.tex...",
		Short: "Refresh the generated blocks of a plain LaTeX file",
		Long: `Refresh the marked blocks of a document, and of the files that it inputs. Write a
template in a comment, and snip adds its output and an end line below:

  % snip: << load "results.csv" | table "caption" "Results" >>

Every byte outside the blocks stays. If any block fails, no file changes. A part
of a document, named alone, is updated as its main file would update it.`,
		Example: `  snip update paper.tex
  snip update --check paper.tex
  snip update --diff -d results.json paper.tex`,
		Args: arguments(1, math.MaxInt, "a LaTeX file"),
		RunE: func(cmd *cobra.Command, paths []string) error {
			return a.repeat(cmd.Context(), append(paths, a.data.files...), func(ctx context.Context) ([]string, error) { return paths, u.update(ctx, paths) })
		},
	}
	f := cmd.Flags()
	f.BoolVar(&u.check, "check", false, "write nothing, and exit with 1 if a block is stale")
	f.BoolVar(&u.diff, "diff", false, "write nothing, and show what would change")
	f.BoolVar(&u.force, "force", false, "also replace blocks that were edited by hand")
	a.templateFlags(cmd)
	a.output.watchFlags(cmd)
	return cmd
}

func (u *updater) update(ctx context.Context, paths []string) error {
	changes, err := u.plan(paths)
	if err != nil {
		return err
	}
	if !u.check && !u.diff {
		if err := u.apply(ctx, changes); err != nil {
			return err
		}
	}
	var stale []error
	for _, c := range changes {
		if u.diff {
			if _, err := io.WriteString(u.stdout, c.Diff()); err != nil {
				return err
			}
		} else if !u.check {
			u.say(fmt.Sprintf("%s: updated %d block(s)", c.Path, len(c.Stale)))
		}
		for _, line := range c.Stale {
			stale = append(stale, fmt.Errorf("%s:%d: the block is stale; run snip update", c.Path, line))
		}
	}
	if u.check {
		return errors.Join(stale...)
	}
	return nil
}

// apply writes the changes. A signal waits for that, which is brief, and so
// leaves neither temporary files nor a document that is half updated.
func (u *updater) apply(ctx context.Context, changes []blocks.Change) error {
	if err := u.checkNotRead(u.output.deps); err != nil {
		return err
	}
	_, stop := interruptible(ctx)
	defer stop()
	return blocks.Apply(changes)
}

func (u *updater) plan(paths []string) ([]blocks.Change, error) {
	library := &library{delims: u.config.Delims, warn: u.warn, sources: map[string]*source{}}
	var named []*blocks.Document
	for _, path := range paths {
		doc := library.load(path)
		for _, file := range doc.Paths() {
			u.opened(file)
		}
		if doc.err != nil {
			for _, warning := range doc.warnings {
				u.warn(warning)
			}
			return nil, doc.err
		}
		named = append(named, doc.Document)
	}
	data, err := u.gather()
	if err != nil {
		return nil, err
	}
	f := filler{updater: u, library: library, data: data, whole: map[*source]filling{}, real: map[string]string{}}
	var docs []*blocks.Document
	var changes []blocks.Change
	for _, doc := range blocks.Roots(named) {
		filled, err := f.fillNamed(library.load(doc.Paths()[0]))
		if err != nil {
			return nil, err
		}
		planned, err := f.plan(filled)
		if err != nil {
			return nil, err
		}
		docs, changes = append(docs, filled.doc), append(changes, planned...)
	}
	return blocks.Merge(docs, changes)
}

// fill runs the blocks of a document as its parts.
func (u *updater) fill(doc *blocks.Document, data any) (outputs []string, err error) {
	root, byName := doc.Paths()[0], map[string]blocks.Block{}
	defer func() { // an error is placed in its block, and must be in the file
		err = placeLineError(doc, err)
		if e, ok := errors.AsType[*templates.Error](err); ok && byName[e.File].File != "" {
			b := byName[e.File]
			e.File = b.File
			e.Line, e.Column = b.Position(e.Line, e.Column)
		}
	}()
	var parts []*snippets.Template
	for _, b := range doc.Blocks() {
		name := b.File + ":" + strconv.Itoa(b.Line)
		byName[name] = b
		t, err := u.config.Parse(name, b.Source)
		if err != nil {
			return nil, err
		}
		parts = append(parts, t)
	}
	outputs, err = u.config.ExecuteParts(root, doc.Handwritten(), parts, data)
	for i, b := range doc.Blocks() {
		if err == nil && b.Legacy { // TeX has not been told how to read its letters
			outputs[i] = needs.Respell(outputs[i], glyph.ASCII)
		}
	}
	return outputs, err
}
