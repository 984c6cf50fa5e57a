package charset

import (
	_ "embed"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

//go:embed letters.txt
var lettersFile string

// signs are what tables hold beside letters in any language, in the form of
// letters.txt. Without them 5 m³ and £5 would be the Polish 5 mł and Ł5.
const signs = `° 100 _n _cf
± 100 _ _
µ 100 _ gmlsafvwe
² 50 mrs_xtin _
³ 30 m_t _
¹ 3 _ _h
£ 50 _ _mkb
€ 100 _kmt _
¥ 10 _ _
× 20 _ _
º 10 _n _c
ª 5 _m _
½ 10 _ _
¼ 5 _ _
¾ 5 _ _
¿ 10 _ qcdepsh
® 10 enrxaolstcmdy_ _
™ 5 enrxaolstcmdy_ _
© 10 _ _
§ 10 _ _
… 10 _ _
• 10 _ _
† 10 _ _
‰ 10 _ _
· 10 _mlgns _smlkh
« 10 _ _
» 10 _ _
’ 50 ldnstuiearoy_ saeitéoulh_
`

// A language knows how often it uses each character beyond ASCII, and where.
type language struct {
	pages []string
	uses  map[rune]use
}

type use struct {
	share         float64
	before, after neighbours
}

// neighbours are the letters beside a character, the commonest first.
type neighbours []rune

// edge stands for whatever is beside a character and is no letter.
const edge = '_'

// languages are read only once a file needs them.
var languages = sync.OnceValue(func() []language {
	var all []language
	for _, block := range strings.Split(lettersFile, "\n\n")[1:] {
		title, lines, _ := strings.Cut(block, "\n")
		l := language{pages: strings.Fields(title)[1:], uses: map[rune]use{}}
		for line := range strings.Lines(signs + lines) {
			fields := strings.Fields(line)
			r, _ := utf8.DecodeRuneInString(fields[0])
			share, _ := strconv.ParseFloat(fields[1], 64)
			l.uses[r] = use{share / 1000, neighbours(fields[2]), neighbours(fields[3])}
		}
		all = append(all, l)
	}
	return all
})

// The chances of what letters.txt does not list.
const (
	foreignLetter = 3e-4
	punctuation   = 3e-3 // a quote, a dash or a space
	otherSign     = 2e-4
	noCharacter   = 1e-9 // a control code, or a byte that the code page lacks
	oddNeighbour  = 4e-3
	oddCapital    = 1e-2 // after a small letter
)

// chance returns how likely l is to have the characters of word that are
// beyond ASCII, each between its neighbours.
func (l language) chance(word []rune) float64 {
	chance := 1.0
	for i, r := range word {
		if r < utf8.RuneSelf {
			continue
		}
		chance *= l.chanceBetween(letterAt(word, i-1), unicode.ToLower(r), letterAt(word, i+1))
		if i > 0 && unicode.IsUpper(r) && unicode.IsLower(word[i-1]) {
			chance *= oddCapital
		}
	}
	return chance
}

func (l language) chanceBetween(before, r, after rune) float64 {
	const anyLetter = 1.0 / 30
	u, listed := l.uses[r]
	switch {
	case listed:
		return u.share * u.before.chance(before) * u.after.chance(after)
	case unicode.IsLetter(r):
		return foreignLetter * anyLetter * anyLetter
	case unicode.IsControl(r), r == utf8.RuneError:
		return noCharacter
	}
	chance := otherSign
	if unicode.In(r, unicode.Pi, unicode.Pf, unicode.Ps, unicode.Pd, unicode.Zs) {
		chance = punctuation
	}
	for _, neighbour := range []rune{before, after} {
		if neighbour != edge {
			chance *= anyLetter / 3 // a sign mostly stands apart
		}
	}
	return chance
}

// chance goes by Zipf's law: the nth commonest is 1/n as common as the first.
func (n neighbours) chance(r rune) float64 {
	rank := slices.Index(n, r)
	if rank < 0 {
		return oddNeighbour
	}
	sum := 0.0
	for i := range n {
		sum += 1 / float64(i+1)
	}
	return 1 / float64(rank+1) / sum
}

func letterAt(word []rune, i int) rune {
	if i < 0 || i >= len(word) || !unicode.IsLetter(word[i]) {
		return edge
	}
	return unicode.ToLower(word[i])
}
