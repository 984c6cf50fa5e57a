package table

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/table/write"
)

// grouped returns a table of so many groups, each of so many rows.
func grouped(groups, size int) string {
	text := "g;k"
	for i := range groups * size {
		text += fmt.Sprintf("|G%d;r%d", i/size, i)
	}
	return text
}

func bodies(out write.Output) (all [][]string) {
	for _, tabular := range slices.Concat(out.Blocks...) {
		all = append(all, texts(slices.Collect(tabular.Rows)))
	}
	return all
}

func TestEachPieceNamesItsGroupAndMergedCell(t *testing.T) {
	s := article()
	s.Page.Boxed = true
	titled := bodies(build(t, grouped(1, 100), grid.Options{Shape: grid.Shape{Group: "g"}}, s))
	merged := bodies(build(t, grouped(1, 100), grid.Options{Format: grid.Format{Merge: []string{"g"}}}, s))
	if len(titled) != 3 || len(merged) != 3 {
		t.Fatalf("got %d and %d pieces, want 3", len(titled), len(merged))
	}
	for i := 1; i < 3; i++ {
		if !strings.Contains(titled[i][0], "G0 (continued)") || !strings.HasPrefix(merged[i][0], "G0 & r") {
			t.Errorf("piece %d starts with %q and %q", i, titled[i][0], merged[i][0])
		}
	}
}

func TestLongtableKeepsShortGroupsWholeAndBreaksLongOnesItself(t *testing.T) {
	o := grid.Options{Shape: grid.Shape{Group: "g"}}
	short := strings.Join(bodies(build(t, grouped(30, 3), o, article()))[0], "\n")
	if !strings.Contains(short, "r0 \\\\*\nr1 \\\\*\nr2 \\\\\n") || strings.Contains(short, `\newpage`) {
		t.Errorf("short groups:\n%.200s", short)
	}
	long := strings.Join(bodies(build(t, grouped(1, 100), o, article()))[0], "\n")
	if breaks := strings.Count(long, "\\newpage\n\\multicolumn{1}{l}{\\emph{G0 (continued)}}"); breaks < 2 {
		t.Errorf("a long group has %d breaks under its title, want one for each page", breaks)
	}
}

func TestXltabularBreaksBetweenRows(t *testing.T) {
	o := grid.Options{Shape: grid.Shape{Group: "g"}, Look: grid.Look{Env: "xltabular"}}
	body := bodies(build(t, grouped(1, 100), o, article()))[0]
	if slices.Contains(body, `\newpage`) || !slices.Contains(body, `\noalign{\break}`) {
		t.Errorf("the breaks do not suit a trial in a tabular:\n%s", body)
	}
}

func TestTableInABoxShrinksAndThenStandsSideBySide(t *testing.T) {
	for rows, want := range map[int]string{30: "1 ", 41: `1 \small the table is set in \small`, 70: "2  the table is cut into 2 pieces", 400: "1  the table of 400 rows is taller"} {
		s, said := article(), ""
		s.InBox, s.Warn = true, func(message string) { said = message }
		out := build(t, grouped(1, rows), grid.Options{}, s)
		if got := fmt.Sprintf("%d %s %s", len(bodies(out)), out.Setup, said); !strings.HasPrefix(got, want) || rows == 30 && said != "" {
			t.Errorf("%d rows: got %q, want %q", rows, got, want)
		}
	}
}

func TestFloatHasTheFontAndSpacingOfItsClass(t *testing.T) {
	s := article()
	s.Page.Text.Font.Leading *= 2
	for floats, want := range map[bool]string{true: "tabular", false: "longtable"} {
		if got := build(t, grouped(1, 32), grid.Options{Look: grid.Look{Floats: floats}}, s).Blocks[0][0].Env; got != want {
			t.Errorf("in a float %v: got %s, want %s", floats, got, want)
		}
	}
}

func TestStandardErrorStaysWithItsEstimate(t *testing.T) {
	const fit = "term;b|x;0.3**|;(0.9)|y;0.5|;(0.1)|;[0.2, 0.7]|z;0.1|;(0.8)"
	checkGrid(t, fit, grid.Options{Query: query.Options{Sort: []string{"-b"}, Limit: 2}}, "term;b|y;0.5|;(0.1)|;[0.2, 0.7]|x;0.3**|;(0.9)", "")
	checkGrid(t, fit, grid.Options{Query: query.Options{Where: []string{"term=z"}}}, "term;b|z;0.1|;(0.8)", "")
	lines := bodies(build(t, fit, grid.Options{Look: grid.Look{Env: "longtable"}}, article()))[0]
	for i, kept := range []bool{true, false, true, true, false, true, false} {
		if strings.HasSuffix(lines[i], `\\*`) != kept {
			t.Errorf("%q: want it kept with the next row: %v", lines[i], kept)
		}
	}
}

// Printed alone, a table of long merged cells has never needed the package multirow.
func TestShortEndOfALongMergedCellIsNoMultirow(t *testing.T) {
	for size := 13; size < 80; size += 3 {
		out := build(t, grouped(3, size), grid.Options{Format: grid.Format{Merge: []string{"g"}}}, article())
		if body := fmt.Sprint(bodies(out)); strings.Contains(body, `\multirow`) {
			t.Errorf("runs of %d rows: %s", size, body)
		}
	}
}
