package needs

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex/glyph"
)

// Document is what hand-written LaTeX sets up by itself. The zero value is an
// unknown document that loads nothing.
type Document struct {
	Class   string
	Options []string // of the class
	Program string   // the engine that its program line names

	text     string // without comments
	packages map[string][]string
	order    []string
}

var (
	programLine = lazy.Regexp(`(?im)^%\s*!\s*TeX\s+(?:TS-)?program\s*=\s*(\w+)`)
	load        = lazy.Regexp(`\\(documentclass|usepackage|RequirePackage)\b`)
)

// Read finds the class and packages of a document.
func Read(source string) Document {
	d := Document{packages: map[string][]string{}}
	if !strings.Contains(source, `\`) {
		return d
	}
	var text strings.Builder
	for line := range strings.Lines(source) {
		code, comment := cutComment(line)
		if strings.Contains(comment, "!") && d.Program == "" {
			if m := programLine().FindStringSubmatch(comment); m != nil {
				d.Program = strings.ToLower(m[1])
			}
		}
		code, _, ended := strings.Cut(code, `\begin{document}`)
		if text.WriteString(code); ended {
			break
		}
	}
	if d.text = text.String(); !strings.Contains(d.text, `\documentclass`) && !strings.Contains(d.text, "ackage") {
		return d
	}
	for _, at := range load().FindAllStringIndex(d.text, -1) {
		names, options, _, ok := cutLoad(d.text[at[1]:])
		if ok && d.text[at[0]+1] == 'd' && len(names) > 0 {
			d.Class, d.Options, options = names[0], options, nil
		}
		for _, name := range names {
			d.order = append(d.order, name)
			d.packages[name] = append(d.packages[name], options...)
			for _, other := range provided(name) {
				d.packages[other] = append(d.packages[other], "")
			}
		}
	}
	if slices.Contains(d.packages["xcolor"], "table") {
		d.packages["colortbl"] = nil
	}
	return d
}

func cutComment(line string) (code, comment string) {
	for i := 0; i < len(line); i++ {
		switch line[i] {
		case '\\':
			i++
		case '%':
			return line[:i] + "\n", line[i:]
		}
	}
	return line, ""
}

// cutLoad reads the arguments of \usepackage.
func cutLoad(s string) (names, options []string, rest string, ok bool) {
	optionList, s, _ := glyph.CutGroup(strings.TrimSpace(s), '[', ']')
	nameList, rest, ok := glyph.CutGroup(strings.TrimSpace(s), '{', '}')
	return SplitList(nameList), SplitList(optionList), rest, ok
}

// SplitList splits at the commas outside braces, and trims the items.
func SplitList(list string) []string {
	var items []string
	depth, start := 0, 0
	for i, c := range list + "," {
		switch {
		case c == '{':
			depth++
		case c == '}':
			depth--
		case c == ',' && depth == 0:
			if item := strings.TrimSpace(list[start:i]); item != "" {
				items = append(items, item)
			}
			start = i + 1
		}
	}
	return items
}

// provided returns all that comes with a class or package.
func provided(name string) []string {
	var all []string
	for other := range strings.FieldsSeq(provides[name]) {
		all = append(append(all, other), provided(other)...)
	}
	return all
}

// Loads reports whether the document has any of the packages.
func (d Document) Loads(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool {
		_, ok := d.packages[name]
		return ok
	})
}

// PackageOptions returns the options that the document gives a package.
func (d Document) PackageOptions(name string) []string { return d.packages[name] }

// Argument returns the first braced argument of each use of a command in the
// preamble.
func (d Document) Argument(command string) []string {
	var all []string
	for _, after := range strings.Split(d.text, `\`+command)[1:] {
		_, after, _ = glyph.CutGroup(strings.TrimSpace(after), '[', ']')
		if arg, _, ok := glyph.CutGroup(after, '{', '}'); ok {
			all = append(all, arg)
		} else if strings.HasPrefix(after, `\`) {
			name, _ := glyph.CutCommand(after)
			all = append(all, `\`+name)
		}
	}
	return all
}
