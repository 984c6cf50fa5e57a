package dataset_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/texsnip/snip/internal/testkit/fixture"
	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/snippets/dataset"
)

func TestSeparators(t *testing.T) {
	const want = "H a|b / x|1 / y|2"
	checkReadings(t, "t.csv", dataset.Options{}, []reading{
		{"comma", "a,b\nx,1\ny,2", want, ""},
		{"semicolon", "a;b\nx;1\ny;2\n", want, ""},
		{"tab", "a\tb\nx\t1\ny\t2\n", want, ""},
		{"bar", "a|b\nx|1\ny|2\n", want, ""},
		{"sep line", "sep=:\r\na:b\r\nx:1\r\ny:2\r\n", want, ""},
		{"CR", "a,b\rx,1\ry,2\r", want, ""},
		{"CR CR LF", "a,b\r\r\nx,1\r\r\ny,2\r\r\n", want, ""},
		{"double spaced", "a,b\n\nx,1\n\ny,2\n\n", want, ""},
		{"spaces around cells", " a , b \n x ,\t\"1\" \ny\u00a0, 2\n", want, ""},
		{"trailing separators", "a,b,,\nx,1,,\ny,2,,\n", want, ""},
		{"trailing separators in the body", "a,b\nx,1,\ny,2,\n", want, ""},
		{"empty rows and columns", ",,,\n,a,,b\n,x,,1\n,,,\n,y,,2\n,,,\n", want, ""},
		{"Markdown", "| a | b |\n|:--|--:|\n| x | 1 |\n| y | 2 |\n", want, ""},
		{"Markdown without edges", "a | b\n--- | ---\nx | 1\ny | 2\n", want, ""},
		{"Markdown with a bar", "|a|b|\n|-|-|\n|x \\| \"y|1|\n", `H a|b / x | "y|1`, ""},
		{"boxed", "+---+---+\n| a | b |\n+===+===+\n| x | 1 |\n| y | 2 |\n+---+---+\n", want, ""},
		{"box drawing", "┌───┬───┐\n│ a │ b │\n├───┼───┤\n│ x │ 1 │\n│ y │ 2 │\n└───┴───┘\n", want, ""},
		{"fenced", "```csv\na,b\nx,1\ny,2\n```\n", want, ""},
		{"numbers one space apart", "yr mo  v\n24 01  5\n24 02  6\n24 03  7\n", "H yr|mo|v / 24|01|5 / 24|02|6 / 24|03|7", "dataset.Options.Separator"},
		{"single spaces", "a b\nx 1\ny 2\n", want, "dataset.Options.Separator"},
		{"quotes and spaces", "a b\n\"x y\" 1\n\"z\" 2\n", "H a|b / x y|1 / z|2", "dataset.Options.Separator"},
		{"aligned", "City       Mass (g)   n\nNew York   1.5\nOslo                 12\n", "H City|Mass (g)|n / New York|1.5| / Oslo||12", ""},
		{"aligned under a title", "Some long title here\n\nname   n\n-----  --\nAl B   10\nCy      2\n", "H name|n / Al B|10 / Cy|2", "skipped 2 lines"},
		{"aligned by R", "           mpg cyl\nMazda RX4 21.0   6\nValiant   18.1  12\n", "H |mpg|cyl / Mazda RX4|21.0|6 / Valiant|18.1|12", ""},
		{"runs of spaces", "full name  n\nAl B  10\nCyril Dent  2\n", "H full name|n / Al B|10 / Cyril Dent|2", ""},
		{"NumPy", "# made by hand\n# x y\n1.5 2\n3.5 4\n", "H x|y / 1.5|2 / 3.5|4", "skipped 1 line"},
		{"decimal commas", "1,5;2,25\n", "1,5|2,25", "no header"},
		{"decimal commas and short rows", "a;b;c\n1,5;2;3\n2,5;3\n3,5;4;5\n", "H a|b|c / 1,5|2|3 / 2,5|3| / 3,5|4|5", ""},
		{"decimal commas and spaces", "1,5 2,5\n3,5 1,5\n", "1,5|2,5 / 3,5|1,5", "dataset.Options.Separator"},
		{"commas in a TSV", "a\tb\nx, y\t1\nz, w\t2\n", "H a|b / x, y|1 / z, w|2", ""},
		{"semicolons in a CSV", "id,tags\n1,a;b;c\n2,d;e;f\n", "H id|tags / 1|a;b;c / 2|d;e;f", ""},
		{"padded CSV", "a,    b\nx,    1\ny,    2\n", want, ""},
		{"one column", "name\nAda Byron\nAl Smith\n", "H name / Ada Byron / Al Smith", ""},
		{"one column of phrases", "full name\nAda Byron\nAl Smith\n", "H full name / Ada Byron / Al Smith", ""},
		{"one column with commas", "name\nByron, Ada\nSmith, Al\n", "H name / Byron, Ada / Smith, Al", ""},
		{"one column of decimal commas", "mass\n1,5\n2,25\n3\n", "H mass / 1,5 / 2,25 / 3", ""},
		{"one column of quantities", "size\n1.5 kg\n2 kg\n", "H size / 1.5 kg / 2 kg", ""},
		{"one column of times", "start time\n2024-01-02 10:00\n2024-01-03 11:00\n", "H start time / 2024-01-02 10:00 / 2024-01-03 11:00", ""},
		{"one column with a stray separator", "a\nb\nc;d\ne\n", "H a / b / c;d / e", ""},
	})
	checkReadings(t, "t.tsv", dataset.Options{}, []reading{
		{"tabs", "a,x\tb\nc,d\n", "H a,x|b / c,d|", ""},
		{"misnamed", "a,b\nx,1\ny,2\n", want, ""},
	})
	checkReadings(t, "t", dataset.Options{Separator: "comma"}, []reading{{"given", "a;b,c\nx;y,1\n", "H a;b|c / x;y|1", ""}})
	checkReadings(t, "t", dataset.Options{Separator: "§"}, []reading{{"wide", "a§b\n\"x§y\"§1\n", "H a|b / x§y|1", ""}})
	checkReadings(t, "t", dataset.Options{Separator: "space"}, []reading{{"words", "a b\nx y\n", "H a|b / x|y", ""}})
}

