package value

import (
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strings"
	"testing"
)

func TestMarked(t *testing.T) {
	for want, v := range map[string]any{
		"1234": "1'234", "$1234.50": "$1,234.50", "1.5e3": "1.5×10^3", "12(3)": "12(3)", "45%": "45%", "<0.001": "<0.001",
		"inf": math.Inf(1), "-inf": "-inf", "0.333333": "1/3", "0.1": float32(0.1), "7": new(uint8(7)), "0.25": big.NewRat(1, 4),
	} {
		if got, err := Marked(v); err != nil || got.String() != want {
			t.Errorf("%v: got %s, %v; want %s", v, got, err, want)
		}
	}
}

func TestNumberDropsNothing(t *testing.T) {
	for text, reason := range map[string]string{
		"$5": "currency", "5 €": "currency", "<5": "bound", "5(1)": "uncertainty", "5%": "unit", "5 m": "unit",
		"inf": "infinite", "5*": "stars", "(5)": "brackets", "1,234": "decimal mark", "many": "not a number",
	} {
		if _, err := Number(text); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestAllPlainCopiesOnlyWhatHoldsCells(t *testing.T) {
	cell := Joined("1,5", "1.5", "1.5")
	with, without := map[string]any{"x": cell}, map[string]any{"x": 1}
	got := AllPlain([]any{with, without}).([]any)
	if fmt.Sprint(got) != "[map[x:1.5] map[x:1]]" || with["x"] != cell {
		t.Errorf("got %v from %v", got, with)
	}
	if reflect.ValueOf(got[1]).Pointer() != reflect.ValueOf(without).Pointer() {
		t.Error("a map without cells was copied")
	}
}
