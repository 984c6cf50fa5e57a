package blocks

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/texsnip/snip/cmd/internal/atomicfile"
	"github.com/texsnip/snip/internal/testkit/fixture"
	"github.com/texsnip/snip/internal/tex"
)

type files = map[string]string

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func content(t testing.TB, path string) string {
	t.Helper()
	b, err := os.ReadFile(path)
	must(t, err)
	return string(b)
}

func open(t testing.TB, path string) *Document {
	t.Helper()
	d, err := Load(path, [2]string{}, nil)
	must(t, err)
	return d
}

// planAll gives every block the same output.
func planAll(d *Document, output string, force bool) ([]Change, error) {
	outputs := make([]string, len(d.blocks))
	for i := range outputs {
		outputs[i] = output
	}
	return d.Plan(outputs, force)
}

func end(body ...string) string { return endLine("", body) }

func TestUpdate(t *testing.T) {
	const o = "% snip: << x >>"
	const table = "\\begin{tabular}{lr}\nA & 1.5 \\\\\nB & 2 \\\\\n\\end{tabular}"
	x, old := end("X"), end("old")
	clash := func(a, b string) string { return "<<<<<<< HEAD\n" + a + "\n=======\n" + b + "\n>>>>>>> b\n" }
	utf16 := func(s string) string { return strings.Join(strings.Split(s, ""), "\x00") + "\x00" }
	for _, c := range []struct {
		name, in, output string
		force            bool
		want             string // empty for no change
		err, warning     string
	}{
		{name: "new", in: "a << b\n" + o + "\nc\n", want: "a << b\n" + o + "\nX\n" + x + "\nc\n"},
		{name: "stale", in: o + "\nold\n" + old + "\nc", want: o + "\nX\n" + x + "\nc"},
		{name: "no final newline", in: "a\r\n" + o, want: "a\r\n" + o + "\r\nX\r\n" + x},
		{name: "mixed line ends", in: "a\n" + o + "\rb\r\n", want: "a\n" + o + "\rX\r" + x + "\rb\r\n"},
		{name: "indented", in: "\t" + o + "\n", output: "\nX \r\n\r\n Y\n\n",
			want: "\t" + o + "\n\tX\n\n\t Y\n\t" + end("X", "", "Y") + "\n"},
		{name: "empty output", in: o + "\n", output: "\n", want: o + "\n% snip: end e3b0c442\n"},
		{name: "reformatted", in: o + " \r\n   X \t\r\n  %snip:  end  " + strings.ToUpper(checksum([]string{"X"})) + " \r\n"},
		{name: "new above old", in: o + "\nmine\n" + o + "\nold\n" + old, want: o + "\nX\n" + x + "\nmine\n" + o + "\nX\n" + x},

		{name: "realigned", in: o + "\na&b\\\\\n" + end(`a & b \\`), output: `a & b \\`},
		{name: "realigned, version 1", in: o + "\na&b\n% snip: end " + checksumV1([]string{"a & b"}), output: "a & b"},
		{name: "realigned and stale", in: o + "\n a\t&  b   \\\\\n" + end(`a & b \\`), want: o + "\nX\n" + x},
		{name: "respaced text", in: o + "\nR\\&D\n" + end(`R \& D`), err: "edited by hand"},
		{name: "blanks in verb", in: o + "\n\\verb|a&b|\n" + end(`\verb|a&b|`), output: `\verb|a & b|`,
			want: o + "\n\\verb|a & b|\n" + end(`\verb|a & b|`)},

		{name: "edited", in: "\n" + o + "\nmine\n" + old, err: "a.tex:2: the block was edited by hand; move what you want to keep out of lines 3-3"},
		{name: "forced", warning: "--force replaces lines 2-", in: o + "\nmine\n" + old, force: true, want: o + "\nX\n" + x},
		{name: "edited to the output", in: o + "\n X\n" + old, want: o + "\n X\n" + x},
		{name: "emptied", in: o + "\n\n" + old, want: o + "\nX\n" + x},
		{name: "own end line", in: o + "\npasted\n% snip: end", err: "edited by hand"},
		{name: "all edits reported", in: o + "\n1\n" + old + "\n" + o + "\n2\n" + old, err: "them\na.tex:4: the block was edited"},

		{name: "end deleted", in: o + "\nX\nmine", want: o + "\nX\n" + x + "\nmine", warning: "a.tex:1: the block had no end line"},
		{name: "end deleted, data changed", in: o + "\n" + strings.ReplaceAll(table, "1.5", "-12"), output: table, force: true, err: "looks like its earlier output"},
		{name: "own text below", in: o + "\n\n12", output: "7", want: o + "\n7\n" + end("7") + "\n\n12"},
		{name: "opening deleted", in: "old\n" + old, force: true, err: "a.tex:2: this end line has no opening line"},
		{name: "joined end line", in: o + "\nold\n" + old + " Mine.", err: "a.tex:3: there is text after the checksum"},
		{name: "unclosed action", in: "% snip: << x\n" + old, err: "a.tex:1: the template is still open"},
		{name: "conflict", in: o + "\n" + clash("X\n"+x, "old\n"+old), err: "a.tex:1: the block holds an unresolved merge conflict; --force"},
		{name: "conflict, forced", warning: "--force replaces lines 2-", in: o + "\n" + clash("X\n"+x, "old\n"+old) + "mine", force: true, want: o + "\nX\n" + x + "\nmine"},
		{name: "conflicts in a row and the end line", warning: "--force replaces lines 2-", in: o + "\n" + clash("1", "2") + "3\n" + clash(x+"\n||||||| base\n"+old, old),
			force: true, want: o + "\nX\n" + x + "\n"},
		{name: "conflict beyond the body", in: o + "\n" + clash("X\n"+x+"\nmine", "old\n"+old), force: true, err: "a.tex:2: unresolved merge conflict"},
		{name: "conflict over one end line", in: o + "\n" + clash("X\n"+x, "mine"), force: true, err: "unresolved merge conflict"},
		{name: "conflict over the template", in: clash(o+"\nX", o+"\nold") + old, force: true, err: "a.tex:1: unresolved merge conflict"},
		{name: "conflict below a new block", in: o + "\n" + clash("mine", "yours"), force: true, err: "a.tex:2: unresolved merge conflict"},

		{name: "output like a marker", in: o, output: o + "\n" + old, want: o + "\n%" + o + "\n%" + old + "\n" + end("%"+o, "%"+old)},
		{name: "verbatim output", in: " " + o, output: "\\begin{verbatim}\n" + old + "\n\\end{verbatim}",
			want: " " + o + "\n \\begin{verbatim}\n" + old + "\n\\end{verbatim}\n " + end(`\begin{verbatim}`, old, `\end{verbatim}`)},
		{name: "input in output", in: o, output: `\input{none}`, want: o + "\n\\input{none}\n" + end(`\input{none}`)},
		{name: "open verbatim in output", in: o, output: `\begin{minted}{go}`, err: `lacks \end{minted}`},
		{name: "output ends the document", in: o, output: `\end{document}`, err: "would hide its end line"},

		{name: "verbatim", in: "\\begin{verbatim*}\n" + o + "\n<<<<<<< a\n\\input{no}\n\\end{verbatim*}"},
		{name: "own verbatim", in: "\\lstnewenvironment{code}{}{}\n\\begin{code}\n" + o + "\n\\end{code}"},
		{name: "only talk of verbatim", in: "\\verb|\\begin{comment}| \\\\% \\begin{comment}\n" + o,
			want: "\\verb|\\begin{comment}| \\\\% \\begin{comment}\n" + o + "\nX\n" + x},
		{name: "unclosed verbatim", in: "\\begin{comment}\n" + o, warning: `a.tex:2: this block is in verbatim text that lacks its \end{comment}`},
		{name: "after the end", in: "\\end{document}\n" + o, warning: `a.tex:2: this block is after \end{document}`},
		{name: "junk after the end", in: o + "\n\\end{document}\n" + old, force: true, want: o + "\nX\n" + x + "\n\\end{document}\n" + old},
		{name: "commented out", in: "% " + o + "\n% old\n%" + old},
		{name: "after text", in: "a " + o, warning: "only at the start of a line"},
		{name: "a command", in: "% snip: table a.csv\nc", want: "% snip: table a.csv\nX\n" + x + "\nc"},
		{name: "a command that goes on", in: "% snip: snip plot a \\\n%  --x 'b\n% c'\n% mine", want: "% snip: snip plot a \\\n%  --x 'b\n% c'\nX\n" + x + "\n% mine"},
		{name: "a command whose quote is open", in: "% snip: table 'a\nb", err: "a.tex:1: the command is still open"},
		{name: "a command that lacks its backslash", in: "% snip: table a\n%  --best max", err: "a.tex:2: this line is no part of the command"},
		{name: "a second line of actions", in: o + "\n% << y >>", err: "a.tex:2: this line is no part of the template"},
		{name: "a template that starts with a command's name", in: "% snip: table << x\n% >>", want: "% snip: table << x\n% >>\nX\n" + x},
		{name: "directives have no body", in: "% snip: defaults --locale de\n% snip: data a \\\n% b.csv\n"},
		{name: "a misspelt command", in: "% snip: tabel a.csv", warning: "did you mean table?"},
		{name: "no action", in: "% snip: cut here", warning: "opens no block"},

		{name: "BOM", in: "\ufeff" + o, output: "é", want: "\ufeff" + o + "\né\n" + end("é")},
		{name: "Latin-1", in: "\xe4\x81\n" + o, output: "é", want: "\xe4\x81\n" + o + "\n\xe9\n" + end("é")},
		{name: "beyond Latin-1", in: "\xe4\n" + o, output: "aα", err: `holds "α", which Windows 1252 cannot`},
		{name: "declared", in: o + "\n\\usepackage[cp1251]{inputenc}", output: "Ж", want: o + "\n\xc6\n" + end("Ж") + "\n\\usepackage[cp1251]{inputenc}"},
		{name: "stray byte", in: "é\né\n\xe4\n" + o, output: "α", want: "é\né\n\xe4\n" + o + "\nα\n" + end("α")},
		{name: "UTF-16", in: "\xff\xfe\x00\xd8" + utf16("\n"+o), want: "\xff\xfe\x00\xd8" + utf16("\n"+o+"\nX\n"+x)},
	} {
		t.Run(c.name, func(t *testing.T) {
			fixture.Enter(t, files{"a.tex": c.in})
			if c.output == "" {
				c.output = "X"
			}
			var warnings string
			var changes []Change
			d, err := Load("a.tex", [2]string{}, func(w string) { warnings += w })
			if err == nil {
				changes, err = planAll(d, c.output, c.force)
			}
			if (err != nil) != (c.err != "") || !strings.Contains(fmt.Sprint(err), c.err) {
				t.Fatalf("got error %v, want %q", err, c.err)
			}
			if (warnings != "") != (c.warning != "") || !strings.Contains(warnings, c.warning) {
				t.Errorf("got warnings %q, want %q", warnings, c.warning)
			}
			if c.want == "" {
				if changes != nil {
					t.Error(changes[0].Diff())
				}
				return
			}
			must(t, Apply(changes))
			if diff := cmp.Diff(c.want, content(t, "a.tex")); diff != "" {
				t.Error(diff)
			}
			if again, err := planAll(open(t, "a.tex"), c.output, false); again != nil || err != nil {
				t.Errorf("a second run gives %d changes, %v", len(again), err)
			}
		})
	}
}

