package importer

import (
	"errors"
	"strings"
	"testing"
)

// firstDraft returns the command and the CSV file that the importer tries first. testdata/script/import.txtar runs some.
func firstDraft(t *testing.T, rows string) (command, csv string) {
	t.Helper()
	table, err := newTable("\\begin{tabular}{lcc} \\hline M & A & B \\\\ \\hline\n"+rows+"\n\\end{tabular} x", 0, Options{File: "t.csv", DigitsAreAlike: true})
	if err != nil {
		t.Fatal(err)
	}
	table.isWhole = false
	d := table.draft()
	return strings.Join(strings.Fields(strings.ReplaceAll(d.Command, "\\\n%", "")), " "), string(d.CSV)
}

func TestDraft(t *testing.T) {
	for _, c := range []struct{ name, rows, option, csv string }{
		{"the least is bold", `x & 2 & 1 \\ y & \textbf{1} & 2 \\`, "--best A=min", "y,1,2"},
		{"the runner-up", `x & \textbf{3} & 1 \\ y & \underline{2} & 2 \\ z & 1 & 3 \\`, "--best A=max --second", "y,2,2"},
		{"the best of each row", `x & \textbf{3} & 1 \\ y & 1 & \textbf{2} \\ z & \textbf{9} & 8 \\`, "--best A,B=max --best-in row", "x,3,1"},
		{"the best of each group", `x & \textbf{2} & 0 \\ y & 1 & 0 \\ \hline z & \textbf{4} & 0 \\ w & 3 & 0 \\`, "--best-in group", "z,4,0,2"},
		{"bold that is no best", `x & 1 & 1 \\ y & \textbf{2} & 2 \\ z & 3 & 3 \\`, `--mark 'A=bold if M="y"'`, "y,2,2"},
		{"a unit in each cell", `x & 1.5\% & 1 \\ y & 2.5\% & 2 \\`, `--cell 'A={A}\%' --places A=1`, "x,1.5,1"},
		{"some numbers are formulas", `x & $-1$ & 1 \\ y & 2 & 2 \\`, "--rows-only --align", "x,-1,1"},
		{"a hyphen stays one", `x & -1 & 1 \\ y & 2 & 2 \\`, "--raw A", "x,-1,1"},
		{"a bound is no pattern", `x & $<$0.001 & 1 \\ y & $<$0.001 & 2 \\`, "--rows-only --raw A --align", "x,$<$0.001,1"},
		{"powers of ten", `x & $7.85\times10^{-5}$ & 1 \\ y & $1.20 \times 10^{-5}$ & 2 \\`, "--figures A=3 --notation A=scientific", "x,7.85e-5,1"},
		{"small numbers stay written out", `x & 0.0006 & 1 \\ y & 0.2171 & 2 \\`, "--places A=4 --notation A=fixed", "x,0.0006,1"},
		{"a version is not rounded", `x & 3.9 & 1 \\ y & 1.12.0 & 2 \\`, "--rows-only --align", "x,3.9,1"},
		{"a decimal comma", `x & 1,5 & 1 \\ y & 2,5 & 2 \\`, "--locale de", "x,1.5,1"},
		{"a title", `x & 1 & 1 \\ \multicolumn{3}{l}{T} \\ y & 2 & 2 \\`, `--rule '\multicolumn{3}{l}{T} \\ after 1'`, "x,1,1\ny,2,2"},
	} {
		command, csv := firstDraft(t, c.rows)
		if !strings.Contains(command, c.option) || !strings.Contains(csv, c.csv+"\n") {
			t.Errorf("%s: got\n%s\n%swant %s and %q", c.name, command, csv, c.option, c.csv)
		}
	}
}

func TestATableIsLeftIfNoDraftSetsIt(t *testing.T) {
	const text = "\\begin{tabular}{lc} \\hline M & A \\\\ \\hline x & 1 \\\\ \\end{tabular}\n"
	_, err := Import(text, 0, Options{}, func(Draft) (string, error) { return `x & 2 \\`, nil })
	if err == nil || !strings.Contains(err.Error(), "column 2") {
		t.Errorf("got the error %v, want one about column 2", err)
	}
	_, err = Import(strings.Replace(text, "1", "y", 1), 0, Options{}, nil)
	if !errors.Is(err, ErrNoNumbers) {
		t.Errorf("got the error %v for a table of words", err)
	}
}

func TestAdvice(t *testing.T) {
	for _, c := range []struct{ name, rows, want string }{
		{"unequal places", `x & 0.85 & 1 \\ y & 0.9 & 2 \\`, "--places A=2"},
		{"a tie with one winner", `x & 4 & 1 \\ y & 3 & 2 \\ z & \textbf{4} & 3 \\`, "marks in A stay on their rows"},
	} {
		table, err := newTable("\\begin{tabular}{lcc} M & A & B \\\\ \\hline\n"+c.rows+"\n\\end{tabular}", 0, Options{File: "t.csv"})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(table.draft().Advice, "\n"); !strings.Contains(got, c.want) {
			t.Errorf("%s: the advice is %q, and lacks %q", c.name, got, c.want)
		}
	}
}

func TestNamesAreEasyToType(t *testing.T) {
	table, err := newTable(`\begin{tabular}{lcc} \# of runs & $\nu_{\min}$ & Ours~\cite{x} \\ \hline x & 1 & 2 \\ \end{tabular}`, 0, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := names(table.columns), "number of runs,nu_min,Ours"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
