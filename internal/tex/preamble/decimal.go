package preamble

import (
	"cmp"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/tex"
)

// DecimalMark is what a document tells siunitx to print between whole and fraction.
type DecimalMark struct {
	TeX    string // for text and maths; empty if the document sets none
	Varies bool   // another mark may hold under a condition, or later in the text
}

// readDecimalMark finds the mark that is in force where the text of a document begins.
func (d Document) readDecimalMark(source string) DecimalMark {
	var found DecimalMark
	if !strings.Contains(source, "locale") && !strings.Contains(source, "output-decimal-marker") {
		return found
	}
	found.TeX = markIn(slices.Concat(d.Options, d.packages["siunitx"]))
	var scanner tex.Scanner
	var outer string // the last command outside braces, which takes those that follow
	inBody, inText := false, false
	for t := range scanner.Tokens(source) {
		depth := scanner.Depth()
		name, _ := t.Environment(`\begin`)
		isWord := t.Kind == tex.Characters && strings.Trim(t.Text, " \t\r\n*{}[]") != ""
		inBody = inBody || name == "document" && t.Live
		inText = inText || inBody && depth == 1 && isWord
		if t.Kind == tex.Command && !scanner.InBraces() {
			outer = t.Text
		}
		mark := markIn(siunitxOptions(t))
		isLocal := inBody && depth > 1
		isSure := !inText && (!scanner.IsConditional() || depth == 1 && d.runsAtStart(outer))
		switch {
		case mark == "", !t.Live, isLocal:
		case isSure:
			found.TeX = mark
		case mark != cmp.Or(found.TeX, "."):
			found.Varies = true
		}
	}
	return found
}

// runsAtStart reports a hook that TeX runs as the document begins, such as that of babel's main language.
func (d Document) runsAtStart(hook string) bool {
	languages := d.packages["babel"]
	if len(languages) == 0 {
		languages = d.Options
	}
	main := ""
	for _, option := range languages {
		if language, isNamed := strings.CutPrefix(option, "main="); isNamed {
			main = language
			break
		}
		main = option
	}
	return hook == `\AtBeginDocument` || hook == `\extras`+main
}

// siunitxOptions returns those that a command gives to siunitx.
func siunitxOptions(t tex.Token) []string {
	switch t.Text {
	case `\sisetup`:
		list, _ := t.Argument()
		return tex.SplitList(list)
	case `\PassOptionsToPackage`:
		if _, arguments := t.Arguments(2); len(arguments) == 2 && slices.Contains(tex.SplitList(arguments[1]), "siunitx") {
			return tex.SplitList(arguments[0])
		}
	}
	return nil
}

// markIn returns the decimal mark that some options of siunitx leave in force, or "".
func markIn(options []string) string {
	mark := ""
	for _, option := range options {
		key, value, _ := strings.Cut(option, "=")
		key = strings.TrimSpace(key)
		bare := strings.Trim(value, "{} \t\r\n")
		switch {
		case key == "locale" && slices.Contains(known("siunitx", "commas"), bare):
			mark = ","
		case key == "locale" && slices.Contains(known("siunitx", "points"), bare):
			mark = "."
		case key != "output-decimal-marker":
		case bare == "," || bare == ".":
			mark = bare
		default: // such as \cdot, which siunitx sets as maths
			mark = `\ensuremath{{` + strings.TrimSpace(value) + "}}"
		}
	}
	return mark
}

// SetsDecimalMark reports whether the author gives siunitx one anywhere, if only in a group.
func (d Document) SetsDecimalMark() bool {
	return d.setsInSiunitx("locale") || d.setsInSiunitx("output-decimal-marker")
}
