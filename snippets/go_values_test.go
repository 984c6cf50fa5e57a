package snippets

import (
	"database/sql"
	"database/sql/driver"
	"math/big"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/snippets/dataset"
)

type price struct{ Cents int64 }

func (p price) Value() (driver.Value, error) { return float64(p.Cents) / 100, nil }

// drawMacros returns the keys of m with their values, in order.
func drawMacros(t *testing.T, m Macros) string {
	t.Helper()
	l := macroList{Macros: m, r: Config{}.newRun(""), seen: map[string]bool{}}
	l.walkAll(m.Data)
	if l.r.err != nil {
		return l.r.err.Error()
	}
	var all []string
	for _, v := range l.view.Values {
		all = append(all, string(v.Key+"="+v.Value))
	}
	return strings.Join(all, " ")
}

func fillWith(t *testing.T, text string, data any) string {
	t.Helper()
	parsed, err := Parse("t", text)
	if err != nil {
		t.Fatal(err)
	}
	var b strings.Builder
	if err := parsed.Execute(&b, data); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestGoValuesPrintOneWay(t *testing.T) {
	pi, _ := new(big.Float).SetPrec(100).SetString("3.14159265358979323846")
	for want, v := range map[string]any{
		"2024-01-02 03:04:05.5 +02:00": time.Date(2024, 1, 2, 3, 4, 5, 5e8, time.FixedZone("", 7200)),
		"":                             time.Time{},
		"12.5":                         price{1250},
		"7":                            sql.NullInt32{Int32: 7, Valid: true},
		"3.14159265358979323846":       pi,
		"1/3":                          big.NewRat(1, 3),
		"1180591620717411303424":       *new(big.Int).Lsh(big.NewInt(1), 70),
	} {
		record := struct{ V any }{v}
		table, err := dataset.From([]any{record})
		if err != nil {
			t.Fatal(err)
		}
		macro, _, _ := strings.Cut(drawMacros(t, Macros{Data: record}), " V.")
		for place, got := range map[string]string{
			"a table":    table.Cell(0, 0),
			"a template": fillWith(t, "<< .V >>", record),
			"a macro":    strings.TrimPrefix(macro, "V="),
		} {
			if got != want {
				t.Errorf("in %s, a %T is %q, want %q", place, v, got, want)
			}
		}
	}
}

// grade prints itself, and is NULL without a letter.
type grade struct{ letter string }

func (g grade) String() string { return g.letter }

func (g grade) Value() (driver.Value, error) {
	return sql.NullString{String: g.letter, Valid: g.letter != ""}.Value()
}

func TestValuerIsAsTrueAsItsValue(t *testing.T) {
	const text = `<< if .V >>yes<< else >>no<< end >> << with .V >><< . >><< end >> << .V | default "none" >> << or .V "other" >> << not .V >>`
	const empty = "no  none other true"
	for _, c := range []struct {
		value driver.Valuer
		want  string
	}{
		{sql.NullString{}, empty},
		{&sql.NullString{String: "stale"}, empty},
		{sql.NullTime{}, empty},
		{sql.Null[float64]{}, empty},
		{grade{}, empty},
		{sql.NullBool{Valid: true}, empty},
		{sql.NullInt64{Valid: true}, empty},
		{sql.NullString{String: "x", Valid: true}, "yes x x x false"},
		{grade{"A"}, "yes A A A false"},
		{price{1250}, "yes 12.5 12.5 12.5 false"},
	} {
		if got := fillWith(t, text, struct{ V driver.Valuer }{c.value}); got != c.want {
			t.Errorf("%#v: got %q, want %q", c.value, got, c.want)
		}
	}
}

func TestMacroKeysOfGoValues(t *testing.T) {
	type Base struct{ ID int }
	type tagged struct {
		Base
		Mass   int    `snip:"mass"`
		Secret func() `snip:"-"`
	}
	type swapped struct {
		A int `snip:"B"`
		B int `snip:"C"`
	}
	type ring struct{ Left, Right *ring }
	loop := &ring{}
	loop.Left, loop.Right = loop, loop
	table, err := dataset.From([][]string{{"name", "n"}, {"x", "1"}, {"y", "2"}})
	if err != nil {
		t.Fatal(err)
	}
	for want, data := range map[string]any{
		"Base.ID=1 Mass=2 ID=1 mass=2":        tagged{Base: Base{1}, Mass: 2},
		"A=1 B=2 C=2":                         swapped{1, 2},
		"P=12.5 P.Cents=1250":                 struct{ P price }{price{1250}},
		"Cents=1250":                          price{1250},
		"U=a:b":                               struct{ U *url.URL }{&url.URL{Scheme: "a", Opaque: "b"}},
		"T.0.x.n=1 T.0.x=1 T.0.y.n=2 T.0.y=2": struct{ T []*dataset.Table }{[]*dataset.Table{table, nil}},
		"O.k=1":                               struct{ O dataset.Object }{dataset.Object{{Key: "k", Value: 1}}},
		"over the limit on nesting (100)":     loop,
	} {
		if got := drawMacros(t, Macros{Data: data}); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
	third := Macros{Data: map[string]any{"x": big.NewRat(1, 3)}, QuantityFormat: QuantityFormat{Places: new(2)}}
	if got := drawMacros(t, third); got != "x=0.33" {
		t.Errorf("a third, rounded, is %s", got)
	}
}

func TestTableInAStructIsPipedAsInAMap(t *testing.T) {
	table, err := dataset.From([][]string{{"name", "n"}, {"x", "1"}})
	if err != nil {
		t.Fatal(err)
	}
	const text = "<< .T | table >><< macros . >>"
	got := fillWith(t, text, struct{ T *dataset.Table }{table})
	if want := fillWith(t, text, map[string]any{"T": table}); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestTableInAStructIsRangedOver(t *testing.T) {
	table, err := dataset.From([][]string{{"name", "n"}, {"x", "1"}, {"y", "2"}})
	if err != nil {
		t.Fatal(err)
	}
	data := struct {
		T, None *dataset.Table
		Deep    map[string][]*dataset.Table
	}{T: table, Deep: map[string][]*dataset.Table{"a": {table}}}
	for text, want := range map[string]string{
		"<< range .T >><< .name >><< end >>":                            "xy",
		"<< range $i, $r := .T >><< add $i $r.n >><< end >>":            "13",
		"<< range .Deep.a >><< range . >><< .name >><< end >><< end >>": "xy",
		"<< range .None >>a<< else >>none<< end >>":                     "none",
		"<< .T.Len >> << .T.Cell 1 0 >>":                                "2 y",
	} {
		if got := fillWith(t, text, data); got != want {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
}

func TestLoadKeepsTheOrderOfDates(t *testing.T) {
	for name, text := range map[string]string{
		"t.csv":        "d,n\n1/2/2024,1\n",
		"records.json": `[{"d": "1/2/2024"}]`,
		"rows.json":    `[["d"], ["1/2/2024"]]`,
	} {
		r := Config{}.newRun("")
		r.dir = t.TempDir()
		if err := os.WriteFile(filepath.Join(r.dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		data, err := loadFunc(r, "dates", "day-first", name)
		if err != nil {
			t.Fatal(err)
		}
		if row, ok := value.Dict(data.([]any)[0]); ok {
			row["added"] = 1 // so that the table has to be made again
		}
		table, _, err := tableData(r, data)
		if err != nil || frame.SourceOf(table).Dates != calendar.DayFirst {
			t.Errorf("%s loses the order: %v", name, err)
		}
	}
}
