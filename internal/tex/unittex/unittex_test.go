package unittex

import (
	"testing"

	"github.com/texsnip/snip/units"
)

func TestSpellings(t *testing.T) {
	u, err := units.ParseUnit("km/s^2")
	if err != nil {
		t.Fatal(err)
	}
	if got, want := Siunitx(u, "", true), `\kilo\metre\per\second\squared`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if above, below := Fraction(u); above != "km" || below != "s^{2}" {
		t.Errorf("got %s over %s", above, below)
	}
	if got := Plain(`\unit{\kilo\metre}`); got != "km" {
		t.Errorf("it reads %q", got)
	}
}
