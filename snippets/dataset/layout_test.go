package dataset_test

import (
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/testkit/fixture"
	"github.com/texsnip/snip/snippets/dataset"
)

func TestTitles(t *testing.T) {
	const body, want = "a,b,c\nx,1,2.5\ny,3,4.5\n", "H a|b|c / x|1|2.5 / y|3|4.5"
	checkReadings(t, "t.csv", dataset.Options{}, []reading{
		{"title", "Results\n" + body, want, `t.csv: skipped 1 line above the table ("Results"); dataset.Options.Skip overrules this`},
		{"padded", "Results,,\n,,\n" + body, want, "skipped 2 lines"},
		{"with a comma", "Results, May 2024\n" + body, want, "skipped 1 line"},
		{"with a date at the right", "Results,,2024-05-01\n\n" + body, want, "skipped 2 lines"},
		{"comments", "# one, two, three\n#two,\"open\n" + body, want, "skipped 2 lines"},
		{"settings", "Operator,Ann\nGain,5\nMode,fast\nRun,2\nLab,B\nDay,3\n" + body, want, "skipped 6 lines"},
		{"settings as wide as the table", "Operator,Ann\nGain,5\nt,v\n1,2\n2,4\n3,5\n", "H t|v / 1|2 / 2|4 / 3|5", "skipped 2 lines"},
		{"settings and a gap", "Operator,Ann\n\nt,v\n1,2\n2,4\n", "H t|v / 1|2 / 2|4", "skipped 2 lines"},
		{"settings and no header", "Title,Foil\nMode,fast\nPoints,3\nUnit,nm\nDATA\n1.5,2\n2.5,4\n3.5,5\n", "1.5|2 / 2.5|4 / 3.5|5", "skipped 5 lines"},
		{"settings as a table", "key,value\nMode,fast\nLoss,mean\nRate,0.1\n", "H key|value / Mode|fast / Loss|mean / Rate|0.1", ""},
		{"a header and a gap", ",b,c\n\nx,1,2.5\ny,3,4.5\n", "H |b|c / x|1|2.5 / y|3|4.5", ""},
		{"over words", "Staff\nname,city\nAl,Oslo\n", "H name|city / Al|Oslo", "skipped 1 line"},
		{"over no header", "Spectrum\n1.5,2\n3.5,5\n", "1.5|2 / 3.5|5", "skipped 1 line"},
		{"over one column", "# masses\nm\n1\n2\n", "H m / 1 / 2", "skipped 1 line"},
		{"a stamp", "Last updated on:,,3 May 2024\n" + body, want, "skipped 1 line"},
		{"a stamp with no colon", "Printed,,3 May 2024,\na,b,c,d\nx,1,2,3\ny,4,5,6\n", "H a|b|c|d / x|1|2|3 / y|4|5|6", "skipped 1 line"},
		{"a stamp wider than the table", "scan.csv,Al,7/10/2024 11:09,Lab,v2\nnm,A\n400,0.4\n401,0.5\n402,0.7\n", "H nm|A / 400|0.4 / 401|0.5 / 402|0.7", "skipped 1 line"},
		{"settings with a hole", "Mode:,RNA\nSerial:,,1234\n" + body, want, "skipped 2 lines"},
		{"settings in pairs", "User,:,Al,Run,:,2\nLab,:,B,Day,:,3\nMode,:,x,Gain,:,5\n\n" + body, want, "skipped 4 lines"},
		{"settings that are mostly numbers", "Scan,s.csv\nMode,ABS\nLower,325\nUpper,1100\nStep,5\n\n" + body, want, "skipped 6 lines"},
		{"one record above a longer table", "Plate,Run,Heat\n1,1,22.5\n\n" + body + "z,5,6.5\n", want + " / z|5|6.5", "skipped 3 lines"},
		{"settings of words, as wide as the table", "Operator,Ann\nGain,5\nMode,fast\nt,v\n1,2\n2,4\n3,5\n4,7\n", "H t|v / 1|2 / 2|4 / 3|5 / 4|7", "skipped 3 lines"},
		{"settings over wider data", "Operator,Ann\nMode,fast\n1,2.5,3,4\n5,6.5,7,9\n", "1|2.5|3|4 / 5|6.5|7|9", "skipped 2 lines"},
		{"data is no setting", "Alder,3.5\nPine,failed\nYew,2.5\nElm,4.5\n", "Alder|3.5 / Pine|failed / Yew|2.5 / Elm|4.5", "dataset.Options.Header 1"},
		{"only settings", "Mode:,fast\nGain:,5\nRuns:,6\n", "H Mode:|fast / Gain:|5 / Runs:|6", ""},
		{"headings with colons", "Name:,Age:,Mass:\nx,1,2\n", "H Name:|Age:|Mass: / x|1|2", ""},
		{"more comments than are sampled", strings.Repeat("# c\n", 600) + body, want, "skipped 600 lines"},
		{"a title is no comment", "#,name\n1,Al\n", "H #|name / 1|Al", ""},
		{"commented header", "## v2\n# x,y\n1,2\n3,5\n", "H x|y / 1|2 / 3|5", "skipped 1 line"},
		{"colours", "hex,name\n#ff0000,red\n#00ff00,green\n", "H hex|name / #ff0000|red / #00ff00|green", ""},
		{"mostly one cell", "a,\nb,\nc,\nd,x\n", "H a| / b| / c| / d|x", ""},
	})
	checkReadings(t, "t.csv", dataset.Options{Skip: new(2)}, []reading{{"given", "p,\"q,r\n\n" + body, want, ""}})
	checkReadings(t, "t.csv", dataset.Options{Skip: new(0), Header: new(0)}, []reading{
		{"none", "T\na,b\n# c\n1,2\n", "T| / a|b / # c| / 1|2", ""},
	})
}

