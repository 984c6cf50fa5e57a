package funcs_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
	"text/template"
	"time"

	"github.com/texsnip/snip/funcs"
)

// expect runs each action in a plain text/template. A result that starts with an
// exclamation mark is part of the error.
func expect(t *testing.T, data any, cases map[string]string) {
	t.Helper()
	functions := funcs.FuncMap()
	for action, want := range cases {
		var got strings.Builder
		err := template.Must(template.New("").Funcs(functions).Parse("{{"+action+"}}")).Execute(&got, data)
		reason, fails := strings.CutPrefix(want, "!")
		if fails && (err == nil || !strings.Contains(err.Error(), reason)) || !fails && (err != nil || got.String() != want) {
			t.Errorf("%s: got %s, %v; want %s", action, &got, err, want)
		}
	}
}

func TestOneGrammar(t *testing.T) {
	calls := []string{`formatFloat 1 .`, `formatInt .`, `round . 1`, `mul 2 .`, `printf "%.1f" .`, `gt . 1`}
	for text, results := range map[string][]string{
		"1'234":     {`1\,234.0`, `1\,234`, "1234.0", "2468", "1234.0", "true"},
		"$1,234.50": {`\$1\,234.5`, `\$1\,235`, "$1234.5", "$2469.00", "$1234.5", "true"},
		"2,50 €":    {`2.5\mbox{ \texteuro{}}`, `3\mbox{ \texteuro{}}`, "2.5 €", "5.00 €", "2.5 €", "true"},
		"1.5×10^3":  {`1\,500.0`, `1\,500`, "1500.0", "3000", "1500.0", "true"},
		"12(3)":     {"12.0(30)", "12(3)", "12.0(30)", "24 ± 6", "12.0(30)", "true"},
		"45%":       {`45.0\%`, `45\%`, "45.0 %", "90 %", "45.0%", "false"},
		"<0.001":    {`\ensuremath{{<}}0.001`, `\ensuremath{{<}}0.001`, "<0.001", "!is a bound", "<0.001", "false"},
		"inf":       {`\ensuremath{\infty}`, `\ensuremath{\infty}`, "inf", "!is infinite", "∞", "true"},
		"0.25**":    {`0.3\mbox{{*}*}`, `0\mbox{{*}*}`, "0.3**", "!has stars", "0.3**", "false"},
		"1/3":       {"0.3", "0", "0.3", "0.666667", "0.3", "false"},
		"1,234":     {"!decimal mark", "!decimal mark", "!decimal mark", "!decimal mark", "!decimal mark", "!decimal mark"},
	} {
		cases := map[string]string{}
		for i, call := range calls {
			cases[call] = results[i]
		}
		t.Run(text, func(t *testing.T) { expect(t, text, cases) })
	}
}

func TestMoney(t *testing.T) {
	expect(t, nil, map[string]string{
		`sum (list "$1,234.50" "$2" 3)`: "$1239.50",
		`mean (list "$1" "$3")`:         "$2",
		`sub "$1" "$3.50"`:              "-$2.50",
		`abs "($3.50)"`:                 "$3.50",
		`mul "$200.00" "19%"`:           "$38.00",
		`div "$10" "$4"`:                "2.5",
		`div "$10" 3`:                   "$3.33333",
		`div "$10" 3 | mul 3 | eq 10`:   "true",
		`not (sub "$1" "$1")`:           "true",
		`max "$9" "$10"`:                "$10",
		`lt "$9" "$10"`:                 "true",
		`floor "$5.50"`:                 "$5",
		`float64 "$5.50"`:               "5.5",
		`add "$1" "€1"`:                 "!different currencies",
		`lt "$1" "€2"`:                  "!different currencies",
		`mul "$1" "$1"`:                 "!by money",
		`div 1 "$2"`:                    "0.5",
		`add "$100" "19%"`:              "!a currency and a unit",
		`mul "$1" "2 kWh"`:              "!a currency and a unit",
		`sqrt "$4"`:                     "!has a currency",
	})
}

