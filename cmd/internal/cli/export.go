package cli

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/cmd/internal/values"
	"github.com/texsnip/snip/internal/file/infile"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/page"
)

func (a *app) exportCommand() *cobra.Command {
	var dir string
	cmd := &cobra.Command{
		Use:   "export PAPER -o DIR",
		Short: "Copy a paper with its values written out, and without snip's lines",
		Long: `Copy a paper and the files that it inputs to a folder, for latexdiff, arXiv or a
journal. Each \val{key} becomes its text, and the lines that start with % snip: go.
Pictures, styles and bibliographies beside the paper are copied too. It reads no
data, so run snip update first.`,
		Example: `  snip export paper.tex -o submitted
  snip export paper.tex -o revised && latexdiff submitted/paper.tex revised/paper.tex > diff.tex`,
		Args: arguments(1, 1, "one LaTeX file"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if dir == "" {
				return usagef("export needs -o, to name the folder of the copy")
			}
			return a.exportPaper(cmd.Context(), args[0], dir)
		},
	}
	cmd.Flags().StringVarP(&dir, "output", "o", "", "write the copy to the folder `DIR`")
	return cmd
}

func (a *app) exportPaper(ctx context.Context, path, dir string) error {
	source, err := a.open(a.newLibrary(), path)
	if err != nil {
		return err
	}
	for _, warning := range source.warnings {
		a.warn(strings.Replace(warning, "so any blocks in it are not updated", "so it is not copied", 1))
	}
	doc, err := source.WithoutMarkers()
	if err != nil {
		return err
	}
	doc, left, err := values.Inline(doc)
	if err != nil {
		return err
	}
	for _, use := range left {
		a.warn(fmt.Sprintf("%s: %s has no text that snip knows, so it stays, and so do the definitions", use.File, use.Key))
	}
	if doc, err = withoutPageLine(doc); err != nil {
		return err
	}
	files, err := a.filesOfCopy(doc, dir)
	if err != nil {
		return err
	}
	sums, err := a.checkCopy(files, filepath.Join(dir, sumsFile))
	if err != nil {
		return err
	}
	return writeAll(ctx, append(files, sums))
}

func withoutPageLine(doc *blocks.Document) (*blocks.Document, error) {
	var edits []blocks.Edit
	doc.Visit(func(s blocks.Spot) {
		if s.Kind == tex.Remark && page.IsLine(strings.Split(doc.FileText(s.File), "\n")[s.Line-1]) {
			edits = append(edits, doc.Deletion(s.File, s.Line, s.Line))
		}
	})
	return doc.Edited(edits...)
}

func (a *app) filesOfCopy(doc *blocks.Document, dir string) (files []newFile, _ error) {
	home := filepath.Dir(doc.Paths()[0])
	for _, path := range doc.Files() {
		name, err := filepath.Rel(realPath(home), filepath.Join(realPath(filepath.Dir(path)), filepath.Base(path)))
		if own, ownErr := filepath.Rel(home, path); ownErr == nil && filepath.IsLocal(own) { // through a link, as TeX finds it
			name, err = own, nil
		}
		if err != nil || !filepath.IsLocal(name) {
			return nil, fmt.Errorf("%s: it is outside the folder of the paper, so it has no place in the copy; move it in, or link to it from there", path)
		}
		data := doc.Bytes(path)
		if len(data) == 0 { // it held only settings, and latexdiff cannot flatten an empty file
			data = []byte("%\n")
		}
		files = append(files, newFile{filepath.Join(dir, name), data})
	}
	root := infile.Store{}.Root("", home)
	for _, name := range companions(doc) {
		path := filepath.Join(home, name)
		if slices.ContainsFunc(files, func(f newFile) bool { return f.path == filepath.Join(dir, name) }) {
			continue
		}
		if !filepath.IsLocal(name) || root.Check(name, path) != nil {
			a.warn(path + ": it is outside the folder of the paper, so it is not copied")
			continue
		}
		a.opened(path)
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, about(path, infile.WithoutPath(err))
		}
		files = append(files, newFile{filepath.Join(dir, name), data})
	}
	return files, nil
}

// sumsFile has the SHA-256 of each file that was exported to its folder. By that a later
// export knows what it may replace: an earlier copy, unless someone has edited it.
const sumsFile = ".snip-export"

// checkCopy fails if a file would replace anything else. It returns the new file of sums.
func (a *app) checkCopy(files []newFile, path string) (newFile, error) {
	sums, _ := os.ReadFile(path) // the first export finds none
	line := func(data []byte) []byte { return fmt.Appendf(nil, "%x\n", sha256.Sum256(data)) }
	for _, f := range files {
		if err := a.checkNotRead(f.path); err != nil {
			return newFile{}, err
		}
		old, err := os.ReadFile(f.path)
		if err == nil && !bytes.Equal(old, f.data) && !bytes.Contains(sums, line(old)) {
			return newFile{}, errors.New(f.path + ": the file is no earlier copy, or was edited since; name another folder, or delete it first")
		}
	}
	for _, f := range files {
		if !bytes.Contains(sums, line(f.data)) {
			sums = append(sums, line(f.data)...)
		}
	}
	return newFile{path, sums}, nil
}
