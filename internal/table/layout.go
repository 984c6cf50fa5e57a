package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/table/fit"
	"github.com/texsnip/snip/internal/tex/colspec"
	"github.com/texsnip/snip/internal/tex/page"
)

// layout is a grid with its way onto the page decided.
type layout struct {
	grid    grid
	look    Look // with its Env and Style filled in
	setting Setting

	extents   []extent
	spec      []colspec.Column // the author's own, if there is one
	page      page.Page        // the room that this table has
	style     page.Style       // in which it is set there
	plan      fit.Plan
	alignment alignment
	sections  []*section

	whole   bool // it may not be cut into pieces of a page
	beside  int  // into how many pieces it is cut, side by side
	tooTall bool // and so it has been shrunk or cut
	pieces  []pageful
}

// fitToPage measures a grid, and chooses its widths, font size, parts and environment.
// It takes the grid over, and adds to the marks of its rows.
func fitToPage(g grid, look Look, s Setting) (*layout, error) {
	pieces := max(look.Fold, 1)
	if pieces > 1 && g.canFoldColumns() {
		g, pieces = fold(g, pieces), 1
	}
	l := &layout{grid: g, look: look, setting: s, page: pageFor(look, s.Page), beside: pieces}
	if pieces > 1 {
		if l.isLong() || look.RowsOnly {
			return nil, errors.New("fold: rows with groups, rules or sums fold into several tabulars, which cannot go with a long table or rows-only")
		}
		l.page.Width = (l.page.Width - betweenPieces*float64(pieces-1)) / float64(pieces)
	}
	var err error
	if l.spec, err = parseSpec(look, len(g.columns)); err != nil {
		return nil, err
	}
	if look.Style == "" {
		l.look.Style = "booktabs"
		if strings.Contains(look.Spec, "|") { // booktabs' rules do not meet vertical ones
			l.look.Style = g.styleWithoutBooktabs()
		}
	}
	l.whole = pieces > 1 || look.Env == "tabular" || look.Valign != "" || s.Page.Slide || s.InBox
	inFloat := look.Floats && !l.isLong() && !s.InBox
	l.setIn(inFloat)
	l.look.Env = cmp.Or(look.Env, l.chooseEnv())
	if inFloat && l.isLong() { // which has the font of the text
		l.setIn(false)
	}
	if s.InBox || s.Page.Slide {
		l.fitHeight(look.Env == "")
	}
	l.stretch()
	l.tellFit()
	l.paginate()
	l.settleSpans()
	return l, nil
}

// betweenPieces is the gap between tabulars that stand side by side, in points.
const betweenPieces = 12

// styleWithoutBooktabs leaves the rules of a table that was built by hand to its author.
func (g grid) styleWithoutBooktabs() string {
	if g.byHand {
		return "plain"
	}
	return "hline"
}

// setIn fits the table to the line, in the style of a float or of the text.
func (l *layout) setIn(float bool) {
	face := l.style.Face
	l.style = l.page.Text
	if float {
		l.style = l.page.Float
	}
	if l.extents == nil || face != l.style.Face {
		m := measurer{l.grid, l.style.Face, l.setting, l.look}
		l.extents = m.measure()
	}
	l.alignment = l.chooseAlignment()
	l.follow(l.choosePlan(l.fitOptions()))
}

func (l *layout) follow(plan fit.Plan) {
	l.plan, l.sections = plan, nil
	for _, part := range plan.Parts {
		l.sections = append(l.sections, l.newSection(part))
	}
}

// fitHeight is for a table that cannot break. If it is too tall, it takes a
// smaller font, and then, if it may, stands in several pieces side by side.
func (l *layout) fitHeight(mayCut bool) {
	const mostBeside = 4
	if l.look.RowsOnly || l.look.Fold > 1 || !l.isTallerThanPage() {
		return
	}
	first, o := l.plan, l.fitOptions()
	mayCut = mayCut && l.look.Env == "tabular" && len(l.sections) == 1 && !l.grid.byHand && l.look.Valign == "" && l.look.Fit == ""
	for count := 1; count == 1 || mayCut && count <= mostBeside; count++ {
		for _, font := range o.Fonts {
			narrower := o
			narrower.Fonts, narrower.Split = []page.Font{font}, o.Split && count == 1
			narrower.Line = (o.Line - betweenPieces*float64(count-1)) / float64(count)
			l.follow(l.choosePlan(narrower))
			l.pieces = l.cutEvenly(count)
			if l.plan.Fits && float64(len(l.sections))*l.tallestPiece() <= l.pageLines() {
				l.beside, l.tooTall = count, true
				return
			}
		}
	}
	l.follow(first)
}

func (l *layout) avoids(name string) bool { return l.setting.Avoids != nil && l.setting.Avoids(name) }

func (l *layout) warnf(format string, args ...any) {
	if l.setting.Warn != nil {
		l.setting.Warn(when(l.setting.Place != "", l.setting.Place+": ") + fmt.Sprintf(format, args...))
	}
}

