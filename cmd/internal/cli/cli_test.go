package cli

import (
	"strings"
	"testing"
)

func TestStatusAndStreams(t *testing.T) {
	for _, c := range []struct {
		args           string
		status         int
		stdout, stderr string
	}{
		{"table - --places 1", 0, "2.5", ""},
		{"table - --sort mas", 1, "", `stdin: sort: no column "mas"; did you mean "mass"?`},
		{"table - --plases 1", 2, "", "did you mean --places?"},
		{"table", 2, "", "needs a data file"},
		{"table --help", 0, "\nMarks:\n", ""},
	} {
		var stdout, stderr strings.Builder
		status := Run(t.Context(), strings.Fields(c.args), strings.NewReader("name,mass\na,2.45\n"), &stdout, &stderr)
		holds := func(got *strings.Builder, want string) bool {
			return strings.Contains(got.String(), want) && (got.Len() == 0) == (want == "")
		}
		if status != c.status || !holds(&stdout, c.stdout) || !holds(&stderr, c.stderr) {
			t.Errorf("snip %s: status %d\n%s%s", c.args, status, &stdout, &stderr)
		}
	}
}
