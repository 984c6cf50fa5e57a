package dataset_test

import (
	"database/sql"
	"encoding/json"
	"maps"
	"math"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/texsnip/snip/internal/testkit/fixture"
	"github.com/texsnip/snip/snippets/dataset"
)

type (
	base  struct{ ID int }
	place struct{ X, Y float32 }
	run   struct {
		*base
		Name   string `snip:"Sample name"`
		Secret string `snip:"-"`
		At     *place
		hidden bool
	}
	markup string
	length struct{ metres int }
	logo   struct{ File string }
	node   struct{ Next *node }
)

func (r run) String() string        { return r.Name }
func (l length) String() string     { return strings.Repeat("m", l.metres) }
func (logo) LaTeX() (string, error) { return `\logo`, nil }

func from(t *testing.T, v any) *dataset.Table {
	t.Helper()
	table, err := dataset.From(v)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func TestFrom(t *testing.T) {
	day := time.Date(2024, 1, 2, 0, 0, 0, 0, time.UTC)
	for want, v := range map[string]any{
		"H ID|Sample name|At.X|At.Y / 1|a|0.1|2 / |b|| / |||": []*run{{&base{1}, "a", "s", &place{0.1, 2}, true}, {Name: "b", hidden: true}, nil},
		"H X|Y":                            []place{},
		"H a|b / 2|1 / |3":                 []map[string]int{{"b": 1, "a": 2}, {"b": 3}},
		"H a|b / x|1":                      [][]string{{"a", "b"}, {"x", "1"}},
		"1|2 / 3|4":                        &[2][2]int{{1, 2}, {3, 4}},
		"1000000 / 1e-9 / NaN":             []float64{1e6, 1e-9, math.NaN()},
		"H a|b / 1|2":                      map[string][]int{"b": {2}, "a": {1}},
		"2|x / 10|y":                       map[int]string{10: "y", 2: "x"},
		"H |X|Y / p|1|2":                   map[string]place{"p": {1, 2}},
		"X|1 / Y|2":                        place{1, 2},
		"H z|z_2 / 2.50|1":                 []any{dataset.Object{{"z", json.Number("2.50")}, {"z", 1}}},
		"2024-01-02 / 2024-01-02 01:00:00": []time.Time{day, day.Add(time.Hour)},
		"x /  / 1s / 12 / ab / 0xff":       []any{sql.NullString{String: "x", Valid: true}, sql.NullInt64{}, time.Second, big.NewInt(12), []byte("ab"), []byte{255}},
	} {
		if got := fixture.Draw(from(t, v)); got != want {
			t.Errorf("From(%#v)\ngot  %q\nwant %q", v, got, want)
		}
	}
}

func TestFromKeepsValuesOfTheirOwnType(t *testing.T) {
	values := []any{markup(`\alpha`), length{2}, logo{"a.pdf"}, big.NewInt(5), true, nil}
	table := from(t, values)
	for row, want := range values {
		if got := table.Value(row, 0); got != want {
			t.Errorf("row %d is %#v, want %#v", row, got, want)
		}
	}
	if table.Cell(1, 0) != "mm" || table.Where(2) != "row 3" || from(t, table) != table {
		t.Errorf("got %s, at %s", fixture.Draw(table), table.Where(2))
	}
}

func TestOriginals(t *testing.T) {
	table := from(t, [][]any{{"a", "b"}, {1, length{2}}, {2}, {3, "text"}, {4, markup("x")}})
	if got, want := maps.Collect(table.Originals(1)), (map[int]any{0: length{2}, 3: markup("x")}); !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	for range table.Originals(1) {
		break
	}
	for row, v := range read(t, dataset.Options{}, "t.csv", "a\n1\n").Originals(0) {
		t.Errorf("row %d of a file has the value %v", row, v)
	}
}

func TestFromRefuses(t *testing.T) {
	loop := &node{}
	loop.Next = loop
	for want, v := range map[string]any{
		"no data":          nil,
		"single value":     5,
		"list is empty":    []int{},
		"cannot be a cell": []struct{ F func() }{{}},
		"refer to itself":  []*node{loop},
	} {
		if _, err := dataset.From(v); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("From(%T) gives %v, want %q", v, err, want)
		}
	}
}
