package page

import (
	"cmp"
	"math"
	"strings"

	"github.com/texsnip/snip/internal/tex"
)

// geometry is what the package of that name has been told so far.
type geometry struct {
	across, down axis
	binding      float64
	lines        float64
	landscape    bool
	head, foot   bool // they are inside the margins
	rounded      bool // the height is of whole lines
	passive      bool // it leaves the page alone
	isNew        bool // it is \newgeometry, which keeps the paper
	unclear      bool // some key could not be worked out
}

// An axis is a side of the paper: two margins, and the body between them.
type axis struct {
	before, after      margin
	total, text, scale float64
	ratio              float64 // of the margins; 0 if none was given
}

type margin struct {
	points float64
	given  bool
}

// papers has the width and the height of each, in millimetres.
var papers = map[string][2]float64{
	"a0paper": {841, 1189}, "a1paper": {594, 841}, "a2paper": {420, 594}, "a3paper": {297, 420}, "a4paper": {210, 297},
	"a5paper": {148, 210}, "a6paper": {105, 148}, "b3paper": {353, 500}, "b4paper": {250, 353}, "b5paper": {176, 250},
	"b6paper": {125, 176}, "b5j": {182, 257}, "screen": {225, 180},
	"letterpaper": {215.9, 279.4}, "legalpaper": {215.9, 355.6}, "executivepaper": {184.15, 266.7},
}

// shorthands are the keys that stand for others. Two values go to the first two, and so on in turn.
var shorthands = map[string]string{
	"margin": "left top right bottom", "hmargin": "left right", "vmargin": "top bottom",
	"papersize": "paperwidth paperheight", "total": "width height", "text": "textwidth textheight", "body": "textwidth textheight",
	"scale": "hscale vscale", "marginratio": "hmarginratio vmarginratio", "ratio": "hmarginratio vmarginratio",
	"hdivide": "left width right", "vdivide": "top height bottom", "divide": "left width right top height bottom",
	"includeheadfoot": "includehead includefoot", "noheadfoot": "nohead nofoot", "centering": "hcentering vcentering",
}

func (g *geometry) read(r *room, options []string) {
	for _, option := range options {
		key, value, _ := strings.Cut(option, "=")
		key, value = strings.TrimSpace(key), strings.TrimSpace(value)
		if inner, ok := strings.CutPrefix(value, "{"); ok {
			value = strings.TrimSuffix(inner, "}")
		}
		if shorthands[key] == "" {
			g.set(r, key, value)
			continue
		}
		values := tex.SplitList(value)
		if values == nil {
			values = []string{""}
		}
		for i, key := range strings.Fields(shorthands[key]) {
			if value := values[i%len(values)]; value != "*" {
				g.set(r, key, value)
			}
		}
	}
}

