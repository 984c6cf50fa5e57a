package value_test

import (
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"math"
	"math/big"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/texsnip/snip/internal/value"
)

type (
	cents    struct{ n int64 }
	tagList  []string
	failing  struct{}
	endless  struct{}
	homePage struct{ *url.URL }
)

func (c cents) Value() (driver.Value, error)   { return float64(c.n) / 100, nil }
func (l tagList) Value() (driver.Value, error) { return strings.Join(l, ";"), nil }
func (failing) Value() (driver.Value, error)   { return nil, errors.New("out of range") }
func (e endless) Value() (driver.Value, error) { return e, nil }

func TestTextOfGoValues(t *testing.T) {
	oslo := time.FixedZone("", 2*3600)
	pi, _ := new(big.Float).SetPrec(100).SetString("3.14159265358979323846")
	for _, c := range []struct {
		v    any
		want string
	}{
		{time.Date(2024, 1, 2, 3, 4, 5, 6e6, oslo), "2024-01-02 03:04:05.006 +02:00"},
		{time.Date(2024, 1, 2, 0, 0, 0, 0, oslo), "2024-01-02 00:00:00 +02:00"},
		{time.Date(2024, 1, 2, 0, 0, 0, 0, time.Local), "2024-01-02"},
		{new(time.Date(2024, 1, 2, 3, 4, 5, 0, time.UTC)), "2024-01-02 03:04:05"},
		{time.Date(1890, 1, 2, 3, 0, 0, 0, time.FixedZone("", 3208)), "1890-01-02 03:00:00 +00:53:28"},
		{time.Time{}, ""},
		{pi, "3.14159265358979323846"}, {*pi, "3.14159265358979323846"}, {new(big.Float).SetInf(true), "-Inf"},
		{big.NewRat(1, 3), "1/3"}, {*big.NewRat(1, 3), "1/3"}, {big.NewRat(4, 2), "2"}, {*big.NewInt(-5), "-5"},
		{float32(0.1), "0.1"}, {1e6, "1000000"}, {1e-6, "0.000001"}, {1e15, "1e15"}, {math.NaN(), "NaN"}, {1 + 2i, "1+2i"},
		{cents{1250}, "12.5"}, {tagList{"a", "b"}, "a;b"}, {sql.Null[float32]{V: 0.1, Valid: true}, "0.1"},
		{url.URL{Scheme: "https", Host: "example.org"}, "https://example.org"},
		{time.March, "March"}, {[]byte("ab"), "ab"}, {[]byte{255}, "0xff"},
	} {
		for _, v := range []any{c.v, value.Indirect(c.v)} {
			if got, err := value.Text(v); got != c.want || err != nil {
				t.Errorf("a %T prints as %q, %v; want %q", v, got, err, c.want)
			}
		}
	}
}

func TestTextOfBadValues(t *testing.T) {
	var loop any
	loop = &loop
	for _, c := range []struct {
		v    any
		want string
	}{
		{(*url.URL)(nil), "null"}, {(*cents)(nil), "null"}, {sql.NullTime{}, "null"},
		{homePage{}, "panicked"}, {failing{}, "out of range"}, {endless{}, "refer to itself"},
		{loop, "cannot be printed"}, {[]int{1}, "a list cannot"}, {func() {}, "cannot be printed"},
	} {
		if _, err := value.Text(value.Indirect(c.v)); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("a %T gives %v, want %q", c.v, err, c.want)
		}
	}
	if _, err := value.Field(homePage{}, "Hostname"); err == nil {
		t.Error("a method of a nil pointer gives no error")
	}
}

func TestValuerStaysAList(t *testing.T) {
	if items, _ := value.List(tagList{"a", "b"}); len(items) != 2 {
		t.Errorf("the items are %q", items)
	}
}

func TestStructFields(t *testing.T) {
	type Base struct{ ID, Size int }
	type private struct{ Owner string }
	type Record struct {
		*Record
		*Base
		private
		Size   int `snip:"Size (m)"`
		Secret int `snip:"-"`
	}
	n := value.Inspect(Record{private: private{"Ann"}, Size: 2})
	var got []string
	for _, f := range n.Fields() {
		got = append(got, fmt.Sprint(f.Name, "|", f.Path, "|", f.Shadowed, "|", n.Field(f).Value()))
	}
	const want = "ID|Base.ID|false|<nil>, Size|Base.Size|true|<nil>, Owner||false|Ann, Size (m)|Size|false|2"
	if got := strings.Join(got, ", "); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
