package dataset

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/texsnip/snip/internal/limit"
)

func parseYAML(text string) (any, error) { return new(yamlWalker).parse(text) }

// readYAML is parseYAML with a warning of the words that were false before
// YAML 1.2. R still writes FALSE as no.
func (s source) readYAML(text string) (any, error) {
	var w yamlWalker
	v, err := w.parse(text)
	if err == nil && w.oldFalse != nil {
		s.warn("%s in line %d is text, which a template takes as true; write false, or put it in quotes", w.oldFalse.Value, w.oldFalse.Line)
	}
	if documents, _ := v.([]any); len(documents) == 2 && isObject(documents[0]) && strings.HasPrefix(text, "---") {
		if _, isText := documents[1].(string); isText {
			s.warn("the text after the second --- is read as YAML, which drops what follows a # and joins lines; put it under a key, as in body: |")
		}
	}
	return v, err
}

// asYAML11 renames the version of a text. The library reads scalars as YAML 1.2
// does, but refuses a document that says so.
var asYAML11 = strings.NewReplacer("\n%YAML 1.2", "\n%YAML 1.1", "\r%YAML 1.2", "\r%YAML 1.1")

// parse reads one document, or a list of them if there are several.
func (w *yamlWalker) parse(text string) (any, error) {
	text = asYAML11.Replace("\n" + text)[1:]
	var documents []any
	for d := yaml.NewDecoder(strings.NewReader(text)); ; {
		var node yaml.Node
		err := d.Decode(&node)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, yamlError(err)
		}
		v, err := w.value(node.Content[0], 1, false)
		if err != nil {
			return nil, err
		}
		if v != nil {
			documents = append(documents, v)
		}
	}
	switch len(documents) {
	case 0:
		return nil, nil
	case 1:
		return documents[0], nil
	}
	return documents, nil
}

// yamlError moves the line out of the library's message, its only record.
func yamlError(err error) error {
	cause, line := strings.TrimPrefix(err.Error(), "yaml: "), 0
	if strings.Contains(cause, "max depth") { // the library's own, far beyond snip's
		return checkDepth(limit.Nesting + 1)
	}
	if place, rest, ok := strings.Cut(cause, ": "); ok {
		if n, err := strconv.Atoi(strings.TrimPrefix(place, "line ")); err == nil {
			cause, line = rest, n
		}
	}
	return &Error{Line: line, Err: fmt.Errorf("not valid YAML: %s; check the indentation and quotes", cause)}
}

type yamlWalker struct {
	aliased  int        // values reached through aliases
	oldFalse *yaml.Node // the first value that is a bare no or off
}

func yamlAt(n *yaml.Node, err error) error { return &Error{Line: n.Line, Column: n.Column, Err: err} }

func (w *yamlWalker) value(n *yaml.Node, depth int, aliased bool) (any, error) {
	if aliased {
		w.aliased++
		if err := limit.Check("values that YAML aliases expand to", w.aliased, limit.AliasNodes); err != nil {
			return nil, yamlAt(n, err)
		}
	}
	switch n.Kind {
	case yaml.AliasNode:
		return w.value(n.Alias, depth, true)
	case yaml.ScalarNode:
		return yamlScalar(n), nil
	}
	if err := checkDepth(depth); err != nil {
		return nil, yamlAt(n, err)
	}
	items := make([]any, len(n.Content))
	for i, child := range n.Content {
		var err error
		items[i], err = w.value(child, depth+1, aliased)
		if err != nil {
			return nil, err
		}
		isKey := n.Kind == yaml.MappingNode && i%2 == 0
		if w.oldFalse == nil && !isKey && isOldFalse(child) {
			w.oldFalse = child
		}
	}
	if n.Kind == yaml.MappingNode {
		return yamlMapping(n, items)
	}
	return items, nil
}

func isOldFalse(n *yaml.Node) bool {
	bare := n.Kind == yaml.ScalarNode && n.Style == 0
	return bare && (strings.EqualFold(n.Value, "no") || strings.EqualFold(n.Value, "off"))
}

func yamlScalar(n *yaml.Node) any {
	switch n.ShortTag() {
	case "!!null":
		return nil
	case "!!bool":
		return strings.EqualFold(n.Value, "true")
	case "!!int", "!!float":
		if special := strings.ToLower(n.Value); strings.HasSuffix(special, ".nan") || strings.HasSuffix(special, ".inf") {
			return nonFinite(strings.NewReplacer(".nan", "NaN", ".inf", "Inf", "+", "").Replace(special))
		}
		// An underscore is no group mark in YAML 1.2, and 2024_01 is a name.
		if !strings.Contains(n.Value, "_") || isNumber(strings.ReplaceAll(n.Value, "_", " ")) {
			return numberOrText(n.Value)
		}
	}
	return n.Value
}

// yamlMapping pairs up items, the keys and values of n.
func yamlMapping(n *yaml.Node, items []any) (Object, error) {
	var own, all objectBuilder
	for i := 0; i < len(items); i += 2 {
		key := n.Content[i]
		if !isScalar(items[i]) {
			return nil, yamlAt(key, errors.New("this key is a list or mapping; put it in quotes"))
		}
		name := key.Value
		if key.Alias != nil {
			name = key.Alias.Value
		}
		if err := own.add(name, items[i+1]); err != nil {
			return nil, yamlAt(key, err)
		}
	}
	if _, ok := own.find("<<"); !ok {
		return own.members, nil
	}
	for i, m := range own.members {
		members := Object{m}
		if key := n.Content[2*i]; key.ShortTag() == "!!merge" {
			var ok bool
			members, ok = merged(m.Value)
			if !ok {
				return nil, yamlAt(key, errors.New("<< merges only mappings; put it in quotes to use it as a key"))
			}
		}
		for _, m := range members {
			if v, ok := own.find(m.Key); ok {
				m.Value = v
			}
			_ = all.add(m.Key, m.Value) // of merged keys, the first wins
		}
	}
	return all.members, nil
}

// merged returns the members of a mapping, or of a list of mappings.
func merged(v any) (members Object, ok bool) {
	list, ok := v.([]any)
	if !ok {
		list = []any{v}
	}
	for _, item := range list {
		object, ok := item.(Object)
		if !ok {
			return nil, false
		}
		members = append(members, object...)
	}
	return members, true
}
