package value

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/units"
)

// quantityKeys maps the keys that programs write to the part that each holds.
var quantityKeys = map[string]string{
	"value": "value", "magnitude": "value", "nominal_value": "value",
	"unit": "unit", "units": "unit",
	"error": "error", "err": "error", "uncertainty": "error", "sigma": "error", "stddev": "error", "std_dev": "error",
	"std": "error", "sd": "error", "se": "error", "sem": "error", "stderr": "error",
	"lower": "lower", "upper": "upper", "plus": "plus", "minus": "minus", "comparator": "comparator",
}

// isQuantityMap reports a map that can be taken for a quantity unasked. With
// other keys than these it is as likely a record, whose fields are wanted apart.
func isQuantityMap(m map[string]any) bool {
	_, ok := m["value"]
	for key := range m {
		ok = ok && (key == "value" || key == "unit" || key == "error")
	}
	return ok && len(m) > 1
}

// quantityParts holds the text of each part of a quantity.
type quantityParts map[string]string

func quantityFromMap(system units.System, m map[string]any) (units.Quantity, error) {
	parts, unused, err := readQuantityParts(m)
	if err != nil {
		return units.Quantity{}, err
	}
	q, err := parts.quantity(system, unboxed(m["value"]))
	if err == nil && len(unused) > 0 {
		system.Warn("a quantity has no use for the key " + strings.Join(unused, ", nor for "))
	}
	return q, err
}

func readQuantityParts(m map[string]any) (parts quantityParts, unused []string, err error) {
	parts = quantityParts{}
	given := map[string]string{} // the key of each part
	keys := slices.Sorted(maps.Keys(m))
	for _, key := range keys {
		part, known := quantityKeys[strings.ToLower(key)]
		if !known {
			// Other keys may describe the quantity, but a misspelt one would be lost.
			if near := suggest.Nearest(key, []string{"value", "unit", "error"}); near != "" && m[near] == nil {
				return nil, nil, fmt.Errorf("unknown key %q in a quantity; did you mean %q?", key, near)
			}
		}
		switch {
		case m[key] == nil && key != "value":
			continue
		case !known, key != part && m[part] != nil:
			unused = append(unused, fmt.Sprintf("%q", key))
			continue
		case given[part] != "":
			return nil, nil, fmt.Errorf("the keys %q and %q both give the %s of a quantity; keep one", given[part], key, part)
		}
		given[part] = key
		parts[part], err = Text(Meaning(unboxed(m[key])))
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", key, err)
		}
	}
	if given["value"] == "" && (given["lower"] == "" || given["upper"] == "") {
		return nil, nil, fmt.Errorf(`a quantity needs the key "value"%s`, suggest.Hint("value", keys))
	}
	return parts, unused, nil
}

// unboxed takes a value out of the list of one that R writes around it.
func unboxed(v any) any {
	if items := Flatten([]any{v}); len(items) == 1 {
		return items[0]
	}
	return v
}

// quantity puts the parts together. given is what the map holds under "value".
func (p quantityParts) quantity(system units.System, given any) (units.Quantity, error) {
	text, err := p.amount()
	if err != nil {
		return units.Quantity{}, err
	}
	if given == nil || text != p["value"] {
		given = text
	}
	q, err := Quantity(system, given) // a result has more digits than its text, and has its sources
	// Only its unit tells the pair 110/70 from a fraction.
	if err == nil && strings.Contains(text, "/") && q.Unit().IsZero() {
		if pair, err := system.Parse(text + " " + p["unit"]); err == nil && pair.Form() == units.Pair {
			q = pair
		}
	}
	if err != nil {
		return q, err
	}
	if p["error"] != "" && q.Reading().Uncertainty != "" {
		return q, fmt.Errorf("%s has an uncertainty, and the map gives it another", q)
	}
	unit, count, err := countedUnit(system, p["unit"])
	switch {
	case err != nil:
		return q, err
	case q.Unit().IsZero():
		q = q.WithUnit(unit)
	case p["unit"] != "" && (count != nil || q.Unit().String() != unit.String()):
		return q, fmt.Errorf("the value %s has a unit, and the map gives it another, %s", q, p["unit"])
	}
	if p["error"] != "" {
		u, err := system.Parse(p["error"])
		if err != nil {
			return q, err
		}
		q, err = q.WithUncertainty(u)
		if err != nil {
			return q, err
		}
	}
	if count != nil {
		return q.Mul(*count)
	}
	return q, nil
}

// countedUnit reads a unit, and the number that it starts with, as in 100 m, if it has one.
func countedUnit(system units.System, text string) (units.Unit, *units.Quantity, error) {
	unit, err := system.ParseUnit(text)
	if err == nil {
		return unit, nil, nil
	}
	q, notQuantity := system.Parse(text)
	if notQuantity != nil {
		return unit, nil, err
	}
	return q.Unit(), new(q.WithoutUnit()), nil
}

// amount returns the text of the value, with its comparator and its sides.
func (p quantityParts) amount() (string, error) {
	value := strings.TrimPrefix(p["comparator"], "=") + p["value"]
	hasEnds, hasSides := p["lower"]+p["upper"] != "", p["plus"]+p["minus"] != ""
	switch {
	case hasEnds && hasSides:
		return "", errors.New("a quantity takes lower and upper, or plus and minus, but not both")
	case hasEnds && (p["lower"] == "" || p["upper"] == ""), hasSides && (p["plus"] == "" || p["minus"] == ""):
		return "", errors.New("a quantity takes lower only with upper, and plus only with minus")
	case hasSides:
		return value + " +" + strings.TrimPrefix(p["plus"], "+") + " -" + strings.TrimLeft(p["minus"], "-−"), nil
	case !hasEnds:
		return value, nil
	case p["value"] == "":
		return value + p["lower"] + " to " + p["upper"], nil
	}
	lower, lowerErr := number.ParseDecimal(p["lower"])
	middle, middleErr := number.ParseDecimal(p["value"])
	upper, upperErr := number.ParseDecimal(p["upper"])
	if err := cmp.Or(lowerErr, middleErr, upperErr); err != nil {
		return "", fmt.Errorf("with lower and upper, each must be a plain number: %w", err)
	}
	if lower.Cmp(middle) > 0 || upper.Cmp(middle) < 0 {
		return "", fmt.Errorf("the value %s is not between lower and upper; if those are its uncertainties, name them minus and plus", middle)
	}
	return value + " +" + upper.Sub(middle).String() + " -" + middle.Sub(lower).String(), nil
}
