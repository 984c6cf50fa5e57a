package preamble

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// An obstacle is a reason not to load a package.
type obstacle struct {
	why   string
	fatal bool // TeX would stop; else the pages would change, or the publisher object
}

// obstacles holds the worst one for each package.
type obstacles map[string]obstacle

func (all obstacles) add(name string, fatal bool, format string, args ...any) {
	if old, ok := all[name]; !ok || fatal && !old.fatal {
		all[name] = obstacle{fmt.Sprintf(format, args...), fatal}
	}
}

// addClashes adds what classes and packages have against others.
func (all obstacles) addClashes(names []string) {
	for _, name := range names {
		for _, other := range known(name, "breaks") {
			all.add(other, true, "%s and %s cannot be loaded together", name, other)
		}
		for _, other := range known(name, "spoils") {
			all.add(other, false, "%s is not made for %s, which may change its pages", name, other)
		}
		for _, other := range known(name, "untagged") {
			all.add(other, false, "the LaTeX project lists %s as unfit for tagged PDF, so a screen reader may get that part wrong", other)
		}
		for _, f := range facts()["breaks"] {
			if slices.Contains(f.values, name) {
				all.add(f.name, true, "%s and %s cannot be loaded together", f.name, name)
			}
		}
	}
}

func (d Document) findObstacles() obstacles {
	all := obstacles{}
	all.addClashes(slices.Sorted(maps.Keys(d.packages)))
	for _, f := range facts()["suits"] {
		if d.Class != "" && !slices.Contains(f.values, d.Class) {
			all.add(f.name, false, "%s may restyle the floats of the class %s", f.name, d.Class)
		}
	}
	for _, f := range facts()["patches"] {
		if !d.loadsEarlier(f.name) {
			continue
		}
		for _, other := range f.values {
			all.add(other, true, "%s must be loaded after %s, so the preamble action has to stand above it", f.name, other)
		}
	}
	h := d.habits()
	for _, name := range slices.Sorted(maps.Keys(h.definitions)) {
		const why = "the document defines %s, as %s does"
		for _, other := range definers(name, "claims") {
			all.add(other, true, why, name, other)
		}
		own := h.definitions[name]
		for _, other := range definers(name, "defines") {
			all.add(other, own.fresh && own.offset > d.mark, why, name, other)
		}
	}
	for _, name := range known(d.Class, "has") {
		for _, other := range definers(name, "defines") {
			if h.used[name] {
				all.add(other, false, "the document uses the %s of its class, which %s replaces", name, other)
			}
		}
	}
	if h.columnMacro != "" {
		all.add("array", true, "a table of the document has %s among its columns, which array cannot read", h.columnMacro)
	}
	return all
}

// obstacle returns the worst one to loading a package, with all that it brings.
func (d Document) obstacle(all obstacles, name string) (worst obstacle, found bool) {
	if len(all) == 0 || d.Loads(name) {
		return worst, false
	}
	for _, part := range withProvided(name) {
		o, ok := all[part]
		if ok && !d.Loads(part) && (!found || o.fatal && !worst.fatal) {
			worst, found = o, true
		}
	}
	return worst, found
}

// Avoids reports whether loading a package would stop TeX, or change what the
// author has written. It is false for one that the document loads itself.
func (d Document) Avoids(name string) bool {
	if d.obstacles == nil {
		return false
	}
	_, found := d.obstacle(d.obstacles(), name)
	return found
}

// Check reports what would stop TeX once d loads all that s needs, and warns of
// what would change its pages.
func (s *Set) Check(d Document, warn func(message string)) error {
	if len(s.order) == 0 && !s.wraps {
		return nil
	}
	var all obstacles
	if d.obstacles != nil {
		all = d.obstacles()
	}
	wanted := s.wanted(d)
	if len(wanted) > 1 { // which may clash with one another
		withOwn := obstacles{}
		maps.Copy(withOwn, all)
		withOwn.addClashes(wanted)
		all = withOwn
	}
	for _, name := range wanted {
		o, found := d.obstacle(all, name)
		switch {
		case found && o.fatal:
			return fmt.Errorf("%s, but %s%s", s.purpose(name), o.why, remedy(name))
		case found:
			warn(fmt.Sprintf("%s, but %s%s", s.purpose(name), o.why, remedy(name)))
		}
		if err := d.checkOrder(name); err != nil {
			return err
		}
	}
	if line := d.preparation("array"); s.wraps && line != "" && d.loadsEarlier("array") && !d.HasLine(line) {
		warn(fmt.Sprintf("since LaTeX of 2024, a wrapped column fails in %s once array is loaded; put %s before your packages", d.Class, line))
	}
	return nil
}

// checkOrder fails if the document has loaded a package that must follow one of snip's.
func (d Document) checkOrder(name string) error {
	if len(d.packages) == 0 {
		return nil
	}
	for _, f := range facts()["follows"] {
		for _, part := range withProvided(name) {
			if slices.Contains(f.values, part) && d.loadsEarlier(f.name) && !d.Loads(part) {
				return fmt.Errorf("%s must be loaded after %s; move it below the preamble action", f.name, part)
			}
		}
	}
	return nil
}

// purpose says what a package is wanted for.
func (s *Set) purpose(name string) string {
	if users := s.users[name]; len(users) > 0 && users[0] != asked {
		return users[0] + " needs " + name
	}
	return "the output needs " + name
}

func remedy(name string) string {
	if words := known(name, "instead"); words != nil {
		return "; " + strings.Join(words, " ")
	}
	return ""
}
