package page

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/tex/metrics"
)

// Measurement is what TeX says of a set-up, in points. As text it is key=value
// words, in the line of snip measure and in measured.txt. docs/blocks.md specifies them.
type Measurement struct {
	textWidth, textHeight   float64
	columns, columnSep      float64
	line, wide              float64 // 0 if they are a column's and the text's
	paperWidth, paperHeight float64
	list, quote             float64 // what these take of the line
	title, subtitle         float64 // what these take of a slide; 0 on paper
	padding, cellPadding    float64 // in em

	text, float tabulars // what is zero in float is as in text
	caption     size
	roman, sans typeface

	// For the package geometry.
	headHeight, headSep, footSkip float64
	loads                         string // geometry, if it has set the page already
}

// tabulars is how they are set, in the text or in a float.
type tabulars struct {
	font         size
	sizes        sizes
	family       string  // roman or sans
	spread       float64 // \linespread, which the leadings include
	gap, stretch float64
}

// size is that of a font, as \fontsize takes it.
type size struct{ points, leading float64 }

// sizes has one for each of [SizeNames].
type sizes [10]size

type typeface struct {
	face metrics.Face
	ems  ems
}

// ems tells how long an em is against the size, which varies in a typeface with
// optical sizes. Each step holds from its size up to the next.
type ems []emStep

type emStep struct{ from, ratio float64 }

func (e ems) at(points float64) float64 {
	ratio := 1.0
	for i, step := range e {
		if i == 0 || step.from <= points {
			ratio = step.ratio
		}
	}
	return points * ratio
}

// Blank returns the measurement that has the default of each key.
func Blank() Measurement {
	return Measurement{
		columns: 1, columnSep: 10, paperWidth: 614.29, paperHeight: 794.97, list: 25, quote: 50,
		text:       tabulars{family: "roman", spread: 1, gap: 6, stretch: 1},
		headHeight: 12, headSep: 25, footSkip: 30,
	}
}

// A field is a part of a Measurement that can be written and read. A zero is written as nothing.
type field interface {
	fmt.Stringer
	set(text string) error
}

type keyedField struct {
	key string
	field
}

func (m *Measurement) fields() []keyedField {
	number := func(key string, n *float64) keyedField { return keyedField{key, (*amount)(n)} }
	return []keyedField{
		number("textwidth", &m.textWidth), number("textheight", &m.textHeight),
		number("columns", &m.columns), number("columnsep", &m.columnSep),
		number("linewidth", &m.line), number("wide", &m.wide),
		number("title", &m.title), number("subtitle", &m.subtitle),
		{"font", &m.text.font}, {"float-font", &m.float.font}, {"caption-font", &m.caption},
		number("spread", &m.text.spread), number("float-spread", &m.float.spread),
		number("tabcolsep", &m.text.gap), number("float-tabcolsep", &m.float.gap),
		number("arraystretch", &m.text.stretch), number("float-arraystretch", &m.float.stretch),
		number("padding", &m.padding), number("cell-padding", &m.cellPadding),
		{"family", (*family)(&m.text.family)}, {"float-family", (*family)(&m.float.family)},
		{"sizes", &m.text.sizes}, {"float-sizes", &m.float.sizes},
		{"roman", (*face)(&m.roman.face)}, {"roman-ems", &m.roman.ems},
		{"sans", (*face)(&m.sans.face)}, {"sans-ems", &m.sans.ems},
		number("list", &m.list), number("quote", &m.quote),
		number("paperwidth", &m.paperWidth), number("paperheight", &m.paperHeight),
		number("headheight", &m.headHeight), number("headsep", &m.headSep),
		number("footskip", &m.footSkip),
		{"loads", (*word)(&m.loads)},
	}
}

// Changes returns the words that make m of base.
func (m Measurement) Changes(base Measurement) []string {
	var words []string
	before := base.fields()
	for i, f := range m.fields() {
		if f.String() != before[i].String() {
			words = append(words, f.key+"="+f.String())
		}
	}
	return words
}

// read takes in key=value words. It passes over keys that it does not know, as a
// later version may have written them.
func (m *Measurement) read(words []string) error {
	fields := m.fields()
	for _, word := range words {
		key, value, ok := strings.Cut(word, "=")
		if !ok {
			return fmt.Errorf("%q is not of the form key=value", word)
		}
		at := slices.IndexFunc(fields, func(f keyedField) bool { return f.key == key })
		if at < 0 {
			continue
		}
		if err := fields[at].set(value); err != nil {
			return fmt.Errorf("%s: %w", word, err)
		}
	}
	return nil
}

// validate refuses a measurement that describes no page.
func (m *Measurement) validate() error {
	for _, f := range m.fields() {
		switch f.key {
		case "textwidth", "textheight", "font", "sizes", "spread", "arraystretch":
			if f.String() == "" {
				return fmt.Errorf("%s is missing, or 0", f.key)
			}
		}
	}
	if m.columns != 1 && m.columns != 2 {
		return errors.New("columns is 1 or 2")
	}
	if m.column() < leastLength {
		return errors.New("textwidth leaves no room for a column")
	}
	return nil
}

