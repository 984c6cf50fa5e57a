package funcs

import (
	"encoding/json"
	"strings"
	"text/template"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// replaceCopies replaces sprig's functions that lose part of a value as they copy it.
func replaceCopies(m template.FuncMap) {
	m["fromJson"], m["mustFromJson"] = fromJSON, fromJSON

	byFields := m["mustDeepCopy"].(func(any) (any, error))
	m["mustDeepCopy"] = func(v any) (any, error) {
		return value.Copy(v, func(leaf any) (any, error) {
			switch leaf.(type) {
			case nil, value.Cell, *markup, units.Quantity, units.Unit: // they never change, and their fields are private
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
	return value.Copy(v, func(leaf any) (any, error) {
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
