package funcs_test

import "testing"

func TestPluck(t *testing.T) {
	type item struct{ Price float64 }
	data := map[string]any{
		"rows":    []any{map[string]any{"price": "1.10", "args": map[string]any{"seed": 1}}, map[string]any{"price": 0, "tax": 2}},
		"structs": []*item{{1.5}, {2}},
		"typed":   []map[string]int{{"n": 1}, {"n": 3}},
	}
	expect(t, data, map[string]string{
		`.rows | pluck "price" | sum`:              "1.10",
		`.typed | pluck "n" | mean`:                "2",
		`.structs | pluck "Price" | sum`:           "3.5",
		`.rows | pluck "args.seed"`:                "[1 <nil>]",
		`list | pluck "price" | sum`:               "0",
		`.rows | pluck "tax" | present | mean`:     "2",
		`list 3 "" "NA" 0 | present | mean`:        "1.5",
		`.rows | pluck "tax" | sum`:                "!item 1 of 2 is missing",
		`.rows | pluck "tax" | max`:                "!item 1 of 2 is missing",
		`list 1 "" | mean`:                         "!item 2 of 2 is missing",
		`list 1 2 "NA" | stddev`:                   "!item 3 of 3 is missing",
		`.rows | pluck "prise"`:                    `!no row has the key "prise"; did you mean "price"?`,
		`.structs | pluck "price"`:                 `!did you mean "Price"?`,
		`list 1 2 | pluck "price"`:                 "!item 1 is a number",
		`pluck "a" (dict "a" 1) dict (dict "a" 2)`: "[1 2]", // as in sprig
		`pluck "b" (dict "a" 1)`:                   "[]",
		`pluck "a"`:                                "[]",
	})
}
