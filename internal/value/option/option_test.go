package option

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
)

type settings struct {
	Data         string `option:"-"`
	ShortCaption string
	XLabel       string
	Sort         []string
	Places       map[string]int
	Warn         func(string)
}

func TestNames(t *testing.T) {
	if got, want := fmt.Sprint(Names(reflect.TypeFor[settings]())), "[short-caption x-label sort places]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestParse(t *testing.T) {
	var s settings
	subject, err := Parse(&s, []any{"sort", "a", "sort", "b", "places", 2, "places", "a,b=1,n (x=1)=0", "data"}, nil)
	if got, want := fmt.Sprint(s.Sort, s.Places), "[a b] map[:2 a,b:1 n (x=1):0]"; got != want || subject != "data" || err != nil {
		t.Errorf("got %s, %v, %v, want %s", got, subject, err, want)
	}
	for phrase, args := range map[string][]any{`did you mean "places"`: {"place", 1, "data"}, "subject last": {"sort", "data"}, "option places": {"places", "x", "data"}} {
		if _, err := Parse(&s, args, nil); err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("%v: got %v, want an error with %s", args, err, phrase)
		}
	}
}
