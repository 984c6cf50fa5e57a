package numbers

import (
	"testing"

	"github.com/texsnip/snip/internal/number"
)

func TestDecimal(t *testing.T) {
	for _, c := range []struct {
		format       Format
		digits, want string
	}{
		{New("", "", false), "1234567.12345", `1\,234\,567.123\,45`},
		{New(".", ",", false), "1234.12345", `1.234{,}12345`},
		{New(",", "", true), "12345678", `1{,}23{,}45{,}678`},
		{New("", "", false).Ungrouped(), "-1234.50", `\ensuremath{-}1234.50`},
		{New("", "", false), "1.5e-3", `1.5\ensuremath{{}\times10^{-3}}`},
	} {
		d, err := number.ParseDecimal(c.digits)
		if got := c.format.Decimal(d); got != c.want || err != nil {
			t.Errorf("%s: got %s, %v, want %s", c.digits, got, err, c.want)
		}
	}
}

func TestAlphabetic(t *testing.T) {
	for n, want := range map[int]string{1: "a", 26: "z", 27: "aa"} {
		if got := Alphabetic(n); got != want {
			t.Errorf("%d: got %s, want %s", n, got, want)
		}
	}
}
