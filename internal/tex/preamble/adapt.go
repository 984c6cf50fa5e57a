package preamble

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/glyph"
)

// Adapter returns a function that turns LaTeX for a plain article in UTF-8 into
// the form that suits d, or nil if that is the same.
func (d Document) Adapter() func(latex string) string {
	letters := d.letters()
	fixesFloats := d.Avoids("float")
	if letters == glyph.OT1 && !fixesFloats {
		return nil
	}
	return func(latex string) string {
		if fixesFloats && strings.Contains(latex, "}[H]") {
			latex = d.withoutFloat(latex)
		}
		return Respell(latex, letters)
	}
}

// letters returns those that the document can take as they are typed.
func (d Document) letters() glyph.Letters {
	isUnicode := d.sure["fontspec"] || d.Program == "xelatex" || d.Program == "lualatex"
	encodings := d.packages["fontenc"]
	isLegacy := func(encoding string) bool { return !strings.HasPrefix(encoding, "utf8") }
	switch {
	case d.legacy, slices.ContainsFunc(d.packages["inputenc"], isLegacy), d.Loads("CJK"):
		return glyph.ASCII
	case isUnicode && d.HasEightBitFonts():
		return glyph.ASCII
	case isUnicode:
		return glyph.Unicode
	case d.sure["fontenc"] && len(encodings) > 0 && encodings[len(encodings)-1] == "T1":
		return glyph.T1
	}
	return glyph.OT1
}

// HasEightBitFonts reports whether xelatex and lualatex would look for a letter
// in a font that has another in its place: they set ß as SS there.
func (d Document) HasEightBitFonts() bool {
	encodings := d.packages["fontenc"]
	if len(encodings) == 0 || encodings[len(encodings)-1] == "TU" {
		return false
	}
	return !d.Loads("fontspec") || d.offsets["fontspec"] < d.offsets["fontenc"]
}

// Respell writes the letters of some LaTeX for a document that can take these.
// Keys, paths, comments and verbatim text stay as they are.
func Respell(latex string, letters glyph.Letters) string {
	if !letters.Changes(latex) {
		return latex
	}
	var out, text strings.Builder
	var scanner tex.Scanner
	keyEnd := len(latex) // how much is left after the key of a value
	for t := range scanner.Tokens(latex) {
		if t.Text == `\detokenize` || t.Text == `\snipval` {
			_, rest, _ := glyph.CutGroup(t.Rest, '{', '}')
			keyEnd = len(rest)
		}
		isKey := keyEnd < len(latex) && len(t.Rest) > keyEnd
		isLiteral := slices.Contains([]tex.Kind{tex.Key, tex.Path, tex.URL, tex.Barcode, tex.Color}, scanner.Kind())
		if !isKey && !isLiteral && t.Kind != tex.Raw && t.Kind != tex.Remark {
			text.WriteString(t.Text)
			continue
		}
		out.WriteString(letters.Spell(text.String()))
		out.WriteString(t.Text)
		text.Reset()
	}
	return out.String() + letters.Spell(text.String())
}

var fixedFloat = lazy.Regexp(`(?s)\\begin\{(table|figure)\}\[H\](.*?)\\end\{(?:table|figure)\}`)

// withoutFloat fixes floats in place as the float package would, with their captions.
func (d Document) withoutFloat(latex string) string {
	if tex.Uses(latex, `\begin{verbatim}`) {
		return latex
	}
	setup := `\expandafter\def\csname @captype\endcsname{$1}`
	if commands := known(d.Class, "captions"); len(commands) > 0 {
		setup += `\expandafter\def\csname @makecaption\endcsname{\csname ` + commands[0] + `\endcsname}`
	}
	return fixedFloat().ReplaceAllString(latex, `\par\noindent\begin{minipage}{\linewidth}`+setup+`$2\end{minipage}\par`)
}
