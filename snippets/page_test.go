package snippets_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/texsnip/snip/snippets"
)

func TestForReadsTheFileAndItsPreamble(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"paper.tex": "\\documentclass{article}\n\\input{setup}\n\\begin{document}\n\\end{document}\n",
		"setup.tex": `\usepackage{booktabs}\setlength{\textheight}{200pt}`,
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	config := snippets.Config{For: snippets.Host{Path: filepath.Join(dir, "paper.tex")}}
	out, warnings := fillWith(t, config, `<< list (dict "t" 1 "v" 2) (dict "t" 2 "v" 3) | plot >><< list (dict "t" 1) | table >>`)
	if !strings.Contains(out, `\textheight`) || strings.Contains(warnings, "booktabs") || !strings.Contains(warnings, "pgfplots") {
		t.Errorf("got %s\nwith the warnings %s", out, warnings)
	}
	config.For.Path += ".missing"
	if _, err := config.LaTeX(snippets.Text("a")); err == nil {
		t.Error("a document that is missing is no error")
	}
}

func TestWarningsAreThoseOfTheLastRoom(t *testing.T) {
	// In the text the table is a longtable, which has no use for a position.
	const table = `<< $rows := list >><< range until 90 >><< $rows = append $rows (dict "n" .) >><< end >><< $rows | table "position" "h"`
	const warning = "position is not used"
	if _, warnings := fillWith(t, snippets.Config{}, table+` >>`); strings.Count(warnings, warning) != 1 {
		t.Errorf("alone, the warnings are %q", warnings)
	}
	if out, warnings := fillWith(t, snippets.Config{}, table+` | center | minipage >>`); strings.Contains(warnings, warning) || strings.Contains(out, "longtable") {
		t.Errorf("in a box, the warnings are %q for %.200s", warnings, out)
	}
}

func fillWith(t *testing.T, config snippets.Config, text string) (out, warnings string) {
	t.Helper()
	config.Warn = func(message string) { warnings += message + "\n" }
	template, err := config.Parse("t.tex.tmpl", text)
	if err != nil {
		t.Fatal(err)
	}
	var b strings.Builder
	if err := template.Execute(&b, nil); err != nil {
		t.Fatal(err)
	}
	return b.String(), warnings
}
