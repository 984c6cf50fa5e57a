package needs

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Preamble returns the lines that d lacks, in an order that works.
func (s *Set) Preamble(d Document) []string {
	fonts := s.fonts(d)
	all := Set{}
	for _, from := range []*Set{s, &fonts} {
		for _, name := range from.order {
			all.Add(name, from.packages[name]...)
		}
	}
	if _, unicode := all.packages["fontspec"]; unicode {
		delete(all.packages, "fontenc") // eight-bit fonts would undo it
		delete(all.packages, "lmodern")
	}
	var lines []string
	for _, name := range all.missing(d) {
		options := all.packages[name]
		switch last := len(lines) - 1; {
		case len(options) > 0:
			lines = append(lines, `\usepackage[`+strings.Join(options, ",")+"]{"+name+"}")
		case last >= 0 && strings.HasPrefix(lines[last], `\usepackage{`):
			lines[last] = strings.TrimSuffix(lines[last], "}") + "," + name + "}"
		default:
			lines = append(lines, `\usepackage{`+name+"}")
		}
	}
	if _, plots := all.packages["pgfplots"]; plots && !d.Loads("pgfplots") {
		lines = append(lines, `\pgfplotsset{compat=1.16}`)
	}
	if _, unicode := all.packages["fontspec"]; s.t1 && unicode {
		// Its fonts have no T1 shapes, so a character in T1 would lose its weight and slant.
		fonts.AddLine(`\DeclareFontFamilySubstitution{T1}{\rmdefault}{lmr}\DeclareFontFamilySubstitution{T1}{\sfdefault}{lmss}\DeclareFontFamilySubstitution{T1}{\ttdefault}{lmtt}`)
	}
	for _, line := range slices.Concat(fonts.lines, s.lines) {
		if !strings.Contains(d.text, line) {
			lines = append(lines, line)
		}
	}
	return lines
}

// missing returns the packages that neither d nor another of them loads.
func (s *Set) missing(d Document) []string {
	covered := map[string]bool{}
	for name := range s.packages {
		for _, other := range provided(name) {
			covered[other] = len(s.packages[other]) == 0
		}
	}
	var names []string
	for name := range s.packages {
		if !covered[name] && !d.Loads(name) {
			names = append(names, name)
		}
	}
	// One with options comes before any that might load it without them.
	bare := func(name string) int { return 1 - min(len(s.packages[name]), 1) }
	slices.SortFunc(names, func(a, b string) int {
		return cmp.Or(rank[a]-rank[b], bare(a)-bare(b), strings.Compare(a, b))
	})
	return names
}

// Check reports what would stop TeX in a document that loads all that s needs.
func (s *Set) Check(d Document) error {
	has := func(name string) bool {
		_, needed := s.packages[name]
		return needed || d.Loads(name)
	}
	for _, c := range clashes {
		if has(c.a) && has(c.b) {
			return fmt.Errorf("the packages %s and %s cannot be loaded together; %s", c.a, c.b, c.remedy)
		}
	}
	if at := slices.Index(d.order, "cleveref"); at >= 0 {
		for _, name := range []string{"hyperref", "amsmath"} {
			if slices.Index(d.order, name) > at {
				return fmt.Errorf("cleveref must be loaded after %s; move that package, or the preamble action", name)
			}
		}
	}
	return nil
}