func TestCommentsOverCommas(t *testing.T) {
	const body, want = "30,189\n60,97\n", "H t|N / 30|189 / 60|97"
	checkReadings(t, "t.csv", dataset.Options{}, []reading{
		{name: "an empty comment", in: "# Counts\n#\n# t,N\n" + body, want: want, warning: "skipped 2 lines"},
		{name: "a rule", in: "# Counts\r\n#-----\r\n# t,N\r\n" + body, want: want, warning: "skipped 2 lines"},
		{name: "a title", in: "Counts\n# t,N\n" + body, want: want, warning: "skipped 1 line"},
		{name: "no headings", in: "# Counts\n#\n" + body, want: "30|189 / 60|97", warning: "no header"},
		{name: "one column", in: "# Dry\n#\nmass\n1,5\n2,25\n", want: "H mass / 1,5 / 2,25", warning: "skipped 2 lines"},
		{name: "a heading", in: "#\n1\n2\n", want: "H # / 1 / 2"},
		{name: "in doubt", in: "#Counts\n" + body, want: "H #Counts / 30,189 / 60,97", warning: "read 30,189 as one number; dataset.Options.Separator"},
	})
}

func TestHeaders(t *testing.T) {
	checkReadings(t, "t.csv", dataset.Options{}, []reading{
		{"only a header", "a,b,c\n", "H a|b|c", ""},
		{"only words", "name,city\nAl,Oslo\nBo,Rome\n", "H name|city / Al|Oslo / Bo|Rome", ""},
		{"none", "x,1,2.5\ny,3,4.5\n", "x|1|2.5 / y|3|4.5", "dataset.Options.Header 1"},
		{"none, counting", "1,2,3\n4,5,6\n", "1|2|3 / 4|5|6", "dataset.Options.Header 1"},
		{"none, with dates", "2024-01-02,a\n2024-01-03,b\n", "2024-01-02|a / 2024-01-03|b", "dataset.Options.Header 1"},
		{"none, with years", "1990,5.5\n1991,6.5\n", "1990|5.5 / 1991|6.5", "dataset.Options.Header 1"},
		{"none, with names and years", "Al,1990\nBo,1985\n", "Al|1990 / Bo|1985", "dataset.Options.Header 1"},
		{"years", "land,2019,2020\nA,5,7\nB,6,8\n", "H land|2019|2020 / A|5|7 / B|6|8", ""},
		{"only years", "2020,2019\n5,7\n", "H 2020|2019 / 5|7", ""},
		{"dates", "land,2024-01,2024-02\nA,5,7\nB,6,8\n", "H land|2024-01|2024-02 / A|5|7 / B|6|8", "dataset.Options.Header 0"},
		{"ranges", "land,0-14,15-64,65+\nA,5,7,1\nB,6,8,2\n", "H land|0-14|15-64|65+ / A|5|7|1 / B|6|8|2", "dataset.Options.Header 0"},
		{"percentiles", "run,25%,75%\nA,5,7\nB,6,8\n", "H run|25%|75% / A|5|7 / B|6|8", "dataset.Options.Header 0"},
		{"sizes", "n,10,100,1000\nA,0.5,0.7,1.5\nB,0.6,0.8,2.5\n", "H n|10|100|1000 / A|0.5|0.7|1.5 / B|0.6|0.8|2.5", "dataset.Options.Header 0"},
		{"units after a label", "id,t,v\nunit,s,m/s\nx,1,2\ny,2,4\n", "H id|t|v / H unit|s|m/s / x|1|2 / y|2|4", "2 rows"},
		{"numbers after a word", "t,0.1,0.5\n1,5,7\n2,6,8\n", "H t|0.1|0.5 / 1|5|7 / 2|6|8", ""},
		{"numbers after an empty corner", ",10,20\nA,5,7\nB,6,8\n", "H |10|20 / A|5|7 / B|6|8", "dataset.Options.Header 0"},
		{"numbered columns", "0,1,2\n0.5,0.1,0.7\n0.2,0.9,0.3\n", "H 0|1|2 / 0.5|0.1|0.7 / 0.2|0.9|0.3", "dataset.Options.Header 0"},
		{"spans", ",Before,,After,\nid,n,mean,n,mean\nx,1,2,3,4\n", "H |Before||After| / H id|n|mean|n|mean / x|1|2|3|4", "2 rows"},
		{"spans over years", ",GDP,\nland,2019,2020\nA,5,7\nB,6,8\n", "H |GDP| / H land|2019|2020 / A|5|7 / B|6|8", "2 rows"},
		{"years over words", ",2019,,2020,\nid,n,sd,n,sd\nx,1,2,3,4\ny,5,6,7,8\n", "H |2019||2020| / H id|n|sd|n|sd / x|1|2|3|4 / y|5|6|7|8", "2 rows"},
		{"spans over words", ",Home,,Work,\nname,city,land,city,land\nAl,a,b,c,d\n", "H |Home||Work| / H name|city|land|city|land / Al|a|b|c|d", "2 rows"},
		{"repeated spans", ",A,A\n,n,sd\nx,1,2\n", "H |A| / H |n|sd / x|1|2", "2 rows"},
		{"spans within spans", ",A,A,B,B\n,u,u,u,u\n,n,sd,n,n\nx,1,2,3,4\ny,5,6,7,8\n", "H |A||B| / H |u||u| / H |n|sd|n|n / x|1|2|3|4 / y|5|6|7|8", "3 rows"},
		{"an index name", ",A,A,B,B\n,n,sd,n,sd\nid,,,,\nx,1,2,3,4\ny,5,6,7,8\n", "H |A||B| / H id|n|sd|n|sd / x|1|2|3|4 / y|5|6|7|8", "3 rows"},
		{"two index names", ",,A,A\n,,n,sd\nid,lab,,\nx,p,1,2\ny,q,5,6\n", "H ||A| / H id|lab|n|sd / x|p|1|2 / y|q|5|6", "3 rows"},
		{"sections are no index name", ",A,A\n,n,sd\nMen,,\nx,1,2\nWomen,,\ny,5,6\n", "H |A| / H |n|sd / Men|| / x|1|2 / Women|| / y|5|6", "2 rows"},
		{"models", ",(1),(2)\nAge,0.08***,-0.1**\n,(0.004),(0.041)\nN,120,98\n", "H |(1)|(2) / Age|0.08***|-0.1** / |(0.004)|(0.041) / N|120|98", ""},
		{"models continued", "Term,(3),(4)\nAge,0.5,0.7\nN,12,9\n", "H Term|(3)|(4) / Age|0.5|0.7 / N|12|9", ""},
		{"models under names", ",OLS,IV\n,(1),(2)\nAge,0.5,0.7\nN,12,9\n", "H |OLS|IV / H |(1)|(2) / Age|0.5|0.7 / N|12|9", "2 rows"},
		{"models over names", ",(1),(2)\nTerm,pay,pay\nAge,0.5,0.7\nN,12,9\n", "H |(1)|(2) / H Term|pay|pay / Age|0.5|0.7 / N|12|9", "2 rows"},
		{"models over two rows of names", ",(1),(2)\n,m1,m2\nTerm,pay,rent\n\nAge,0.5,0.7\nN,12,9\n", "H |(1)|(2) / H |m1|m2 / H Term|pay|rent / Age|0.5|0.7 / N|12|9", "3 rows"},
		{"a plate", "RLU,1,2,3\nA,105.4,111,87\nB,90,79.4,128\n", "H RLU|1|2|3 / A|105.4|111|87 / B|90|79.4|128", "dataset.Options.Header 0"},
		{"a year with a mark", "land,2019,2020 *\nA,5,7\nB,6,8\n", "H land|2019|2020 * / A|5|7 / B|6|8", ""},
		{"a panel is no index name", "Study,Weight,\n,N,d\nAdults,,\nx,1,2\ny,3,4\n", "H Study|Weight| / H |N|d / Adults|| / x|1|2 / y|3|4", "2 rows"},
		{"a total comes first", "year,n\nAll,9\n2019,4\n2020,5\n", "H year|n / All|9 / 2019|4 / 2020|5", ""},
		{"units with a number", ",a,b,c,d,e\n,'000,$m,$m,$m,%\nx,1,2,3,4,5\ny,6,7,8,9,1\n", "H |a|b|c|d|e / H |'000|$m|$m|$m|% / x|1|2|3|4|5 / y|6|7|8|9|1", "2 rows"},
		{
			"import codes", "Q1,Q2\nAge?,Glad?\n\"{\"\"ImportId\"\":1}\",\"{\"\"ImportId\"\":2}\"\n34,4\n51,2\n",
			"H Q1|Q2 / H Age?|Glad? / 34|4 / 51|2", "left out 1 row of import codes, from line 3; dataset.Options.Header 3 keeps",
		},
		{
			"attributes", ",Pay,Rent\nUnit,EUR,EUR\nType,flow,stock\nStep,year,year\nCount,3,3\nID,Aa,Bb\n2019,1.5,2\n2020,2.5,4\n2021,3.5,5\n2022,4.5,6\n2023,5.5,8\n2024,6.5,9\n",
			"H |Pay|Rent / 2019|1.5|2 / 2020|2.5|4 / 2021|3.5|5 / 2022|4.5|6 / 2023|5.5|8 / 2024|6.5|9", "left out 5 rows of attributes, from line 2; dataset.Options.Header 6",
		},
		{"losses are no models", "x,(5),(2)\ny,(3),(9)\n", "x|(5)|(2) / y|(3)|(9)", "dataset.Options.Header 1"},
		{"units", "t,v\ns,m/s\n1,2\n2,4\n", "H t|v / H s|m/s / 1|2 / 2|4", "2 rows"},
		{"a unit", "name,mass\n,(kg)\nx,2\n", "H name|mass / H |(kg) / x|2", "2 rows"},
		{"remarks are no units", "id,a,b\nx,ND,ND\ny,1,2\nz,3,4\n", "H id|a|b / x|ND|ND / y|1|2 / z|3|4", ""},
		{"other remarks are no units", "id,a,b\nx,low,failed\ny,1,2\nz,3,4\n", "H id|a|b / x|low|failed / y|1|2 / z|3|4", ""},
		{"missing values are no units", "id,a\nx,NA\ny,1\nz,2\n", "H id|a / x|NA / y|1 / z|2", ""},
		{"row names", "\"\",\"a\"\n\"1\",2.5\n\"2\",3.5\n", "H |a / 1|2.5 / 2|3.5", ""},
		{"row names without a heading", "a\tb\nx\t1\t2\ny\t3\t4\n", "H |a|b / x|1|2 / y|3|4", "row names"},
		{"last heading empty", "a,b,\nx,1,2\ny,3,4\n", "H a|b| / x|1|2 / y|3|4", ""},
	})
	checkReadings(t, "t.csv", dataset.Options{Header: new(1)}, []reading{{"one", "1,2\n3,4\n", "H 1|2 / 3|4", ""}})
	checkReadings(t, "t.csv", dataset.Options{Header: new(2)}, []reading{{"two", "a,b\nc,d\ne,f\n", "H a|b / H c|d / e|f", ""}})
}

