package fit

import (
	"slices"

	"github.com/texsnip/snip/internal/table/digits"
	"github.com/texsnip/snip/internal/tex/metrics"
)

// NumberForm is how a column writes its numbers.
type NumberForm uint8

// The ways to set the numbers of a column.
const (
	AsText     NumberForm = iota
	FlushRight            // or as the author's column has it
	flushLeft
	Padded
	InS
)

// alignment is the way in which each column lines its numbers up.
type alignment struct {
	forms []NumberForm // by column
	Setup string       // that its S columns need
}

// chooseAlignment takes for each column the plainest source that does.
func (l *Layout) chooseAlignment() alignment {
	a := alignment{forms: make([]NumberForm, len(l.Extents))}
	var ragged []*digits.Column
	for i := range l.Extents {
		if d := &l.Extents[i].Digits; l.Grid.Columns[i].Number != nil && !d.IsEven() {
			ragged = append(ragged, d)
		}
	}
	mayUseS := l.mayUseSiunitx(ragged)
	for i, c := range l.Grid.Columns {
		if c.Number != nil {
			a.forms[i] = l.chooseForm(i, mayUseS)
		}
	}
	marker := digits.DecimalMarker(l.Setting.Numbers.Point)
	switch {
	case !slices.Contains(a.forms, InS):
	case l.Spec == nil:
		l.matchFonts(&a)
	case marker != "" && !l.Look.RowsOnly: // the author's S columns have the mark of the others
		a.Setup = `\sisetup{` + marker + "}"
	}
	return a
}

func (l *Layout) chooseForm(i int, mayUseS bool) NumberForm {
	d, align := &l.Extents[i].Digits, l.Look.Align
	isOwn := l.Spec != nil || l.Look.RowsOnly
	switch {
	case l.Spec != nil && l.Spec[i].Type == 'S':
		return InS
	case l.Spec != nil && l.Spec[i].Type != 'r', align == "none":
		return FlushRight
	case align == "pad":
		return Padded
	case align == "siunitx" && l.Spec == nil && l.suitsS(d):
		return InS
	case d.IsEven():
		return FlushRight
	case d.Fraction.Alike() && d.StartsEven() && !isOwn:
		return flushLeft
	case d.IsNearlyEven() && d.Uncertain == d.Count:
		return FlushRight
	case mayUseS && l.suitsS(d):
		return InS
	case d.IsNearlyEven():
		return FlushRight
	case d.StartsEven() && !isOwn:
		return flushLeft
	}
	return Padded
}

func (l *Layout) suitsS(d *digits.Column) bool {
	if l.Look.RowsOnly || l.Look.Env == "tblr" { // which have no options for more
		return d.Count > 0 && d.IsBareValues()
	}
	// Spanish makes a command of <, and a table that is printed alone may end up in Spanish.
	takesBounds := l.Setting.AddsPackages && !l.Setting.ActiveSigns
	return d.FitsSiunitx() && (takesBounds || !d.Siunitx.Bounded)
}

// mayUseSiunitx reports whether the ragged columns may be S columns. A table that
// is printed alone needs siunitx only if its numbers are bare, or if options have
// dressed them: people have written their preambles for that.
func (l *Layout) mayUseSiunitx(ragged []*digits.Column) bool {
	ownsColumns := l.Spec == nil && !l.Look.RowsOnly && l.Look.Env != "tblr"
	isTagged := l.Setting.Tagged // where each number of an S column would be read as a formula
	if l.Look.Align != "" || !l.Setting.Siunitx || isTagged || !ownsColumns || len(l.Grid.Spans) > 0 {
		return false
	}
	count := 0
	if l.Setting.AddsPackages || l.Look.Shaped {
		for _, d := range ragged {
			count += d.Count
		}
		return count < digits.MostInSiunitx
	}
	for i := range l.Extents {
		d := &l.Extents[i].Digits
		if !d.IsBareValues() {
			return false
		}
		count += d.Count
	}
	return count < digits.FewInSiunitx
}

// matchFonts gives all the digits of a table one font. S columns take theirs from
// the maths font, so either they set text, or the other columns become S too.
func (l *Layout) matchFonts(a *alignment) {
	hasOwnSigns := l.Style.Face != metrics.Face{}
	mixed, inText := false, true
	for i, form := range a.forms {
		d := &l.Extents[i].Digits
		if form == InS {
			inText = inText && !d.Siunitx.Bounded && (hasOwnSigns || !d.NeedsMathFont())
		} else {
			mixed = mixed || d.Count > 0
		}
	}
	var columns []*digits.Column
	for i := range a.forms {
		d := &l.Extents[i].Digits
		if mixed && !inText && a.forms[i] != AsText && l.suitsS(d) && d.Count < digits.FewInSiunitx {
			a.forms[i] = InS
		}
		if a.forms[i] == InS {
			columns = append(columns, d)
		}
	}
	if !l.Look.RowsOnly {
		a.Setup = digits.SiunitxSetup(columns, mixed && inText)
	}
}
