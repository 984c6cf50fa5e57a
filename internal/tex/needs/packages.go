package needs

import "strings"

// commands and environments give the packages that each requires.
var commands = invert(map[string]string{
	"adjustbox":       "adjustbox",
	"amsmath":         "eqref text boldsymbol dfrac tfrac binom operatorname intertext",
	"array":           "newcolumntype arraybackslash",
	"booktabs":        "toprule midrule bottomrule cmidrule addlinespace",
	"cleveref":        "cref Cref",
	"fancyhdr":        "fancypagestyle fancyhf fancyhead fancyfoot",
	"graphicx":        "includegraphics resizebox rotatebox scalebox",
	"hyperref":        "href hyperref autoref nameref hypersetup",
	"makecell":        "makecell",
	"multirow":        "multirow",
	"siunitx":         "qty num ang qtyrange numrange SI si SIrange sisetup tablenum DeclareSIUnit",
	"units":           "unitfrac",
	"xcolor":          "textcolor color colorbox definecolor colorlet",
	"xcolor colortbl": "rowcolor cellcolor columncolor arrayrulecolor",
})

var environments = invert(map[string]string{
	"adjustbox":      "adjustbox",
	"amsmath":        "equation align alignat gather multline cases matrix pmatrix bmatrix Bmatrix vmatrix Vmatrix",
	"framed":         "framed",
	"longtable":      "longtable",
	"pdflscape":      "landscape",
	"pgfplots":       "axis",
	"subcaption":     "subfigure",
	"tabularray":     "tblr longtblr",
	"tabularx":       "tabularx",
	"threeparttable": "threeparttable",
	"tikz":           "tikzpicture",
	"xltabular":      "xltabular",
})

// provides gives the packages that a class or package loads, or stands in for.
var provides = map[string]string{
	"acmart":       "amsmath amssymb booktabs graphicx hyperref xcolor",
	"adjustbox":    "graphicx",
	"amsart":       "amsmath",
	"beamer":       "amsmath amssymb graphicx hyperref xcolor",
	"colortbl":     "array",
	"elsarticle":   "graphicx",
	"hyperref":     "url",
	"makecell":     "array",
	"mathtools":    "amsmath",
	"memoir":       "array booktabs tabularx",
	"newtxmath":    "amsmath amssymb",
	"pgfplots":     "tikz",
	"physics":      "amsmath",
	"siunitx":      "array",
	"tabularx":     "array",
	"tikz":         "graphicx xcolor",
	"unicode-math": "amsmath amssymb fontspec",
	"xltabular":    "longtable tabularx",
	"xurl":         "url",
}

// rank orders the packages that care; all others are 0.
var rank = map[string]int{"fontenc": -3, "lmodern": -2, "fontspec": -2, "xcolor": -1, "varioref": 1, "hyperref": 2, "cleveref": 3}

// clashes are the pairs that cannot be loaded together, with the remedy.
var clashes = []struct{ a, b, remedy string }{
	{"units", "siunitx", "use unitfrac or siunitx, not both; --unit-style units or plain writes quantities without siunitx"},
	{"SIunits", "siunitx", "--unit-style plain writes quantities without siunitx"},
	{"subfig", "subcaption", "subfigures need subcaption; drop subfig"},
	{"subfigure", "subcaption", "subfigures need subcaption; drop subfigure"},
	{"natbib", "biblatex", "choose one"},
}

func invert(byPackage map[string]string) map[string]string {
	m := map[string]string{}
	for packages, names := range byPackage {
		for name := range strings.FieldsSeq(names) {
			m[name] = packages
		}
	}
	return m
}
