package main

import (
	"cmp"
	_ "embed"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/tex/page"
)

//go:embed setups.txt
var setupsText string

// A setup is a line of setups.txt.
type setup struct {
	kind                   string
	names                  []string
	source, options, latex string
}

func setups() []setup {
	var all []setup
	for line := range strings.Lines(setupsText) {
		if line[0] == '#' || line == "\n" {
			continue
		}
		fields := append(strings.Split(line, "|"), "", "")
		for i := range fields {
			fields[i] = strings.TrimSpace(fields[i])
		}
		words := strings.Fields(fields[0])
		all = append(all, setup{kind: words[0], names: words[1:], source: fields[1], options: fields[2], latex: fields[3]})
	}
	return all
}

// entryKind returns the kind under which a document's commands look the set-up up.
func (s setup) entryKind() string {
	if s.kind == "margins" || s.kind == "font" {
		return "package"
	}
	return s.kind
}

// combinations returns the sets of options to measure, each after all its subsets.
func (s setup) combinations() [][]string {
	var all [][]string
	for group := range strings.SplitSeq(s.options, ";") {
		sets := [][]string{nil}
		for choice := range strings.FieldsSeq(group) {
			for _, set := range sets {
				for option := range strings.SplitSeq(choice, "/") {
					sets = append(sets, append(slices.Clone(set), option))
				}
			}
		}
		for _, set := range sets {
			if !slices.ContainsFunc(all, func(other []string) bool { return slices.Equal(other, set) }) {
				all = append(all, set)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b []string) int { return len(a) - len(b) })
	return all
}

// No font package sets text in these typewriter faces, so each family that one does set shows as a change.
const typewriter = `\documentclass{article}\usepackage[T1]{fontenc}\renewcommand\rmdefault{pcr}\renewcommand\sfdefault{lmtt}`

// start returns the start of the document, and that of the one that it is a change to, if any.
func (s setup) start(options []string) (own, base string) {
	const article = `\documentclass[OPTIONS]{article}`
	switch s.kind {
	case "class":
		own = cmp.Or(s.latex, `\documentclass[OPTIONS]{NAME}`)
	case "package":
		own = cmp.Or(s.latex, article+`\usepackage{NAME}`)
		base = own[:strings.Index(own, "}")+1]
	case "margins":
		own, base = `\documentclass{article}\usepackage[OPTIONS]{NAME}`, `\documentclass{article}`
	case "theme":
		base = `\documentclass[OPTIONS]{beamer}`
		own = base + `\usetheme{NAME}`
	case "font":
		own, base = typewriter+`\usepackage[OPTIONS]{NAME}`, typewriter
	case "family":
		own, base = typewriter+`\renewcommand\rmdefault{`+s.latex+"}", typewriter
	}
	fill := strings.NewReplacer("OPTIONS", strings.Join(options, ","), "NAME", s.names[0])
	return fill.Replace(own), fill.Replace(base)
}

// documents returns those to try, in turn, for a start.
func documents(start string) []string {
	if strings.Contains(start, `\begin{document}`) {
		return []string{page.Probe(start)}
	}
	start += `\begin{document}`
	return []string{page.Probe(start + page.Title), page.Probe(start)}
}