func (g *geometry) set(r *room, key, value string) {
	vetted := func(n float64, ok bool) float64 {
		g.unclear = g.unclear || !ok
		return n
	}
	length := func() float64 { return vetted(r.points(value)) }
	given := func() margin { return margin{length(), true} }
	on := value != "false"
	switch key {
	case "left", "lmargin", "inner":
		g.across.before = given()
	case "right", "rmargin", "outer":
		g.across.after = given()
	case "top", "tmargin":
		g.down.before = given()
	case "bottom", "bmargin":
		g.down.after = given()
	case "width", "totalwidth":
		g.across.total = length()
	case "height", "totalheight":
		g.down.total = length()
	case "textwidth":
		g.across.text = length()
	case "textheight":
		g.down.text = length()
	case "hscale":
		g.across.scale = vetted(factor(value))
	case "vscale":
		g.down.scale = vetted(factor(value))
	case "hmarginratio", "hratio":
		g.across.ratio = vetted(ratio(value))
	case "vmarginratio", "vratio":
		g.down.ratio = vetted(ratio(value))
	case "hcentering":
		g.across.ratio = 1
	case "vcentering":
		g.down.ratio = 1
	case "lines":
		g.lines = vetted(number(value))
	case "bindingoffset":
		g.binding = length()
	case "paperwidth", "paperheight", "columnsep", "headheight", "headsep", "footskip":
		*r.register(`\` + key) = cmp.Or(length(), *r.register(`\` + key))
	case "head":
		r.headHeight = length()
	case "foot":
		r.footSkip = length()
	case "nohead":
		r.headHeight, r.headSep = 0, 0
	case "nofoot":
		r.footSkip = 0
	case "includehead":
		g.head = on
	case "includefoot":
		g.foot = on
	case "heightrounded":
		g.rounded = on
	case "landscape", "portrait":
		g.landscape = on == (key == "landscape")
	case "twocolumn":
		r.columns = 1
		if on {
			r.columns = 2
		}
	case "pass":
		g.passive = on
	case "paper", "papername":
		g.unclear = g.unclear || !g.setPaper(r, value)
	case "includemp", "includeall", "layout", "layoutsize", "layoutwidth", "layoutheight", "mag":
		g.unclear = g.unclear || on
	default:
		isPaper := g.setPaper(r, key)
		g.unclear = g.unclear || !isPaper && strings.HasSuffix(key, "paper") || strings.ContainsAny(key, `\<`)
	}
}

func (g *geometry) setPaper(r *room, name string) bool {
	paper, ok := papers[name]
	if ok && !g.isNew {
		r.paperWidth, r.paperHeight = paper[0]*units["mm"], paper[1]*units["mm"]
		if g.landscape {
			r.paperWidth, r.paperHeight = r.paperHeight, r.paperWidth
		}
	}
	return ok
}

func ratio(text string) (float64, bool) {
	first, second, _ := strings.Cut(text, ":")
	a, isFirst := factor(first)
	b, isSecond := factor(second)
	if !isFirst || !isSecond {
		return 0, false
	}
	return a / b, true
}

// apply sets the size of the text.
func (g *geometry) apply(r *room) {
	if g.passive {
		return
	}
	if g.landscape && r.paperWidth < r.paperHeight && !g.isNew {
		r.paperWidth, r.paperHeight = r.paperHeight, r.paperWidth
	}
	down, inside := g.down, 0.0
	if g.head {
		inside += r.headHeight + r.headSep
	}
	if g.foot {
		inside += r.footSkip
	}
	normal := r.text.sizes.named("normalsize")
	topSkip := math.Round(normal.points)
	if g.lines > 0 {
		down.text = topSkip + (g.lines-1)*normal.leading
	}
	r.textWidth = g.across.body(r.paperWidth, g.binding, 0, cmp.Or(r.twoSided, 1))
	r.textHeight = down.body(r.paperHeight, 0, inside, 2.0/3)
	if g.rounded {
		r.textHeight = topSkip + math.Round((r.textHeight-topSkip)/normal.leading)*normal.leading
	}
	r.line, r.wide = 0, 0
}

// body returns the length of the text, as the package works it out from what it has been given.
func (a axis) body(paper, binding, inside, usualRatio float64) float64 {
	const usualScale = 0.7
	free := paper - binding
	total := cmp.Or(a.total, a.scale*free)
	if a.text > 0 {
		total = a.text + inside
	}
	// With one margin alone, the other is the smaller of those that the usual body leaves.
	smaller := (1 - usualScale) * free * usualRatio / (1 + usualRatio)
	switch {
	case a.before.given && a.after.given:
		total = free - a.before.points - a.after.points
	case total > 0:
	case a.before.given && a.ratio > 0:
		total = free - a.before.points*(1+1/a.ratio)
	case a.after.given && a.ratio > 0:
		total = free - a.after.points*(1+a.ratio)
	case a.before.given || a.after.given:
		total = free - a.before.points - a.after.points - smaller
	default:
		total = usualScale * free
	}
	return total - inside
}

// isComplete reports whether the size of the body depends on no other keys.
func (a axis) isComplete() bool { return a.before.given && a.after.given }
