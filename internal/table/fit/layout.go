// Package fit decides how a grid gets onto the page: its alignment, widths, font size, parts,
// environment and breaks. Package table calls [ToPage], and package write spells the [Layout] that results.
//
// Read layout.go first. The choice of widths is that of package widths.
package fit

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/table/widths"
	"github.com/texsnip/snip/internal/tex/colspec"
	"github.com/texsnip/snip/internal/tex/page"
)

// Layout is a grid with its way onto the page decided.
type Layout struct {
	Grid    grid.Grid
	Look    grid.Look // with its Env and Style filled in
	Setting grid.Setting

	Extents   []Extent
	Keys      []int            // the columns that name the rows
	Spec      []colspec.Column // the author's own, if there is one
	page      page.Page        // the room that this table has
	Style     page.Style       // in which it is set there
	Plan      widths.Plan
	Alignment alignment
	Sections  []*Section

	whole   bool // it may not be cut into pieces of a page
	Beside  int  // into how many pieces it is cut, side by side
	tooTall bool // and so it has been shrunk or cut
	Pieces  []Pageful
}

// ToPage measures a grid, and chooses its widths, font size, parts and environment.
// It takes the grid over, and adds to the marks of its rows.
func ToPage(g grid.Grid, look grid.Look, s grid.Setting) (*Layout, error) {
	pieces := max(look.Fold, 1)
	if pieces > 1 && canFoldColumns(g) {
		g, pieces = fold(g, pieces), 1
	}
	l := &Layout{Grid: g, Look: look, Setting: s, page: pageFor(look, s.Page), Beside: pieces}
	if pieces > 1 {
		if l.IsLong() || look.RowsOnly {
			return nil, errors.New("fold: rows with groups, rules or sums fold into several tabulars, which cannot go with a long table or rows-only")
		}
		l.page.Width = (l.page.Width - betweenPieces*float64(pieces-1)) / float64(pieces)
	}
	var err error
	if l.Spec, err = parseSpec(look, len(g.Columns)); err != nil {
		return nil, err
	}
	if look.Style == "" {
		l.Look.Style = "booktabs"
		if strings.Contains(look.Spec, "|") { // booktabs' rules do not meet vertical ones
			l.Look.Style = styleWithoutBooktabs(g)
		}
	}
	l.whole = pieces > 1 || look.Env == "tabular" || look.Valign != "" || s.Page.Slide || s.InBox
	inFloat := look.Floats && !l.IsLong() && !s.InBox
	l.setIn(inFloat)
	l.Look.Env = cmp.Or(look.Env, l.chooseEnv())
	if inFloat && l.IsLong() { // which has the font of the text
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
func styleWithoutBooktabs(g grid.Grid) string {
	if g.ByHand {
		return "plain"
	}
	return "hline"
}

// setIn fits the table to the line, in the style of a float or of the text.
func (l *Layout) setIn(float bool) {
	face := l.Style.Face
	l.Style = l.page.Text
	if float {
		l.Style = l.page.Float
	}
	if l.Extents == nil || face != l.Style.Face {
		m := measurer{l.Grid, l.Style.Face, l.Setting, l.Look}
		l.Extents = m.measure()
		l.Keys = l.findKeys()
	}
	l.Alignment = l.chooseAlignment()
	l.follow(l.choosePlan(l.fitOptions()))
}

func (l *Layout) follow(plan widths.Plan) {
	l.Plan, l.Sections = plan, nil
	for _, part := range plan.Parts {
		l.Sections = append(l.Sections, l.newSection(part))
	}
}

// fitHeight is for a table that cannot break. If it is too tall, it takes a
// smaller font, and then, if it may, stands in several pieces side by side.
func (l *Layout) fitHeight(mayCut bool) {
	const mostBeside = 4
	if l.Look.RowsOnly || l.Look.Fold > 1 || !l.isTallerThanPage() {
		return
	}
	first, o := l.Plan, l.fitOptions()
	mayCut = mayCut && l.Look.Env == "tabular" && len(l.Sections) == 1 && !l.Grid.ByHand && l.Look.Valign == "" && l.Look.Fit == ""
	for count := 1; count == 1 || mayCut && count <= mostBeside; count++ {
		for _, font := range o.Fonts {
			narrower := o
			narrower.Fonts, narrower.Split = []page.Font{font}, o.Split && count == 1
			narrower.Line = (o.Line - betweenPieces*float64(count-1)) / float64(count)
			l.follow(l.choosePlan(narrower))
			l.Pieces = l.cutEvenly(count)
			if l.Plan.Fits && float64(len(l.Sections))*l.tallestPiece() <= l.PageLines() {
				l.Beside, l.tooTall = count, true
				return
			}
		}
	}
	l.follow(first)
}

// Avoids reports a package that the document must not load.
func (l *Layout) Avoids(name string) bool { return l.Setting.Avoids != nil && l.Setting.Avoids(name) }

func (l *Layout) warnf(format string, args ...any) {
	if l.Setting.Warn == nil {
		return
	}
	message := fmt.Sprintf(format, args...)
	if l.Setting.Place != "" {
		message = l.Setting.Place + ": " + message
	}
	l.Setting.Warn(message)
}

func parseSpec(look grid.Look, columns int) ([]colspec.Column, error) {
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

func pageFor(look grid.Look, p page.Page) page.Page {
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

func (l *Layout) choosePlan(o widths.Options) widths.Plan {
	columns := make([]widths.Column, len(l.Extents))
	for i, e := range l.Extents {
		columns[i] = e.room
		if l.Alignment.forms[i] == InS {
			columns[i].Body = max(e.room.Body, e.Digits.Width(true)*l.Style.Face.DigitFactor())
		}
	}
	plan := widths.Choose(columns, o)
	if !plan.Fits && l.Look.Fit == "split" { // a single column may be too wide
		o.Wrap = true
		plan = widths.Choose(columns, o)
	}
	return plan
}

func (l *Layout) fitOptions() widths.Options {
	look := l.Look
	ownsColumns := l.Spec == nil && !look.RowsOnly
	mildest := look.Fit == "" || look.Fit == "landscape"
	o := widths.Options{
		Line:  l.page.Width,
		Gaps:  []float64{l.Style.Gap},
		Wrap:  ownsColumns && (mildest || look.Fit == "wrap"),
		Split: ownsColumns && (mildest || look.Fit == "split") && !l.Grid.ByHand && look.Fold < 2,
		Keys:  l.Keys,
		Slack: widths.Slack{Table: l.Style.Padding, Column: l.Style.CellPadding},
	}
	if look.Style == "grid" {
		const rule = 0.09 // em: 0.4 pt of the smallest font, and what is lost as widths are rounded
		o.Slack.Table, o.Slack.Column = o.Slack.Table+rule, o.Slack.Column+rule
	}
	switch width := look.Width; {
	case width.Points == 0:
	case strings.Contains(width.TeX, `\`): // a share of the line, which may be longer here
		o.Line = width.Points * l.page.Width / l.Setting.Page.Width
	case width.Points > 0:
		o.Line = width.Points
	}
	o.Fonts = l.fonts()
	for _, gap := range []float64{4, 3} {
		if gap < l.Style.Gap {
			o.Gaps = append(o.Gaps, gap)
		}
	}
	if look.ColumnSpacing.TeX != "" {
		o.Gaps = []float64{look.ColumnSpacing.Points}
	}
	return o
}

// fonts returns the sizes to choose from: that in force, and the usual ones below it.
func (l *Layout) fonts() []page.Font {
	if l.Look.FontSize != "" {
		return []page.Font{l.Style.Size(l.Look.FontSize)}
	}
	const noticeably = 0.98
	fonts := []page.Font{l.Style.Font}
	for _, name := range []string{"small", "footnotesize"} {
		if font := l.Style.Size(name); l.Look.Fit != "wrap" && font.Em < noticeably*fonts[len(fonts)-1].Em {
			fonts = append(fonts, font)
		}
	}
	return fonts
}

// chooseEnv picks the environment, now that wrapped lines can be counted.
func (l *Layout) chooseEnv() string {
	stretches := l.Look.Width.TeX != "" || slices.ContainsFunc(l.Spec, isX)
	boxed := l.Beside > 1 || l.page.Boxed || l.Setting.InBox || l.Look.Wide || l.Look.Valign != "" || l.Look.Fit == "scale" || l.Avoids("longtable")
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

// IsLong reports a table that breaks across pages.
func (l *Layout) IsLong() bool { return l.Look.Env == "longtable" || l.Look.Env == "xltabular" }

// stretch gives the spare width of each section, if its environment has any, to
// its widest column of text, or else to its first.
func (l *Layout) stretch() {
	env := l.Look.Env
	hasWidth := env == "tabularx" || env == "xltabular" || env == "tblr" && l.Look.Width.TeX != ""
	if !hasWidth || l.Spec != nil {
		return
	}
	for _, s := range l.Sections {
		best := &s.Slots[0]
		for i := range s.Slots {
			t := &s.Slots[i]
			if t.HoldsWords() && (!best.HoldsWords() || t.room.Body > best.room.Body) {
				best = t
			}
		}
		if best.Numbers == InS || best.Numbers == flushLeft {
			best.Spec.Type, best.Numbers = 'r', Padded
		}
		best.Stretched = true
	}
}
