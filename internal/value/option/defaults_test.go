package option

import (
	"slices"
	"testing"
)

func TestBeneath(t *testing.T) {
	all, named := Setting{"places", "1", ByKey}, Setting{"places", "acc=2", ByKey}
	for _, c := range []struct {
		name          string
		standing, own Setting
		stays         bool
	}{
		{"another option", all, Setting{Name: "sort", Value: "a"}, true},
		{"a list is replaced", Setting{"where", "a=1", Replaced}, Setting{Name: "where", Value: "b=2"}, false},
		{"a key beside the rest", all, named, true},
		{"a value for all columns", named, all, false},
		{"figures in place of places", all, Setting{Name: "figures", Value: "3"}, false},
		{"figures for that column", named, Setting{Name: "figures", Value: "acc=3"}, false},
		{"a unit", Setting{"define", "pig", Always}, Setting{Name: "define", Value: "cow"}, true},
	} {
		if stays := len(Beneath([]Setting{c.standing}, []Setting{c.own})) == 1; stays != c.stays {
			t.Errorf("%s: whether the default stays is %v, want %v", c.name, stays, c.stays)
		}
	}
}

func TestSpare(t *testing.T) {
	got := Spare([]Setting{{"places", "a,b=2", ByKey}}, []Setting{{Name: "places", Value: "b=1"}})
	if want := []string{"a"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
