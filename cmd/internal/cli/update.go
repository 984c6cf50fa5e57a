package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/texsnip/snip/cmd/internal/blocks"
)

type updater struct {
	*app
	check, diff, force, keepGoing bool
	only                          []string // FILE:LINE of the blocks to update
}

func (a *app) updateCommand() *cobra.Command {
	u := &updater{app: a}
	cmd := &cobra.Command{
		Use:   "update FILE.tex...",
		Short: "Refresh the generated blocks of a plain LaTeX file",
		Long: `Refresh the marked blocks of a document, and of the files that it inputs. Write a
command or a template in a comment, and snip adds its output and an end line below:

  % snip: table results.csv --caption Results
  % snip: << load "results.csv" | table "caption" "Results" >>

It says which values and cells have changed. Every byte outside the blocks stays.
If any block fails, no file changes. A part of a document, named alone, is updated
as its main file would update it.`,
		Example: `  snip update paper.tex
  snip update --check paper.tex
  snip update --diff -d results.json paper.tex`,
		Args: arguments(1, math.MaxInt, "a LaTeX file"),
		RunE: func(cmd *cobra.Command, paths []string) error {
			return a.repeat(cmd.Context(), append(paths, a.data.files...), func(ctx context.Context) ([]string, error) { return paths, u.update(ctx, paths) })
		},
	}
	f := cmd.Flags()
	f.BoolVar(&u.check, "check", false, "write nothing, and exit with 1 if a block is stale or a value is not defined")
	f.BoolVar(&u.diff, "diff", false, "write nothing, and show what would change")
	f.BoolVar(&u.force, "force", false, "also replace blocks that were edited by hand")
	f.StringArrayVar(&u.only, "only", nil, "update just the block at `FILE:LINE`")
	f.BoolVar(&u.keepGoing, "keep-going", false, "update the blocks that can be, and exit with 1 for the rest")
	a.templateFlags(cmd)
	a.output.watchFlags(cmd)
	return cmd
}

// A plan is what an update is about to do.
type plan struct {
	changes  []blocks.Change
	fillings []filling
	failures []error // of the blocks that --keep-going leaves
}

func (u *updater) update(ctx context.Context, paths []string) error {
	p, err := u.plan(paths)
	if err != nil {
		return err
	}
	if !u.check && !u.diff {
		if err := u.apply(ctx, p.changes); err != nil {
			return err
		}
	}
	for _, c := range p.changes {
		if u.diff {
			if _, err := io.WriteString(u.stdout, c.Diff()); err != nil {
				return err
			}
		} else if !u.check {
			u.say(fmt.Sprintf("%s: updated %d block(s)", c.Path, len(c.Stale)))
		}
		for _, line := range c.Stale {
			if u.check {
				p.failures = append(p.failures, fmt.Errorf("%s:%d: the block is stale; run snip update", c.Path, line))
			}
		}
	}
	for _, filled := range p.fillings {
		p.failures = append(p.failures, u.report(filled, p.changes)...)
	}
	return errors.Join(p.failures...)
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

func (u *updater) plan(paths []string) (p plan, err error) {
	library := u.newLibrary()
	var named []*blocks.Document
	for _, path := range paths {
		doc, err := u.open(library, path)
		if err != nil {
			return p, err
		}
		named = append(named, doc.Document)
	}
	f, err := u.newFiller(library)
	if err != nil {
		return p, err
	}
	if f.chosen, err = f.findBlocks(named, u.only); err != nil {
		return p, err
	}
	var docs []*blocks.Document
	for _, doc := range blocks.Roots(named) {
		filled, err := f.fillNamed(library.load(doc.Paths()[0]))
		if err != nil {
			return p, err
		}
		changes, failures, err := f.plan(filled)
		if err != nil {
			return p, err
		}
		docs, p.fillings = append(docs, filled.doc), append(p.fillings, filled)
		p.changes, p.failures = append(p.changes, changes...), append(p.failures, failures...)
	}
	p.changes, err = blocks.Merge(docs, p.changes)
	return p, err
}

// open loads a document that the user has named.
func (a *app) open(library *library, path string) (*source, error) {
	doc := library.load(path)
	for _, file := range doc.Paths() {
		a.opened(file)
	}
	if doc.err != nil {
		for _, warning := range doc.warnings {
			a.warn(warning)
		}
	}
	return doc, doc.err
}
