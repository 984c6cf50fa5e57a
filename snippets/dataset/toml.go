package dataset

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
)

// While a TOML file is read, its tables and arrays of tables stay open to
// later lines. They are an *objectBuilder and a *tomlTables until then.
type tomlTables []*objectBuilder

// parseTOML has the library check the text, and then walks its syntax tree,
// which alone has the order of the keys and the digits of the numbers.
func parseTOML(text string) (any, error) {
	data := []byte(text)
	if err := toml.Unmarshal(data, new(map[string]any)); err != nil {
		fault := &Error{Err: fmt.Errorf("not valid TOML: %s; check the keys, quotes and brackets", strings.TrimPrefix(err.Error(), "toml: "))}
		if e, ok := errors.AsType[*toml.DecodeError](err); ok {
			fault.Line, fault.Column = e.Position()
		}
		return nil, fault
	}
	var p unstable.Parser
	p.Reset(data)
	root := new(objectBuilder)
	for table := root; p.NextExpression(); {
		switch n := p.Expression(); n.Kind {
		case unstable.KeyValue:
			tomlAssign(table, n)
		case unstable.Table:
			table = tomlChild(tomlParent(root, n))
		case unstable.ArrayTable:
			parent, key := tomlParent(root, n)
			table = new(objectBuilder)
			if tables, ok := tomlMember(parent, key, new(tomlTables)).(*tomlTables); ok {
				*tables = append(*tables, table)
			}
		}
	}
	if err := p.Error(); err != nil {
		return nil, fmt.Errorf("not valid TOML: %w", err)
	}
	return tomlClose(root, 1)
}

// tomlMember returns the value of a key, which is set to fresh if it is new.
func tomlMember(table *objectBuilder, key string, fresh any) any {
	if table.add(key, fresh) == nil {
		return fresh
	}
	v, _ := table.find(key)
	return v
}

func tomlChild(table *objectBuilder, key string) *objectBuilder {
	fresh := new(objectBuilder)
	switch v := tomlMember(table, key, fresh).(type) {
	case *objectBuilder:
		return v
	case *tomlTables:
		return (*v)[len(*v)-1]
	}
	return fresh
}

// tomlParent follows the dotted key of n up to its last part.
func tomlParent(table *objectBuilder, n *unstable.Node) (parent *objectBuilder, key string) {
	for parts := n.Key(); parts.Next(); {
		if key = string(parts.Node().Data); !parts.IsLast() {
			table = tomlChild(table, key)
		}
	}
	return table, key
}

func tomlAssign(table *objectBuilder, n *unstable.Node) {
	parent, key := tomlParent(table, n)
	tomlMember(parent, key, tomlValue(n.Value()))
}

func tomlValue(n *unstable.Node) any {
	switch n.Kind {
	case unstable.Bool:
		return string(n.Data) == "true"
	case unstable.Integer, unstable.Float:
		return numberOrText(string(n.Data))
	case unstable.Array:
		list := []any{}
		for items := n.Children(); items.Next(); {
			list = append(list, tomlValue(items.Node()))
		}
		return list
	case unstable.InlineTable:
		table := new(objectBuilder)
		for members := n.Children(); members.Next(); {
			tomlAssign(table, members.Node())
		}
		return table
	}
	return string(n.Data)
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
