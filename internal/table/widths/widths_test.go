package widths

import (
	"fmt"
	"slices"
	"testing"

	"github.com/texsnip/snip/internal/tex/page"
)

func options(line float64) Options {
	fonts := []page.Font{{Em: 10}, {Name: "small", Em: 9}}
	return Options{Keys: []int{0}, Line: line, Fonts: fonts, Gaps: []float64{6, 4, 3}, Wrap: true, Split: true}
}

func draw(p Plan) string {
	var parts [][]int
	for _, part := range p.Parts {
		parts = append(parts, part.Columns)
	}
	return fmt.Sprintf("%q %g %v", p.Font.Name, p.Gap, parts)
}

func TestChooseTakesTheMildestStep(t *testing.T) {
	numbers := slices.Repeat([]Column{{Body: 4}}, 5)
	for line, want := range map[float64]string{
		260: `"" 6 [[0 1 2 3 4]]`,
		240: `"" 4 [[0 1 2 3 4]]`,
		220: `"small" 4 [[0 1 2 3 4]]`,
		210: `"small" 3 [[0 1 2 3 4]]`,
		160: `"" 6 [[0 1 2] [0 3 4]]`,
	} {
		if plan := Choose(numbers, options(line)); draw(plan) != want || !plan.Fits {
			t.Errorf("on %g pt: got %s, want %s", line, draw(plan), want)
		}
	}
}

func TestWrappedTextUsesTheLine(t *testing.T) {
	columns := []Column{{Body: 3}, {Body: 60, Word: 4, Mean: 50}}
	o := options(300)
	o.Slack = Slack{Table: 2}
	if width := Choose(columns, o).Parts[0].Width; width < 279 || width > 280.01 {
		t.Errorf("got %g pt, want the line less its slack", width)
	}
}

func TestSplitKeepsJoinedColumnsTogether(t *testing.T) {
	columns := slices.Repeat([]Column{{Body: 4}}, 5)
	columns[3].Bond = 1
	for _, part := range Choose(columns, options(160)).Parts {
		if slices.Contains(part.Columns, 2) != slices.Contains(part.Columns, 3) {
			t.Errorf("the part %v has one of the two", part.Columns)
		}
	}
}

func TestSplitBreaksBetweenSpans(t *testing.T) {
	columns := []Column{{Body: 3}, {Body: 3}, {Body: 3, Bond: 1}, {Body: 3, Bond: 1}, {Body: 3}, {Body: 3, Bond: 1}, {Body: 3, Bond: 1}}
	plan := Choose(columns, Options{Line: 215, Fonts: []page.Font{{Em: 10}}, Gaps: []float64{6}, Split: true, Keys: []int{0}})
	if got := fmt.Sprint(plan.Parts[0].Columns, plan.Parts[1].Columns); got != "[0 1 2 3] [0 4 5 6]" {
		t.Errorf("got the parts %s, want one for each span", got)
	}
}
