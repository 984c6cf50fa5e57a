package numfmt

import (
	"slices"
	"strings"
	"unicode/utf8"
)

type tokenKind uint8

const (
	literalToken  tokenKind = iota
	digitToken              // one of 0 # ?
	pointToken              // .
	commaToken              // ,
	percentToken            // %
	slashToken              // /
	exponentToken           // E+ or E-
	generalToken            // General
	textToken               // @
	dateToken               // a run of one letter, such as yyyy
	elapsedToken            // [h], [mm] or [ss], without the brackets
	noonToken               // AM/PM or A/P
	bracketToken            // a colour, condition or locale, without the brackets
)

type token struct {
	kind tokenKind
	text string
}

func has(tokens []token, kind tokenKind) bool { return index(tokens, kind) >= 0 }

func index(tokens []token, kind tokenKind) int {
	return slices.IndexFunc(tokens, func(t token) bool { return t.kind == kind })
}

// is reports whether there is a token of the given kind at i.
func is(tokens []token, i int, kind tokenKind) bool {
	return 0 <= i && i < len(tokens) && tokens[i].kind == kind
}

func join(tokens []token) string {
	var b strings.Builder
	for _, t := range tokens {
		b.WriteString(t.text)
	}
	return b.String()
}

// lex splits a code into the tokens of each section. It fails on a quote or a
// bracket that is not closed.
func lex(code string) (sections [][]token, ok bool) {
	var tokens []token
	for code != "" {
		if code[0] == ';' {
			sections = append(sections, tokens)
			tokens, code = nil, code[1:]
			continue
		}
		t, size := nextToken(code)
		if size == 0 {
			return nil, false
		}
		code = code[size:]
		tokens = append(tokens, t)
		if t.kind == bracketToken && strings.HasPrefix(t.text, "$") {
			currency, _, _ := strings.Cut(t.text[1:], "-") // [$€-407]
			tokens = append(tokens, token{literalToken, currency})
		}
	}
	return append(sections, tokens), true
}

var symbols = map[byte]tokenKind{
	'0': digitToken, '#': digitToken, '?': digitToken,
	'.': pointToken, ',': commaToken, '%': percentToken, '/': slashToken, '@': textToken,
}

var words = []token{
	{generalToken, "General"},
	{noonToken, "AM/PM"}, {noonToken, "A/P"}, {noonToken, "上午/下午"},
	{exponentToken, "E+"}, {exponentToken, "E-"},
}

// nextToken returns the token that code starts with, and its size, or 0.
func nextToken(code string) (t token, size int) {
	if kind, ok := symbols[code[0]]; ok {
		return token{kind, code[:1]}, 1
	}
	for _, word := range words {
		start := code[:min(len(word.text), len(code))]
		if strings.EqualFold(start, word.text) {
			return token{word.kind, start}, len(start)
		}
	}
	_, following := utf8.DecodeRuneInString(code[1:])
	switch code[0] {
	case '"':
		return enclosed(code, `"`, literalToken)
	case '[':
		t, size = enclosed(code, "]", bracketToken)
		if t.text != "" && letterRun(t.text, "hms") == len(t.text) {
			t.kind = elapsedToken
		}
		return t, size
	case '\\':
		return token{literalToken, code[1 : 1+following]}, 1 + following
	case '_': // a gap as wide as the next character
		return token{literalToken, " "}, 1 + following
	case '*': // the next character fills the cell
		return token{literalToken, ""}, 1 + following
	}
	// One or two of the letter a are no code; three name the day of the week.
	if run := letterRun(code, "ymdhsegba"); run > 2 || run > 0 && lower(code[0]) != 'a' {
		return token{dateToken, code[:run]}, run
	}
	_, size = utf8.DecodeRuneInString(code)
	return token{literalToken, code[:size]}, size
}

// enclosed reads what stands between the first character of code and closing.
func enclosed(code, closing string, kind tokenKind) (t token, size int) {
	text, _, closed := strings.Cut(code[1:], closing)
	if !closed {
		return token{}, 0
	}
	return token{kind, text}, len(text) + 2
}

// letterRun returns how often the first character of text comes in a row, in
// either case, if it is one of letters.
func letterRun(text, letters string) int {
	letter := lower(text[0])
	if strings.IndexByte(letters, letter) < 0 {
		return 0
	}
	run := 1
	for run < len(text) && lower(text[run]) == letter {
		run++
	}
	return run
}

func lower(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c - 'A' + 'a'
	}
	return c
}
