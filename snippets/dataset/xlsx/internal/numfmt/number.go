package numfmt

import (
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// showNumber returns the text for x in a section with digits, and whether it
// says x.
func (s *section) showNumber(x number.Decimal) (text string, fits bool) {
	size := x.Abs().Shift(s.scale)
	var digits string
	switch s.kind {
	case generalSection:
		digits, fits = General(size), true
	case fractionSection:
		digits, fits = s.fraction.show(size)
	default:
		digits, fits = s.decimal.show(size), true
	}
	digits = strings.TrimSpace(digits)
	text = strings.TrimSpace(s.prefix + digits + s.suffix)
	if digits == "" { // the "-"?? of an accounting format
		return text, fixedTextSays(text, x, s.scale)
	}

	// What rounds to zero needs no sign.
	nonzero := strings.ContainsAny(digits, "123456789") && !strings.HasPrefix(digits, "0/")
	if x.Neg && nonzero && s.sign == addedMinus {
		text = "-" + text
	}
	signFits := !nonzero || s.signSays(x)
	return text, fits && signFits && s.digitsSay(digits, x)
}