func TestBody(t *testing.T) {
	checkReadings(t, "t.csv", dataset.Options{}, []reading{
		{"short rows", "a,b,c\nx,1\ny,2,3\nz\n", "H a|b|c / x|1| / y|2|3 / z||", ""},
		{"a long row", "a,b\nx,1\ny,2,3\nz,4\n", "H a|b| / x|1| / y|2|3 / z|4|", "line 3 has more cells"},
		{"an empty column with a heading", "a,b,c\nx,,1\n", "H a|b|c / x||1", ""},
		{"sections", "a,b\nMen\nx,1\n\n# of women\ny,2\n", "H a|b / Men| / x|1 / # of women| / y|2", ""},
		{"comments", "a,b\nx,1\n# odd, this\ny,2\n#end\n", "H a|b / x|1 / y|2", "skipped 2 # comments in the table, from line 3"},
		{"quoted cells are no comment", "a,b,c\n# x,\"y\",\"1\"\n", "H a|b|c / # x|y|1", ""},
		{"ranks", "a,b,c\n#1,x\n#2,y,3\n", "H a|b|c / #1|x| / #2|y|3", ""},
	})
}

func TestNotes(t *testing.T) {
	const body, want = "a,b,c\nx,1,2\ny,3,4\n", "H a|b|c / x|1|2 / y|3|4 / "
	checkReadings(t, "t.csv", dataset.Options{}, []reading{
		{"after a gap", body + "\nProvisional\nAsk first\n", want + "N Provisional / N Ask first", ""},
		{"labelled", body + "Source: our survey,,\n* p < 0.05,,\n", want + "N Source: our survey / N * p < 0.05", ""},
		{"a sentence", body + "All values are means.\n", want + "N All values are means.", "as notes, not as rows, from line 4"},
		{"with commas", body + "Source: Al, Bo and Cy, 2024\n", want + "N Source: Al, Bo and Cy, 2024", ""},
		{"a sentence with a comma", body + "\nValues are means, not medians.\n", want + "N Values are means, not medians.", ""},
		{"mark and text", body + "\n1,Counted twice by hand.,\n", want + "N 1 Counted twice by hand.", ""},
		{"under a line", body + "_____\nAsk first\n", want + "N Ask first", ""},
		{"under values", "a,b\n1,2\n2,4\n3,5\n(3 rows)\n", "H a|b / 1|2 / 2|4 / 3|5 / N (3 rows)", "as notes"},
		{"a long name", body + "Unpublished data from the authors of this review,,\n", want + "N Unpublished data from the authors of this review", "from line 4"},
		{"a long name and a dash", body + "Unpublished data from the authors of this review,-,\n", want + "Unpublished data from the authors of this review|-|", ""},
		{"of a regression", body + "Standard errors in parentheses,,\n", want + "N Standard errors in parentheses", ""},
		{"over a marked one", body + "Errors are clustered by firm,,\n* p < 0.05,,\n", want + "N Errors are clustered by firm / N * p < 0.05", "from line 4"},
		{"a name over a marked one", body + "Saint Vincent and the Grenadines,,\n* p < 0.05,,\n", want + "Saint Vincent and the Grenadines|| / N * p < 0.05", ""},
		{"a legend", body + "Legend:,,\ns:,Suppressed,\n", want + "N Legend: / N s: Suppressed", ""},
		{"a remark and its value", body + ",,\nSugar weighed,,\n33.20g,,\n", want + "N Sugar weighed / N 33.20g", ""},
		{"a value alone is a row", "t,v\n1,2\n2,4\n\n3,\n", "H t|v / 1|2 / 2|4 / 3|", ""},
		{"settings", "t,a,b,c\n1,1,2,3\n2,4,5,6\n\nModel,Echo\nSerial,E5\n", "H t|a|b|c / 1|1|2|3 / 2|4|5|6 / N Model: Echo / N Serial: E5", "took 2 lines under the table as notes"},
		{"beside", "a,b,c,,\nx,1,2,,Weighed twice by hand\ny,3,4,,\n", want + "N Weighed twice by hand", "took 1 line beside the table as notes, from line 2"},
		{"beside the headings", "a,b,c,,Plate: 96\nx,1,2,,\ny,3,4,,\n", want + "N Plate: 96", "beside"},
		{"a headed column is none", "a,b,,Remark\nx,1,,Weighed twice by hand\ny,3,,\n", "H a|b|Remark / x|1|Weighed twice by hand / y|3|", ""},
		{"a name is a row", body + "Saint Vincent and the Grenadines,,\n", want + "Saint Vincent and the Grenadines||", ""},
		{"a starred row is a row", body + "* z,5,6\n", want + "* z|5|6", ""},
		{"a total is a row", body + "\nTotal of all rows,4,6\n", want + "Total of all rows|4|6", ""},
	})
}

