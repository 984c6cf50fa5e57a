package query

import (
	"maps"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
)

// rowLabel is what the label of a row says about its cells.
type rowLabel uint8

const (
	ordinary rowLabel = iota
	total             // it surely stands for the other rows, if it is first or last
	sum               // this and mean also name methods, so their cells must bear them out
	mean
	counts // of observations, below a regression
)

var rowLabels = map[string]rowLabel{
	"total": total, "totals": total, "grand total": total, "overall": total, "gesamt": total, "insgesamt": total,
	"all": sum, "sum": sum, "summe": sum, "subtotal": sum, "mean": mean, "average": mean, "avg": mean,
	"n": counts, "obs": counts, "nobs": counts, "observations": counts, "num. obs": counts, "no. of obs": counts,
	"no. observations": counts, "number of observations": counts, "sample size": counts, "count": counts,
	"df": counts, "clusters": counts, "groups": counts,
}

func labelOf(text string) rowLabel {
	text = strings.ToLower(strings.TrimRight(text, ":."))
	if label := rowLabels[text]; label != ordinary {
		return label
	}
	// Total costs and Totaal, but also Total cholesterol, so the cells must bear it out.
	if strings.HasPrefix(text, "tota") || strings.HasSuffix(text, " total") {
		return sum
	}
	return ordinary
}

// labelled returns the rows whose label is one of rowLabels.
func labelled(f frame.Frame) (labels *frame.Column, rows map[int]rowLabel) {
	if len(f.Columns) == 0 {
		return frame.TextColumn("", nil), nil
	}
	labels, rows = f.Columns[f.LabelColumn()], map[int]rowLabel{}
	const longest = 40
	for _, row := range frame.InSourceOrder(f.Rows) {
		text := labels.Text(row)
		if len(text) > longest {
			continue
		}
		if label := labelOf(text); label != ordinary {
			rows[row] = label
		}
	}
	return labels, rows
}

// CountRows returns the rows that count observations, such as N below the
// estimates of a regression.
func CountRows(f frame.Frame) map[int]bool {
	labels, labelled := labelled(f)
	found := map[int]bool{}
	if labels.AsTyped {
		return found
	}
	for row, label := range labelled {
		isCode := label == counts && len(labels.Text(row)) == 1 && hasLetterCodes(f, labels)
		if label == counts && !isCode && !hasFraction(f, row) {
			found[row] = true
		}
	}
	return found
}

var letterCode = lazy.Regexp(`^([A-Z][a-z]?|[NESW]{2,3}|y)$`)

// hasLetterCodes reports a column of winds, elements or answers, among which N is one more.
func hasLetterCodes(f frame.Frame, c *frame.Column) bool {
	isOther := func(row int) bool {
		text := c.Text(row)
		return text != "" && !letterCode().MatchString(text) && labelOf(text) == ordinary
	}
	return !slices.ContainsFunc(frame.Sample(f.Rows), isOther)
}

// tellCountRow says that a row is left unrounded on the evidence of one letter. A
// number above all the others of its column bears the letter out.
func tellCountRow(f frame.Frame, c *frame.Column, rows map[int]bool) {
	labels := f.Columns[f.LabelColumn()]
	for _, row := range slices.Sorted(maps.Keys(rows)) {
		count, ok := c.Number(row)
		isLarger := func(other int) bool {
			n, ok := c.Number(other)
			return ok && !rows[other] && n.Value.Abs().Cmp(count.Value) > 0
		}
		if ok && len(labels.Text(row)) == 1 && slices.ContainsFunc(f.Rows, isLarger) {
			f.Warnf("%s: the row %q is taken for a count, so its numbers stay whole; --text %q lets them be rounded", f.Where(row), labels.Text(row), labels.Name)
			return
		}
	}
}

// hasFraction reports a row that holds no counts, whatever its label: n may be a "no".
func hasFraction(f frame.Frame, row int) bool {
	return slices.ContainsFunc(f.Columns, func(c *frame.Column) bool {
		n, ok := c.Number(row)
		return ok && !n.Value.IsWhole()
	})
}

// WithoutTotals returns f without the rows that sum up the others, which would
// count twice in a sum and always be the largest.
func WithoutTotals(f frame.Frame, options string) frame.Frame {
	labels, labelled := labelled(f)
	if len(labelled) == 0 || labels.AsTyped {
		return f
	}
	// More than a few are the values of a category.
	const most = 50
	var told [2]bool
	f.Rows = f.Keep(func(row int) bool {
		label := labelled[row]
		if label == ordinary || label == counts {
			return true
		}
		atEdge := row == 0 || row == f.Size-1
		isTotal := len(labelled) <= most && (label == total && atEdge && f.Size > 2 || sumsUp(f, row, label, labelled))
		switch {
		case isTotal && !told[0]:
			f.Warnf("%s: the row %q is left out of %s; --text %q lets it count", f.Where(row), labels.Text(row), options, labels.Name)
			told[0] = true
		case !isTotal && label == total && !told[1]:
			f.Warnf("%s: the row %q counts as data in %s; where can leave it out", f.Where(row), labels.Text(row), options)
			told[1] = true
		}
		return !isTotal
	})
	return f
}

// sumsUp reports whether some column has, in the given row, the sum or the mean
// of all the other rows, or of those since the last labelled one.
func sumsUp(f frame.Frame, row int, label rowLabel, labelled map[int]rowLabel) bool {
	start := row
	for start > 0 && labelled[start-1] == ordinary {
		start--
	}
	for _, c := range f.Columns {
		claimed, ok := c.Number(row)
		if !ok || c.Role != frame.Amounts || claimed.Value.IsZero() || claimed.IsInfinite() {
			continue
		}
		for _, span := range [][2]int{{start, row}, {0, f.Size}} {
			value, n := addUp(c, span[0], span[1], labelled)
			if n < 2 {
				continue
			}
			if label == mean {
				value, _ = value.Quo(number.FromInt(int64(n)))
			}
			places := -claimed.Shown().Value.Exp()
			if value.Places(places).Cmp(claimed.Value.Places(places)) == 0 {
				return true
			}
		}
	}
	return false
}

func addUp(c *frame.Column, from, to int, labelled map[int]rowLabel) (total number.Decimal, count int) {
	var sum number.Sum
	for row := from; row < to; row++ {
		if n, ok := c.Number(row); ok && !n.IsInfinite() && labelled[row] == ordinary {
			sum.Add(n.Value)
			count++
		}
	}
	return sum.Total(), count
}
