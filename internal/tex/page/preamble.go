package page

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex"
)

// A preamble estimates the page from what was measured of its class and its
// packages, and from its own settings.
type preamble struct {
	room
	class        string
	classOptions []string // as typed
	options      []string // those, and what they imply, as measured.txt spells them
	ownGeometry  []string // the keys that the document itself gives
	doubt        string

	geometry *geometry // nil until the document loads the package
	loaded   map[string]bool
	passed   map[string][]string // the options that wait for each file
	local    func(file string) string
	inFile   bool // it is reading a class or a style
}

func newPreamble(local func(file string) string) *preamble {
	p := &preamble{local: local, loaded: map[string]bool{}, passed: map[string][]string{}}
	p.loadClass("article", nil)
	return p
}

// doubtf keeps the first reason why the estimate may be wrong.
func (p *preamble) doubtf(format string, args ...any) {
	p.doubt = cmp.Or(p.doubt, fmt.Sprintf(format, args...))
}

func (p *preamble) followAll(settings []*tex.Setting) {
	for _, s := range settings {
		p.newPage() // so that \textwidth is what has been set so far
		if !p.follow(s) {
			p.doubtf("snip cannot tell what %s does to the page", describe(s))
		}
	}
}

func describe(s *tex.Setting) string {
	switch s.Name {
	case `\def`:
		return "the new " + s.Argument(0)
	case `\setlength`, `\addtolength`:
		return s.Name + "{" + s.Argument(0) + "}{" + s.Argument(1) + "}"
	}
	return s.Name
}

// follow takes in a setting, and reports whether it could.
func (p *preamble) follow(s *tex.Setting) bool {
	options := func() []string { return tex.SplitList(s.Argument(0)) }
	switch s.Name {
	case `\documentclass`:
		if p.class == "" { // and not that of a subfile
			p.class = s.Argument(1)
			p.classOptions = slices.Concat(p.passed[p.class+".cls"], options())
			p.loadClass(p.class, p.classOptions)
		}
	case `\LoadClass`:
		p.loadClass(s.Argument(1), slices.Concat(p.classOptions, p.passed[s.Argument(1)+".cls"], options()))
	case `\usepackage`, `\RequirePackage`:
		for _, name := range tex.SplitList(s.Argument(1)) {
			p.loadPackage(name, slices.Concat(p.passed[name+".sty"], options()))
		}
	case `\PassOptionsToClass`:
		p.pass(options(), s.Argument(1), ".cls")
	case `\PassOptionsToPackage`:
		p.pass(options(), s.Argument(1), ".sty")
	case `\usetheme`:
		if !p.take("theme", s.Argument(1), nil) {
			p.doubtf("snip has not measured the theme %s", s.Argument(1))
		}
	case `\usefonttheme`:
		if s.Argument(1) == "serif" && !slices.Contains(options(), "onlymath") {
			p.text.family = "roman"
		}
	case `\geometry`, `\newgeometry`:
		return p.setGeometry(tex.SplitList(s.Argument(1)))
	case `\twocolumn`:
		p.columns = 2
	case `\onecolumn`:
		p.columns = 1
	case `\setmainfont`, `\setromanfont`:
		p.setTypeface(&p.roman, s.Argument(1), tex.SplitList(s.Argument(0)+","+s.Argument(2)))
	case `\setsansfont`:
		p.setTypeface(&p.sans, s.Argument(1), tex.SplitList(s.Argument(0)+","+s.Argument(2)))
	case `\def`:
		return p.redefine(s.Argument(0), s.Argument(1))
	case `\AtBeginEnvironment`:
		p.hook(s.Argument(0), s.Argument(1))
	case `\captionsetup`:
		p.setCaption(tex.SplitList(s.Argument(1)))
	default:
		return p.setTypeArea(s) && p.declare(s)
	}
	return true
}

// pass keeps options for classes or packages that are yet to be loaded.
func (p *preamble) pass(options []string, names, extension string) {
	for _, name := range tex.SplitList(names) {
		p.passed[name+extension] = slices.Concat(p.passed[name+extension], options)
	}
}

// shapesPage matches the options that a page is not likely to be the same without.
var shapesPage = lazy.Regexp(`^([\d.]+pt|\w+paper|twocolumn|landscape|aspectratio=.*)$`)

func (p *preamble) loadClass(name string, options []string) {
	entry, ok := find("class", name)
	if !ok {
		entry, _ = find("class", "article")
	}
	p.Measurement, p.options = Blank(), PlainOptions(options)
	_ = entry.Apply(&p.Measurement, p.options) // a test reads each line
	if slices.Contains(p.options, "twoside") || strings.HasSuffix(name, "book") && !slices.Contains(p.options, "oneside") {
		p.twoSided = 2.0 / 3
	}
	if !ok {
		p.doubtf("snip has not measured the class %s", name)
		p.readFile(name + ".cls")
		return
	}
	for _, option := range p.options {
		if shapesPage().MatchString(option) && !entry.Knows(option) {
			p.doubtf("snip has not measured the class %s with the option %s", name, option)
		}
	}
	if strings.HasPrefix(name, "scr") {
		p.divide(p.options)
	}
}

// ofMeeting matches the names that conferences give their styles.
var ofMeeting = lazy.Regexp(`[a-zA-Z_-](19|20)\d\d(_\w+)?$|conference`)

