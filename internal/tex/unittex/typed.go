package unittex

import (
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex/glyph"
)

// A piece of a unit is a power, a subscript to a short symbol, or one character.
// The underscore of a longer word, as in req_count, is just that.
var piece = lazy.Regexp(`\^(-?\d+|\(-?\d+/\d+\))|\b([A-Za-z]{1,2})_([A-Za-z]{1,4}\b|[⊙⊕])|.`)

// typed writes the text of a unit for use inside \mathrm, or with the signs of siunitx.
func typed(text string, signs map[rune]string) string {
	spell := func(s string) string {
		var b strings.Builder
		for _, r := range s {
			b.WriteString(sign(r, signs))
		}
		return b.String()
	}
	var b strings.Builder
	for _, m := range piece().FindAllStringSubmatch(text, -1) {
		switch power, base, subscript := m[1], m[2], m[3]; {
		case power != "":
			b.WriteString("^{" + strings.Trim(power, "()") + "}")
		case subscript != "":
			b.WriteString(base + "_{" + spell(subscript) + "}")
		default:
			b.WriteString(spell(m[0]))
		}
	}
	return strings.TrimSpace(b.String())
}

// Text writes a word of letters and dots for text mode.
func Text(word string) string {
	var b strings.Builder
	for _, r := range word {
		command, ok := glyph.Command(r)
		if !ok {
			command = string(r)
		}
		b.WriteString(command)
	}
	return b.String()
}