func TestTemplateExtent(t *testing.T) {
	for in, want := range map[string]string{
		"% snip: << a >>\n% mine":                                 "<< a >>",
		"% snip: << a\n%   | b >> c\n% mine":                      "<< a\n  | b >> c",
		"% snip: <<- if a >>\n%\n% << else if b >><<end>>\n% no":  "<<- if a >>\n\n<< else if b >><<end>>",
		"% snip: << \">>\\\"\" '\"' `\n% >>` >>\n% mine":          "<< \">>\\\"\" '\"' `\n>>` >>",
		"% snip: <</* it's >> if\n% */>><< iffy .range >>\n% no":  "<</* it's >> if\n*/>><< iffy .range >>",
		"% snip: <<\n% range a >><< with b >><< end >>\n%<<end>>": "<<\nrange a >><< with b >><< end >>\n<<end>>",
		"% snip: << \"open >>\n% mine":                            "<< \"open >>",
	} {
		fixture.Enter(t, files{"a.tex": in})
		if got := open(t, "a.tex").Blocks(); len(got) != 1 || got[0].Source != want {
			t.Errorf("%q: got %+v, want %q", in, got, want)
		}
	}
}

func TestPosition(t *testing.T) {
	fixture.Enter(t, files{"a.tex": "\n  % snip:  [[ a\n% b ]]"})
	d, err := Load("a.tex", [2]string{"[[", "]]"}, nil)
	must(t, err)
	for from, want := range map[[2]int][2]int{{1, 4}: {2, 15}, {2, 1}: {3, 3}, {2, 0}: {3, 0}} {
		if line, column := d.Blocks()[0].Position(from[0], from[1]); [2]int{line, column} != want {
			t.Errorf("%v: got %d:%d, want %v", from, line, column, want)
		}
	}
}

