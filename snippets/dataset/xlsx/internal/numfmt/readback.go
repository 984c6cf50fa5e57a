package numfmt

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/number"
)

// signSays reports whether a reader would give the text of s the sign of x.
func (s *section) signSays(x number.Decimal) bool {
	if x.Neg && s.sign != addedMinus {
		return s.sign == ownSign
	}
	// Brackets alone may hold a standard error; with a currency they are a debt.
	debt := strings.Contains(s.prefix, "(") && strings.ContainsFunc(s.prefix, isCurrency)
	return !debt && !isMinus(s.prefix)
}

// digitsSay reports whether digits, between the fixed texts of s, read as the
// size of x to the precision that is shown.
func (s *section) digitsSay(digits string, x number.Decimal) bool {
	before, after := touchingDigits(s.prefix, s.suffix)
	if s.kind == fractionSection { // each is the nearest with its denominator
		return before == "" && after == ""
	}
	shown, ok := readDigits(before + digits + after)
	if !ok {
		return false
	}
	size := x.Abs().Shift(s.scale)
	if bound := boundAtEnd(s.prefix); bound != "" && !x.Neg {
		// A limit of detection is stored as itself, and shown with "<".
		return size.Cmp(shown) == 0 || condition{bound, shown}.admits(size)
	}
	// Zeros in the text may undo the scale: 0,"000".
	return roundsTo(size, shown) || after != "" && roundsTo(x.Abs(), shown)
}

// touchingDigits returns the ends of the fixed texts that a reader would take
// for part of the number between them, as in "1."00.
func touchingDigits(prefix, suffix string) (before, after string) {
	const numeric = "0123456789.,"
	word := strings.TrimRight(prefix, numeric)
	before = prefix[len(word):]
	if last, _ := utf8.DecodeLastRuneInString(word); unicode.IsLetter(last) {
		before = strings.TrimLeft(before, ".,") // Rs.
	}
	after = suffix[:len(suffix)-len(strings.TrimLeft(suffix, numeric))]
	return strings.TrimLeft(before, ","), strings.TrimRight(after, ".,")
}

// readDigits reads a number, or else the digits of a code such as 555-0123.
func readDigits(text string) (d number.Decimal, ok bool) {
	if n, ok := number.Parse(text, '.'); ok {
		return n.Value, true
	}
	// The 12,34 of 0","00 is not 1234, but 00,012 is 12.
	_, hasDecimalComma := number.Parse(text, ',')
	inThrees := strings.LastIndexByte(text, ',') == len(text)-len(",000")
	if hasDecimalComma && !inThrees {
		return d, false
	}
	d, err := number.ParseDecimal(strings.Map(func(r rune) rune {
		if r == '.' || '0' <= r && r <= '9' {
			return r
		}
		return -1
	}, text))
	return d, err == nil
}

func roundsTo(x, shown number.Decimal) bool {
	return x.Places(-shown.Exp()).Cmp(shown) == 0
}

// boundOperators gives the operator of a condition for each way to write a bound.
var boundOperators = [][2]string{{"<=", "<="}, {">=", ">="}, {"≤", "<="}, {"≥", ">="}, {"<", "<"}, {">", ">"}}

// boundAtEnd returns the operator of the bound that text ends in, or "".
func boundAtEnd(text string) string {
	text = strings.TrimRightFunc(text, isNeutral)
	for _, b := range boundOperators {
		if strings.HasSuffix(text, b[0]) {
			return b[1]
		}
	}
	return ""
}

// fixedTextSays reports whether a text that stands in for the digits says x: it
// is a dash for zero, a bound that is true, or the number itself. The other
// sections of its format show their digits at the given scale.
func fixedTextSays(text string, x number.Decimal, scale int) bool {
	start := strings.IndexAny(text, "0123456789")
	if start < 0 {
		return x.IsZero() && strings.ContainsAny(text, dashes)
	}
	// Take in the point and the sign of -.5.
	words := strings.TrimRight(text[:start], ".,"+dashes)
	n, rest, err := number.Cut(text[len(words):])
	if err != nil { // 1,000 is open to doubt, but format codes have a decimal point
		n, rest, err = number.Cut(strings.ReplaceAll(text[len(words):], ",", ""))
	}
	if err != nil {
		return false
	}
	// With no unit, as in [<1000]"<1000";0,"k", the number is not scaled.
	if rest != "" {
		x = x.Shift(scale)
	}
	if bound := boundAtEnd(words); bound != "" {
		return condition{bound, n.Value}.admits(x)
	}
	return roundsTo(x, n.Value)
}

func isCurrency(r rune) bool { return unicode.Is(unicode.Sc, r) }
