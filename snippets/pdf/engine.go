package pdf

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
)

const (
	pdflatex = "pdflatex"
	xelatex  = "xelatex"
	lualatex = "lualatex"
)

func isEngine(name string) bool { return name == pdflatex || name == xelatex || name == lualatex }

var (
	programLine = lazy.Regexp(`(?im)^[\x{FEFF} \t]*%[% \t]*![ \t]*TeX[ \t]+(?:TS-)?program[ \t]*=[ \t]*([\w-]+)`)
	verbatim    = lazy.Regexp(`(?s)\\begin\{(?:[vV]erbatim|lstlisting|minted|comment)\*?\}.*?\\end\{(?:[vV]erbatim|lstlisting|minted|comment)\*?\}`)
	unread      = lazy.Regexp(`\\verb\*?(?:\|.*?\||\+.*?\+|!.*?!)|\\[\\%]|%.*`)
	loads       = lazy.Regexp(`\\(?:usepackage|RequirePackage|documentclass)\s*(?:\[[^\]]*\]\s*)?\{([^}]*)\}`)
)

// chooseEngine also reports whether its choice is only the default.
func (j *job) chooseEngine() (engine string, guess bool, err error) {
	const choose = "use pdflatex, xelatex or lualatex"
	if j.Engine != "" {
		if !isEngine(j.Engine) {
			return "", false, &Error{Message: fmt.Sprintf("unknown engine %q; %s", j.Engine, choose)}
		}
		return j.Engine, false, nil
	}
	source := verbatim().ReplaceAllString(j.source, "")
	if m := programLine().FindStringSubmatch(source); m != nil {
		// TeXShop calls an engine that latexmk runs "xelatexmk".
		switch name := strings.TrimSuffix(strings.ToLower(m[1]), "mk"); {
		case isEngine(name):
			return name, false, nil
		case name != "latex":
			e := &Error{Message: fmt.Sprintf("unknown engine %q; %s", m[1], choose)}
			return "", false, j.place(e, j.first(m[0]))
		}
	}
	if engine := needs(unread().ReplaceAllString(source, "")); engine != "" {
		return engine, false, nil
	}
	return pdflatex, true, nil
}

// needs returns the engine that code calls for, if pdflatex will not do.
func needs(code string) string {
	var loaded []string
	for _, m := range loads().FindAllStringSubmatch(code, -1) {
		loaded = append(loaded, strings.Fields(strings.ReplaceAll(m[1], ",", " "))...)
	}
	uses := func(packages ...string) bool {
		return slices.ContainsFunc(packages, func(p string) bool { return slices.Contains(loaded, p) })
	}
	switch {
	case strings.Contains(code, `\directlua`),
		uses("luacode", "luatexja", "luatexja-fontspec", "luaotfload", "luamplib", "lua-ul", "luacolor", "ltjarticle", "ltjsarticle"):
		return lualatex
	case uses("xeCJK", "mathspec", "xltxtra", "xunicode", "xepersian", "bidi", "xgreek", "ctex", "ctexart", "ctexrep", "ctexbook"):
		return xelatex
	case uses("fontspec", "unicode-math", "polyglossia"), strings.Contains(code, `\babelfont`):
		if need(lualatex) != nil && need(xelatex) == nil {
			return xelatex
		}
		return lualatex
	}
	return ""
}
