package snippets_test

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"text/template"

	"github.com/texsnip/snip/snippets"
)

func fillParts(c snippets.Config, dir string, data any, texts ...string) ([]string, error) {
	name := filepath.Join(dir, "t")
	var parts []*snippets.Template
	for _, text := range texts {
		parts = append(parts, must(c.Parse(name, text)))
	}
	return c.ExecuteParts(name, "", parts, data)
}

func withFile(t *testing.T, name, text string) (dir string) {
	t.Helper()
	dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return dir
}

type eraser struct{}

func (eraser) Erase(row map[string]any) string { clear(row); return "" }

func TestEachLoadHasItsOwnChanges(t *testing.T) {
	dir := withFile(t, "a.csv", "z,a\n1,2\n")
	const row = `(load "a.csv" | first)`
	const read = `<< ` + row + `.z >>`
	c := snippets.Config{
		Funcs:     template.FuncMap{"erase": eraser{}.Erase},
		Templates: partials("change", `<< $_ := set . "z" 9 >>`, "section", `<< $_ := set `+row+` "z" 9 >>`),
	}
	for change, data := range map[string]any{
		`<< $_ := set ` + row + ` "z" 9 >>`:                   nil,
		`<< $_ := unset ` + row + ` "z" >>`:                   nil,
		`<< $_ := mergeOverwrite ` + row + ` (dict "z" 9) >>`: nil,
		`<< erase ` + row + ` >>`:                             nil,
		`<< include "change" ` + row + ` >>`:                  nil,
		`<< template "change" ` + row + ` >>`:                 nil,
		`<< section "A" >>`:                                   nil,
		`<< .Erase ` + row + ` >>`:                            eraser{},
	} {
		got, err := fillParts(c, dir, data, read, change+read, read)
		if strings.Join(got, "") != "111" {
			t.Errorf("%s: got %q, %v", change, got, err)
		}
	}
	got, err := fillParts(c, dir, nil, `<< load "a.csv" | len >>`, `<< load "header" 0 "a.csv" | len >>`)
	if strings.Join(got, "") != "12" {
		t.Errorf("with other options: got %q, %v", got, err)
	}
}

func TestACopyIsDeepAndKeepsItsOrder(t *testing.T) {
	dir := withFile(t, "a.json", `{"runs": [{"z": 1, "a": 2}]}`)
	const runs = `(load "a.json").runs`
	const text = `<< tabular ` + runs + ` >><< $_ := set (first ` + runs + `) "z" 9 >>`
	got := must(fillParts(snippets.Config{}, dir, nil, text, text))
	if got[0] != got[1] {
		t.Errorf("got %q", got)
	}
}

func TestLoadingAgainCopiesNothing(t *testing.T) {
	const rows, loads = 2000, 100
	dir := withFile(t, "a.csv", "z,a\n"+strings.Repeat("1,x\n", rows))
	parsed := must(snippets.Parse(filepath.Join(dir, "t"), strings.Repeat(`<< load "a.csv" | len >>`, loads)))
	allocations := testing.AllocsPerRun(1, func() {
		if err := parsed.Execute(io.Discard, nil); err != nil {
			t.Fatal(err)
		}
	})
	if allocations > rows*loads/4 {
		t.Errorf("%.0f allocations", allocations)
	}
}

// The copies of blocks that have ended are forgotten, but not one that the data holds.
func TestAKeptCopyKeepsItsColumnOrder(t *testing.T) {
	dir := withFile(t, "a.csv", "z,a\n"+strings.Repeat("1,x\n", 2000))
	const show = `<< slice .kept 0 1 | tabular >><< slice (load "a.csv") 0 1 | tabular >>`
	copies := slices.Repeat([]string{`<< $_ := set (load "a.csv" | first) "z" 9 >>`}, 40)
	texts := slices.Concat([]string{`<< $_ := set . "kept" (load "a.csv") >>`, show}, copies, []string{show})
	got := must(fillParts(snippets.Config{}, dir, map[string]any{}, texts...))
	if got[1] != got[len(got)-1] {
		t.Errorf("got %s, want %s", got[len(got)-1], got[1])
	}
}
