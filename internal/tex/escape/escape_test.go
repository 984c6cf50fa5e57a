package escape

import (
	"testing"

	"github.com/texsnip/snip/internal/tex"
)

func TestColorsAndItems(t *testing.T) {
	for got, want := range map[string]string{
		AsColor("#ff5733"): "rgb,255:red,255;green,87;blue,51", AsColor("red!50"): "red!50",
		AsItem("North, upper"): "{North, upper}", AsItem("a=b"): "{a=b}", AsItem("1{,}5"): "1{,}5", AsBarcode("a b%"): `a\ b\%`,
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// An escaped value leaves its place as it found it.
func FuzzEscapes(f *testing.F) {
	for _, v := range []string{"a_b%]", "}\n$", `\verb|`} {
		f.Add(v)
	}
	f.Fuzz(func(t *testing.T, v string) {
		for before, escaped := range map[string]string{
			`\label{`: AsKey(v), `\fbox{\url{`: AsURL(v, false), "%": AsComment(v), `\color{`: AsColor(v), `\qrcode{`: AsBarcode(v),
		} {
			var s tex.Scanner
			s.Scan(before)
			want := s.Place().Kind
			s.Scan(escaped)
			if s.Place().Kind != want {
				t.Errorf("%q escapes from %s", v, before)
			}
		}
	})
}
