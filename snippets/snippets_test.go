package snippets_test

import (
	"bytes"
	"flag"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func csv(text string) *dataset.Table {
	return must(dataset.Options{}.Read("test.csv", strings.NewReader(text)))
}

// written returns a fragment with its Requires lines.
func written(t testing.TB, c snippets.Config, f funcs.Fragment) string {
	t.Helper()
	var b strings.Builder
	if err := c.Write(&b, f); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// folder holds the files that the examples of the functions name.
func folder(t *testing.T) (dir string, images []string) {
	t.Helper()
	dir = t.TempDir()
	var picture bytes.Buffer
	if err := png.Encode(&picture, image.NewGray(image.Rect(0, 0, 600, 200))); err != nil {
		t.Fatal(err)
	}
	images = []string{"site_map.png", "a b.v1.2~x.png"}
	for name, content := range map[string][]byte{
		"runs.csv": []byte("sample,mass (g)\nA_1,2.50\nR&D,13.75\n"), images[0]: picture.Bytes(), images[1]: picture.Bytes(),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir, []string{filepath.Join(dir, images[0]), filepath.Join(dir, images[1])}
}

func fill(c snippets.Config, name, text string, data any) (string, error) {
	t, err := c.Parse(name, text)
	if err != nil {
		return "", err
	}
	var b strings.Builder
	err = t.Execute(&b, data)
	return b.String(), err
}

func document(class, preamble, body string) string {
	return `\documentclass` + class + "\n" + preamble + "\n<< preamble >>\n\\begin{document}\n" + body + "\n\\end{document}\n"
}

func TestEveryExampleBuilds(t *testing.T) {
	t.Parallel()
	dir, images := folder(t)
	// units.sty cannot share a document with siunitx.
	bodies := map[bool]string{}
	for _, f := range (snippets.Config{}).Functions() {
		if f.Summary == "" || !strings.Contains(f.Example, f.Name) {
			t.Errorf("%s lacks a summary or an example of itself", f.Name)
		}
		bodies[f.Name == "unitfrac"] += f.Example + "\n\n"
	}
	for _, engine := range textest.Engines {
		t.Run(engine, func(t *testing.T) {
			t.Parallel()
			for _, body := range bodies {
				source, err := fill(snippets.Config{}, filepath.Join(dir, "t"), document("{report}", "", body), nil)
				if err != nil {
					t.Fatal(err)
				}
				textest.Build(t, engine, source, images...)
			}
		})
	}
}

// Each archive holds cases of a template, its LaTeX, and perhaps the text that
// its pages must show. Its comment is the preamble. All the cases of one
// archive are built as one document.
func TestGolden(t *testing.T) {
	t.Parallel()
	for _, path := range must(filepath.Glob("../testdata/golden/*.txtar")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			dir, images := folder(t)
			archive := must(txtar.ParseFile(path))
			var body string
			var shown []string
			for i, file := range archive.Files {
				switch text := string(file.Data); filepath.Ext(file.Name) {
				case ".tmpl":
					compare(t, &archive.Files[i+1], filepath.Join(dir, file.Name), text)
					if filepath.Ext(archive.Files[i+1].Name) == ".tex" {
						body += text + "\n\n"
					}
				case ".txt":
					shown = append(shown, strings.Split(text, "\n")...)
				case ".tex", ".err":
				default:
					if err := os.WriteFile(filepath.Join(dir, file.Name), file.Data, 0o600); err != nil {
						t.Fatal(err)
					}
				}
			}
			if *update {
				if err := os.WriteFile(path, txtar.Format(archive), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			if body != "" {
				source := must(fill(snippets.Config{}, filepath.Join(dir, "t"), document("{article}", textest.T1+string(archive.Comment), body), nil))
				textest.Build(t, "", source, images...).Shows(t, shown...)
			}
		})
	}
}

// compare checks the output of a template, or its error if want is an .err file.
func compare(t *testing.T, want *txtar.File, name, text string) {
	t.Helper()
	got, err := fill(snippets.Config{}, name, text, nil)
	if (err != nil) != (filepath.Ext(want.Name) == ".err") {
		t.Errorf("%s: got %q, %v", want.Name, got, err)
		return
	}
	if err != nil {
		got = filepath.ToSlash(strings.ReplaceAll(err.Error(), filepath.Dir(name)+string(filepath.Separator), "")) + "\n"
	}
	if *update {
		want.Data = []byte(got)
	} else if diff := cmp.Diff(string(want.Data), got); diff != "" {
		t.Errorf("%s:\n%s", want.Name, diff)
	}
}
