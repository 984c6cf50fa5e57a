package snippets_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/snippets"
)

// placesPreamble defines wrappers of each sort, from which snip has to learn.
const placesPreamble = `\usepackage{amsmath,siunitx,listings,pgfplots,qrcode,shortvrb,hyperref}
\newcommand{\site}[2][home]{\href{#2}{#1}}
\newcommand{\gap}[1]{\hspace{#1pt}}
\newcommand{\fig}[1]{\label{fig:#1}}
\newcommand{\code}{\lstinline}
\newcommand{\boxedCode}[1]{\lstinline{#1}}
\newcommand{\be}{\begin{equation}}\newcommand{\ee}{\end{equation}}
\lstnewenvironment{program}{}{}
\newcolumntype{P}{p{5cm}}
\iffalse \begin{verbatim} $ \fi
\hfuzz=\maxdimen`

// everyPlace has each kind of place in the catalogue. Its text stands between X and Y.
const everyPlace = `<< range . >>
\section{<< .text >>} X<< .text >>Y \textbf{<< .text >>}\footnote{<< .text >>}
\begin{itemize}\item[<< .text >>] << .text >>\end{itemize}
$a^<< .text >> + << .n >>$ \be x = << .n >> \ee
\num{<< .n >>} \qty{<< .n >>}{<< .unit >>}
a\hspace{<< .n >>pt}b \gap{<< formatFloat 2 .n >>} \kern << .n >>pt \ifdim << .n >>pt>0pt up\else down\fi
\label{<< .text >><< .i >>} \fig{<< .text >><< .i >>}
\textcolor{<< .color >>}{a} \definecolor{own}{HTML}{<< .hex >>}
\href{<< .url >>}{a} \site{<< .url >>} \footnote{\url{<< .url >>}} \IfFileExists{<< .path >>}{}{none}
\hypersetup{pdfsubject=<< .text >>}
\begin{tabular}{l P S}<< .lines >> & << .lines >> & << .n >> \\ << .text >> & & << .text >>\end{tabular}
\tikz \draw[color=<< .color >>] (0,0) -- (1pt,<< .n >>pt) node {<< .lines >>};
\code|<< .code >>| \boxedCode{<< .code >>} $<< "" >>$ % << .lines >>
\begin{program}
<< .code >>
\end{program}
\clearpage
<< end >>
<< with index . 0 >>\qrcode{<< .text >>}
\begin{tikzpicture}\begin{axis}[title=<< .text >>]\addplot coordinates {(0,<< .n >>) (1,1)};\legend{<< .text >>}\end{axis}\end{tikzpicture}
<< end >>`

func TestAwkwardValuesBuildInEveryPlace(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(12, 1))
	draw := func(alphabet string) string {
		text := make([]byte, 2+random.IntN(8))
		for i := range text {
			text[i] = alphabet[random.IntN(len(alphabet))]
		}
		return string(text)
	}
	const special = `ab,=[]*&%$#_{}\<>|;:!`
	var rows []map[string]any
	for i := range 25 {
		rows = append(rows, map[string]any{
			"i": i, "text": draw(special), "lines": draw(special) + "\n" + draw(special),
			"n": []float64{-1.5, 1e-7, 0, 12.25, -120}[i%5], "unit": []string{"m/s", "degC", "%"}[i%3],
			"color": []string{"#FF5733", "red!50", "#0af"}[i%3], "hex": "#" + strings.Repeat(draw("0123abcF")[:2], 3),
			"url": "https://example.org/" + draw(special+"~ "), "path": draw("ab_-&$") + ".dat", "code": draw(strings.ReplaceAll(special, "|", "")),
		})
	}
	template := document("{article}", textest.T1+placesPreamble, everyPlace)
	pages := textest.Squeeze(textest.Build(t, "", must(fill(snippets.Config{}, "t", template, rows))).Text)
	for _, row := range rows {
		if want := "X" + row["text"].(string) + "Y"; !strings.Contains(pages, want) {
			t.Errorf("%s is not on the pages", want)
		}
	}
}
