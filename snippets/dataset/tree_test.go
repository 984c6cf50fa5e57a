package dataset_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/texsnip/snip/internal/testkit/fixture"
	"github.com/texsnip/snip/snippets/dataset"
)

func TestDecode(t *testing.T) {
	type (
		n = json.Number
		o = dataset.Object
	)
	want := o{
		{"z", n("2.50")}, {"id", "007"}, {"day", "2024-01-02"}, {"ok", true}, {"big", n("1000")}, {"text", "é\n"},
		{"runs", []any{o{{"b", n("1e3")}, {"a", o{{"x", []any{n("-0.5")}}}}}}},
	}
	for file, in := range map[string]string{
		"t.json": `{"z": 2.50, "id": "007", "day": "2024-01-02", "ok": true, "big": 1000, "text": "\u00e9\n", "runs": [{"b": 1e3, "a": {"x": [-0.5]}}]}`,
		"t.yml":  "z: 2.50\nid: 007\nday: 2024-01-02\nok: True\nbig: 1_000\ntext: |\n  é\nruns:\n- b: 1e3\n  a: {x: [-.5]}\n",
		"t.toml": "z = 2.50\nid = '007'\nday = 2024-01-02\nok = true\nbig = +1_000\ntext = \"é\\n\"\n[[runs]]\nb = 1e3\n[runs.a]\nx = [-0.5]\n",
	} {
		got, err := dataset.Options{}.Decode(file, strings.NewReader(in))
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", file, err, diff)
		}
	}
}

func TestDecodeSaysThatNotesAreNoRows(t *testing.T) {
	var warning string
	v, err := dataset.Options{Warn: func(m string) { warning = m }}.Decode("t.csv", strings.NewReader("a,b\n1,2\nSource: us\n"))
	if table, ok := v.(*dataset.Table); !ok || table.Len() != 1 || !strings.Contains(warning, "as notes") {
		t.Errorf("got %v, %v and the warning %q", v, err, warning)
	}
}

func TestShapes(t *testing.T) {
	const want = "H b|a / 1|x / 2|y"
	checkReadings(t, "t.json", dataset.Options{}, []reading{
		{"records", `[{"b": 1, "a": "x"}, {"a": "y", "b": 2}]`, want, ""},
		{"rows", `[["b", "a"], [1, "x"], [2, "y"]]`, want, ""},
		{"rows without a header", `[[1, "x"], [2]]`, "1|x / 2|", "dataset.Options.Header 1"},
		{"columns", `{"b": [1, 2], "a": ["x", "y"]}`, want, ""},
		{"uneven columns", `{"b": [1, 2], "a": ["x"]}`, "H b|a / 1|x / 2|", ""},
		{"indexed columns", `{"b": {"0": 1, "1": 2}, "a": {"0": "x", "1": "y"}}`, want, ""},
		{"split", `{"columns": ["b", "a"], "index": [0, 1], "data": [[1, "x"], [2, "y"]]}`, want, ""},
		{"split with row names", `{"columns": ["b"], "index": ["p"], "data": [[1]]}`, "H |b / p|1", ""},
		{"objects of objects", `{"p": {"b": 1}, "q": {"b": 2, "a": 3}}`, "H |b|a / p|1| / q|2|3", ""},
		{"flat", `{"b": 1, "a": {"x": null, "y": [2, 3]}}`, "b|1 / a.x| / a.y|2, 3", ""},
		{"scalars", `[1, null, NaN]`, "1 /  / NaN", ""},
		{"nested", `[{"a": null, "b": 1}, {"a": {"x": 2, "y": [{"z": 3}]}}]`, "H a.x|a.y.0.z|b / ||1 / 2|3|", ""},
		{"nested in some records", `[{"a": 1}, {"a": {"x": 2}}]`, "H a|a.x / 1| / |2", ""},
		{"dotted and nested", `[{"a.x": 1, "a": {"x": 2}}]`, "H a.x|a.x / 1|2", ""},
		{"records and scalars", `[{"a": 1}, 5]`, "H |a / |1 / 5|", ""},
		{"wrapped", `{"rows": [{"a": 1}]}`, "H a / 1", ""},
		{"wrapped columns", `{"n": 2, "days": {"b": [1, 2], "a": ["x", "y"]}}`, want, "took the list at days"},
		{"data among other lists", `{"fields": [{"name": "a"}], "data": [{"a": 1}]}`, "H a / 1", "took the list at data"},
		{"a page", `[{"page": 1}, [{"a": 1}]]`, "H a / 1", "took the list at 1"},
		{"wrapped with more", `{"n": 1, "r": {"rows": [{"a": 1}]}}`, "H a / 1", "took the list at r.rows and left out the rest; dataset.Options.Path"},
	})
	checkReadings(t, "t.jsonl", dataset.Options{}, []reading{
		{"one line", `{"a": 1}`, "H a / 1", ""},
		{"misnamed", `[{"a": 1}]`, "H a / 1", ""},
	})
	checkReadings(t, "t.yaml", dataset.Options{}, []reading{
		{"documents", "b: 1\na: x\n---\nb: 2\na: y\n---\n", want, ""},
		{"merges", "- &base {b: 1, a: x}\n- <<: *base\n  b: 2\n", "H b|a / 1|x / 2|x", ""},
		{"words stay words", "- {a: no, b: 0x1F, c: 2024_01, d: 1:30}", "H a|b|c|d / no|0x1F|2024_01|1:30", "no in line 1 is text"},
	})
}

