package numfmt

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

var (
	savedDigits   = regexp.MustCompile(`(?:\B[.,])?\d(?:[.,'’ \x{a0}\x{202f}]?\d)*(?:[eE][+-]?\d+)?`)
	savedFraction = regexp.MustCompile(`(?:(\d+) +)?(\d+) */ *(\d+)`)
	savedSign     = regexp.MustCompile(`[` + dashes + `(▲△▼▽↓]|\b[CD][Rr]\b|° ?[SW]\b`)

	swapMarks = strings.NewReplacer(".", ",", ",", ".")
)

// Saved is [Format.Number] for a text that a spreadsheet has already made of x,
// in its author's language. The text that it returns has a decimal point, and a
// minus where only a colour stood for one.
func Saved(shown string, x number.Decimal) (text string, fits bool) {
	shown = strings.TrimSpace(shown)
	first := strings.IndexAny(shown, "0123456789")
	if first < 0 && x.IsZero() && strings.ContainsAny(shown, dashes) {
		return shown, true
	}
	text, fits = withPoint(shown, x)
	if !fits && !fractionSays(shown, x) && !codeSays(shown, x) {
		return x.String(), false
	}
	before := shown[:first]
	after := shown[strings.LastIndexAny(shown, "0123456789")+1:]
	signed := savedSign.MatchString(before + " " + after)
	switch {
	case !strings.ContainsAny(shown, "123456789"): // what rounds to zero needs no sign
	case x.Neg && !signed:
		text = "-" + text
	case !x.Neg && isMinus(before):
		return x.String(), false
	}
	return text, true
}

// withPoint finds the digits in shown that give the size of x, under either
// decimal mark, and writes them with a point.
func withPoint(shown string, x number.Decimal) (text string, found bool) {
	scales := []int{0, -3, -6, -9} // a format may count in thousands or millions
	if strings.Contains(shown, "%") {
		scales = []int{2, 0}
	}
	const mostNumbers = 3 // the fixed text may have digits too
	places := savedDigits.FindAllStringIndex(shown, mostNumbers)
	for _, scale := range scales {
		size := x.Abs().Shift(scale)
		for _, at := range places {
			before, digits, after := shown[:at[0]], shown[at[0]:at[1]], shown[at[1]:]
			bound := boundAtEnd(before)
			for _, digits := range []string{digits, swapMarks.Replace(digits)} {
				n, ok := number.Parse(digits, '.')
				if !ok || scale < 0 && n.Value.IsZero() {
					continue
				}
				if roundsTo(size, n.Value) || bound != "" && (condition{bound, n.Value}).admits(size) {
					return before + digits + after, true
				}
			}
		}
	}
	return shown, false
}

// fractionSays reports whether shown has a fraction like 2 1/2 that is near the size of x.
func fractionSays(shown string, x number.Decimal) bool {
	parts := savedFraction.FindStringSubmatch(shown)
	if parts == nil {
		return false
	}
	whole, _ := strconv.ParseFloat(parts[1], 64) // it may be absent
	above, _ := strconv.ParseFloat(parts[2], 64)
	below, _ := strconv.ParseFloat(parts[3], 64)
	return math.Abs(whole+above/below-x.Abs().Float64()) <= 0.5/below
}

// codeSays reports whether shown has the digits of x in groups, like 555-0123.
func codeSays(shown string, x number.Decimal) bool {
	digits, ok := readDigits(shown)
	return ok && digits.Cmp(x) == 0
}
