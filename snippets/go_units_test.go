package snippets_test

import (
	"database/sql"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"
	"testing"
	"text/template"
	"time"

	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/units"
)

type (
	kelvins float64
	volts   float64
	gaps    []int

	solution struct {
		Conc float64 `unit:"M"`
	}
	trial struct {
		solution
		Name  string
		Speed float64         `unit:"m/s"`
		Time  *int            `unit:"s" snip:"Took"`
		Mass  sql.NullFloat64 `unit:"kg"`
		Laps  []float64       `unit:"s"`
		Gaps  gaps            `unit:"s"`
		Dose  string          `unit:"g"`
		Wait  time.Duration   `unit:"ms"`
		Load  int             `unit:"pallet"`
		Cold  kelvins
		Hot   sql.Null[kelvins]
		Drop  volts
		At    struct {
			X int `unit:"m"`
		}
	}
)

func (*kelvins) Unit() string  { return "K" }
func (g gaps) At(i int) int    { return g[i] }
func (volts) Unit() string     { return "V" }
func (v volts) String() string { return fmt.Sprintf("%.0f volts", float64(v)) }

func trials() []trial {
	return []trial{
		{
			Name: "a", Speed: 2.5, Time: new(2020), Mass: sql.NullFloat64{Float64: 1.5, Valid: true}, Laps: []float64{1, 2, 4},
			Gaps: gaps{5, 6}, Dose: "1.50", Wait: time.Second, Load: 2, Cold: 4, Hot: sql.Null[kelvins]{V: 300, Valid: true}, Drop: 1.25,
		},
		{Name: "b", Speed: 10, Time: new(0), Laps: []float64{3}, Dose: "2", Cold: 77},
	}
}

func unitData(t *testing.T) map[string]any {
	t.Helper()
	table, err := dataset.From(trials())
	if err != nil {
		t.Fatal(err)
	}
	return map[string]any{
		"Trials": trials(), "First": trials()[0], "None": []trial{}, "Table": table,
		"Record": struct {
			Speed float64 `unit:"m/s"`
			Count int
			Range float64 `unit:"m"`
		}{3, 4, math.Inf(1)},
		"Columns": struct {
			T []int `unit:"s"`
			X []kelvins
		}{[]int{1, 2, 3}, []kelvins{2, 4, 6}},
		"Stream": struct {
			T iter.Seq[int] `unit:"s"`
		}{slices.Values([]int{1, 2})},
		"Broken": []struct {
			A int `unit:"m//s"`
		}{{1}},
		"Unknown": []struct {
			A int `unit:"widgets"`
		}{{1}},
	}
}

