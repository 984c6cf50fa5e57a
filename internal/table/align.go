package table

import (
	"slices"

	"github.com/texsnip/snip/internal/tex/typeset"
)

// numberForm is how a column writes its numbers.
type numberForm uint8

const (
	asText     numberForm = iota
	flushRight            // or as the author's column has it
	flushLeft
	padded
	inS
)

// alignment is the way in which each column lines its numbers up.
type alignment struct {
	forms []numberForm // by column
	setup string       // that its S columns need
}

// chooseAlignment takes for each column the plainest source that does.
func (l *layout) chooseAlignment() alignment {
	a := alignment{forms: make([]numberForm, len(l.extents))}
	var ragged []*digits
	for i := range l.extents {
		if d := &l.extents[i].digits; l.grid.columns[i].number != nil && !d.isEven() {
			ragged = append(ragged, d)
		}
	}
	mayUseS := l.mayUseSiunitx(ragged)
	for i, c := range l.grid.columns {
		if c.number != nil {
			a.forms[i] = l.chooseForm(i, mayUseS)
		}
	}
	marker := decimalMarker(l.setting.Numbers.Point)
	switch {
	case !slices.Contains(a.forms, inS):
	case l.spec == nil:
		l.matchFonts(&a)
	case marker != "" && !l.look.RowsOnly: // the author's S columns have the mark of the others
		a.setup = `\sisetup{` + marker + "}"
	}
	return a
}

func (l *layout) chooseForm(i int, mayUseS bool) numberForm {
	d, align := &l.extents[i].digits, l.look.Align
	isOwn := l.spec != nil || l.look.RowsOnly
	switch {
	case l.spec != nil && l.spec[i].Type == 'S':
		return inS
	case l.spec != nil && l.spec[i].Type != 'r', align == "none":
		return flushRight
	case align == "pad":
		return padded
	case align == "siunitx" && l.spec == nil && l.suitsS(d):
		return inS
	case d.isEven():
		return flushRight
	case d.fraction.alike() && d.startsEven() && !isOwn:
		return flushLeft
	case d.isNearlyEven() && d.uncertain == d.count:
		return flushRight
	case mayUseS && l.suitsS(d):
		return inS
	case d.isNearlyEven():
		return flushRight
	case d.startsEven() && !isOwn:
		return flushLeft
	}
	return padded
}

func (l *layout) suitsS(d *digits) bool {
	if l.look.RowsOnly || l.look.Env == "tblr" { // which have no options for more
		return d.count > 0 && d.isBareValues()
	}
	// Spanish makes a command of <, and a table that is printed alone may end up in Spanish.
	takesBounds := l.setting.AddsPackages && !l.setting.ActiveSigns
	return d.fitsSiunitx() && (takesBounds || !d.siunitx.bounded)
}

// mayUseSiunitx reports whether the ragged columns may be S columns. A table that
// is printed alone needs siunitx only if its numbers are bare, or if options have
// dressed them: people have written their preambles for that.
func (l *layout) mayUseSiunitx(ragged []*digits) bool {
	ownsColumns := l.spec == nil && !l.look.RowsOnly && l.look.Env != "tblr"
	if l.look.Align != "" || !l.setting.Siunitx || !ownsColumns || len(l.grid.spans) > 0 {
		return false
	}
	count := 0
	if l.setting.AddsPackages || l.look.Shaped {
		for _, d := range ragged {
			count += d.count
		}
		return count < mostInSiunitx
	}
	for i := range l.extents {
		d := &l.extents[i].digits
		if !d.isBareValues() {
			return false
		}
		count += d.count
	}
	return count < fewInSiunitx
}

// matchFonts gives all the digits of a table one font. S columns take theirs from
// the maths font, so either they set text, or the other columns become S too.
func (l *layout) matchFonts(a *alignment) {
	hasOwnSigns := l.style.Face != typeset.Face{}
	mixed, inText := false, true
	for i, form := range a.forms {
		d := &l.extents[i].digits
		if form == inS {
			inText = inText && !d.siunitx.bounded && (hasOwnSigns || !d.needsMathFont())
		} else {
			mixed = mixed || d.count > 0
		}
	}
	var columns []*digits
	for i := range a.forms {
		d := &l.extents[i].digits
		if mixed && !inText && a.forms[i] != asText && l.suitsS(d) && d.count < fewInSiunitx {
			a.forms[i] = inS
		}
		if a.forms[i] == inS {
			columns = append(columns, d)
		}
	}
	if !l.look.RowsOnly {
		a.setup = siunitxSetup(columns, mixed && inText)
	}
}
