package query

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/testkit/frametest"
	"github.com/texsnip/snip/units"
)

// computeAll applies computations, which have " & " between them.
func computeAll(f frame.Frame, texts string) (frame.Frame, error) {
	for text := range strings.SplitSeq(texts, " & ") {
		steps, err := computeSteps(Options{Compute: []string{text}}, f)
		if err != nil {
			return f, err
		}
		f, err = steps[0].run(new(Query), f)
		if err != nil {
			return f, err
		}
	}
	return f, nil
}

// lastColumn returns its heading as it is printed, and its cells.
func lastColumn(f frame.Frame) string {
	c := f.Columns[len(f.Columns)-1]
	before, unit, after := c.HeadingParts()
	cells := []string{before + unit.String() + after}
	for _, row := range f.Rows {
		cells = append(cells, c.Text(row))
	}
	return strings.Join(cells, "|")
}

type computationCase struct{ data, computation, want, phrase string }

func checkComputations(t *testing.T, cases []computationCase) {
	t.Helper()
	for _, c := range cases {
		f, said := frametest.Parse(t, c.data)
		f, err := computeAll(f, c.computation)
		frametest.Check(t, c.data+": "+c.computation, lastColumn(f), said, err, c.want, c.phrase)
	}
}

func TestComputedDigits(t *testing.T) {
	checkComputations(t, []computationCase{
		{"a;b|2.50;1.50|0.1;0.2", "c=a+b", "c|4.00|0.30", ""},
		{"a;b|19.99;3|5;100", "c=a*b", "c|59.97|500.00", ""},
		{"a|0.850|0.900", "c=a*100", "c|85.0|90.0", ""},
		{"a|2|8", "c=1/a", "c|0.500|0.125", ""},
		{"a|2|3|300", "c=1/a", "c|0.500000|0.333333|0.003333", ""},
		{"a|3|3e12", "c=1/a", "c|0.333333|3.33333e-13", ""},
		{"a|3", "b=1/a & c=floor(b*a)+b*a-1", "c|1", ""},
		{"a|1e-3|3e-5", "c=a*2", "c|2e-3|6e-5", ""},
		{"a|12345678901234567890", "c=a+1", "c|12345678901234567891", ""},
		{"a|-0.12345678901234567|0.5", "c=abs(a)", "c|0.12345678901234567|0.5", ""},
		{"a|0.12345678901234567|0.5", "c=a*a", "c|0.015242|0.250000", ""},
		{"a|1.25|3", "c=round(a/3, 2)", "c|0.42|1.00", ""},
		{"a|0|1", "c=a/3", "c|0.000000|0.333333", ""},
	})
}

func TestComputedCells(t *testing.T) {
	checkComputations(t, []computationCase{
		{"a;b|1;0|NA;2|;2|4;2", "c=a/b", "c||||2", ""},
		{"a;b|1;|1;3", "c=mean(a,b)", "c||2", "with a missing cell is missing"},
		{"a|true|False", "c=a*5", "c|5|0", ""},
		{"a|1|2|failed", "c=a+1", "", `row 3: column "a": "failed" is not a number`},
		{"a|0.5|<0.001", "c=a*2", "", `row 2: column "a": <0.001 is a bound`},
		{"a|10-20|30-40", "c=a*2", "", "not a number"},
		{"a|1|2|1.2k", "c=a/1000", "c|0.001|0.002|1.200", "thousands"},
		{"a|1|(2)", "c=a*2", "", "in brackets"},
		{"a|1.5**", "c=a*2", "c|3.0", "stars"},
		{"a|4|-4", "c=sqrt(a)", "", `row 2: compute: "sqrt(a)": -4 is negative`},
		{"a|inf|-inf|2", "c=min(-2*a, 5)+1/a", "c|-inf|5.0|-3.5", ""},
		{"a|inf", "c=a-a", "", "infinity less infinity"},
		{"a;b|2024-03-01;2024-02-01", "c=a-b", "c (d)|29", ""},
		{"a|2024-03-01", "c=a+1", "", "another date"},
		{"a;b|1/2/2024;3/2/2024", "c=a-b", "", "--dates"},
		{"a|1:02:03|0:00:30", "c=a*2", "c (s)|7446|60", ""},
		{"a|1h30m|45s", "c (min)=a", "c (min)|90.00|0.75", ""},

		{"a;n|$19.99;3|$1,000.00;2", "c=a*n", "c|$59.97|$2000.00", ""},
		{"a;b|5 €;2 €", "c=a/b", "c|2.5", ""},
		{"a;b|5.00 €;19%", "c=a*(1+b)", "c|5.95 €", ""},
		{"a;b|$5;£2", "c=a+b", "", "different currencies"},
		{"a;t (h)|$5;2", "c=a*t", "", "number(x)"},
		{"a;t (h)|$5;2", "c=a*number(t)", "c|$10", ""},

		{"a;b|10.0 ± 0.3;5.0 ± 0.4", "c=a+b", "c|15.0 ± 0.5", ""},
		{"a;b|10.0 ± 0.3;5.0 ± 0.4", "c=mean(a,b)", "c|7.50 ± 0.25", ""},
		{"a|10 ± 3", "c=a-A", "c|0 ± 0", ""},
		{"a|0.761 ± 0.002", "c=a*100", "c|76.1 ± 0.2", ""},
		{"a|1.234 ± 0.123", "c=round(a, 1)", "c|1.2 ± 0.1", ""},
	})
}

