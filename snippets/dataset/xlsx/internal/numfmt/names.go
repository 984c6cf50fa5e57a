package numfmt

import (
	"strconv"
	"strings"
	"time"
)

// isName reports whether what f shows depends on the language.
func (f field) isName() bool {
	switch f.letter {
	case 'm', 'd':
		return len(f.text) > 2
	case 'a', 'e', 'g', 'p':
		return true
	}
	return false
}

// name returns the month, weekday, era or half of the day that f shows of t.
func (c *Calendar) name(f field, t time.Time, locale string) (name string, ok bool) {
	if isEnglish(locale) || strings.EqualFold(f.text, "A/P") {
		return englishName(f, t), true
	}
	if c.Translate == nil {
		return "", false
	}
	// All times with one name are asked for as one, so that answers can be kept.
	monday := time.Date(2024, time.January, 1, 0, 0, 0, 0, time.UTC)
	switch f.letter {
	case 'm':
		t = monday.AddDate(0, int(t.Month()-time.January), 0)
	case 'd', 'a':
		t = monday.AddDate(0, 0, int(t.Weekday()-time.Monday))
	case 'p':
		t = monday.Add(time.Duration(t.Hour()/12*12) * time.Hour)
	default:
		t = t.Truncate(day)
	}
	return c.Translate(locale, f.text, t)
}

func englishName(f field, t time.Time) string {
	switch f.letter {
	case 'e':
		return strconv.Itoa(t.Year())
	case 'g':
		return ""
	case 'p':
		halves := strings.Split(f.text, "/")
		if strings.EqualFold(f.text, "AM/PM") {
			halves = []string{"AM", "PM"}
		}
		return halves[t.Hour()/12]
	}
	name := t.Weekday().String()
	if f.letter == 'm' {
		name = t.Month().String()
	}
	switch {
	case len(f.text) == 3:
		return name[:3]
	case len(f.text) == 5 && f.letter == 'm':
		return name[:1]
	}
	return name
}

// isEnglish reports whether a locale, which is a tag or a Windows number, has
// English names. Those that mean the reader's own language do.
func isEnglish(locale string) bool {
	id, err := strconv.ParseUint(locale, 16, 32)
	if err != nil {
		return locale == "" || strings.HasPrefix(locale, "en-") || strings.HasPrefix(locale, "x-sys")
	}
	const languageBits, own, english = 0x3FF, 0, 9
	return id&languageBits == own || id&languageBits == english
}

// isGregorian reports whether a section has the usual months and days, and not
// the Hijri, Hebrew or lunar ones that B2 or a locale can ask for.
func isGregorian(locale string, tokens []token) bool {
	if len(tokens) > 1 && strings.EqualFold(join(tokens[:2]), "B2") {
		return false
	}
	calendar := calendarOf(locale)
	return calendar != hijri && calendar != hebrew && calendar <= lastGregorian
}

// The numbers that Windows gives to calendars.
const (
	hijri         = 6
	buddhist      = 7
	hebrew        = 8
	lastGregorian = 12
)

// calendarOf returns the calendar in the third byte of a locale, or 0.
func calendarOf(locale string) int {
	id, err := strconv.ParseUint(locale, 16, 32)
	if err != nil {
		return 0
	}
	return int(id >> 16 & 0x7F)
}
