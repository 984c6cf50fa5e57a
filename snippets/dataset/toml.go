package dataset

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/texsnip/snip/internal/limit"
)

// While a TOML file is read, its tables and arrays of tables stay open to
// later lines. They are an *objectBuilder and a *tomlTables until then.
type tomlTables []*objectBuilder

// A tomlReader walks the library's syntax tree, which alone has the order of
// the keys and the digits of the numbers. It finds repeated keys itself, as the
// library's decoder takes quadratic time over that.
type tomlReader struct {
	text   string
	headed map[*objectBuilder]bool // tables that have had their [header]
	err    error
}

func parseTOML(text string) (any, error) {
	r := tomlReader{text: text, headed: map[*objectBuilder]bool{}}
	var p unstable.Parser
	p.Reset([]byte(text))
	root := new(objectBuilder)
	for table := root; r.err == nil && p.NextExpression(); {
		switch n := p.Expression(); n.Kind {
		case unstable.KeyValue:
			r.assign(table, n)
		case unstable.Table:
			parent, key := r.parent(root, n)
			table = r.child(parent, key)
			if v, _ := parent.find(string(key.Data)); r.headed[table] || v != any(table) {
				r.repeated(key)
			}
			r.headed[table] = true
		case unstable.ArrayTable:
			parent, key := r.parent(root, n)
			table = new(objectBuilder)
			if tables, ok := tomlMember(parent, key, new(tomlTables)).(*tomlTables); ok {
				*tables = append(*tables, table)
			} else {
				r.repeated(key)
			}
		}
	}
	if e, ok := errors.AsType[*unstable.ParserError](p.Error()); ok {
		r.fail(p.Range(e.Highlight), invalidTOML(e))
	} else if err := p.Error(); err != nil {
		return nil, invalidTOML(err)
	}
	if r.err != nil {
		return nil, r.err
	}
	return tomlClose(root, 1)
}

func invalidTOML(err error) error {
	if strings.Contains(err.Error(), "nested") { // the library's own limit, far beyond snip's
		return checkDepth(limit.Nesting + 1)
	}
	return fmt.Errorf("not valid TOML: %s; check the keys, quotes and brackets", strings.TrimPrefix(err.Error(), "toml: "))
}

func (r *tomlReader) fail(at unstable.Range, err error) {
	if r.err == nil {
		r.err = errorAfter(r.text[:min(int(at.Offset), len(r.text))], err)
	}
}

func (r *tomlReader) repeated(key *unstable.Node) { r.fail(key.Raw, repeatedKey(string(key.Data))) }

// tomlMember returns the value of a key, which is set to fresh if it is new.
func tomlMember(table *objectBuilder, key *unstable.Node, fresh any) any {
	if v, ok := table.find(string(key.Data)); ok {
		return v
	}
	_ = table.add(string(key.Data), fresh) // which refuses only a key that it has
	return fresh
}

func (r *tomlReader) child(table *objectBuilder, key *unstable.Node) *objectBuilder {
	fresh := new(objectBuilder)
	switch v := tomlMember(table, key, fresh).(type) {
	case *objectBuilder:
		return v
	case *tomlTables:
		return (*v)[len(*v)-1]
	}
	r.repeated(key)
	return fresh
}

// parent follows the dotted key of n up to its last part.
func (r *tomlReader) parent(table *objectBuilder, n *unstable.Node) (parent *objectBuilder, key *unstable.Node) {
	for parts := n.Key(); parts.Next(); {
		key = parts.Node()
		if !parts.IsLast() {
			table = r.child(table, key)
		}
	}
	return table, key
}

func (r *tomlReader) assign(table *objectBuilder, n *unstable.Node) {
	parent, key := r.parent(table, n)
	if err := parent.add(string(key.Data), r.value(n.Value(), key)); err != nil {
		r.fail(key.Raw, err)
	}
}

// value reads n, and places a fault in it at its key.
func (r *tomlReader) value(n, key *unstable.Node) any {
	text := string(n.Data)
	switch n.Kind {
	case unstable.String:
		return text
	case unstable.Bool:
		return text == "true"
	case unstable.Array:
		list := []any{}
		for items := n.Children(); items.Next(); {
			list = append(list, r.value(items.Node(), key))
		}
		return list
	case unstable.InlineTable:
		table := new(objectBuilder)
		for members := n.Children(); members.Next(); {
			r.assign(table, members.Node())
		}
		r.headed[table] = true
		return table
	}
	// The parser only finds where a number or date ends; the decoder checks it.
	if !isJSONNumber(text) {
		if err := toml.Unmarshal([]byte("v="+text), new(map[string]any)); err != nil {
			r.fail(key.Raw, invalidTOML(err))
		}
	}
	if n.Kind == unstable.Integer || n.Kind == unstable.Float {
		return numberOrText(text)
	}
	return text
}

// tomlClose turns the open tables in v into objects and lists.
func tomlClose(v any, depth int) (_ any, err error) {
	switch v := v.(type) {
	case *tomlTables:
		list := make([]any, len(*v))
		for i, table := range *v {
			list[i] = table
		}
		return tomlClose(list, depth)
	case []any:
		err = checkDepth(depth)
		for i := 0; i < len(v) && err == nil; i++ {
			v[i], err = tomlClose(v[i], depth+1)
		}
	case *objectBuilder:
		err = checkDepth(depth)
		for i := 0; i < len(v.members) && err == nil; i++ {
			v.members[i].Value, err = tomlClose(v.members[i].Value, depth+1)
		}
		return v.members, err
	}
	return v, err
}