func TestComputedUnits(t *testing.T) {
	checkComputations(t, []computationCase{
		{"L (cm);T (s)|100;2.006", "g (m/s^2)=4*pi^2*L/T^2", "g (m/s^2)|9.81065", ""},
		{"x (m);t (s)|10;4", "v=x/t", "v (m/s)|2.5", ""},
		{"x (m);t (s)|10;4", "v=x/t & w (km/h)=v", "w (km/h)|9", ""},
		{"x (m);t (s)|10;4", "x/t=x/t", "x/t (m/s)|2.5", ""},
		{"x (m);t (s)|10;4", "v=x+t", "", `row 1: compute: "x+t": incompatible units`},
		{"x (m)|10", "v (s)=x", "", "row 1: compute"},
		{"x (m)|-1|2", "y=max(x, 0)", "y (m)|0|2", ""},
		{"m|5 mg|1 g|0", "n=2*m", "n (mg)|10|2000|0", ""},
		{"m (g)|5|6|500 mg", "n=2*m", "n (g)|10|12|1", ""},
		{"m (kg)|2", "F (N)=number(m)*9.81", "F (N)|19.62", ""},
		{"bytes|3145728", "size (MiB)=bytes/2^20", "size (MiB)|3", ""},
		{"t (ms)|1500", "u (s)=t/1000", "u (s)|0.0015", "leave it out"},
		{"t (ms)|1500", "u=t/1000", "u (ms)|1.5", "still in ms"},
		{"f (Hz)|50", "w (rad/s)=2*pi*f", "", "2π"},
		{"a (°C);b (°C)|20;25", "c=mean(a,b)", "c (°C)|22.5", ""},
		{"a (°C);b (°C)|20;25", "c (°C)=b-a & d (K)=2*c", "d (K)|10", ""},
		{"T (K)|300", "c (°C)=T", "c (°C)|26.85", ""},

		{"Params (M)|1500", "p=Params/1000", "p|1.5", "plain numbers"},
		{"Params (M)|1500", "Params (B)=Params/1000", "Params (B)|1.5", ""},
		{"FLOPs (G)|1500", "FLOPs (T)=FLOPs/1000", "FLOPs (T)|1.5", ""},
		{"a (M);b (K)|1;2", "c (M)=a+b", "c (M)|3", "plain numbers"},
		{"Score (F1)|0.5", "s=Score*2", "s|1.0", ""},
		{"push (N);d (cm)|2;50", "W (J)=push*d", "W (J)|1", ""},
	})
}