func TestPath(t *testing.T) {
	const in = `{"a": {"b.c": [0, [{"x": 1}]]}, "runs": [{"y": 1}]}`
	for _, path := range []string{"a.b.c.1", ".a.b.c[1]", "$.a.b.c.1"} {
		if got := fixture.Draw(read(t, dataset.Options{Path: path}, "t.json", in)); got != "H x / 1" {
			t.Errorf("%s gives %q", path, got)
		}
	}
	for path, want := range map[string]string{
		"rusn":       `did you mean "runs"?`,
		"runs.1":     "no item",
		"runs.0.y.z": "single value",
		"runs.0.y":   "a table needs a list",
	} {
		checkError(t, dataset.Options{Path: path}, "t.json", in, want)
	}
}

func TestBadTrees(t *testing.T) {
	for _, c := range [][3]string{
		{"t.json", "{\"a\": 1,\n \"a\": 2}", `t.json:2:2: the key "a" is given twice`},
		{"t.json", "[1,\n2,]", `t.json:2:3: JSON needs a value here, not "]"; remove the comma`},
		{"t.json", "// a\n[1]", "remove the comment"},
		{"t.json", `[{"a": 1}`, "t.json:1:10: the JSON ends"},
		{"t.json", `[007]`, "t.json:1:2:"},
		{"t.json", `{'a': 1}`, "double quotes"},
		{"t.json", `["a]`, "t.json:1:2: this quote"},
		{"t.json", `["C:\x"]`, "backslash"},
		{"t.json", `[]`, "the list is empty"},
		{"t.json", `{"a": [{"x": 1}], "b": [{"x": 2}]}`, "pick the list at a or b"},
		{"t.jsonl", "{\"a\": 1}\n{\"a\" 2}\n", "t.jsonl:2:6:"},
		{"t.yaml", "a: 1\na: 2\n", `t.yaml:2:1: the key "a" is given twice`},
		{"t.yaml", "a: 1\n b: 2\n", "t.yaml:2: not valid YAML"},
		{"t.yaml", "# nothing\n", "no data"},
		{"t.toml", "a = 1\na = 2\n", `t.toml:2:1: the key "a" is given twice`},
		{"t.toml", "[a]\n[a]\n", "t.toml:2:2: the key"},
		{"t.toml", "[[a]]\n[a]\n", "t.toml:2:2: the key"},
		{"t.toml", "[a]\n[[a]]\n", "t.toml:2:3: the key"},
		{"t.toml", "a = 1\na.b = 2\n", "t.toml:2:1: the key"},
		{"t.toml", "a = 1\nb = 2024-13-01\n", "t.toml:2:1: not valid TOML"},
		{"t.toml", "a = 1\nb = ?\n", "t.toml:2:5: not valid TOML"},
		{"t.toml", "a = [1,", "not valid TOML"},
	} {
		checkError(t, dataset.Options{}, c[0], c[1], c[2])
	}
}
