package funcs_test

import "testing"

func TestMiddlesAndParts(t *testing.T) {
	expect(t, nil, map[string]string{
		`median (list 7 1 4 2)`:                  "3",
		`median "$1.10" "$1.30"`:                 "$1.20",
		`median (list 1 "NA")`:                   "!item 2 of 2 is missing",
		`median list`:                            "!the list is empty",
		`weightedMean "1.0 +- 0.3" "2.0 +- 0.4"`: "1.36 ± 0.24",
		`value "$5.00 ± 0.10"`:                   "$5.00",
		`uncertainty "$5.00 ± 0.10"`:             "$0.10",
	})
}
