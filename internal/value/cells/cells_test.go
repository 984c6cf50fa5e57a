package cells_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/cells"
	"github.com/texsnip/snip/snippets/dataset"
)

func TestOnlyWhatNeedsItIsACell(t *testing.T) {
	table, err := dataset.Options{}.Read("t.csv", strings.NewReader("name;count;price;paid\nA;12;1.234,50;FALSE\n"))
	if err != nil {
		t.Fatal(err)
	}
	for col, want := range []struct {
		meaning any
		isCell  bool
	}{{"A", false}, {12, false}, {json.Number("1234.50"), true}, {false, true}} {
		got := cells.Of(table).At(0, col)
		if _, isCell := got.(value.Cell); isCell != want.isCell || value.Meaning(got) != want.meaning {
			t.Errorf("column %d: got %#v", col, got)
		}
	}
}
