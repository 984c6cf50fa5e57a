package numfmt

import (
	"fmt"
	"strings"
	"time"

	"github.com/texsnip/snip/internal/number"
)

// Calendar says how a workbook counts and names its days. A date is stored as
// a serial number: the days since an epoch, with the time as their fraction.
type Calendar struct {
	From1904 bool

	// Translate applies the code for one name, such as mmmm, in a locale such as
	// 407 or de-DE. If it is nil or fails, no format that needs it fits.
	Translate func(locale, code string, t time.Time) (name string, ok bool)
}

const (
	day = 24 * time.Hour

	// leapDay is the serial number of 29 February 1900, which Excel counts
	// though there was none.
	leapDay = 60
)

func (c *Calendar) epoch() time.Time {
	if c.From1904 {
		return time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	return time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
}

// Serial returns the serial number of t.
func (c *Calendar) Serial(t time.Time) float64 {
	days := float64(t.UnixMilli()-c.epoch().UnixMilli()) / float64(day.Milliseconds())
	if !c.From1904 && 1 <= days && days < leapDay+1 {
		days--
	}
	return days
}

// time returns the time that a serial number stands for, rounded to the given
// places of a second. Excel shows no negative ones, but LibreOffice and
// openpyxl write them for the dates before the epoch.
func (c *Calendar) time(serial number.Decimal, places int) (t time.Time, ok bool) {
	ms, ok := milliseconds(serial, places)
	if !ok {
		return t, false
	}
	if days := ms / day.Milliseconds(); !c.From1904 && ms >= 0 && days <= leapDay {
		if days == 0 || days == leapDay { // 0 January and 29 February
			return t, false
		}
		ms += day.Milliseconds()
	}
	t = time.UnixMilli(c.epoch().UnixMilli() + ms).UTC()
	return t, 1 <= t.Year() && t.Year() <= 9999
}

// duration is like [Calendar.time], for a length of time.
func duration(serial number.Decimal, places int) (d time.Duration, ok bool) {
	const longest = 100_000 * day // about all that a Duration holds
	ms, ok := milliseconds(serial, places)
	return time.Duration(ms) * time.Millisecond, ok && max(ms, -ms) <= longest.Milliseconds()
}

// mostPlaces is how finely a spreadsheet keeps time: to the millisecond.
const mostPlaces = 3

func milliseconds(serial number.Decimal, places int) (ms int64, ok bool) {
	if !serial.IsZero() && serial.Magnitude() > 6 { // far beyond the year 9999
		return 0, false
	}
	seconds := serial.Mul(number.FromInt(int64(day / time.Second))).Places(places)
	return int64(seconds.Shift(mostPlaces).Float64()), true
}

// showSerial is [Format.Number] for a section that shows a date or a time.
func (s *section) showSerial(serial number.Decimal, c *Calendar) (text string, meaning any, fits bool) {
	// A clock format hides the day of a timestamp. No length of time in such a
	// format runs to years, and no timestamp is as early as 1902.
	const firstTimestamp = 1000
	isTimestamp := !s.date.elapsed && serial.Cmp(number.FromInt(firstTimestamp)) >= 0
	if s.date.hasDay || isTimestamp {
		return s.showTime(serial, c)
	}
	return s.showDuration(serial, c)
}

func (s *section) showTime(serial number.Decimal, c *Calendar) (text string, meaning any, fits bool) {
	stored, isTime := c.time(serial, mostPlaces)
	rounded, staysTime := c.time(serial, s.date.places)
	if !isTime || !staysTime {
		return serial.String(), nil, false
	}
	text, fits = s.date.show(rounded, 0, s.locale, c)
	// Minutes and seconds alone say nothing of a timestamp.
	tooLittle := !s.date.hasDay && s.date.largest < time.Hour
	if !fits || s.unknown || tooLittle || s.date.elapsed {
		return strings.TrimSuffix(stored.Format("2006-01-02 15:04:05.999"), " 00:00:00"), stored, false
	}
	return text, stored, true
}

func (s *section) showDuration(serial number.Decimal, c *Calendar) (text string, meaning any, fits bool) {
	stored, ok := duration(serial, mostPlaces)
	if !ok {
		return serial.String(), nil, false
	}
	rounded, _ := duration(serial.Abs(), s.date.places)
	text, fits = s.date.show(c.epoch().Add(rounded), rounded, s.locale, c)
	beforeMidnight := serial.Neg && s.date.twelveHours
	if !fits || s.unknown || beforeMidnight || s.date.wraps(rounded) {
		return plainDuration(stored), stored, false
	}
	if serial.Neg && rounded != 0 && !s.date.signed {
		text = "-" + text
	}
	return text, stored, true
}

// plainDuration writes d like 36:00:00.
func plainDuration(d time.Duration) string {
	sign := ""
	if d < 0 {
		sign, d = "-", -d
	}
	return fmt.Sprintf("%s%d:%s", sign, d/time.Hour, time.Time{}.Add(d).Format("04:05.999"))
}
