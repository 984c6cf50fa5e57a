package plot

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// Lengths of time in seconds. A month and a year stand for those of the calendar.
const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
	week   = 7 * day
	month  = 2629800
	year   = 12 * month
)

var timeSteps = []int64{
	1, 2, 5, 10, 15, 30, minute, 2 * minute, 5 * minute, 10 * minute, 15 * minute, 30 * minute,
	hour, 2 * hour, 3 * hour, 6 * hour, 12 * hour, day, 2 * day, week, 2 * week, month, 2 * month, 3 * month, 6 * month,
	year, 2 * year, 5 * year, 10 * year, 20 * year, 50 * year, 100 * year, 200 * year, 500 * year, 1000 * year, 5000 * year,
}

// commonGrain returns the longest unit of the calendar, up to grain, that a time
// is the start of. Ticks are no finer, so that days get no hours. A grain of 0 is any.
func commonGrain(grain int64, seconds number.Decimal) int64 {
	whole, ok := seconds.Int()
	own := int64(1)
	switch t := time.Unix(int64(whole), 0).UTC(); {
	case !ok || whole%minute != 0:
	case whole%day != 0:
		own = minute
	case t.Day() != 1:
		own = day
	case t.Month() != time.January:
		own = month
	default:
		own = year
	}
	return pick(grain == 0, own, min(grain, own))
}

// timeTicks returns round times, as many as can be read without turning them.
func (r ruler) timeTicks(s scale) []tick {
	low, high := r.ends(s)
	if span := high.Sub(low); s.fractional && span.Cmp(number.FromInt(3)) < 0 {
		return splitSeconds(s.times, low, high)
	}
	from, to := low.Float64(), high.Float64()
	var ticks []tick
	for _, step := range timeSteps {
		steps := (to - from) / float64(step)
		tooFine := step < pick(s.times.HasDays, s.grain, min(s.grain, minute))
		if tooFine && to-from >= float64(s.grain) || steps > max(r.most(nil), 5) {
			continue
		}
		next := labelTimes(roundTimes(int64(math.Ceil(from)), int64(math.Floor(to)), step), step, s.times)
		if len(next) < 2 && len(ticks) > 0 { // one tick gives no scale
			return outermost(ticks)
		}
		if ticks = next; steps <= r.most(ticks) {
			break
		}
	}
	return ticks
}

// roundTimes returns the multiples of step between two times. Weeks start on Monday.
func roundTimes(from, to, step int64) []time.Time {
	const firstMonday = 4 * day
	start := time.Unix(from, 0).UTC()
	origin := pick[int64](step%week == 0, firstMonday, 0)
	nth := func(i int64) time.Time { return time.Unix(((from-origin)/step+i)*step+origin, 0).UTC() }
	if months := step / month; months > 0 {
		first := int64(12*start.Year()+int(start.Month())-1) / months
		nth = func(i int64) time.Time { return time.Date(0, time.Month((first+i)*months+1), 1, 0, 0, 0, 0, time.UTC) }
	}
	var times []time.Time
	for i := int64(-1); nth(i).Unix() <= to; i++ {
		if nth(i).Unix() >= from {
			times = append(times, nth(i))
		}
	}
	return times
}

// labelTimes prints what changes from one step to the next. A time of day has its
// date below it, where that is new.
func labelTimes(times []time.Time, step int64, line *frame.Timeline) []tick {
	dateLayout := pick(line.HasYears, time.DateOnly, "Jan 2")
	ticks := make([]tick, len(times))
	for i, t := range times {
		var label string
		switch {
		case !line.HasDays:
			label = clockLabel(t.Unix(), line.HasSeconds || step < minute)
		case step >= year && line.HasYears:
			label = t.Format("2006")
		case step >= month:
			label = t.Format(pick(line.HasYears, "2006-01", "Jan"))
		case step >= day:
			label = t.Format(dateLayout)
		default:
			label = t.Format(pick(step < minute, time.TimeOnly, "15:04"))
			if i == 0 || t.Day() != times[i-1].Day() {
				label += lineBreak + t.Format(dateLayout)
			}
		}
		ticks[i] = tick{number.FromInt(t.Unix()), funcs.TeX(label)}
	}
	return ticks
}

// clockLabel counts hours beyond 24, as a stopwatch does.
func clockLabel(seconds int64, withSeconds bool) string {
	if seconds < 0 {
		return ""
	}
	label := fmt.Sprintf("%d:%02d", seconds/hour, seconds%hour/minute)
	if withSeconds {
		label += fmt.Sprintf(":%02d", seconds%minute)
	}
	return label
}

// splitSeconds returns a few ticks that are less than a second apart.
func splitSeconds(line *frame.Timeline, low, high number.Decimal) []tick {
	step := roundStep(high.Sub(low), 5)
	var ticks []tick
	for at := floorTo(high, step); at.Cmp(low) >= 0; at = at.Sub(step) {
		whole := floorTo(at, one)
		seconds, _ := whole.Int()
		label := pick(line.HasDays, time.Unix(int64(seconds), 0).UTC().Format(time.TimeOnly), clockLabel(int64(seconds), true))
		fraction := at.Sub(whole).Places(-step.Magnitude()).Fixed()
		ticks = append(ticks, tick{at, funcs.TeX(label + strings.TrimPrefix(fraction, "0"))})
	}
	slices.Reverse(ticks)
	return ticks
}
