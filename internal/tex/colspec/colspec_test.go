package colspec

import (
	"testing"

	"github.com/texsnip/snip/internal/limit"
)

func TestParse(t *testing.T) {
	for spec, want := range map[string]string{
		"lrc": "lrc", "||c|| p{2cm}": "cp", "Y{3cm}S[table-format=2.1]*{3}{c}": "YSccc", `@{}>{\bfseries}l!{:}D{.}{.}{2}@{}`: "lD",
		"*{2}{l*{2}{r}}": "lrrlrr", "": "", "p": "", "l{": "", "*{x}{c}": "", "*{2000}{*{2000}{}}": "",
	} {
		columns, err := Parse(spec)
		got := ""
		for _, c := range columns {
			got += string(c.Type)
		}
		if got != want || (err != nil) != (want == "") {
			t.Errorf("%s: got %s, %v", spec, got, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`|>{\bfseries}p{2cm}|*{3}{S[table-format=2.1]@{}}X[l]`)
	f.Fuzz(func(t *testing.T, spec string) {
		if columns, err := Parse(spec); err == nil && (len(columns) == 0 || len(columns) > limit.Columns) {
			t.Errorf("%q has %d columns", spec, len(columns))
		}
	})
}
