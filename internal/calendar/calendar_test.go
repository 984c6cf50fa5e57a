package calendar

import (
	"testing"
	"time"
)

func TestParseDate(t *testing.T) {
	for want, spellings := range map[string][]string{
		"2024-03-01T00:00:00Z": {
			"2024-03-01", "2024/3/1", "2024.03.01", "1.3.2024", "01.03.24", "1 Mar 2024", "1-Mar-24", "March 1st, 2024",
			"Fri, 01 Mar 2024", "1. März 2024", "1 de marzo de 2024", "2024-03", "03/2024", "Mar-24", "March 2024",
		},
		"2024-04-01T00:00:00Z":        {"Q2 2024", "2024-Q2", "2024Q2"},
		"1999-12-31T00:00:00Z":        {"31/12/99", "12/31/1999", "31-12-1999"},
		"2024-03-01T14:30:00Z":        {"2024-03-01 14:30", "Fri Mar  1 14:30:00 UTC 2024", "2024-03-01T14:30:00Z", "1 Mar 2024, 2:30 PM", "2024-03-01 14:30:00 +0000 UTC"},
		"2024-03-01T00:30:05.5+01:00": {"2024-03-01T00:30:05.5+01:00", "2024-03-01 12:30:05.500 am +0100"},
	} {
		for _, text := range spellings {
			got, ok := ParseDate(text, Unknown)
			if !ok || got.Format(time.RFC3339Nano) != want {
				t.Errorf("%q is %v, %v; want %s", text, got, ok, want)
			}
		}
	}
}

func TestParseDateRefuses(t *testing.T) {
	for _, text := range []string{
		"", "2024", "1/2/2024", "1.2.10", "10.0.0.1", "31.2.2024", "2024-13-01", "1/2", "3-4", "March", "March 24",
		"1 2 2024", "10:30", "2024-03-01 25:00", "1990-1995", "555-12-1234", "Q5 2024", "run 3 2024",
	} {
		if got, ok := ParseDate(text, Unknown); ok {
			t.Errorf("%q is %v", text, got)
		}
	}
}

func TestDatesWithoutAYear(t *testing.T) {
	for text, want := range map[string]string{"Feb 29": "Feb 29 00:00:00", "5 March": "Mar  5 00:00:00", "Nov  9 13:55:36": "Nov  9 13:55:36", "1/2": "", "May": ""} {
		if got, ok := ParseDayOfYear(text); ok != (want != "") || ok && got.Format(time.Stamp) != want {
			t.Errorf("%q is %v, %v", text, got, ok)
		}
	}
}

func TestOrder(t *testing.T) {
	for order, want := range map[Order]time.Month{DayFirst: time.February, MonthFirst: time.January} {
		if got, ok := ParseDate("1/2/2024", order); !ok || got.Month() != want {
			t.Errorf("order %d gives %v, %v", order, got, ok)
		}
	}
	if got, ok := ParseDate("13/2/2024", MonthFirst); ok {
		t.Errorf("there is a month 13: %v", got)
	}
}

func TestClocksAndDurations(t *testing.T) {
	for _, c := range []struct {
		parse func(string) (time.Duration, bool)
		cases map[string]string
	}{
		{ParseClock, map[string]string{
			"9:05": "9h5m0s", "12:00 AM": "0s", "2:30pm": "14h30m0s", "1:02:03.5": "1h2m3.5s", "1:23.45": "1m23.45s",
			"36:00:00": "36h0m0s", "1:2": "", "1:60": "", "5": "", "13:00 pm": "",
		}},
		{ParseStopwatch, map[string]string{
			"59:30": "59m30s", "1:02.5": "1m2.5s", "1:02:03": "1h2m3s", "10-01:00:00": "241h0m0s", "1 day, 2:03:04": "26h3m4s", "5m": "",
		}},
		{ParseDuration, map[string]string{
			"500ms": "500ms", "1m30s": "1m30s", "2 h 5 min": "2h5m0s", "1 day, 2:03:04": "26h3m4s", "-1.5h": "-1h30m0s",
			"": "", "-": "", "5": "", "5 kg": "", "h": "", "999999999 weeks": "",
		}},
	} {
		for text, want := range c.cases {
			got, ok := c.parse(text)
			if ok != (want != "") || ok && got.String() != want {
				t.Errorf("%q is %v, %v; want %q", text, got, ok, want)
			}
		}
	}
}
