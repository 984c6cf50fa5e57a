package expr

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/units"
)

// evaluate gives the names of an expression the cells, in turn.
func evaluate(text string, cells ...string) (amount.Amount, error) {
	x, err := Parse(text, sample)
	if err != nil {
		return amount.Amount{}, err
	}
	a := x.Root.Arithmetic()
	e := a.Evaluator()
	values := make([]amount.Amount, len(a.Operands))
	for i, operand := range a.Operands {
		if operand.Value != nil {
			values[i] = *operand.Value
			continue
		}
		values[i], err = cellValue(cells[i%len(cells)])
		if err != nil {
			return amount.Amount{}, err
		}
	}
	return e.Evaluate(values)
}

// cellValue also reads an asymmetric uncertainty, as value|above|below.
func cellValue(text string) (amount.Amount, error) {
	if parts := strings.Split(text, "|"); len(parts) == 3 {
		value, _ := number.Parse(parts[0], '.')
		above, _ := number.Parse(parts[1], '.')
		below, _ := number.Parse(parts[2], '.')
		return amount.FromNumber(number.New(value.Value, number.Marks{Error: &above, Below: &below}), nil)
	}
	if n, ok := number.Parse(text, '.'); ok {
		return amount.FromNumber(n, nil)
	}
	if q, err := units.Parse(text); err == nil {
		return amount.FromTyped(q), nil
	}
	return amount.Amount{}, nil
}

// exact returns the result of an expression with all its digits, as a column of one row has it.
func exact(text string, cells ...string) (n number.Number, found bool, err error) {
	v, err := evaluate(text, cells...)
	if err != nil {
		return n, false, err
	}
	r, err := v.Result()
	if err != nil {
		return n, false, err
	}
	results := amount.NewResults(1, number.Inputs{}, "")
	results.Set(0, r)
	results.Settle()
	n, found = results.Number(0)
	return n, found, nil
}

func outcome(text string, cells ...string) string {
	n, found, err := exact(text, cells...)
	switch {
	case err != nil:
		return err.Error()
	case !found:
		return "missing"
	}
	m := n.Marks()
	m.Shown = nil
	return number.Result(number.New(n.Value, m), number.Inputs{}).String()
}