func TestInputs(t *testing.T) {
	fixture.Enter(t, files{
		"p/main.tex": "A\\input{sub/one}B % \\input{off}\n% snip: << 3 >>\nold\n% snip: end\n" +
			"\\include{gone}\\input{\\x}\\def\\i#1{\\input{#1}}\n\\subfile{sub/part}\n\\input ../up.v2 \\input{sub/one}",
		"p/sub/one.tex":  "% snip: << 1 >>\n\\input{two}\\input{main}",
		"p/two.tex":      "% snip: << 2 >>\n\\endinput\nunread",
		"p/off.tex":      "% snip: << off >>",
		"p/sub/part.tex": "\\input{near}\\end{document}",
		"p/sub/near.tex": "% snip: << 4 >>",
		"up.v2.tex":      "% snip: << 5 >>",
	})
	var got []string
	d, err := Load("p/main.tex", [2]string{}, func(w string) { got = append(got, w) })
	must(t, err)
	for _, b := range d.Blocks() {
		got = append(got, b.Source)
	}
	got = append(got, filepath.ToSlash(strings.Join(d.Paths(), " ")), strings.ReplaceAll(d.Handwritten(), tex.PartMark, ""))
	if diff := cmp.Diff([]string{
		"p/main.tex:5: cannot find gone, so any blocks in it are not updated",
		`p/main.tex:5: this \input is not followed, as only TeX can work out its file`,
		"<< 1 >>", "<< 2 >>", "<< 3 >>", "<< 4 >>", "<< 5 >>",
		"p/main.tex p/sub/one.tex p/two.tex p/gone.tex p/sub/part.tex p/sub/near.tex up.v2.tex",
		"A\\input{sub/one}\n\\input{two}\n\\endinput\n\\input{main}\n\nB % \\input{off}\n" +
			"\\include{gone}\\input{\\x}\\def\\i#1{\\input{#1}}\n\\subfile{sub/part}\n\\input{near}\n\\end{document}\n\n" +
			"\\input ../up.v2 \n\\input{sub/one}\n\n",
	}, got); diff != "" {
		t.Error(diff)
	}
}

