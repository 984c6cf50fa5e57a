package page

import (
	"cmp"
	_ "embed"
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/metrics"
)

//go:embed probe.tex
var probe string

// The samples have their letters about as often as English has.
const (
	lowerSample = "theresultsofourmethodaregiveninthistableforeachgroupandwayinsight"
	upperSample = "TTAASSCCMMIIPPBDEFGHLNORUVW"
	digitSample = "0123456789"
	spaces      = 11 // that go with lowerSample

	opticalSizes = "5,6,7,8,9,10,12,17.28" // those that Computer Modern has
)

// Title is a stand-in for a document's own, which many classes wait for to start their columns.
const Title = `\title{T}\author{A}\maketitle`

// Titles returns what to put after \begin{document}, in the order to try them in: the
// start of the body up to its own title, a stand-in, and nothing. whole has its inputs too.
func Titles(body, whole string) []string {
	if !tex.Uses(whole, `\maketitle`, `\end{frontmatter}`, `\begin{abstract}`) {
		return []string{""}
	}
	standIn := Title
	if tex.Uses(whole, `\end{frontmatter}`) {
		standIn = `\begin{frontmatter}\title{T}\author{A}\end{frontmatter}`
	}
	if own := ownTitle(body); own != "" {
		return []string{own, standIn, ""}
	}
	return []string{standIn, ""}
}

// ownTitle returns the body up to the end of its title. It returns "" if that has
// settings of its own, since those are followed from the measured page on.
func ownTitle(body string) string {
	var s tex.Scanner
	for t := range s.Tokens(body) {
		if !t.Live || t.Text != `\maketitle` && t.Text != `\end{frontmatter}` {
			continue
		}
		if s.Depth() > 0 || s.Settings() != nil {
			return ""
		}
		return body[:len(body)-len(t.Rest)]
	}
	return ""
}

// Probe completes the start of a document, which reaches at least to its
// \begin{document}, so that its log tells the page.
func Probe(start string) string {
	return start + "\n" + strings.NewReplacer("LOWER", lowerSample, "UPPER", upperSample, "DIGITS", digitSample, "POINTS", opticalSizes).Replace(probe)
}

// A report is the numbers that the probe has written, under their names.
type report map[string]reading

// A reading is as long as the longest, so that one that is missing is all zeros.
type reading [10]float64

// ReadLog returns what TeX's log of a [Probe] says.
func ReadLog(log string) (Measurement, error) {
	r := report{}
	for line := range strings.Lines(log) {
		words := strings.Fields(line)
		if len(words) < 2 || words[0] != "snip-probe" {
			continue
		}
		var numbers reading
		for i, word := range words[2:min(len(words), 2+len(numbers))] {
			n, _ := strconv.ParseFloat(word, 64) // validate finds what is then missing
			numbers[i] = max(n, 0)
		}
		r[words[1]] = numbers
	}
	if r["page"] == (reading{}) {
		return Measurement{}, errors.New("TeX ended before it had measured the page")
	}
	exact := r.measurement()
	m := Blank() // rounded, as it will be read back
	if err := m.read(exact.Changes(m)); err != nil {
		return m, err
	}
	return m, m.validate()
}

func (r report) measurement() Measurement {
	page := r["page"]
	m := Measurement{
		textWidth: page[0], textHeight: page[1], columns: 1, columnSep: page[3],
		paperWidth: cmp.Or(page[4], Blank().paperWidth), paperHeight: cmp.Or(page[5], Blank().paperHeight),
		headHeight: page[6], headSep: page[7], footSkip: page[8],
		text: r.tabulars("text"), roman: r.typeface("roman"), sans: r.typeface("sans"),
	}
	if page[9] == 1 {
		m.loads = "geometry"
	}
	if column := page[2]; column < 0.6*m.textWidth {
		m.columns, m.columnSep = 2, m.textWidth-2*column
	}
	line := r["text-line"][0]
	m.list, m.quote = max(line-cmp.Or(r["list"][0], line), 0), max(line-cmp.Or(r["quote"][0], line), 0)
	m.line = unlessNear(min(line, cmp.Or(r["float-line"][0], line)), m.column())
	m.wide = unlessNear(r["wide"][0], m.textWidth)
	if empty := r["empty"]; empty[2] > 0 {
		one, three, em := empty[0], empty[1], empty[2]
		column := (three - one) / 2
		m.padding, m.cellPadding = max(one-column, 0)/em, max(column-2*m.text.gap, 0)/em
	}
	if title, ok := r["title"]; ok {
		m.title, m.subtitle, m.textHeight = title[0], max(r["subtitle"][0]-title[0], 0), title[1]
	}
	if _, ok := r["float"]; ok {
		r.addFloat(&m)
	}
	return m
}

