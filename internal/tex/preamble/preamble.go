package preamble

import (
	"cmp"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/tex/glyph"
)

// Preamble returns the lines that d lacks, in an order that works.
func (s *Set) Preamble(d Document) []string {
	fonts := s.fonts(d)
	all := Set{}
	for _, name := range s.wanted(d) {
		all.Add(name, s.packages[name]...)
	}
	for _, name := range fonts.order {
		all.Add(name, fonts.packages[name]...)
	}
	if _, links := all.packages["hyperref"]; links && d.refers() {
		all.Add("hyperref", "hidelinks") // or the author's references would get frames
	}
	_, unicode := all.packages["fontspec"]
	if unicode {
		delete(all.packages, "fontenc") // eight-bit fonts would undo it
		delete(all.packages, "lmodern")
	}
	lines := slices.Concat(all.preparations(d), all.loadLines(d))
	_, plots := all.packages["pgfplots"]
	if _, draws := all.packages["tikz"]; (plots || draws) && !d.Loads("tikz") && d.Defines(`\year`) {
		// pgf computes with that as it is loaded, and the template of TMLR makes text of it.
		lines = slices.Concat([]string{`\let\snipyear\year\chardef\year=1`}, lines, []string{`\let\year\snipyear`})
	}
	if plots && !d.Loads("pgfplots") {
		lines = append(lines, `\pgfplotsset{compat=1.16}`)
	}
	if s.t1 && unicode {
		// Its fonts have no T1 shapes, so a character in T1 would lose its weight and slant.
		fonts.AddLine(`\DeclareFontFamilySubstitution{T1}{\rmdefault}{lmr}\DeclareFontFamilySubstitution{T1}{\sfdefault}{lmss}\DeclareFontFamilySubstitution{T1}{\ttdefault}{lmtt}`)
	}
	if s.colonLabel && d.Activates(":") && d.habits().colonInCref {
		fonts.AddLine(colonInCref)
	}
	for _, line := range slices.Concat(fonts.lines, s.lines) {
		switch {
		case d.HasLine(line):
		case d.comesTooEarly(line):
			lines = append(lines, atEnd(line))
		default:
			lines = append(lines, line)
		}
	}
	return lines
}

// colonInCref lets cleveref read a label such as sec:prix where the colon is a command.
const colonInCref = `\makeatletter\AtBeginDocument{\let\@plaincref\@cref\def\@cref#1#2{{\@safe@activestrue\@plaincref{#1}{#2}}}}\makeatother`

// atEnd puts a line off until the author's preamble has been read.
func atEnd(line string) string { return `\AddToHook{begindocument/before}{` + line + "}" }

// comesTooEarly reports whether a line sets up a package that the author loads further down.
func (d Document) comesTooEarly(line string) bool {
	if !strings.HasPrefix(line, `\`) {
		return false
	}
	name, _ := glyph.CutCommand(line)
	return slices.ContainsFunc(definers(`\`+name, "defines"), d.loadsLater)
}

// wanted returns the packages of s, less those whose commands the document, its class or another of them has of its own.
func (s *Set) wanted(d Document) []string {
	isOwn := func(command string) bool {
		has := func(name string) bool { return slices.Contains(known(name, "has"), command) }
		return d.Defines(command) || has(d.Class) || slices.ContainsFunc(s.order, has)
	}
	return slices.DeleteFunc(slices.Clone(s.order), func(name string) bool {
		return !slices.ContainsFunc(s.users[name], func(user string) bool { return user == asked || !isOwn(user) })
	})
}

// preparations returns the lines that must stand before snip's packages: what the
// class calls for, and the options with which the author later loads one that they bring.
func (s *Set) preparations(d Document) []string {
	var lines []string
	add := func(line string) {
		if line != "" && !d.HasLine(line) && !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	if d.Class == "" {
		return nil
	}
	for _, name := range s.order {
		for _, part := range withProvided(name) {
			if !d.loadsEarlier(part) {
				add(d.preparation(part))
			}
			if options := d.packages[part]; len(options) > 0 && d.loadsLater(part) && !d.Loads(name) {
				add(`\PassOptionsToPackage{` + strings.Join(options, ",") + "}{" + part + "}")
			}
		}
	}
	return lines
}

// preparation returns the line that the class or a language needs before a package, if any.
func (d Document) preparation(name string) string {
	for _, f := range facts()["before"] {
		if (f.isAbout(d.Class) || slices.ContainsFunc(d.babelLanguages(), f.isAbout)) && f.values[0] == name {
			return strings.Join(f.values[1:], " ")
		}
	}
	return ""
}

func (s *Set) loadLines(d Document) []string {
	var lines []string
	for _, name := range s.missing(d) {
		options := s.packages[name]
		line := `\usepackage{` + name + "}"
		if len(options) > 0 {
			line = `\usepackage[` + strings.Join(options, ",") + "]{" + name + "}"
		}
		switch last := len(lines) - 1; {
		case slices.ContainsFunc(known(name, "follows"), d.loadsLater):
			lines = append(lines, atEnd(line))
		case len(options) == 0 && last >= 0 && strings.HasPrefix(lines[last], `\usepackage{`):
			lines[last] = strings.TrimSuffix(lines[last], "}") + "," + name + "}"
		default:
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
		// To load one twice does no harm, unless its options or its place matter.
		mayLack := !d.sure[name] && rank(name) == 0 && len(s.packages[name])+len(d.packages[name]) == 0
		if !covered[name] && (!d.Loads(name) || mayLack) {
			names = append(names, name)
		}
	}
	// One with options comes before any that might load it without them.
	bare := func(name string) int { return 1 - min(len(s.packages[name]), 1) }
	slices.SortFunc(names, func(a, b string) int {
		return cmp.Or(rank(a)-rank(b), bare(a)-bare(b), strings.Compare(a, b))
	})
	return names
}

// KeepForAuthor adds siunitx and array if the author's own text uses them. A table
// may need them with one set of numbers and not with the next, and the paper must
// not stop building for that.
func (s *Set) KeepForAuthor(d Document, text string) {
	var own Set
	own.Scan(text)
	for _, name := range []string{"siunitx", "array"} {
		if _, used := own.packages[name]; used && !d.Avoids(name) {
			s.Add(name)
		}
	}
}
