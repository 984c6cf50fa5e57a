package numbers

import (
	"strings"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/glyph"
)

// Read undoes [Format.Decimal], and reports whether tex is what that writes.
func (f Format) Read(tex string) (number.Number, bool) {
	plain := strings.ReplaceAll(tex, glyph.Minus, "-")
	if f.Thousands != "" {
		plain = strings.ReplaceAll(plain, f.Thousands, "")
	}
	d, err := number.ParseDecimal(strings.Replace(plain, f.Point, ".", 1))
	switch {
	case err != nil:
		return number.Number{}, false
	case f.Ungrouped().Decimal(d) == tex:
		return number.Number{Value: d}, true
	}
	return number.New(d, number.Marks{Grouped: d.Magnitude() >= 3}), f.Decimal(d) == tex
}
