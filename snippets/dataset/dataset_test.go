package dataset_test

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/testkit/fixture"
	"github.com/texsnip/snip/snippets/dataset"
)

// A reading is an input, the table that it holds as fixture.Draw writes it, and a
// part of its warnings, which is empty if there are to be none.
type reading struct{ name, in, want, warning string }

func checkReadings(t *testing.T, file string, o dataset.Options, readings []reading) {
	t.Helper()
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) {
			var warnings string
			o.Warn = func(message string) { warnings += message + "\n" }
			table, err := o.Read(file, strings.NewReader(r.in))
			if err != nil {
				t.Fatal(err)
			}
			if got := fixture.Draw(table); got != r.want {
				t.Errorf("got  %q\nwant %q", got, r.want)
			}
			if !strings.Contains(warnings, r.warning) || r.warning == "" && warnings != "" {
				t.Errorf("warnings are %q, want %q", warnings, r.warning)
			}
		})
	}
}

func read(t *testing.T, o dataset.Options, file, in string) *dataset.Table {
	t.Helper()
	table, err := o.Read(file, strings.NewReader(in))
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func checkError(t *testing.T, o dataset.Options, file, in, want string) {
	t.Helper()
	table, err := o.Read(file, strings.NewReader(in))
	if _, ok := errors.AsType[*dataset.Error](err); !ok || table != nil || !strings.Contains(err.Error(), want) {
		t.Errorf("reading %.40q: error is %v, want an *Error with %q", in, err, want)
	}
	if strings.Contains(want, "over the limit") && !errors.As(err, new(*limit.Error)) {
		t.Errorf("%v wraps no limit", err)
	}
}

// checkSound checks what holds of every table.
func checkSound(t *testing.T, table *dataset.Table) {
	t.Helper()
	names := table.Names()
	if len(names) == 0 || slices.Contains(names, "") || len(slices.Compact(slices.Sorted(slices.Values(names)))) != len(names) {
		t.Fatalf("the names are %q", names)
	}
	for _, headings := range table.Header() {
		if len(headings) != len(names) {
			t.Fatalf("headings %q stand over %q", headings, names)
		}
	}
	if !utf8.ValidString(fixture.Draw(table)) {
		t.Fatalf("%q is not UTF-8", fixture.Draw(table))
	}
	for row := range table.Len() {
		for col := range names {
			if n, ok := table.Value(row, col).(json.Number); ok && !json.Valid([]byte(n)) {
				t.Fatalf("%q is no number", n)
			}
		}
	}
}
