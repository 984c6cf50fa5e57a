package query

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/suggest"
)

// Rounded is a column with the digits that it is printed with. Tables and macros both
// print through it, so that the prose says what its table says.
type Rounded struct {
	amount.Rounding
	Column *frame.Column

	// InText keeps a cell such as 5.678 mg as text, and only rounds its digits. Else it is a quantity to typeset.
	InText bool
	// KeepsWhole leaves whole numbers as they are, as in a column of counts.
	KeepsWhole bool

	countRows map[int]bool // in which it does so anyway
}

// NewRounded returns a column under a rounding. countRows are those of [CountRows].
func NewRounded(f frame.Frame, col int, rounding amount.Rounding, countRows map[int]bool) Rounded {
	c := f.Columns[col]
	r := Rounded{Rounding: rounding, Column: c, KeepsWhole: c.Counts}
	r.InColumn, r.InPercent = true, c.Unit().String() == "%"
	if !r.IsSet() {
		return r
	}
	r.WrittenOut = slices.ContainsFunc(frame.Sample(f.Rows), func(row int) bool {
		n, ok := c.Shown(row)
		return ok && !n.Value.Sci && !n.Value.IsZero() && !n.IsInfinite()
	})
	if len(countRows) > 0 && c.HasFractions(f.Rows) {
		r.countRows = countRows
		tellCountRow(f, c, countRows)
	}
	return r
}

// IsRoundable reports a column that a rounding for all is meant for: amounts, intervals, and
// quantities that have places. Durations are not, as 500ms says more than its seconds would.
func IsRoundable(f frame.Frame, c *frame.Column) bool {
	switch {
	case c.Key:
		return false
	case c.HoldsTypedQuantities(f.Rows):
		return c.HoldsGoQuantities()
	}
	return c.HoldsAmounts(f.Rows) || holdsEstimates(c, f.Rows) || HoldsQuantitiesAsText(f, c)
}

// WithDefaults completes the rounding of a column with the one for all.
func WithDefaults(f frame.Frame, c *frame.Column, own, forAll amount.Rounding) amount.Rounding {
	if !own.Rounds() && !own.IsP() { // a p has its three places, whatever the others have
		own.Places, own.Figures = forAll.Places, forAll.Figures
	}
	if own.Notation == "" && takesNotation(f, c, forAll.Notation) {
		own.Notation = forAll.Notation
	}
	return own
}

func takesNotation(f frame.Frame, c *frame.Column, notation string) bool {
	return Suits(f, notation, c) && !HoldsQuantitiesAsText(f, c)
}

// TellUnnoted names those of some roundable columns that a notation for all passes over.
// One for shares is only meant for some, so it is enough that one takes it.
func TellUnnoted(f frame.Frame, notation string, columns []int) {
	columns = withoutCounts(f, columns)
	passed := slices.DeleteFunc(slices.Clone(columns), func(col int) bool { return takesNotation(f, f.Columns[col], notation) })
	switch isShare := (amount.Rounding{Notation: notation}).IsShare(); {
	case notation == "":
	case !isShare:
		TellPassedOver(f, "notation", passed, "as counts or as text", "to makes numbers of text such as 5.6 mg")
	case len(passed) == len(columns):
		TellPassedOver(f, "notation", passed, "as they have a unit or a currency, or are counts", notation+" is for shares")
	}
}

// Suits reports whether a column takes a notation that does not name it.
func Suits(f frame.Frame, notation string, c *frame.Column) bool {
	isShare := amount.Rounding{Notation: notation}.IsShare()
	return !c.Counts && (!isShare || c.MayHoldShares(f.Rows))
}

// HoldsQuantitiesAsText reports a column such as 5.678 mg. One of 5 mg and 10 mg is as likely one of names.
func HoldsQuantitiesAsText(f frame.Frame, c *frame.Column) bool {
	if c.AsTyped || c.Role != frame.Words || c.HoldsTypedQuantities(f.Rows) {
		return false
	}
	hasPlaces := func(row int) bool { return leadingPlaces().MatchString(c.Text(row)) }
	return slices.ContainsFunc(frame.Sample(f.Rows), hasPlaces) && c.Kind() == frame.Quantity && c.Reader().Restate == nil
}

// leadingPlaces matches text that starts with a number that has places, and is no date or version.
var leadingPlaces = lazy.Regexp(`^[^\pL\d]{0,3}\d*[.,]\d+($|[^\d.,]|[.,]\D)`)

// Number returns a cell that is printed as a number, with its final digits.
func (r *Rounded) Number(row int) (number.Number, bool) {
	if !r.IsSet() {
		n, ok := r.Column.Shown(row)
		if r.Column.IsComputed() {
			n = withOnePower(n)
		}
		return n, ok
	}
	n, ok := r.Column.Number(row)
	if !ok || r.Column.IsAbbreviated(row) { // whose places would be those of another number
		return n, false
	}
	if r.countRows != nil && r.countRows[row] && n.Value.IsWhole() {
		return n.Places(0), true
	}
	return r.Round(n), true
}

// Round returns a number of the column, or a statistic of it, with its final digits.
func (r *Rounded) Round(n number.Number) number.Number {
	if r.KeepsWhole && n.IsPlain() && n.Value.IsWhole() {
		if shown := n.Shown(); shown.Value.Exp() == 0 && !shown.Value.Sci {
			return shown
		}
	}
	return withOnePower(r.Apply(n))
}

// withOnePower writes a power of ten once, if the value and its uncertainty have the same.
func withOnePower(n number.Number) number.Number {
	if n.IsBare() || !n.Value.Sci {
		return n
	}
	m := n.Marks()
	m.Factored = m.Error != nil && m.Below == nil && !m.Concise && m.Error.Power() == n.Power()
	return number.New(n.Value, m)
}

