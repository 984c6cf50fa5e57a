package wording_test

import (
	"errors"
	"fmt"
	"io/fs"
	"testing"

	"github.com/texsnip/snip/internal/wording"
)

var names = wording.Names{ByOption: map[string]string{"text": "Text", "text-width": "TextWidth"}}

func TestReword(t *testing.T) {
	for _, test := range []struct{ name, message, want string }{
		{name: "remedy", message: "a is text; --text or --text-width helps", want: "a is text; Text or TextWidth helps"},
		{name: "brackets", message: "fit: 3 pt (--text, --text-width)", want: "fit: 3 pt (Text, TextWidth)"},
		{name: "quoted", message: `row "a; --text b" is odd; --text "x \" --text y" keeps it`, want: `row "a; --text b" is odd; Text "x \" --text y" keeps it`},
		{name: "a key", message: "--text is null, so it gets no macro"},
		{name: "within a word", message: "it is odd; see a--text and --text.csv"},
		{name: "of another program", message: "it is old; run soffice --convert-to xlsx"},
	} {
		if test.want == "" {
			test.want = test.message
		}
		if got := names.Reword(test.message); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestErrorKeepsItsCause(t *testing.T) {
	err := names.Error(fmt.Errorf("%w; give --text", fs.ErrInvalid))
	if !errors.Is(err, fs.ErrInvalid) || err.Error() != "invalid argument; give Text" {
		t.Errorf("got %v", err)
	}
}
