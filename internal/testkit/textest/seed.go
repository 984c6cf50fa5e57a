package textest

import (
	"flag"
	"testing"
)

// Seed fixes the seed of rapid's property tests, unless -rapid.seed was given.
// Call it before t.Parallel.
func Seed(t testing.TB) {
	t.Helper()
	if f := flag.Lookup("rapid.seed"); f != nil && f.Value.String() == "0" {
		if err := f.Value.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
}
