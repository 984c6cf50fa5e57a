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
	"github.com/texsnip/snip/internal/tex/needs"
)

// Template is a parsed template. It never changes, so any number of engines
// may execute it at once.
type Template struct {
	name, text  string
	left, right string // its delimiters
	embedded    bool
	trees       map[string]*parse.Tree
	calls       map[string]int // the offset of each function's first use
	composed    map[int]bool   // the offsets of the actions that put their text together, commas and all
	sites       []site
	texts       map[*byte]int // the offset of each piece of hand-written text
	hyperref    func() bool   // whether its preamble loads that package
}

// site is an action or a field, as the calls that replace it refer to it.
type site struct {
	offset   int
	path     []string // the keys of a field, up to this one
	optional bool     // a key that is missing gives nil
	inner    bool     // it is a key of a dot that range or with has moved away from the data
	body     []step   // of a flat range
	indexed  bool     // that range declares two variables
}

// mainTree names the template's own tree, apart from any that it defines.
const mainTree = "~main"

// The functions that text/template has built in.
var builtins = strings.Fields("and call html index slice js len not or print printf println urlquery eq ge gt le lt ne")

// Parse parses a template, and checks that the engine has its functions.
func (e *Engine) Parse(name, text string) (*Template, error) {
	left, right := e.delims()
	return e.parse(name, text, left, right)
}

func (e *Engine) delims() (left, right string) {
	return cmp.Or(e.Delims[0], "<<"), cmp.Or(e.Delims[1], ">>")
}

func (e *Engine) parse(name, text, left, right string) (*Template, error) {
	t, err := parseTemplate(name, text, left, right, e.Funcs)
	if t == nil {
		return nil, err
	}
	if err != nil {
		return nil, t.syntaxError(err, e.knows)
	}
	if err := e.checkCalls(t); err != nil {
		return nil, err
	}
	return t, nil
}

// knows reports whether there is a function of that name.
func (e *Engine) knows(name string) bool {
	return e.Funcs[name] != nil || e.library()[name] != nil || name == "include" || slices.Contains(builtins, name)
}

// parseTemplate returns the template with an error of the parser's, to explain it by.
func parseTemplate(name, text, left, right string, own template.FuncMap) (*Template, error) {
	t := &Template{
		name: name, text: strings.TrimPrefix(text, "\ufeff"), left: left, right: right,
		trees: map[string]*parse.Tree{}, calls: map[string]int{}, composed: map[int]bool{}, texts: map[*byte]int{},
	}
	t.hyperref = sync.OnceValue(func() bool { return needs.Read(t.text).Loads("hyperref") })
	if strings.Count(t.text, left) > limit.Blocks {
		if open, err := t.openBlocks(); err != nil {
			return nil, t.errorAt(slices.Max(open), err)
		}
	}
	tree := parse.New(mainTree)
	tree.Mode = parse.SkipFuncCheck
	if _, err := tree.Parse(t.text, left, right, t.trees); err != nil {
		return t, err
	}
	for _, name := range slices.Sorted(maps.Keys(t.trees)) {
		rewriter{t: t, own: own, main: name == mainTree}.list(t.trees[name].Root)
	}
	return t, nil
}

func (e *Engine) checkCalls(t *Template) error {
	names := slices.SortedFunc(maps.Keys(t.calls), func(a, b string) int { return t.calls[a] - t.calls[b] })
	for _, name := range names {
		if !e.knows(name) && name != "template" {
			all := slices.Concat(slices.Sorted(maps.Keys(e.Funcs)), slices.Sorted(maps.Keys(e.library())), builtins)
			return t.unknownFunction(name, all, e.knows)
		}
	}
	return nil
}

// Calls reports whether the template uses the named function. It uses
// "template" if it calls one that it does not define.
func (t *Template) Calls(function string) bool {
	_, ok := t.calls[function]
	return ok
}

// defined returns the names of the templates that t defines.
func (t *Template) defined() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(t.trees)), func(name string) bool { return name == mainTree })
}
