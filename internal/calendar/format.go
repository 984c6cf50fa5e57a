package calendar

import (
	_ "embed"
	"slices"
	"strings"
	"time"

	"github.com/texsnip/snip/internal/lazy"
)

// namesByLanguage has a line for each language tag, with these columns between tabs: the months
// as they stand in a date, their short names, the days from Sunday, and their short names. A fifth
// has the months as they stand alone, if that differs: marzec, but 9 marca.
//
//go:embed names.txt
var namesByLanguage string

// Names are those of the months and days in one language. The zero value is English.
type Names struct{ months, shortMonths, days, shortDays, loneMonths []string }

// NamesIn returns those for a tag such as de or de-AT, and reports whether it knows them.
func NamesIn(tag string) (_ Names, ok bool) {
	for ; tag != "" && tag != "en"; tag = tag[:max(strings.LastIndex(tag, "-"), 0)] {
		_, rest, found := strings.Cut(namesByLanguage, "\n"+tag+"\t")
		if !found {
			continue
		}
		line, _, _ := strings.Cut(rest, "\n")
		var columns [][]string
		for column := range strings.SplitSeq(line, "\t") {
			columns = append(columns, strings.Split(column, "|"))
		}
		columns = append(columns, columns[0]) // in place of a fifth
		return Names{columns[0], columns[1], columns[2], columns[3], columns[4]}, true
	}
	return Names{}, tag == "en"
}

// Programs read these layouts, and only in English.
var machineLayouts = []string{
	time.ANSIC, time.UnixDate, time.RubyDate, time.RFC822, time.RFC822Z, time.RFC850, time.RFC1123, time.RFC1123Z,
	time.Stamp, time.StampMilli, time.StampMicro, time.StampNano, "Mon, 02 Jan 2006 15:04:05 GMT", "Mon, 2 Jan 2006 15:04:05 -0700",
}

var (
	// To Go, Jan and Mon are names only if no small letter follows.
	nameInLayout = lazy.Regexp(`January|Monday|Jan[a-z]?|Mon[a-z]?`)
	dayInLayout  = lazy.Regexp(`2($|[^0]|0[^0])`)
)

// Format is [time.Time.Format] with these names.
func (n Names) Format(t time.Time, layout string) string {
	if n.months == nil || slices.Contains(machineLayouts, layout) {
		return t.Format(layout)
	}
	months := n.loneMonths
	if dayInLayout().MatchString(layout) {
		months = n.months
	}
	month, day := t.Month()-1, t.Weekday()
	names := map[string]string{"January": months[month], "Jan": n.shortMonths[month], "Monday": n.days[day], "Mon": n.shortDays[day]}
	var b strings.Builder
	done := 0
	for _, span := range nameInLayout().FindAllStringIndex(layout, -1) {
		name, ok := names[layout[span[0]:span[1]]]
		if !ok {
			continue
		}
		if strings.HasPrefix(layout[span[1]:], ".") { // one point will do
			name = strings.TrimSuffix(name, ".")
		}
		b.WriteString(t.Format(layout[done:span[0]]))
		b.WriteString(name)
		done = span[1]
	}
	return b.String() + t.Format(layout[done:])
}
