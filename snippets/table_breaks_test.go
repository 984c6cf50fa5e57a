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
			for _, table := range []snippets.Table{{Group: "group"}, {Merge: []string{"group"}, Caption: snippets.Text("Merged")}} {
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
