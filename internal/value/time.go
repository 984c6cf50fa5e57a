package value

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/number"
)

// Time reads a time, a date that can be read in only one way, or a count of
// seconds since 1970. Without a zone it is in UTC.
func Time(v any) (time.Time, error) {
	v = Meaning(Indirect(v))
	if t, ok := v.(time.Time); ok {
		return t, nil
	}
	if IsBareNumber(v) {
		seconds, err := Int(v)
		return time.Unix(int64(seconds), 0).UTC(), err
	}
	s, err := Text(v)
	if err != nil {
		return time.Time{}, err
	}
	if t, ok := calendar.ParseDate(s, calendar.Unknown); ok {
		return t, nil
	}
	if _, ok := calendar.ParseDate(s, calendar.DayFirst); ok {
		return time.Time{}, fmt.Errorf("%q may have its day or its month first; say which with toDate", s)
	}
	return time.Time{}, fmt.Errorf("%.60q is not a date such as 2024-03-09; read other forms with toDate", s)
}

// IsWallClock reports whether v is a date or time that names no zone, as text and
// the cells of a workbook may, so that it reads the same everywhere.
func IsWallClock(v any) bool {
	s, isText := Indirect(Typed(v)).(string)
	_, clock, _ := strings.Cut(s, ":")
	const zoneSigns = "+-ZUG" // an offset, Z, UTC or GMT
	return isText && !IsNumber(v) && !strings.ContainsAny(clock, zoneSigns)
}

// Duration reads a duration, text such as 2h10m or 1:30:00, or a count of seconds.
func Duration(v any) (time.Duration, error) {
	v = Meaning(Indirect(v))
	switch v := v.(type) {
	case time.Duration:
		return v, nil
	case string:
		if d, err := time.ParseDuration(v); err == nil {
			return d, nil
		}
		if d, ok := calendar.ParseDuration(v); ok {
			return d, nil
		}
		if d, ok := calendar.ParseClock(v); ok {
			return d, nil
		}
	}
	seconds, err := Number(v)
	if err != nil {
		return 0, fmt.Errorf("it takes a count of seconds, or a duration such as 2h10m: %w", err)
	}
	nanoseconds := seconds.Shift(9).Places(0)
	if nanoseconds.Abs().Cmp(number.FromInt(math.MaxInt64)) > 0 {
		return 0, fmt.Errorf("%.40s seconds are too long for a duration", seconds)
	}
	return time.Duration(nanoseconds.Rat().Num().Int64()), nil
}