func TestQuotes(t *testing.T) {
	for in, want := range map[string]string{
		`"Oslo, Norway"`:      "Oslo, Norway",
		`"say ""hi"""`:        `say "hi"`,
		"\"two\r\nlines\"":    "two\r\nlines",
		`""`:                  "",
		`="007"`:              "007",
		`=1+"a"`:              `=1+"a"`,
		`"say \"hi\", ok"`:    `say "hi", ok`,
		`"C:\"`:               `C:\`,
		`"a\""b"`:             `a\"b`,
		`5" disk`:             `5" disk`,
		`"Big" Al`:            `"Big" Al`,
		`"a" and "b"`:         `"a" and "b"`,
		`"a 5" disk, blue"`:   `a 5" disk, blue`,
		`"the "new" one, ok"`: `the "new" one, ok`,
		`"he said "hi", ok"`:  `he said "hi", ok`,
	} {
		table := read(t, dataset.Options{}, "t.csv", "n,text,m\n7,"+in+",\"8\"\n")
		if got := fixture.Draw(table); got != "H n|text|m / 7|"+want+"|8" {
			t.Errorf("%s gives %q, want the cell %q", in, got, want)
		}
	}
	checkError(t, dataset.Options{}, "t.csv", "a,b\né,\"open\n3,4\n", "t.csv:2:3: this quote is never closed")
	checkError(t, dataset.Options{}, "t.csv", "a,b\n1,\"open\n3,\"x\"\n", "t.csv:2:3:")
	checkError(t, dataset.Options{}, "t.csv", "a,b\r\n\"x\r\ny\",\"open\r\n", "t.csv:3:4:")
	checkError(t, dataset.Options{}, "t.csv", "a,\"b\n1,2\n", "t.csv:1:3:")
	checkError(t, dataset.Options{}, "t.csv", "a;b\n1;\"open\n3;4\n", "t.csv:2:3:")
}

