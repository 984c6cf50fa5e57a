package table

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestDescribe(t *testing.T) {
	const patients = "arm;age;sex|A;30;F|A;40;M|A;;F|B;50;|B;70;M"
	checkShown(t, []showCase{
		{patients, "describe mean; columns age", "Variable;N = 5|age;47.5 (17.1)|Missing;1", ""},
		{patients, "describe median; columns age,sex", "Variable;N = 5|age;45.0 [37.5, 55.0]|Missing;1|sex;|F;2 (50.0%)|M;2 (50.0%)|Missing;1", ""},
		{patients, "describe full; columns age", "Variable;N;Mean;SD;Min;Median;Max|age;4;47.5;17.1;30;45.0;70", ""},
		{patients, "describe mean; columns arm; group sex", "Variable;N = 5|F:|arm;|A;2 (100.0%)|M:|arm;|A;1 (50.0%)|B;1 (50.0%)|Missing:|arm;|B;1 (100.0%)", ""},
		{"day;lap|2024-01-02;1:00|2024-01-02;2:00|2024-01-03;3:00", "describe mean", "Variable;N = 3|lap;2:00 (1:00)", `passed over as names, dates or running numbers: "day"`},
		{"k|$x$|$x$", "describe mean; raw k", "Variable;N = 2|k;|$x$;2 (100.0%)", ""},
	})
}

const trial = "arm;age;stay;sex;ill|A;30;1;1;yes|A;40;2;2;no|B;50;3;1;no|B;60;10;1;no"

func TestEachVariableHasItsForm(t *testing.T) {
	checkShown(t, []showCase{
		{trial, "describe mean;stay=range; columns age,stay", "Variable;N = 4|age;45.0 (12.9)|stay;2.5 [1, 10]", ""},
		{trial, "describe full;median; columns age", "Variable;N = 4|age;45.0 [37.5, 52.5]", ""},
		{trial, "describe sex=levels; columns sex", "Variable;N = 4|sex;|1;3 (75.0%)|2;1 (25.0%)", ""},
		{trial, "describe ill=level yes;sex=level 2; columns ill,sex", "Variable;N = 4|ill;1 (25.0%)|sex: 2;1 (25.0%)", ""},
		{trial, "describe ill=level yse; columns ill", "Variable;N = 4|ill: yse;0 (0.0%)", `did you mean "yes"`},
		{trial, "describe sum,max; columns age,stay", "Variable;Sum;Max|age;180;60|stay;16;10", ""},
		{trial, "describe sum;stay=range; columns age,stay,ill", "Variable;Summary;Sum|age;;180|stay;2.5 [1, 10];|ill;;|yes;1 (25.0%);|no;3 (75.0%);", ""},
		{trial, "describe stay=range; columns age", "Variable;N = 4|age;45.0 (12.9)", `"stay" is not among the variables`},
		{trial, "describe mode", "", `unknown form "mode"`},
		{trial, "describe min,mxa", "", `did you mean "max"`},
		{trial, "describe ill=level", "", "level needs the value"},
		{trial, "describe aeg=mean", "", `did you mean "age"`},
		{trial, "describe ill=mean", "", `"yes" is not a number`},
	})
}

func TestDescribeTellsCodesFromScores(t *testing.T) {
	checkShown(t, []showCase{
		{"Recall_Index|81|107|94", "describe median; columns Recall_Index", `Variable;N = 3|Recall\_Index;94.0 [87.5, 100.5]`, ""},
		{"fold_index|1|2|1|2", "describe median", `Variable;N = 4|fold\_index;|1;2 (50.0%)|2;2 (50.0%)`, ""},
		{trial, "describe mean; columns sex; labels sex.1=Male", "Variable;N = 4|sex;1.25 (0.50)", "sex=levels"},
	})
	o := withOptions("describe mean; columns sex")
	o.Query.Labels = map[string]string{"sex.1": "Male", "sex.2": "Female"}
	g, _ := formatted(trial, o)
	if got, want := drawStyled(g), "Variable;N = 4|sex;|Male;3 (75.0%)|Female;1 (25.0%)"; got != want {
		t.Errorf("labelled codes: got %s, want %s", got, want)
	}
}

func TestTheNotesSayWhatEachRowHolds(t *testing.T) {
	for options, want := range map[string][]string{
		"describe mean; columns age,ill":                    {`Values are mean (SD) or n (\%).`},
		"describe median;age=range; columns age,stay,sex":   {"Values are median [Q1, Q3], unless stated below.", "age: median [min, max]."},
		"describe full;age,stay=mean; columns age,stay,sex": {"age, stay: mean (SD)."},
	} {
		g, _ := formatted(trial, withOptions(options))
		var got []string
		for _, note := range g.Notes {
			got = append(got, string(note))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", options, got, want)
		}
	}
}

func TestMarksAndSpansNameVariables(t *testing.T) {
	checkShown(t, []showCase{
		{trial, "describe sum; columns age,stay; mark stay=bold", "Variable;Sum|age;180|b{stay};b{16}", ""},
		{trial, "describe sum; columns age,stay; mark sum=bold if sum>20", "Variable;Sum|age;b{180}|stay;16", ""},
		{trial, "describe sum; pivot arm; columns age; mark B.sum=bold if sum=70", "Variable;A\\newline{}\n(N = 2), Sum;B\\newline{}\n(N = 2), Sum|age;70;b{110}", ""},
		{trial, "describe mean; columns ill; mark ill=^a", "Variable;N = 4|ill^{a};|yes;1 (25.0%)|no;3 (75.0%)", ""},
		{trial, "describe sum; columns age,stay; span Care=stay", "Variable;Sum|age;180|Care;|stay;16", ""},
		{trial, "describe min,max; columns age; span Ends=min,max", "Variable;Ends, Min;Ends, Max|age;30;60", ""},
		{trial, "describe sum; mark bold if age>3", "", `"age=bold" marks the rows`},
		{trial, "describe sum; columns age; mark stay=bold", "", `"stay" is not among the variables`},
	})
}

// Time by the square of the levels would take minutes here.
func TestDescribeManyLevels(t *testing.T) {
	const levels = 50_000
	var text strings.Builder
	text.WriteString("home")
	for i := range 2 * levels {
		fmt.Fprintf(&text, "|h%d", i/2)
	}
	if g, said := formatted(text.String(), withOptions("describe mean")); len(g.Rows) != levels+1 {
		t.Errorf("got %d rows, %q", len(g.Rows), said)
	}
}
