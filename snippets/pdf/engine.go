package pdf

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex"
)

const (
	pdflatex = "pdflatex"
	xelatex  = "xelatex"
	lualatex = "lualatex"
)

func isEngine(name string) bool { return name == pdflatex || name == xelatex || name == lualatex }

var programLine = lazy.Regexp(`(?i)^%[% \t]*![ \t]*TeX[ \t]+(?:TS-)?program[ \t]*=[ \t]*([\w-]+)`)

// chooseEngine also reports whether its choice is only the default.
func (j *job) chooseEngine() (engine string, guess bool, err error) {
	const choose = "use pdflatex, xelatex or lualatex"
	if j.Engine != "" {
		if !isEngine(j.Engine) {
			return "", false, &Error{Message: fmt.Sprintf("unknown engine %q; %s", j.Engine, choose)}
		}
		return j.Engine, false, nil
	}
	s := survey(j.source)
	if m := s.program; m != nil {
		// TeXShop calls an engine that latexmk runs "xelatexmk".
		switch name := strings.TrimSuffix(strings.ToLower(m[1]), "mk"); {
		case isEngine(name):
			return name, false, nil
		case name != "latex":
			e := &Error{Message: fmt.Sprintf("unknown engine %q; %s", m[1], choose)}
			return "", false, j.place(e, j.first(m[0]))
		}
	}
	if engine := s.engine(); engine != "" {
		return engine, false, nil
	}
	return pdflatex, true, nil
}

// contents is what a source says of how it is to be built.
type contents struct {
	program  []string       // the match of its first program line
	loaded   map[string]int // the offset of its class and of each package
	included []string
	commands map[string]bool
}

func survey(source string) contents {
	c := contents{loaded: map[string]int{}, commands: map[string]bool{}}
	scanner := tex.Scanner{Shallow: true}
	for t := range scanner.Tokens(source) {
		switch {
		case t.Kind == tex.Remark && c.program == nil:
			c.program = programLine().FindStringSubmatch(t.Text)
		case t.Kind != tex.Command:
		case t.Text == `\usepackage`, t.Text == `\RequirePackage`, t.Text == `\documentclass`:
			names, _ := t.Argument()
			for _, name := range tex.SplitList(names) {
				c.loaded[name] = cmp.Or(c.loaded[name], len(source)-len(t.Rest)+max(strings.Index(t.Rest, name), 0))
			}
		case t.Text == `\include`:
			if in, ok := t.Input(); ok && !strings.Contains(in.Name, `\`) {
				c.included = append(c.included, in.Name)
			}
		default:
			c.commands[t.Text] = true
		}
	}
	return c
}

// engine returns the one that the source calls for, if pdflatex will not do.
func (c contents) engine() string {
	uses := func(packages ...string) bool {
		return slices.ContainsFunc(packages, func(p string) bool { return c.loaded[p] > 0 })
	}
	switch {
	case c.commands[`\directlua`],
		uses("luacode", "luatexja", "luatexja-fontspec", "luaotfload", "luamplib", "lua-ul", "luacolor", "ltjarticle", "ltjsarticle"):
		return lualatex
	case uses("xeCJK", "mathspec", "xltxtra", "xunicode", "xepersian", "bidi", "xgreek", "ctex", "ctexart", "ctexrep", "ctexbook"):
		return xelatex
	case uses("fontspec", "unicode-math", "polyglossia"), c.commands[`\babelfont`]:
		if need(lualatex) != nil && need(xelatex) == nil {
			return xelatex
		}
		return lualatex
	}
	return ""
}
