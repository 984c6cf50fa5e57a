package unittex

import (
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/units"
)

var siunitxCall = lazy.Regexp(`\\(qty|SI|ang|qtyrange|SIrange|numrange)(?:\[[^\]]*\])?\{([^{}]*)\}(\{[-\d][^{}]*\})?`)

// Plain is glyph.Plain for text that may hold quantities, whose units it
// spells with their symbols.
func Plain(tex string) string {
	if !strings.Contains(tex, `\`) {
		return glyph.Plain(tex)
	}
	if !strings.ContainsAny(tex, "0123456789") {
		return withUnits(tex)
	}
	return withUnits(siunitxCall().ReplaceAllStringFunc(tex, func(call string) string {
		m := siunitxCall().FindStringSubmatch(call)
		number := strings.ReplaceAll(m[2], "+-", "±")
		if m[3] != "" {
			number += " to " + m[3]
		}
		if m[1] == "ang" {
			return strings.Trim(number, ";") + []string{"°", "′", "″"}[min(len(number)-len(strings.TrimLeft(number, ";")), 2)]
		}
		return number + " "
	}))
}

func withUnits(tex string) string {
	prefix := ""
	return glyph.PlainWith(tex, func(name string) (string, bool) {
		if sign, ok := signs[name]; ok {
			return sign, true
		}
		if !hasMacro(name, true) {
			return "", false
		}
		u, err := units.ParseUnit(prefix + name)
		if prefix = ""; err != nil || u.IsZero() { // a prefix, which its unit follows
			prefix = name
			return "", true
		}
		return u.Factors()[0].PrefixSymbol + u.Factors()[0].Symbol, true
	})
}

var signs = map[string]string{"per": "/", "squared": "²", "cubed": "³", "tothe": "^", "le": "≤", "ge": "≥"}
