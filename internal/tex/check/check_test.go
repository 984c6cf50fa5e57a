package check

import (
	"math"
	"strings"
	"testing"
)

func none(string) bool { return false }

func TestParseLength(t *testing.T) {
	for text, want := range map[string]Length{"1in": {"1in", 72.27}, "50%": {`0.5\linewidth`, 150}, "0": {"0pt", 0}} {
		got, err := ParseLength(text, `\linewidth`, 300, none)
		if err != nil || got.TeX != want.TeX || math.Abs(got.Points-want.Points) > 0.01 {
			t.Errorf("%s: got %v, %v, want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"3", "wide", `1cm}\input{x`, `\unknown`} {
		if _, err := ParseLength(text, `\linewidth`, 300, none); err == nil {
			t.Errorf("%s passes for a length", text)
		}
	}
}

func TestColor(t *testing.T) {
	for text, want := range map[string]string{"red!50": "{red!50}", "#f80": "[HTML]{FF8800}", "tomato": "[HTML]{FF6347}"} {
		if got, err := Color(text, none); got != want || err != nil {
			t.Errorf("%s: got %s, %v, want %s", text, got, err, want)
		}
	}
	for text, phrase := range map[string]string{"gren": `"green"`, "red!200": "percentage"} {
		if _, err := Color(text, none); err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("%s: got %v, want an error with %s", text, err, phrase)
		}
	}
}

func TestFormula(t *testing.T) {
	for text, want := range map[string]bool{`x_{1}^2`: true, `\alpha`: true, `x{`: false} {
		if Formula(text) != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}
