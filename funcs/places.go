package funcs

import (
	"github.com/texsnip/snip/internal/tex/escape"
	"github.com/texsnip/snip/internal/value"
)

// These are for a place whose kind snip cannot know, such as the argument of a
// class's own command. Each result is as safe in any other place: it holds no
// command of the data's, no comment and no brace.

func asURL(v any) (TeX, error) {
	s, err := value.Text(value.Plain(v))
	return TeX(escape.AsURL(s, false)), err
}

func asPath(v any) (TeX, error) {
	s, err := value.Text(value.Plain(v))
	if err != nil {
		return "", err
	}
	s, err = escape.AsPath(s)
	return TeX(s), err
}

func asKey(v any) (TeX, error) {
	s, err := value.Text(value.Plain(v))
	return TeX(escape.AsKey(s)), err
}

func asNumber(v any) (TeX, error) {
	s, err := value.Fixed(v)
	return TeX(s), err
}
