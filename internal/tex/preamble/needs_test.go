package preamble

import (
	"slices"
	"strings"
	"testing"
)

// paper returns a document, with snip's lines at the @ of its preamble.
func paper(class, preamble, body string) Document {
	source := `\documentclass{` + class + "}\n" + preamble + "\n\\begin{document}\n" + body
	above, below, found := strings.Cut(source, " @ ")
	if !found {
		return Read(source)
	}
	return Read(above + below).WithPreambleAt(len(above))
}

func TestEachFactIsWellFormed(t *testing.T) {
	legend, _, _ := strings.Cut(packagesText, "# Sources")
	for line := range strings.Lines(packagesText) {
		if line == "\n" || line[0] == '#' {
			continue
		}
		fields := strings.Split(line, " | ")
		if len(fields) != 4 || !strings.Contains(legend, "#   "+fields[1]+" ") {
			t.Errorf("not a known fact with its source: %s", line)
		}
	}
}

func TestAvoids(t *testing.T) {
	for _, c := range []struct {
		class, preamble, body, name string
		want                        bool
	}{
		{"article", ``, ``, "siunitx", false},
		{"aastex631", ``, ``, "siunitx", true},
		{"aastex7", ``, ``, "siunitx", true},
		{"aastex631", `\let\tablenum\relax\usepackage{siunitx}`, ``, "siunitx", false},
		{"jmlr", ``, ``, "xltabular", true},
		{"article", `\usepackage{styles/aaai25}`, ``, "hyperref", true},
		{"thesis", ``, ``, "subcaption", true},
		{"thesis", `\usepackage{caption}`, ``, "subcaption", false},
		{"article", `\usepackage{subfig}`, ``, "subcaption", true},
		{"article", `\makeatletter\long\def\@makecaption#1#2{#1: #2}`, ``, "subcaption", true},
		{"article", `\newcommand*\ang{x}`, ``, "siunitx", true},
		{"article", ``, `\newcommand{\unit}{x}`, "siunitx", true},
		{"article", `\store\test{\ifx\a\b}\newcommand\tablenum{x}`, ``, "siunitx", true},
		{"article", `\providecommand{\unit}{x}`, ``, "siunitx", false},
		{"article", `% \newcommand{\unit}{x}`, ``, "siunitx", false},
		{"article", `\newcolumntype{S}{c}`, ``, "siunitx", true},
		{"article", `\newcolumntype{X}{c}`, ``, "tabularx", true},
		{"article", `\newcommand{\thead}[1]{#1}`, ``, "makecell", true},
		{"article", ``, `\begin{tabular}{l\gap l}`, "siunitx", true},
		{"article", ``, `\begin{tabular}{*{2}{l\gap}}`, "array", true},
		{"article", ``, `\begin{tabular}{l@{\quad}p{\linewidth}}`, "array", false},
		{"article", `\usepackage{arydshln}`, ``, "siunitx", true},
		{"article", `\usepackage{arydshln} @ `, ``, "longtable", true},
		{"article", ` @ \usepackage{arydshln}`, ``, "siunitx", false},
		{"article", `\usepackage{array,arydshln}`, ``, "siunitx", false},
		{"article", `\usepackage{sistyle}`, ``, "siunitx", true},
		{"revtex4-2", ``, `\toprule`, "booktabs", true},
		{"revtex4-2", ``, ``, "booktabs", false},
	} {
		if got := paper(c.class, c.preamble, c.body).Avoids(c.name); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestPreamble(t *testing.T) {
	const wrapped = `\begin{tabular}{>{\raggedright}p{2cm}}`
	for _, c := range []struct{ class, preamble, latex, want string }{
		{"article", `\usepackage{cvpr} @ \usepackage{hyperref}`, `\cref{a}\toprule`, ``},
		{"article", ` @ \usepackage{hyperref}`, `\cref{a}`, `\AddToHook{begindocument/before}{\usepackage{cleveref}}`},
		{"article", ` @ \usepackage[table]{xcolor}`, `\begin{tikzpicture}`, `\PassOptionsToPackage{table}{xcolor} \usepackage{tikz}`},
		{"article", ` @ \usepackage{tikz}`, `% Requires: \usetikzlibrary{babel}`, `\AddToHook{begindocument/before}{\usetikzlibrary{babel}}`},
		{"article", `\newcommand{\cref}[1]{Chapter \ref{#1}}`, `\cref{a}`, ``},
		{"article", `\ifdraft\usepackage{booktabs}\fi`, `\toprule`, `\usepackage{booktabs}`},
		{"revtex4-2", ``, wrapped, `\usepackage{array}[=2016-10-06] \usepackage{array}`},
		{"revtex4-2", ``, `\num{1}`, `\usepackage{array}[=2016-10-06] \usepackage{siunitx}`},
		{"article", `\newcommand{\fig}[1]{Figure \ref{#1}}`, `\href{a}{b}`, `\usepackage[hidelinks]{hyperref}`},
		{"iopart", ``, `\begin{equation*}`, ``},
	} {
		var s Set
		s.Scan(c.latex)
		if got := strings.Join(s.Preamble(paper(c.class, c.preamble, "")), " "); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestCheck(t *testing.T) {
	for _, c := range []struct{ class, preamble, latex, err, warning string }{
		{"article", `\usepackage{aaai25}`, `\href{a}{b}`, `\href needs hyperref, but aaai25 and hyperref cannot`, ""},
		{"article", `\usepackage{cleveref} @ `, `\href{a}{b}`, "cleveref must be loaded after hyperref", ""},
		{"article", ` @ \newcommand{\toprule}{\hline}`, `\toprule\midrule`, `defines \toprule, as booktabs does`, ""},
		{"article", `\newcommand{\toprule}{\hline} @ `, `\toprule\midrule`, "", `defines \toprule, as booktabs does`},
		{"article", `\usepackage{arydshln} @ `, `\begin{longtable}{l}`, "arydshln must be loaded after longtable", ""},
		{"article", ` @ \usepackage{arydshln}`, `\begin{longtable}{l}`, "", ""},
		{"article", `\usepackage{natbib,biblatex}`, `\toprule`, "", ""},
		{"revtex4-2", `\usepackage{array}`, `\begin{tabular}{p{2cm}}`, "", "[=2016-10-06]"},
	} {
		var s Set
		s.Scan(c.latex)
		var warning, failure string
		if err := s.Check(paper(c.class, c.preamble, ""), func(message string) { warning += message }); err != nil {
			failure = err.Error()
		}
		matches := func(got, want string) bool { return strings.Contains(got, want) && (got == "") == (want == "") }
		if !matches(failure, c.err) || !matches(warning, c.warning) {
			t.Errorf("%+v: got %q and the warning %q", c, failure, warning)
		}
	}
}

func TestSColumns(t *testing.T) {
	for preamble, want := range map[string]bool{
		`\usepackage{siunitx}\sisetup{per-mode=symbol}`:     true,
		`\usepackage[round-mode = places]{siunitx}`:         false,
		`\usepackage{siunitx}\sisetup{group-separator={,}}`: false,
		`\usepackage{siunitx}\newcolumntype{S}{>{\small}c}`: false,
	} {
		if got := paper("article", preamble, "").TakesSColumns(); got != want {
			t.Errorf("%s: got %v", preamble, got)
		}
	}
}

func TestActivates(t *testing.T) {
	for preamble, want := range map[string]bool{
		`\usepackage[english,main=spanish]{babel}`: true, `\usepackage[french]{babel}`: false, ``: false,
	} {
		if got := paper("article", preamble, "").Activates("<"); got != want {
			t.Errorf("%s: got %v", preamble, got)
		}
	}
}

func TestFontsKeepTheTypeface(t *testing.T) {
	for preamble, want := range map[string]string{
		`\usepackage{times}`: `\setmainfont{TeX Gyre Termes}`, `\usepackage{fontspec}\setmainfont{Charter}`: `\addfontfeatures`,
	} {
		var s Set
		s.Scan("Привет")
		lines := s.Preamble(paper("article", preamble, ""))
		if !slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(line, want) }) {
			t.Errorf("%s: got %q", preamble, lines)
		}
	}
}

func TestAdapter(t *testing.T) {
	const ogonek = `{\fontencoding{T1}\selectfont\k{a}}`
	for _, c := range []struct{ preamble, latex, want string }{
		{`\usepackage[T1]{fontenc}`, "ö" + ogonek, "öą"},
		{`\usepackage[T1]{fontenc}`, ogonek + " & b", "ą" + strings.Repeat(" ", len(ogonek)) + "& b"},
		{`\usepackage{fontspec}`, `Vi\d{\^{e}}t`, "Việt"},
		{`\usepackage[latin1]{inputenc}`, `ö\label{ö}\verb|ö|\detokenize{ö}ß`, `\"{o}\label{ö}\verb|ö|\detokenize{ö}\ss{}`},
		{"% \xe4", "ö", `\"{o}`},
		{"% !TeX program = lualatex\n\\usepackage[T1]{fontenc}", "ß", `\ss{}`},
	} {
		if got := paper("article", c.preamble, "").Adapter()(c.latex); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestDecimalMark(t *testing.T) {
	comma, unsure := DecimalMark{TeX: ","}, DecimalMark{Varies: true}
	for _, c := range []struct {
		preamble, body string
		want           DecimalMark
	}{
		{`\usepackage[locale=DE]{siunitx}`, ``, comma},
		{`\PassOptionsToPackage{locale = FR}{siunitx}`, ``, comma},
		{`\sisetup{output-decimal-marker = {,}, mode=text}`, ``, comma},
		{`\AtBeginDocument{\sisetup{locale=DE}}`, ``, comma},
		{`\usepackage[english,ngerman]{babel}\addto\extrasngerman{\sisetup{locale=DE}}`, ``, comma},
		{``, `\title{A title}\maketitle \sisetup{locale=DE} Text`, comma},
		{`\usepackage[locale=DE]{siunitx}\sisetup{output-decimal-marker=.}`, ``, DecimalMark{TeX: "."}},
		{`\sisetup{output-decimal-marker=\cdot}`, ``, DecimalMark{TeX: `\ensuremath{{\cdot}}`}},
		{`% \sisetup{locale=DE}`, ``, DecimalMark{}},
		{`\newcommand\german{\sisetup{locale=DE}}`, ``, DecimalMark{}},
		{``, `{\sisetup{locale=DE}}\begin{table}\sisetup{locale=DE}\end{table}`, DecimalMark{}},
		{`\ifgerman\sisetup{locale=DE}\fi`, ``, unsure},
		{`\usepackage[main=english,ngerman]{babel}\addto\extrasngerman{\sisetup{locale=DE}}`, ``, unsure},
		{``, `Text \sisetup{locale=DE}`, unsure},
	} {
		if got := paper("article", c.preamble, c.body).Decimal; got != c.want {
			t.Errorf("%s %s: got %+v, want %+v", c.preamble, c.body, got, c.want)
		}
	}
}
