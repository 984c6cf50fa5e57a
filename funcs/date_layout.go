package funcs

import (
	"fmt"
	"strings"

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

// checkLayout refuses the layout of another language, which Go would print as it stands.
func checkLayout(layout string) error {
	var pairs []string
	switch {
	case strftimeLayout().MatchString(layout):
		pairs = fromStrftime
	case letterLayout().MatchString(layout):
		pairs = fromLetters
	default:
		return nil
	}
	const message = "a layout shows how 2 January 2006 at 15:04:05 is written; for %q write %q"
	return fmt.Errorf(message, layout, strings.NewReplacer(pairs...).Replace(layout))
}
