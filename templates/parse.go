package templates

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"
	"text/template"
	"text/template/parse"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/tex/preamble"
)

// Template is a parsed template. It never changes, so any number of engines
// may execute it at once.
type Template struct {
	name, text  string
	left, right string // its delimiters
	embedded    bool
	programs    map[string]*program
	functions   []functionUse // by slot
	partials    []partialUse
	hyperref    func() bool // whether its preamble loads that package
	fault       error       // the first that the compiler has found
}

// functionUse is the first call of a function.
type functionUse struct {
	name   string
	offset int
}

// mainTree names the template's own tree, apart from any that it defines.
const mainTree = "~main"

// The functions that text/template has built in.
var builtins = strings.Fields("and call html index slice js len not or print printf println urlquery eq ge gt le lt ne")

// Parse parses a template, and checks that the engine has its functions.
func (e *Engine) Parse(name, text string) (*Template, error) {
	return e.parse(name, text, e.syntax())
}

// syntax is how a template is written.
type syntax struct {
	left, right string
	trims       bool
}

// usual is that of the embedded templates, and of the files that replace them.
var usual = syntax{left: "<<", right: ">>"}

func (e *Engine) syntax() syntax {
	return syntax{cmp.Or(e.Delims[0], usual.left), cmp.Or(e.Delims[1], usual.right), e.Trim}
}

func (e *Engine) parse(name, text string, written syntax) (*Template, error) {
	t, err := parseTemplate(name, text, written, e.Funcs)
	if t == nil {
		return nil, err
	}
	if err != nil {
		return nil, t.syntaxError(err, e.knows)
	}
	if err := e.checkCalls(t); err != nil {
		return nil, err
	}
	if t.fault != nil {
		return nil, t.fault
	}
	return t, nil
}

// knows reports whether there is a function of that name.
func (e *Engine) knows(name string) bool {
	return e.Funcs[name] != nil || e.library()[name] != nil || name == "include" || slices.Contains(builtins, name)
}

// parseTemplate returns the template with an error of the parser's, to explain it by.
func parseTemplate(name, text string, written syntax, own template.FuncMap) (*Template, error) {
	t := &Template{name: name, text: strings.TrimPrefix(text, "\ufeff"), left: written.left, right: written.right}
	t.hyperref = sync.OnceValue(func() bool { return preamble.Read(t.text).Loads("hyperref") })
	if strings.Count(t.text, t.left) > limit.Blocks {
		if open, err := t.openBlocks(); err != nil {
			return nil, t.errorAt(slices.Max(open), err)
		}
	}
	tree, trees := parse.New(mainTree), map[string]*parse.Tree{}
	tree.Mode = parse.SkipFuncCheck
	if _, err := tree.Parse(t.text, t.left, t.right, trees); err != nil {
		return t, err
	}
	c := compiler{t: t, trees: trees, own: own, control: t.controlLines(), trims: written.trims}
	t.programs = map[string]*program{}
	for _, name := range slices.Sorted(maps.Keys(trees)) {
		t.programs[name] = c.compile(name)
	}
	return t, nil
}

func (e *Engine) checkCalls(t *Template) error {
	for _, f := range slices.SortedFunc(slices.Values(t.functions), func(a, b functionUse) int { return a.offset - b.offset }) {
		if !e.knows(f.name) && f.name != "template" {
			all := slices.Concat(slices.Sorted(maps.Keys(e.Funcs)), slices.Sorted(maps.Keys(e.library())), builtins)
			return t.unknownFunction(f, all, e.knows)
		}
	}
	return nil
}

// Calls reports whether the template uses the named function. It uses
// "template" if it calls one that it does not define.
func (t *Template) Calls(function string) bool {
	for _, f := range t.functions {
		if f.name == function {
			return true
		}
	}
	return false
}

// defined returns the names of the templates that t defines.
func (t *Template) defined() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(t.programs)), func(name string) bool { return name == mainTree })
}
