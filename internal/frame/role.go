package frame

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
)

// Role is the part that a column plays in a table. It decides how the column is
// aligned, and whether an option for all numbers applies to it.
type Role uint8

// The roles.
const (
	Words       Role = iota
	Figures          // text that is mostly digits, such as 79 (72)
	Identifiers      // whole numbers that are no amounts, such as years
	Amounts
)

// IsNumeric reports whether the column's cells are set as numbers.
func (r Role) IsNumeric() bool { return r == Identifiers || r == Amounts }

// Census counts the cells of a column that are not missing.
type Census struct {
	Numbers, Figures, Words int
}

// Role returns Amounts, Figures or Words.
func (c Census) Role() Role {
	others := c.Figures + c.Words
	// A remark such as "failed" does not stop a column from being numbers.
	oneRemark := others == 1 && c.Numbers >= 2
	switch {
	case c.Numbers > 0 && (others <= c.Numbers/3 || oneRemark):
		return Amounts
	case c.Figures > 0 && c.Words <= (c.Figures+c.Numbers)/4:
		return Figures
	}
	return Words
}

// LongestNumber is the most characters that are set as a number. Longer ones
// must be able to wrap.
const LongestNumber = 48

func (c *Column) findRole(rows []int, first bool) Role {
	var census Census
	var wholes []int // the cells that are nothing but digits
	codes := false
	for _, row := range rows {
		cell, known := c.Given(row), c.knownAt(row).Type
		switch {
		case cell.Kind == Number && known != String && len(cell.Text) <= LongestNumber:
			census.Numbers++
			codes = codes || isCode(cell)
			if n, ok := BareWhole(cell.Number.Shown()); ok {
				wholes = append(wholes, n)
			}
		case cell.Kind == Missing, cell.Kind == Fragment, number.Missing(cell.Text):
		case cell.Kind == Text && IsFigure(cell.Text):
			census.Figures++
		default:
			census.Words++
		}
	}
	role := census.Role()
	switch {
	case role != Amounts:
		return role
	case codes:
		return Words
	case len(wholes) < census.Numbers || c.Heading.stated:
		return Amounts
	case c.IsNamedAsIdentifier() || c.holdsYears(wholes, first):
		return Identifiers
	}
	return Amounts
}

// BareWhole returns a number that is nothing but digits.
func BareWhole(n number.Number) (int, bool) {
	d := n.Value
	if !n.IsBare() || d.Exp() != 0 || d.Neg || d.Sci {
		return 0, false
	}
	whole, _ := d.Int() // one that is too long is no year, and that is all it is asked for
	return whole, true
}

// isCode reports what only looks like a number: 007, or the well 2E4.
func isCode(cell Cell) bool {
	n := cell.Number.Shown()
	if n.Value.Sci {
		return strings.Trim(cell.Text, "0123456789") == "E"
	}
	return n.Marks().Width > 0 && n.Value.Exp() == 0
}

// IsFigure reports a cell such as 79 (72) or [0.27, 0.75], which ends best flush right.
func IsFigure(text string) bool {
	const longest = 48
	if text == "" || len(text) > longest || !strings.ContainsAny(text[:1], "0123456789-([") {
		return false
	}
	hasDigit := strings.ContainsAny(text, "0123456789")
	return hasDigit && strings.ContainsAny(text, "([,") && strings.Trim(text, "0123456789.,;%()[]+-−–e* ") == ""
}

var (
	identifierName = lazy.Regexp(`(?i)(^|[^a-z])(id|code|zip|postcode|plz|phone|isbn|year|jahr|born|founded|season|no|nr|rank|index)$|[a-z](?-i:I[Dd])$|^#$`)
	dateName       = lazy.Regexp(`(?i)year|jahr|ann[eé]e|año|(^|[^a-z])(yr|date|since|until|from|to|start|end|birth|death|built|release|edition|vintage|cohort)([^a-z]|$)|[a-z]{2}[^e]ed$|^died$`)
	amountName     = lazy.Regexp(`(?i)price|cost|amount|total|sum|count|sales|salary|rent|value|mass|weight|score|speed`)
)

// IsNamedAsIdentifier reports a heading such as id, zip or year.
func (c *Column) IsNamedAsIdentifier() bool { return identifierName().MatchString(c.Name) }

// holdsYears tells years from amounts of the same size, such as prices. The
// values alone cannot, so it takes a heading that speaks of time, the place of a
// key, or a run in small steps.
func (c *Column) holdsYears(values []int, first bool) bool {
	const earliest, latest, widestStep = 1800, 2100, 10
	if len(values) < 3 || slices.Min(values) < earliest || slices.Max(values) > latest {
		return false
	}
	switch {
	case WithoutBrackets(c.Name) != c.Name: // it has a unit
		return false
	case dateName().MatchString(c.Name):
		return true
	case amountName().MatchString(c.Name):
		return false
	case first:
		return true
	}
	rises, falls := false, false
	for i := 1; i < len(values); i++ {
		step := values[i] - values[i-1]
		if max(step, -step) > widestStep {
			return false
		}
		rises, falls = rises || step > 0, falls || step < 0
	}
	return !rises || !falls
}

// LabelColumn returns the first column of words. A total may stand under years, too.
func (f Frame) LabelColumn() int {
	if len(f.Columns) == 0 || f.Columns[0].Role == Identifiers {
		return 0
	}
	return max(slices.IndexFunc(f.Columns, func(c *Column) bool { return c.Role == Words && !c.Hidden }), 0)
}

// IsMeasured reports cells that have a mean though they are no numbers, such as 5 mg or 1:30.
func (c *Column) IsMeasured() bool {
	return !c.AsTyped && (c.Kind() == Quantity || c.Kind() == Time && c.Reader().Restate != nil)
}

var regionCode = lazy.Regexp(`^[A-Z]{2}$`)

// HasGapsAsNA reports a column of words in which NA is a gap, as R writes one. Beside EU and SA it is a place.
func (c *Column) HasGapsAsNA(rows []int) bool {
	isOtherCode := func(row int) bool { return c.Text(row) != "NA" && regionCode().MatchString(c.Text(row)) }
	return !c.AsTyped && !slices.ContainsFunc(Sample(rows), isOtherCode)
}
