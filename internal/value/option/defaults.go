package option

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/pair"
)

// A Setting is an option with its value, as it was typed.
type Setting struct {
	Name, Value string
	Grows       Growth
}

// Growth is how a default fares when its option is set again.
type Growth uint8

// The ways.
const (
	Replaced Growth = iota // it gives way
	ByKey                  // it stays beside values for other keys, as places=1 does beside places acc=3
	Always                 // it stays, as the definition of a unit does
)

// Beneath returns the defaults that still hold, given someone's own settings. They are to be set first.
func Beneath(defaults, own []Setting) []Setting {
	return slices.DeleteFunc(slices.Clone(defaults), func(d Setting) bool { return slices.ContainsFunc(own, d.givesWayTo) })
}

func (d Setting) givesWayTo(own Setting) bool {
	isRounding := func(name string) bool { return name == "places" || name == "figures" }
	isSameOption := d.Name == own.Name || (isRounding(d.Name) && isRounding(own.Name))
	if !isSameOption || d.Grows == Always {
		return false
	}
	key, _, hasKey := pair.Cut(own.Value)
	if d.Grows == Replaced || !hasKey {
		return true
	}
	return d.Name != own.Name && strings.HasPrefix(d.Value, key+"=")
}

// Spare returns the names that only defaults have as keys. Data need not have such a column.
func Spare(defaults, own []Setting) (names []string) {
	for _, d := range defaults {
		if d.Grows != ByKey {
			continue
		}
		entries := map[string]any{}
		addEntries(entries, d.Value)
		for list := range entries {
			for name := range strings.SplitSeq(list, ",") {
				name = strings.TrimSpace(name)
				isNamed := func(s Setting) bool { return s.Name == d.Name && strings.Contains(s.Value, name) }
				if name != "" && !slices.ContainsFunc(own, isNamed) {
					names = append(names, name)
				}
			}
		}
	}
	return names
}
