package values

import (
	"maps"
	"testing"
)

func TestIn(t *testing.T) {
	const text = `\long\def\snipval#1#2{\expandafter\def\csname res:\detokenize{#1}\endcsname{#2}\ignorespaces}%
  \snipval{a.b}{\textbf{1}
and 2}
% \snipval{commented}{3}
\expandafter\def\csname val:\detokenize{old}\endcsname{\texorpdfstring{\num{1 +- 2}}{1 +- 2}}%
`
	got := In(text)
	want := Defined{{`\res`, "a.b"}: "\\textbf{1}\nand 2", {`\val`, "old"}: `\texorpdfstring{\num{1 +- 2}}{1 +- 2}`}
	if !maps.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if text := got.Text(Key{`\val`, "old"}); text != "1 ± 2" {
		t.Errorf("a reader sees %q, want 1 ± 2", text)
	}
}

func TestIsTelling(t *testing.T) {
	for number, want := range map[string]bool{
		"88.9": true, "0.47": true, "1234": true, "1.5": true,
		"1": false, "12": false, "0.5": false, "0.05": false, "1.0": false, "100": false, "2024": false, "v88.9": false,
	} {
		if IsTelling(number) != want {
			t.Errorf("whether %s is telling: want %v", number, want)
		}
	}
}
