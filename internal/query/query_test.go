package query

import (
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/testkit/frametest"
	"github.com/texsnip/snip/units"
)

// draw spells a frame as a source is.
func draw(f frame.Frame) string {
	line := func(cell func(c *frame.Column) string) string {
		var cells []string
		for _, c := range f.Columns {
			cells = append(cells, cell(c))
		}
		return strings.Join(cells, ";")
	}
	lines := []string{line(func(c *frame.Column) string { return c.Name })}
	for _, row := range f.Rows {
		lines = append(lines, line(func(c *frame.Column) string { return c.Text(row) }))
	}
	return strings.Join(lines, "|")
}

// optionsOf reads options such as "by k; aggregate v=sum".
func optionsOf(options string) Options {
	var s Options
	lists := map[string]*[]string{"by": &s.By, "pivot": &s.Pivot, "aggregate": &s.Aggregate, "compute": &s.Compute, "where": &s.Where, "columns": &s.Columns,
		"on": &s.On, "unpivot": &s.Unpivot, "order": &s.Order, "sort": &s.Sort,
	}
	for option := range strings.SplitSeq(options, "; ") {
		name, value, _ := strings.Cut(option, " ")
		switch name {
		case "margin":
			s.Margin = value
		case "join":
			s.Join = append(s.Join, frametest.Source(value))
		case "let":
			constant, quantity, _ := strings.Cut(value, "=")
			s.Let = map[string]string{constant: quantity}
		case "error":
			column, size, _ := strings.Cut(value, "=")
			s.Error = map[string]string{column: size}
		default:
			*lists[name] = append(*lists[name], value)
		}
	}
	return s
}

func TestQuery(t *testing.T) {
	const runs = "k;p;v|a;x;1|a;x;3|a;y;5|a;y;9|b;x;2|b;x;4"
	const withErrors = "v;sd|0.50;0.02"
	check(t, []example{
		{runs, "by k; aggregate count", "k;count|a;4|b;2", ""},
		{runs, "by k; aggregate k=count", "k;k.count|a;4|b;2", ""},
		{runs, "by k,p; aggregate v=min,max", "k;p;v.min;v.max|a;x;1;3|a;y;5;9|b;x;2;4", ""},
		{runs, "by k; aggregate sum", "k;v|a;18|b;6", ""},
		{runs, "by k; aggregate max", "k;v|a;9|b;4", "different counts, from 2 (v, b) to 4"},
		{runs, "by k; aggregate v=max,n=count()", "k;v;n|a;9;4|b;4;2", ""},
		{"k;v" + strings.Repeat("|a;1", 30) + strings.Repeat("|b;1", 25), "by k; aggregate max", "k;v|a;1|b;1", ""},
		{runs, "pivot p; aggregate v=sum; margin All", "k;x;y;All|a;4;14;18|b;6;;6", ""},
		{runs, "pivot p; aggregate v=sum; margin All; columns k,y,All", "k;y;All|a;14;14|b;;", ""},
		{runs, "pivot p; aggregate v=sum; compute d=y-x; where d>0", "k;x;y;d|a;4;14;10", ""},
		{runs, "by k; aggregate v=sum; where p=x; where v.sum>4", "k;v|b;6", ""},
		{"k;v|;1|a;2|NA;3|a;4", "by k; aggregate v=sum,count", "k;v.sum;v.count|a;6;2|NA;3;1|;1;1", ""},
		{"k;v|a;1.5", "by k; aggregate v=mean,stddev,sem", "k;v.mean;v.stddev;v.sem|a;1.5;;", ""},
		{"lr;v|0.001;1|1e-3;2", "by lr; aggregate v=sum", "lr;v|0.001;3", "count as one value"},
		{"k;m;t|a;1 g;1:30|a;3 g;2:30", "by k; aggregate mean", "k;m;t|a;2;2:00", ""},
		{"k;p;fe;v|a;x;no;1|a;y;yes;2", "pivot p; columns k,v", "k;x;y|a;1;|a;;2", `"fe" is not shown, but keeps rows apart`},

		// An error goes through the computations, unless they see to it themselves.
		{withErrors, "error v=sd; compute v=v*100", "v|50 ± 2", ""},
		{withErrors, "error v=sd; compute sd=sd*2", "v|0.50 ± 0.04", ""},
		{withErrors, "error v=sd; compute sd=sd*100; compute v=v*100", "v|50 ± 2", "joined afterwards"},
		{withErrors, "error v=sd; compute v=v*100; compute sd=sd*100", "v|50 ± 2", "joined afterwards"},

		{runs, "by k; pivot p", "", `row 2: column "v": "3" is a second value for one cell, after "1" at row 1; say how to combine the rows, such as --aggregate 'v=mean'`},
		{runs, "by k", "", "'p=first'"},
		{runs, "by k; aggregate p=mean", "", `row 1: column "p": "x" is not a number`},
		{runs, "by k; aggregate v=avg", "", "its name here is mean"},
		{runs, "by k; pivot k", "", "named twice"},
		{runs, "pivot p; aggregate v=sum; margin x", "", `"x" is also a value of column "p"`},
		{runs, "margin All", "", "needs pivot"},
		{"k;time (s)|a;1", "by k; aggregate count; columns time", "", "is gone"},
		{"k;seed|a;1", "by k; aggregate count; where sead>0", "", `did you mean "seed"`},
	})
}

func TestAConvertedResultKeepsToItsPlaces(t *testing.T) {
	for _, c := range []struct{ table, options, unit, want string }{
		{"t (s)|100.0|100.0|101.0", "aggregate mean", "min", "1.6722"},
		{"t (s)|100.0|100.0|101.0", "aggregate mean", "ms", "100333"},
		{"t (s)|200|260|330", "aggregate mean+-sem", "ms", "260000 ± 40000"},
		{"T (°C)|21.5|22.0", "aggregate stddev", "K", "0.3536"},
		{"T (°C)|21.5|22.0|22.0", "aggregate mean", "K", "294.98"},
		{"t (s)|100.0", "compute t=t/7", "ms", "14285.7"},
	} {
		f, said := frametest.Parse(t, c.table)
		unit, _ := units.ParseUnit(c.unit)
		f, err := Run(f, optionsOf(c.options), Hints{})
		if err == nil {
			f, err = convert(f, 0, unit)
		}
		frametest.Check(t, c.options+" to "+c.unit, frametest.Texts(f), said, err, c.want, "")
	}
}
