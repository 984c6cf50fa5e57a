package funcs

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/value"
)

// compareTimes orders two dates, or two clocks, and reports whether they are.
func compareTimes(a, b any) (order int, ok bool, err error) {
	// Beside 1:02:03, the fields of 59:30 are minutes and seconds.
	parse := calendar.ParseClock
	if hasSeconds(a) || hasSeconds(b) {
		parse = calendar.ParseStopwatch
	}
	if x, ok := asClock(a, parse); ok {
		y, ok := asClock(b, parse)
		return cmp.Compare(x, y), ok, nil
	}
	// Dates that leave day and month open are in order if they are so either way.
	dayFirst, byDay := compareDates(a, b, calendar.DayFirst)
	monthFirst, byMonth := compareDates(a, b, calendar.MonthFirst)
	switch {
	case byDay && byMonth && dayFirst != monthFirst:
		return 0, true, fmt.Errorf("the order of %v and %v depends on whether the day or the month is first; say which with toDate", a, b)
	case byDay:
		return dayFirst, true, nil
	}
	return monthFirst, byMonth, nil
}

func hasSeconds(v any) bool {
	s, _ := asText(value.Meaning(v))
	return strings.Count(s, ":") == 2
}

func asClock(v any, parse func(string) (time.Duration, bool)) (time.Duration, bool) {
	v = value.Meaning(v)
	if s, ok := asText(v); ok {
		return parse(s)
	}
	d, ok := v.(time.Duration)
	return d, ok
}

func compareDates(a, b any, order calendar.Order) (int, bool) {
	x, ok := asDate(a, order)
	if !ok {
		return 0, false
	}
	y, ok := asDate(b, order)
	// A date without a zone is read on the clock of the other.
	if value.IsWallClock(a) {
		x = onClockIn(x, y.Location())
	} else if value.IsWallClock(b) {
		y = onClockIn(y, x.Location())
	}
	return x.Compare(y), ok
}

var (
	fraction    = lazy.Regexp(`^\d+/\d+$`)
	monthOfYear = lazy.Regexp(`^(\d\d/(19|20)\d\d|(19|20)\d\d/\d\d)$`)
)

func asDate(v any, order calendar.Order) (time.Time, bool) {
	v = value.Meaning(v)
	s, isText := asText(v)
	if !isText {
		t, ok := v.(time.Time)
		return t, ok
	}
	if !hasDigit(s) { // spares words the parsing
		return time.Time{}, false
	}
	t, ok := calendar.ParseDate(s, order)
	// 03/2024 is a month, but 1/2000 is more likely a fraction.
	return t, ok && (!fraction().MatchString(s) || monthOfYear().MatchString(s))
}

// A date names a day if it has three parts. A month is not equal to its first day.
var threeParts = lazy.Regexp(`[\pL\d]+[-/., ]+[\pL\d]+[-/., ]+\d`)

// sameDay reports whether two texts spell the same date, and each in only one way.
func sameDay(x, y string) bool {
	order, ok := compareDates(x, y, calendar.Unknown)
	return ok && order == 0 && threeParts().MatchString(x) && threeParts().MatchString(y)
}
