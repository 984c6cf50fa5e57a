// Package calendar reads dates, times of day and durations in the ways that
// people and their programs usually spell them.
package calendar

import (
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// Order says which comes first in a date such as 1/2/2024.
type Order uint8

// The orders.
const (
	Unknown Order = iota
	DayFirst
	MonthFirst
)

// longest is more bytes than any date has, which spares prose the scanning.
const longest = 48

// ParseDate reads a date, perhaps with a time of day and a zone: 2024-03-01,
// 1.3.2024, 3/1/24 2:30 PM, 1 Mar 2024, March 2024, 2024-Q1. Without a zone it
// is in UTC. If the order is unknown, a date with points has its day first, as
// nobody writes it otherwise, and one that only an order could settle is refused.
func ParseDate(text string, order Order) (time.Time, bool) {
	if len(text) > longest {
		return time.Time{}, false
	}
	date, clock := cutClock(text)
	year, month, day, ok := parseDay(date, order)
	if !ok || month < 1 || month > 12 {
		return time.Time{}, false
	}
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if t.Day() != day {
		return time.Time{}, false
	}
	if clock == "" {
		return t, true
	}
	sinceMidnight, zone, ok := parseTimeOfDay(clock)
	if zone != 0 {
		t = time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.FixedZone("", zone))
	}
	return t.Add(sinceMidnight), ok
}

// End returns the end of the day, month or period that a date names, given its
// start. That of a date with a time of day is the start itself.
func End(text string, start time.Time) time.Time {
	_, _, isQuarter := parsePeriod(text, "Q", 4)
	_, _, isHalf := parsePeriod(text, "H", 2)
	switch fields, _ := split(text, nil); {
	case strings.Contains(text, ":"):
		return start
	case isQuarter:
		return start.AddDate(0, 3, 0)
	case isHalf:
		return start.AddDate(0, 6, 0)
	case len(fields) == 1:
		return start.AddDate(1, 0, 0)
	case len(fields) == 2:
		return start.AddDate(0, 1, 0)
	}
	return start.AddDate(0, 0, 1)
}

// cutClock splits a date from the time of day that follows it.
func cutClock(text string) (date, clock string) {
	before, _, found := strings.Cut(text, ":")
	if !found {
		return text, ""
	}
	date = strings.TrimRight(before, digits)
	clock = text[len(date):]
	date = strings.TrimRight(strings.TrimSuffix(date, "T"), ", ")
	// The command date puts the year last: Tue Mar 5 10:00:00 UTC 2024.
	if at := len(clock) - len(" 2024"); at > 0 && clock[at] == ' ' && strings.Trim(clock[at+1:], digits) == "" {
		return date + clock[at:], clock[:at]
	}
	return date, clock
}

// ParseDayOfYear reads a date without a year, such as Mar 5, or the Oct 10 13:55:36
// of a log. It puts it in a leap year.
func ParseDayOfYear(text string) (time.Time, bool) {
	date, clock := cutClock(text)
	if !strings.ContainsFunc(date, unicode.IsLetter) || !strings.ContainsAny(date, digits) {
		return time.Time{}, false
	}
	return ParseDate(strings.TrimSpace(date+" 2000 "+clock), Unknown)
}

// ParseWeekday reads the English name of a day, or its short form. Monday is 1, and Sunday 7.
func ParseWeekday(name string) (int, bool) {
	name = strings.ToLower(name)
	for i, day := range strings.Fields("monday tuesday wednesday thursday friday saturday sunday") {
		if len(name) >= 3 && strings.HasPrefix(day, name) {
			return i + 1, true
		}
	}
	return 0, false
}

const digits = "0123456789"

// field is a number or a month's name in a date.
type field struct {
	value  int
	length int // in digits; 0 for a name
}

func (f field) isName() bool  { return f.length == 0 }
func (f field) isYear() bool  { return f.length == 4 }
func (f field) isSmall() bool { return f.length == 1 || f.length == 2 }

// year reads two digits as spreadsheets do: 30 is 1930, and 29 is 2029.
func (f field) year() (int, bool) {
	switch {
	case f.length == 2 && f.value < 30:
		return 2000 + f.value, true
	case f.length == 2:
		return 1900 + f.value, true
	}
	return f.value, f.isYear()
}

