package preamble

import (
	"math"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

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

	Begun   bool // it has a \begin{document}
	Decimal DecimalMark

	text      string // its preamble, without comments
	packages  map[string][]string
	offsets   map[string]int      // where each is loaded
	sure      map[string]bool     // it is loaded outside any condition
	mark      int                 // where snip's lines stand; default: at the end of the preamble
	legacy    bool                // the text is not read as UTF-8
	arguments map[string][]string // of each use of the commands in remembered
	scanner   *tex.Scanner

	// These read the whole text, which few callers need.
	readHabits func() habits
	obstacles  func() obstacles
}

var programLine = lazy.Regexp(`(?i)^%\s*!\s*TeX\s+(?:TS-)?program\s*=\s*(\w+)`)

// remembered are the commands that [Document.Argument] can tell of.
var remembered = []string{`\geometry`, `\definecolor`, `\providecolor`, `\colorlet`, `\newlength`, `\setmainfont`, `\DocumentMetadata`}

// Read finds the class and packages of a document.
func Read(source string) Document {
	d := Document{packages: map[string][]string{}, offsets: map[string]int{}, sure: map[string]bool{}, arguments: map[string][]string{}, scanner: &tex.Scanner{}}
	d.legacy = !utf8.ValidString(source)
	if !strings.Contains(source, `\`) {
		return d
	}
	var text strings.Builder
	for t := range d.scanner.Tokens(source) {
		if name, _ := t.Environment(`\begin`); name == "document" && t.Live {
			d.Begun = true
			break
		}
		d.mark += len(t.Text)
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
		d.load("colortbl", d.offsets["xcolor"])
	}
	if turnsTaggingOn().MatchString(strings.Join(d.Argument("DocumentMetadata"), ",")) {
		d.load(tagging, 0)
	}
	d.Decimal = d.readDecimalMark(source)
	d.readHabits = sync.OnceValue(func() habits { return readHabits(source) })
	d.obstacles = sync.OnceValue(d.findObstacles)
	return d
}

// AsPrinted returns the document that d, a template, has become.
func (d Document) AsPrinted(output string) Document {
	printed := Read(output)
	printed.readHabits = sync.OnceValue(func() habits {
		h := readHabits(output)
		h.used = d.habits().used // by the author, and not by the fragments
		return h
	})
	printed.obstacles = sync.OnceValue(printed.findObstacles)
	return printed
}

// WithPreambleAt returns d for snip's lines to stand at an offset of its source.
func (d Document) WithPreambleAt(offset int) Document {
	d.mark = offset
	if d.obstacles != nil {
		d.obstacles = sync.OnceValue(d.findObstacles)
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
	d.legacy = d.legacy || t.Text == `\UseRawInputEncoding`
	if !t.Live || t.Text != `\documentclass` && t.Text != `\usepackage` && t.Text != `\RequirePackage` {
		return
	}
	optionList, arguments := t.Arguments(1)
	names, options := tex.SplitList(strings.Join(arguments, "")), tex.SplitList(optionList)
	if t.Text == `\documentclass` && len(names) > 0 {
		d.Class, d.Options, options = names[0], options, nil
	}
	offset := d.mark
	if d.scanner.InBraces() { // of a hook, say
		offset = atLast
	}
	for _, name := range names {
		d.load(name, offset)
		d.packages[name] = append(d.packages[name], options...)
	}
	if slices.Contains(names, "siunitx") && rolledBack().MatchString(t.Rest) {
		d.load("siunitx-v2", offset)
	}
}

// Version 3 of siunitx came in 2021.
var rolledBack = lazy.Regexp(`^\s*(\[[^\]]*\])?\s*\{[^}]*\}\s*\[\s*=\s*(v?2\s*\]|201\d|2020|2021.0[1-4])`)

// atLast is the offset of a package that is loaded once the preamble has been read.
const atLast = math.MaxInt

// load takes note of a package, and of all that comes with it.
func (d *Document) load(name string, offset int) {
	for _, part := range withProvided(name) {
		if !d.Loads(part) {
			d.packages[part] = nil
			d.offsets[part] = offset
		}
		d.offsets[part] = min(d.offsets[part], offset)
		d.sure[part] = d.sure[part] || !d.scanner.IsConditional()
	}
	for _, other := range known(name, "defers") {
		d.load(other, atLast)
	}
}

func (d Document) loadsEarlier(name string) bool { return d.Loads(name) && d.offsets[name] <= d.mark }
func (d Document) loadsLater(name string) bool   { return d.Loads(name) && d.offsets[name] > d.mark }

// HasLine reports whether the preamble holds a line.
func (d Document) HasLine(line string) bool { return strings.Contains(d.text, line) }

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
