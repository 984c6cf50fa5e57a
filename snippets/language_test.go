package snippets_test

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/snippets"
)

const spannedTable = `<< list (dict "g" "A" "n" "x" "two\nlines" 1.5 "b" -2) (dict "g" "A" "n" "y" "two\nlines" 10.25 "b" 3) |
	table "columns" "g,n,two\nlines,b" "span" "Both=3,4" "merge" "g" "summary" "mean" "caption" "C" >>`

// inDocument fills a template whose preamble starts with some lines.
func inDocument(t *testing.T, c snippets.Config, start, body string) string {
	t.Helper()
	tex, err := fill(c, "t", start+"\n<< preamble >>\n\\begin{document}\n"+body+"\n\\end{document}\n", nil)
	if err != nil {
		t.Fatal(err)
	}
	return tex
}

func TestWordsFollowTheDocumentAndThenTheLocale(t *testing.T) {
	for _, c := range []struct{ name, start, locale, want string }{
		{"the last of babel", `\documentclass{article}\usepackage[french,ngerman]{babel}`, "", "Mittelwert"},
		{"its main one", `\documentclass[a4paper]{article}\usepackage[main=french,ngerman]{babel}`, "", "Moyenne"},
		{"an option of the class", `\documentclass[dutch,11pt]{article}\usepackage{babel}`, "", "Gemiddelde"},
		{"polyglossia", `\documentclass{article}\usepackage{polyglossia}\setmainlanguage{italian}`, "", "Media"},
		{"the locale", `\documentclass{article}`, "da", "Gennemsnit"},
		{"a locale for the numbers only", `\documentclass{article}\usepackage[british]{babel}`, "de", "Mean"},
		{"a locale whose letters need fonts", `\documentclass{article}`, "ru", "Mean"},
	} {
		if got := inDocument(t, snippets.Config{Language: c.locale}, c.start, spannedTable); !strings.Contains(got, c.want) {
			t.Errorf("%s: %q is not in\n%s", c.name, c.want, got)
		}
	}
}

func TestShorthandsOfBabelStopNothing(t *testing.T) {
	t.Parallel()
	for language, word := range map[string]string{"czech": "Tabulka", "turkish": "Ortalama"} {
		if exec.CommandContext(t.Context(), "kpsewhich", language+".ldf").Run() != nil {
			t.Skip("it needs babel for " + language)
		}
		start := `\documentclass{article}\usepackage[T1]{fontenc}\usepackage{lmodern}\usepackage[` + language + "]{babel}"
		body := spannedTable + `<< quantity "-9.81 m/s^2" >> << image "width" "1cm" "angle" -90 "example-image" >>`
		if got := textest.Build(t, "pdflatex", inDocument(t, snippets.Config{}, start, body)).Text; !strings.Contains(got, word) {
			t.Errorf("%s: %q is not in\n%s", language, word, got)
		}
	}
}

func TestALetterHasCaptionsWithoutFloats(t *testing.T) {
	t.Parallel()
	tex := inDocument(t, snippets.Config{}, `\documentclass{letter}`, spannedTable)
	if got := textest.Build(t, "pdflatex", tex).Text; !strings.Contains(got, "Table 1: C") {
		t.Errorf("the caption is not in\n%s", got)
	}
}

func TestATaggedDocumentGetsHeadingsAndDescriptions(t *testing.T) {
	t.Parallel()
	const plot = `<< list (dict "t" 1 "v" 2) (dict "t" 2 "v" 3) | plot >>`
	tex := inDocument(t, snippets.Config{}, "\\DocumentMetadata{tagging=on}\n\\documentclass{article}", spannedTable+plot)
	for _, want := range []string{"table/header-rows={1,2},table/header-columns={1,2}", "table/multirow=2", "alt/.try={Line chart of v against t.}"} {
		if !strings.Contains(tex, want) {
			t.Errorf("%s is not in\n%s", want, tex)
		}
	}
	if plain := inDocument(t, snippets.Config{}, `\documentclass{article}`, spannedTable+plot); strings.Contains(tex, `\makecell`) || strings.Contains(plain, "tagpdf") {
		t.Errorf("a document has the forms of the other kind:\n%s\n%s", tex, plain)
	}
	if !textest.IsRecent(t) {
		t.Skip("to build it takes LaTeX of June 2025 or later")
	}
	if log := textest.Build(t, "pdflatex", tex).Log; strings.Contains(log, "Package tagpdf Warning") {
		t.Errorf("TeX warns of its tags:\n%s", log)
	}
}
