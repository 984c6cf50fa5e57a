package plot

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/numfmt"
)

// scale is the range of the numbers along an axis.
type scale struct {
	least, most number.Decimal
	used        bool
	offset      number.Decimal // taken from each number
}

func (s *scale) include(d number.Decimal) {
	if !s.used || d.Cmp(s.least) < 0 {
		s.least = d
	}
	if !s.used || d.Cmp(s.most) > 0 {
		s.most = d
	}
	s.used = true
}

// difference has no spare zeros after its point.
func difference(a, b number.Decimal) number.Decimal {
	d, _ := number.FromRat(a.Sub(b).Rat())
	return d
}

func (s *scale) span() number.Decimal { return difference(s.most, s.least) }

func (s *scale) size() int { return max(s.least.Magnitude(), s.most.Magnitude()) }

// centre takes out the digits that all the numbers share, if they are so many
// that the five which pgfplots computes with would not tell the numbers apart.
func (s *scale) centre() {
	if span := s.span(); !span.IsZero() && s.size()-span.Magnitude() > 3 {
		s.offset = s.least.Places(-span.Magnitude() - 1).Trim()
	}
}

func (s *scale) number(d number.Decimal) string {
	if !s.offset.IsZero() {
		d = difference(d, s.offset)
	}
	return plotNumber(d)
}

func plotNumber(d number.Decimal) string {
	if d.Len() > number.ExactDigits {
		d = d.Figures(number.ExactDigits)
	}
	d.Sci = d.Sci || d.Extreme()
	return d.String()
}

// label adds to the label of an axis what was taken from its numbers.
func (s *scale) label(tex funcs.TeX, f numfmt.Format) funcs.TeX {
	if s.offset.IsZero() {
		return tex
	}
	size := s.offset
	size.Neg, size.Sci = false, size.Extreme()
	return tex + funcs.TeX(` \ensuremath{`+pick(s.offset.Neg, "+", "-")+"} "+f.From(5, size.Fixed()).Decimal(size))
}

// precision returns the key that gives ticks places enough to differ, if the usual two are not.
func (s *scale) precision(axis string) funcs.TeX {
	span, size := s.span(), s.size()
	if !s.offset.IsZero() {
		size = span.Magnitude()
	}
	places := 1 - span.Magnitude()
	if size < -1 || size > 3 { // pgfplots takes the power of ten out
		places += size
	}
	if span.IsZero() || places <= 2 {
		return ""
	}
	return funcs.TeX(axis + "ticklabel style={/pgf/number format/precision=" + strconv.Itoa(places) + "}")
}

var isoDate = lazy.Regexp(`^\d{4}-\d\d`)

// parseTime reads an ISO date or time as its clock shows it, whatever its zone.
func parseTime(text string) (seconds number.Decimal, ok bool) {
	t, ok := calendar.ParseDate(text, calendar.Unknown)
	_, zone := t.Zone()
	return number.FromInt(t.UnixMilli() + 1000*int64(zone)).Shift(-3).Trim(), ok && isoDate().MatchString(text)
}

// timeTicks returns the keys for about six ticks at round times. It starts the
// axis at the first time, as pgfplots cannot count seconds since 1970.
func (s *scale) timeTicks() []funcs.TeX {
	const day, month, most = 86400, 2629800, 7
	s.offset = s.least
	from, length := s.least.Float64(), s.span().Float64()
	step := 1000 * 12 * month
	for _, n := range []int{
		1, 5, 15, 30, 60, 300, 900, 1800, 3600, 3 * 3600, 6 * 3600, day / 2, day, 2 * day, 7 * day, 14 * day,
		month, 3 * month, 6 * month, 12 * month, 24 * month, 60 * month, 120 * month, 240 * month, 600 * month, 2400 * month,
	} {
		step = n
		if length/float64(n) < most {
			break
		}
	}
	first := time.Unix(int64(from), 0).UTC()
	tick := func(i int) time.Time { return time.Unix((first.Unix()/int64(step)+int64(i))*int64(step), 0).UTC() }
	if months := step / month; months > 0 {
		start := (12*first.Year() + int(first.Month()) - 1) / months
		tick = func(i int) time.Time { return time.Date(0, time.Month((start+i)*months+1), 1, 0, 0, 0, 0, time.UTC) }
	}
	layout := time.DateTime
	for _, coarser := range []struct {
		step   int
		layout string
	}{{60, "2006-01-02 15:04"}, {day, time.DateOnly}, {month, "2006-01"}, {12 * month, "2006"}} {
		if step >= coarser.step {
			layout = coarser.layout
		}
	}
	var places, labels []string
	for i := 0; i < 3*most && float64(tick(i).Unix()) <= from+length; i++ {
		if at := float64(tick(i).Unix()) - from; at >= 0 {
			places, labels = append(places, fmt.Sprintf("%.3f", at)), append(labels, "{"+tick(i).Format(layout)+"}")
		}
	}
	return []funcs.TeX{
		funcs.TeX("xtick={" + strings.Join(places, ",") + "}, scaled x ticks=false"),
		funcs.TeX("xticklabels={" + strings.Join(labels, ",") + "}"),
		funcs.TeX(pick(len(layout) > 4, "xticklabel style={rotate=45, anchor=north east}", "")),
	}
}