func TestUnitsOfGoValues(t *testing.T) {
	system, err := units.System{}.Define("pallet", "500 kg")
	if err != nil {
		t.Fatal(err)
	}
	own := template.FuncMap{"floats": func(x []float64) string { return fmt.Sprint(len(x), x[0]) }, "typeOf": func(v any) string { return fmt.Sprintf("%T", v) }}
	own["itemType"] = func(list []any) string { return fmt.Sprintf("%T", list[0]) }
	const speed = `.First.Speed `
	for _, test := range []struct {
		name, action string
		want         []string // in the output, the warnings or the error
	}{
		{"headings", `table "fit" "none" .Trials`, []string{
			`Conc (\unit{M})`, `Took (\unit{\second})`, `Mass (\unit{\kilo\gram})`, `Laps (\unit{\second})`, `Dose (\unit{\gram})`, `& Wait &`,
			`Cold (\unit{\kelvin})`, `Hot (\unit{\kelvin})`, `Drop (\unit{\volt})`, `At.X (\unit{\metre})`, `& 1.25 &`,
		}},
		{"no rows", `table "columns" "Speed" .None`, []string{`Speed (\unit{\metre\per\second})`}},
		{"to, compute and where", `table "columns" "Speed,d,Load" "to" "Speed=km/h,Load=t" "compute" "d=Speed*Took" "where" "Speed<30 km/h" .Trials`,
			[]string{`d (\unit{\metre})`, `\midrule 9 & 5050.0 & 1 \\ \bottomrule`}},
		{"no headings", `table .Record`, []string{`Speed & \qty{3}{\metre\per\second} \\ Count & 4 \\`}},
		{"an iterator", `table .Stream`, []string{`T (\unit{\second})`}},
		{"plot", `plot .Columns`, []string{`T (\unit{\second})`, `X (\unit{\kelvin})`}},
		{"fit", `(linearFit "x" "T" "y" "X" .Columns).slope`, []string{`{\kelvin\per\second}`}},
		{"macros", `macros .First`, []string{`\qty{2.5}{\metre\per\second}`, `\qty{2020}{\second}`, `\qty{4}{\second}`, `\qty{300}{\kelvin}`, `\qty{1.25}{\volt}`}},
		{"macros of a table", `macros .Table`, []string{`\qty{10}{\metre\per\second}`, `\qty{1.25}{\volt}`}},
		{"macro of an infinity", `macros .Record`, []string{`{Range}`}},
		{"records of a table", `range .Table >><< .Speed >>=<< quantity .Speed >>;<< end`, []string{`2.5=\qty{2.5}{\metre\per\second};`}},
		{"records of a query", `range query "to" "Speed=km/h" .Trials >><< index . "Speed" >>=<< quantity .Speed >>,<< max .Laps | quantity >>;<< end`,
			[]string{`9=\qty{9}{\kilo\metre\per\hour},\qty{4}{\second};`}},
		{"pluck", `pluck "Speed" .Trials | max | quantity`, []string{`\qty{10}{\metre\per\second}`}},
		{"a list", `range .First.Laps >><< quantity . >><< end >><< sum .First.Laps | quantity`, []string{`\qty{4}{\second}\qty{7}{\second}`}},
		{"methods and fields", `.First.Gaps.At 1 >> << $gaps := .First.Gaps >><< $gaps.At 1 >> << .First.Mass.Valid`, []string{"6 6 true"}},
		{"no unit in an action", `quantity (index .Broken 0).A`, []string{`of the field A: `}},
		{"an item", `index .First.Laps 2 | quantity >> of << len .First.Laps`, []string{`\qty{4}{\second} of 3`}},
		{"plucked for an own function", `pluck "Speed" .Trials | itemType`, []string{"float64"}},
		{"the rest for an own function", `rest .First.Laps | itemType`, []string{"float64"}},
		{"a pointer to zero is true", `if index .Trials 1 "Time" >>yes<< end`, []string{"yes"}},
		{"own functions", `$laps := .First.Laps >><< floats $laps >>,<< floats (slice $laps 1 2) >>,<< typeOf .First.Time | raw`, []string{"3 1,1 2,*int"}},
		{"by hand", `list (row (dict "part" "head") "A" "B (m/s)" "C") (row ` + speed + speed + ` .First.Cold) | tabular`,
			[]string{`\qty{2.5}{\metre\per\second} & 2.5 & \qty{4}{\kelvin}`}},
		{"dicts", `list (dict "a" ` + speed + ` "b" ` + speed + `) (dict "a" (bold ` + speed + `) "b" 3) | tabular`,
			[]string{`a (\unit{\metre\per\second}) & b \\`, `2.5 & \qty{2.5}{\metre\per\second} \\ \textbf{2.5} & 3 \\`}},
		{"another unit in the key", `list (dict "v (km/h)" ` + speed + `) | tabular`, []string{`v (\unit{\metre\per\second})`, `"v (km/h)" is in m/s`}},
		{"no unit", `table .Broken`, []string{`the tag unit:"m//s" of the field A: `}},
		{"no unit in macros", `macros .Broken`, []string{`the tag unit:"m//s" of the field A: `}},
		{"unknown unit", `table .Unknown`, []string{`of the field A: unknown unit "widgets"`, `A (\unit{widgets})`}},
	} {
		t.Run(test.name, func(t *testing.T) {
			var out strings.Builder
			c := snippets.Config{Units: system, Funcs: own, Warn: func(message string) { out.WriteString(message) }}
			parsed, err := c.Parse("t", "<< "+test.action+" >>")
			if err != nil {
				t.Fatal(err)
			}
			if err := parsed.Execute(&out, unitData(t)); err != nil {
				out.WriteString(err.Error())
			}
			got := strings.Join(strings.Fields(out.String()), " ")
			for _, want := range test.want {
				if !strings.Contains(got, want) {
					t.Errorf("want %s in\n%s", want, got)
				}
			}
		})
	}
}

func TestUnitsLeaveNamesAlone(t *testing.T) {
	data := unitData(t)["Table"].(*dataset.Table)
	shaped, err := snippets.Config{}.Query(snippets.Query{Data: data, Columns: []string{"Speed", "Cold"}, To: map[string]string{"Speed": "km/h"}})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Contains(data.Names(), "Speed") || !slices.Equal(shaped.Names(), []string{"Speed", "Cold"}) {
		t.Errorf("the names are %q, and after a query %q", data.Names(), shaped.Names())
	}
}

func TestPlainTemplateGetsTaggedNumbersAsTheyAre(t *testing.T) {
	own := template.FuncMap{"half": func(x float64) float64 { return x / 2 }}
	const text = `{{ range pluck "Speed" . }}{{ half . }} {{ end }}{{ half (index . 0 "Speed") }} {{ index . 0 "Laps" | printf "%T" }}`
	var out strings.Builder
	err := template.Must(template.New("t").Funcs(snippets.FuncMap()).Funcs(own).Parse(text)).Execute(&out, trials())
	if want := "1.25 5 1.25 []float64"; err != nil || out.String() != want {
		t.Errorf("got %q, %v; want %q", out.String(), err, want)
	}
}