func TestConstants(t *testing.T) {
	for text, want := range map[string]string{
		"1+2*3": "7", "(1+2)*3": "9", "8/4/2": "1", "8-4-2": "2", "-2^2": "-4", "2^3^2": "512", "2^-2": "0.25",
		"2**3 × 2 − 1": "15", "--1": "1", "+.5e1": "5", "0.1+0.2": "0.3", "1/3*3": "1", "1/3+1/6": "0.5",
		"sqrt(2)^2": "2", "sqrt(16)": "4", "sqrt(0)": "0", "sqrt(1/9)*3": "1", "(-8)^(1/3)": "-2", "pow(2, 10)": "1024", "0^0": "1", "1.05^100": "131.501",
		"pi": "3.14159", "sin(pi)": "0", "cos(π/3)": "0.5", "tan(pi/4)": "1",
		"round(2.675, 2)": "2.68", "round(-2.5)": "-3", "round(1250, -2)": "1300", "floor(-1/3)": "-1", "ceil(1/3*3)": "1",
		"floor(sqrt(3)^2)": "3", "abs(-1/4)": "0.25", "neg(2)": "-2", "mod(-7, 3)": "-1",
		"min(3, 1/3, 2)": "0.333333", "MAX(1, 2)": "2", "sum(1, 2, 3)": "6", "mean(1, 2)": "1.5", "stddev(2, 4, 6)": "2",
		"1/0": "missing", "0^-1": "missing", "1+mod(1, 0)": "missing", "max(1, 1/0)": "missing",
	} {
		if got := outcome(text); got != want {
			t.Errorf("%s = %s, want %s", text, got, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"a+*b":                               `"a+*b": at character 3: a number or a column is expected`,
		"":                                   "character 1: a number or a column is expected",
		"α×(b":                               "character 3: this bracket is not closed",
		"a)":                                 "closes nothing",
		"2a":                                 "character 2: an operator is expected",
		"1,5":                                "the decimal mark is a point",
		"`a":                                 "backquote is not closed",
		"a%":                                 `"%" has no meaning`,
		"acc (x)":                            "backquotes",
		"sqr(a)":                             `no function "sqr"; did you mean "sqrt"?`,
		"pow(a)":                             "pow is written pow(x, power)",
		"mean()":                             "mean is written mean(a, b, ...)",
		"quantile(a, 2)":                     "character 13: a quantile is a number from 0 to 1",
		`extract(a, "(")`:                    "missing closing )",
		`extract(a, "(a{1,1000}){1}b{999}")`: "limit on steps in a regular expression",
		"a by b":                             "character 3: by gives the groups",
		"lag(a)":                             "its name here is prev",
		strings.Repeat("not ", 200):          "limit on nesting",
		"1e9999":                             "limit on exponents",
		"9^9^9":                              "limit on exponents",
		"1e999*1e9":                          "limit on exponents",
		"sqrt(-1)":                           "no real square root",
		"tan(pi/2)":                          "infinite",
		"round(1,a)":                         "whole number",

		strings.Repeat("(", 200):     "limit on nesting",
		strings.Repeat("-", 200):     "limit on nesting",
		strings.Repeat("2^", 200):    "limit on nesting",
		strings.Repeat("1+", 10_000): "limit on characters",
	} {
		if got := outcome(text, "0.5"); !strings.Contains(got, want) {
			t.Errorf("%.20s: got %s, want %s", text, got, want)
		}
	}
}

func TestAsymmetricUncertainties(t *testing.T) {
	for text, want := range map[string]string{
		"2*a+1": "21.0 +0.6 -0.2", "-a": "-10.00 +0.10 -0.30", "1-a/2": "-4.00 +0.05 -0.15", "a*-2": "-20.00 +0.20 -0.60",
		"a*a": "asymmetric", "1/a": "asymmetric", "a^2": "asymmetric", "a+b": "asymmetric", "b+0*a": "asymmetric", "abs(-a)": "10.00 +0.30 -0.10",
	} {
		if got := outcome(text, "10|0.3|0.1", "1 ± 0.1"); !strings.Contains(got, want) {
			t.Errorf("%s = %s, want %s", text, got, want)
		}
	}
}

// randomExpression returns one with its value, which is nil after a division by zero.
func randomExpression(random *rand.Rand, depth int) (string, *big.Rat) {
	if depth == 0 {
		d := number.FromInt(random.Int64() >> random.IntN(64)).Shift(-random.IntN(12))
		return d.Fixed(), d.Rat()
	}
	left, x := randomExpression(random, random.IntN(depth))
	right, y := randomExpression(random, depth-1)
	symbol := "+-*/"[random.IntN(4)]
	text := fmt.Sprintf("(%s%c%s)", left, symbol, right)
	if x == nil || y == nil || symbol == '/' && y.Sign() == 0 {
		return text, nil
	}
	operations := map[byte]func(x, y *big.Rat) *big.Rat{'+': x.Add, '-': x.Sub, '*': x.Mul, '/': x.Quo}
	return text, operations[symbol](x, y)
}

func TestArithmeticIsExactAndRoundedOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		text, want := randomExpression(random, 1+random.IntN(4))
		n, found, err := exact(text)
		if err != nil || found != (want != nil) {
			t.Fatalf("%s: %v, want %v", text, err, want)
		}
		if want == nil {
			continue
		}
		places := random.IntN(100)
		rounded, _ := new(big.Rat).SetString(want.FloatString(places))
		if got := n.Value.Places(places); got.Rat().Cmp(rounded) != 0 {
			t.Fatalf("%s = %v, want %s", text, got, want.FloatString(places))
		}
	}
}

func FuzzExpression(f *testing.F) {
	f.Add("4*pi^2*L/T^2", "1.00 ± 0.01 m", "2.0 s")
	f.Add("round(mean(a, `b-1`, 3), 2)/-stddev(a, 1e3)", "$5", "inf")
	f.Add("max(100-a, 0)**b + floor(sqrt(b))", "45%", "2")
	f.Add("number(a)*2-mod(b, 2)+min(a, sin(b))", "10|0.3|0.1", "20 degC")
	f.Add("not (a>1 or firm=Smith and Sons) and b in (1, 'x') by a", "1", "2")
	f.Add(`if(missing(a), extract(firm, "(.)"), max(acc_*) +- 1)`, "1", "2")
	f.Fuzz(func(t *testing.T, text, a, b string) {
		_, _, err := exact(text, a, b)
		if fault, ok := errors.AsType[*Error](err); ok {
			if fault.Position < 1 || fault.Position > utf8.RuneCountInString(text)+1 {
				t.Errorf("%v lies outside the text", err)
			}
		}
	})
}
