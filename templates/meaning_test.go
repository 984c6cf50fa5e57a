package templates

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"text/template"

	"github.com/texsnip/snip/internal/execution"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/tex"
)

type counter struct{ N int }

func (c *counter) Next() int      { c.N++; return c.N }
func (c *counter) Add(n int) int  { c.N += n; return c.N }
func (c *counter) Self() *counter { return c }

type link struct {
	Name string
	next *link
}

func (l *link) GetName() string {
	if l == nil {
		return "none"
	}
	return l.Name
}

func (l *link) GetNext() *link {
	if l == nil {
		return nil
	}
	return l.next
}

func (l *link) Or(other string) string { return other }
func (l *link) Unsafe() string         { return l.Name }
func (l link) ByValue() string         { return l.Name }

type shadow struct{ link }

func (shadow) Name() string { return "method" }

type tally map[string]int

func (t tally) Len() int { return len(t) }

type world struct {
	C        counter
	List     []counter
	Array    [2]counter
	Pointers []*link
	Mixed    []any
	Nil      *link
	Named    interface{ GetName() string }
	Err      error
	Shadows  []shadow
	Tally    tally
	Map      map[string]*counter
	Words    []map[string]string
	Func     func(int) int
	Seq      func(func(int) bool)
	Seq2     func(func(int, string) bool)
	Chan     chan int
	Zero     *int
	Count    uint8
	Empty    struct{}
	hidden   int
}

func (w *world) Fails() (int, error)     { return 0, errors.New("no") }
func (w *world) Bump(c *counter) int     { return c.Next() }
func (w *world) Join(s ...string) string { return strings.Join(s, "+") }

func newWorld() *world {
	w := &world{
		List: []counter{{1}, {5}}, Pointers: []*link{{Name: "a"}, nil}, Named: (*link)(nil),
		Mixed:   []any{map[string]any{"Name": "a"}, link{Name: "b"}, shadow{}, &link{Name: "c"}},
		Shadows: []shadow{{link{Name: "field"}}}, Tally: tally{"Len": 7, "a": 1}, Map: map[string]*counter{"b": {}, "a": {3}},
		Words: []map[string]string{{"a": "x"}}, Func: func(n int) int { return n + 1 }, Seq: slices.Values([]int{1, 2}),
		Seq2: slices.All([]string{"a", "b"}), Chan: make(chan int, 1), Zero: new(0), Count: 2, hidden: 1,
	}
	w.Chan <- 4
	close(w.Chan)
	return w
}