func TestWhatEncodingCSVWritesReadsBack(t *testing.T) {
	textest.Seed(t)
	cell := rapid.StringOfN(rapid.RuneFrom([]rune("ab1é ,;|\t\"\n#")), 0, 6, -1)
	rapid.Check(t, func(t *rapid.T) {
		sep := rapid.SampledFrom([]rune(",;\t")).Draw(t, "separator")
		rows := rapid.SliceOfN(rapid.SliceOfN(cell, 3, 3), 1, 6).Draw(t, "rows")
		var b bytes.Buffer
		w := csv.NewWriter(&b)
		w.Comma = sep
		want := "H p|q|r|n"
		all := [][]string{{"p", "q", "r", "n"}}
		for i, cells := range rows {
			cells = append(slices.Clone(cells), fmt.Sprint(i))
			all = append(all, slices.Clone(cells))
			for col := range cells {
				cells[col] = strings.TrimSpace(cells[col])
			}
			want += " / " + strings.Join(cells, "|")
		}
		if err := w.WriteAll(all); err != nil {
			t.Fatal(err)
		}
		table, err := dataset.Options{}.Read("t.csv", &b)
		if err != nil {
			t.Fatal(err)
		}
		if got := fixture.Draw(table); got != want {
			t.Fatalf("got  %q\nwant %q", got, want)
		}
	})
}

// FuzzRead checks that any text gives a sound table or a placed error, and
// that without a warning no letter of a CSV file is lost.
func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"a,b\n1,\"x\"\"y\"\n", "T\n\n;g;\na;b;c\nx;1,5;2\n\nNote: z\n", "|a|b|\n|--|--|\n|1|2|\n",
		"a   b\nx y   1\n", "# x y\n1 2\n", "sep=;\na;b\r", "\xff\xfea\x00", `[{"a":[1,{"b":2}]}]`, "- &x {a: 1}\n- <<: *x\n", "[[t]]\na.b = 1\n",
		"a,b\n=\"x\",\"\\\"y\"\n___\nz", "a│b\n─┼─\nx│1", "k,v\nl,w\nm,u\n1,2\n3,4\n5,6", "   a b\nx  1 2\n", "   a b c\nx y 1 < 2 *\nz   3   4\n", "A|\n00\n||0",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, in string) {
		for _, file := range []string{"t.csv", "-", "t.json", "t.yaml", "t.toml"} {
			warned := false
			table, err := dataset.Options{Warn: func(string) { warned = true }}.Read(file, strings.NewReader(in))
			if err != nil {
				if _, ok := errors.AsType[*dataset.Error](err); !ok {
					t.Fatalf("%s: %v is no *Error", file, err)
				}
				continue
			}
			checkSound(t, table)
			plain := file == "t.csv" && !warned && utf8.ValidString(in) && !strings.ContainsAny(in, "\x00=`")
			if got := fixture.Draw(table); plain && strings.Count(got, "x") != strings.Count(in, "x") {
				t.Fatalf("%q was read as %q", in, got)
			}
		}
	})
}

func BenchmarkRead(b *testing.B) {
	data := []byte("name,city,remark,count,mass,shift,share,year\n")
	for i := range 100_000 {
		data = fmt.Appendf(data, "run_%d,%s,R&D %d%%,%d,%.2f,%.3f,%.4f,%d\n",
			i, []string{"Oslo", "São Paulo", `"Lyon, France"`}[i%3], i%100, i*7, float64(i)/7, float64(500-i%1000)/9, 1/float64(i+1), 1990+i%30)
	}
	b.Run("dataset", func(b *testing.B) {
		b.SetBytes(int64(len(data)))
		for b.Loop() {
			if _, err := (dataset.Options{}).Read("t.csv", bytes.NewReader(data)); err != nil {
				b.Fatal(err)
			}
		}
		b.ReportMetric(float64(len(data)), "file-bytes")
	})
	b.Run("encoding-csv", func(b *testing.B) {
		b.SetBytes(int64(len(data)))
		for b.Loop() {
			if _, err := csv.NewReader(bytes.NewReader(data)).ReadAll(); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("encoding-csv-keeping-nothing", func(b *testing.B) {
		b.SetBytes(int64(len(data)))
		for b.Loop() {
			r := csv.NewReader(bytes.NewReader(data))
			r.ReuseRecord = true
			for err := error(nil); err == nil; {
				_, err = r.Read()
			}
		}
	})
}
