package numfmt

import (
	"math"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// A fractionLayout is a format such as # ?/? or ?/16.
type fractionLayout struct {
	whole, numerator pattern // with no places for a whole part, 2.5 is 5/2
	between          string  // the text after the whole part
	grouped          bool

	denominator int  // the largest one
	fixed       bool // or the only one
}

// parseFraction reads the fraction that tokens start with, if they do.
func parseFraction(tokens []token) (l fractionLayout, rest []token, ok bool) {
	slash := index(tokens, slashToken)
	if slash < 0 || has(tokens[:slash], pointToken) {
		return l, nil, false
	}
	rest = l.readDenominator(tokens[slash+1:])
	secondSlash := is(rest, 0, slashToken) && is(rest, 1, digitToken) // 00/00/0000
	if l.denominator == 0 || secondSlash {
		return l, nil, false
	}
	end := slash
	for tokens[end-1].text == " " {
		end--
	}
	start := end
	for is(tokens, start-1, digitToken) {
		start--
	}
	for _, t := range tokens[start:end] {
		l.numerator.add(t)
	}
	l.readWhole(tokens[:start])
	return l, rest, start < end
}

func (l *fractionLayout) readDenominator(tokens []token) (rest []token) {
	for len(tokens) > 0 && tokens[0].text == " " {
		tokens = tokens[1:]
	}
	end := 0
	for end < len(tokens) && len(tokens[end].text) == 1 && strings.ContainsAny(tokens[end].text, "#?0123456789") {
		end++
	}
	// Beyond this, a float no longer tells one fraction from the next.
	const mostDigits = 7
	written := join(tokens[:end])
	l.fixed = end > 0 && tokens[0].kind == literalToken
	if !l.fixed {
		written = strings.Repeat("9", min(end, mostDigits))
	}
	if n, err := strconv.Atoi(written); err == nil {
		l.denominator = n
	}
	return tokens[end:]
}

func (l *fractionLayout) readWhole(tokens []token) {
	end := len(tokens)
	for end > 0 && tokens[end-1].kind != digitToken {
		end--
	}
	l.between = join(tokens[end:])
	for _, t := range tokens[:end] {
		if t.kind == commaToken {
			l.grouped = true
		} else {
			l.whole.add(t)
		}
	}
}

// show lays out x, which is not negative. It fails if the whole part would run
// into the numerator.
func (l *fractionLayout) show(x number.Decimal) (text string, ok bool) {
	whole := x.Places(0)
	if whole.Cmp(x) > 0 {
		whole = whole.Sub(number.FromInt(1))
	}
	part := x.Sub(whole)
	denominator := l.denominator
	if !l.fixed {
		denominator = bestDenominator(x.Float64(), l.denominator)
	}
	below := number.FromInt(int64(denominator))
	above := part.Mul(below).Places(0)
	if above.Cmp(below) == 0 {
		whole, above = whole.Add(number.FromInt(1)), number.Decimal{}
	}

	var b []byte
	switch {
	case l.whole.places == 0:
		above = above.Add(whole.Mul(below))
	case above.IsZero() && whole.IsZero():
		return "0", true
	case above.IsZero():
		return string(l.whole.appendWhole(b, whole.Fixed(), l.grouped)), true
	default:
		b = l.whole.appendWhole(b, whole.Fixed(), l.grouped)
		if len(b) > 0 {
			b = append(b, l.between...)
		}
	}
	if above.IsZero() && l.numerator.zeros == 0 {
		b = append(b, '0')
	}
	b = l.numerator.appendWhole(b, above.Fixed(), false)
	return string(b) + "/" + below.Fixed(), l.whole.places == 0 || l.between != ""
}

// bestDenominator follows the continued fraction of x for as long as its
// denominator is at most largest. Excel does that, in binary, though another
// fraction may be nearer: it shows 2.3 as 2 2/7, but 12.3 as 12 1/3.
func bestDenominator(x float64, largest int) int {
	previous, denominator := 0.0, 1.0
	_, rest := math.Modf(x)
	for rest > 0 {
		var term float64
		term, rest = math.Modf(1 / rest)
		next := term*denominator + previous
		if next > float64(largest) {
			break
		}
		previous, denominator = denominator, next
	}
	return int(denominator)
}
