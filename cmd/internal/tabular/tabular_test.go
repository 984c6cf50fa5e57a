package tabular

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func TestParse(t *testing.T) {
	const text = `\begin{tabularx}{\linewidth}[t]{l X} % a remark & more \\
  \toprule[1pt] A & \begin{tabular}{c}x\\y&z\end{tabular} \\[2pt]
  \cmidrule(lr){1-2}\hline{\bf B} \& C & \url{a%20b}  two%
     lines \tabularnewline
  last & {a & b}
\end{tabularx} after`
	got, err := Parse(text, 0)
	want := Table{Env: "tabularx", Spec: "l X", Arguments: `{\linewidth}[t]`, End: len(text) - len(" after"), Rows: []Row{
		{Above: `\toprule[1pt]`, Cells: []string{"A", `\begin{tabular}{c}x\\y&z\end{tabular}`}, Ending: `\\[2pt]`},
		{Above: `\cmidrule(lr){1-2}\hline`, Cells: []string{`{\bf B} \& C`, `\url{a%20b} twolines`}, Ending: `\tabularnewline`},
		{Cells: []string{"last", "{a & b}"}},
	}}
	if diff := cmp.Diff(want, got, cmpopts.IgnoreFields(Row{}, "Start", "End")); diff != "" || err != nil {
		t.Errorf("error %v, and (-want +got):\n%s", err, diff)
	}
}

func TestRead(t *testing.T) {
	for _, c := range []struct {
		name, a, b string
		same       bool
	}{
		{"two ways to be bold", `{\bf 1.5}`, `\textbf{1.5}`, true},
		{"marks in any order", `\underline{\textbf{1}}`, `\textbf{\underline{1}}`, true},
		{"bold does not reach into a formula", `\textbf{$1.5$}`, `$\mathbf{1.5}$`, false},
		{"a bold start", `\textbf{1.5} (2)`, `\textbf{1.5\textmd{ (2)}}`, true},
		{"a bold start is no bold whole", `\textbf{1.5} (2)`, `\textbf{1.5 (2)}`, false},
		{"a hyphen is no minus", `-1`, `$-$1`, false},
		{"digits in maths may have another font", `$1.5$`, `1.5`, false},
		{"a dash", `--`, `\textendash{}`, true},
		{"an accent", `K\"oln`, "Köln", true},
		{"a colour", `\textcolor{red}{1}`, `1`, false},
	} {
		if got := Read(c.a).Equal(Read(c.b)); got != c.same {
			t.Errorf("%s: %s and %s are the same: %v, want %v", c.name, c.a, c.b, got, c.same)
		}
	}
}

func TestCompare(t *testing.T) {
	table := func(rows string) string {
		return `\begin{tabular}{lrr}\toprule M & A & B \\ \midrule ` + rows + ` \bottomrule\end{tabular}`
	}
	const old = `x & 1.5\phantom{0} & 2 \\ y & \textbf{2.25} & 3 \\`
	for _, c := range []struct{ name, now, want string }{
		{"another order and padding", `y & \textbf{2.25} & 3 \\ x & 1.5 & 2 \\`, ""},
		{"a cell", `x & 1.5 & 2 \\ y & \textbf{2.25} & 4 \\`, "1 of 4 cells changed"},
		{"the best", `x & \textbf{3.5} & 2 \\ y & 2.25 & 3 \\`, "1 of 4 cells changed; bold in A moved from y to x"},
		{"a bold that stays behind", `x & 3.5 & 2 \\ y & \textbf{2.25} & 3 \\`, "1 of 4 cells changed; bold in A stays on y, which is no longer the largest"},
		{"the best of a row", `x & 1.5 & 2 \\ y & \textbf{2.25} & 1 \\`, "1 of 4 cells changed; bold in A stays on y, which is no longer the least of its row"},
		{"rows", `z & 0 & 0 \\ y & \textbf{2.25} & 3 \\`, "1 row(s) added; 1 row(s) gone"},
	} {
		if got := Compare(table(old), table(c.now)).String(); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`{ll} \hline a & \textbf{1} \\[1pt] \multicolumn{2}{c}{$\mathbf{2}$} % c` + "\n" + `\end{tabular}`)
	f.Fuzz(func(t *testing.T, rest string) {
		text := `\begin{tabular}` + rest
		table, err := Parse(text, 0)
		if err != nil {
			return
		}
		Compare(text, strings.ReplaceAll(text, "1", "2"))
		isMisplaced := func(r Row) bool { return r.Start > r.End || r.End > table.End }
		if slices.ContainsFunc(table.Rows, isMisplaced) {
			t.Errorf("a row is outside its table: %+v", table)
		}
		for _, row := range table.Rows {
			Read(row.Cells[0])
		}
	})
}