func TestSharedFile(t *testing.T) {
	shared := "% snip: << x >>\nold\n" + end("old")
	fixture.Enter(t, files{"a.tex": `\input{shared}`, "b.tex": `\input{./shared.tex}`, "shared.tex": shared})
	docs := Roots([]*Document{open(t, "shared.tex"), open(t, "a.tex"), open(t, "b.tex"), open(t, "a.tex")})
	if len(docs) != 2 {
		t.Fatalf("%d roots", len(docs))
	}
	merge := func(a, b string) ([]Change, error) {
		first, err := planAll(docs[0], a, false)
		must(t, err)
		second, err := planAll(docs[1], b, false)
		must(t, err)
		return Merge(docs, append(first, second...))
	}
	for _, other := range []string{"Y", "old"} {
		if _, err := merge("X", other); !strings.Contains(fmt.Sprint(err), "need different output") {
			t.Errorf("X and %s: got %v", other, err)
		}
	}
	changes, err := merge("X", "X")
	must(t, err)
	want := "--- shared.tex\n+++ shared.tex\n@@ -1,3 +1,3 @@\n % snip: << x >>\n-old\n"
	if len(changes) != 1 || !strings.HasPrefix(changes[0].Diff(), want) || !cmp.Equal(changes[0].Stale, []int{1}) {
		t.Errorf("got %+v", changes)
	}
}

