package labelfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/texsnip/snip/snippets/dataset"
)

func TestMerge(t *testing.T) {
	for _, c := range []struct{ file, text, want string }{
		{"l.yaml", "a: A\nb: B\nsex: {0: Female}", "map[a:Mine b:B sex.0:Female]"},
		{"l.csv", "b,B\nc,\"C, too\"", "map[a:Mine b:B c:C, too]"},
		{"l.csv", "b,B\nb,C", `l.csv:2: "b" has two labels`},
		{"l.csv", "b,B,x", "l.csv: a table of labels has two columns"},
		{"l.json", `{"b": [1]}`, `l.json: the label of "b" is not text`},
		{"l.json", `["b"]`, "l.json: labels are a map"},
	} {
		data, err := Options(c.file, dataset.Options{}).Decode(c.file, strings.NewReader(c.text))
		if err != nil {
			t.Fatal(err)
		}
		labels, err := Merge(map[string]string{"": c.file, "a": "Mine"}, data)
		got := fmt.Sprint(labels)
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.text, got, c.want)
		}
	}
}