func TestTotalsAmongRecords(t *testing.T) {
	checkReadings(t, "t.json", dataset.Options{}, []reading{
		{"a report", `{"cat": {"p": 0.9, "r": 0.8}, "accuracy": 0.75, "dog": {"p": 0.7, "r": 0.6}}`, "H |p|r / cat|0.9|0.8 / dog|0.7|0.6 / N accuracy: 0.75", `took "accuracy" as notes`},
		{"other keys", `{"a": {"p": 1, "r": 2}, "b": {"p": 3, "s": 4}, "n": 5}`, "a.p|1 / a.r|2 / b.p|3 / b.s|4 / n|5", ""},
		{"as many scalars", `{"a": {"p": 1, "r": 2}, "n": 5}`, "a.p|1 / a.r|2 / n|5", ""},
	})
}

// FuzzLayout builds files of the cells that the guesses go by, which mutating
// text seldom reaches. Without a warning, no word may be lost.
func FuzzLayout(f *testing.F) {
	pieces := []string{
		",", ",", ",", "\n", "\n", "x", "y", "1", "2.5", "2020", "# ", "(x)", "Note: x", "x is a sentence.", "---", " ", "x:", ",,", "\n\n", "  ",
	}
	f.Add([]byte{5, 0, 6, 3, 7, 0, 8, 3, 3, 12})
	f.Fuzz(func(t *testing.T, picks []byte) {
		var in strings.Builder
		for _, b := range picks {
			in.WriteString(pieces[int(b)%len(pieces)])
		}
		warned := false
		table, err := dataset.Options{Warn: func(string) { warned = true }}.Read("t.csv", strings.NewReader(in.String()))
		if err != nil {
			return
		}
		checkSound(t, table)
		if got := fixture.Draw(table); !warned && strings.Count(got, "x") != strings.Count(in.String(), "x") {
			t.Fatalf("%q was read as %q", in.String(), got)
		}
	})
}
