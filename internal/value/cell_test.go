package value

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strings"
	"testing"
	"time"
)

func TestCellsThatSayItAllStayPlain(t *testing.T) {
	for _, c := range []struct {
		text          string
		point         byte
		meaning, want any
	}{
		{"12", '.', json.Number("12"), 12},
		{"2.50", '.', json.Number("2.50"), json.Number("2.50")},
		{"007", '.', "007", "007"},
		{"$1,234.50", '.', "$1,234.50", "$1,234.50"},
		{"2,5 kg", ',', "2,5 kg", "2,5 kg"},
		{"Oslo, Norway", '.', "Oslo, Norway", "Oslo, Norway"},
		{"1,234", 0, "1,234", "1,234"},
		{"fAlSe", '.', "fAlSe", "fAlSe"},
	} {
		if got := NewCell(c.text, c.point, c.meaning); got != c.want {
			t.Errorf("%s: got %#v, want %#v", c.text, got, c.want)
		}
	}
}

func TestSidesOfACell(t *testing.T) {
	type n = json.Number
	day := time.Date(2024, 3, 9, 0, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		text                          string
		point                         byte
		stored, meaning, shown, plain any
		truth                         bool
	}{
		{"1.234,50", ',', n("1234.50"), n("1234.50"), n("1234.50"), n("1234.50"), true},
		{"+33 612 345 678", '.', n("33612345678"), 33612345678, 33612345678, 33612345678, true},
		{"0,0", ',', n("0.0"), n("0.0"), n("0.0"), n("0.0"), false},
		{"1,5e3", ',', n("1.5e3"), n("1.5e3"), n("1.5e3"), n("1.5e3"), true},
		{"FALSE", '.', "FALSE", false, false, "FALSE", false},
		{"true", '.', "true", true, true, "true", true},
		{"1.234 €", ',', "1.234 €", "1234 €", "1234 €", "1.234 €", true},
		{"1,234 kg", '.', "1,234 kg", "1234 kg", "1234 kg", "1,234 kg", true},

		// From a workbook.
		{"12.3", '.', n("12.345"), n("12.345"), n("12.3"), n("12.345"), true},
		{"2.50", '.', n("2.5"), n("2.50"), n("2.50"), n("2.50"), true},
		{"0.0", '.', n("0.01"), n("0.01"), n("0.0"), n("0.01"), true},
		{"45%", '.', n("0.4512"), "45.12%", "45%", "45%", true},
		{"0%", '.', n("0"), "0%", "0%", "0%", false},
		{"12.3 kg", '.', n("12.345"), "12.345 kg", "12.3 kg", "12.3 kg", true},
		{"$1,234.50", '.', n("1234.5"), n("1234.50"), n("1234.50"), "$1,234.50", true},
		{"(50.0)", '.', n("-50"), n("-50.0"), n("-50.0"), "(50.0)", true},
		{"1.2M", '.', n("1234567"), 1234567, 1234567, "1.2M", true},
		{"007", '.', n("7"), 7, 7, "007", true},
		{"3/9/24", '.', day, day, day, "3/9/24", true},
	} {
		v := NewCell(c.text, c.point, c.stored)
		got := []any{Typed(v), Meaning(v), Shown(v), Plain(v), IsTrue(v)}
		want := []any{c.text, c.meaning, c.shown, c.plain, c.truth}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("got %#v, want %#v", got, want)
		}
	}
}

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
	cell := NewCell("1,5", ',', json.Number("1.5"))
	with, without := map[string]any{"x": cell}, map[string]any{"x": 1}
	got := AllPlain([]any{with, without}).([]any)
	if fmt.Sprint(got) != "[map[x:1.5] map[x:1]]" || with["x"] != cell {
		t.Errorf("got %v from %v", got, with)
	}
	if reflect.ValueOf(got[1]).Pointer() != reflect.ValueOf(without).Pointer() {
		t.Error("a map without cells was copied")
	}
}
