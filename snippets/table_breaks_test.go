package snippets_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/testkit/textest"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
)

func tableOfGroups(groups, size int) *dataset.Table {
	rows := [][]string{{"group", "item", "n"}}
	for i := range groups * size {
		rows = append(rows, []string{fmt.Sprintf("Group%dx", i/size), fmt.Sprintf("item%d-%dx", i/size, i), "1"})
	}
	return must(dataset.From(rows))
}

var (
	groupName = regexp.MustCompile(`Group(\d+)x`)
	itemName  = regexp.MustCompile(`item(\d+)-\d+x`)
)

// Each page has to name the groups of its rows, and no other.
func TestNoBreakPartsRowsFromTheirName(t *testing.T) {
	t.Parallel()
	var document strings.Builder
	items := 0
	for _, size := range [][2]int{{40, 2}, {9, 11}, {2, 60}} {
		for _, style := range []string{"booktabs", "grid", "plain"} {
			for _, table := range []snippets.Table{
				{Group: "group"}, {Group: "group", Env: "xltabular"}, {Merge: []string{"group"}, Caption: snippets.Text("Merged")},
			} {
				table.Data, table.Style = tableOfGroups(size[0], size[1]), style
				items += size[0] * size[1]
				document.WriteString("\\section{Part}\nText.\n\n" + written(t, snippets.Config{}, table) + "\n\\clearpage\n")
			}
		}
	}
	text := textest.Build(t, "pdflatex", textest.Article("", document.String())).Text
	if got := len(itemName.FindAllString(text, -1)); got != items {
		t.Errorf("%d of %d rows reach the page", got, items)
	}
	for i, page := range strings.Split(text, "\f") {
		named, used := map[string]bool{}, map[string]bool{}
		for _, m := range groupName.FindAllStringSubmatch(page, -1) {
			named[m[1]] = true
		}
		for _, m := range itemName.FindAllStringSubmatch(page, -1) {
			used[m[1]] = true
		}
		if fmt.Sprint(named) != fmt.Sprint(used) {
			t.Errorf("page %d names the groups %v, and has rows of %v", i+1, named, used)
		}
	}
}

func TestNotesNeverStandOnAPageWithoutRows(t *testing.T) {
	t.Parallel()
	var document strings.Builder
	for rows := 36; rows < 46; rows++ {
		table := snippets.Table{Data: tableOfGroups(1, rows), Env: "longtable"}
		for range 5 {
			table.Note = append(table.Note, snippets.Text("Remark."))
		}
		document.WriteString(written(t, snippets.Config{}, table) + "\n\\clearpage\n")
	}
	for i, page := range strings.Split(textest.Build(t, "pdflatex", textest.Article("", document.String())).Text, "\f") {
		if strings.Contains(page, "Remark") && !itemName.MatchString(page) {
			t.Errorf("page %d has notes and no rows", i+1)
		}
	}
}

func TestEveryRowReachesThePageOfItsClass(t *testing.T) {
	t.Parallel()
	const rows = `<< $rows := list >><< range until 32 >><< $rows = append $rows (dict "item" (printf "item0-%dx" .) "n" .) >><< end >>`
	const long = rows + `<< $rows | table "caption" "Items" >>`
	// llncs sets \footnotesize as large as \small, so this table has to be split.
	const wide = `<< $rows := list >><< range until 32 >><< $row := dict "item" (printf "item0-%dx" .) >>` +
		`<< range until 9 >><< $_ := set $row (printf "n%d" .) 1234.56 >><< end >><< $rows = append $rows $row >><< end >><< $rows | table "caption" "Items" >>`
	for name, c := range map[string]struct{ class, preamble, body string }{
		"linespread": {"[12pt]{article}", `\linespread{2}@`, long},
		"setspace":   {"[12pt]{article}", `\usepackage[doublespacing]{setspace}@`, rows + `<< $rows | table >>`},
		"apa7":       {"[stu,floatsintext]{apa7}", `\shorttitle{T}@`, long},
		"llncs":      {"{llncs}", `\setlength{\tabcolsep}{6pt}@`, wide},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source, err := inPaper(t, c.class, c.preamble, c.body)
			if err != nil {
				t.Fatal(err)
			}
			built := textest.Build(t, "", source)
			for i := range 32 {
				built.Shows(t, fmt.Sprintf("item0-%dx", i))
			}
		})
	}
}

func TestRowsAloneAreReadAsTheManualSays(t *testing.T) {
	t.Parallel()
	rows := written(t, snippets.Config{}, snippets.Table{Data: tableOfGroups(1, 2), RowsOnly: true})
	const tabular = `\begin{tabular}{llr}\hline \csname @@input\endcsname rows.tex \hline\end{tabular}`
	file := "\\begin{filecontents*}{rows.tex}\n" + rows + "\n\\end{filecontents*}\n"
	textest.Build(t, "", textest.Article(file, tabular)).Shows(t, "item0-0x", "item0-1x")
}

func TestFloatOfIEEEtranHasRoomForItsSmallFont(t *testing.T) {
	const table = `<< $row := dict "Method" "Baseline-large" >><< range until 7 >><< $_ := set $row (printf "n%d" .) 81.25 >><< end >>` +
		`<< list $row | table "caption" "Results" >>`
	source, err := inPaper(t, "[conference]{IEEEtran}", "@", table)
	if err != nil {
		t.Fatal(err)
	}
	contains(t, source, map[string]int{`\begin{tabular}`: 1, `\footnotesize`: 0, "p{": 0})
}
