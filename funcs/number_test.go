package funcs_test

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"
	"text/template"

	"github.com/texsnip/snip/funcs"
)

func TestFormatInt(t *testing.T) {
	grouped := []funcs.TeX{"1", "12", "123", `1\,234`, `12\,345`, `123\,456`, `1\,234\,567`, `12\,345\,678`, `123\,456\,789`, `1\,234\,567\,890`}
	n := int64(0)
	for i, want := range grouped {
		n = 10*n + int64(i+1)%10
		for _, v := range []any{n, &n, uint64(n), float64(n), fmt.Sprint(n), big.NewInt(n), big.NewRat(n, 1), big.NewFloat(float64(n))} {
			got, err := funcs.FormatInt(v)
			bare, _ := funcs.NumberFormat{Ungrouped: true}.Int(v)
			if got != want || string(bare) != fmt.Sprint(n) || err != nil {
				t.Errorf("%T %v: got %s and %s, %v", v, v, got, bare, err)
			}
		}
	}
}

func TestFormatFloat(t *testing.T) {
	const x = 1234.567891234
	bare, dashes := funcs.NumberFormat{Ungrouped: true}, funcs.NumberFormat{Thousands: "-", Point: `\#`}
	locale := func(tag string) funcs.NumberFormat {
		f, err := funcs.Locale(tag)
		if err != nil {
			t.Fatal(err)
		}
		return f
	}
	for _, c := range []struct {
		format funcs.NumberFormat
		v      any
		places int
		want   funcs.TeX
	}{
		{bare, x, 1, "1234.6"}, {bare, x, 2, "1234.57"}, {bare, x, 3, "1234.568"}, {bare, x, 4, "1234.5679"},
		{bare, x, 5, "1234.56789"}, {bare, x, 6, "1234.567891"}, {funcs.NumberFormat{}, x, 7, `1\,234.567\,891\,2`},
		{dashes, x, 8, `1-234\#567-891-23`}, {dashes, 1234567890, 0, "1-234-567-890"},
		{bare, 1.005, 2, "1.01"}, {bare, float32(1.005), 2, "1.01"}, {bare, -2.5, 0, `\ensuremath{-}3`}, {bare, -0.004, 2, "0.00"},
		{bare, big.NewRat(2, 3), 3, "0.667"}, {bare, "123456789012345678901234.5", 0, "123456789012345678901235"},
		{locale("de"), x, 4, "1.234{,}5679"}, {locale("fr_FR.UTF-8"), x, 4, `1\,234{,}567\,9`},
		{locale("de-CH"), x, 4, `1\mbox{'}234.5679`}, {locale("en-IN"), 12345678.9, 1, "1{,}23{,}45{,}678.9"},
	} {
		if got, err := c.format.Float(c.v, c.places); got != c.want || err != nil {
			t.Errorf("%v to %d places: got %s, %v; want %s", c.v, c.places, got, err, c.want)
		}
	}
	for _, v := range []any{math.NaN(), math.Inf(1), "many", nil, []int{1}, "1e99999"} {
		if got, err := funcs.FormatFloat(v, 1); err == nil {
			t.Errorf("%v gave %s", v, got)
		}
	}
}

func TestFuncMapInTextTemplate(t *testing.T) {
	for text, want := range map[string]string{
		`{{ escape "a_b" }} {{ formatFloat 1 }} {{ add 1.5 2.5 }} {{ upper "x" }}`: `a\_b 1.000 4 X`,
		`{{ unitfrac 2 "1 m" }}`:                               `\ensuremath{\unit[{1.00}]{{m}}}`,
		`{{ unitfrac 0 "1.0 kg*m/s**2" }}`:                     `\ensuremath{\unitfrac[{1}]{{kg}\,{m}}{{s}^{2}}}`,
		`{{ unitList 5 "12345.678901m" }}`:                     `[12\,345.678\,90 m]`,
		`{{ unitList 0 "1 1/kg/m/s**2" }}`:                     `[1 1 kgms2]`,
		`{{ unitList (div 1 "1kg*m/s**2") }}`:                  `[1 s2 kgm]`,
		`{{ "10 m" | to "km" }} {{ keys (dict "b" 1 "a" 2) }}`: `0.01 km [a b]`,
	} {
		var got strings.Builder
		if err := template.Must(template.New("").Funcs(funcs.FuncMap()).Parse(text)).Execute(&got, nil); err != nil || got.String() != want {
			t.Errorf("%s: got %s, %v; want %s", text, &got, err, want)
		}
	}
}

func TestNowFollowsSourceDateEpoch(t *testing.T) {
	t.Setenv("SOURCE_DATE_EPOCH", "86400")
	var got strings.Builder
	err := template.Must(template.New("").Funcs(funcs.FuncMap()).Parse(`{{ now | date "2006-01-02" }}`)).Execute(&got, nil)
	if err != nil || got.String() != "1970-01-02" {
		t.Errorf("got %s, %v", &got, err)
	}
}

func ExampleFormatFloat() {
	fmt.Println(funcs.FormatFloat(1234.565, 2))
	// Output: 1\,234.57 <nil>
}
