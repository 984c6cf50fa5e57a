package units_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/texsnip/snip/units"
)

func TestLogarithmsAndExponentials(t *testing.T) {
	expect(t, [][2]string{
		{show(q("1").Ln()), "0"},
		{show(q("1000").Log10()), "3"},
		{show(q("1e-900").Log10()), "-900"},
		{show(q("0").Exp()), "1"},
		{show(q("50%").Ln()), "-0.693147"},
		{show(q("1000").Exp()), "1.97007e434"},
		{show(q("2.0 ± 0.1").Ln()), "0.69 ± 0.05"},
		{show(q("1.000000000000000003").Ln()), "3e-18"},
		{show(q("1.0000000000000000000000003").Ln()), "3e-25"},
		{show(must(q("2").Ln()).Exp()), "2"},
		{show(must(q("3e-18").Exp()).Sub(q("1"))), "3e-18"},
		{show(q("0").Ln()), "error: above zero, not 0"},
		{show(q("-2").Log10()), "error: above zero, not -2"},
		{show(q("5 V").Ln()), "error: not 5 V; divide it by 1 V"},
		{show(q("5 s").Exp()), "error: not 5 s"},
		{show(q("<5").Ln()), "error: is a bound"},
		{show(q("3 dB").Log10()), "error: is logarithmic"},
		{show(q("5000").Exp()), "error: the exponential of 5000"},
	})
}

func must(result units.Quantity, err error) units.Quantity {
	if err != nil {
		panic(err)
	}
	return result
}

func TestInverseAngles(t *testing.T) {
	expect(t, [][2]string{
		{show(q("0").Asin()), "0 rad"},
		{show(q("1").Acos()), "0 rad"},
		{show(q("-1").Acos()), "3.14159 rad"},
		{show(q("1e-400").Atan()), "1e-400 rad"},
		{show(must(q("0.5").Asin()).To(u("deg"))), "30 °"},
		{show(must(q("-0.5").Acos()).To(u("deg"))), "120 °"},
		{show(must(q("-1").Atan()).To(u("deg"))), "-45 °"},
		{show(must(q("1e400").Atan()).To(u("deg"))), "90 °"},
		{show(must(q("0.5").Sin()).Asin()), "0.5 rad"},
		{show(q("1.2").Asin()), "error: from -1 to 1, not 1.2"},
		{show(q("1.0 ± 0.1").Acos()), "error: has no bound"},
		{show(q("1 m").Atan()), "error: not 1 m"},
	})
}

func TestMedianAndWeightedMean(t *testing.T) {
	shared := q("10.0 ± 0.3 m")
	expect(t, [][2]string{
		{show(units.Median(q("3 m"), q("150 cm"), q("1 m"))), "1.5 m"},
		{show(units.Median(q("1.30"), q("1.10"))), "1.20"},
		{show(units.Median(q("1"), q("2"))), "1.5"},
		{show(units.Median(q("20 °C"), q("22 °C"))), "21 °C"},
		{show(units.Median(q("1 m"), q("1 s"))), "error: incompatible"},
		{show(units.Median()), "error: at least one"},
		{show(units.WeightedMean(q("1.0 ± 0.3 m"), q("200 ± 40 cm"))), "1.36 ± 0.24 m"},
		{show(units.WeightedMean(shared, shared)), "10.00 ± 0.30 m"},
		{show(units.WeightedMean(shared, q("9 m"))), "error: 9 m has no uncertainty"},
		{show(units.WeightedMean()), "error: at least one"},
	})
}

func TestValueAndUncertainty(t *testing.T) {
	expect(t, [][2]string{
		{q("9.80 ± 0.10 m").WithoutUncertainty().String(), "9.80 m"},
		{show(q("9.80 ± 0.10 m").StandardUncertainty()), "0.10 m"},
		{show(q("5 m").StandardUncertainty()), "0 m"},
		{show(q("-3.0 ± 0.5 dB").StandardUncertainty()), "0.5 dB"},
		{show(must(q("20.0 ± 0.5 °C").StandardUncertainty()).To(u("K"))), "0.5 K"},
		{show(must(q("300 ± 2 K").StandardUncertainty()).To(u("°C"))), "2 deltaC"},
		{show(q("<5 m").StandardUncertainty()), "error: is a bound"},
	})
}

// addUp adds n independent values, one by one.
func addUp(n int) units.Quantity {
	sum := q("0 m")
	for range n {
		sum = must(sum.Add(q("1.0 ± 0.1 m")))
	}
	return sum
}

func TestALongSumTakesLinearWork(t *testing.T) {
	work := func(n int) float64 { return testing.AllocsPerRun(1, func() { addUp(n).Uncertainty() }) }
	if short, long := work(200), work(1600); long > 9*short {
		t.Errorf("8 times the values take %.1f times the allocations", long/short)
	}
}

func TestALongSumKeepsItsCorrelations(t *testing.T) {
	first := addUp(100)
	both := must(first.Add(addUp(400)))
	doubled := first
	for range 60 { // each step uses the last twice, so there are 2^60 ways back to a source
		doubled = must(must(doubled.Add(addUp(9))).Add(doubled))
	}
	expect(t, [][2]string{
		{first.String(), "100.0 ± 1.0 m"},
		{show(first.Sub(first)), "0 ± 0 m"},
		{show(both.Sub(first)), "400.0 ± 2.0 m"},
		{fmt.Sprintf("%.6f", math.Ldexp(doubled.Uncertainty(), -60)), fmt.Sprintf("%.6f", math.Sqrt(1+0.09/3))},
	})
}

func BenchmarkLongSum(b *testing.B) {
	for _, n := range []int{1000, 10000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				addUp(n).Uncertainty()
			}
		})
	}
}
