package frame

import (
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/units"
)

func numberReader() reader {
	return reader{kind: Number, what: "numbers", plain: true, read: func(c Cell) (Cell, bool) { return c, c.Kind == Number }}
}

// dateReaders returns one reader, or two if nothing in the column settles
// whether the day or the month comes first.
func dateReaders(c *Column, rows []int, sample []Cell, order calendar.Order) []reader {
	needsOrder := func(cell Cell) bool {
		day, byDay := calendar.ParseDate(cell.Text, calendar.DayFirst)
		month, byMonth := calendar.ParseDate(cell.Text, calendar.MonthFirst)
		return cell.Kind == Text && (byDay != byMonth || !day.Equal(month))
	}
	if order != calendar.Unknown || !slices.ContainsFunc(sample, needsOrder) {
		return []reader{dateReader(order)}
	}
	for _, row := range rows {
		_, byDay := calendar.ParseDate(c.Text(row), calendar.DayFirst)
		_, byMonth := calendar.ParseDate(c.Text(row), calendar.MonthFirst)
		switch {
		case byDay && !byMonth:
			return []reader{dateReader(calendar.DayFirst)}
		case byMonth && !byDay:
			return []reader{dateReader(calendar.MonthFirst)}
		}
	}
	both := []reader{dateReader(calendar.DayFirst), dateReader(calendar.MonthFirst)}
	both[0].order, both[1].order = calendar.DayFirst, calendar.MonthFirst
	return both
}

func dateReader(order calendar.Order) reader {
	return reader{kind: Time, what: "dates", read: func(c Cell) (Cell, bool) {
		if c.Kind != Text {
			return c, c.Kind == Time
		}
		t, ok := calendar.ParseDate(c.Text, order)
		return timeCell(c.Text, t), ok
	}}
}

// monthReader reads the names of months, if there is nothing else: April and
// June among other words are as likely people.
func monthReader(sample []Cell) reader {
	r := reader{kind: Time, what: "months", read: func(c Cell) (Cell, bool) {
		month, ok := calendar.ParseMonth(strings.TrimSuffix(c.Text, "."))
		return timeCell(c.Text, time.Date(2000, month, 1, 0, 0, 0, 0, time.UTC)), ok
	}}
	if r.count(sample) < len(sample) {
		r.read = readNothing
	}
	return r
}

func readNothing(c Cell) (Cell, bool) { return c, false }

func seconds(d time.Duration) number.Number {
	return number.Number{Value: number.FromInt(int64(d)).Shift(-9).Trim()}
}

// clockReader reads 9:05 and 1:02:03. Two fields may be hours and minutes or
// minutes and seconds, so a result is written in the same form, which is right
// either way.
func clockReader(sample []Cell) reader {
	withSeconds := slices.ContainsFunc(sample, func(c Cell) bool {
		return strings.Count(c.Text, ":") == 2 || strings.Contains(c.Text, ":") && strings.Contains(c.Text, ".")
	})
	read := func(c Cell) (Cell, bool) {
		d, ok := calendar.ParseClock(c.Text)
		if c.Kind != Quantity { // a workbook's, which has the exact time
			c.Number = seconds(d)
		}
		c.Kind = Time
		return c, ok
	}
	write := func(n number.Number) string {
		d := time.Duration(n.Value.Float64() * float64(time.Second)).Round(time.Millisecond)
		if !withSeconds {
			d = d.Round(time.Minute)
			return fmt.Sprintf("%d:%02d", d/time.Hour, d%time.Hour/time.Minute)
		}
		return fmt.Sprintf("%d:%s", d/time.Hour, time.Time{}.Add(d).Format("04:05.999"))
	}
	return reader{kind: Time, what: "times", read: read, write: write}
}

// quantityReader reads numbers with units, in the unit that most of them convert to.
func quantityReader(system units.System, sample []Cell) reader {
	parse := func(c Cell) (units.Quantity, bool) {
		if c.Kind != Text || !startsLikeNumber(c.Text) {
			return c.Quantity, c.Kind == Quantity
		}
		q, err := system.Parse(c.Text)
		return q, err == nil && !q.Unit().IsZero()
	}
	var found []units.Unit
	for _, c := range sample {
		if q, ok := parse(c); ok {
			found = append(found, q.Unit())
		}
	}
	unit := commonest(found, units.Unit.Compatible)
	return reader{kind: Quantity, what: "quantities in " + unit.String() + " or the like", unit: unit, read: func(c Cell) (Cell, bool) {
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

func startsLikeNumber(text string) bool {
	rest := strings.TrimLeft(text, "<>=≤≥≈~+-−–(. ")
	return rest != "" && '0' <= rest[0] && rest[0] <= '9'
}

func durationReader() reader {
	second := units.FromDuration(0).Unit()
	return reader{kind: Quantity, what: "durations", unit: second, read: func(c Cell) (Cell, bool) {
		d, ok := calendar.ParseDuration(c.Text)
		if !ok {
			return c, false
		}
		return quantityCell(c.Text, units.FromDuration(d)), true
	}}
}

// cutLetters splits 1.3B into its number and the letters after it.
func cutLetters(c Cell, point byte) (n number.Number, letters string, ok bool) {
	if c.Kind == Number {
		return c.Number, "", true
	}
	digits := strings.TrimRightFunc(c.Text, unicode.IsLetter)
	n, ok = number.Parse(strings.TrimSpace(digits), point)
	return n, c.Text[len(digits):], ok
}

var powers = map[string]int{"": 0, "k": 3, "K": 3, "M": 6, "mn": 6, "B": 9, "bn": 9, "T": 12}

// abbreviationReader reads counts such as 350M and 1.3B.
func abbreviationReader(point byte) reader {
	const guess = "k, M, B and T are read as thousands, millions, billions and trillions"
	return reader{kind: Number, what: "numbers", guess: guess, read: func(c Cell) (Cell, bool) {
		n, letters, ok := cutLetters(c, point)
		power, known := powers[letters]
		n.Value = n.Value.Shift(power)
		return numberCell(c.Text, n), ok && known
	}}
}

// byteReader reads the sizes that programs print, such as 512B, 4.0K and 3 MB.
// A letter alone counts in 1024s, as it does for ls and du.
func byteReader(point byte) reader {
	return reader{kind: Number, what: "sizes in bytes", read: func(c Cell) (Cell, bool) {
		n, letters, ok := cutLetters(c, point)
		if len(letters) != 1 || letters == "k" { // but g and m alone are grams and metres
			letters = strings.ToUpper(letters)
		}
		if !ok || letters == "" || letters == "B" || letters == "BYTES" {
			return numberCell(c.Text, n), ok
		}
		steps := 1 + strings.IndexByte("KMGTP", letters[0])
		base, known := map[string]int64{"": 1024, "I": 1024, "IB": 1024, "B": 1000}[letters[1:]]
		for range steps {
			n.Value = n.Value.Mul(number.FromInt(base))
		}
		return numberCell(c.Text, n), steps > 0 && known
	}}
}

func booleanReader() reader {
	return reader{kind: Boolean, what: "true and false", read: func(c Cell) (Cell, bool) {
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
func leadingReader(point byte, sample []Cell) reader {
	cut := func(c Cell) (n number.Number, label string, ok bool) {
		if c.Kind != Text || !startsLikeNumber(c.Text) {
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
	return reader{kind: Number, what: "numbers", partial: true, read: func(c Cell) (Cell, bool) {
		n, label, ok := cut(c)
		if usual != "" && isBare(c) {
			return c, false
		}
		return numberCell(c.Text, n), ok && (label == "" || strings.EqualFold(label, usual))
	}}
}
