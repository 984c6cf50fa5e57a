package place

import (
	"strings"

	"github.com/texsnip/snip/internal/lazy"
)

// arguments gives the kind of each braced argument of the commands known.
var arguments = table(map[string][]Kind{
	"num ang tablenum":                   {Number},
	"numrange":                           {Number, Number},
	"qty SI":                             {Number, Unit},
	"qtyrange SIrange":                   {Number, Number, Unit},
	"unit si":                            {Unit},
	"url nolinkurl":                      {URL},
	"href":                               {URL, Text},
	"ensuremath":                         {Math},
	"crefrange Crefrange":                {Key, Key},
	"inputminted":                        {Key, Path},
	"setlength addtolength rule":         {Code, Code},
	"setcounter addtocounter":            {Key, Code},
	"definecolor":                        {Key, Key, Code},
	"raisebox parbox rotatebox scalebox": {Code, Text},
	"textcolor colorbox":                 {Key, 0},
	"hyperlink hypertarget":              {Key, Text},
	"hspace vspace pgfplotsset geometry": {Code},
	"newcommand renewcommand":            {Code, Code},
	"includegraphics input include includepdf lstinputlisting verbatiminput subfile bibliography addbibresource": {Path},
	`label ref pageref eqref autoref nameref vref cref Cref cpageref subref bibitem begin end color val
	cite citep citet citealp citealt citeauthor citeyear nocite parencite textcite autocite footcite fullcite
	Cite Citep Citet Parencite Textcite Autocite gls Gls glspl`: {Key},
	`text textrm textsf texttt textbf textit textup textsc textnormal emph mbox fbox intertext tag
	caption footnote node`: {Text},
})

// Argument returns the kind of a command's braced argument, counted from 0.
func Argument(command string, i int) Kind {
	if kinds := arguments[command]; i < len(kinds) && kinds[i] != 0 {
		return kinds[i]
	}
	return Text
}

// Body returns the kind of an environment's body.
func Body(environment string) Kind { return max(environments[environment], Text) }

// Centres reports whether an environment moves its lines from the left margin.
func Centres(environment string) bool { return environment == "center" || environment == "flushright" }

var environments = table(map[string]Kind{
	`equation align alignat flalign gather multline eqnarray displaymath math dmath IEEEeqnarray`: Math,
	`verbatim Verbatim BVerbatim LVerbatim lstlisting minted comment filecontents`:                Verbatim,
	`tikzpicture picture circuitikz`: Code,
})

var (
	headings = set("part chapter section subsection subsubsection paragraph subparagraph title author")
	// The options of these are printed, and not settings.
	textOptions = set("item caption cite citep citet parencite textcite autocite")
	// In maths, a bracket after any other command is only a bracket.
	optionsInMath = set(`sqrt num qty SI unit si ang numrange qtyrange \`)
	tables        = set("tabular longtable tabularx xltabular tblr")
	boxes         = set("minipage table figure subfigure framed multicols")
	// These environments take their body as an argument.
	readsBody = set("frame tabularx xltabular tblr")

	wrappingColumn = lazy.Regexp(`[pmb]\{|X`)
	numberColumn   = lazy.Regexp(`[^\\]S`)
)

// table spreads each value over the words of its key.
func table[V any](groups map[string]V) map[string]V {
	m := map[string]V{}
	for names, v := range groups {
		for name := range strings.FieldsSeq(names) {
			m[name] = v
		}
	}
	return m
}

func set(names string) map[string]bool { return table(map[string]bool{names: true}) }
