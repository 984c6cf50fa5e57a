package snippets_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/texsnip/snip/snippets"
)

func mapFS(files map[string]string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for name, text := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return fsys
}

func executeFS(c snippets.Config, fsys fs.FS, name string) (string, error) {
	t, err := c.ParseFS(fsys, name)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	err = t.Execute(&out, nil)
	return out.String(), err
}

func TestParseFS(t *testing.T) {
	// The disk has files of the same names, which must not be read.
	disk := t.TempDir()
	if err := os.CopyFS(disk, mapFS(map[string]string{"tex/disk.csv": "a\n1\n", "tex/disk.tex": `\usepackage{siunitx}`, "data/run3.csv": "n\n100\n"})); err != nil {
		t.Fatal(err)
	}
	t.Chdir(disk)
	files := map[string]string{
		"data/run1.csv":           "n\n1\n",
		"data/run2.csv":           "n\n2\n",
		"tex/names.yaml":          "n: Count",
		"tex/setup.tex":           `\usepackage{siunitx}`,
		"tex/head.tex.tmpl":       "Head",
		"tex/foot.tex.tmpl":       "Foot",
		"tex/defs.tex.tmpl":       `<< define "inner" >>Inner<< end >>`,
		"tex/parts/sign.tex.tmpl": "Sign",
	}
	const body = "\n<< preamble >>\\begin{document}<< quantity \"1 m\" >>\\end{document}"
	house := snippets.Config{Templates: mapFS(map[string]string{"foot.tex.tmpl": "House"})}
	for _, test := range []struct{ name, text, want, wantErr string }{
		{name: "partials", text: `<< include "head" >> << template "parts/sign" >> << template "inner" >> << include "foot" >>`, want: "Head Sign Inner House"},
		{name: "file", text: `<< load "../data/run2.csv" | pluck "n" | sum >>`, want: "2"},
		{name: "pattern", text: `<< load "../data/*.csv" | pluck "file" | join "+" >>`, want: "../data/run1.csv+../data/run2.csv"},
		{name: "deep pattern", text: `<< load "../**/run?.csv" | pluck "n" | sum >>.`, want: "3."},
		{name: "labels", text: `<< load "../data/run1.csv" | table "labels" "names.yaml" >>`, want: "Count"},
		{name: "input", text: `\documentclass{article}\input{setup}` + body, want: "{setup}\n\\begin{document}"},
		{name: "input on the disk", text: `\documentclass{article}\input{disk}` + body, want: `\usepackage{siunitx}`},
		{name: "file on the disk", text: `<< load "disk.csv" >>`, wantErr: "does not exist"},
		{name: "above", text: `<< load "../../x.csv" >>`, wantErr: "outside the file system"},
		{name: "pattern above", text: `<< load "../../*/*.csv" >>`, wantErr: "outside the file system"},
		{name: "absolute", text: `<< load ` + strconv.Quote(filepath.Join(disk, "tex/disk.csv")) + ` >>`, wantErr: "outside the file system"},
	} {
		t.Run(test.name, func(t *testing.T) {
			files["tex/tabular.tex.tmpl"] = test.text // which does not replace the embedded one for itself
			got, err := executeFS(house, mapFS(files), "tex/tabular.tex.tmpl")
			if (err != nil) != (test.wantErr != "") || (err != nil && !strings.Contains(err.Error(), test.wantErr)) {
				t.Fatalf("got the error %v, want %q", err, test.wantErr)
			}
			if !strings.Contains(got, test.want) {
				t.Errorf("got %q, want %q in it", got, test.want)
			}
		})
	}
}

func TestParseFSRefusesNames(t *testing.T) {
	for name, want := range map[string]error{"b.tex": fs.ErrNotExist, "./a.tex": fs.ErrInvalid, "/a.tex": fs.ErrInvalid} {
		if _, err := snippets.ParseFS(mapFS(map[string]string{"a.tex": ""}), name); !errors.Is(err, want) {
			t.Errorf("%s gives %v, want %v", name, err, want)
		}
	}
}
