// Package glyph knows which command sets which character under pdflatex,
// xelatex and lualatex alike, with or without T1, and the way back.
package glyph

import (
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Each table is a run of characters, each followed by its command's name.
const (
	textSymbols = `\ textbackslash ~ textasciitilde ^ textasciicircum < textless > textgreater
		| textbar ' textquotesingle ` + "`" + ` textasciigrave
		¡ textexclamdown ¿ textquestiondown ¦ textbrokenbar § S ¶ P ¨ textasciidieresis ¯ textasciimacron
		´ textasciiacute © textcopyright ® textregistered ™ texttrademark ª textordfeminine
		º textordmasculine ° textdegree µ textmu · textperiodcentered • textbullet … ldots
		¼ textonequarter ½ textonehalf ¾ textthreequarters ⁄ textfractionsolidus
		‰ textperthousand ‱ textpertenthousand † dag ‡ ddag № textnumero ℃ textcelsius ※ textreferencemark
		– textendash — textemdash ‘ textquoteleft ’ textquoteright “ textquotedblleft ” textquotedblright
		¢ textcent £ pounds ¤ textcurrency ¥ textyen € texteuro ₩ textwon ₦ textnaira ₱ textpeso
		₫ textdong ₤ textlira ₡ textcolonmonetary ฿ textbaht ƒ textflorin
		ß ss æ ae Æ AE œ oe Œ OE ø o Ø O ł l Ł L ı i ȷ j`

	// OT1, LaTeX's default encoding, lacks these.
	t1Symbols = `" textquotedbl « guillemotleft » guillemotright ‹ guilsinglleft › guilsinglright
		„ quotedblbase ‚ quotesinglbase ð dh Ð DH þ th Þ TH đ dj Đ DJ ŋ ng Ŋ NG`

	mathSymbols = `α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta
		ι iota κ kappa λ lambda μ mu ν nu ξ xi π pi ϖ varpi ρ rho ϱ varrho σ sigma ς varsigma τ tau
		υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi
		Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega
		± pm ∓ mp × times ÷ div ⋅ cdot ∗ ast ∘ circ ⋆ star ⊕ oplus ⊖ ominus ⊗ otimes ⊙ odot ¬ neg
		≤ leq ≥ geq ≠ neq ≈ approx ≡ equiv ∼ sim ≃ simeq ≅ cong ∝ propto ≪ ll ≫ gg ≺ prec ≻ succ
		⊥ perp ⊤ top ∥ parallel ∣ mid ⊢ vdash ⊨ models ∈ in ∉ notin ∋ ni ⊂ subset ⊃ supset
		⊆ subseteq ⊇ supseteq ∩ cap ∪ cup ∖ setminus ∧ wedge ∨ vee ∀ forall ∃ exists ∅ emptyset
		∞ infty ∂ partial ∇ nabla √ surd ∑ sum ∏ prod ∫ int ∮ oint ∠ angle ℏ hbar ℓ ell ℵ aleph
		ℜ Re ℑ Im ℘ wp ⟨ langle ⟩ rangle ⌈ lceil ⌉ rceil ⌊ lfloor ⌋ rfloor ⋯ cdots ⋮ vdots ‖ Vert
		← leftarrow → rightarrow ↑ uparrow ↓ downarrow ↔ leftrightarrow ↕ updownarrow ↦ mapsto
		↗ nearrow ↘ searrow ↙ swarrow ↖ nwarrow ⇐ Leftarrow ⇒ Rightarrow ⇑ Uparrow ⇓ Downarrow
		⇔ Leftrightarrow ⇌ rightleftharpoons ⟶ longrightarrow ⟵ longleftarrow ⟹ Longrightarrow
		△ triangle ▽ bigtriangledown ○ bigcirc ⋄ diamond ♠ spadesuit ♡ heartsuit ♢ diamondsuit
		♣ clubsuit ♭ flat ♮ natural ♯ sharp ′ {}^\prime ″ {}^{\prime\prime} − {-}`

	amsSymbols = `✓ checkmark ★ bigstar ■ blacksquare □ square ▲ blacktriangle ▼ blacktriangledown
		◊ lozenge ≲ lesssim ≳ gtrsim ⩽ leqslant ⩾ geqslant ∴ therefore ∵ because ∄ nexists
		ℕ mathbb{N} ℤ mathbb{Z} ℚ mathbb{Q} ℝ mathbb{R} ℂ mathbb{C}`

	// Characters that look like another, which is set in their place.
	twins = `Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Χ X ο o ∆ Δ ∙ · ✔ ✓ ✗ × ✘ × ✕ × ≦ ≤ ≧ ≥
		‐ - ‑ - ‒ – ― — ʼ ’ ʻ ‘ ˚ ° ∕ / ∶ : ℉ °F ﬀ ff ﬁ fi ﬂ fl ﬃ ffi ﬄ ffl ĳ ij Ĳ IJ
		⅓ 1/3 ⅔ 2/3 ⅛ 1/8 ⅜ 3/8 ⅝ 5/8 ⅞ 7/8`
)

// accents are the combining marks, with their commands.
var accents = map[rune]string{
	0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".", 0x308: `"`,
	0x30a: "r", 0x30b: "H", 0x30c: "v", 0x323: "d", 0x326: "textcommabelow", 0x327: "c", 0x328: "k", 0x331: "b",
}

var spaces = map[rune]string{
	0xa0: `\nobreakspace{}`, 0xad: `\-`, 0x2002: `\enspace{}`, 0x2003: `\quad{}`, 0x2007: `\enspace{}`,
	0x2009: `\,`, 0x200a: `\,`, 0x202f: `\,`, 0x200b: `\hspace{0pt}`, 0x2060: "", 0xfeff: "",
}

type tables struct {
	command map[rune]string
	char    map[string]rune // by command name
	native  map[rune]bool   // pdflatex reads these as UTF-8 too
	ams     map[string]bool
}

var load = sync.OnceValue(func() tables {
	t := tables{map[rune]string{}, map[string]rune{}, map[rune]bool{}, map[string]bool{}}
	each := func(table string, f func(r rune, name string)) {
		fields := strings.Fields(table)
		for i := 0; i < len(fields); i += 2 {
			f([]rune(fields[i])[0], fields[i+1])
		}
	}
	each(textSymbols, func(r rune, name string) {
		t.command[r], t.char[name], t.native[r] = `\`+name+`{}`, r, true
	})
	each(t1Symbols, func(r rune, name string) {
		t.command[r], t.char[name], t.native[r] = `\UseTextSymbol{T1}{\`+name+`}`, r, true
	})
	each(mathSymbols+" "+amsSymbols, func(r rune, name string) {
		if t.char[name] = r; name[0] != '{' {
			name = `\` + name
		}
		t.command[r] = `\ensuremath{` + name + `}`
	})
	each(amsSymbols, func(_ rune, name string) { t.ams[strings.Split(name, "{")[0]] = true })
	t.command['−'] = Minus
	for _, r := range "±×÷¬²³¹\u00a0" {
		t.native[r] = true
	}
	each(twins, func(r rune, twin string) {
		for _, c := range twin {
			if command, ok := t.command[c]; ok {
				t.command[r] += command
			} else {
				t.command[r] += string(c)
			}
		}
	})
	return t
})

// Minus is a true minus sign, in text and in maths.
const Minus = `\ensuremath{-}`

// Unprintable is the empty box that stands for a character with no picture.
const Unprintable = `\fbox{\rule{0pt}{1pt}}`

// Command returns the LaTeX that sets r, if pdflatex can.
func Command(r rune) (string, bool) {
	if s, ok := load().command[r]; ok {
		return s, true
	}
	if s, ok := spaces[r]; ok {
		return s, true
	}
	if unicode.IsSpace(r) || unicode.Is(unicode.Zs, r) {
		return " ", true
	}
	if unicode.IsControl(r) || r == unicode.ReplacementChar || unicode.Is(unicode.Co, r) {
		return Unprintable, true
	}
	switch parts := []rune(norm.NFD.String(string(r))); len(parts) {
	case 2:
		return Accented(parts[0], parts[1])
	case 3:
		return stacked(parts[0], parts[1], parts[2])
	}
	return "", false
}

const dotBelow = 0x323

// stacked returns the LaTeX for a Latin letter with two marks, as in Nguyễn and Việt.
func stacked(letter, first, second rune) (string, bool) {
	if first == dotBelow { // which goes under anything
		inner, ok := Accented(letter, second)
		if !ok {
			return "", false
		}
		return `\d{` + inner + "}", true
	}
	// TeX puts an accent only on a single character of the font. T1 has these,
	// where OT1 has none; xelatex and lualatex join the marks in the font at hand.
	whole := []rune(norm.NFC.String(string([]rune{letter, first})))[0]
	inT1 := whole <= unicode.MaxLatin1 || strings.ContainsRune("ăĂśŚšŠ", whole)
	inner, ok := Accented(letter, first)
	if !ok || !inT1 || accents[second] == "" {
		return "", false
	}
	return `{\ifdefined\Umathchar\else\fontencoding{T1}\selectfont\fi\` + accents[second] + "{" + inner + "}}", true
}

// Accented returns the LaTeX for a Latin letter under a combining mark.
func Accented(letter, mark rune) (string, bool) {
	accent, ok := accents[mark]
	if !ok || letter > unicode.MaxASCII || !unicode.IsLetter(letter) {
		return "", false
	}
	base := string(letter)
	if letter == 'i' && mark < 0x320 {
		base = `\i` // an accent above replaces the dot
	}
	s := `\` + accent + "{" + base + "}"
	// These exist only in T1, or else only as the letters that Latin Modern has whole.
	if accent == "k" || accent == "c" && !strings.ContainsRune("cgklnrst", unicode.ToLower(letter)) {
		s = `{\fontencoding{T1}\selectfont` + s + "}"
	}
	return s, true
}

// IsASCII reports whether s has no other characters.
func IsASCII(s string) bool {
	var seen byte
	for ; len(s) >= 8; s = s[8:] {
		seen |= s[0] | s[1] | s[2] | s[3] | s[4] | s[5] | s[6] | s[7]
	}
	for i := range len(s) {
		seen |= s[i]
	}
	return seen <= unicode.MaxASCII
}

// Native reports whether pdflatex sets r when it meets it as UTF-8.
func Native(r rune) bool {
	if r <= unicode.MaxASCII || load().native[r] || T1.Has(r) {
		return true
	}
	_, ok := Command(r)
	return ok && r < 0x180 && unicode.IsLetter(r)
}

// FromAMS reports whether the named command is one of amssymb's.
func FromAMS(name string) bool { return load().ams[name] }

const (
	raised    = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱᵃᵇᶜᵈᵉᶠᵍʰʲᵏˡᵐᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀᴬᴮꟲᴰᴱꟳᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵁⱽᵂ"
	lowered   = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣᵤᵥ"
	superName = "textsuperscript"
	subName   = "textsubscript"
)

// Script returns the command that raises or lowers r, and the character that
// it is a small form of. The name is empty for all other characters.
func Script(r rune) (name string, base rune) {
	switch {
	case r < '²':
		return "", r
	case strings.ContainsRune(raised, r):
		name = superName
	case strings.ContainsRune(lowered, r):
		name = subName
	default:
		return "", r
	}
	return name, []rune(norm.NFKC.String(string(r)))[0]
}
