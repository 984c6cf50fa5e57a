package page

import (
	"errors"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/tex/metrics"
)

func TestEveryMeasuredLineReads(t *testing.T) {
	for _, e := range measured() {
		for _, name := range e.Names {
			if _, err := path.Match(name, ""); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
		for line := range strings.Lines(e.Lines) {
			options, _, _ := strings.Cut(line, ":")
			m := article().room.Measurement
			if e.Kind == "class" {
				m = Blank()
			}
			if err := errors.Join(e.Apply(&m, strings.Fields(options)), m.validate()); err != nil {
				t.Errorf("%s %s: %v", e.Names[0], options, err)
			}
		}
	}
}

func TestDoubts(t *testing.T) {
	const article = `\documentclass{article}`
	files := map[string]string{
		"wide.sty": `\RequirePackage[margin=1cm]{geometry}`, "large.sty": `\renewcommand\normalsize{\@setfontsize\normalsize{11}{13}}`,
		"maths.sty": `\RequirePackage{amsmath,maths}\def\half{0.5\textwidth}`, "neurips_2025.sty": `\textwidth 5.5in`,
		"acl2012.sty": `\setlength\textheight{9.0in}\setlength\textwidth{6.5in}`,
	}
	for preamble, want := range map[string]string{
		article + `\usepackage{booktabs,maths}`:                  "",
		article + `\usepackage[final]{neurips_2025}`:             "",
		article + `\usepackage{fontspec}\setsansfont{Unheard}`:   "",
		`\documentclass[sigconf,review,anonymous]{acmart}`:       "",
		`\documentclass{unheard}`:                                "the class unheard",
		`\documentclass[fontsize=7.3pt]{scrartcl}`:               "the option 7.3pt",
		`\documentclass{beamer}\usetheme{unheard}`:               "the theme unheard",
		`\documentclass{acmart}\geometry{left=1cm}`:              `\geometry`,
		article + `\usepackage{wide}`:                            "the style wide",
		article + `\usepackage{acl2012}`:                         "the style acl2012",
		article + `\usepackage{acl2023}`:                         "",
		article + `\usepackage{large}`:                           "the style large",
		article + `\usepackage{unheard2031}`:                     "the style unheard2031",
		article + `\usepackage{fontspec}\setmainfont{Unheard}`:   "the font Unheard",
		article + `\setlength{\textwidth}{\widthof{some words}}`: `\setlength{\textwidth}`,
		article + `\usepackage[margin=\unheard]{geometry}`:       "geometry",
		article + `\usepackage[margin=20in]{geometry}`:           "no room",
	} {
		d, err := Read(preamble, func(file string) string { return files[file] })
		if err != nil || !strings.Contains(d.Doubt, want) || want == "" && d.Doubt != "" {
			t.Errorf("%s: got %q and %v, want %q", preamble, d.Doubt, err, want)
		}
	}
}

func TestOptionsThatArePassedAheadCount(t *testing.T) {
	for ahead, direct := range map[string]string{
		`\PassOptionsToPackage{margin=1cm}{geometry}\documentclass{article}\usepackage[a5paper]{geometry}`: `\documentclass{article}\usepackage[margin=1cm,a5paper]{geometry}`,
		`\PassOptionsToClass{twocolumn}{article}\documentclass[12pt]{article}`:                             `\documentclass[twocolumn,12pt]{article}`,
		`\PassOptionsToClass{twocolumn}{book}\documentclass{article}`:                                      `\documentclass{article}`,
	} {
		got, want := Of(ahead), Of(direct)
		if got.Width != want.Width || got.Height != want.Height {
			t.Errorf("%s: got %v by %v, want %v by %v", ahead, got.Width, got.Height, want.Width, want.Height)
		}
	}
}

func TestBoxes(t *testing.T) {
	type kind struct{ boxed, inBox, scaled bool }
	for body, want := range map[string]kind{
		`HERE \twocolumn`:                                          {},
		`\iffalse\twocolumn\fi HERE`:                               {},
		`\newcommand\two{\twocolumn}HERE`:                          {},
		`\begin{table}\end{table}HERE`:                             {},
		`\twocolumn HERE`:                                          {boxed: true},
		`\begin{multicols}{2}HERE`:                                 {boxed: true},
		`\begin{table}HERE`:                                        {boxed: true, inBox: true},
		`\begin{adjustbox}{max width=\textwidth}HERE`:              {true, true, true},
		`\newcommand\fit[1]{\resizebox{5cm}{!}{#1}}\fit{HERE}`:     {true, true, true},
		`\newcommand\fit[1]{\resizebox{5cm}{!}{#1}}\fit{a} HERE`:   {},
		`\newenvironment{own}{\begin{table*}}{}\begin{own}HERE`:    {boxed: true, inBox: true},
		`\def\open{\begin{table}}\def\shut{\end{table}}\open HERE`: {boxed: true, inBox: true},
	} {
		p := pagesIn(t, `\documentclass{article}\begin{document}`+body)[0]
		if got := (kind{p.Boxed, p.InBox, p.Scaled}); got != want {
			t.Errorf("%s: got %+v, want %+v", body, got, want)
		}
	}
	if p := Of("").In("minipage", "", "", "", `\unheard`); p.UnknownWidth != `\unheard` || p.Width != 345 {
		t.Errorf("a box of an unknown width is %v wide, with %q unknown", p.Width, p.UnknownWidth)
	}
}

// The fixture is stored data: it must read the same in every later version.
func TestLineOfVersion1(t *testing.T) {
	text, err := os.ReadFile("testdata/line-1.tex")
	if err != nil {
		t.Fatal(err)
	}
	d, err := Read(string(text), nil)
	if err != nil || d.Doubt != "" {
		t.Fatal(err, d.Doubt)
	}
	p := d.Page
	for name, pair := range map[string][2]any{
		"the line":        {p.Width, 230.0},
		"table*":          {p.Wide, 520.0},
		"the height":      {p.Height, 680.0},
		"two columns":     {p.Boxed, true},
		"the text":        {p.Text.Font, Font{Em: 10.95, Leading: 20.4}},
		"its spacing":     {[2]float64{p.Text.Gap, p.Text.Stretch}, [2]float64{5, 1.1}},
		"a float":         {p.Float.Font, Font{Em: 8.1, Leading: 11}},
		"its own spacing": {[2]float64{p.Float.Gap, p.Float.Stretch}, [2]float64{3, 1.2}},
		"its small":       {p.Float.Size("small"), Font{"small", 9, 12}},
		"its face":        {p.Float.Face, metrics.Face{Lower: 1, Upper: 0.95, Digits: 1.11}},
		"a caption":       {p.Caption, Font{Em: 7.2, Leading: 9.5}},
		"a quote":         {p.In("quote").Width, 190.0},
	} {
		if pair[0] != pair[1] {
			t.Errorf("%s: got %v, want %v", name, pair[0], pair[1])
		}
	}
	if line := d.Line(p.room.Measurement); !strings.Contains(string(text), line+"\n") {
		t.Errorf("it is written back as\n%s", line)
	}

	for _, c := range []struct{ old, now, doubt, err string }{
		{"page 1:", "page 7: gutter=a,b", "", ""},
		{"twoside, 11pt", "11pt,twoside", "", ""},
		{"twoside, 11pt", "12pt", "the options of the class have changed", ""},
		{"{ourthesis}", "{article}", "the class has changed", ""},
		{"[margin=2cm]", "[margin=3cm]", "the geometry has changed", ""},
		{"page 1:", "page", "", "its version and a colon"},
		{"textwidth=500", "textwidth=NaN", "", "textwidth=NaN: it takes a number"},
		{"textwidth=500", "textwidth 500", "", `"textwidth" is not of the form`},
		{"textheight=680", "", "", "textheight is missing"},
		{"columns=2", "columns=0", "", "columns is 1 or 2"},
		{"sizes=6/10.5,", "sizes=", "", "ten fonts"},
		{`\begin`, "% snip-page 1:\n" + `\begin`, "", "there are two"},
	} {
		d, err := Read(strings.Replace(string(text), c.old, c.now, 1), nil)
		switch {
		case c.err != "":
			if err == nil || !strings.Contains(err.Error(), c.err) {
				t.Errorf("%s: got %v, want %s", c.now, err, c.err)
			}
		case err != nil || !strings.HasPrefix(d.Doubt, c.doubt) || c.doubt == "" && d.Doubt != "":
			t.Errorf("%s: got %v and %q, want %q", c.now, err, d.Doubt, c.doubt)
		}
	}
}
