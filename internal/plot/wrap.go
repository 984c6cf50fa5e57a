package plot

import (
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/lazy"
)

// wrapAll drops the empty keys, and wraps the others.
func wrapAll(keys []funcs.TeX) (all []funcs.TeX) {
	for _, key := range keys {
		if key != "" {
			all = append(all, wrap(key, 0))
		}
	}
	return all
}

// wrap breaks the long lines of some LaTeX, which has so many more characters beside it.
func wrap(tex funcs.TeX, beside int) funcs.TeX {
	const longest = 104 // of 120, as a plot is indented within a figure
	var wrapped strings.Builder
	for line := range strings.Lines(string(tex)) {
		for len(line) > longest-beside {
			first, rest, ok := breakLine(line, longest-beside)
			if !ok {
				break
			}
			wrapped.WriteString(first + "\n      ")
			line = rest
		}
		wrapped.WriteString(line)
	}
	return funcs.TeX(wrapped.String())
}

var afterItem = lazy.Regexp(`\\allowbreak\{\}|[\d}],`)

// breakLine parts a line where that changes nothing: between the items of a list, at a
// space, which the end of a line stands for, or else where a long word may break.
func breakLine(line string, room int) (first, rest string, ok bool) {
	start := line[:room]
	space := strings.LastIndexByte(start, ' ')
	if between := strings.LastIndex(start, ", "); between > room/2 { // two keys, and not two words of one
		space = between + 1
	}
	if at := strings.LastIndex(start, "},{"); at > room/2 {
		return line[:at+2] + "%", line[at+2:], true
	}
	if space > 0 && strings.TrimSpace(start[:space]) != "" {
		return line[:space], line[space+1:], true
	}
	if all := afterItem().FindAllStringIndex(start, -1); all != nil {
		at := all[len(all)-1][1]
		return line[:at] + "%", line[at:], true
	}
	return line, "", false
}
