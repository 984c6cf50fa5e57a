package needs

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/glyph"
)

// Document is what hand-written LaTeX sets up by itself. The zero value is an
// unknown document that loads nothing.
type Document struct {
	Class   string
	Options []string // of the class
	Program string   // the engine that its program line names

	Begun bool // it has a \begin{document}

	text      string // its preamble, without comments
	packages  map[string][]string
	order     []string
	arguments map[string][]string // of each use of the commands in remembered
	scanner   *tex.Scanner
}

var programLine = lazy.Regexp(`(?i)^%\s*!\s*TeX\s+(?:TS-)?program\s*=\s*(\w+)`)

// remembered are the commands that [Document.Argument] can tell of.
var remembered = []string{`\geometry`, `\definecolor`, `\providecolor`, `\colorlet`, `\newlength`}

// Read finds the class and packages of a document.
func Read(source string) Document {
	d := Document{packages: map[string][]string{}, arguments: map[string][]string{}, scanner: &tex.Scanner{}}
	if !strings.Contains(source, `\`) {
		return d
	}
	var text strings.Builder
	for t := range d.scanner.Tokens(source) {
		if name, _ := t.Environment(`\begin`); name == "document" && t.Live {
			d.Begun = true
			break
		}
		switch t.Kind {
		case tex.Remark:
			d.readProgram(t.Text)
			continue
		case tex.Command:
			d.readCommand(t)
		}
		text.WriteString(t.Text)
	}
	d.text = text.String()
	if slices.Contains(d.packages["xcolor"], "table") {
		d.packages["colortbl"] = nil
	}
	return d
}

func (d *Document) readProgram(comment string) {
	if d.Program != "" || !strings.Contains(comment, "!") {
		return
	}
	if m := programLine().FindStringSubmatch(comment); m != nil {
		d.Program = strings.ToLower(m[1])
	}
}

func (d *Document) readCommand(t tex.Token) {
	// A colour that a macro defines may well be there, and to refuse it would do more harm.
	if slices.Contains(remembered, t.Text) {
		if argument, ok := t.Argument(); ok {
			d.arguments[t.Text] = append(d.arguments[t.Text], argument)
		}
	}
	if !t.Live || t.Text != `\documentclass` && t.Text != `\usepackage` && t.Text != `\RequirePackage` {
		return
	}
	optionList, arguments := t.Arguments(1)
	names, options := tex.SplitList(strings.Join(arguments, "")), tex.SplitList(optionList)
	if t.Text == `\documentclass` && len(names) > 0 {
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

// Scanner returns one that stands in running text, and knows the definitions of the preamble.
func (d Document) Scanner() *tex.Scanner {
	if d.scanner == nil {
		return &tex.Scanner{}
	}
	return d.scanner.Restart()
}

// A label counts even in a comment, from which it may come back.
var labelUse = lazy.Regexp(`\\label\{([^{}]*)\}`)

// Labels returns those that a text has taken.
func Labels(text string) []string {
	var labels []string
	for _, m := range labelUse().FindAllStringSubmatch(text, -1) {
		labels = append(labels, m[1])
	}
	return labels
}

// cutLoad reads the arguments of \usepackage.
func cutLoad(s string) (names, options []string, rest string, ok bool) {
	optionList, s, _ := glyph.CutGroup(strings.TrimSpace(s), '[', ']')
	nameList, rest, ok := glyph.CutGroup(strings.TrimSpace(s), '{', '}')
	return tex.SplitList(nameList), tex.SplitList(optionList), rest, ok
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

// Argument returns the first argument of each use of a command in the preamble.
func (d Document) Argument(command string) []string { return d.arguments[`\`+command] }
