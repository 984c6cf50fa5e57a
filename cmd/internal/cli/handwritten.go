package cli

import (
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/texsnip/snip/internal/tex"
)

// This file tells a part of a paper that an author typed from a fragment that snip made.

// fewestLetters is the least that counts as prose. A quantity such as "9.8 km/h" has fewer.
const fewestLetters = 10

// handwriting is what a text has that snip's tables, plots and macros do not.
type handwriting struct {
	prose  bool // words outside any table, figure or braces
	markup bool // a heading, a reference, a definition or another environment
}

// isAuthorsPart reports whether old has handwriting of a sort that the new output lacks.
// An edited template may print either sort, and then its earlier output has it too.
func (a *app) isAuthorsPart(old string, fill func(io.Writer) error) bool {
	if tex.Uses(old, `\documentclass`) {
		return false // isAuthorsDocument has judged it
	}
	had := findHandwriting(old)
	if a.printsProse {
		had.prose = false
	}
	if had == (handwriting{}) {
		return false
	}
	var now strings.Builder
	if err := fill(&now); err != nil {
		return false // the error comes again, before anything is replaced
	}
	has := findHandwriting(now.String())
	losesProse := had.prose && !has.prose
	losesMarkup := had.markup && !has.markup
	return losesProse || losesMarkup
}

func findHandwriting(text string) handwriting {
	var found handwriting
	if strings.Contains(text, `\PackageError{snip}`) {
		return found // the definitions are those of snip macros
	}
	var scanner tex.Scanner
	letters := 0
	within := "" // the table or figure that is open
	for line := range strings.Lines(text) {
		isRow := isTableRow(line)
		for t := range scanner.Tokens(line) {
			begun, _ := t.Environment(`\begin`)
			ended, _ := t.Environment(`\end`)
			switch {
			case within != "":
				if ended == within {
					within = ""
				}
			case isFragmentEnvironment(begun):
				within = begun
			case isRow:
			case begun != "", t.Kind == tex.Command && isAuthorsCommand(t.Text):
				found.markup = true
			case t.Kind == tex.Characters && !scanner.InBraces():
				letters += countLetters(t.Text)
			}
		}
	}
	found.prose = letters >= fewestLetters
	return found
}

// isTableRow recognises a line of --rows-only: a row or a rule.
func isTableRow(line string) bool {
	line = strings.TrimSuffix(strings.TrimSpace(line), "*") // as in \\*
	endsRow := strings.HasSuffix(line, `\\`) || strings.HasSuffix(line, `\tabularnewline`)
	return endsRow || strings.Contains(line, " & ") || strings.Contains(line, `\cmidrule`)
}

func isFragmentEnvironment(name string) bool {
	return slices.Contains([]string{
		"table", "tabular", "tabularx", "longtable", "xltabular", "tblr", "longtblr",
		"adjustbox", "landscape", "sidewaystable", "figure", "tikzpicture",
	}, strings.TrimSuffix(name, "*"))
}

func isAuthorsCommand(name string) bool {
	return strings.Contains(name, "cite") || slices.Contains([]string{
		`\part`, `\chapter`, `\section`, `\subsection`, `\subsubsection`, `\paragraph`, `\title`, `\author`,
		`\input`, `\include`, `\label`, `\ref`, `\eqref`, `\cref`, `\Cref`, `\autoref`, `\footnote`, `\emph`, `\item`,
		`\newcommand`, `\renewcommand`, `\NewDocumentCommand`, `\def`, `\DeclareMathOperator`,
		`\newenvironment`, `\newtheorem`, `\newacronym`, `\newglossaryentry`,
	}, strings.TrimSuffix(name, "*"))
}

func countLetters(text string) (n int) {
	for _, r := range text {
		if unicode.IsLetter(r) {
			n++
		}
	}
	return n
}
