package snippets_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/snippets"
)

const (
	raggedTable = `<< list (dict "name" "x" "a" 1.5) (dict "name" "y" "a" 10.256) | table "caption" "Ragged" >>`
	subfigures  = `<< list (figure "caption" "Before" (raw "x")) (figure "caption" "After" "label" "b" (raw "y")) | figure "caption" "Both" >> See \ref{b}.`
	threeKilos  = `<< quantity "3.125 kg" >> `
)

// inPaper fills a template whose preamble action stands at the @.
func inPaper(t *testing.T, class, preamble, body string) (string, error) {
	t.Helper()
	text := `\documentclass` + class + "\n" + strings.Replace(preamble, "@", "\n<< preamble >>\n", 1) + "\n\\begin{document}\n" + body + "\n\\end{document}\n"
	return fill(snippets.Config{}, filepath.Join(t.TempDir(), "paper"), text, nil)
}

func TestPapersStillBuild(t *testing.T) {
	t.Parallel()
	aastex := "{aastex631}"
	if !testing.Short() && textest.IsRecent(t) { // which has only the later one
		aastex = "{aastex701}"
	}
	for name, c := range map[string]struct{ class, preamble, body, shows string }{
		"AASTeX":          {aastex, "@", threeKilos + raggedTable + subfigures, "3.125 kg"},
		"jmlr":            {"{jmlr}", "@", subfigures, "See 1b"},
		"a boxed float":   {"{tufte-handout}", "@", strings.Replace(raggedTable, " >>", " | minipage >>", 1), "Table 1: Ragged"},
		"one in MNRAS":    {"{mnras}", "@", strings.Replace(raggedTable, " >>", " | minipage >>", 1), "Table 1. Ragged"},
		"REVTeX":          {"{revtex4-2}", "@", `<< list (dict "a" (repeat 60 "word ")) | table >>\par` + threeKilos, "3.125 kg"},
		"a macro in spec": {"{article}", `\newcommand{\gap}{|}@`, `\begin{tabular}{l\gap l}a&b\end{tabular}` + threeKilos + raggedTable, "10.256"},
		"arydshln":        {"{article}", `\usepackage{arydshln}@`, `\begin{tabular}{l:l}a&b\\\hdashline\end{tabular}` + threeKilos + raggedTable, "10.256"},
		"sistyle":         {"{article}", `\usepackage{sistyle}@`, threeKilos + raggedTable, "3.125 kg"},
		"own unit":        {"{article}", `@\newcommand{\unit}[1]{[#1]}`, `\unit{m}` + threeKilos + raggedTable, "[m] 3.125 kg"},
		"own qty":         {"{article}", `\usepackage{siunitx}\renewcommand{\qty}{Q}@`, `\qty` + " " + threeKilos, "Q 3.125 kg"},
		"own rule":        {"{article}", `@\newcommand{\toprule}{\hline}`, raggedTable, "10.256"},
		"own column":      {"{article}", `\usepackage{array}\newcolumntype{S}{>{own }c}@`, `\begin{tabular}{S}1\end{tabular}` + raggedTable, "own 1"},
		"late hyperref":   {"{article}", `@\usepackage[colorlinks]{hyperref}`, `<< section "A" >><< cref "sec:a" >>`, "section 1"},
		"late options":    {"{article}", `@\usepackage[dvipsnames]{xcolor}`, `\textcolor{Maroon}{red}<< list (dict "x" 1 "y" 2) (dict "x" 2 "y" 3) | plot >>`, "red"},
		"a year as text":  {"{article}", `\def\year{YYYY}@`, `\year<< list (dict "x" 1 "y" 2) (dict "x" 2 "y" 3) | plot >>`, "YYYY"},
		"siunitx 2":       {"{article}", `\usepackage{siunitx}[=v2]@`, threeKilos + `<< quantity "12.5 +- 0 m" >>` + raggedTable, "(12.5 ± 0"},
		"sisetup":         {"{article}", `\usepackage{siunitx}\sisetup{round-mode=places,round-precision=1}@`, `\num{2.26} ` + threeKilos, "2.3 3.125 kg"},
		"sisetup and S":   {"{article}", `\usepackage[round-mode=places]{siunitx}@`, strings.Replace(raggedTable, " >>", ` "align" "siunitx" >>`, 1), "10.256"},
		"sisetup of 2":    {"{article}", `\usepackage[round-mode=places]{siunitx}[=v2]@`, threeKilos, "3.125 kg"},
		"French":          {"{article}", textest.T1 + `\usepackage[french]{babel}@\usepackage{cleveref}`, `<< section "Prix" >> Voir \cref{sec:prix}.`, "Voir section 1"},
		"a frame":         {"{beamer}", "@", `\begin{frame}` + strings.Replace(raggedTable, "| table", "| longtable", 1) + `\end{frame}`, "10.256"},
		"latin1":          {"{article}", textest.T1 + `\usepackage[latin1]{inputenc}@`, "\xe4 << \"Größe Łódź\" >>", "ä Größe Łódź"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source, err := inPaper(t, c.class, c.preamble, c.body)
			if err != nil {
				t.Fatal(err)
			}
			textest.Build(t, "", source).Shows(t, c.shows)
		})
	}
}

func TestCaptionsKeepTheirLook(t *testing.T) {
	t.Parallel()
	const own = `\begin{table}[h]\caption{Own}x\end{table}\clearpage `
	for _, class := range []string{"{IEEEtran}", "{revtex4-2}", "{llncs}"} {
		t.Run(class, func(t *testing.T) {
			t.Parallel()
			before := textest.Build(t, "", must(inPaper(t, class, "@", own))).Words(t)
			after := textest.Build(t, "", must(inPaper(t, class, "@", own+subfigures)))
			after.Shows(t, "(b) After", "See 1b")
			if got := after.Words(t)[:len(before)]; !slices.Equal(got, before) {
				t.Errorf("the first page was %v, and is %v", before, got)
			}
		})
	}
}

func TestMacrosRespectTheAuthorsName(t *testing.T) {
	const macros = `<< dict "a" 1 | macros >>`
	if _, err := inPaper(t, "{article}", `\newcommand{\val}{v}`+macros, ""); err == nil || !strings.Contains(err.Error(), `a \val of its own`) {
		t.Errorf("got %v", err)
	}
	earlier := must(fill(snippets.Config{}, "t", macros, nil))
	if _, err := inPaper(t, "{article}", earlier+macros, ""); err != nil {
		t.Error(err)
	}
}

func TestLettersStayLetters(t *testing.T) {
	t.Parallel()
	const words = "Größe Łódź čaj"
	source := written(t, snippets.Config{}, snippets.Document{
		Packages: []string{"hyperref"},
		Body:     snippets.Blocks{snippets.Section{Title: snippets.Text(words + " ąð")}, snippets.Math{Content: snippets.Text("süß")}},
	})
	if !strings.Contains(source, words+" ąð") {
		t.Errorf("got %s", source)
	}
	for _, engine := range textest.Engines {
		built := textest.Build(t, engine, source)
		built.Text = norm.NFC.String(built.Text)
		built.Shows(t, words, "ąð", "süß")
	}
}
