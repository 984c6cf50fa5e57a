package numfmt

import (
	"slices"
	"strconv"
	"strings"
	"time"
)

// A field is one part of a date or time, or the text between two.
type field struct {
	// letter is that of the code, in lower case, or 0 for text. Minutes are n,
	// the places of a second f, and AM/PM is p.
	letter  byte
	text    string // as the code has it; its length is the field's width
	elapsed bool   // it counts on past a day, an hour or a minute
}

// A dateLayout is a format such as d mmm yyyy or [h]:mm.
type dateLayout struct {
	fields      []field
	hasDay      bool          // or a month or year
	largest     time.Duration // the largest unit of the clock
	places      int           // of a second
	elapsed     bool
	twelveHours bool
	signed      bool // it has its own minus or brackets
}

var clockUnits = map[byte]time.Duration{'h': time.Hour, 'n': time.Minute, 's': time.Second}

func parseDate(tokens []token, locale string) dateLayout {
	l := dateLayout{fields: dateFields(tokens)}
	findMinutes(l.fields)
	for i, f := range l.fields {
		if f.letter == 'y' && calendarOf(locale) == buddhist {
			l.fields[i].letter = 'b'
		}
		switch f.letter {
		case 0:
		case 'f':
			l.places = max(l.places, len(f.text))
		case 'p':
			l.twelveHours = true
		case 'h', 'n', 's':
			l.largest = max(l.largest, clockUnits[f.letter])
			l.elapsed = l.elapsed || f.elapsed
		default:
			l.hasDay = true
		}
	}
	first := slices.IndexFunc(l.fields, func(f field) bool { return f.letter != 0 })
	before := join(tokens[:max(first, 0)])
	l.signed = isMinus(before) || strings.TrimSpace(before) == "("
	return l
}

func dateFields(tokens []token) []field {
	var fields []field
	afterSeconds := false
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		f := field{text: t.text}
		switch {
		case t.kind == dateToken, t.kind == elapsedToken:
			f.letter, f.elapsed = lower(t.text[0]), t.kind == elapsedToken
			afterSeconds = f.letter == 's'
		case t.kind == noonToken:
			f.letter = 'p'
		case t.kind == exponentToken: // the year of an era, and a hyphen
			fields = append(fields, field{letter: 'e', text: t.text[:1]})
			f.text = t.text[1:]
		case t.kind == digitToken && afterSeconds && is(tokens, i-1, pointToken):
			start := i
			for is(tokens, i+1, digitToken) {
				i++
			}
			f.letter, f.text = 'f', strings.Repeat("0", min(i+1-start, mostPlaces))
		}
		fields = append(fields, f)
	}
	return fields
}

// findMinutes tells minutes from months, which are both written m or mm. They
// are minutes after hours or before seconds.
func findMinutes(fields []field) {
	var codes []*field
	for i := range fields {
		if fields[i].letter != 0 {
			codes = append(codes, &fields[i])
		}
	}
	for i, f := range codes {
		if f.letter != 'm' {
			continue
		}
		afterHours := i > 0 && codes[i-1].letter == 'h'
		beforeSeconds := i+1 < len(codes) && codes[i+1].letter == 's'
		if f.elapsed || len(f.text) <= 2 && (afterHours || beforeSeconds) {
			f.letter = 'n'
		}
	}
}

// wraps reports whether l would drop the days or hours of d, as h:mm shows 36
// hours as 12:00. A clock may end its day at 0:00.
func (l *dateLayout) wraps(d time.Duration) bool {
	switch {
	case l.elapsed:
		return false
	case l.largest == time.Minute || l.largest == time.Second:
		return d >= 60*l.largest
	}
	return d > day
}

// show lays out t, with the elapsed fields counting d.
func (l *dateLayout) show(t time.Time, d time.Duration, locale string, c *Calendar) (text string, ok bool) {
	b := make([]byte, 0, 32)
	for _, f := range l.fields {
		switch {
		case f.letter == 0:
			b = append(b, f.text...)
		case f.elapsed:
			b = appendPadded(b, int64(d/clockUnits[f.letter]), len(f.text))
		case f.isName():
			name, ok := c.name(f, t, locale)
			if !ok {
				return "", false
			}
			b = append(b, name...)
		default:
			n, width := l.count(f, t)
			b = appendPadded(b, int64(n), width)
		}
	}
	text = strings.TrimSpace(string(b))
	return text, text != ""
}

// count returns the number that a field shows of t, and its least width.
func (l *dateLayout) count(f field, t time.Time) (n, width int) {
	width = min(len(f.text), 2)
	switch f.letter {
	case 'y', 'b':
		year := t.Year()
		if f.letter == 'b' {
			year += 543 // the Buddhist era
		}
		if len(f.text) <= 2 {
			return year % 100, 2
		}
		return year, 4
	case 'm':
		return int(t.Month()), width
	case 'd':
		return t.Day(), width
	case 'h':
		if l.twelveHours {
			return (t.Hour()+11)%12 + 1, width
		}
		return t.Hour(), width
	case 'n':
		return t.Minute(), width
	case 's':
		return t.Second(), width
	}
	unit := [...]int{1: 1e8, 2: 1e7, 3: 1e6}[len(f.text)]
	return t.Nanosecond() / unit, len(f.text)
}

func appendPadded(b []byte, n int64, width int) []byte {
	digits := strconv.FormatInt(n, 10)
	for range width - len(digits) {
		b = append(b, '0')
	}
	return append(b, digits...)
}
