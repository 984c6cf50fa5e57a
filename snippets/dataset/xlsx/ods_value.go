package xlsx

import (
	"cmp"
	"encoding/json"
	"encoding/xml"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/texsnip/snip/snippets/dataset/xlsx/internal/numfmt"
)

// An odsCell is a cell as the file has it.
type odsCell struct {
	kind       string
	attributes *xml.StartElement // one of which has the value, by its kind
	shown      string
	hasText    bool // a program may save the value alone
}

// valueType returns the kind of a cell's value. LibreOffice gives it twice, and
// only the second tells #DIV/0! from the number 0.
func valueType(e *xml.StartElement) (kind string) {
	for _, a := range e.Attr {
		if a.Name.Local == "value-type" {
			kind = a.Value
		}
	}
	return kind
}

// interpret returns the text of a cell and its value, as in dataset.SheetCell.
// If the text that was saved does not say the value, fits is false.
func (c odsCell) interpret(general bool) (text string, value any, fits bool) {
	switch c.kind {
	case "float", "percentage", "currency":
		return c.number(general)
	case "date":
		return c.date()
	case "time":
		return c.duration()
	case "boolean":
		truth := isSet(c.attributes, "boolean-value")
		return cmp.Or(strings.TrimSpace(c.shown), strings.ToUpper(strconv.FormatBool(truth))), truth, true
	}
	return cmp.Or(c.shown, attr(c.attributes, "string-value")), nil, true
}

func (c odsCell) number(general bool) (text string, value any, fits bool) {
	stored := strings.TrimSpace(attr(c.attributes, "value"))
	x, err := strconv.ParseFloat(stored, 64)
	d, finite := keptDigits(x)
	if err != nil || !finite {
		return cmp.Or(c.shown, stored), nil, true
	}
	value = json.Number(d.String())
	switch {
	case c.kind == "float" && (general || !c.hasText):
		// The text that is saved for General has more digits than the screen.
		return numfmt.General(d), value, true
	case c.hasText:
		text, fits = numfmt.Saved(c.shown, d)
		return text, value, fits
	case c.kind == "percentage":
		return numfmt.General(d.Shift(2)) + "%", value, true
	}
	return strings.TrimSpace(numfmt.General(d) + " " + attr(c.attributes, "currency")), value, true
}

func (c odsCell) date() (text string, value any, fits bool) {
	stored := attr(c.attributes, "date-value")
	plain := strings.Replace(strings.TrimSuffix(stored, "T00:00:00"), "T", " ", 1)
	if t, ok := parseISOTime(stored); ok {
		value = t.UTC()
	}
	// A column that is too narrow shows ###.
	shown := strings.Trim(c.shown, "# ")
	return cmp.Or(shown, plain), value, shown != "" || !c.hasText
}

var (
	clockFormat   = numfmt.Parse("hh:mm:ss")
	elapsedFormat = numfmt.Parse("[hh]:mm:ss")
	firstDigits   = regexp.MustCompile(`\d+`)
)

func (c odsCell) duration() (text string, value any, fits bool) {
	stored := attr(c.attributes, "time-value")
	length, ok := parseXMLDuration(stored)
	if !ok {
		return cmp.Or(c.shown, stored), nil, true
	}
	days, _ := keptDigits(length.Hours() / 24)
	plain, _, _ := elapsedFormat.Number(days, &numfmt.Calendar{})
	shown := strings.TrimSpace(c.shown)
	first, err := strconv.ParseInt(firstDigits.FindString(shown), 10, 64)
	if err != nil || length < 0 && !strings.ContainsAny(shown, "-−(") {
		return plain, length, !c.hasText
	}
	for _, unit := range []time.Duration{time.Hour, time.Minute, time.Second} {
		if first == int64(length.Abs()/unit) {
			return shown, length, true
		}
	}
	// The text is that of a clock, which may hide the day of a timestamp, but not of 36 hours.
	_, value, fits = clockFormat.Number(days, &numfmt.Calendar{})
	if !fits {
		return plain, length, false
	}
	return shown, value, true
}

var xmlDuration = regexp.MustCompile(`^(-?)P(?:0Y)?(?:0M)?(?:(\d{1,5})D)?(?:T(.+))?$`)

// parseXMLDuration reads a length of time like PT36H30M00S or -P1DT12H.
func parseXMLDuration(text string) (d time.Duration, ok bool) {
	parts := xmlDuration.FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	days, _ := strconv.Atoi(parts[2]) // they may be absent
	d, err := time.ParseDuration(parts[1] + strconv.Itoa(24*days) + "h" + strings.ToLower(parts[3]))
	return d, err == nil
}
