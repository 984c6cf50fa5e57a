package limit

import (
	"fmt"
	"testing"
)

func TestCheck(t *testing.T) {
	for want, err := range map[string]error{
		"<nil>":                            Check("rows", 5, 5),
		"over the limit on rows (5)":       Check("rows", 6, 5),
		"over the limit on a file (2 MiB)": Check("a file", 3<<20, 2<<20),
		"cannot round to -1 digits":        CheckPlaces(-1),
	} {
		if got := fmt.Sprint(err); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
