package funcs

import (
	"encoding/json"
	"strings"
	"text/template"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// replaceCopies replaces sprig's functions that lose part of a value as they copy it.
func replaceCopies(m template.FuncMap) {
	m["fromJson"], m["mustFromJson"] = fromJSON, fromJSON

	byFields := m["mustDeepCopy"].(func(any) (any, error))
	m["mustDeepCopy"] = func(v any) (any, error) {
		return mapLeaves(v, 2*limit.Nesting, func(leaf any) (any, error) {
			switch leaf.(type) {
			case nil, value.Cell, units.Quantity, units.Unit: // they never change, and their fields are private
				return leaf, nil
			}
			return byFields(leaf)
		})
	}
	m["deepCopy"] = m["mustDeepCopy"]
}

// fromJSON gives floats, as sprig does, but for the numbers that no float holds.
func fromJSON(text string) (any, error) {
	if err := json.Unmarshal([]byte(text), new(json.RawMessage)); err != nil { // a decoder stops after one value
		return nil, err
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	var v any
	if err := decoder.Decode(&v); err != nil {
		return nil, err
	}
	return mapLeaves(v, limit.Nesting, func(leaf any) (any, error) {
		n, ok := leaf.(json.Number)
		if !ok {
			return leaf, nil
		}
		d, err := value.Number(n)
		if short, notFinite := number.FromFloat(d.Float64(), 64); notFinite == nil && short.Cmp(d) == 0 {
			return d.Float64(), err
		}
		return value.FromJSON(n), err
	})
}

// mapLeaves copies lists and dicts, with f applied to all else in them.
func mapLeaves(v any, depth int, f func(any) (any, error)) (_ any, err error) {
	if depth < 0 {
		return nil, &limit.Error{Name: "nesting", Max: limit.Nesting}
	}
	switch v := v.(type) {
	case []any:
		list := make([]any, len(v))
		for i, item := range v {
			list[i], err = mapLeaves(item, depth-1, f)
			if err != nil {
				return nil, err
			}
		}
		return list, nil
	case map[string]any:
		dict := make(map[string]any, len(v))
		for key, item := range v {
			dict[key], err = mapLeaves(item, depth-1, f)
			if err != nil {
				return nil, err
			}
		}
		return dict, nil
	}
	return f(v)
}
