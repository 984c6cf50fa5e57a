package blocks

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/tex/glyph"
)

const (
	blanks = " \t"
	tag    = "snip:"
)

// comment returns what follows the % of a line that holds nothing else.
func comment(text string) (string, bool) {
	return strings.CutPrefix(strings.TrimLeft(text, blanks), "%")
}

// tagged returns what follows the "% snip:" at the start of a line.
func tagged(text string) (string, bool) {
	rest, ok := comment(text)
	if !ok {
		return "", false
	}
	return strings.CutPrefix(strings.TrimLeft(rest, blanks), tag)
}

func indentation(text string) string {
	return text[:len(text)-len(strings.TrimLeft(text, blanks))]
}

type kind int

const (
	prose      kind = iota
	opening         // % snip: << ... or % snip: table ...
	directive       // % snip: defaults ...
	closing         // % snip: end 3f9a1c2e
	damagedEnd      // % snip: end 3f9a1c2e and more
	stray           // % snip: with no action or command
	conflict        // <<<<<<< HEAD
)

const sumDigits = 8

// classify tells what a line outside verbatim text is, and a closing line's
// checksum.
func classify(text string, delims [2]string) (k kind, sum string) {
	if text == "<<<<<<<" || strings.HasPrefix(text, "<<<<<<< ") || strings.HasPrefix(text, ">>>>>>> ") {
		return conflict, ""
	}
	rest, ok := tagged(text)
	if !ok {
		return prose, ""
	}
	if words := strings.Fields(rest); len(words) > 0 && words[0] == "end" {
		sum = strings.ToLower(strings.Join(words[1:], " "))
		switch digits := len(sum) - len(strings.TrimLeft(sum, "0123456789abcdef")); {
		case digits == len(sum):
			return closing, sum
		case digits >= sumDigits:
			return damagedEnd, ""
		}
	}
	switch name := commandName(rest); {
	case name == "defaults" && strings.Contains(rest, "--delims"): // which spells the delimiters out
		return directive, ""
	case strings.Contains(rest, delims[0]), slices.Contains(commands, name):
		return opening, ""
	case slices.Contains(directives, name):
		return directive, ""
	}
	return stray, ""
}

func endLine(indent string, body []string) string {
	return indent + "% " + tag + " end " + checksum(body)
}

// nesting follows a template line by line, far enough to tell where it ends.
// To judge it is the engine's job.
type nesting struct {
	delims [2]string
	depth  int    // of if, range, with, define and block
	action bool   // between the delimiters
	first  bool   // and before the first word
	until  string // what ends the string or comment that is open
}

func (n *nesting) open() bool { return n.action || n.depth > 0 }

func (n *nesting) feed(text string) {
	for text != "" {
		step := 1
		switch c := text[0]; {
		case !n.action:
			_, text, n.action = strings.Cut(text, n.delims[0])
			n.first, step = true, 0
		case n.until != "":
			if strings.HasPrefix(text, n.until) {
				step, n.until = len(n.until), ""
			} else if c == '\\' && n.quoted() {
				step = min(2, len(text))
			}
		case strings.HasPrefix(text, n.delims[1]):
			n.action, step = false, len(n.delims[1])
		case strings.HasPrefix(text, "/*"):
			n.until, step = "*/", 2
		case c == '"' || c == '\'' || c == '`':
			n.until, n.first = text[:1], false
		case n.first && !strings.ContainsRune(" \t-", rune(c)):
			n.first, step = false, 0
			switch text[:len(text)-len(strings.TrimLeftFunc(text, inWord))] {
			case "if", "range", "with", "define", "block":
				n.depth++
			case "end":
				n.depth--
			}
		}
		text = text[step:]
	}
	if n.quoted() { // such a string cannot span lines, as the engine will say
		*n = nesting{delims: n.delims}
	}
}

func (n *nesting) quoted() bool { return n.until == `"` || n.until == "'" }

func inWord(r rune) bool {
	return r == '_' || '0' <= r && r <= '9' || r < utf8.RuneSelf && glyph.IsLetter(byte(r))
}

// Openers gives, for each line of a text that is in the body of a block, the line
// that opens the block. Both count from 1.
func Openers(text string) map[int]int {
	openers := map[int]int{}
	opener := 0
	for i, line := range strings.Split(text, "\n") {
		rest, ok := tagged(line)
		switch {
		case !ok:
		case opener == 0 || !strings.HasPrefix(strings.TrimSpace(rest), "end"):
			opener = i + 1
		default:
			for body := opener + 1; body <= i; body++ {
				openers[body] = opener
			}
			opener = 0
		}
	}
	return openers
}
