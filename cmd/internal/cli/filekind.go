package cli

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/texsnip/snip/cmd/internal/atomicfile"
	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/preamble"
)

// A fileKind is what a file holds, as a message names it.
type fileKind string

// The kinds that snip writes.
const (
	latexFile    fileKind = "LaTeX"
	pdfFile      fileKind = "a PDF"
	pngFile      fileKind = "a PNG"
	ruleFile     fileKind = "a Make rule"
	templateFile fileKind = "a template"
)

// outputKind returns what -o writes to a path.
func outputKind(path string) fileKind {
	switch extension(path) {
	case ".pdf":
		return pdfFile
	case ".png":
		return pngFile
	}
	return latexFile
}

// kindByName returns what a file's name says that it holds, or nothing.
func kindByName(path string) fileKind {
	switch extension(path) {
	case ".tex", ".ltx", ".sty", ".cls":
		return latexFile
	case ".tmpl":
		return templateFile
	case ".csv", ".tsv", ".tab", ".dat", ".json", ".jsonl", ".ndjson", ".yaml", ".yml", ".toml", ".xml":
		return "data"
	case ".bib":
		return "a bibliography"
	case ".md", ".rmd", ".qmd", ".rst", ".html", ".svg", ".eps", ".ipynb":
		return "a document of another format"
	case ".py", ".r", ".jl", ".m", ".go", ".c", ".cpp", ".js", ".lua", ".sh", ".sql", ".do":
		return "a program"
	}
	if name := strings.ToLower(filepath.Base(path)); name == "makefile" || name == "gnumakefile" {
		return "a makefile"
	}
	if slices.Contains(strings.Split(filepath.ToSlash(path), "/"), ".git") {
		return "a part of the repository"
	}
	return ""
}

// checkKind fails if the file that is there is plainly not of the output's kind.
// An earlier output always is.
func (a *app) checkKind(out outputFile) error {
	path, ok := atomicfile.Resolve(out.path)
	if !ok {
		return nil
	}
	old := readHead(path)
	// Git LFS leaves a pointer in the place of an output that it has not fetched.
	if strings.TrimSpace(old) == "" || strings.HasPrefix(old, "version https://git-lfs") && typeset(path) {
		return nil
	}
	var found fileKind
	switch {
	case out.kind == pdfFile && !strings.Contains(old[:min(len(old), 1024)], "%PDF-"),
		out.kind == pngFile && !strings.HasPrefix(old, "\x89PNG"),
		out.kind == ruleFile && !isRule(path, old):
		found = "something else"
	case out.kind == latexFile:
		found = a.otherThanLaTeX(path, old, out.fill)
	}
	if found == "" {
		return nil
	}
	return fmt.Errorf("%s: the file holds %s, and would be replaced by %s; name another, or delete it first",
		out.path, found, out.kind)
}

// headBytes is enough of a file to tell its kind.
const headBytes = 256 << 10

// readHead returns nothing for a file that is not there.
func readHead(path string) string {
	f, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer f.Close()
	head, _ := io.ReadAll(io.LimitReader(f, headBytes)) // what was read is enough to judge
	if end := bytes.LastIndexByte(head, '\n'); len(head) == headBytes && end >= 0 {
		head = head[:end+1] // half a line could pass for something else
	}
	return string(head)
}

// isRule reports whether text is a list of dependencies, and no makefile.
func isRule(path, text string) bool {
	first, rest, _ := strings.Cut(text, "\n")
	_, inputs, _ := strings.Cut(first, ": ")
	// In snip's own, each input has an empty rule. That holds under any name.
	if inputs != "" && strings.ReplaceAll(rest, ":\n", " ") == inputs+" " {
		return true
	}
	if kindByName(path) != "" {
		return false
	}
	text = strings.NewReplacer("\\\r\n", " ", "\\\n", " ").Replace(text)
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) == "" || line[0] == '#' {
			continue
		}
		isRecipe := line[0] == '\t'
		if isRecipe || !strings.Contains(line, ":") || strings.Contains(line, ":=") {
			return false
		}
	}
	return true
}

// otherThanLaTeX returns what a file holds that begins with old, if it cannot be
// an earlier form of what fill writes.
func (a *app) otherThanLaTeX(path, old string, fill func(io.Writer) error) fileKind {
	named := kindByName(path)
	switch {
	case strings.HasPrefix(old, "%PDF-"):
		return pdfFile
	case strings.Contains(old, "\x00") && named != latexFile: // an editor may have saved LaTeX as UTF-16
		return "binary data"
	case named == templateFile:
		// With delimiters of its own, a template can print another.
		if left := a.config.Delims[0]; left == "" || strings.Contains(old, left) {
			return named
		}
	case named != "" && named != latexFile:
		if !a.printsFormat(path, old, fill) {
			return named
		}
	case a.hasBlocks(path, old):
		return "blocks for snip update"
	case a.template == "" && a.isAuthorsDocument(old):
		return "a whole document"
	case a.template == "" && a.isAuthorsSetup(old):
		return "a package, class or preamble"
	case a.template == "" && a.isAuthorsPart(old, fill):
		return "text that snip did not write"
	}
	return ""
}

// printsFormat reports whether the job prints what a file such as x.csv holds.
// A template may print any format, and LaTeX may have been given any name.
func (a *app) printsFormat(path, old string, fill func(io.Writer) error) bool {
	format := func(path string) string { return cmp.Or(extension(path), filepath.Base(path)) }
	if startsWithCommand(old) || format(strings.TrimSuffix(a.template, ".tmpl")) == format(path) {
		return true
	}
	var now strings.Builder
	if err := fill(&now); err != nil {
		return false
	}
	return firstLineShape(now.String()) == firstLineShape(old)
}

func startsWithCommand(text string) bool {
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '%' {
			return line[0] == '\\'
		}
	}
	return false
}

// firstLineShape is the first line without its numbers, which new data changes.
func firstLineShape(text string) string {
	line, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	inNumber := func(r rune) bool { return unicode.IsDigit(r) || r == '.' || r == '-' }
	return strings.Join(strings.FieldsFunc(strings.TrimSpace(line), inNumber), "")
}

// hasBlocks reports a file that snip update keeps. A template prints blocks only
// if it has delimiters of its own.
func (a *app) hasBlocks(path, old string) bool {
	if a.delims != "" || !strings.Contains(old, "snip:") {
		return false
	}
	doc, _ := blocks.Load(path, [2]string{}, nil) // a damaged block is the author's too
	return slices.ContainsFunc(doc.Blocks(), func(b blocks.Block) bool { return b.File == path })
}

// isAuthorsSetup reports a package, a class or a preamble in a file of its own.
// The name cannot tell, as macros may be written to values.sty.
func (a *app) isAuthorsSetup(old string) bool {
	if a.templates != "" || tex.Uses(old, `\documentclass`) { // the user's own templates may load packages
		return false
	}
	return tex.Uses(old, `\ProvidesPackage`, `\ProvidesClass`, `\NeedsTeXFormat`, `\LoadClass`, `\RequirePackage`, `\usepackage`)
}

// isAuthorsDocument reports a whole document that --standalone did not make.
func (a *app) isAuthorsDocument(old string) bool {
	if a.output.standalone && a.templates != "" {
		return false // the user's own template may give it any class
	}
	doc := preamble.Read(old)
	isStandalone := doc.Class == "article" && slices.Equal(doc.Options, []string{"a4paper"}) &&
		strings.Contains(old, "margin=2.5cm")
	return doc.Class != "" && !isStandalone
}
