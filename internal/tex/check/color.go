package check

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/suggest"
)

// The colours that xcolor always knows.
const baseColors = "black blue brown cyan darkgray gray green lightgray lime magenta olive orange pink purple red teal violet white yellow"

// The dvips colours, each with its CMYK values.
const dvipsColors = `
	GreenYellow 0.15,0,0.69,0 Yellow 0,0,1,0 Goldenrod 0,0.10,0.84,0 Dandelion 0,0.29,0.84,0
	Apricot 0,0.32,0.52,0 Peach 0,0.50,0.70,0 Melon 0,0.46,0.50,0 YellowOrange 0,0.42,1,0
	Orange 0,0.61,0.87,0 BurntOrange 0,0.51,1,0 Bittersweet 0,0.75,1,0.24 RedOrange 0,0.77,0.87,0
	Mahogany 0,0.85,0.87,0.35 Maroon 0,0.87,0.68,0.32 BrickRed 0,0.89,0.94,0.28 Red 0,1,1,0
	OrangeRed 0,1,0.50,0 RubineRed 0,1,0.13,0 WildStrawberry 0,0.96,0.39,0 Salmon 0,0.53,0.38,0
	CarnationPink 0,0.63,0,0 Magenta 0,1,0,0 VioletRed 0,0.81,0,0 Rhodamine 0,0.82,0,0
	Mulberry 0.34,0.90,0,0.02 RedViolet 0.07,0.90,0,0.34 Fuchsia 0.47,0.91,0,0.08 Lavender 0,0.48,0,0
	Thistle 0.12,0.59,0,0 Orchid 0.32,0.64,0,0 DarkOrchid 0.40,0.80,0.20,0 Purple 0.45,0.86,0,0
	Plum 0.50,1,0,0 Violet 0.79,0.88,0,0 RoyalPurple 0.75,0.90,0,0 BlueViolet 0.86,0.91,0,0.04
	Periwinkle 0.57,0.55,0,0 CadetBlue 0.62,0.57,0.23,0 CornflowerBlue 0.65,0.13,0,0 MidnightBlue 0.98,0.13,0,0.43
	NavyBlue 0.94,0.54,0,0 RoyalBlue 1,0.50,0,0 Blue 1,1,0,0 Cerulean 0.94,0.11,0,0
	Cyan 1,0,0,0 ProcessBlue 0.96,0,0,0 SkyBlue 0.62,0,0.12,0 Turquoise 0.85,0,0.20,0
	TealBlue 0.86,0,0.34,0.02 Aquamarine 0.82,0,0.30,0 BlueGreen 0.85,0,0.33,0 Emerald 1,0,0.50,0
	JungleGreen 0.99,0,0.52,0 SeaGreen 0.69,0,0.50,0 Green 1,0,1,0 ForestGreen 0.91,0,0.88,0.12
	PineGreen 0.92,0,0.59,0.25 LimeGreen 0.50,0,1,0 YellowGreen 0.44,0,0.74,0 SpringGreen 0.26,0,0.76,0
	OliveGreen 0.64,0,0.95,0.40 RawSienna 0,0.72,1,0.45 Sepia 0,0.83,1,0.70 Brown 0,0.81,1,0.60
	Tan 0.14,0.42,0.56,0 Gray 0,0,0,0.50 Black 0,0,0,1 White 0,0,0,0`

var (
	hexColor  = lazy.Regexp(`^#([0-9A-Fa-f]{3}){1,2}$`)
	colorName = lazy.Regexp(`^[A-Za-z][A-Za-z0-9_-]*$`)
)

// ColorName reports a name that cannot be given to a colour.
func ColorName(name string) error {
	if !colorName().MatchString(name) {
		return fmt.Errorf("%q cannot name a colour; use letters and digits", name)
	}
	return nil
}

// Color returns a colour as xcolor's commands take it: {red!50} or
// [HTML]{FF5733}. The dvips and CSS names are given by value, as their package
// options would clash in a document that has loaded xcolor. defined reports
// the document's own colours.
func Color(s string, defined func(name string) bool) (string, error) {
	if hexColor().MatchString(s) {
		hex := strings.ToUpper(s[1:])
		if len(hex) == 3 {
			hex = string([]byte{hex[0], hex[0], hex[1], hex[1], hex[2], hex[2]})
		}
		return "[HTML]{" + hex + "}", nil
	}
	base, dvips := strings.Fields(baseColors), strings.Fields(dvipsColors)
	for i, part := range strings.Split(strings.TrimPrefix(s, "-"), "!") {
		if i%2 == 1 {
			if n, err := strconv.ParseFloat(part, 64); err != nil || strings.Trim(part, "0123456789.") != "" || n > 100 {
				return "", fmt.Errorf("colour %q: %q is not a percentage", s, part)
			}
			continue
		}
		if slices.Contains(base, part) || ColorName(part) == nil && defined(part) {
			continue
		}
		if at := slices.Index(dvips, s); at >= 0 && at%2 == 0 {
			return "[cmyk]{" + dvips[at+1] + "}", nil
		}
		if c, ok := colornames.Map[strings.ToLower(s)]; ok {
			return fmt.Sprintf("[HTML]{%02X%02X%02X}", c.R, c.G, c.B), nil
		}
		return "", fmt.Errorf("unknown colour %q (one of your own needs defineColor, or raw)%s", part, suggest.Hint(part, base))
	}
	return "{" + s + "}", nil
}
