package glob_test

import (
	"cmp"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/file/glob"
	"github.com/texsnip/snip/internal/testkit/fixture"
)

func TestFind(t *testing.T) {
	files := map[string]string{}
	for name := range strings.FieldsSeq("a.csv r/10.json r/2.json r/._2.json r/x/3.json r/x/y/4.json r/z.json/5.txt r/.git/6.json s[1]/7.json") {
		files[name] = ""
	}
	fixture.Enter(t, files)
	if err := os.Symlink("..", "r/x/up"); err != nil {
		t.Skip(err)
	}
	for _, c := range []struct{ dir, pattern, files, folders string }{
		{"", "*.csv", "a.csv", "."},
		{"", "r/*.json", "r/2.json r/10.json", "r"},
		{"", "./r//[!1].json", "./r//2.json", "r"},
		{"", "r/.*.json", "r/._2.json", "r"},
		{"", "r/*/3.json", "r/x/3.json", "r r/x r/z.json"},
		{"", "r/x/*/2.json", "r/x/up/2.json", "r/x r/x/up r/x/y"},
		{"", "r/**/**/*.json", "r/2.json r/10.json r/x/3.json r/x/y/4.json", "r r/x r/x/y r/z.json"},
		{"", "r/x/**", "r/x/3.json r/x/y/4.json", "r/x r/x/y"},
		{"", "s[1]/*", "s[1]/7.json", "s[1]"},
		{"s[1]", "../?.csv", "../a.csv", ".."},
		{"", "r/*.JSON", "", "r"},
		{"", "none/*", "", ""},
	} {
		found, err := glob.Folder{Dir: c.dir}.Find(c.pattern)
		if strings.Join(found.Files, " ") != c.files || strings.Join(found.Folders, " ") != c.folders {
			t.Errorf("%s: got %v", c.pattern, found)
		}
		if errors.Is(err, glob.ErrNoMatch) != (c.files == "") {
			t.Errorf("%s: got %v", c.pattern, err)
		}
	}
	if glob.IsPattern("s[1]") || !(glob.Folder{Dir: "r"}).IsPattern("s[1]") {
		t.Error("a name that exists must win over a pattern, and only then")
	}
}

func TestCompare(t *testing.T) {
	want := strings.Fields("0 00 1 B a a- a01 a1 a1b a2 a10 a99999999999999999999 a100000000000000000000 aa r2/x r10/a")
	for i, a := range want {
		for j, b := range want {
			if got := glob.Compare(a, b); got != cmp.Compare(i, j) {
				t.Errorf("%s against %s gives %d", a, b, got)
			}
		}
	}
}
