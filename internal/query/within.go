package query

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
)

var (
	// Several numbers with nothing but brackets, commas, slashes and dashes between them.
	severalNumbers = lazy.Regexp(`^(?:[-+−–(\[\]),;%*±/ ]|to |\d*[.,]?\d+(?:[eE][-+]?\d+)?)+$`)
	dotted         = lazy.Regexp(`\d\.\d+\.\d`) // a date, a version or an address
	withPoint      = lazy.Regexp(`(?:\d,)?\d*\.\d+(?:[eE][-+]?\d+)?`)
	withComma      = lazy.Regexp(`(?:\d\.)?\d+,\d+(?:[eE][-+]?\d+)?`)
	// A sign that rounding has left on a zero. After a digit, it is the dash of a range.
	minusZero = lazy.Regexp(`(^|[(\[]|[,;] ?|to )[-−](0(?:\.0+|,0+)?(?:$|[)\]%*; ]|,[-−\s]|,\d+\.))`)
)

var intervalName = lazy.Regexp(`(?i)(^|[^a-z])(ci|cri|hdi|hpd|iqr|interval|range|bounds|limits)([^a-z]|$)`)

// holdsEstimates reports a column such as 0.51 (0.12) or [0.27, 0.75], or of intervals by its
// name. A pair without brackets may be anything else: a position, or two settings.
func holdsEstimates(c *frame.Column, rows []int) bool {
	hasBrackets := func(row int) bool { return strings.ContainsAny(c.Text(row), "([") }
	return c.Role == frame.Figures && (intervalName().MatchString(c.Name) || slices.ContainsFunc(frame.Sample(rows), hasBrackets))
}

// roundWithin returns the text of a cell that is several numbers, such as
// [0.2712, 0.7534] or 0.512 (0.123), with each of them rounded. Whole numbers
// are counts there, as in 79 (72.5%), and stay. So does any other text.
func roundWithin(c *frame.Column, text string, rounding amount.Rounding) string {
	if len(text) > 2*frame.LongestNumber || !severalNumbers().MatchString(text) || dotted().MatchString(text) {
		return text
	}
	form, point, other := withPoint(), ".", ","
	if c.Point() == ',' && !strings.Contains(text, ", ") || c.Point() == ',' && !strings.Contains(text, ".") {
		form, point, other = withComma(), ",", "."
	}
	format := amount.Rounding{Places: rounding.Places, Figures: rounding.Figures}
	if rounding.Notation == "percent" && !rounding.InPercent && !strings.Contains(text, "%") {
		format.Notation = "percent"
	}
	text = form.ReplaceAllStringFunc(text, func(typed string) string {
		// What stands before the other mark is a group of thousands, or the number before.
		before, digits := "", typed
		if i := strings.Index(typed, other); i >= 0 {
			before, digits = typed[:i+1], typed[i+1:]
		}
		n, ok := number.Parse(digits, point[0])
		rounded := strings.Replace(format.Apply(n).String(), ".", point, 1)
		wholeChanges := strings.Index(rounded+point, point) != strings.Index(digits, point)
		if !ok || before != "" && wholeChanges {
			return typed
		}
		return before + rounded
	})
	return minusZero().ReplaceAllString(text, "$1$2")
}