func TestALongSumOfUncertainMoneyTakesLinearWork(t *testing.T) {
	addUp := func(n int, want string) float64 {
		loop := fmt.Sprintf(`$sum := 0}}{{range %d}}{{$sum = add $sum "$5.00 ± 0.15"}}{{end}}{{$sum`, n)
		return testing.AllocsPerRun(1, func() { expect(t, nil, map[string]string{loop: want}) })
	}
	short, long := addUp(100, "$500.00 ± 1.50"), addUp(400, "$2000.00 ± 3.00")
	if long > 5*short {
		t.Errorf("four times the values take %.1f times the allocations", long/short)
	}
}

func TestResultsAreNumbers(t *testing.T) {
	expect(t, big.NewRat(1, 3), map[string]string{
		`add . 1`:                       "1.33333333333333",
		`mul . 3`:                       "1",
		`div 26 3`:                      "8.66667",
		`div 26 3 | mul 3`:              "26",
		`div 26 3 | printf "%.20f"`:     "8.66666666666666666667",
		`div 26 3 | formatFloat 6`:      `8.666\,667`,
		`round (div 26 3) -1`:           "10",
		`not (sub (div 1 3) (div 1 3))`: "true",

		`mean (list (abs -1) (abs 3))`:                        "2",
		`mean (list (mean (list 1 2 2)) (mean (list 5 5 6)))`: "3.5",
		`mean (list "1 m" "3 m")`:                             "2.0 ± 1.0 m",
		`mean (list "1 +- 1" "3 +- 1")`:                       "2.0 ± 1.0",
	})
}

func TestRoundingStaysTrue(t *testing.T) {
	expect(t, nil, map[string]string{
		`round "<0.014 mg" 2`:                             "<0.014 mg",
		`round ("<1 in" | to "ft") 2`:                     "<0.09 ft",
		`round (">1 in" | to "ft") 2`:                     ">0.08 ft",
		`round "<$0.014" 2`:                               "<$0.014",
		`round "figures" 1 "0.04 +- 3"`:                   "0 ± 3",
		`add "3.00 +- 0.09 m" "4.00 +- 0.10 m"`:           "7.00 ± 0.13 m",
		`round (add "3.00 +- 0.09 m" "4.00 +- 0.10 m") 3`: "7.000 ± 0.135 m",
		`div 0.3749999 3`:                                 "0.1250000", // shown so, but below the half
		`round (div 0.3749999 3) 2`:                       "0.12",
		`round (div "$0.3749999" 3) 2`:                    "$0.12",
		`formatFloat 2 (div 0.3749999 3)`:                 "0.12",
		`printf "%.2f" (div 0.3749999 3)`:                 "0.12",
	})
}

func TestPrintfIsDecimal(t *testing.T) {
	expect(t, nil, map[string]string{
		`printf "%.2f" "12345678901234567.89"`:  "12345678901234567.89",
		`printf "%.18e" "12345678901234567.89"`: "1.234567890123456789e+16",
		`printf "%g" "12345678901234567.89"`:    "1.234567890123456789e+16",
		`printf "%d" "12345678901234567890"`:    "12345678901234567890",
		`printf "%.20f" 0.1`:                    "0.10000000000000000000",
		`printf "%.2e %.3g" 1.005 1.005`:        "1.01e+00 1.01",
		`printf "%.1f" -0.01`:                   "0.0",
		`printf "%d" 1.5`:                       "!not a whole number",
		`printf "%.1000f" 1`:                    "!limit",
		`printf "%99999999999999999999f" 1`:     "!limit",
	})
}

// Where a float is exact and no half, the forms are those of fmt.
func TestPrintfHasTheFormsOfFmt(t *testing.T) {
	printf := funcs.FuncMap()["printf"].(func(any, ...any) (any, error))
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(choices string) string {
		all := strings.Split(choices, ",")
		return all[random.IntN(len(all))]
	}
	values := []float64{0, 1, -3, 100, 1234, 99999996, -1234567, 1e6, 1e21, 0.62109375, 0.000091552734375}
	for range 5000 {
		verb := "%" + pick(",+,-,0, ,#,+0") + pick(",3,14") + pick(",.,.0,.1,.2,.4,.9") + pick("f,e,g,E,G,F")
		x := values[random.IntN(len(values))]
		got, err := printf(verb, x)
		if want := fmt.Sprintf(verb, x); got != want || err != nil {
			t.Fatalf("%s of %v: got %q, %v; want %q", verb, x, got, err, want)
		}
	}
}

