package funcs

import (
	"cmp"
	"fmt"
	"os"
	"reflect"
	"strconv"
	"strings"
	"text/template"
	"time"

	"golang.org/x/text/language"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/value"
)

// replaceDates replaces sprig's functions that take what they cannot read for the
// present moment, or for no time at all.
func replaceDates(m template.FuncMap) {
	m["htmlDate"] = func(v any) (string, error) { return Library{}.date(time.DateOnly, v) }
	m["htmlDateInZone"] = func(v any, zone string) (string, error) { return Library{}.dateInZone(time.DateOnly, v, zone) }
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

// addDates adds the functions that print in the library's language.
func (l Library) addDates(m template.FuncMap) {
	inZone := adapted{"dateInZone", reflect.ValueOf(l.dateInZone)}.call
	m["date"], m["dateInZone"], m["date_in_zone"] = l.date, inZone, inZone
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
func (l Library) date(layout string, v any) (string, error) {
	if err := l.vetLayout(layout); err != nil {
		return "", err
	}
	t, err := value.Time(v)
	return l.formatTime(t, layout), err
}

func (l Library) formatTime(t time.Time, layout string) string {
	if l.Language == "" || (!strings.Contains(layout, "Jan") && !strings.Contains(layout, "Mon")) {
		return t.Format(layout)
	}
	tag := language.Make(withoutEncoding(l.Language))
	base, _, region := tag.Raw()
	script, _ := tag.Script()
	usual, _ := language.Make(base.String()).Script()
	name := base.String()
	if script != usual { // zh-TW is zh-Hant
		name += "-" + script.String()
	}
	names, ok := calendar.NamesIn(name + "-" + region.String())
	if !ok {
		l.Units.Warn(fmt.Sprintf("the months and days of the language %q are not known, so they are in English", l.Language))
	}
	return names.Format(t, layout)
}

func (l Library) dateInZone(layout string, v any, zone string) (string, error) {
	if err := l.vetLayout(layout); err != nil {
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
		return l.formatTime(onClockIn(t, location), layout), nil
	}
	return l.formatTime(t.In(location), layout), nil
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