func parseDay(text string, order Order) (year, month, day int, ok bool) {
	if year, quarter, ok := parsePeriod(text, "Q", 4); ok {
		return year, 3*quarter - 2, 1, true
	}
	if year, half, ok := parsePeriod(text, "H", 2); ok {
		return year, 6*half - 5, 1, true
	}
	var buffer [3]field
	fields, marks := split(text, buffer[:0])
	switch len(fields) {
	case 2:
		year, month, ok = parseMonth(fields[0], fields[1], marks)
		return year, month, 1, ok
	case 3:
	default:
		return 0, 0, 0, false
	}
	a, b, c := fields[0], fields[1], fields[2]
	year, ok = c.year()
	numeric := marks == "--" || marks == "//" || marks == ".."
	switch {
	case a.isYear() && c.isSmall() && (b.isName() || b.isSmall() && numeric):
		return a.value, b.value, c.value, true
	case a.isSmall() && b.isName():
		return year, b.value, a.value, ok
	case a.isName() && b.isSmall():
		return year, a.value, b.value, ok
	case !a.isSmall() || !b.isSmall() || !numeric:
		return 0, 0, 0, false
	case marks == ".." && !c.isYear() && a.length+b.length < 4: // the version 1.2.10
		return 0, 0, 0, false
	case order == MonthFirst && marks != "..", order == Unknown && b.value > 12:
		return year, a.value, b.value, ok
	}
	settled := order != Unknown || marks == ".." || a.value > 12 || a.value == b.value
	return year, b.value, a.value, ok && settled
}

// parseMonth reads 2024-03, 03/2024, March 2024 and Mar-24.
func parseMonth(a, b field, marks string) (year, month int, ok bool) {
	switch {
	case a.isYear() && (b.isName() || b.length == 2 && (marks == "-" || marks == "/")):
		return a.value, b.value, true
	case a.isSmall() && b.isYear() && marks == "/":
		return b.value, a.value, true
	case a.isName() && (b.isYear() || marks == "-"): // March 24 is as likely a day
		year, ok = b.year()
		return year, a.value, ok
	}
	return 0, 0, false
}

// parsePeriod reads Q1 2024 and 2024-Q1, for the letter of a period and how many a year has.
func parsePeriod(text, letter string, count int) (year, period int, ok bool) {
	before, after, _ := strings.Cut(text, letter)
	if after == "" || before != "" && len(after) > 1 {
		return 0, 0, false
	}
	period = int(after[0]) - '0'
	rest := strings.Trim(before+after[1:], " -/")
	year, err := strconv.Atoi(rest)
	return year, period, err == nil && len(rest) == 4 && 1 <= period && period <= count
}

// split returns the fields of a date and the marks between them, other than
// spaces and commas. It returns none if there is anything else in it.
func split(text string, fields []field) (_ []field, marks string) {
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case '0' <= r && r <= '9':
			var f field
			f.value, f.length = leadingNumber(text)
			fields, size = append(fields, f), f.length
		case unicode.IsLetter(r):
			size = len(text) - len(strings.TrimLeftFunc(text, unicode.IsLetter))
			if month, ok := ParseMonth(text[:size]); ok {
				fields = append(fields, field{value: int(month)})
			} else if !fillers[strings.ToLower(text[:size])] {
				return nil, ""
			}
		case strings.ContainsRune("-/.", r):
			marks += text[:size]
		case r != ',' && !unicode.IsSpace(r):
			return nil, ""
		}
		text = text[size:]
	}
	return fields, marks
}

// leadingNumber reads the digits that text starts with, and counts them.
func leadingNumber(text string) (value, length int) {
	const most = 9 // so that the value cannot overflow
	for length < min(len(text), most) && '0' <= text[length] && text[length] <= '9' {
		value = 10*value + int(text[length]-'0')
		length++
	}
	return value, length
}

// fillers are the words in a date that add nothing to it.
var fillers = setOf("st nd rd th of de er mon tue tues wed thu thur thurs fri sat sun " +
	"monday tuesday wednesday thursday friday saturday sunday")

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// monthNames are in English, German, French and Spanish.
var monthNames = [12]map[string]bool{
	setOf("jan january januar janvier janv enero ene"),
	setOf("feb february februar février févr febrero"),
	setOf("mar march märz mär mrz mars marzo"),
	setOf("apr april avril avr abril abr"),
	setOf("may mai mayo"),
	setOf("jun june juni juin junio"),
	setOf("jul july juli juillet juil julio"),
	setOf("aug august août agosto"),
	setOf("sep sept september septembre septiembre"),
	setOf("oct october oktober okt octobre octubre"),
	setOf("nov november novembre noviembre"),
	setOf("dec december dezember dez décembre déc diciembre dic"),
}

// ParseMonth reads the name of a month, or its short form.
func ParseMonth(name string) (time.Month, bool) {
	name = strings.ToLower(name)
	for i, names := range monthNames {
		if names[name] {
			return time.Month(i + 1), true
		}
	}
	return 0, false
}
