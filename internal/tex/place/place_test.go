package place

import "testing"

func TestPlace(t *testing.T) {
	for text, want := range map[string]Kind{
		``: Text, `$a$ \$ \% \unknown{`: Text, `$`: Math, `$$ a `: Math, `\[ \text{a} `: Math, `\( \text{`: Text,
		`\begin{align*} a &= `: Math, `\begin{equation}\label{`: Key, `$ [0, 1) $ `: Text,
		`\num[round-mode=places]{`: Number, `\qty{1}{`: Unit, `\cite[p.~3]{a,`: Key, `\href{a%b}{`: Text, `\url{a%`: URL,
		`\includegraphics[width=`: Code, `\includegraphics[width=1cm]{`: Path, `a % b `: Comment, "a % $\n": Text,
		`\begin{verbatim} $ % `: Verbatim, `\verb|$| `: Text, `\verb+`: Verbatim, `\begin{lstlisting}\end{lstlisting}`: Text,
	} {
		var s Scanner
		if s.Scan(text); s.Place().Kind != want {
			t.Errorf("after %q: got %d, want %d", text, s.Place().Kind, want)
		}
	}
}

func FuzzScanner(f *testing.F) {
	for _, s := range []string{`\section[a]{$x^`, `\begin{verbatim}`, `\verb*|`, `\href{a%b}{\(`, "%\n}]$$"} {
		f.Add(s, "a_b%]")
	}
	f.Fuzz(func(t *testing.T, text, v string) {
		var s Scanner
		s.Scan(text)
		if kind := s.Place().Kind; kind < Text || kind > Comment {
			t.Errorf("no place after %q", text)
		}
		// An escaped value leaves its place as it found it.
		for before, escaped := range map[string]string{`\label{`: AsKey(v), `\fbox{\url{`: AsURL(v, false), "%": AsComment(v)} {
			var s Scanner
			s.Scan(before)
			want := s.Place().Kind
			if s.Scan(escaped); s.Place().Kind != want {
				t.Errorf("%q escapes from %s", v, before)
			}
		}
	})
}
