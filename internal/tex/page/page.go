// Package page tells the room that a table or a plot has where it stands.
//
// [Read] finds the page that a document starts with: from the line that snip
// measure has written, or else from measured.txt and what the preamble sets.
// [Page.In] then follows the boxes and declarations around a place. Both take
// their commands from the lexer, as a [tex.Setting].
package page

import (
	"cmp"
	"slices"
	"sync"

	"github.com/texsnip/snip/internal/tex"
)

// Page is the room that a fragment has, in points.
type Page struct {
	Width, Height float64
	Wide          float64 // the width of table*
	Boxed         bool    // a longtable does not work here
	InBox         bool    // nothing floats here, and no page breaks
	Scaled        bool    // the author scales or turns what stands here, so it need not fit Width
	Slide         bool
	UnknownWidth  string // that of a box around, as typed, if Width is not it but the line outside

	Text    Style // where the fragment stands, which is that of a longtable or a bare tabular
	Float   Style // inside a table float that the fragment opens
	Caption Font

	room room // from which all of that follows
}

// room is the state of TeX at a place, as far as the page goes.
type room struct {
	Measurement           // with the changes that are in force
	start       *room     // as the document began; nil in the preamble
	outside     *room     // the columns of beamer that are open
	lengths     registers // as they are here
	own         *ownLength
	height      float64
	fullWidth   float64 // of table*
	twoSided    float64 // the ratio of the inner to the outer margin, if they differ

	boxed, inBox, scaled bool
	unknownWidth         string
	hasSubtitle          bool
}

// registers are LaTeX's lengths of those names.
type registers struct {
	line, column, text, textHeight float64
}

// Of returns the page that a document starts with, going by its text alone.
func Of(text string) Page {
	d, _ := Read(text, nil) // after an error it still has the estimate
	return d.Page
}

// article is the page of a fragment that knows no document.
var article = sync.OnceValue(func() Page {
	r := begin(newPreamble(nil).Measurement)
	return r.page()
})

// begin returns the room at the start of a document.
func begin(m Measurement) room {
	r := room{Measurement: m}
	r.newPage()
	start := r
	r.start = &start
	return r
}

// newPage takes the lengths from the measurement, after that has changed.
func (r *room) newPage() {
	r.lengths = registers{line: cmp.Or(r.line, r.column()), column: r.column(), text: r.textWidth, textHeight: r.textHeight}
	r.fullWidth = cmp.Or(r.wide, r.textWidth)
	r.height = r.textHeight - r.title // also of a slide that has none yet, as \frametitle may come last
	r.boxed = r.columns > 1 || r.isSlide()
}

func (r *room) isSlide() bool { return r.title > 0 }

func (r *room) page() Page {
	float := r.inFloat()
	p := Page{
		Width: max(r.lengths.line, leastLength), Height: max(r.height, leastLength), Wide: max(r.fullWidth, leastLength),
		Boxed: r.boxed || r.inBox, InBox: r.inBox, Scaled: r.scaled, Slide: r.isSlide(), UnknownWidth: r.unknownWidth,
		Text: r.style(r.text), Float: r.style(float), room: *r,
	}
	p.Caption = r.typefaceOf(float).font("", cmp.Or(r.caption, float.font))
	if p.Slide { // whose table is no float, and resets nothing
		p.Float = p.Text
	}
	return p
}

// In returns the page within an environment, or after a command. The arguments
// are those of the catalogue.
func (p Page) In(name string, arguments ...string) Page {
	p.room.follow(&tex.Setting{Name: name, Arguments: arguments})
	return p.room.page()
}

// Box returns the page within a minipage of some points. A length of 0 stays as it is.
func (p Page) Box(width, height float64) Page {
	p.room.minipage(width, height)
	return p.room.page()
}

// Points works out a length, such as 0.5\textwidth-2\tabcolsep. It reports false for one that only TeX can.
func (p Page) Points(length string) (float64, bool) { return p.room.points(length) }

// ColumnIsNotLine reports a box in which \columnwidth is not the width of the line, as in table*.
func (p Page) ColumnIsNotLine() bool {
	return p.InBox && !isNear(p.room.lengths.column, p.room.lengths.line)
}

// SameRoom reports whether what fits one page fits the other in the same way.
func (p Page) SameRoom(other Page) bool {
	sameSize := p.Width == other.Width && p.Height == other.Height
	sameKind := p.Boxed == other.Boxed && p.InBox == other.InBox && p.Scaled == other.Scaled
	return sameSize && sameKind && p.Text.Font == other.Text.Font
}

// Show returns the body of a document that has nothing but some lines, on this page.
func (p Page) Show(lines string) string {
	switch {
	case p.Slide:
		return "\\begin{frame}[fragile]\n" + lines + "\\end{frame}\n"
	case p.room.columns > 1: // which the class would have started at the title
		return "\\ifdim\\columnwidth>0.6\\textwidth\\twocolumn\\fi\n" + lines
	}
	return lines
}

// Follower gives the page at one place of a document after another. It works out
// only the settings that the place before did not have.
type Follower struct {
	Start Page

	path []step // by the index of each setting
}

type step struct {
	setting *tex.Setting
	room    room
}

// At returns the page under some settings.
func (f *Follower) At(last *tex.Setting) Page {
	if last == nil {
		return f.Start
	}
	var added []*tex.Setting
	known := last
	for ; known != nil && (known.Index >= len(f.path) || f.path[known.Index].setting != known); known = known.Before {
		added = append(added, known)
	}
	r, kept := f.Start.room, 0
	if known != nil {
		r, kept = f.path[known.Index].room, known.Index+1
	}
	f.path = f.path[:kept]
	for _, setting := range slices.Backward(added) {
		r.follow(setting)
		f.path = append(f.path, step{setting, r})
	}
	return r.page()
}