// addFloat notes only what a float does not take from the text, so that the rest
// follows when a document changes that.
func (r report) addFloat(m *Measurement) {
	float := r.tabulars("float")
	if followsText := r["spread-float"][4] == 3; !followsText {
		m.float.spread = float.spread
	}
	if !sameSizes(float.sizes, m.inFloat().sizes) {
		m.float.sizes = float.sizes
	}
	usual := m.inFloat()
	if !float.font.isNear(usual.font) {
		m.float.font = float.font
	}
	if float.family != usual.family {
		m.float.family = float.family
	}
	m.float.gap, m.float.stretch = unlessNear(float.gap, usual.gap), unlessNear(float.stretch, usual.stretch)
	if caption := (size{r["caption"][0], r["caption"][1]}); !caption.isNear(float.font) {
		m.caption = caption
	}
}

func isNear(a, b float64) bool { return math.Abs(a-b) <= 0.002*max(a, b) }

func unlessNear(n, usual float64) float64 {
	if isNear(n, usual) {
		return 0
	}
	return n
}

func (s size) isNear(other size) bool {
	return isNear(s.points, other.points) && isNear(s.leading, other.leading)
}

func sameSizes(a, b sizes) bool {
	for i := range a {
		if !a[i].isNear(b[i]) {
			return false
		}
	}
	return true
}

func (r report) tabulars(place string) tabulars {
	cell := r[place]
	leading, row := cell[1], cell[2]
	t := tabulars{font: size{cell[0], leading}, family: "roman", spread: cmp.Or(cell[4], 1), gap: cell[3], stretch: 1}
	if leading > 0 && row > 0 {
		t.stretch = row / leading // with any \extrarowheight
	}
	if cell[5] == 1 {
		t.family = "sans"
	}
	for i, name := range SizeNames() {
		sized := r[place+"-"+name]
		t.sizes[i] = size{sized[0], sized[1]}
	}
	return t
}

func (r report) typeface(family string) typeface {
	normal := r[family+"-10"]
	em, space := normal[1], normal[5]
	if em == 0 {
		return typeface{}
	}
	// To the next hundredth up, unless it is all but one.
	against := func(points float64, sample string) float64 {
		return math.Ceil(100*points/em/(metrics.Face{}).Measure(sample).Line-0.3) / 100
	}
	var t typeface
	t.face = metrics.Face{
		Lower:  against(normal[2]+spaces*space, lowerSample+strings.Repeat(" ", spaces)),
		Upper:  against(normal[3], upperSample),
		Digits: against(normal[4], digitSample),
	}
	if t.face == (metrics.Face{Lower: 1, Upper: 1, Digits: 1}) {
		t.face = metrics.Face{}
	}
	for name := range strings.SplitSeq(opticalSizes, ",") {
		sized := r[family+"-"+name]
		points, own := sized[0], sized[1]
		// The em of an OpenType font is its size, even where a small size has wider letters.
		if byLetters := em * sized[2] / normal[2]; byLetters > 1.02*own {
			own = byLetters
		}
		if points > 0 && math.Abs(own-t.ems.at(points)) > 0.004*points {
			t.addStep(points, own)
		}
	}
	return t
}

func (t *typeface) addStep(points, em float64) {
	const smallest = 5
	if t.ems == nil && points > smallest { // the sizes below have had no step
		t.ems = ems{{smallest, 1}}
	}
	t.ems = append(t.ems, emStep{points, math.Round(1000*em/points) / 1000})
}
