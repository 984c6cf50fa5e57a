// Package unittex writes units as LaTeX: for siunitx, or as plain maths.
package unittex

import (
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/units"
)

// The macros that every siunitx has and that draw no warning, and those that
// came with version 3.
const (
	macros = ` ampere candela kelvin gram metre mole second becquerel degreeCelsius coulomb farad gray
		hertz henry joule katal lumen lux newton ohm pascal radian siemens sievert steradian tesla volt
		watt weber astronomicalunit bel dalton day degree electronvolt hectare hour litre minute
		arcminute arcsecond neper tonne percent
		yocto zepto atto femto pico nano micro milli centi deci deca hecto kilo mega giga tera peta exa zetta yotta `
	macros3 = ` bit byte kibi mebi gibi tebi pebi exbi zebi yobi `
)

var macroNames, macroNames3 = strings.Fields(macros), strings.Fields(macros3)

func hasMacro(name string, version3 bool) bool {
	return slices.Contains(macroNames, name) || version3 && slices.Contains(macroNames3, name)
}

// How negative powers are shown; the empty string leaves it to the document.
const (
	PerSymbol   = "symbol"
	PerFraction = "fraction"
)

// Siunitx returns u as the argument of \unit. It uses macros if all of u has
// them, and only symbols if not, because siunitx garbles a mix of the two.
func Siunitx(u units.Unit, per string, version3 bool) string {
	if u.AsTyped() {
		return typed(u.String(), siunitxSigns)
	}
	var b strings.Builder
	for _, f := range u.Factors() {
		if !hasMacro(f.Name, version3) || f.Prefix != "" && !hasMacro(f.Prefix, version3) || f.Root != 1 {
			return join(u, per, ".", literal)
		}
		if f.Power < 0 {
			b.WriteString(`\per`)
		}
		if f.Prefix != "" {
			b.WriteString(`\` + f.Prefix)
		}
		b.WriteString(`\` + f.Name)
		switch n := max(f.Power, -f.Power); n {
		case 1:
		case 2:
			b.WriteString(`\squared`)
		case 3:
			b.WriteString(`\cubed`)
		default:
			b.WriteString(`\tothe{` + strconv.Itoa(n) + "}")
		}
	}
	return b.String()
}

// Math returns u for maths mode, upright and with no package.
func Math(u units.Unit, per string) string {
	if u.AsTyped() {
		return `\mathrm{` + typed(u.String(), nil) + "}"
	}
	return `\mathrm{` + join(u, per, `\,`, Symbol) + "}"
}

// Split sorts the factors of u into those above and below a fraction's line.
// The powers of both are positive.
func Split(u units.Unit) (above, below []units.Factor) {
	for _, f := range u.Factors() {
		if f.Power > 0 {
			above = append(above, f)
		} else {
			f.Power = -f.Power
			below = append(below, f)
		}
	}
	return above, below
}

// Fraction returns what stands above and below the line, for use in \mathrm.
func Fraction(u units.Unit) (above, below string) {
	up, down := Split(u)
	if len(down) > 0 {
		below = product(down, `\,`, Symbol)
	}
	return product(up, `\,`, Symbol), below
}

func product(factors []units.Factor, times string, symbol func(units.Factor) string) string {
	if len(factors) == 0 {
		return "1"
	}
	parts := make([]string, len(factors))
	for i, f := range factors {
		parts[i] = symbol(f)
		if p := Power(f); p != "" {
			if strings.Contains(parts[i], "^") { // a prime cannot take a second superscript
				parts[i] = "{" + parts[i] + "}"
			}
			parts[i] += "^{" + p + "}"
		}
	}
	return strings.Join(parts, times)
}

func join(u units.Unit, per, times string, symbol func(units.Factor) string) string {
	up, down := Split(u)
	above, below := product(up, times, symbol), product(down, times, symbol)
	switch {
	case per == PerFraction && len(down) > 0:
		return `\frac{` + above + "}{" + below + "}"
	case per == PerSymbol && len(down) > 1:
		return above + "/(" + below + ")"
	case per == PerSymbol && len(down) > 0:
		return above + "/" + below
	}
	return product(u.Factors(), times, symbol)
}

// Power returns the exponent of f, or nothing if it is one.
func Power(f units.Factor) string {
	switch {
	case f.Root != 1:
		return strconv.Itoa(f.Power) + "/" + strconv.Itoa(f.Root)
	case f.Power != 1:
		return strconv.Itoa(f.Power)
	}
	return ""
}

// Symbol returns the symbol of f, with its prefix, for use inside \mathrm.
func Symbol(f units.Factor) string { return symbol(f, nil) }

// literal is Symbol with siunitx's own signs, which follow the document's font.
func literal(f units.Factor) string {
	return symbol(f, siunitxSigns)
}

var siunitxSigns = map[rune]string{'µ': `\micro `, 'Ω': `\ohm `, '%': `\percent `}

func symbol(f units.Factor, signs map[rune]string) string {
	if strings.Contains(f.Symbol, "^") { // the 10^3 of cells/10^3 L
		return typed(f.Symbol, signs)
	}
	var b strings.Builder
	main, subscript, _ := strings.Cut(f.PrefixSymbol+f.Symbol, "_")
	write := func(s string) {
		for _, r := range s {
			b.WriteString(sign(r, signs))
		}
	}
	if write(main); subscript != "" {
		b.WriteString("_{")
		write(subscript)
		b.WriteString("}")
	}
	return strings.TrimSpace(b.String())
}

func sign(r rune, signs map[rune]string) string {
	if s, ok := signs[r]; ok {
		return s
	}
	if r == 'ħ' {
		r = 'ℏ'
	}
	command, ok := glyph.Command(r)
	inner, isMath := strings.CutPrefix(command, `\ensuremath`)
	switch {
	case r == '_': // in maths it would be a rule
		return `\textnormal{\_}`
	case strings.ContainsRune("%$#&{}", r):
		return `\` + string(r)
	case r == ' ':
		return `\,`
	case r == '-', r == '.': // else a minus, and for siunitx a product
		return `\textnormal{` + string(r) + "}"
	case r < 0x80 && !ok:
		return string(r)
	case isMath:
		return inner
	case !ok:
		command = string(r)
	}
	return `\textnormal{` + command + "}"
}

// Attached reports whether u follows its number without a space, as ° does.
func Attached(u units.Unit) bool { return AngleField(u) >= 0 }

// AngleField returns which of the three fields of \ang holds a value in u, or
// -1 if u is not the degree, its minute or its second.
func AngleField(u units.Unit) int {
	f := u.Factors()
	if len(f) != 1 || f[0].Prefix != "" || Power(f[0]) != "" {
		return -1
	}
	return slices.Index([]string{"degree", "arcminute", "arcsecond"}, f[0].Name)
}
