package funcs

import (
	"cmp"
	"fmt"
	"os"
	"strconv"
	"strings"
	"text/template"
	"time"

	"github.com/texsnip/snip/internal/value"
)

// replaceDates replaces sprig's functions that take what they cannot read for the
// present moment, or for no time at all.
func replaceDates(m template.FuncMap) {
	m["dateInZone"], m["date_in_zone"] = dateInZone, dateInZone
	m["htmlDate"] = func(v any) (string, error) { return date(time.DateOnly, v) }
	m["htmlDateInZone"] = func(v any, zone string) (string, error) { return dateInZone(time.DateOnly, v, zone) }
	m["ago"], m["duration"] = ago, duration

	parse := m["mustToDate"].(func(layout, text string) (time.Time, error))
	m["mustToDate"] = func(layout, text string) (time.Time, error) {
		t, err := parse(layout, text)
		if err != nil {
			return t, cmp.Or(checkLayout(layout), err)
		}
		return t, nil
	}
	m["toDate"] = m["mustToDate"]

	round := m["durationRound"].(func(any) string)
	m["durationRound"] = func(v any) (string, error) {
		if is[int64](v) { // nanoseconds, to sprig
			return round(v), nil
		}
		d, err := durationOrAge(v)
		return round(int64(d)), err
	}
}

// now honours SOURCE_DATE_EPOCH, so that a build can be repeated.
func now() (time.Time, error) {
	epoch := os.Getenv("SOURCE_DATE_EPOCH")
	if epoch == "" {
		return time.Now(), nil
	}
	seconds, err := strconv.ParseInt(epoch, 10, 64)
	if err != nil {
		return time.Time{}, fmt.Errorf("SOURCE_DATE_EPOCH is %q, which is no count of seconds", epoch)
	}
	return time.Unix(seconds, 0).UTC(), nil
}

// date formats a time, a date or a count of seconds, in its own zone.
func date(layout string, v any) (string, error) {
	if err := checkLayout(layout); err != nil {
		return "", err
	}
	t, err := value.Time(v)
	return t.Format(layout), err
}

func dateInZone(layout string, v any, zone string) (string, error) {
	if err := checkLayout(layout); err != nil {
		return "", err
	}
	t, err := value.Time(v)
	if err != nil {
		return "", err
	}
	location, err := time.LoadLocation(zone)
	if err != nil {
		return "", fmt.Errorf("unknown time zone %q; use a name such as UTC or Europe/Paris", zone)
	}
	// A day without a time is the same day everywhere, and not the eve of it in America.
	if text, ok := value.Typed(v).(string); ok && value.IsWallClock(v) && !strings.Contains(text, ":") {
		return onClockIn(t, location).Format(layout), nil
	}
	return t.In(location).Format(layout), nil
}

// onClockIn returns the time at which the clocks of a location read as t does.
func onClockIn(t time.Time, location *time.Location) time.Time {
	return time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), t.Nanosecond(), location)
}

func age(v any) (time.Duration, error) {
	t, err := value.Time(v)
	if err != nil {
		return 0, err
	}
	present, err := now()
	if err != nil {
		return 0, err
	}
	d := present.Sub(t)
	if !t.Add(d).Equal(present) {
		return 0, fmt.Errorf("%s is too far off for a duration", t.Format(time.DateOnly))
	}
	return d, nil
}

func ago(v any) (string, error) {
	d, err := age(v)
	return d.Round(time.Second).String(), err
}

func duration(v any) (string, error) {
	d, err := value.Duration(v)
	return d.String(), err
}

// durationOrAge reads a duration, or else takes the time since a date.
func durationOrAge(v any) (time.Duration, error) {
	d, err := value.Duration(v)
	if _, notDate := value.Time(v); err != nil && notDate == nil && !value.IsBareNumber(v) {
		return age(v)
	}
	return d, err
}
