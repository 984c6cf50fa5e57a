package frame

import (
	"slices"
	"strings"
	"unicode"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

func numberReader() Reader {
	return Reader{Kind: Number, What: "numbers", Plain: true, Read: func(c Cell) (Cell, bool) { return c, c.Kind == Number }}
}

// quantityReader reads numbers with units, in the unit that most of them convert to.
func quantityReader(system units.System, sample []Cell) Reader {
	parse := func(c Cell) (units.Quantity, bool) {
		if c.Kind != Text || !StartsLikeNumber(c.Text) {
			return c.Quantity, c.Kind == Quantity
		}
		q, err := system.Strict().Parse(c.Text)
		isDuration := q.Form() == units.Mixed && q.Unit().Compatible(units.FromDuration(0).Unit()) // which has its own reader
		return q, err == nil && !q.Unit().IsZero() && !quantity.HasSeveral(q) && !isDuration
	}
	var found []units.Unit
	for _, c := range sample {
		if q, ok := parse(c); ok {
			found = append(found, q.Unit())
		}
	}
	unit := commonest(found, units.Unit.Compatible)
	return Reader{Kind: Quantity, What: "quantities in " + unit.String() + " or the like", Unit: unit, Read: func(c Cell) (Cell, bool) {
		q, ok := parse(c)
		if !ok || unit.IsZero() {
			return c, false
		}
		converted, err := q.To(unit)
		return Cell{Kind: Quantity, Text: c.Text, Number: quantity.Number(converted), Quantity: q}, err == nil
	}}
}

// commonest returns the first of the items that are like the most others.
func commonest[T any](items []T, alike func(a, b T) bool) (best T) {
	most := 0
	for _, item := range items {
		count := 0
		for _, other := range items {
			if alike(item, other) {
				count++
			}
		}
		if count > most {
			best, most = item, count
		}
		if 2*most > len(items) {
			break
		}
	}
	return best
}

// StartsLikeNumber reports text whose first digit has only signs before it.
func StartsLikeNumber(text string) bool {
	rest := strings.TrimLeft(text, "<>=≤≥≈~+-−–(. ")
	return rest != "" && '0' <= rest[0] && rest[0] <= '9'
}

// cutLetters splits 1.3B into its number and the letters after it.
func cutLetters(c Cell, point byte) (n number.Number, letters string, ok bool) {
	if c.Kind == Number {
		return c.Number, "", true
	}
	if c.Kind != Text {
		return n, "", false
	}
	digits := strings.TrimRightFunc(c.Text, unicode.IsLetter)
	n, ok = number.Parse(strings.TrimSpace(digits), point)
	return n, c.Text[len(digits):], ok
}

var powers = map[string]int{"": 0, "k": 3, "K": 3, "M": 6, "mn": 6, "B": 9, "bn": 9, "T": 12}

// abbreviationReader reads counts such as 350M and 1.3B. With a space between,
// 10 K is as likely kelvins.
func abbreviationReader(point byte) Reader {
	r := Reader{Kind: Number, What: "numbers", Guess: "k, M, B and T are read as thousands, millions, billions and trillions"}
	r.Read = func(c Cell) (Cell, bool) {
		n, letters, ok := cutLetters(c, point)
		power, known := powers[letters]
		isUnit := len(letters) == 1 && strings.HasSuffix(c.Text, " "+letters)
		n.Value = n.Value.Shift(power)
		return NumberCell(c.Text, n), ok && known && !isUnit
	}
	r.Restate = inLettersOf(r.Read, point)
	return r
}

// inLettersOf returns the restate of a reader whose cells end in letters that scale them.
func inLettersOf(read func(Cell) (Cell, bool), point byte) func(number.Number, string) Cell {
	return func(n number.Number, like string) Cell {
		typed, letters, _ := cutLetters(TextCell(like), point)
		one, ok := read(TextCell("1" + letters))
		if !ok || letters == "" || n.IsInfinite() {
			return NumberCell("", n)
		}
		value, _ := n.Value.Quo(one.Number.Value)
		scaled := number.Result(number.Number{Value: value}, number.Inputs{})
		return NumberCell("", amount.Marked(scaled, number.Marks{Currency: typed.Marks().Currency, Suffix: letters}))
	}
}

// byteReader reads the sizes that programs print, such as 512B, 4.0K and 3 MB.
// A letter alone counts in 1024s, as it does for ls and du.
func byteReader(point byte) Reader {
	r := Reader{Kind: Number, What: "sizes in bytes", Counts: "bytes"}
	r.Read = func(c Cell) (Cell, bool) {
		n, letters, ok := cutLetters(c, point)
		if len(letters) != 1 || letters == "k" { // but g and m alone are grams and metres
			letters = strings.ToUpper(letters)
		}
		if !ok || letters == "" || letters == "B" || letters == "BYTES" {
			return NumberCell(c.Text, n), ok
		}
		steps := 1 + strings.IndexByte("KMGTP", letters[0])
		base, known := map[string]int64{"": 1024, "I": 1024, "IB": 1024, "B": 1000}[letters[1:]]
		for range steps {
			n.Value = n.Value.Mul(number.FromInt(base))
		}
		return NumberCell(c.Text, n), steps > 0 && known
	}
	r.Restate = inLettersOf(r.Read, point)
	return r
}

func booleanReader() Reader {
	return Reader{Kind: Boolean, What: "true and false", Read: func(c Cell) (Cell, bool) {
		if c.Kind == Boolean {
			return c, true
		}
		truth := strings.EqualFold(c.Text, "true")
		return booleanCell(c.Text, truth), truth || strings.EqualFold(c.Text, "false")
	}}
}

// leadingReader reads the number that a cell starts with, where what follows
// does not change its size: brackets as in 0.51 (0.12), the end of a range, or
// the word that most of the cells have, as in 3 seats.
func leadingReader(point byte, sample []Cell) Reader {
	cut := func(c Cell) (n number.Number, label string, ok bool) {
		if c.Kind != Text || !StartsLikeNumber(c.Text) {
			return c.Number, "", c.Kind == Number
		}
		end := 1 + strings.IndexFunc(c.Text[1:]+" ", func(r rune) bool { return unicode.IsLetter(r) || strings.ContainsRune(" ([-–+", r) })
		n, ok = number.Parse(c.Text[:end], point)
		label = strings.TrimSpace(c.Text[end:])
		_, isRange := number.Parse(strings.TrimLeft(label, "-– "), point)
		if isRange || label == "+" || strings.IndexAny(label, "([") == 0 {
			label = ""
		}
		return n, strings.TrimSuffix(label, "s"), ok
	}
	var labels []string
	for _, c := range sample {
		if _, label, ok := cut(c); ok && label != "" {
			labels = append(labels, label)
		}
	}
	usual := commonest(labels, strings.EqualFold)
	// Beside a bare 3, the word in 50 cm or 2 million does change the size.
	isBare := func(c Cell) bool { return c.Kind == Number && !c.Number.Value.IsZero() }
	if slices.ContainsFunc(sample, isBare) {
		usual = ""
	}
	return Reader{Kind: Number, What: "numbers", Partial: true, Read: func(c Cell) (Cell, bool) {
		n, label, ok := cut(c)
		if usual != "" && isBare(c) {
			return c, false
		}
		return NumberCell(c.Text, n), ok && (label == "" || strings.EqualFold(label, usual))
	}}
}
