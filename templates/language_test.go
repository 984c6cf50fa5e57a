package templates

import (
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/execution"
)

func TestTrim(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"if and end", "a\n<< if true >>\nb\n<< else >>\nc\n<< end >>\nd\n", "a\nb\nd\n"},
		{"indented, and several on a line", "a\n  << range 2 >> << if . >>\t\n  b\n  << end >><< end >>\n", "a\n  b\n"},
		{"a comment of two lines", "a\n<</* one\ntwo */>>\nb", "a\nb"},
		{"a variable", "<< $x := 1 >>\n<< $x = 2 >>\n<< $x >>\n", "2\n"},
		{"a define", "<< define \"d\" >>\nx\n<< end >>\n<< template \"d\" >>y", "x\ny"},
		{"Windows line ends", "a\r\n<< if true >>\r\nb\r\n<< end >>\r\n", "a\r\nb\r\n"},
		{"the last line", "a\n<< if true >>b\n  << end >>", "a\nb\n"},
		{"beside trim marks", "a\n<< if true ->>\n  b\n<<- end >>\nc", "a\nbc"},
		{"text on the line keeps it", "<< if true >>a\nb<< end >>\nc", "a\nb\nc"},
		{"a value keeps its line, even an empty one", "a\n<< if true >><< \"\" >><< end >>\nb", "a\n\nb"},
		{"the author's blank lines stay", "a\n\n<< if true >>\n\nb<< end >>", "a\n\n\nb"},
	} {
		if got := fill(&Engine{Trim: true}, c.text, nil); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

type invoice struct {
	Overdue bool
	Name    string
	Note    string
	Next    *invoice
}

func TestSlipsThatRunDrawALine(t *testing.T) {
	const branch = "\n<< if true >>\nx\n<< end >>\n"
	for _, c := range []struct{ name, text, want string }{
		{"a blank line in maths", `\begin{align}` + branch + `\end{align}`, "t:2:14: this line leaves a blank one, which stops TeX in maths; --trim"},
		{"in a short argument", `\textbf{a` + branch + `}`, `in the argument of \textbf`},
		{"in a title", `\section{a` + branch + `}`, `in the argument of \section`},
		{"in text, which takes one", `a` + branch, ""},
		{"between rows, which take one too", `\begin{tabular}{l}` + branch + `\end{tabular}`, ""},
		{"in a long argument", `\footnote{a` + branch + `}`, ""},
		{"where a trim mark has seen to it", "\\[\n<< if true ->>\nx\n<< end ->>\n\\]", ""},
		{"a field that no value of the struct has", `<< if .Overdeu >>late<< end >>`, `t:1:7: the test is false, as there is no key "Overdeu" in the data; did you mean "Overdue"?`},
		{"a key in another letter case", `<< if (dict "paid" 1).Paid >>paid<< end >>`, `did you mean "paid"?`},
		{"a key that a map may lack", `<< if (dict "paid" 1).due >>due<< end >>`, ""},
		{"a field under a nil pointer", `<< if .Next.Overdue >>late<< end >>`, ""},
		{"a part of a name", `<< slice .Name 0 1 >>`, "slice counts bytes"},
		{"a sign that is escaped already", "<< print `R\\&D` >>", `\& looks like LaTeX`},
		{"an accent", "<< print `M\\\"uller` >>", `\"u looks like LaTeX`},
		{"a bare command", "<< print `\\LaTeX, Go` >>", `\LaTeX looks like LaTeX`},
		{"a path", "<< print `C:\\item\\%TEMP%\\beta` >>", ""},
		{"LaTeX in the data", `<< .Note >><< .Note >>`, `t:1:4: \emph{so} looks like LaTeX`},
		{"LaTeX that is raw", `<< raw .Note >>`, ""},
		{"a path and prices", "<< `C:\\new\\table $5 to $9` >>", ""},
	} {
		var said []string
		input := &execution.Input{Data: invoice{Name: "Émile", Note: `just \emph{so}`}, Warn: func(m string) { said = append(said, m) }}
		fill(&Engine{}, c.text, input)
		if got := strings.Join(said, "\n"); !strings.Contains(got, c.want) || (c.want == "" && got != "") {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestWhatSnipAddsToTheLanguage(t *testing.T) {
	data := map[string]any{"list": []string{"a", "b"}, "world": newWorld(), "name": "Émile"}
	for _, c := range []struct{ name, text, want string }{
		{"the last pass", `<< range .list >><< . >><< if not isLast >>, << end >><< end >>`, "a, b"},
		{"that of the innermost range", `<< range .list >><< range 2 >><< isLast >> << end >><< isLast >>; << end >>`, "false true false; false true true; "},
		{"that of an iterator", `<< range $i, $x := .world.Seq >><< $i >><< if isLast >>.<< end >><< end >>`, "01."},
		{"isLast outside a range", `<< isLast >>`, "t:1:4: isLast stands within a range; elsewhere it takes an index and a list"},
		{"slice cuts no letter", `<< slice .name 0 1 >>|<< slice .name 1 | len >>`, `É|4`},
		{"a command between double quotes", `<< raw "a \textbf{b}" >>`, `t:1:11: between double quotes, the \t of \textbf is an escape; write LaTeX between backquotes`},
		{"a line end before a word", `<< "a\nice" | len >> << raw "\\times" >>`, `5 \times`},
		{"a variable of the other branch", `<< if false >><< $x := 1 >><< else >><< $x >><< end >>`, "t:1:41: the variable $x is not declared here; write $x := before the if or range"},
	} {
		if got := fill(&Engine{}, c.text, data); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestSlipsOfSyntaxGetTheFormToWrite(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{`<< .x | round short_caption="X" >>`, `an option is written "short-caption" "X"`},
		{`<< if x="a" >><< end >>`, `write eq .x "a"`},
		{`<< len .items - 1 >>`, "write sub (len .items) 1"},
		{`<< if $.i < len .items >><< end >>`, "write lt $.i (len .items)"},
		{`<< /* note */ >>`, "a comment is written <</* … */>>"},
		{`<</* note */ >>`, "a comment ends in */>>"},
		{`<< # note >>`, "a comment is written <</* … */>>"},
		{`<< replace " ", "_" .x >>`, "parted by spaces"},
		{`<< template header >>`, `between double quotes: "header"`},
	} {
		if got := fill(&Engine{}, c.text, nil); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.text, got, c.want)
		}
	}
}
