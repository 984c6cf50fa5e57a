package funcs_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/preamble"
)

func TestEscape(t *testing.T) {
	for text, want := range map[string]funcs.TeX{
		"well-known, don't [1]": "well-known, don't [1]",
		`$5 & 10% #1 a_b {c}`:   `\$5 \& 10\% \#1 a\_b \{c\}`,
		"--force ,,a":           `-\/-force ,\/,a`,
		"[10,20)":               "{[}10,20)",
		"ΔG ≥ −3 m²":            `\ensuremath{\Delta}G \ensuremath{\geq} \ensuremath{-}3 m\textsuperscript{2}`,
		"é e\u0301 H₂O €":       `é é H\textsubscript{2}O \texteuro{}`,
		"a\r\nb\n\n\nc\n":       "a\\newline{}\nb\n\nc ",
		"a\u00a0b\u200bc\ufeff": `a\nobreakspace{}b\hspace{0pt}c`,
		"a\x00b\xff":            "a" + glyph.Unprintable + "b" + glyph.Unprintable,
		"\ntwo":                 "\\mbox{}\\newline{}\ntwo",
		"Việt":                  `Vi\d{\^{e}}t`,
		"Привет Ελλάδα":         "Привет Ελλάδα",
	} {
		if got := funcs.Escape(text); got != want {
			t.Errorf("Escape(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestPlainTextIsNotCopied(t *testing.T) {
	if n := testing.AllocsPerRun(100, func() { funcs.Escape("A well-known result, isn't it? (2024)") }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

// samples returns random strings of the characters that trouble TeX.
func samples(n int, alphabet string) []string {
	generator := rapid.StringOfN(rapid.RuneFrom([]rune(alphabet)), 1, 24, -1)
	all := make([]string, n)
	for i := range all {
		all[i] = generator.Example(i)
	}
	return all
}

func lines(texts []string) string {
	var b strings.Builder
	for i, s := range texts {
		fmt.Fprintf(&b, "\\noindent X%dX\\\\%sX\n\n", i, funcs.Escape(s))
	}
	return b.String()
}

const ascii = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ aoufs1--,,<<>>\"\""

// A font may draw these otherwise, or a PDF name them so.
var lookalikes = strings.NewReplacer("’", "'", "−", "-", "∆", "Δ", "ˆ", "^", "˜", "~", "∼", "~", "∗", "*", "ı", "i", "\u0302", "^", "\u0303", "~", "\u02cb", "`")

func TestAnyStringReadsBack(t *testing.T) {
	t.Parallel()
	texts := samples(250, ascii+"\néßαΔ≤±")
	for name, setup := range map[string][2]string{
		"pdflatex": {"pdflatex", textest.T1}, "xelatex": {"xelatex", ""}, "lualatex": {"lualatex", ""},
		"ngerman": {"pdflatex", textest.T1 + `\usepackage[ngerman]{babel}`},
		"french":  {"pdflatex", textest.T1 + `\usepackage[french]{babel}`},
		"spanish": {"pdflatex", textest.T1 + `\usepackage[spanish]{babel}`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := textest.Build(t, setup[0], textest.Article(setup[1]+`\pagestyle{empty}`, lines(texts)))
			page := lookalikes.Replace(textest.Squeeze(norm.NFC.String(r.Text)))
			for i, s := range texts {
				if want := fmt.Sprintf("X%dX%sX", i, textest.Squeeze(s)); !strings.Contains(page, want) {
					_, got, _ := strings.Cut(page, fmt.Sprintf("X%dX", i))
					t.Errorf("%q reads back as %.30q", s, got)
				}
			}
		})
	}
}

// Without T1 some characters are drawn, or built of two, so they have no text.
func TestDefaultEncoding(t *testing.T) {
	t.Parallel()
	r := textest.Build(t, "pdflatex", textest.Article("", lines(append(samples(100, ascii), "a<b>c|d", "--x", "?`!`"))))
	r.Shows(t, "a<b>c|d", "--x")
	if strings.ContainsAny(r.Text, "¡¿—–“”„") {
		t.Errorf("a ligature was formed:\n%s", r.Text)
	}
}

func TestEveryMappedCharacterBuilds(t *testing.T) {
	t.Parallel()
	var text strings.Builder
	for r := rune(0xa0); r < 0xfb10; r++ {
		if tex := string(funcs.Escape(string(r))); !unicode.Is(unicode.Co, r) && !unicode.Is(unicode.Cs, r) && preamble.Foreign(tex) == 0 {
			text.WriteString(tex + " ")
		}
	}
	var required preamble.Set
	required.Scan(text.String())
	preamble := strings.Join(required.Preamble(preamble.Document{}), "\n")
	for _, setup := range [][2]string{{"pdflatex", ""}, {"pdflatex", textest.T1}, {"xelatex", ""}, {"lualatex", ""}} {
		t.Run(setup[0], func(t *testing.T) {
			t.Parallel()
			textest.Build(t, setup[0], textest.Article(setup[1]+preamble, `\raggedright `+text.String())).Shows(t, "α", "≤")
		})
	}
}

func TestStackedAccents(t *testing.T) {
	t.Parallel()
	const names = "Nguyễn Việt Trần Đặng Lǚ"
	tex := string(funcs.Escape(names))
	if !glyph.IsASCII(tex) || glyph.Plain(tex) != names {
		t.Errorf("%s reads back as %s", tex, glyph.Plain(tex))
	}
	body := `\tableofcontents\section{` + tex + "}"
	built := textest.Build(t, "pdflatex", textest.Article(textest.T1, body))
	built.Text = norm.NFC.String(built.Text)
	built.Shows(t, "Nguyễn", "Trần")
	textest.Build(t, "lualatex", textest.Article("", body)).Shows(t, "Nguyễn", "Việt", "Trần")
}

func TestNewlineAtTheStart(t *testing.T) {
	t.Parallel()
	two := string(funcs.Escape("\ntwo"))
	r := textest.Build(t, "pdflatex", textest.Article("", two+"\n\none"+two))
	if !regexp.MustCompile(`one *\n\s*two`).MatchString(r.Text) {
		t.Errorf("got %q", r.Text)
	}
}

func BenchmarkEscape(b *testing.B) {
	for name, s := range map[string]string{"plain": "A well-known result of 2024", "special": "R&D: 50% of lot_7"} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				funcs.Escape(s)
			}
		})
	}
}

func ExampleEscape() {
	fmt.Println(funcs.Escape("R&D: 50% of lot_7"))
	// Output: R\&D: 50\% of lot\_7
}