func TestSavedMeanwhile(t *testing.T) {
	const a = "% snip: << x >>\n\\input{b}"
	fixture.Enter(t, files{"a.tex": a, "b.tex": "% snip: << x >>"})
	changes, err := planAll(open(t, "a.tex"), "X", false)
	must(t, err)
	must(t, os.WriteFile("b.tex", []byte("saved"), 0o666))
	if err := Apply(changes); !errors.Is(err, atomicfile.ErrChanged) {
		t.Errorf("got %v", err)
	}
	if content(t, "a.tex") != a || content(t, "b.tex") != "saved" {
		t.Error("a file changed")
	}
}

func TestVersion1(t *testing.T) {
	d := open(t, "testdata/v1/paper.tex")
	known := [][2]string{
		{"<< preamble >>", `\usepackage{booktabs}`},
		{"<< range .rows ->>\n<< . >> \\\\\n<< end >>", "one \\\\\n\n  two \\\\\n"},
		{"<< nothing >>", ""},
		{"<< listing >>", "% snip: end 00000000\n\\begin{verbatim}\n  % snip: end e3b0c442\n\\end{verbatim}"},
		{`<< "Größe" >>`, "Größe"},
		{`<< "α" >>`, "α"},
		{`<< "é" >>`, "é"},
	}
	var outputs []string
	for i, b := range d.Blocks() {
		if i >= len(known) || b.Source != known[i][0] {
			t.Fatalf("block %d is %q", i, b.Source)
		}
		outputs = append(outputs, known[i][1])
	}
	if changes, err := d.Plan(outputs, false); len(outputs) != len(known) || changes != nil || err != nil {
		t.Errorf("%d blocks, %d changes, %v", len(outputs), len(changes), err)
	}
	if changes, err := planAll(d, "other", false); len(changes) != 4 || err != nil {
		t.Errorf("with other output: %d changes, %v", len(changes), err)
	}
}

func TestChecksumOfVersion2(t *testing.T) {
	got := checksum([]string{` a  & R \& D\ & c   \\ % d`, "", `e\\ &f`})
	if want := checksumV1([]string{`a&R \& D\ &c\\ % d`, "", `e\\&f`}); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestWords(t *testing.T) {
	for source, want := range map[string][]string{
		`snip table runs/*.csv ~ {a,b} # a remark`:     {"table", "runs/*.csv", "~", "{a,b}"},
		`table "$x$ \$ \" \alpha" '\a "b"' a\ b $HOME`: {"table", `$x$ $ " \alpha`, `\a "b"`, "a b", "$HOME"},
		"table \"a \\\nb\" \\\n c \"`x`+$(y)\" ''":     {"table", "a b", "c", "`x`+$(y)", ""},
		Join([]string{"table", `it's $\x$`}):           {"table", `it's $\x$`},
	} {
		words, err := Block{Source: source, Columns: make([]int, 3)}.Words()
		var got []string
		for _, w := range words {
			got = append(got, w.Text)
		}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %q and the error %v, want %q", source, got, err, want)
		}
	}
}

func TestEditedKeepsTheBytesOfOtherLines(t *testing.T) {
	fixture.Enter(t, files{"a.tex": "\xe4\x81\r\na b\r\ngone\nc"})
	d, _ := Load("a.tex", [2]string{}, nil)
	at := strings.Index(d.FileText("a.tex"), "a b")
	edited, err := d.Edited(Edit{"a.tex", at, at + 1, "é\nx"}, Edit{"a.tex", at + 2, at + 3, "y"}, d.Deletion("a.tex", 3, 3))
	if err != nil {
		t.Fatal(err)
	}
	if got, want := string(edited.Bytes("a.tex")), "\xe4\x81\r\n\xe9\r\nx y\r\nc"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
