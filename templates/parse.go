package templates

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"text/template/parse"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/internal/tex/needs"
)

// Template is a parsed template. It never changes, so any number of engines
// may execute it at once.
type Template struct {
	name, text string
	trees      map[string]*parse.Tree
	calls      map[string]int // the offset of each function's first use
	sites      []site
	texts      map[*byte]int // the offset of each piece of hand-written text
	hyperref   func() bool   // whether its preamble loads that package
}

// site is an action or a field, as the calls that replace it refer to it.
type site struct {
	offset   int
	path     []string // the keys to follow
	optional bool     // one that is missing gives nil
	body     []step   // of a flat range
}

// mainTree names the template's own tree, apart from any that it defines.
const mainTree = "~main"

// The functions that text/template has built in.
var builtins = strings.Fields("and call html index slice js len not or print printf println urlquery eq ge gt le lt ne")

// Parse parses a template, and checks that the engine has its functions.
func (e *Engine) Parse(name, text string) (*Template, error) {
	left, right := cmp.Or(e.Delims[0], "<<"), cmp.Or(e.Delims[1], ">>")
	t, err := parseTemplate(name, text, left, right)
	if err != nil {
		return nil, err
	}
	if err := e.checkCalls(t, literalHint(left, right)); err != nil {
		return nil, err
	}
	return t, nil
}

func parseTemplate(name, text, left, right string) (*Template, error) {
	t := &Template{
		name: name, text: strings.TrimPrefix(text, "\ufeff"),
		trees: map[string]*parse.Tree{}, calls: map[string]int{}, texts: map[*byte]int{},
	}
	t.hyperref = sync.OnceValue(func() bool { return needs.Read(t.text).Loads("hyperref") })
	if strings.Count(t.text, left) > limit.Blocks {
		if open, err := t.openBlocks(left); err != nil {
			return nil, t.errorAt(slices.Max(open), err)
		}
	}
	tree := parse.New(mainTree)
	tree.Mode = parse.SkipFuncCheck
	if _, err := tree.Parse(t.text, left, right, t.trees); err != nil {
		return nil, t.syntaxError(err, left, right)
	}
	for _, name := range slices.Sorted(maps.Keys(t.trees)) {
		t.rewriteList(t.trees[name].Root)
	}
	return t, nil
}

func (e *Engine) checkCalls(t *Template, otherwise string) error {
	names := slices.SortedFunc(maps.Keys(t.calls), func(a, b string) int { return t.calls[a] - t.calls[b] })
	for _, name := range names {
		if e.function(name) != nil || name == "include" || slices.Contains(builtins, name) {
			continue
		}
		hint := fmt.Sprintf("; a key is written .%s%s", name, otherwise)
		if near := suggest.Nearest(name, slices.Concat(slices.Sorted(maps.Keys(e.Funcs)), slices.Sorted(maps.Keys(e.library())), builtins)); near != "" {
			hint = fmt.Sprintf("; did you mean %q%s", near, strings.Replace(otherwise, "; to", "? To", 1))
		}
		return t.errorAt(t.calls[name], fmt.Errorf("unknown function %q%s", name, hint))
	}
	return nil
}

// Calls reports whether the template uses the named function.
func (t *Template) Calls(function string) bool {
	_, ok := t.calls[function]
	return ok
}

// defined returns the names of the templates that t defines.
func (t *Template) defined() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(t.trees)), func(name string) bool { return name == mainTree })
}