// ReachesWithin reports a rounding that changes the numbers within text. A power of ten could not be typeset there.
func (r *Rounded) ReachesWithin() bool { return r.Rounds() || r.Notation == "percent" }

// Within returns text with the numbers in it rounded: those of [0.271, 0.753], or that of 5.678 mg.
func (r *Rounded) Within(text string) string {
	if !r.ReachesWithin() {
		return text
	}
	unit := strings.IndexFunc(text, func(c rune) bool { return c != 'e' && c != 'E' && (unicode.IsLetter(c) || c == '°') })
	if !r.InText || unit <= 0 {
		return roundWithin(r.Column, text, r.Rounding)
	}
	digits := strings.TrimRight(text[:unit], " eE") // as in eV
	n, ok := number.Parse(digits, r.Column.Point())
	if !ok {
		return text
	}
	rounding := amount.Rounding{Places: r.Places, Figures: r.Figures, InColumn: true}
	rounded := rounding.Apply(n).String()
	if r.Column.Point() == ',' {
		rounded = strings.ReplaceAll(rounded, ".", ",")
	}
	return rounded + text[len(digits):]
}

// option names the one that rounds, for a message.
func (r *Rounded) option() string {
	switch {
	case r.Figures != nil:
		return "figures"
	case r.Places != nil:
		return "places"
	}
	return "notation"
}

// TellRounding names the cells of some columns that do not come out as was asked. Those
// that are rounded to zero share one line.
func TellRounding(f frame.Frame, columns map[int]*Rounded) {
	var first string
	var others []string
	for _, col := range slices.Sorted(maps.Keys(columns)) {
		c := columns[col].Column
		switch row := columns[col].tell(f, col); {
		case row < 0:
		case first == "":
			first = fmt.Sprintf("%s: column %q: %s is rounded to zero", f.Where(row), c.Name, c.Text(row))
		default:
			others = append(others, c.Name)
		}
	}
	if len(others) > 0 {
		first += ", as are cells of " + suggest.QuoteFirst(others)
	}
	if first != "" {
		f.Warnf("%s; --figures keeps the first digits of small numbers", first)
	}
}

// tell names the first cell of each kind. It returns the first row whose number is rounded to zero, or -1.
func (r *Rounded) tell(f frame.Frame, col int) (vanished int) {
	vanished = -1
	if !r.IsSet() {
		return vanished
	}
	var unread, several, money, whole, longer, cut Skipped
	countsPlaces := r.Places != nil && !r.IsShare()
	for _, row := range frame.InSourceOrder(f.Rows) {
		n, ok := r.Column.Number(row)
		switch {
		case !ok || r.Column.IsAbbreviated(row):
			if r.passesOver(row) {
				unread.Add(row)
			} else if r.Notation != "" && r.Notation != "percent" && r.holdsSeveral(row) {
				several.Add(row)
			}
		case r.IsShare() && n.Currency() != "":
			money.Add(row)
		case r.Figures != nil && r.differsFromTable(n):
			whole.Add(row)
		case !countsPlaces:
		case n.Value.Sci && !r.WrittenOut && r.CutsAbovePlaces(n) && r.Round(n).Value.Cmp(n.Value) != 0:
			cut.Add(row)
		case !n.IsBare() && n.Marks().Error != nil && -r.Round(n).Mantissa().Exp() > *r.Places:
			longer.Add(row)
		case vanished < 0 && !n.Value.IsZero() && n.Value.Magnitude() < -*r.Places && r.Round(n).Value.IsZero():
			vanished = row
		}
	}
	unread.Tell(f, r.option(), col, "is more than a number, so it stays as it is")
	several.Tell(f, "notation", col, "is several numbers, which keep their own")
	money.Tell(f, "notation", col, "is money, and so no share")
	whole.Tell(f, "figures", col, "is whole, so it keeps its digits, which a table would round")
	longer.Tell(f, "places", col, "keeps more places, or its uncertainty would vanish")
	cut.Tell(f, "places", col, "is rounded before its power of ten; --notation fixed writes it out, and --notation scientific says that this is meant")
	return vanished
}

// differsFromTable reports an amount that is left whole, though a table would change it.
func (r *Rounded) differsFromTable(n number.Number) bool {
	isAmount := r.Column.Role == frame.Amounts && !r.Column.Counts
	return r.KeepsWhole && isAmount && r.Round(n).Value.Cmp(r.Apply(n).Value) != 0
}

func (r *Rounded) holdsSeveral(row int) bool {
	text := r.Column.Text(row)
	return leadingPlaces().MatchString(text) && severalNumbers().MatchString(text)
}

// passesOver reports a cell that has places, but is neither a number, a quantity nor several numbers.
func (r *Rounded) passesOver(row int) bool {
	text := r.Column.Text(row)
	if !leadingPlaces().MatchString(text) || r.Column.Cell(row).Kind == frame.Quantity {
		return false
	}
	return r.Column.IsAbbreviated(row) || !severalNumbers().MatchString(text)
}

// TellUnrounded names the columns that a rounding for all passes over, though their cells have places.
func TellUnrounded(f frame.Frame, option string, columns []int) {
	columns = slices.DeleteFunc(slices.Clone(columns), func(col int) bool {
		c, sample, found := f.Columns[col], frame.Sample(f.Rows), 0
		for _, row := range sample {
			if leadingPlaces().MatchString(c.Text(row)) {
				found++
			}
		}
		if c.AsTyped || c.Key || 2*found <= len(sample) {
			return true
		}
		return c.Kind() == frame.Time || c.HoldsNumberStrings(f.Rows)
	})
	TellPassedOver(f, option, columns, "as more than numbers, or as codes", option+" COLUMN=N takes one in, and --text says that it is to stay")
}