func TestDates(t *testing.T) {
	t.Setenv("SOURCE_DATE_EPOCH", "1710028800") // 10 March 2024
	expect(t, time.Date(2024, 3, 9, 0, 0, 0, 0, time.FixedZone("", 3600)), map[string]string{
		`dateInZone "2 Jan 15:04" "2024-03-09T10:00:00+01:00" "UTC"`: "9 Mar 09:00",
		`dateInZone "2 Jan" "2024-03-09" "America/New_York"`:         "9 Mar",
		`dateInZone "2 Jan" "2024-03-09" "Nowhere"`:                  "!unknown time zone",
		`dateModify "24h" "2024-03-09" | htmlDate`:                   "2024-03-10",

		`htmlDate "9.3.2024"`:        "2024-03-09",
		`htmlDate "soon"`:            "!not a date",
		`htmlDate "3/9/2024"`:        "!day or its month",
		`ago "2024-03-09"`:           "24h0m0s",
		`ago "1024-03-09"`:           "!too far off",
		`unixEpoch "1970-01-02"`:     "86400",
		`durationRound 7300`:         "2h",
		`durationRound "2h10m"`:      "2h",
		`durationRound "2024-03-01"`: "9d",
		`durationRound "long"`:       "!count of seconds",
		`duration 1e30`:              "!too long",

		`lt "13.1.2024" "1.2.2024"`:   "true",
		`lt "Mar 2024" "Apr 2024"`:    "true",
		`lt "11/2023" "10/2024"`:      "true",
		`lt "1/2000" "1/1000"`:        "true",
		`lt "9:05" "10:00"`:           "true",
		`lt "2/1/2023" "1/2/2024"`:    "true",
		`lt "1/2/2024" "2/1/2024"`:    "!day or the month",
		`eq "2024-03-01" "1.3.2024"`:  "true",
		`eq "2024-03-01" "2024-03"`:   "false",
		`eq "2024-02-01" "1/2/2024"`:  "false",
		`eq . "2024-03-09"`:           "true",
		`lt . "2024-03-09T00:00:00Z"`: "true",
	})
}

func TestSprigGivesNoWrongAnswers(t *testing.T) {
	expect(t, nil, map[string]string{
		`nospace "é a"`:                         "éa",
		`wrap 5 "éé éé àà"`:                     "éé éé\nàà",
		`wrapWith 2 "·" "éàèùç"`:                "éà·èù·ç",
		`abbrevboth 5 10 "éécdefghijklmnopqrs"`: "...fghi...",
		`first nil`:                             "!is null",
		`b64dec "!!"`:                           "!illegal",
		`regexMatch "(" "a"`:                    "!regexp",
		`fromJson "{"`:                          "!unexpected end",
		`fromJson "[12345678901234567890, 2]"`:  "[12345678901234567890 2]",
		`deepCopy (list (div 1 3))`:             "[0.333333]",
		`toDecimal "9"`:                         "!octal",
		`toString 1000000.0`:                    "1000000",
		`float64 "1e999"`:                       "!beyond a float64",
		`float64 "45%"`:                         "0.45",
		`int -2.7`:                              "-2",
		`int "<5"`:                              "!is a bound",
		`without (list (sub "3.50" 1) 1) 2.5`:   "[1]",

		`default "none" (sub "1.5" "1.5")`:     "none",
		`coalesce 0 (sub "1.5" "1.5") 3`:       "3",
		`compact (list 0 (sub "1.5" "1.5") 3)`: "[3]",
		`any (sub "1.5" "1.5")`:                "false",
		`all 1 (sub "1.5" "1.5")`:              "false",

		`list (missing nil) (missing "") (missing "NA")`: "[true true true]",
		`list (missing 0) (missing false) (missing "a")`: "[false false false]",
	})
}
