package numfmt_test

import (
	"testing"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/snippets/dataset/xlsx/internal/numfmt"
)

func TestGeneral(t *testing.T) {
	for stored, want := range map[string]string{
		"0":                  "0",
		"1200":               "1200",
		"-0.666666666666667": "-0.666666667",
		"1234.56789012345":   "1234.56789",
		"9.99999999999":      "10",
		"1234567890.6":       "1234567891",
		"4006381333931":      "4006381333931",
		"0.000123456789":     "0.000123457",
		"0.00001":            "0.00001",
		"0.0000123456789":    "1.23457e-5",
		"1.23456789e20":      "1.23457e20",
	} {
		x, err := number.ParseDecimal(stored)
		if got := numfmt.General(x); got != want || err != nil {
			t.Errorf("%s shows as %q, %v; want %q", stored, got, err, want)
		}
	}
}
