package funcs_test

import (
	"strings"
	"testing"
	"text/template"
	"time"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/units"
)

// dated returns 9 March 2024 in a layout, with any error or warning after it.
func dated(language, layout string) string {
	var out, said strings.Builder
	l := funcs.Library{Language: language, Units: units.System{}.Lenient(func(message string) { said.WriteString(" warning: " + message) })}
	err := template.Must(template.New("").Funcs(l.FuncMap()).Parse(`{{date . "2024-03-09 13:45"}}`)).Execute(&out, layout)
	if err != nil {
		return "error: " + err.Error()
	}
	return out.String() + said.String()
}

func TestDatesInALanguage(t *testing.T) {
	for _, c := range []struct{ language, layout, want string }{
		{"de", "Monday, 2. January 2006", "Samstag, 9. März 2024"},
		{"de_AT.UTF-8", "Mon., 2. Jan 2006, Januar", "Sa., 9. März 2024, Januar"},
		{"pl", "2 January 2006", "9 marca 2024"},
		{"pl", "January 2006", "marzec 2024"},
		{"sr-Latn", "January", "mart"},
		{"zh-TW", "Mon", "週六"},
		{"en-GB", "2 Jan", "9 Mar"},
		{"de", time.RFC1123, "Sat, 09 Mar 2024 13:45:00 UTC"},
		{"tlh", "January", `March warning: the months and days of the language "tlh" are not known, so they are in English`},
	} {
		if got := dated(c.language, c.layout); got != c.want {
			t.Errorf("%s in %s: got %q; want %q", c.layout, c.language, got, c.want)
		}
	}
}

func TestALayoutOfAnotherDayIsNamed(t *testing.T) {
	for message, layouts := range map[string][]string{
		"error: ":   {"2024-01-31", "31.12.99", "01/02/2007", "2006-12-25", "13:45", "3:30 PM", "March 9, 2024"},
		"warning: ": {"9 January 2006", "1 January 2006", "Jan 5, 2006", "2 March 2006", "Friday 2.1.", "2006-01-02 09:00"},
	} {
		for _, layout := range layouts {
			if got := dated("", layout); !strings.Contains(got, message) || !strings.Contains(got, "a layout shows") {
				t.Errorf("%s: got %q; want %sa layout shows", layout, got, message)
			}
		}
	}
	moment := time.Date(2024, 3, 9, 13, 45, 0, 0, time.UTC)
	for _, layout := range []string{
		time.Layout, time.ANSIC, time.RubyDate, time.RFC822Z, time.RFC850, time.RFC3339Nano, time.Kitchen, time.StampMicro,
		"20060102150405", "060102", "2.1.06", "2006.002", "2006.01.02", "02.01.2006", "304PM", "2006-01-02T00:00:00Z", "15.04.05,000 -07:00:00", "2 Jan 15:04", "2006年1月2日",
	} {
		if got, want := dated("", layout), moment.Format(layout); got != want {
			t.Errorf("%s: got %q; want %q", layout, got, want)
		}
	}
}