func TestComputedPercentages(t *testing.T) {
	const data = "acc (%);base (%);n;a (s);b (s)|85.5;80.0;200;5;4"
	checkComputations(t, []computationCase{
		{data, "c=acc*2", "c (%)|171.0", ""},
		{data, "c=acc-base", "c (%)|5.5", ""},
		{data, "c=100-acc", "c (%)|14.5", ""},
		{data, "c=1-acc", "c|0.145", ""},
		{data, "c=acc+1", "c (%)|185.5", "1 counts as 100%"},
		{data, "c=n-acc", "c (%)|114.5", "counts as per cent"},
		{data, "c=acc/100", "c|0.855", ""},
		{data, "c=n*acc", "c|171.0", ""},
		{data, "c=n*acc/100", "c|171", ""},
		{data, "c (%)=(acc-base)/base", "c (%)|6.875", ""},
		{data, "c (%)=(a-b)/b", "c (%)|25", ""},
		{data, "c (%)=100*(a-b)/b", "c (%)|25", ""},
		{"a;b|5;4", "c (%)=100*(a-b)/b", "c (%)|25", ""},
		{"a;b|5;4", "c (%)=(a-b)/b", "c (%)|0.25", "only labels"},
		{"a;b|45%;5.5%", "c=a-b", "c|39.5%", ""},
	})
}

func TestComputedNames(t *testing.T) {
	checkComputations(t, []computationCase{
		{"args.lr;größe;top-1|1;2;3", "c=args.lr+größe+`top-1`", "c|6", ""},
		{"pi|3", "c=2*pi", "c|6", ""},
		{"PI|Ada", "c=floor(pi)", "c|3", ""},
		{"top-1|3", "c=top-1", "", "`top-1` goes in backquotes"},
		{"5-shot|3", "c=5-shot", "", "`5-shot` goes in backquotes"},
		{"30;60|1;2", "c=`60`-30", "c|-28", "`30` would be"},
		{"3;a|1;2", "c=a*30", "c|60", ""},
		{"score|3", "c=scroe", "", `did you mean "score"?`},
		{"a|3", "a+1", "", "NAME=EXPRESSION"},
		{"a|3", "`n=5` (s)=a", "n=5 (s)|3", ""},
	})
	for computation, want := range map[string]string{
		"t=2*t": "t (s);a", "t (ms)=t": "t (ms);a", "a=t": "t (s);a",
		"T=t": "t (s);a;T", "1=a": "t (s);a;1", "a/b=a": "t (s);a;a/b", "a (val)=a": "t (s);a;a (val)",
	} {
		f, _ := frametest.Parse(t, "t (s);a|1;2")
		f, err := computeAll(f, computation)
		var names []string
		for _, c := range f.Columns {
			names = append(names, c.Name)
		}
		if got := strings.Join(names, ";"); err != nil || got != want {
			t.Errorf("%s gives %s, %v; want %s", computation, got, err, want)
		}
	}
}

func TestComputedAsymmetricUncertainty(t *testing.T) {
	part := func(text string) *number.Number {
		n, _ := number.Parse(text, '.')
		return &n
	}
	cell := number.New(part("10.0").Value, number.Marks{Error: part("0.3"), Below: part("0.1")})
	source := frametest.Source("a (m)|10.0")
	source.Columns[0].Known = func(int) frame.Known { return frame.Known{Type: frame.Stored, Value: cell} }
	f, said := frametest.Open(t, source)
	g, err := computeAll(f, "b=-2*a")
	frametest.Check(t, "scaled", lastColumn(g), said, err, "b (m)|-20.0 +0.2 -0.6", "")
	g, err = computeAll(f, "b (km)=a")
	frametest.Check(t, "converted", lastColumn(g), said, err, "b (km)|0.01000 +0.00030 -0.00010", "")
	_, err = computeAll(f, "b=a^2")
	frametest.Check(t, "squared", "", said, err, "", "asymmetric")
}

func TestComputationNeedsTheDecimalMark(t *testing.T) {
	source := frametest.Source("a|1,234|2,345")
	source.Columns[0].Point = 0
	f, said := frametest.Open(t, source)
	_, err := computeAll(f, "c=a*2")
	frametest.Check(t, "open mark", "", said, err, "", "--decimal")
}

