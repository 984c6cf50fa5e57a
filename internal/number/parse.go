package number

import (
	"errors"
	"fmt"
	"strings"
)

// ErrSyntax is wrapped by the errors about text that is no number.
var ErrSyntax = errors.New("not a number")

func syntaxError(text string) error { return fmt.Errorf("%.40q is %w", text, ErrSyntax) }

// Parse reads a trimmed cell whose decimal mark is point, '.' or ','. Digits
// may be grouped by the other mark, by spaces or by apostrophes, in threes or
// in the Indian style. If point is 0, a cell with either mark is no number.
func Parse(cell string, point byte) (Number, bool) {
	if d, ok := parseBare(cell, point); ok {
		return Number{Value: d}, true
	}
	return parseMarked(cell, point)
}

func parseMarked(cell string, point byte) (Number, bool) {
	if cell == "" || isLetter(cell[0]) && cell[0]|0x20 != 'i' { // most words end here
		return Number{}, false
	}
	s := scanner{rest: cell, point: point}
	if !s.number() || s.rest != "" || s.check() != nil {
		return Number{}, false
	}
	return New(s.value, s.Marks), true
}

// Digits is a number such as -12.50 in the characters that it was typed with.
// Printing them is the same as printing the number, and much quicker.
type Digits struct {
	Unsigned string
	Places   int
	Negative bool
}

// ParseDigits is [Parse] for a cell that is just digits, with perhaps a minus and a point.
func ParseDigits(cell string, point byte) (Digits, bool) {
	d, ok := parseBare(cell, point)
	if d.Neg {
		cell = cell[1:]
	}
	return Digits{Unsigned: cell, Places: -d.Exp(), Negative: d.Neg}, ok && point != ','
}

// Whole returns how many digits stand before the point.
func (d Digits) Whole() int {
	if d.Places == 0 {
		return len(d.Unsigned)
	}
	return len(d.Unsigned) - len(".") - d.Places
}

// parseBare is the short way through the grammar, for the cells that are
// digits with perhaps a minus and a point, and that fit a word.
func parseBare(cell string, point byte) (Decimal, bool) {
	const longest = 2 * wordDigits
	negative := cell != "" && cell[0] == '-'
	if negative {
		cell = cell[1:]
	}
	if cell == "" || len(cell) > longest || !isDigit(cell[0]) {
		return Decimal{}, false
	}
	if cell[0] == '0' && len(cell) > 1 && cell[1] != point { // 007
		return Decimal{}, false
	}
	var digits uint64
	places := 0
	for i := range len(cell) {
		switch c := cell[i]; {
		case isDigit(c) && digits < 1e18:
			digits = 10*digits + uint64(c-'0')
		case c == point && point != 0 && places == 0 && i < len(cell)-1:
			places = len(cell) - 1 - i
		default:
			return Decimal{}, false
		}
	}
	isMinusZero := negative && digits == 0
	return Decimal{small: digits, exp: int32(-places), form: form{Neg: negative}}, !isMinusZero
}

// Read reads text that is meant to be a number, with either decimal mark. It
// refuses 1,234, which could have either.
func Read(text string) (Number, error) {
	text = strings.TrimSpace(text)
	n, rest, err := cut(text, true)
	if err == nil && rest != "" {
		return Number{}, syntaxError(text)
	}
	return n, err
}

// Cut is like [Read] for the number that text starts with, and returns the rest.
// A per cent sign is left there, for it is a unit too.
func Cut(text string) (n Number, rest string, err error) { return cut(text, false) }

func cut(text string, withSuffix bool) (Number, string, error) {
	if d, ok := parseBare(text, '.'); ok {
		return Number{Value: d}, "", nil
	}
	s := scanner{rest: text, point: '.', lenient: true, noSuffix: !withSuffix}
	byComma := s
	byComma.point = ','
	ok := s.number()

	// The mark that explains more of the text is the one that was meant.
	if strings.Contains(text, ",") && byComma.number() {
		// No price in dollars or pounds has a decimal comma.
		pointed := s.Currency == "$" || s.Currency == "£"
		switch {
		case !ok || len(byComma.rest) < len(s.rest):
			s, ok = byComma, true
		case len(byComma.rest) == len(s.rest) && s.Grouped && !byComma.Grouped && !pointed:
			return Number{}, text, ambiguity(text[:len(text)-len(s.rest)])
		}
	}
	if !ok {
		return Number{}, text, syntaxError(text)
	}
	if err := s.check(); err != nil {
		return Number{}, text, err
	}
	return New(s.value, s.Marks), s.rest, nil
}

func ambiguity(typed string) error {
	return fmt.Errorf("the comma in %s may be a decimal mark or part thousands; write %s or %s",
		typed, strings.ReplaceAll(typed, ",", "."), strings.ReplaceAll(typed, ",", ""))
}

// ParseDecimal reads a number as programs write them: a sign, digits with an
// optional point, and an optional exponent.
func ParseDecimal(text string) (Decimal, error) {
	if d, ok := parseBare(text, '.'); ok {
		return d, nil
	}
	s := scanner{rest: text, point: '.', lenient: true, noSuffix: true}
	if strings.Trim(text, "0123456789.eE+-−") != "" || !s.number() || s.rest != "" || s.Error != nil {
		return Decimal{}, syntaxError(text)
	}
	return s.value, s.check()
}

// Missing reports whether cell is a usual way to write that a number is absent.
func Missing(cell string) bool {
	switch cell {
	case "", "-", "--", "---", "–", "—", "−", ".", "..", "...", "…", "?", ":",
		"NA", "na", "N/A", "n/a", "N/a", "N.A.", "n.a.", "#N/A", "<NA>",
		"NaN", "nan", "NAN", "NaT", "null", "Null", "NULL", "nil", "None", `\N`:
		return true
	}
	return false
}
