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
	quotedToken // a name in backquotes
	symbolToken
)

type token struct {
	kind   tokenKind
	text   string // a symbol in its usual spelling, or a name without its backquotes
	offset int    // in bytes
}

func (t token) is(symbol string) bool { return t.kind == symbolToken && t.text == symbol }

// spellings are the symbols as they may be typed, the longer first, and what they mean.
var spellings = [][2]string{
	{"**", "^"}, {"^", "^"}, {"+", "+"}, {"-", "-"}, {"−", "-"},
	{"*", "*"}, {"×", "*"}, {"·", "*"}, {"/", "/"}, {"÷", "/"},
	{"(", "("}, {")", ")"}, {",", ","},
}

var numeral = lazy.Regexp(`^(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`)

const backquoteHint = "a name that holds more than letters, digits, _ and . goes in backquotes"

// scan cuts text into tokens, of which the last is its end.
func scan(text string) ([]token, error) {
	var tokens []token
	rest := text
	for {
		rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
		offset := len(text) - len(rest)
		if rest == "" {
			return append(tokens, token{offset: offset}), nil
		}
		t, length, err := firstToken(rest)
		if err != nil {
			return nil, errorAt(text, offset, err)
		}
		t.offset = offset
		tokens = append(tokens, t)
		rest = rest[length:]
	}
}

func firstToken(text string) (t token, length int, err error) {
	if digits := numeral().FindString(text); digits != "" {
		return token{kind: numberToken, text: digits}, len(digits), nil
	}
	if name := leadingName(text); name != "" {
		return token{kind: nameToken, text: name}, len(name), nil
	}
	for _, spelling := range spellings {
		if strings.HasPrefix(text, spelling[0]) {
			return token{kind: symbolToken, text: spelling[1]}, len(spelling[0]), nil
		}
	}
	if text[0] != '`' {
		r, _ := utf8.DecodeRuneInString(text)
		return t, 0, fmt.Errorf("%q has no meaning here; %s", string(r), backquoteHint)
	}
	name, _, closed := strings.Cut(text[1:], "`")
	switch {
	case !closed:
		return t, 0, errors.New("this backquote is not closed")
	case strings.TrimSpace(name) == "":
		return t, 0, errors.New("a name is expected between the backquotes")
	}
	return token{kind: quotedToken, text: name}, len(name) + 2, nil
}

// leadingName returns the name without backquotes that text starts with, if any.
func leadingName(text string) string {
	for i, r := range text {
		starts := unicode.IsLetter(r) || r == '_'
		continues := unicode.IsDigit(r) || unicode.IsMark(r) || r == '.'
		if !starts && (i == 0 || !continues) {
			return text[:i]
		}
	}
	return text
}

// NeedsBackquotes reports whether a name has to be typed in them.
func NeedsBackquotes(name string) bool { return leadingName(name) != name }

func errorAt(text string, offset int, err error) error {
	return &Error{Text: text, Position: utf8.RuneCountInString(text[:offset]) + 1, Err: err}
}