func TestAComputedColumnIsLikeAnyOther(t *testing.T) {
	must := func(f frame.Frame, err error) frame.Frame {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return f
	}
	f, _ := frametest.Parse(t, "x (m)|2|1|0.1||failed")
	f.Rows = f.Rows[:4]
	f = must(computeAll(f, "y=x/3"))
	if n, _ := f.Columns[1].Number(0); n.Places(30).String() != "0.666666666666666666666666666667" {
		t.Errorf("two thirds are %v", n.Places(30))
	}
	f = must(Run(f, Options{Where: []string{"y>0.1"}}, Hints{}))
	f = must(Sort(f, []string{"y"}))
	if got := lastColumn(f); got != "y (m)|0.333333|0.666667" {
		t.Errorf("got %s", got)
	}
	if results, err := summariseColumn(f, 1, "mean", f.Rows); err != nil || results[0].Number.Places(3).String() != "0.500" {
		t.Errorf("the mean is %v, %v", results[0].Number, err)
	}
	centimetres, _ := units.ParseUnit("cm")
	if got := lastColumn(must(convert(f, 1, centimetres))); !strings.HasPrefix(got, "y (cm)|33.3333") {
		t.Errorf("got %s", got)
	}
}

func BenchmarkComputed(b *testing.B) {
	const rows = 1_000_000
	random := rand.New(rand.NewPCG(1, 1))
	cells := make([]string, rows+1)
	for i := range cells {
		cells[i] = strconv.FormatFloat(random.Float64()-0.25, 'f', -1, 64)
	}
	source := frame.Source{Header: [][]string{{"a", "b", "t (s)"}}, Size: rows, Where: strconv.Itoa}
	for i, name := range source.Header[0] {
		text := func(row int) string { return cells[row+i%2] }
		source.Columns = append(source.Columns, frame.SourceColumn{Name: name, Point: '.', Text: text})
	}
	f, err := frame.New(source, frame.Options{})
	if err != nil {
		b.Fatal(err)
	}
	for _, computation := range []string{"c=a*100", "c=abs(a)", "c=a/b", "c=a*b", "c=t/a"} {
		b.Run(computation, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := computeAll(f, computation); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(computation+" read", func(b *testing.B) {
			g, _ := computeAll(f, computation)
			for b.Loop() {
				for _, row := range g.Rows {
					g.Columns[3].Number(row)
				}
			}
		})
	}
}

func TestComputedFunctions(t *testing.T) {
	checkComputations(t, []computationCase{
		{"a|1|1000", "c=log10(a)", "c|0|3", ""},
		{"a|2.0 ± 0.1", "c=exp(ln(a))-a", "c|0 ± 0", ""},
		{"U (mV);U0 (V)|2000;2", "c=ln(U/U0)", "c|0", ""},
		{"U (V)|2.0 ± 0.1", "c=U/number(U)", "c (V)|1 ± 0", ""},
		{"U (V)|2", "c=ln(U)", "", "divide it by 1 V first; number(x) drops a unit"},
		{"a|1|0", "c=ln(a)", "", "above zero, not 0"},
		{"a|1", "c=log(a)", "", "write ln or log10"},
		{"a|0.5|1", "c (deg)=asin(a)", "c (°)|30|90", ""},
		{"rise (cm);run (m)|50;1", "tilt (deg)=atan(rise/run)", "tilt (°)|26.5651", ""},
		{"a|0.5", "c=acos(a)*180/pi", "c (rad)|60", "if 180 is meant to convert it"},
		{"a;b;d|3;1;2|1;NA;2", "c=median(a, b, d)", "c|2|", "with a missing cell is missing"},
		{"a (m);b (cm)|1;200", "c=median(a, b)", "c (m)|1.5", ""},
		{"a;b|1.0 ± 0.3;2.0 ± 0.4", "c=weightedMean(a, b)", "c|1.36 ± 0.24", ""},
		{"a;b|1.0 ± 0.3;2", "c=weightedMean(a, b)", "", "2 has no uncertainty"},
		{"U (V)|2.50 ± 0.25", "c=value(U)", "c (V)|2.50", ""},
		{"U (V)|2.50 ± 0.25|3", "c=uncertainty(U)", "c (V)|0.25|0.00", ""},
		{"U (V)|2.50 ± 0.25", "c (%)=uncertainty(U)/value(U)", "c (%)|10", ""},
	})
}
