package snippets_test

import (
	"fmt"
	"log"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/snippets"
)

func ExampleMarkdown() {
	latex, err := snippets.Markdown("Keep *lot_7* **dry**:\n\n3. below 5%\n4. in `bin #2`").LaTeX()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(latex)
	// Output:
	// Keep \emph{lot\_7} \textbf{dry}:
	// \begin{enumerate}
	//   \item[3.] below 5\%
	//   \item[4.] in \texttt{bin\ \#2}
	// \end{enumerate}
}

func TestMarkdown(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"nothing", " \n", ""},
		{"one paragraph", "a\nb\n", "a b"},
		{"paragraphs", "a\r\n\r\nb", "a\n\nb"},
		{"hard break", "a  \nb", "a\\newline{}\nb"},
		{"escapes", `\*a\* &amp; \&amp; &#65;`, `{*}a* \& \&amp; A`},
		{"HTML", "<!-- *a* -->", `\textless{}!-\/- \emph{a} -\/-\textgreater{}`},
		{"LaTeX", `\input{x} $y$`, `\textbackslash{}input\{x\} \$y\$`},
		{"link", `[a](http://x.org/}%#b "c")`, `\href{http://x.org/\%7D\%\#b}{a} (c)`},
		{"reference", "[a][b]\n\n[b]: x\n[Note]: unpaid", "\\href{x}{a}\n\n{[}Note]: unpaid"},
		{"mail", "<a@example.org>", `\href{mailto:a@example.org}{a@example.org}`},
		{"picture", "![a](b.png)", "\\href{b.png}{a}\nwarning: the picture \"b.png\" in Markdown is set as a link; image prints a file that you name"},
		{"quote", "> a", "\\begin{quote}\na\n\\end{quote}"},
	} {
		if got := filled("<< markdown . >>", c.text); got != c.want {
			t.Errorf("%s: got %q; want %q", c.name, got, c.want)
		}
	}
}

// randomMarkdown returns a jumble of syntax, and the words in it.
func randomMarkdown(random *rand.Rand) (text string, words []string) {
	pieces := []string{
		"*", "**", "_", "`", "\n```\n", "\n", "\n\n", "  \n", "\\\n", "\n- ", "\n  - ", "\n7. ", "\n> ", "> > - ", "\n# ", "\n---\n", "\n    ", "\t",
		"[", "]", "](x_%#)", "![", "<http://x.org/{~>", "<b>", "<!--", "&#10;", "&#0;", "&bsol;", "|", "\n-|-\n", " ", " ",
		`\evil`, `\end{verbatim}`, `\end{itemize}`, "{", "}", "%", "$", "#", "^^5c", "~", "\x00", "\xff", "é",
	}
	var b strings.Builder
	for i := range 5 + random.IntN(25) {
		b.WriteString(pieces[random.IntN(len(pieces))])
		if random.IntN(2) == 0 {
			words = append(words, fmt.Sprintf("w%dx", i))
			b.WriteString(words[len(words)-1])
		}
	}
	return b.String(), words
}

func TestAnyMarkdownStaysTextAndKeepsItsWords(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	escaped := regexp.MustCompile(`\\[^a-zA-Z]`)
	for range 1000 {
		text, words := randomMarkdown(random)
		latex, err := snippets.Markdown(text).LaTeX()
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		bare := escaped.ReplaceAllString(string(latex), "")
		isBalanced := strings.Count(bare, "{") == strings.Count(bare, "}") && strings.Count(bare, `\begin{`) == strings.Count(bare, `\end{`)
		if !isBalanced || strings.ContainsAny(bare, "%$#^&") || strings.Contains(bare, `\evil`) {
			t.Errorf("%q gives LaTeX of its own:\n%s", text, latex)
		}
		for _, word := range words {
			if !strings.Contains(string(latex), word) {
				t.Errorf("%q loses %s:\n%s", text, word, latex)
			}
		}
	}
}

func TestMarkdownBuildsInEveryPlace(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	samples := []string{
		"# Title\nSome *text*  \nmore\n\n- a\n  1. b\n     - c\n       > d\n       > - e\n       >   - f\n       >     - g\n\n```\nif x {\n\n\t\\end{verbatim}\n```\n[end](http://x.org/a_b#c)",
		strings.Repeat("> ", 40) + "deep", strings.Repeat("*", 600) + "a" + strings.Repeat("*", 600), "-\n- -\n-", "a\n> &#10;",
	}
	for range 25 {
		text, _ := randomMarkdown(random)
		samples = append(samples, text)
	}
	const document = `\documentclass{article}
\usepackage[paperwidth=150cm,paperheight=90cm]{geometry}
<< preamble >>
\begin{document}
<< range . >>\clearpage\section{<< markdown . >>}
<< markdown . >>

\textbf{<< markdown . >>}\footnote{<< markdown . >>}

\fbox{<< markdown . >>}

\parbox{20cm}{<< markdown . >>}

\begin{tabular}{l p{20cm}} << markdown . >> & << markdown . >> \\ \end{tabular}

<< markdown . | subsection >> << markdown . | fbox >> << markdown . | emph >> << markdown . | footnote >>

<< list (dict "id" 1 "text" (markdown .)) | table "caption" (markdown .) >>
\begin{figure}\caption{<< markdown . >>}\end{figure}
<< end >>\end{document}`
	source, _, _ := strings.Cut(filled(document, samples), "\nwarning: ")
	textest.Build(t, "pdflatex", source).Shows(t, "Title", "deep", `\end{verbatim}`)
}
