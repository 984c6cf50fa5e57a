package dataset

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/suggest"
)

// Object is a JSON object, YAML mapping or TOML table, with its keys in the
// order of the file.
type Object []Member

// Member is one key of an [Object], and its value.
type Member struct {
	Key   string
	Value any
}

func (o Object) get(key string) (any, bool) {
	for _, m := range o {
		if m.Key == key {
			return m.Value, true
		}
	}
	return nil, false
}

func (o Object) keys() []string {
	keys := make([]string, len(o))
	for i, m := range o {
		keys[i] = m.Key
	}
	return keys
}

// fewMembers is how many keys are searched faster than they are hashed.
const fewMembers = 32

// An objectBuilder collects members, and finds a key in constant time.
type objectBuilder struct {
	members Object
	index   map[string]int // kept once there are too many to search
}

func (b *objectBuilder) find(key string) (any, bool) {
	if b.index == nil {
		return b.members.get(key)
	}
	i, ok := b.index[key]
	if !ok {
		return nil, false
	}
	return b.members[i].Value, true
}

func (b *objectBuilder) add(key string, value any) error {
	if _, ok := b.find(key); ok {
		return repeatedKey(key)
	}
	b.members = append(b.members, Member{key, value})
	if len(b.members) > fewMembers {
		if b.index == nil {
			b.index = map[string]int{}
		}
		for i := len(b.index); i < len(b.members); i++ {
			b.index[b.members[i].Key] = i
		}
	}
	return nil
}

func repeatedKey(key string) error {
	return fmt.Errorf("the key %.40q is given twice; remove or rename one", key)
}

func isScalar(v any) bool { return !isObject(v) && !isList(v) }

func isObject(v any) bool {
	_, ok := v.(Object)
	return ok
}

func isList(v any) bool {
	_, ok := v.([]any)
	return ok
}

// numberOrText returns a number of YAML or TOML in JSON's form, or as typed
// if it has none with the same digits: 007, 0x1F.
func numberOrText(typed string) any {
	if isJSONNumber(typed) {
		return json.Number(typed)
	}
	if n, ok := plainNumber(strings.TrimSuffix(strings.ReplaceAll(typed, "_", ""), "."), '.'); ok {
		return n
	}
	switch strings.TrimLeft(typed, "+-") {
	case "inf", "Inf", "Infinity", "nan", "NaN":
		return nonFinite(typed)
	}
	return typed
}

// publish makes strings, in place, of the scalars in a file's tree that have no
// public type.
func publish(v any) any {
	switch v := v.(type) {
	case nonFinite:
		return string(v)
	case []any:
		for i, item := range v {
			v[i] = publish(item)
		}
	case Object:
		for i, m := range v {
			v[i].Value = publish(m.Value)
		}
	}
	return v
}

func checkTreeSize(text, format string) error {
	if format == "yaml" || format == "toml" {
		return limit.Check("the size of a YAML or TOML file", len(text), limit.MarkupBytes)
	}
	return limit.Check("the size of a JSON file", len(text), limit.TreeBytes)
}

func checkDepth(depth int) error { return limit.Check("nesting", depth, limit.Nesting) }

func (s source) readTree(data []byte, format string) (v any, err error) {
	text := view(data)
	if err := checkTreeSize(text, format); err != nil {
		return nil, err
	}
	switch format {
	case "json":
		v, err = parseJSON(text)
	case "jsonl":
		var values []any
		values, err = parseJSONLines(text)
		v = values
		if len(values) == 1 && listOf(values[0], isObject) {
			v = values[0] // plain JSON under the wrong name
		}
	case "yaml":
		v, err = s.readYAML(text)
	default:
		v, err = parseTOML(text)
	}
	if err != nil {
		return nil, err
	}
	if mayEscapeCodes(text) {
		if plain, found := dropCodesInTree(v); found {
			s.explainCodes()
			v = plain
		}
	}
	return follow(v, s.Path)
}

// follow returns the part of a tree at a path like "a.b.0" or ".a.b[0]".
func follow(v any, path string) (any, error) {
	for rest := path; rest != ""; {
		object, _ := v.(Object)
		// A key may hold dots itself, so the longest that fits is taken.
		key := ""
		for _, m := range object {
			if tail, ok := strings.CutPrefix(rest, m.Key); ok && len(m.Key) > len(key) && (tail == "" || tail[0] == '.' || tail[0] == '[') {
				key, v = m.Key, m.Value
			}
		}
		if key != "" {
			rest = rest[len(key):]
			continue
		}
		end := strings.IndexAny(rest+".", ".[]")
		if end == 0 || rest == path && rest[:end] == "$" {
			rest = rest[1:]
			continue
		}
		step := rest[:end]
		list, ok := v.([]any)
		i, err := strconv.Atoi(step)
		switch {
		case isObject(v):
			return nil, fmt.Errorf("--path %s: there is no key %q%s", path, step, suggest.Hint(step, object.keys()))
		case !ok:
			return nil, fmt.Errorf("--path %s: there is a single value before %q; shorten the path", path, step)
		case err != nil || i < 0 || i >= len(list):
			return nil, fmt.Errorf("--path %s: there is no item %q in a list of %d; items count from 0", path, step, len(list))
		}
		v, rest = list[i], rest[end:]
	}
	return v, nil
}
