package tex

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func placeAfter(text string) Place {
	var s Scanner
	s.Scan(text)
	return s.Place()
}

func TestKinds(t *testing.T) {
	const site = `\newcommand{\site}[2][]{\href{https://#2}{#1}}`
	for want, texts := range map[Kind][]string{
		Text: {
			``, `$a$ \$ \% \unknown{`, `\( \text{`, `$ [0, 1) $ `, `\href{a%b}{`, "a % $\n", `\verb|$| `, `\verb@%@ `,
			`\begin{lstlisting}\end{lstlisting}`, `\path{a%20b} `, `\url|a%b| `, `\mintinline{c}{f() { % }} `, `\legend{`,
			`\vskip 1cm `, `\ifnum 1>2 `, `\tikz \draw (0,0); `, `\begin{tikzpicture}\node[a] (b) at (0,0) {`,
			`\begin{tikzpicture}\draw (0,0) node[above] {`, `\begin{tabular}{lS} `, `\begin{tabular}{S} {`, site + `\site[`,

			// It finds its way back.
			"\\verb|open\n", "$ open\n\n", `{$ open} `, `\newcommand{\code}{\lstinline}`, `\def\v{\begin{verbatim}}`,
			`\let\v\verb |`, `\ifx\verb\undefined |\fi `, `\iffalse $ { \begin{verbatim} \fi `, `\iffalse\begin{verbatim}`,
			`\ifdraft $\else\fi `, `\MakeShortVerb{\|} |$HOME| `, `\MakeShortVerb{\|}\DeleteShortVerb{\|} |`,
			`\begin{alltt} $ % `, `\newcommand{\be}{\begin{equation}}\newcommand{\ee}{\end{equation}}\be x \ee `,
			`\ifa\includecomment{s}\else\excludecomment{s}\fi\begin{s}`, `\begin{comment} `,
			`\ifa\def\s#1{\texttt{#1}}\else\def\s#1{\url{#1}}\fi\s{`, "\\lstset{escapeinside={(*}{*)}}\\begin{lstlisting}\na (*b*) (*",
			`\newcommand{\both}[1]{\href{#1}{#1}}\both{`, `\newenvironment{comment}{}{}\begin{comment}`,
		},
		Math: {
			`$`, `$$ a `, `\[ \text{a} `, "\\begin{equation}\n", `\begin{align*} a &= `, `$\sqrt[`, `$\left[`, `$a \iff `,
			`\newcommand{\be}{\begin{equation}}\be `, `\newenvironment{eq}{\[}{\]}\begin{eq} `, `\def\m#1{$#1$}\m{`,
			`\begin{tikzpicture}\node {$`,
		},
		Code: {`\newcommand\x{`, `\begin{tabular}{lS} a & `, `\begin{axis}[title={`, `\unknown[`, `\begin{tabular}{lSS}\multicolumn{2}{c}{a} &`},
		Length: {
			`\includegraphics[width=`, `\setlength\parindent{`, `\vskip `, `\ifnum 1>`, `\ifnum\value{a}<`, `\parindent=`, `a \\[`,
			`\pgfmathsetmacro{\x}{`, `\tikz \draw (1,`, `\begin{tikzpicture}\draw ($(1,1)+(`, `\begin{axis}[xtick={`,
			"\\pgfplotstabletypeset{a\n", `\tikz\addplot table[row sep=\\]{x y\\`, "\\begin{axis}\\addplot table {\n", `\begin{tikzpicture}\path (`, `\newcommand{\gap}[1]{\vspace{#1}}\gap{`,
		},
		Number:     {`\num[round-mode=places]{`, `\NewDocumentCommand\n{s O{} m}{\num[#2]{#3}}\n*{`},
		Unit:       {`\qty{1}{`},
		Key:        {`\begin{frame}[label=`, `\begin{equation}\label{`, `\cite[p.~3]{a,`, `\newcommand{\fig}[1]{Fig.~\ref{fig:#1}}\fig{`},
		Color:      {`\color{`, `\textcolor<2>{`, `\begin{tikzpicture}\draw[thick, fill=`},
		ColorValue: {`\definecolor{a}{HTML}{`, `\color[HTML]{`},
		URL:        {`\url{a%`, `\url|`, site + `\site{`, `\let\link\href\link{`, `\newcommand\link{\href}\link{`},
		Path:       {`\def\f#1{\includegraphics{#1}\label{#1}}\f{`, `\includegraphics[width=1cm]{`, `\begin{axis}\addplot table[x=a] {`},
		Barcode:    {`\qrcode[height=1cm]{`},
		Comment:    {`a % b `, `\newcommand{\a}{\url{%`},
		Verbatim: {
			`\begin{verbatim} $ % `, `\verb+`, `\path{`, "\\begin{lstlisting}[a=b]\n", "\\begin{minted}{go}\n", "\\begin{lstlisting}\n[",
			"\\lstnewenvironment{code}{}{}\\begin{code}\n", "\\newminted{go}{}\\begin{gocode}\n", `\newcommand{\c}{\lstinline[a]}\c|`,
			`\newenvironment{code}{\small\verbatim}{\endverbatim}\begin{code}`, `\lstMakeShortInline| |`,
			`\newcommand{\code}[1]{\lstinline{#1}}\code{`,
		},
	} {
		for _, text := range texts {
			if got := placeAfter(text).Kind; got != want {
				t.Errorf("after %q: got %d, want %d", text, got, want)
			}
		}
	}
}

