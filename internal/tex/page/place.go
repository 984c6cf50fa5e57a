package page

import (
	"cmp"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/tex"
)

// follow takes in a setting of the document's body. One that cannot be worked
// out leaves the room as it is.
func (r *room) follow(s *tex.Setting) {
	if isClass(s) { // a fragment in the preamble, whose settings the page has had
		r.start = nil
	}
	if r.start == nil {
		return
	}
	r.declare(s)
	r.turnPage(s)
	r.enter(s)
}

// declare follows what sets the font and the spacing. It reports false if it
// cannot work out what that does.
func (r *room) declare(s *tex.Setting) bool {
	switch name := strings.TrimPrefix(s.Name, `\`); name {
	case "setlength":
		return r.setLength(s.Argument(0), s.Argument(1))
	case "addtolength":
		return r.setLength(s.Argument(0), s.Argument(0)+"+"+s.Argument(1))
	case "def":
		return r.define(s.Argument(0), s.Argument(1))
	case "fontsize":
		return r.setFont(s.Argument(0), s.Argument(1))
	case "rmfamily":
		r.text.family = "roman"
	case "sffamily":
		r.text.family = "sans"
	case "normalfont":
		r.text.family = cmp.Or(r.start, r).text.family
	case "linespread":
		return r.define(`\baselinestretch`, s.Argument(0))
	case "setstretch", "spacing":
		r.keepFloatsSingle()
		return r.define(`\baselinestretch`, s.Argument(0))
	case "singlespacing", "singlespace", "SingleSpacing":
		r.setSpacing(1, 1, 1)
	case "onehalfspacing", "onehalfspace", "OnehalfSpacing":
		r.setSpacing(1.25, 1.213, 1.241)
	case "doublespacing", "doublespace", "DoubleSpacing":
		r.setSpacing(1.667, 1.618, 1.655)
	default:
		if slices.Contains(SizeNames(), name) {
			r.text.font = r.text.sizes.named(name)
		}
	}
	return true
}

func (r *room) setLength(name, length string) bool {
	register := r.register(name)
	points, ok := r.points(length)
	if register == nil {
		r.own = &ownLength{name, points, ok, r.own}
		return true
	}
	if !ok || points < 0 {
		return false
	}
	*register = points
	// A page or a box that has begun keeps its size.
	switch name {
	case `\textwidth`:
		r.lengths.text = points
	case `\textheight`:
		r.lengths.textHeight = points
	}
	return true
}

func (r *room) define(command, text string) bool {
	n, isFactor := factor(cmp.Or(text, "1"))
	switch {
	case command == `\arraystretch` && isFactor:
		r.text.stretch = n
	case command == `\baselinestretch` && isFactor:
		r.spread(n)
	default:
		return false
	}
	return true
}

func (r *room) spread(to float64) {
	if r.float.spread == 0 {
		by := to / r.text.spread
		r.float.scaleLeadings(by)
		r.caption.leading *= by
	}
	r.text.respread(to)
}

// keepFloatsSingle is what loading setspace does.
func (r *room) keepFloatsSingle() {
	if r.float.spread == 0 {
		r.float.scaleLeadings(1 / r.text.spread)
		r.caption.leading /= r.text.spread
		r.float.spread = 1
	}
}

// setSpacing takes the spread that setspace has for a document in 10, 11 or 12 points.
func (r *room) setSpacing(ten, eleven, twelve float64) {
	r.keepFloatsSingle()
	switch normal := r.text.sizes.named("normalsize").points; {
	case normal > 10.5 && normal < 11.5:
		r.spread(eleven)
	case normal >= 11.5 && normal < 12.5:
		r.spread(twelve)
	default:
		r.spread(ten)
	}
}

func (r *room) setFont(points, leading string) bool {
	read := func(length string) (float64, bool) {
		if n, ok := number(length); ok {
			return n, true
		}
		return r.points(length)
	}
	own, isSize := read(points)
	skip, isSkip := read(leading)
	if !isSize || !isSkip || own < 1 {
		return false
	}
	r.text.font = size{own, max(skip*r.text.spread, own)} // lines do not overlap, however small the skip
	return true
}

// turnPage follows what starts a page of another shape.
func (r *room) turnPage(s *tex.Setting) {
	switch s.Name {
	case `\onecolumn`:
		r.columns, r.line = 1, 0
	case `\twocolumn`:
		r.columns, r.line = 2, 0
	case `\newgeometry`:
		r.restoreGeometry()
		g := geometry{isNew: true}
		g.read(r, tex.SplitList(s.Argument(1)))
		g.apply(r)
	case `\restoregeometry`:
		r.restoreGeometry()
	default:
		return
	}
	r.newPage()
	if isHead := s.Name == `\twocolumn` && len(s.Arguments) == 0; isHead { // within its brackets
		r.minipage(r.textWidth, 0)
	}
}

func (r *room) restoreGeometry() {
	r.textWidth, r.textHeight, r.line, r.wide = r.start.textWidth, r.start.textHeight, r.start.line, r.start.wide
}

// enter follows the environments and boxes that a fragment may stand in.
func (r *room) enter(s *tex.Setting) {
	length := func(argument int) float64 {
		points, _ := r.points(s.Argument(argument)) // 0 keeps the length that there is
		return points
	}
	width := func(argument int) float64 {
		if _, ok := r.points(s.Argument(argument)); !ok {
			r.unknownWidth = s.Argument(argument)
		}
		return length(argument)
	}
	switch name, wide := strings.CutSuffix(s.Name, "*"); name {
	case "table", "figure":
		r.enterFloat(name, wide)
	case "sidewaystable", "sidewaysfigure":
		r.enterFloat(strings.TrimPrefix(name, "sideways"), wide)
		r.minipage(r.lengths.textHeight, r.lengths.line)
	case "margintable", "marginfigure":
		const marginSep = 24 // of the Tufte classes, which have these
		r.minipage(r.wide-r.textWidth-marginSep, 0)
		r.text.font = r.text.sizes.named("footnotesize")
	case "wraptable", "wrapfigure":
		r.box(width(3))
	case "minipage":
		r.minipage(width(3), length(1))
	case "subtable", "subfigure":
		r.minipage(width(1), 0)
	case `\parbox`:
		r.height = cmp.Or(max(length(1), 0), r.height)
		r.box(width(3))
	case "textblock":
		r.minipage(length(0), 0)
	case "columns":
		outside := *r
		r.outside = &outside
	case "column", `\column`:
		r.lengths = cmp.Or(r.outside, r).lengths // \column ends the one before it
		r.minipage(width(1), 0)
	case "frame":
		r.addSubtitle(s.Argument(3) != "")
	case `\framesubtitle`:
		r.addSubtitle(true)
	case "landscape":
		r.lengths = registers{line: r.textHeight, column: r.textHeight, text: r.textWidth, textHeight: r.textWidth}
		r.height, r.fullWidth = r.textWidth, r.textHeight
	case "multicols":
		n, ok := factor(s.Argument(0))
		if ok {
			r.narrow((r.lengths.line - (n-1)*r.columnSep) / n)
			r.lengths.column = r.lengths.line
		}
		r.boxed = true
	case "fullwidth", "widetext", "strip":
		r.lengths.line = r.fullWidth
	case "adjustwidth":
		r.lengths.line -= length(0) + length(1)
	case "itemize", "enumerate", "description":
		r.lengths.line -= r.list
	case "quote", "quotation":
		r.lengths.line -= r.quote
	case "framed":
		const sides = 2 * (9 + 0.4) // \FrameSep and \FrameRule
		r.box(r.lengths.line - sides)
	case "tcolorbox":
		const sides = 2 * (4 + 1 + 0.5) * 72.27 / 25.4 // its default margin, padding and rule, in mm
		r.minipage(r.lengths.line-sides, 0)
	case `\resizebox`, `\scalebox`, `\rotatebox`, "sideways":
		r.box(0)
		r.scaled = true
	case "adjustbox", `\adjustbox`:
		r.adjust(tex.SplitList(s.Argument(0)))
	case `\mbox`, `\fbox`, `\makebox`, `\framebox`, "lrbox", "tabular":
		r.box(0)
	}
}

// enterFloat starts from the page, whatever stands around the float.
func (r *room) enterFloat(kind string, wide bool) {
	switch {
	case r.isSlide(), r.inBox:
	case wide:
		r.lengths.line = cmp.Or(r.wide, r.lengths.text)
	default:
		r.lengths.line = cmp.Or(r.line, r.lengths.column)
	}
	if !r.isSlide() {
		r.text = r.inFloat()
		if kind == "figure" { // to which a class gives no font of its own
			r.text.font = r.text.sizes.named("normalsize")
		}
	}
	r.box(0)
}

func (r *room) narrow(width float64) { r.lengths.line, r.fullWidth = width, width }

// box is one of some width, or of the line's.
func (r *room) box(width float64) {
	if width <= 0 {
		width = r.lengths.line
	}
	r.narrow(width)
	r.inBox = true
}

// minipage is a box in which \textwidth and \columnwidth are its width too.
func (r *room) minipage(width, height float64) {
	r.box(width)
	r.lengths.column, r.lengths.text = r.lengths.line, r.lengths.line
	if height > 0 {
		r.height = height
	}
}

func (r *room) addSubtitle(given bool) {
	if given && !r.hasSubtitle {
		r.height -= r.subtitle
		r.hasSubtitle = true
	}
}

// adjust follows the keys of adjustbox.
func (r *room) adjust(keys []string) {
	r.box(0)
	for _, item := range keys {
		key, value, _ := strings.Cut(item, "=")
		switch strings.TrimPrefix(strings.TrimSpace(key), "max ") {
		case "minipage":
			width, _ := r.points(value)
			r.minipage(width, 0)
		case "width", "size", "totalsize", "scale", "angle", "rotate":
			r.scaled = true
		}
	}
}
