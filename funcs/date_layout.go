package funcs

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/texsnip/snip/internal/lazy"
)

var (
	strftimeLayout = lazy.Regexp(`%-?[aAbBdeFHIjmMpSTyYzZ]`)
	// Go's layouts have digits or English names, so a layout such as dd.MM.yyyy has no other reading.
	letterLayout = lazy.Regexp(`^[yYMdDHhms\W]*(?:yy|YY|MM|dd|DD|HH)[yYMdDHhms\W]*$`)
)

var fromStrftime = []string{
	"%Y", "2006", "%y", "06", "%m", "01", "%-m", "1", "%d", "02", "%-d", "2", "%e", "_2", "%j", "002",
	"%B", "January", "%b", "Jan", "%A", "Monday", "%a", "Mon", "%F", "2006-01-02", "%T", "15:04:05",
	"%H", "15", "%I", "03", "%-I", "3", "%M", "04", "%S", "05", "%p", "PM", "%z", "-0700", "%Z", "MST",
}

var fromLetters = []string{
	"HH:mm", "15:04", "HH:MM", "15:04", "hh:mm", "03:04", "yyyy", "2006", "YYYY", "2006", "yy", "06", "YY", "06",
	"MMMM", "January", "MMM", "Jan", "MM", "01", "mm", "01", "M", "1", "dd", "02", "DD", "02", "d", "2", "D", "2",
	"HH", "15", "ss", "05",
}

const layoutRule = "a layout shows how 2 January 2006 at 15:04:05 is written"

// checkLayout refuses the layout of another language, which Go would print as it stands,
// and the example of another day, whose digits Go would take for several fields.
func checkLayout(layout string) error {
	var pairs []string
	switch {
	case strftimeLayout().MatchString(layout):
		pairs = fromStrftime
	case letterLayout().MatchString(layout):
		pairs = fromLetters
	default:
		return checkDigits(layout)
	}
	return fmt.Errorf("%s; for %q write %q", layoutRule, layout, strings.NewReplacer(pairs...).Replace(layout))
}

var (
	// Fractions of a second and zones have digits of their own.
	otherField = lazy.Regexp(`05[.,](0+|9+)|[-Z]07(:?00){0,2}`)
	digitRun   = lazy.Regexp(`\d+`)
	// Fields of a fixed width may touch, as in 20060102, and so may those of 304PM.
	wholeFields = lazy.Regexp(`^([1-5]|304|(2006|002|0[0-6]|15)+|0+)$`)
	otherName   = lazy.Regexp(`\b(Feb(ruary)?|Mar(ch)?|Apr(il)?|May|June?|July?|Aug(ust)?|Sep(t|tember)?|Oct(ober)?|Nov(ember)?|Dec(ember)?|` +
		`Tue(sday)?|Wed(nesday)?|Thu(rsday)?|Fri(day)?|Sat(urday)?|Sun(day)?)\b`)
	// A lone digit beside the month's name stands for a day, but only 2 is one.
	otherDay = lazy.Regexp(`\b(0?[13-5]|15)(?:st|rd|th|\.)? Jan|Jan(?:uary|\.)? (0?[13-5]|15)(?:st|rd|th)?(?:,| 2006|$)`)
)

// strayDigits returns the runs of digits in a layout that are not made of whole fields.
func strayDigits(layout string) []string {
	runs := digitRun().FindAllString(otherField().ReplaceAllString(layout, " "), -1)
	return slices.DeleteFunc(runs, wholeFields().MatchString)
}

func checkDigits(layout string) error {
	for _, run := range strayDigits(layout) {
		if (time.Time{}).Format(run) != run {
			return fmt.Errorf(`%s, and %s in %q is no part of that; write it as in "2006-01-02" or "2 January 2006, 15:04", before the date`, layoutRule, run, layout)
		}
	}
	return nil
}

// vetLayout is checkLayout, and warns of a part that may be meant to stand as it is: the 09 of "2006-01-02 09:00".
func (l Library) vetLayout(layout string) error {
	if err := checkLayout(layout); err != nil {
		return err
	}
	if m := otherDay().FindStringSubmatch(layout); m != nil {
		l.Units.Warn(fmt.Sprintf("%s, so %s in %q is not the day; write 2 or 02", layoutRule, m[1]+m[2], layout))
	}
	fixed := append(strayDigits(layout), otherName().FindAllString(layout, -1)...)
	if len(fixed) > 0 {
		l.Units.Warn(fmt.Sprintf("%s, so %s in %q is printed as it stands, whatever the date", layoutRule, fixed[0], layout))
	}
	return nil
}
