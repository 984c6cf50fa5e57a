package expr

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/lazy"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	numberToken
	nameToken
	backquotedToken
	textToken
	symbolToken
	faultyToken // which is no error within a value, such as the % of share>5%
)

type token struct {
	kind       tokenKind
	text       string // a symbol in its usual spelling, or what stands between quotes
	start, end int    // in bytes
	err        error  // of a faulty one
}

func (t token) is(symbol string) bool { return t.kind == symbolToken && t.text == symbol }

// isWord reports a word of the language. Its place tells it from a column of that name.
func (t token) isWord(word string) bool { return t.kind == nameToken && t.text == word }

// spellings are the symbols as they may be typed, the longer first, and what they mean.
var spellings = [][2]string{
	{"**", "^"}, {"^", "^"}, {"+/-", "±"}, {"±", "±"}, {"+", "+"}, {"-", "-"}, {"−", "-"},
	{"*", "*"}, {"×", "*"}, {"·", "*"}, {"/", "/"}, {"÷", "/"},
	{"(", "("}, {")", ")"}, {",", ","},
	{"<=", "<="}, {">=", ">="}, {"!=", "!="}, {"==", "="}, {"=", "="}, {"<", "<"}, {">", ">"}, {"~", "~"},
}

var numeral = lazy.Regexp(`^(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`)

const backquoteHint = "a name that holds more than letters, digits, _ and . goes in backquotes"

// tokenAt returns the first token from an offset on.
func tokenAt(text string, offset int) token {
	rest := strings.TrimLeftFunc(text[offset:], unicode.IsSpace)
	start := len(text) - len(rest)
	t, length := firstToken(rest)
	if start > offset && strings.HasPrefix(rest, "+- ") { // where a+-b adds a negative
		t, length = token{kind: symbolToken, text: "±"}, len("+-")
	}
	t.start, t.end = start, start+length
	return t
}

func firstToken(text string) (t token, length int) {
	if text == "" {
		return token{}, 0
	}
	if digits := numeral().FindString(text); digits != "" {
		return token{kind: numberToken, text: digits}, len(digits)
	}
	if name := leadingName(text); name != "" {
		return token{kind: nameToken, text: name}, len(name)
	}
	for _, spelling := range spellings {
		if strings.HasPrefix(text, spelling[0]) {
			return token{kind: symbolToken, text: spelling[1]}, len(spelling[0])
		}
	}
	if !isQuote(text[0]) {
		r, _ := utf8.DecodeRuneInString(text)
		return faulty(fmt.Errorf("%q has no meaning here; %s", string(r), backquoteHint)), 0
	}
	inner, _, closed := strings.Cut(text[1:], text[:1])
	isName := text[0] == '`'
	switch {
	case !closed && isName:
		return faulty(errors.New("this backquote is not closed")), 0
	case !closed:
		return faulty(errors.New("this quote is not closed")), 0
	case !isName:
		return token{kind: textToken, text: inner}, len(inner) + 2
	case strings.TrimSpace(inner) == "":
		return faulty(errors.New("a name is expected between the backquotes")), 0
	}
	return token{kind: backquotedToken, text: inner}, len(inner) + 2
}

func faulty(err error) token { return token{kind: faultyToken, err: err} }

func isQuote(c byte) bool { return c == '"' || c == '\'' || c == '`' }

// Unquote takes off quotes of any kind that are around all of s.
func Unquote(s string) string {
	if n := len(s); n > 1 && s[0] == s[n-1] && isQuote(s[0]) {
		return s[1 : n-1]
	}
	return s
}

// leadingName returns the name without backquotes that text starts with, if any.
func leadingName(text string) string {
	for i, r := range text {
		starts := unicode.IsLetter(r) || r == '_'
		if !starts && (i == 0 || !isInName(r)) {
			return text[:i]
		}
	}
	return text
}

func isInName(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || r == '_' || r == '.'
}

// NeedsBackquotes reports whether a name has to be typed in them.
func NeedsBackquotes(name string) bool { return leadingName(name) != name }

func errorAt(text string, offset int, err error) error {
	return &Error{Text: text, Position: utf8.RuneCountInString(text[:offset]) + 1, Err: err}
}
