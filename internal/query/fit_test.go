package query

import (
	"fmt"
	"testing"

	"github.com/texsnip/snip/internal/testkit/frametest"
)

func TestFitLine(t *testing.T) {
	for _, c := range []struct {
		data         string
		weighted     bool
		want, phrase string
	}{
		{"x;y|1;2|2;3|3;5|4;6", false, "1.40 ± 0.14|0.5 ± 0.4", ""},
		{"t (s);x (mm)|0.1;0.3|0.2;0.6|0.3;0.9", false, "3 ± 0 mm/s|0 ± 0 mm", ""},
		{"L (m);x (mm)|1;2|2;3|3;5|4;6", false, "1.40 ± 0.14 mm/m|0.5 ± 0.4 mm", ""},
		{"t (min);T (°C)|1;2|2;3|3;5|4;6", false, "1.40 ± 0.14 deltaC/min|0.5 ± 0.4 °C", ""},
		{"d (km);loss (dB)|1;2|2;3|3;5|4;6", false, "1.40 ± 0.14 dB/km|0.5 ± 0.4 dB", ""},
		{"x;y|1 m;2 s|200 cm;3 s|3 m;5000 ms|4 m;6 s", false, "1.40 ± 0.14 s/m|0.5 ± 0.4 s", ""},
		{"x;y|1;$2|2;$3|3;$5|4;$6", false, "1.40 ± 0.14|0.5 ± 0.4", ""},
		{"x;y|1970-01-02;86400|1970-01-03;172800|1970-01-04;259200", false, "1 ± 0 s^-1|0 ± 0", ""},
		{"x;y|1000000000001;2|1000000000002;4|1000000000003;6", false, "2 ± 0|(-2 ± 0)e12", ""},
		{"x;y|0;1.0 ± 0.3|1;3.0 ± 0.4", true, "2.0 ± 0.5|1.00 ± 0.30", ""},
		{"x;y|1;2|2;3|;9|3;5|7;NA|4;6", false, "1.40 ± 0.14|0.5 ± 0.4", "this row and 1 more"},

		{"x;y|1;2|2;3", false, "", "at least 3 points"},
		{"x;y|1;2 ± 1", true, "", "at least 2 points, not 1"},
		{"x (m);y|2;1|2;3|2;4", false, "", `fit of "y" against "x (m)": every x is 2 m`},
		{"x;y|1;2 ± 1|2;3|3;5 ± 1", true, "", "3 has no uncertainty"},
		{"x;y|1;2|2;<3|3;5", false, "", "is a bound"},
		{"x;y|1;2|2;inf|3;5", false, "", "infinity"},
		{"x;y|1;2|2;lost|3;5|4;6", false, "", `"lost" is not a number`},
		{"x;y|1;$2|2;€3|3;$5", false, "", "currenc"},
	} {
		f, said := frametest.Parse(t, c.data)
		line, err := FitLine(f, 0, 1, c.weighted)
		frametest.Check(t, c.data, fmt.Sprint(line.Slope, "|", line.Intercept), said, err, c.want, c.phrase)
	}
}

func TestFitOfFractionsThatDoNotEnd(t *testing.T) {
	f, said := frametest.Parse(t, "x|1|2|4|5")
	f, err := computeAll(f, "y=x/3")
	if err != nil {
		t.Fatal(err)
	}
	line, err := FitLine(f, 0, 1, false)
	frametest.Check(t, "thirds", fmt.Sprint(line.Slope, "|", line.Intercept), said, err, "0.333333 ± 0.000000|0 ± 0", "")
}
