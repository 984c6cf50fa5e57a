package frame

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// dateReaders returns one reader, or two if nothing in the column settles
// whether the day or the month comes first.
func dateReaders(c *Column, rows []int, sample []Cell, order calendar.Order) []Reader {
	needsOrder := func(cell Cell) bool {
		day, byDay := calendar.ParseDate(cell.Text, calendar.DayFirst)
		month, byMonth := calendar.ParseDate(cell.Text, calendar.MonthFirst)
		return cell.Kind == Text && (byDay != byMonth || !day.Equal(month))
	}
	if order != calendar.Unknown || !slices.ContainsFunc(sample, needsOrder) {
		return []Reader{dateReader(order)}
	}
	for _, row := range rows {
		_, byDay := calendar.ParseDate(c.Text(row), calendar.DayFirst)
		_, byMonth := calendar.ParseDate(c.Text(row), calendar.MonthFirst)
		switch {
		case byDay && !byMonth:
			return []Reader{dateReader(calendar.DayFirst)}
		case byMonth && !byDay:
			return []Reader{dateReader(calendar.MonthFirst)}
		}
	}
	both := []Reader{dateReader(calendar.DayFirst), dateReader(calendar.MonthFirst)}
	both[0].Order, both[1].Order = calendar.DayFirst, calendar.MonthFirst
	return both
}

func dateReader(order calendar.Order) Reader {
	return Reader{Kind: Time, What: "dates", Dated: true, Read: func(c Cell) (Cell, bool) {
		if c.Kind != Text {
			return c, c.Kind == Time
		}
		t, ok := calendar.ParseDate(c.Text, order)
		return TimeCell(c.Text, t), ok
	}}
}

func dayOfYearReader() Reader {
	return Reader{Kind: Time, What: "dates without a year", Yearless: true, Guess: "the dates have no year, so all are taken to be in one", Read: func(c Cell) (Cell, bool) {
		t, ok := calendar.ParseDayOfYear(c.Text)
		return TimeCell(c.Text, t), ok
	}}
}

func monthReader(sample []Cell) Reader {
	return nameReader("months", sample, func(name string) (int, bool) {
		month, ok := calendar.ParseMonth(name)
		return int(month), ok
	})
}

func weekdayReader(sample []Cell) Reader {
	return nameReader("days of the week", sample, calendar.ParseWeekday)
}

// nameReader reads names that have an order, if there is nothing else: April
// and June among other words are as likely people.
func nameReader(what string, sample []Cell, place func(name string) (int, bool)) Reader {
	r := Reader{Kind: Time, What: what, Read: func(c Cell) (Cell, bool) {
		n, ok := place(strings.TrimSuffix(c.Text, "."))
		return TimeCell(c.Text, time.Unix(int64(n), 0).UTC()), ok
	}}
	if r.count(sample) < len(sample) {
		r.Read = readNothing
	}
	return r
}

func readNothing(c Cell) (Cell, bool) { return c, false }

func seconds(d time.Duration) number.Number {
	return number.Number{Value: number.FromInt(int64(d)).Shift(-9).Trim()}
}

func duration(n number.Number) time.Duration {
	return time.Duration(n.Value.Float64() * float64(time.Second)).Round(time.Millisecond)
}

// clockReader reads 9:05 and 1:02:03. Where all cells have two fields, those may
// be hours and minutes or minutes and seconds, so a result is written in the same
// form, which is right either way. Beside cells with seconds they are the latter,
// as in the results of a race, and a bare 59.8 is seconds.
func clockReader(sample []Cell) Reader {
	var short, withSeconds, ofDay bool
	for _, c := range sample {
		_, isTime := calendar.ParseStopwatch(c.Text)
		switch {
		case !strings.Contains(c.Text, ":"):
		case !isTime && strings.Trim(c.Text, "0123456789:") == "": // 1:100, so 1:20 is a ratio too
			return Reader{Read: readNothing}
		case strings.HasSuffix(strings.ToLower(strings.TrimSuffix(c.Text, ".")), "m"):
			ofDay = true
		case calendar.IsShortClock(c.Text):
			short = true
		case isTime:
			withSeconds = true
		}
	}
	stopwatch := withSeconds && !ofDay
	r := Reader{Kind: Time, What: "times"}
	if stopwatch && short {
		r.Guess = "times with two fields are read as minutes and seconds; write 9:05:00 for hours and minutes"
	}
	r.Read = func(c Cell) (Cell, bool) {
		parse := calendar.ParseClock
		if stopwatch {
			parse = calendar.ParseStopwatch
		}
		d, ok := parse(c.Text)
		switch {
		case c.Kind == Number:
			ok = stopwatch && c.Number.IsBare() && c.Number.Value.Cmp(number.FromInt(60)) < 0
		case c.Kind != Quantity: // which is a workbook's, and has the exact time
			c.Number = seconds(d)
		}
		c.Kind = Time
		return c, ok
	}
	if stopwatch {
		r.Unit = units.FromDuration(0).Unit() // so that a condition may say 30 min
	}
	r.Restate = func(n number.Number, _ string) Cell {
		return Cell{Kind: Time, Text: clockText(duration(n), withSeconds), Number: n}
	}
	return r
}

func clockText(d time.Duration, withSeconds bool) string {
	if !withSeconds {
		d = d.Round(time.Minute)
		return fmt.Sprintf("%d:%02d", d/time.Hour, d%time.Hour/time.Minute)
	}
	return fmt.Sprintf("%d:%s", d/time.Hour, time.Time{}.Add(d).Format("04:05.999"))
}

func durationReader() Reader {
	r := Reader{Kind: Quantity, What: "durations", Unit: units.FromDuration(0).Unit()}
	r.Read = func(c Cell) (Cell, bool) {
		d, ok := calendar.ParseDuration(c.Text)
		if !ok {
			return c, false
		}
		return quantityCell(c.Text, units.FromDuration(d)), true
	}
	r.Restate = func(n number.Number, _ string) Cell {
		d := duration(n)
		if d < time.Second { // where a millisecond may be too coarse
			d = time.Duration(n.Shown().Value.Shift(9).Float64())
		}
		text := strings.NewReplacer("h0m0s", "h", "m0s", "m").Replace(d.String())
		return quantityCell(text, units.FromDuration(d))
	}
	return r
}