// Summary says the main things in a few words.
func (m Measurement) Summary() string {
	columns := "one column"
	if m.columns > 1 {
		columns = "two columns"
	}
	return fmt.Sprintf("%s of %.0f by %.0f pt, with tables in %.4g pt", columns, m.column(), m.textHeight, m.inFloat().font.points)
}

// column returns \columnwidth.
func (m *Measurement) column() float64 {
	return (m.textWidth - m.columnSep*(m.columns-1)) / m.columns
}

// inFloat returns how tabulars are set in a float, with nothing left out.
func (m *Measurement) inFloat() tabulars {
	t := m.text
	t.respread(cmp.Or(m.float.spread, t.spread))
	return tabulars{
		font: cmp.Or(m.float.font, t.sizes.named("normalsize")), sizes: cmp.Or(m.float.sizes, t.sizes),
		family: cmp.Or(m.float.family, t.family), spread: t.spread,
		gap: cmp.Or(m.float.gap, t.gap), stretch: cmp.Or(m.float.stretch, t.stretch),
	}
}

// respread is \linespread.
func (t *tabulars) respread(spread float64) {
	t.scaleLeadings(spread / t.spread)
	t.spread = spread
}

func (t *tabulars) scaleLeadings(factor float64) {
	t.font.leading *= factor
	for i := range t.sizes {
		t.sizes[i].leading *= factor
	}
}

func (s sizes) named(name string) size { return s[slices.Index(SizeNames(), name)] }

const (
	leastLength = 10    // of a line or a page
	mostLength  = 16384 // that TeX can hold
)

func formatNumber(n float64) string {
	return strconv.FormatFloat(math.Round(n*100)/100, 'f', -1, 64)
}

// parseNumbers reads n positive numbers, or as many zeros from no text.
func parseNumbers(text, separator string, n int) ([]float64, bool) {
	numbers := make([]float64, n)
	parts := strings.Split(text, separator)
	if text == "" || len(parts) != n {
		return numbers, text == ""
	}
	for i, part := range parts {
		var err error
		numbers[i], err = strconv.ParseFloat(part, 64)
		isPlain := strings.Trim(part, "0123456789.") == ""
		if err != nil || !isPlain || numbers[i] < 0.01 || numbers[i] >= mostLength {
			return numbers, false
		}
	}
	return numbers, true
}

type amount float64

func (a *amount) String() string {
	if text := formatNumber(float64(*a)); text != "0" {
		return text
	}
	return ""
}

func (a *amount) set(text string) error {
	text = strings.TrimSuffix(text, "pt")
	if strings.Trim(text, "0.") == "" {
		text = ""
	}
	n, ok := parseNumbers(text, ",", 1)
	if !ok {
		return errors.New("it takes a number such as 252.5, and a length is in points")
	}
	*a = amount(n[0])
	return nil
}

func (s *size) String() string {
	if *s == (size{}) {
		return ""
	}
	return formatNumber(s.points) + "/" + formatNumber(s.leading)
}

func (s *size) set(text string) error {
	n, ok := parseNumbers(text, "/", 2)
	if !ok {
		return errors.New("a font is its size and the distance between its lines, such as 10/12")
	}
	*s = size{n[0], n[1]}
	return nil
}

func (s *sizes) String() string {
	if *s == (sizes{}) {
		return ""
	}
	var parts []string
	for _, one := range s {
		parts = append(parts, one.String())
	}
	return strings.Join(parts, ",")
}

func (s *sizes) set(text string) error {
	*s = sizes{}
	if text == "" {
		return nil
	}
	parts := strings.Split(text, ",")
	if len(parts) != len(s) || slices.Contains(parts, "") {
		return errors.New(`it takes ten fonts, from \tiny to \Huge`)
	}
	for i, part := range parts {
		if err := s[i].set(part); err != nil {
			return err
		}
	}
	return nil
}

type face metrics.Face

func (f *face) String() string {
	if *f == (face{}) {
		return ""
	}
	return formatNumber(f.Lower) + "," + formatNumber(f.Upper) + "," + formatNumber(f.Digits)
}

func (f *face) set(text string) error {
	n, ok := parseNumbers(text, ",", 3)
	if !ok {
		return errors.New("it takes the widths of lower case, capitals and digits, such as 0.9,0.95,1")
	}
	*f = face{Lower: n[0], Upper: n[1], Digits: n[2]}
	return nil
}

func (e *ems) String() string {
	var parts []string
	for _, step := range *e {
		parts = append(parts, formatNumber(step.from)+":"+strconv.FormatFloat(step.ratio, 'f', -1, 64))
	}
	return strings.Join(parts, ",")
}

func (e *ems) set(text string) error {
	*e = nil
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
		n, ok := parseNumbers(part, ":", 2)
		if !ok {
			return errors.New("it takes sizes, each with its em as a share of it, such as 8:1.06,10:1")
		}
		*e = append(*e, emStep{n[0], n[1]})
	}
	return nil
}

type family string

func (f *family) String() string { return string(*f) }

func (f *family) set(text string) error {
	if text != "" && text != "roman" && text != "sans" {
		return errors.New("it is roman or sans")
	}
	*f = family(text)
	return nil
}

type word string

func (w *word) String() string { return string(*w) }

func (w *word) set(text string) error {
	*w = word(text)
	return nil
}