// Each template prints the same as in text/template, or fails as there, and leaves the same data.
func TestMeaningIsThatOfTextTemplate(t *testing.T) {
	own := template.FuncMap{"bump": (*counter).Next, "show": func(v any) string { return fmt.Sprint(v) }}
	texts := []string{
		`<< range .List >><< .Next >><< .N >><< .Add 2 >><< end >>`, `<< range $c := .Array >><< $c.Next >><< $c.Next >><< end >>`,
		`<< range .List >><< .N >><< bump . >><< .N >><< end >>`, `<< range .List >><< show .N >><< show .Next >><< end >>`,
		`<< range .Pointers >><< .GetName >><< end >>`, `<< range .Pointers >><< .Name >><< end >>`,
		`<< range $i, $m := .Mixed >><< $m.Name >>;<< end >>`, `<< range .Shadows >><< .Name >><< end >>`,
		`<< range .Words >><< .a >><< end >>`, `<< range $k, $c := .Map >><< $k >><< $c.Next >><< end >>`,
		`<< range .List >><< if eq .N 1 >><< continue >><< end >><< .N >><< break >><< end >>`,
		`<< $x := 0 >><< range $x = .List >><< end >><< $x.Next >>`, `<< range $x := .Seq2 >><< . >><< $x >><< end >>`,
		`<< define "d" >><< .Next >><< end >><< template "d" .C >><< template "d" .C >>`,
		`<< $c := .C >><< $c.Next >><< $c.Next >>`, `<< with .C >><< .Next >><< .Next >><< end >>`,
	}
	for _, field := range []string{
		".C.Next", ".C.Add 2", "2 | .C.Add", "$.C.Self.Next", "(.C).Next", "(or .C 1).Next", "(and 1 .C).Next", "bump .C", ".Bump .C",
		"(index .List 1).Next", "(index .Array 1).Add 2", "(index (slice .List 1) 0).Next", ".Map.a.Next", `(index .Map "a").Next`,
		".Nil.GetName", ".Nil.GetNext.GetNext.GetName", `.Nil.Or "x"`, ".Named.GetName", ".Tally.Len", ".Tally.a",
		".Fails", ".Join", `.Join "a" "b"`, "call .Func 1", ".C.Add", ".C.N 1", "len .List",
	} {
		texts = append(texts, fmt.Sprintf(`<< %[1]s >> << %[1]s | show >> << show (%[1]s) >> << if %[1]s >>yes<< end >> << with %[1]s >><< . >><< end >>`, field))
	}
	for _, field := range []string{".Nil.Name", ".Nil.Unsafe", ".Nil.ByValue", ".Err.Error", ".hidden", ".None"} {
		texts = append(texts, "<< "+field+" >>", "<< show "+field+" >>")
	}
	for field := range strings.FieldsSeq(".C .List .Array .Nil .Named .Err .Tally .Func .Seq .Seq2 .Chan .Zero .Count .Empty 0 3 -1 1.5 true") {
		texts = append(texts,
			fmt.Sprintf(`<< if %[1]s >>yes<< else >>no<< end >> << not %[1]s >> << if and %[1]s 1 >>both<< end >>`, field),
			"<< range "+field+" >>x<< end >>", "<< range "+field+" >>x<< else >>none<< end >>")
	}
	for _, text := range texts {
		theirs, ours := newWorld(), newWorld()
		var want strings.Builder
		wantErr := template.Must(template.New("").Delims("<<", ">>").Funcs(own).Parse(text)).Execute(&want, theirs)
		e := &Engine{Funcs: own}
		parsed, err := e.Parse("t", text)
		if err != nil {
			t.Fatal(err)
		}
		got, err := e.Execute(parsed, ours)
		if (err != nil) != (wantErr != nil) || err == nil && string(got) != want.String() {
			t.Errorf("%s: got %s, %v; want %s, %v", text, got, err, &want, wantErr)
		}
		if got, want := fmt.Sprint(ours.C, ours.List, ours.Array), fmt.Sprint(theirs.C, theirs.List, theirs.Array); got != want {
			t.Errorf("%s: leaves %s, not %s", text, got, want)
		}
	}
}

func TestWhatSnipAddsToFields(t *testing.T) {
	type color string
	data := map[string]any{"w": newWorld(), "copy": counter{1}, "byColor": map[color]int{"red": 1}}
	cases := map[string]string{
		`<< if .w.Nil.Name >>a<< end >><< with .w.Nil.Unsafe >>b<< end >><< .w.Nil.ByValue | default 1 >>`: "1",
		`<< if .w.None.More >>a<< end >><< or .w.Err.Error .w.Tally.b .none 1 >>`:                          "1",
		`<< .copy.Next >> << .copy.Add 2 >> << .byColor.red >>`:                                            "2 3 1",
		`<< define "d" >><< .Next >><< end >><< include "d" .w.C >><< include "d" .w.C >>`:                 "12",
		`<< .w.Lisp >>`:  `t:1:4: no key "Lisp" in the data; did you mean "List"?`,
		`<< .w.Nil >>`:   "t:1:4: .w.Nil: the value is null; test it with if, or give a default",
		`<< .w.Fails >>`: "t:1:4: Fails: no",
	}
	for _, text := range slices.Sorted(maps.Keys(cases)) {
		if got := fill(&Engine{}, text, data); got != cases[text] {
			t.Errorf("%s: got %s, want %s", text, got, cases[text])
		}
	}
}

func TestInputContinuesADocument(t *testing.T) {
	var inMaths tex.Scanner
	inMaths.Scan(`Let $x = `)
	if got := fill(&Engine{}, `<< . >>$ and << . >>`, &execution.Input{Data: -1, Start: &inMaths}); got != `-1$ and \ensuremath{-}1` {
		t.Errorf("got %s", got)
	}
	nearlyFull := &execution.Input{Written: limit.OutputBytes - 3}
	for _, text := range []string{`1234`, `<< define "d" >>34<< end >>12<< $_ := include "d" >>`} {
		if got := fill(&Engine{}, text, nearlyFull); !strings.Contains(got, "limit on the size of the output") {
			t.Errorf("%s: got %s", text, got)
		}
	}
}
