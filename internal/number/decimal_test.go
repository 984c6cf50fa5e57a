package number

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/limit"
)

func decimal(t testing.TB, text string) Decimal {
	t.Helper()
	d, err := ParseDecimal(text)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestRounding(t *testing.T) {
	for _, c := range []struct {
		in              string
		n               int
		places, figures string
	}{
		{"1.005", 2, "1.01", "1.0"},
		{"-1.231", 2, "-1.23", "-1.2"},
		{"-0.004", 2, "0.00", "-0.0040"},
		{"0.005", 2, "0.01", "0.0050"},
		{"9.996", 2, "10.00", "10"},
		{"99950", 3, "99950.000", "100000"},
		{".5", 1, "0.5", "0.5"},
		{"−2.5e3", 1, "-2500.0", "-3000"},
		{"0", 3, "0.000", "0.00"},
		{"18446744073709551615.5", 1, "18446744073709551615.5", "20000000000000000000"},
	} {
		d := decimal(t, c.in)
		if got := d.Places(c.n).Fixed(); got != c.places {
			t.Errorf("%s to %d places = %s, want %s", c.in, c.n, got, c.places)
		}
		if got := d.Figures(c.n).Fixed(); got != c.figures {
			t.Errorf("%s to %d figures = %s, want %s", c.in, c.n, got, c.figures)
		}
	}
}

func TestFromRat(t *testing.T) {
	if d, exact := FromRat(big.NewRat(7, 2)); !exact || d.String() != "3.5" {
		t.Errorf("7/2 = %v, %v", d, exact)
	}
	d, exact := FromRat(big.NewRat(-2, 3e15))
	if exact || d.Len() < Repeating || d.Figures(3).Shift(15).Fixed() != "-0.667" {
		t.Errorf("-2/3e15 = %v, %v", d, exact)
	}
}

func TestSqrt(t *testing.T) {
	for in, want := range map[string]string{"0": "0.0000", "2.25": "1.5000", "2": "1.4142", "0.4": "0.6325", "1e5": "316.2278"} {
		if got := decimal(t, in).Sqrt().Places(4).Fixed(); got != want {
			t.Errorf("the root of %s is %s, want %s", in, got, want)
		}
	}
}

func TestInt(t *testing.T) {
	for in, want := range map[string]int{"-12.00": -12, "1e3": 1000, "1.5": 0, "9223372036854775808": 0, "1e30": 0} {
		if got, ok := decimal(t, in).Int(); got != want || ok != (want != 0) {
			t.Errorf("%s is the int %d, %v", in, got, ok)
		}
	}
	if got := FromInt(math.MinInt64).String(); got != "-9223372036854775808" {
		t.Errorf("the least int64 is %s", got)
	}
}

func TestParseDecimalErrors(t *testing.T) {
	for _, s := range []string{"", ".", "-", "1e", "1.2.3", "1,5", "0x10", "NaN", "--1", "1+-2", "inf"} {
		if _, err := ParseDecimal(s); !errors.Is(err, ErrSyntax) {
			t.Errorf("ParseDecimal(%q): %v", s, err)
		}
	}
	for _, s := range []string{"1e1001", "1e-99999999999999999999", "0e99999", strings.Repeat("1", 1001)} {
		if _, err := ParseDecimal(s); !errors.As(err, new(*limit.Error)) {
			t.Errorf("ParseDecimal(%.20q): %v", s, err)
		}
	}
}

// randomDecimal has up to 24 digits, so that it falls on both sides of a word.
func randomDecimal(t *testing.T, r *rand.Rand) Decimal {
	digits := make([]byte, 1+r.IntN(24))
	for i := range digits {
		digits[i] = "0123456789950"[r.IntN(13)]
	}
	sign := []string{"", "-"}[r.IntN(2)]
	return decimal(t, sign+string(digits)+"e"+strconv.Itoa(r.IntN(32)-28))
}

func TestArithmeticAgreesWithBigRat(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var sum, squares Sum
	wantSum, wantSquares := new(big.Rat), new(big.Rat)
	for range 5000 {
		d, e, places := randomDecimal(t, r), randomDecimal(t, r), r.IntN(25)
		x, y := d.Rat(), e.Rat()
		rounded, _ := new(big.Rat).SetString(x.FloatString(places))
		float, _ := x.Float64()
		for name, agrees := range map[string]bool{
			"Cmp":     d.Cmp(e) == x.Cmp(y),
			"Add":     d.Add(e).Rat().Cmp(new(big.Rat).Add(x, y)) == 0,
			"Mul":     d.Mul(e).Rat().Cmp(new(big.Rat).Mul(x, y)) == 0,
			"Places":  d.Places(places).Rat().Cmp(rounded) == 0,
			"up":      d.round(places, up).Cmp(d) >= 0,
			"down":    d.round(places, down).Cmp(d) <= 0,
			"Trim":    d.Trim().Cmp(d) == 0,
			"String":  decimal(t, d.String()).Cmp(d) == 0 && decimal(t, d.Fixed()).Cmp(d) == 0,
			"Float64": d.Float64() == float,
		} {
			if !agrees {
				t.Fatalf("%s is wrong for %v, %v and %d places", name, d, e, places)
			}
		}
		sum.Add(d)
		squares.AddSquare(d)
		wantSum.Add(wantSum, x)
		wantSquares.Add(wantSquares, x.Mul(x, x))
	}
	if sum.Total().Rat().Cmp(wantSum) != 0 || squares.Total().Rat().Cmp(wantSquares) != 0 {
		t.Errorf("the sum is %v and the squares are %v", sum.Total(), squares.Total())
	}
}