func (p *preamble) loadPackage(path string, options []string) {
	name := path[strings.LastIndexByte(path, '/')+1:]
	if p.loaded[name] {
		return
	}
	p.loaded[name] = true
	switch name {
	case "geometry":
		if !p.setGeometry(options) {
			p.doubtf("snip cannot work out all the options of geometry")
		}
	case "setspace":
		p.keepFloatsSingle()
		for _, option := range options {
			p.declare(&tex.Setting{Name: option})
		}
	case "caption":
		p.setCaption(options)
	case "typearea":
		p.divide(PlainOptions(options))
	case "savetrees":
		if len(options) > 0 && !slices.Equal(options, []string{"extreme"}) { // the others keep some of the class's
			p.doubtf("snip has not measured savetrees with options")
			return
		}
		p.take("package", name, nil)
	case "vmargin", "anysize", "a5comb", "fontsize", "extsizes":
		p.doubtf("snip cannot tell what the package %s does to the page", name)
	default:
		if !p.contradicts(path, name, options) && p.take("package", name, PlainOptions(options)) {
			return
		}
		if p.readFile(path+".sty") || ofMeeting().MatchString(name) {
			p.doubtf("snip has not measured the style %s", name)
		}
	}
}

// contradicts reports whether the author's copy of a style, such as another
// year's, sets the text to another size than the one that was measured.
func (p *preamble) contradicts(path, name string, options []string) bool {
	const tolerance = 0.01
	entry, ok := find("package", name)
	if !ok || entry.Names[0] == name {
		return false
	}
	measured, own := p.trial(), p.trial()
	measured.take("package", name, PlainOptions(options))
	own.readFile(path + ".sty")
	differs := func(before, want, got float64) bool {
		return got != before && math.Abs(got-want) > tolerance*want
	}
	return differs(p.textWidth, measured.textWidth, own.textWidth) || differs(p.textHeight, measured.textHeight, own.textHeight)
}

// trial returns a copy of p that can be changed.
func (p *preamble) trial() *preamble {
	own := *p
	own.loaded, own.passed = maps.Clone(p.loaded), maps.Clone(p.passed)
	if p.geometry != nil {
		own.geometry = new(*p.geometry)
	}
	return &own
}

// take applies the entry of a package or a theme, if there is one.
func (p *preamble) take(kind, name string, options []string) bool {
	entry, ok := find(kind, name)
	if !ok {
		return false
	}
	before := p.Measurement
	_ = entry.Apply(&p.Measurement, slices.Concat(p.options, options)) // a test reads each line
	if p.text.sizes != before.text.sizes && p.text.spread == before.text.spread && before.text.spread != 1 {
		p.text.scaleLeadings(p.text.spread) // its sizes were measured without the document's spread
	}
	if scale, ok := scaleIn(options, "scaled", "scale"); ok {
		if strings.Contains(entry.Lines, " roman=") {
			p.roman.scale(scale)
		} else if strings.Contains(entry.Lines, " sans=") {
			p.sans.scale(scale)
		}
	}
	return true
}

// readFile follows a class or a style of the author's, as far as it can, and
// reports whether that sets the page.
func (p *preamble) readFile(name string) bool {
	if p.local == nil || p.loaded[name] {
		return false
	}
	p.loaded[name] = true
	before, doubt, inFile := p.Measurement, p.doubt, p.inFile
	p.doubt, p.inFile = "", true
	last, _ := readPreamble(p.local(name))
	p.followAll(last.Chain())
	sets := p.doubt != "" || !reflect.DeepEqual(p.Measurement, before)
	p.doubt, p.inFile = doubt, inFile
	return sets
}

func (p *preamble) setGeometry(options []string) bool {
	if !p.inFile {
		p.ownGeometry = append(p.ownGeometry, options...)
	}
	isFirst := p.geometry == nil
	if isFirst {
		p.geometry = &geometry{}
	}
	g := p.geometry
	if isFirst && p.loads == "" {
		g.read(&p.room, p.classOptions)
		g.unclear = false // most of them are not for the package
	}
	before := p.Measurement
	g.read(&p.room, options)
	g.apply(&p.room)
	if p.loads == "" {
		return !g.unclear
	}
	// The class has given keys of its own, which hold where the document gives none.
	if g.across == (axis{}) {
		p.textWidth, p.line, p.wide = before.textWidth, before.line, before.wide
	}
	if g.down == (axis{}) {
		p.textHeight = before.textHeight
	}
	samePaper := isNear(p.paperWidth, before.paperWidth) && isNear(p.paperHeight, before.paperHeight)
	isSettled := func(a axis) bool { return a.isComplete() || a == axis{} && samePaper }
	return !g.unclear && isSettled(g.across) && isSettled(g.down)
}

// hook follows what a document has done at the start of each table.
func (p *preamble) hook(environment, code string) {
	if environment != "table" && environment != "tabular" {
		return
	}
	inner := p.room
	inner.text = p.inFloat()
	last, _ := readPreamble(code)
	for _, s := range last.Chain() {
		inner.declare(s)
	}
	p.float.gap, p.float.stretch = inner.text.gap, inner.text.stretch
	// A float resets the font after its hook, but a tabular sets it for good.
	if environment == "tabular" && inner.text.font != p.inFloat().font {
		p.doubtf("snip cannot tell what the hook of each tabular does to its font")
	}
}

func (p *preamble) setCaption(options []string) {
	for _, option := range options {
		key, value, _ := strings.Cut(option, "=")
		if strings.TrimSpace(key) != "font" {
			continue
		}
		for _, name := range tex.SplitList(strings.Trim(value, "{} ")) {
			if slices.Contains(SizeNames(), name) {
				p.caption = p.inFloat().sizes.named(name)
			}
		}
	}
}
