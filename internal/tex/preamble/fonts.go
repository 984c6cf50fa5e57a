package preamble

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/bidi"
)

// Engine returns lualatex and a character that calls for it, or nothing if
// the text builds as d stands.
func (s *Set) Engine(d Document) (name string, cause rune) {
	if len(s.unserved(d)) == 0 {
		return "", 0
	}
	return "lualatex", s.example
}

// unserved returns the foreign characters that d has made no provision for.
func (s *Set) unserved(d Document) []rune {
	if len(s.foreign) == 0 {
		return nil
	}
	if d.Program == "xelatex" || strings.HasPrefix(d.Class, "ctex") || d.Loads("ctex", "xeCJK", "luatexja", "CJKutf8", "CJK", "polyglossia") {
		return nil // the author has taken the fonts in hand
	}
	setUp := strings.Join(slices.Concat(d.packages["fontenc"], d.packages["babel"]), " ")
	eightBit := func(words ...string) bool {
		return !d.Loads("fontspec") && slices.ContainsFunc(words, func(w string) bool { return strings.Contains(setUp, w) })
	}
	letters := d.letters()
	return slices.DeleteFunc(slices.Sorted(maps.Keys(s.foreign)), func(r rune) bool {
		return letters.Has(r) || unicode.Is(unicode.Cyrillic, r) && eightBit("T2A", "russian", "ukrainian") ||
			unicode.Is(unicode.Greek, r) && eightBit("greek")
	})
}

// fonts returns the set-up that lets lualatex take each character that the
// main font lacks from a Noto font.
func (s *Set) fonts(d Document) Set {
	var set Set
	chars := s.unserved(d)
	if len(chars) == 0 || strings.Contains(d.text, `add_fallback("snip"`) {
		return set
	}
	var fallbacks []string
	features := "RawFeature={fallback=snip}"
	for _, r := range chars {
		if p, _ := bidi.LookupRune(r); p.Class() == bidi.R || p.Class() == bidi.AL {
			set.Add("babel", "bidi=basic")
			features = "Renderer=HarfBuzz,RawFeature={fallback=snip}" // which mirrors brackets rightly
		}
		if Ideographic(r) { // for its rules of line breaking
			set.Add("babel")
			set.AddLine(`\babelprovide[import,onchar=ids]{japanese}`)
		}
		for _, font := range fontsFor(r, chars) {
			if font = `"` + font + ":mode=harf" + shaping(font) + `"`; !slices.Contains(fallbacks, font) {
				fallbacks = append(fallbacks, font)
			}
		}
	}
	set.Add("fontspec")
	set.AddLine(`\directlua{luaotfload.add_fallback("snip", {` + strings.Join(fallbacks, ", ") + "})}")
	typeface := d.typeface()
	if len(d.Argument("setmainfont")) > 0 || typeface == "own" {
		set.AddLine(`\AtBeginDocument{\addfontfeatures{` + features + `}\edef\familydefault{\csname f@family\endcsname}}`)
		return set
	}
	main := `\setmainfont{Latin Modern Roman}[SmallCapsFont=* Caps]`
	if typeface != "" {
		main = `\IfFontExistsTF{` + typeface + `}{\setmainfont{` + typeface + "}}{" + main + "}"
	}
	set.AddLine(`\defaultfontfeatures{` + features + "}")
	set.AddLine(main + `\setsansfont{Latin Modern Sans}\setmonofont{Latin Modern Mono}`)
	return set
}

// typeface returns what packages.txt says of the font that was chosen last.
func (d Document) typeface() string {
	typeface, latest := "", -1
	for _, name := range slices.Sorted(maps.Keys(d.packages)) {
		if words := known(name, "typeface"); words != nil && d.offsets[name] > latest {
			typeface, latest = strings.Join(words, " "), d.offsets[name]
		}
	}
	return typeface
}

// ChoosesFont reports whether the class or a package is known to set the text font.
func (d Document) ChoosesFont() bool { return d.typeface() != "" }

// The OpenType tags of the scripts whose letters join or change places.
var scriptTags = strings.Fields(`Arabic arab Hebrew hebr Syriac syrc Thaana thaa Devanagari dev2 Bengali bng2 Gurmukhi gur2
	Gujarati gjr2 Oriya ory2 Tamil tml2 Telugu tel2 Kannada knd2 Malayalam mlm2 Sinhala sinh Thai thai Lao lao
	Tibetan tibt Myanmar mym2 Khmer khmr`)

func shaping(font string) string {
	if i := slices.Index(scriptTags, font[strings.LastIndexByte(font, ' ')+1:]); i >= 0 {
		return ";script=" + scriptTags[i+1]
	}
	return ""
}

// fontsFor names the fonts to try for r, in a text of the given characters.
func fontsFor(r rune, all []rune) []string {
	uses := func(scripts ...*unicode.RangeTable) bool {
		return slices.ContainsFunc(all, func(r rune) bool { return unicode.In(r, scripts...) })
	}
	switch {
	case unicode.In(r, unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.Sc) && r < 0xff00:
		return []string{"Noto Serif"}
	case Ideographic(r) || unicode.Is(unicode.Hangul, r):
		// Each of these has all the glyphs, in the shapes of its own country.
		if uses(unicode.Hiragana, unicode.Katakana) {
			return []string{"Noto Serif CJK JP"}
		}
		return []string{"Noto Serif CJK SC"}
	case unicode.Is(unicode.Arabic, r) || 0x600 <= r && r <= 0x6ff:
		return []string{"Noto Naskh Arabic"}
	case r >= 0x1f000 && r < 0x1fb00:
		return []string{"Noto Color Emoji", "Noto Sans Symbols2"}
	}
	for name, script := range unicode.Scripts {
		if name != "Common" && name != "Inherited" && name != "Braille" && unicode.Is(script, r) {
			if name == "Tibetan" {
				return []string{"Noto Serif Tibetan"}
			}
			return []string{"Noto Sans " + strings.ReplaceAll(name, "_", " ")}
		}
	}
	if unicode.In(r, unicode.Cf, unicode.Variation_Selector) {
		return nil
	}
	if unicode.Is(unicode.So, r) {
		return []string{"Noto Serif", "Noto Sans Symbols", "Noto Sans Symbols2", "Noto Sans Math", "Noto Color Emoji", "Noto Serif CJK SC"}
	}
	return []string{"Noto Serif", "Noto Sans Math", "Noto Sans Symbols"}
}

// Ideographic reports whether r is of Chinese or Japanese, which are set in
// squares and without spaces.
func Ideographic(r rune) bool {
	return r >= 0x2e80 && (r <= 0x33ff || 0xff00 <= r && r <= 0xffef || unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana))
}
