package funcs_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"
	"time"
)

func TestRecords(t *testing.T) {
	type team struct{ Name string }
	type person struct {
		ID   int
		Name string
		Team team
	}
	people := []person{{1, "A", team{"red"}}, {2, "B", team{"blue"}}, {3, "C", team{"red"}}}
	expect(t, people, map[string]string{
		`range groupBy "Team.Name" .}}{{.key}}={{pluck "Name" .items | series "and"}};{{end`: "red=A and C;blue=B;",
		`groupBy "Name" (list) | len`:              "0",
		`groupBy "name" .`:                         `!did you mean "Name"`,
		`groupBy . "Name"`:                         "!the key comes first",
		`(lookup "ID" "2" .).Name`:                 "B",
		`lookup "ID" 4 .`:                          `!no record has the ID "4"`,
		`lookup "Team.Name" "red" .`:               "!records 1 and 3 both",
		`lookup "ID" . 2`:                          "!it takes a list",
		`range $i, $p := .}}{{isLast $i $}} {{end`: "false false true ",
		`isLast`:                                     "!an index and its list",
		`series "and" (list)`:                        "",
		`series "and" (list "a")`:                    "a",
		`series "or" (list "a" "b" 3)`:               "a, b or 3",
		`series ", and" (list "a" "b")`:              "a and b",
		`series ", and" (list "a" "b" "c")`:          "a, b, and c",
		"series \"&\" (list \"5%\" (raw `\\TeX{}`))": `5\% \& \TeX{}`,
		`series . "and"`:                             "!the word comes first",
	})
}

func TestGroupsAreWhatEqSays(t *testing.T) {
	day := time.Date(2024, 3, 9, 0, 0, 0, 0, time.UTC)
	values := []any{7, 7.0, "7", "007", "7.0", "1 km", "1000 m", "50%", 0.5, "é", "e", "2024-03-09", "9 Mar 2024", day, nil, true, "true", "$5", "$5.00", "NA"}
	for _, a := range values {
		for _, b := range values {
			const agrees = `eq (eq .a .b) (list (dict "k" .a) (dict "k" .b) | groupBy "k" | len | eq 1)`
			t.Run(fmt.Sprint(a, ",", b), func(t *testing.T) { expect(t, map[string]any{"a": a, "b": b}, map[string]string{agrees: "true"}) })
		}
	}
}

func TestManyGroupsTakeLinearWork(t *testing.T) {
	work := func(n int) float64 {
		rows := make([]map[string]any, n)
		for i := range rows {
			rows[i] = map[string]any{"k": float64(i) + 0.5}
		}
		return testing.AllocsPerRun(1, func() { expect(t, rows, map[string]string{`groupBy "k" . | len`: fmt.Sprint(n)}) })
	}
	if few, many := work(200), work(800); many > 5*few {
		t.Errorf("four times the groups take %.1f times the allocations", many/few)
	}
}

func TestIterators(t *testing.T) {
	numbers := []int{3, 1, 2}
	data := map[string]any{
		"seq": slices.Values(numbers), "all": slices.All(numbers), "back": slices.Backward(numbers),
		"pairs":   maps.All(map[string]int{"b": 2, "a": 1}),
		"fine":    func(yield func(int, error) bool) { yield(1, nil) },
		"failing": func(yield func(int, error) bool) { _ = yield(1, nil) && yield(0, errors.New("disk gone")) },
		"twice":   func(yield func(string, int) bool) { _ = yield("a", 1) && yield("a", 2) },
		"endless": func(yield func(int) bool) {
			for yield(1) {
				continue
			}
		},
	}
	expect(t, data, map[string]string{
		`sum .seq`: "6", `join "-" .all`: "3-1-2", `join "-" .back`: "2-1-3", `index .seq 2`: "2", `has 1 .seq`: "true",
		`first .seq`: "3", `sortAlpha .seq`: "[1 2 3]", `concat .seq .fine`: "[3 1 2 1]", `toJson .seq`: "[3,1,2]",
		`keys .pairs`: "[a b]", `index .pairs "b"`: "2", `index .twice "a"`: "!does not name one value",
		`sum .failing`: "!disk gone", `join "" .failing`: "!disk gone", `has 1 .failing`: "!disk gone", `min .failing`: "!disk gone",
		`last .endless`: "!the items of an iterator", `list .endless | len`: "1",
	})
}
