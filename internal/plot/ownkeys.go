package plot

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
)

// ownKeys are the author's keys for the axis, one to an item. Those that change
// what the coordinates have to be are taken out, and treated as options.
type ownKeys []funcs.TeX

func splitKeys(lists []funcs.TeX) ownKeys {
	var keys ownKeys
	for _, list := range lists {
		depth, start := 0, 0
		for i := 0; i < len(list); i++ {
			switch list[i] {
			case '\\':
				i++
			case '{':
				depth++
			case '}':
				depth--
			case '%': // the rest may be a comment
				i = len(list)
			case ',':
				if depth == 0 {
					keys, start = append(keys, list[start:i]), i+1
				}
			}
		}
		keys = append(keys, list[start:])
	}
	for i, key := range keys {
		keys[i] = funcs.TeX(strings.TrimLeft(string(key), " "))
	}
	return slices.DeleteFunc(keys, func(key funcs.TeX) bool { return key == "" })
}

func cutKey(key funcs.TeX) (name, value string) {
	name, value, _ = strings.Cut(string(key), "=")
	return strings.TrimSpace(name), strings.Trim(value, " {}")
}

func (k ownKeys) has(name string) bool {
	return slices.ContainsFunc(k, func(key funcs.TeX) bool {
		own, _ := cutKey(key)
		return own == name
	})
}

// takeKind returns the kind of plot that a key such as xbar asks for, and the other keys.
func (k ownKeys) takeKind() (kind string, horizontal bool, rest ownKeys) {
	for _, key := range k {
		switch name, _ := cutKey(key); name {
		case "xbar":
			kind, horizontal = "bar", true
		case "xbar stacked", "ybar stacked":
			kind, horizontal = "stacked", name[0] == 'x'
		default:
			rest = append(rest, key)
		}
	}
	return kind, horizontal, rest
}

// takeLimit returns the number that a key such as ymin has, or nil, and the other keys.
func (k ownKeys) takeLimit(name string) (limit *number.Decimal, rest ownKeys) {
	for _, key := range k {
		own, value := cutKey(key)
		if d, err := number.ParseDecimal(value); own == name && err == nil {
			limit = &d
		} else {
			rest = append(rest, key)
		}
	}
	return limit, rest
}

// setTicks reports whether the author places or formats the ticks of an axis.
func (k ownKeys) setTicks(axis string) bool {
	return slices.ContainsFunc(k, func(key funcs.TeX) bool {
		name, _ := cutKey(key)
		switch strings.ReplaceAll(name, " ", "") {
		case axis + "tick", axis + "tickdistance", axis + "ticklabels", axis + "tickten", axis + "mode", axis + "min", axis + "max",
			"scaled" + axis + "ticks", "scaledticks", "logtickswithfixedpoint", "logbasis" + axis:
			return true
		}
		return strings.Contains(string(key), "number format")
	})
}

// useCoordinates reports keys that may print a coordinate, or put it on another scale.
func (k ownKeys) useCoordinates() bool {
	return slices.ContainsFunc(k, func(key funcs.TeX) bool { return usesCoordinates().MatchString(string(key)) })
}

var usesCoordinates = lazy.Regexp(`coord|[xy]mode|filter|meta`)
