package preamble

import (
	_ "embed"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"
)

//go:embed packages.txt
var packagesText string

// A fact is a line of packages.txt, for one of its names.
type fact struct {
	name   string
	values []string
}

// facts holds the lines of packages.txt by their second field.
var facts = sync.OnceValue(func() map[string][]fact {
	all := map[string][]fact{}
	for line := range strings.Lines(packagesText) {
		fields := strings.Split(line, " | ")
		if strings.HasPrefix(line, "#") || len(fields) < 3 {
			continue
		}
		for name := range strings.FieldsSeq(fields[0]) {
			all[fields[1]] = append(all[fields[1]], fact{name, strings.Fields(fields[2])})
		}
	}
	return all
})

func (f fact) isAbout(name string) bool {
	if prefix, ok := strings.CutSuffix(f.name, "*"); ok {
		return strings.HasPrefix(name, prefix)
	}
	return name == f.name
}

// known returns the values of one kind of fact about a class or package.
func known(name, kind string) []string {
	name = path.Base(name) // a style may lie in a folder
	all := factIndex()[kind]
	if values, ok := all.named[name]; ok {
		return slices.Clone(values)
	}
	return valuesAbout(all.patterns, name)
}

// An index has the facts of one kind.
type index struct {
	named    map[string][]string // all values about each name that is spelt out
	patterns []fact              // whose names end in a star
}

var factIndex = sync.OnceValue(func() map[string]index {
	byKind := map[string]index{}
	for kind, all := range facts() {
		i := index{named: map[string][]string{}}
		for _, f := range all {
			if strings.HasSuffix(f.name, "*") {
				i.patterns = append(i.patterns, f)
			} else {
				i.named[f.name] = valuesAbout(all, f.name)
			}
		}
		byKind[kind] = i
	}
	return byKind
})

func valuesAbout(all []fact, name string) (values []string) {
	for _, f := range all {
		if f.isAbout(name) {
			values = append(values, f.values...)
		}
	}
	return values
}

// provided returns all that comes with a class or package.
func provided(name string) []string {
	var all []string
	for _, other := range known(name, "loads") {
		all = append(all, withProvided(other)...)
	}
	return all
}

func withProvided(name string) []string { return append([]string{name}, provided(name)...) }

func rank(name string) int {
	n, _ := strconv.Atoi(strings.Join(known(name, "rank"), "")) // 0 for most
	return n
}

// definers returns the packages that define a command, an environment or a column type.
func definers(command, kind string) []string {
	var names []string
	for _, f := range facts()[kind] {
		if slices.Contains(f.values, command) {
			names = append(names, f.name)
		}
	}
	return names
}
