package dataset_test

import (
	"strings"
	"testing"

	"github.com/texsnip/snip/snippets/dataset"
)

func TestTwoTables(t *testing.T) {
	const upper, first = "a,b\nx,1\ny,2\n", "H a|b / x|1 / y|2"
	for _, c := range []struct{ name, in, first, second, warning string }{
		{"after a gap", upper + "\nc,d\nz,3\n", first, "H c|d / z|3", ""},
		{"with the same headings", upper + "\na,b\nz,3\n", first, "H a|b / z|3", ""},
		{"under a title", upper + "z,3\n[Raw]\nc,d,e\n1,2,3\n", first + " / z|3", "H c|d|e / 1|2|3", "skipped 1 line above the table (\"[Raw]\")"},
		{"of another width", "t,v\n1,2\n2,4\nc,d,e\n1,2,3\n4,5,6\n", "H t|v / 1|2 / 2|4", "H c|d|e / 1|2|3 / 4|5|6", ""},
		{"each with notes", upper + "Source: Al\n\nMore\nc,d\nz,3\nSource: Bo\n", first + " / N Source: Al", "H c|d / z|3 / N Source: Bo", "skipped 2 lines"},
		{"plates", ",1,2,3\nA,u,v,w\nB,u,v,w\n\n,1,2,3\nA,5,9,7\nB,6,4,8\n", "H |1|2|3 / A|u|v|w / B|u|v|w", "H |1|2|3 / A|5|9|7 / B|6|4|8", "dataset.Options.Header 0"},
		{"side by side", "a,b,,c,d\nx,1,,p,3\ny,2,,q,4\n", first, "H c|d / p|3 / q|4", ""},
		{"side by side, and longer", "a,b,,t,v\nx,1,,1,3\ny,2,,2,4\n,,,3,5\n", first, "H t|v / 1|3 / 2|4 / 3|5", ""},
		{"side by side, and alike", "t,v,,t,v\n1,5,,1,3\n2,6,,2,4\n", "H t|v / 1|5 / 2|6", "H t|v / 1|3 / 2|4", ""},
	} {
		checkReadings(t, "t.csv", dataset.Options{}, []reading{{c.name, c.in, c.first, "dataset.Options.Table 2 takes the next"}})
		checkReadings(t, "t.csv", dataset.Options{Table: "2"}, []reading{{c.name + ", the second", c.in, c.second, c.warning}})
	}
}

func TestSettingsAboveReadings(t *testing.T) {
	const (
		settings = "60;points;20;bytes\nDate;03.02.2021;Time;10:15:00\nDevice;Q-200;Firmware;7\nSweeps;1\n"
		sweeps   = "Sweep;Mode;Start;Stop;Step;Dwell\nSweep 1;fast;1;60;1;100\nData;1\n"
		summary  = "Peak;Height\nfirst;5\nsecond;7\nthird;9\nfourth;8\n\n"
	)
	readings := "Step;nm;Signal\n" + strings.Repeat("1;401;356\n", 12)
	want := "H Step|nm|Signal" + strings.Repeat(" / 1|401|356", 12)
	checkReadings(t, "t.csv", dataset.Options{}, []reading{
		{name: "two blocks", in: settings + sweeps + readings, want: want, warning: "took table 3 of 3, lines 8 to 20"},
		{name: "with separators at the ends", in: strings.ReplaceAll(settings+sweeps+readings, "\n", ";\n"), want: want, warning: "took table 3 of 3"},
		{name: "one block", in: settings + readings, want: want, warning: "dataset.Options.Table 1 takes the first"},
		{
			name: "a short table is no setting", in: summary + summary + readings,
			want: "H Peak|Height / first|5 / second|7 / third|9 / fourth|8", warning: "dataset.Options.Table 3 takes the longest",
		},
	})
	checkReadings(t, "t.csv", dataset.Options{Table: "3"}, []reading{{name: "by number", in: settings + sweeps + readings, want: want}})
}

func TestOneTable(t *testing.T) {
	const models, estimates = ",(1),(2)\nAge,0.5,0.7\n,(0.1),(0.2)\n\n", "H |(1)|(2) / Age|0.5|0.7 / |(0.1)|(0.2) / "
	checkReadings(t, "t.csv", dataset.Options{}, []reading{
		{"groups of rows", "a,b\nx,1\n\ny,2\nz,3\n", "H a|b / x|1 / y|2 / z|3", ""},
		{"panels", "a,b\nMen\nx,1\n\nWomen\ny,2\nz,3\n", "H a|b / Men| / x|1 / Women| / y|2 / z|3", ""},
		{"remarks for numbers", "a,b,c\nx,1,2\n\ny,ND,ND\nz,3,4\n", "H a|b|c / x|1|2 / y|ND|ND / z|3|4", ""},
		{"controls", models + "Controls,No,Yes\nN,12,9\n", estimates + "Controls|No|Yes / N|12|9", ""},
		{"estimators", models + "Method,OLS,IV\nN,12,9\n", estimates + "Method|OLS|IV / N|12|9", ""},
		{"words", "a,b\np,q\nr,s\nt,u\n\nv,w\nx,y\n", "H a|b / p|q / r|s / t|u / v|w / x|y", ""},
		{"groups of columns", "id,n,sd,,n,sd\nx,1,2,,3,4\ny,5,6,,7,8\n", "H id|n|sd|n|sd / x|1|2|3|4 / y|5|6|7|8", ""},
		{"units on one side", "id,a,,b,c\n,,,(kg),(m)\nx,1,,2,3\ny,5,,6,7\n", "H id|a|b|c / H ||(kg)|(m) / x|1|2|3 / y|5|6|7", "2 rows"},
		{"categories to the right", "id,a,,size,c\nx,1,,low,3\ny,5,,low,7\n", "H id|a|size|c / x|1|low|3 / y|5|low|7", ""},
		{"a total to the right", "id,a,,Total\nx,1,,1\ny,5,,5\n", "H id|a|Total / x|1|1 / y|5|5", ""},
	})
}

func TestTableOption(t *testing.T) {
	const two = "a,b\nx,1\ny,2\n\nc,d\nz,3\n"
	checkReadings(t, "t.csv", dataset.Options{}, []reading{
		{"none", two, "H a|b / x|1 / y|2", `took the first of 2 tables, lines 1 to 3; dataset.Options.Table 2 takes the next, lines 5 to 6 ("c,d")`},
	})
	checkReadings(t, "t.csv", dataset.Options{Table: "1"}, []reading{{"the first", two, "H a|b / x|1 / y|2", ""}})
	checkReadings(t, "t.csv", dataset.Options{Table: "all"}, []reading{
		{"all", two, "H a|b / x|1 / y|2 / c|d / z|3", ""},
		{
			"a narrower first", "k,v\na,1\nb,2\nc,3\n\nid,x,y,z\np,1,2,3\nq,5,6,7\n",
			"H k|v|| / a|1|| / b|2|| / c|3|| / id|x|y|z / p|1|2|3 / q|5|6|7", "more cells than the header",
		},
	})
	checkReadings(t, "t.csv", dataset.Options{Skip: new(4)}, []reading{{"skip", two, "H c|d / z|3", ""}})
	checkError(t, dataset.Options{Table: "3"}, "t.csv", two, "there is no table 3, as snip finds 2 tables")
	checkError(t, dataset.Options{Table: "last"}, "t.csv", two, `"last" names no table`)
	checkError(t, dataset.Options{Table: "2"}, "t.json", "[1]", "dataset.Options.Table does not apply to JSON")
}
