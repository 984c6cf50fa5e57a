package funcs_test

import "testing"

func TestSwappedArgumentsAreRefused(t *testing.T) {
	expect(t, []string{"a", "b"}, map[string]string{
		`join . ", "`:         "!the separator comes first",
		`has . "a"`:           "!the item comes first",
		`has . (list . 1)`:    "true",
		`formatFloat 19.99 2`: "!the places come first",
	})
}

func TestPrintfTakesStars(t *testing.T) {
	expect(t, nil, map[string]string{
		`printf "%.*f" 2 1.005`:          "1.01",
		`printf "%*.*f|" 6 1 2.25`:       "   2.3|",
		`printf "%*s|" -3 "a"`:           "a  |",
		`printf "%.*f" 1.005 2`:          "!comes before its value",
		`printf "%.*f" -1 2`:             "!cannot round",
		`printf "%.*f" 2`:                "!%.*f has no argument",
		`printf "%[2]s %[1]d%% %" 5 "a"`: "a 5% %",
	})
}

func TestRoundTakesAThreshold(t *testing.T) {
	expect(t, nil, map[string]string{
		`round 123.555 2 0.5`: "123.56", `round 123.555 2 0.6`: "123.55", `round -1.26 1 0.7`: "-1.2",
		`round 2 2 0`: "2.00", `round 1250 -2 0.5`: "1300", `round 1.5 0 2`: "!between 0 and 1",
	})
}
