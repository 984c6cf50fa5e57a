package cli

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"
	"text/template"
	"text/template/parse"
	"unicode"

	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/snippets/dataset"
)

// A namePattern is the -o of --each, which names a file for each record.
type namePattern struct {
	template *template.Template
	folder   string // what all names begin with

	name   strings.Builder
	values []nameValue
}

// A nameValue is what one action has put into the name.
type nameValue struct {
	text      string
	offset    int
	isFolders bool // the author has asked for slashes
}

func (a *app) parseNamePattern() (*namePattern, error) {
	left, right := a.delimiters()
	fixed, _, templated := strings.Cut(a.output.path, left)
	if !templated {
		return nil, usagef("--each needs -o with a name for each record, such as -o 'out/%s .id %s.pdf'", left, right)
	}
	p := new(namePattern)
	p.folder, _ = filepath.Split(fixed)
	// A file name is no LaTeX, so nothing in it is escaped.
	p.template = template.New("-o").Delims(left, right).Option("missingkey=error")
	p.template.Funcs(a.config.FuncMap()).Funcs(template.FuncMap{"_note": p.note})
	if _, err := p.template.Parse(a.output.path); err != nil {
		return nil, usageError{err}
	}
	walk(p.template.Root, func(node parse.Node) {
		if action, ok := node.(*parse.ActionNode); ok && len(action.Pipe.Decl) == 0 {
			args := []parse.Node{parse.NewIdentifier("_note"), &parse.BoolNode{True: asksForFolders(action)}}
			action.Pipe.Cmds = append(action.Pipe.Cmds, &parse.CommandNode{Args: args})
		}
	})
	return p, nil
}

func (a *app) delimiters() (left, right string) {
	return cmp.Or(a.config.Delims[0], "<<"), cmp.Or(a.config.Delims[1], ">>")
}

// asksForFolders reports an action that has a slash of its own, as
// printf "%s/%s" does, or that calls a function for paths.
func asksForFolders(action *parse.ActionNode) (asks bool) {
	walk(action, func(node parse.Node) {
		switch n := node.(type) {
		case *parse.StringNode:
			asks = asks || strings.Contains(n.Text, "/")
		case *parse.IdentifierNode:
			asks = asks || n.Ident == "clean" || n.Ident == "dir"
		}
	})
	return asks
}

// note is the last function of each action.
func (p *namePattern) note(isFolders bool, v any) string {
	var text string
	if v != nil {
		text = fmt.Sprint(v)
	}
	p.values = append(p.values, nameValue{text, p.name.Len(), isFolders})
	return text
}

// path returns the file of a record.
func (p *namePattern) path(data any) (string, error) {
	p.name.Reset()
	p.values = nil
	if err := p.template.Execute(&p.name, plain(data)); err != nil {
		return "", err
	}
	path := p.name.String()
	name := strings.TrimPrefix(path, p.folder)
	isHidden := strings.HasPrefix(filepath.Base(name), ".")
	switch {
	case p.hasUnnamedPart():
		return "", fmt.Errorf("%q cannot name a file, as a value is empty", name)
	case !filepath.IsLocal(name) || strings.Contains(filepath.ToSlash(name), "../"):
		return "", fmt.Errorf("the name %q would leave the output folder", name)
	case isHidden || strings.ContainsFunc(name, unicode.IsControl):
		return "", fmt.Errorf("%q cannot name a file; is a value empty?", name)
	}
	for _, v := range p.values {
		if !v.isFolders && strings.Contains(filepath.ToSlash(v.text), "/") {
			return "", fmt.Errorf(`the slash in %q would make a folder; in -o, add | replace "/" "-", or | clean if you want one`, v.text)
		}
	}
	return path, nil
}

// hasUnnamedPart reports a file or folder in the name whose values are all
// empty, as in inv-.tex. One of several may be, as a middle name often is.
func (p *namePattern) hasUnnamedPart() bool {
	name := filepath.ToSlash(p.name.String())
	named := map[int]bool{} // by the number of folders above
	for _, v := range p.values {
		part := strings.Count(name[:v.offset], "/")
		named[part] = named[part] || strings.TrimSpace(v.text) != ""
	}
	for _, ok := range named {
		if !ok {
			return true
		}
	}
	return false
}

// plain turns the objects of a record into maps.
func plain(v any) any {
	object, ok := v.(dataset.Object)
	if !ok {
		return value.Plain(v)
	}
	m := make(map[string]any, len(object))
	for _, member := range object {
		m[member.Key] = plain(member.Value)
	}
	return m
}