func parseSpec(look Look, columns int) ([]colspec.Column, error) {
	if look.Spec == "" {
		return nil, nil
	}
	spec, err := colspec.Parse(look.Spec)
	switch {
	case err != nil:
		return nil, err
	case len(spec) != columns:
		return nil, fmt.Errorf("spec has %d columns, but the table has %d", len(spec), columns)
	case slices.ContainsFunc(spec, isX) && (look.Env == "tabular" || look.Env == "longtable"):
		return nil, fmt.Errorf("an X column needs env tabularx, xltabular or tblr, not %s", look.Env)
	}
	return spec, nil
}

func isX(c colspec.Column) bool { return c.Type == 'X' }

func pageFor(look Look, p page.Page) page.Page {
	switch {
	case look.TextWidth.TeX != "":
		p.Width = look.TextWidth.Points
	case look.Fit == "landscape":
		p.Width, p.Height = p.Height, p.Wide
	case look.Wide:
		p.Width = p.Wide
	}
	return p
}

func (l *layout) choosePlan(o fit.Options) fit.Plan {
	columns := make([]fit.Column, len(l.extents))
	for i, e := range l.extents {
		columns[i] = e.room
		if l.alignment.forms[i] == inS {
			columns[i].Body = max(e.room.Body, e.digits.width(true)*l.style.Face.DigitFactor())
		}
	}
	plan := fit.Choose(columns, o)
	if !plan.Fits && l.look.Fit == "split" { // a single column may be too wide
		o.Wrap = true
		plan = fit.Choose(columns, o)
	}
	return plan
}

func (l *layout) fitOptions() fit.Options {
	look := l.look
	ownsColumns := l.spec == nil && !look.RowsOnly
	mildest := look.Fit == "" || look.Fit == "landscape"
	o := fit.Options{
		Line:  l.page.Width,
		Gaps:  []float64{l.style.Gap},
		Wrap:  ownsColumns && (mildest || look.Fit == "wrap"),
		Split: ownsColumns && (mildest || look.Fit == "split") && !l.grid.byHand && look.Fold < 2,
		Key:   l.key(),
		Slack: fit.Slack{Table: l.style.Padding, Column: l.style.CellPadding},
	}
	switch width := look.Width; {
	case width.Points == 0:
	case strings.Contains(width.TeX, `\`): // a share of the line, which may be longer here
		o.Line = width.Points * l.page.Width / l.setting.Page.Width
	case width.Points > 0:
		o.Line = width.Points
	}
	o.Fonts = l.fonts()
	for _, gap := range []float64{4, 3} {
		if gap < l.style.Gap {
			o.Gaps = append(o.Gaps, gap)
		}
	}
	if look.ColumnSpacing.TeX != "" {
		o.Gaps = []float64{look.ColumnSpacing.Points}
	}
	return o
}

// fonts returns the sizes to choose from: that in force, and the usual ones below it.
func (l *layout) fonts() []page.Font {
	if l.look.FontSize != "" {
		return []page.Font{l.style.Size(l.look.FontSize)}
	}
	const noticeably = 0.98
	fonts := []page.Font{l.style.Font}
	for _, name := range []string{"small", "footnotesize"} {
		if font := l.style.Size(name); l.look.Fit != "wrap" && font.Em < noticeably*fonts[len(fonts)-1].Em {
			fonts = append(fonts, font)
		}
	}
	return fonts
}

// key returns the column that tells the rows apart: the first that does so
// among the first few, or else the very first.
func (l *layout) key() int {
	const few, widest = 4, 25
	g := l.grid
	if g.key != nil {
		return *g.key
	}
	if len(g.rows) == 1 && g.columns[0].role != frame.Words {
		return -1 // a lone row needs no telling apart
	}
	rows := frame.Sample(g.rows)
	for i, c := range g.columns[:min(len(g.columns), few)] {
		if l.extents[i].room.Body >= widest || c.role == frame.Amounts && i > 0 {
			continue
		}
		seen := map[string]bool{"": true}
		for _, row := range rows {
			seen[c.reads(row)] = true
		}
		if len(seen) > len(rows) {
			return i
		}
	}
	return 0
}

// chooseEnv picks the environment, now that wrapped lines can be counted.
func (l *layout) chooseEnv() string {
	stretches := l.look.Width.TeX != "" || slices.ContainsFunc(l.spec, isX)
	boxed := l.beside > 1 || l.page.Boxed || l.setting.InBox || l.look.Wide || l.look.Valign != "" || l.look.Fit == "scale" || l.avoids("longtable")
	long := !boxed && l.isTallerThanPage()
	switch {
	case stretches && long:
		return "xltabular"
	case stretches:
		return "tabularx"
	case long:
		return "longtable"
	}
	return "tabular"
}

func (l *layout) isLong() bool { return l.look.Env == "longtable" || l.look.Env == "xltabular" }

// stretch gives the spare width of each section, if its environment has any, to
// its widest column of text, or else to its first.
func (l *layout) stretch() {
	env := l.look.Env
	hasWidth := env == "tabularx" || env == "xltabular" || env == "tblr" && l.look.Width.TeX != ""
	if !hasWidth || l.spec != nil {
		return
	}
	for _, s := range l.sections {
		best := &s.slots[0]
		for i := range s.slots {
			t := &s.slots[i]
			if t.holdsWords() && (!best.holdsWords() || t.room.Body > best.room.Body) {
				best = t
			}
		}
		if best.numbers == inS || best.numbers == flushLeft {
			best.spec.Type, best.numbers = 'r', padded
		}
		best.stretched = true
	}
}