func TestPlaces(t *testing.T) {
	const spec = `\newcolumntype{L}{>{\raggedright}p{2cm}}\begin{tabular*}{8cm}{l@{\extracolsep{\fill}}Lp{1cm}}`
	for text, want := range map[string]Place{
		`\section[`:                        {Kind: Text, Argument: true, Bracket: true, Heading: true},
		`\hypersetup{pdfauthor=`:           {Kind: Code, Argument: true, Item: true},
		`\hypersetup{a=b, `:                {Kind: Length, Argument: true},
		`\legend{a, {`:                     {Kind: Text, Argument: true},
		`\address{`:                        {Kind: Text, Argument: true, Cell: true},
		spec:                               {Kind: Text, Cell: true},
		spec + ` a & `:                     {Kind: Text},
		spec + ` a & b & c \\ `:            {Kind: Text, Cell: true},
		spec + `\parbox{1cm}{`:             {Kind: Text, Argument: true, Boxed: true},
		"\\begin{frame}{Title}\n":          {Kind: Text, Argument: true, Slide: true, Open: true},
		`\begin{minipage}{5cm}\centering `: {Kind: Text, Boxed: true, Centred: true},
		`$x^`:                              {Kind: Math, Tight: true},
		`\textbf{\lstinline|`:              {Kind: Verbatim, End: "|", Frozen: true},
		"\\lstset{escapeinside={(*}{*)}}\\begin{lstlisting}\n": {Kind: Verbatim, End: `\end{lstlisting}`, Escape: "(*"},
		"\\begin{Verbatim}[commandchars=\\\\\\{\\}]\n":         {Kind: Verbatim, End: `\end{Verbatim}`, Escape: `\`},
	} {
		got := placeAfter(text)
		got.Tight = got.Tight && got.Kind == Math // where alone it matters
		if got != want {
			t.Errorf("after %q:\n got %+v\nwant %+v", text, got, want)
		}
	}
}

func TestOnlyWhatTeXCarriesOutIsLive(t *testing.T) {
	const text = `\a \newcommand{\b}{\c} \let\d\e \iffalse\f\ifx\g\h\fi\else\i\fi \verb|\j| % \k`
	var live []string
	for token := range new(Scanner).Tokens(text) {
		if token.Kind == Command && token.Live && len(token.Text) == 2 {
			live = append(live, token.Text)
		}
	}
	if got := strings.Join(live, ""); got != `\a\i` {
		t.Errorf("these are live: %s", got)
	}
}

func TestWhichConditionalsStayOpen(t *testing.T) {
	for text, want := range map[string]bool{
		`\store\test{\ifx\a\b}`:            false,
		`\store{\iffalse}`:                 false,
		`\store{{\ifnum1=2 \ifodd3 }}`:     false,
		`\store{\ifx\a}`:                   false,
		`\toks0={\ifx\a\b}`:                false,
		`\iftrue\store{\ifx\a\b}\relax\fi`: false,
		`\ifdef\a{b}{c}`:                   false,
		`\ifx\a\b\textbf{c}`:               true,
		`\ifx\a\b{\iffalse}\fi}`:           true,
		`{\ifx\a\b c}\else d`:              true,
		`{\iffalse a} b`:                   true,
		`\iffalse\store{\ifx\a\b} c\fi`:    true,
	} {
		var s Scanner
		s.Scan(text + " ")
		if got := s.IsConditional(); got != want {
			t.Errorf("after %s: conditional is %v, want %v", text, got, want)
		}
	}
}

func TestUses(t *testing.T) {
	for text, want := range map[string]bool{`a\footnote{b}`: true, `\footnotesize`: false, `% \footnote`: false, `\verb|\footnote|`: false} {
		if Uses(text, `\footnote`) != want {
			t.Errorf("Uses(%q) is not %v", text, want)
		}
	}
}

func TestParts(t *testing.T) {
	parts := Parts("\\[\n" + PartMark + "\\]\n" + PartMark)
	if len(parts) != 2 || parts[0].Place().Kind != Math || parts[1].Place().Kind != Text {
		t.Errorf("got %d parts", len(parts))
	}
}

func TestCatalogueErrors(t *testing.T) {
	for text, want := range map[string]string{`\a | {colour}`: "unknown kind", `\a | | odd`: "unknown trait", "\\a\n\\a": ":2: "} {
		if _, err := parseCatalogue(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", text, err)
		}
	}
	if last := traits(1) << (len(traitNames) - 1); last != inline {
		t.Error("the names of the traits are out of step with them")
	}
}

// readWhole returns the scanner after text, and fails unless its tokens are the text.
func readWhole(t *testing.T, text string, shallow bool) *Scanner {
	t.Helper()
	s := &Scanner{Shallow: shallow}
	var again strings.Builder
	for token := range s.Tokens(text) {
		again.WriteString(token.Text)
	}
	if again.String() != text {
		t.Fatalf("the tokens of %.200q are not its text", text)
	}
	return s
}

var corpus = flag.String("corpus", "", "a folder of real .tex files, which must each end at the top level")

func TestCorpus(t *testing.T) {
	if *corpus == "" {
		t.Skip("no -corpus")
	}
	paths, _ := filepath.Glob(filepath.Join(*corpus, "*.tex")) // the pattern is well formed
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		// The end of the document would close all that is open, so look just before it.
		body := string(text)
		end := strings.LastIndex(body, "\n\\end{document}")
		if end >= 0 {
			body = body[:end]
		}
		s := readWhole(t, body+"\n\n", false)
		if s.top().closer == `\end{document}` {
			s.Scan(`\end{document}`)
		}
		if s.Depth() > 0 {
			t.Errorf("%s ends within %q, verbatim %q, %d conditionals", filepath.Base(path), s.top().closer, s.raw.end, len(s.branches))
		}
	}
}

func FuzzScanner(f *testing.F) {
	for _, s := range []string{
		`\section[a]{$x^`, `\begin{verbatim}`, `\verb*|`, `\href{a%b}{\(`, "%\n}]$$", `\def\a#1#2{\url{#2}\begin{b}}\a{}{`,
		`\iffalse{\else}\fi`, `\NewDocumentCommand\a{v s}{#1}\a|`, `\newcolumntype{a}{S}\begin{tabular}{a}\multicolumn{1}{a}{`,
	} {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, text string) {
		readWhole(t, text, true)
		s := readWhole(t, text, false)
		if kind := s.Place().Kind; kind < Text || kind > Comment {
			t.Errorf("no place after %q", text)
		}
		s.Skip(`a & \b`)
		s.Clone().Scan(text)
	})
}
