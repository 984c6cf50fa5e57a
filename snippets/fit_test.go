package snippets_test

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"
	"text/template"

	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/units"
)

// evaluate runs a template that pipes its result to keep, and returns that and the warnings.
func evaluate(text, data string) (kept units.Quantity, said string, err error) {
	keep := func(v any) (_ string, err error) {
		kept, err = value.Quantity(units.System{}, v)
		return "", err
	}
	c := snippets.Config{Funcs: template.FuncMap{"keep": keep}, Warn: func(message string) { said += message }}
	_, err = fill(c, "t", text, csv(strings.ReplaceAll(data, "|", "\n")))
	return kept, said, err
}

// testdata/reference.py makes the cases.
func TestAgreesWithNumpyAndUncertainties(t *testing.T) {
	agrees := func(got float64, want string) bool {
		return math.Abs(got-must(strconv.ParseFloat(want, 64))) <= 1e-9*math.Abs(got)
	}
	var data string
	for line := range strings.Lines(string(must(os.ReadFile("testdata/reference.tsv")))) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		if fields[0] == "data" {
			data = fields[1]
			continue
		}
		got, _, err := evaluate(fields[0], data)
		if err != nil || !agrees(got.Float64(), fields[1]) || !agrees(got.Uncertainty(), fields[2]) {
			t.Errorf("%s: got %v ± %v, %v; want %s ± %s", fields[0], got.Float64(), got.Uncertainty(), err, fields[1], fields[2])
		}
	}
}

func TestLinearFit(t *testing.T) {
	const (
		plain     = "t (s),x (m)|1,2|2,3|3,5|4,6"
		uncertain = "t (s),x (m)|1,2 ± 1|2,3 ± 1|3,5 ± 1|4,6 ± 1"
		fit       = `linearFit "x" "t" "y" "x" `
	)
	for _, c := range []struct{ data, action, want, phrase string }{
		{plain, `(` + fit + `.).slope`, "1.40 ± 0.14 m/s", ""},
		{plain, `(` + fit + `.).r2`, "0.98", ""},
		{plain, `(slice . 1 | ` + fit + `).points`, "3", ""},
		{plain, `(query "where" "t>1" "compute" "x=2*x" . | ` + fit + `).slope`, "3.0 ± 0.6 m/s", ""},
		{uncertain, `(` + fit + `.).slope`, "1.4 ± 0.4 m/s", ""},
		{uncertain, `(` + fit + `.).chi2`, "0.2", ""},
		{uncertain, `(` + fit + `"unweighted" true .).slope`, "1.40 ± 0.14 m/s", ""},
		{"t,x|1,1|1,3|2,3|2,5|3,5|3,7", `(query "by" "t" "aggregate" "x=mean+-sem" . | ` + fit + `).slope`, "2.0 ± 0.7", ""},
		{"t,x (m),e (cm)|0,1,30|1,3,40", `(` + fit + `"error" "e" .).slope`, "2.0 ± 0.5 m", ""},
		{"t,x,e|0,1,0.3|1,3,0.4|2,,0.1|3,9,", `(` + fit + `"error" "e" .).slope`, "2.0 ± 0.5", "this row and 1 more"},
		{"t,x|1 ± 0.1,2|2,3|3,5|4,6", `(` + fit + `.).slope`, "1.40 ± 0.14", `column "t" play no part`},
		{"t,x|2001,2|2002,3|2003,5|2004,6", `(` + fit + `.).slope`, "1.40 ± 0.14", ""},

		{plain, `(` + fit + `.).chi2`, "", "chi2"},
		{plain, `linearFit "x" "t" .`, "", `needs the columns "x" and "y"`},
		{plain, `linearFit "x" "t" "y" "z" .`, "", `y: no column "z"`},
		{plain, fit + `"error" "t" "unweighted" true .`, "", "cannot go with unweighted"},
		{"t,x,e|0,1,0.3|1,3,0", fit + `"error" "e" .`, "", "has no uncertainty to weigh it by"},
		{"t,x,e|0,1,0.3|1,3,-1", fit + `"error" "e" .`, "", "from zero up"},
	} {
		kept, said, err := evaluate("<< "+c.action+" | keep >>", c.data)
		got := kept.String()
		if err != nil {
			got, said = "", err.Error()
		}
		if got != c.want || !strings.Contains(said, c.phrase) || c.phrase == "" && said != "" {
			t.Errorf("%s of %s:\ngot  %q, %q\nwant %q, %q", c.action, c.data, got, said, c.want, c.phrase)
		}
	}
}

func ExampleConfig_LinearFit() {
	const readings = "I (mA),U (V)\n10,0.48\n20,0.93\n30,1.42\n40,1.88\n"
	data, err := dataset.Options{}.Read("ohm.csv", strings.NewReader(readings))
	if err != nil {
		panic(err)
	}
	line, err := snippets.Config{}.LinearFit(snippets.LinearFit{Data: data, X: "I", Y: "U"})
	if err != nil {
		panic(err)
	}
	fmt.Println(line.Slope)
	// Output: 0.0469 ± 0.0005 V/mA
}
