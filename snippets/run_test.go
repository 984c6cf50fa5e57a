package snippets

import (
	"fmt"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/limit"
)

func TestPartsOfAFragmentCountTowardsTheOutputLimit(t *testing.T) {
	r := Config{}.newRun("")
	r.held = limit.OutputBytes - 5
	for range 3 { // those of a finished fragment no longer do
		if _, err := r.latex(Section{Title: Text("abcd")}); err != nil {
			t.Fatal(err)
		}
	}
	_, err := r.latex(Section{Title: Text("abcd"), ShortTitle: Text("abcd")})
	if !strings.Contains(fmt.Sprint(err), "limit on the size of the output") {
		t.Errorf("got %v", err)
	}
}
