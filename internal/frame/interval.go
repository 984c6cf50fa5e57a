package frame

import (
	"slices"
	"strings"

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

// HoldsEstimates reports a column such as 0.51 (0.12), or of intervals by its
// name. A bare pair may be anything else: a position, or two settings.
func (c *Column) HoldsEstimates(rows []int) bool {
	followsNumber := func(row int) bool { return strings.IndexAny(c.Text(row), "([") > 0 }
	return c.Role == Figures && (intervalName().MatchString(c.Name) || slices.ContainsFunc(Sample(rows), followsNumber))
}

// RoundWithin returns the text of a cell that is several numbers, such as
// [0.2712, 0.7534] or 0.512 (0.123), with each of them rounded. Whole numbers
// are counts there, as in 79 (72.5%), and stay. So does any other text.
func (c *Column) RoundWithin(text string, format number.Format) string {
	if len(text) > 2*LongestNumber || !severalNumbers().MatchString(text) || dotted().MatchString(text) {
		return text
	}
	form, point, other := withPoint(), ".", ","
	if c.point == ',' && !strings.Contains(text, ", ") || c.point == ',' && !strings.Contains(text, ".") {
		form, point, other = withComma(), ",", "."
	}
	format.Notation = ""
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
