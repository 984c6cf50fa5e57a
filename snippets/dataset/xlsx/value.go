package xlsx

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/snippets/dataset/xlsx/internal/numfmt"
)

// A reading is what a cell shows and what it stores.
type reading struct {
	text   string
	value  any            // as in dataset.SheetCell
	misfit *numfmt.Format // the cell's format, if the text does without it
}

func (b *book) interpret(c rawCell) (reading, error) {
	var format *numfmt.Format
	if 0 <= c.style && c.style < len(b.formats) {
		format = b.formats[c.style]
	}
	switch c.kind {
	case "s":
		i, err := strconv.Atoi(strings.TrimSpace(c.value))
		if err != nil || i < 0 || i >= len(b.shared) {
			return reading{}, errors.New("a cell refers to text that is not there")
		}
		return readText(b.shared[i], format), nil
	case "str":
		return readText(unescape(c.value), format), nil
	case "inlineStr":
		return readText(c.value, format), nil
	case "b":
		if stored := strings.TrimSpace(c.value); stored == "0" || strings.EqualFold(stored, "false") {
			return reading{text: "FALSE", value: false}, nil
		}
		return reading{text: "TRUE", value: true}, nil
	case "d":
		return b.readISO(strings.TrimSpace(c.value), format), nil
	case "", "n":
		return b.readNumber(c.value, format), nil
	}
	return reading{text: c.value}, nil
}

func readText(stored string, format *numfmt.Format) reading {
	if format == nil || strings.TrimSpace(stored) == "" {
		return reading{text: stored}
	}
	text, fits := format.Text(stored)
	if !fits {
		return reading{text: text, misfit: format}
	}
	return reading{text: text}
}

func (b *book) readNumber(stored string, format *numfmt.Format) reading {
	x, err := strconv.ParseFloat(strings.TrimSpace(stored), 64)
	if err != nil { // some writers leave out the kind of a text
		return reading{text: stored}
	}
	return b.readFloat(x, format)
}

func (b *book) readFloat(x float64, format *numfmt.Format) reading {
	d, ok := keptDigits(x)
	if !ok {
		return reading{text: fmt.Sprint(x)}
	}
	if format == nil {
		return reading{text: numfmt.General(d), value: json.Number(d.String())}
	}
	text, meaning, fits := format.Number(d, &b.calendar)
	r := reading{text: text, value: meaning}
	if meaning == nil {
		r.value = json.Number(d.String())
	}
	if !fits {
		r.misfit = format
	}
	return r
}

// keptDigits returns the 15 digits of x that a spreadsheet keeps, without the
// noise of binary fractions beyond them. It fails if x is not finite.
func keptDigits(x float64) (d number.Decimal, ok bool) {
	if x == 0 {
		return d, true
	}
	// Apart, the two take the short way through the grammar.
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', number.ExactDigits-1, 64), "e")
	d, err := number.ParseDecimal(mantissa)
	power, _ := strconv.Atoi(exponent)
	d = d.Shift(power).Trim()
	d.Sci = d.Extreme()
	return d, err == nil
}

// readISO reads a date or a time that is stored as text, as Strict Open XML has it.
func (b *book) readISO(stored string, format *numfmt.Format) reading {
	plain := reading{text: strings.TrimSuffix(strings.TrimSuffix(stored, "Z"), "T00:00:00")}
	var serial float64
	if t, ok := parseISOTime(stored); ok {
		// A spreadsheet knows no zones, and shows the time on the clock.
		_, offset := t.Zone()
		plain.value = t.UTC()
		serial = b.calendar.Serial(t.Add(time.Duration(offset) * time.Second))
	} else if d, ok := parseISODuration(stored); ok {
		plain.value = d
		serial = d.Hours() / 24
	}
	if format == nil || plain.value == nil {
		return plain
	}
	formatted := b.readFloat(serial, format)
	_, isNumber := formatted.value.(json.Number)
	if isNumber || formatted.misfit != nil {
		return plain
	}
	if _, isDuration := formatted.value.(time.Duration); !isDuration {
		formatted.value = plain.value
	}
	return formatted
}

func parseISOTime(text string) (t time.Time, ok bool) {
	for _, layout := range []string{"2006-01-02T15:04:05", time.RFC3339, time.DateOnly, "2006-01-02T15:04", time.DateTime} {
		if t, err := time.Parse(layout, text); err == nil {
			return t, true
		}
	}
	return t, false
}

// parseISODuration reads a time of day, 13:30:00, or a length of time, PT13H30M.
func parseISODuration(text string) (d time.Duration, ok bool) {
	if length, found := strings.CutPrefix(text, "PT"); found {
		d, err := time.ParseDuration(strings.ToLower(length))
		return d, err == nil
	}
	for _, layout := range []string{time.TimeOnly, "15:04"} {
		if t, err := time.Parse(layout, strings.Trim(text, "TZ")); err == nil {
			return t.Sub(t.Truncate(24 * time.Hour)), true
		}
	}
	return 0, false
}
