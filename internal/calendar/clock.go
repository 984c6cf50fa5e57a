package calendar

import (
	"strconv"
	"strings"
	"time"
)

// ParseClock reads a time of day, or a duration as a stopwatch shows it: 9:05,
// 2:30 PM, 1:02:03.5, 36:00:00. Two fields are hours and minutes, unless they
// have a fraction, as a lap time of 1:23.45 has.
func ParseClock(text string) (time.Duration, bool) {
	d, rest, ok := cutTime(text)
	return d, ok && rest == ""
}

// ParseStopwatch is ParseClock for what is surely a time taken. Two fields are
// minutes and seconds, and days may come first: 1-02:00:00, or 1 day, 2:03:04.
func ParseStopwatch(text string) (time.Duration, bool) {
	if IsShortClock(text) {
		d, ok := ParseClock(text)
		return d / 60, ok
	}
	if d, ok := ParseClock(text); ok {
		return d, true
	}
	days, length := leadingNumber(text)
	if length > 0 && strings.HasPrefix(text[length:], "-") {
		text = strconv.Itoa(days) + "d " + text[length+1:]
	}
	d, ok := ParseDuration(text)
	return d, ok && strings.Contains(text, ":")
}

// IsShortClock reports the form 59:30, which may be hours and minutes or minutes and seconds.
func IsShortClock(text string) bool {
	return strings.Count(text, ":") == 1 && strings.Trim(text, digits+":") == "" && !strings.ContainsAny(text, ".,")
}

// cutTime reads the clock that text starts with, and its AM or PM.
func cutTime(text string) (d time.Duration, rest string, ok bool) {
	first, length := leadingNumber(text)
	if length == 0 || length > 5 {
		return 0, "", false
	}
	d, rest = time.Duration(first), text[length:]
	fields := 1
	for fields < 3 && strings.HasPrefix(rest, ":") {
		value, length := leadingNumber(rest[1:])
		if length != 2 || value > 59 {
			return 0, "", false
		}
		d, rest = 60*d+time.Duration(value), rest[3:]
		fields++
	}
	fraction, rest, hasFraction := cutFraction(rest)
	if fields == 2 && !hasFraction {
		d *= 60
	}
	d = d*time.Second + fraction

	half := strings.TrimLeft(rest, " \u202f")
	for _, name := range []string{"am", "pm", "a.m.", "p.m."} {
		if len(half) >= len(name) && strings.EqualFold(half[:len(name)], name) {
			d %= 12 * time.Hour
			if name[0] == 'p' {
				d += 12 * time.Hour
			}
			return d, half[len(name):], fields > 1 && first <= 12
		}
	}
	return d, rest, fields > 1
}

// cutFraction reads the part of a second that text starts with.
func cutFraction(text string) (d time.Duration, rest string, ok bool) {
	if text == "" || text[0] != '.' && text[0] != ',' {
		return 0, text, false
	}
	value, length := leadingNumber(text[1:])
	if length == 0 {
		return 0, text, false
	}
	d = time.Duration(value)
	for range 9 - length {
		d *= 10
	}
	return d, strings.TrimLeft(text[1:], digits), true
}

// parseTimeOfDay reads a clock and its zone, in seconds east of Greenwich.
func parseTimeOfDay(text string) (d time.Duration, zone int, ok bool) {
	d, rest, ok := cutTime(text)
	rest = strings.TrimSpace(rest)
	for _, name := range []string{"Z", "UTC", "GMT"} {
		rest = strings.TrimPrefix(rest, name)
	}
	if !ok || d > 24*time.Hour || rest == "" {
		return d, 0, ok && d <= 24*time.Hour
	}
	offset, _, _ := strings.Cut(rest, " ") // Go adds the zone's name
	for _, layout := range []string{"-07:00", "-0700", "-07"} {
		if t, err := time.Parse(layout, offset); err == nil {
			_, zone = t.Zone()
			return d, zone, true
		}
	}
	return 0, 0, false
}

var durationUnits = map[time.Duration]map[string]bool{
	time.Nanosecond:    setOf("ns"),
	time.Microsecond:   setOf("us µs μs"),
	time.Millisecond:   setOf("ms msec"),
	time.Second:        setOf("s sec secs second seconds"),
	time.Minute:        setOf("m min mins minute minutes"),
	time.Hour:          setOf("h hr hrs hour hours"),
	24 * time.Hour:     setOf("d day days"),
	7 * 24 * time.Hour: setOf("w wk week weeks"),
}

// ParseDuration reads amounts of time, one after another: 500ms, 1m30s,
// 2 h 5 min, 1 day, 2:03:04.
func ParseDuration(text string) (time.Duration, bool) {
	const most = 100 * 365 * 24 * time.Hour // for each part, so that two cannot overflow
	rest, negative := strings.CutPrefix(text, "-")
	var total time.Duration
	for rest != "" && len(text) <= longest && total < most {
		part, after, ok := cutAmount(rest, most)
		if !ok && rest != text {
			part, ok = ParseClock(rest)
		}
		if !ok {
			return 0, false
		}
		total, rest = total+part, strings.TrimLeft(after, ", ")
	}
	if negative {
		total = -total
	}
	return total, rest == "" && len(text) > 1
}

// cutAmount reads a number and its unit of time.
func cutAmount(text string, most time.Duration) (d time.Duration, rest string, ok bool) {
	whole, length := leadingNumber(text)
	fraction, rest, _ := cutFraction(text[length:])
	rest = strings.TrimLeft(rest, " ")
	end := strings.IndexAny(rest+" ", digits+", ")
	for unit, names := range durationUnits {
		if length > 0 && names[rest[:end]] && time.Duration(whole) < most/unit {
			part := time.Duration(float64(unit)*fraction.Seconds() + 0.5)
			return time.Duration(whole)*unit + part, rest[end:], true
		}
	}
	return 0, "", false
}
