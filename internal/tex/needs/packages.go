package needs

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
