package metrics

import (
	"slices"
	"strings"
	"testing"
)

func TestMeasure(t *testing.T) {
	var latinModern Face
	if got, want := latinModern.Measure("12 3456\n7"), (Size{Line: 3.333, Word: 2}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	if plain, bold := latinModern.MeasureTeX("12"), latinModern.MeasureTeX(`\textbf{12}`); bold.Line != plain.Line*Bold {
		t.Errorf("bold is %g wide, and plain %g", bold.Line, plain.Line)
	}
	narrow := Face{Lower: 0.8}
	if narrow.Measure("12") != latinModern.Measure("12") || narrow.Measure("ab").Line >= latinModern.Measure("ab").Line {
		t.Error("a face with narrow letters has to change letters alone")
	}
}

func TestWrapBreaksAtTheBestSeams(t *testing.T) {
	for text, want := range map[string][]string{
		"1111 2222 3333":       {"1111 2222", "3333"},
		`11111\_22222`:         {`11111\_`, "22222"},
		`$1 + 1 + 1 + 1$ 2222`: {`$1 + 1 + 1 + 1$`, "2222"},
	} {
		if got := (Face{}).Wrap(text, 4.5); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestBreakableLosesNothing(t *testing.T) {
	const url = "see example.org/a/very/long/path"
	got := Face{}.Breakable(url, 5)
	if !strings.HasPrefix(got, "see ") || got == url || strings.ReplaceAll(got, `\allowbreak{}`, "") != url {
		t.Errorf("got %s", got)
	}
}
