package page

import (
	"path"
	"slices"
	"strings"
)

// redefine follows a new definition in the preamble, and reports whether it could.
func (p *preamble) redefine(command, text string) bool {
	switch command {
	case `\rmdefault`:
		p.setTypeface(&p.roman, text, nil)
	case `\sfdefault`:
		p.setTypeface(&p.sans, text, nil)
	case `\familydefault`:
		p.text.family = "roman"
		if text == `\sfdefault` {
			p.text.family = "sans"
		} else if text != `\rmdefault` {
			p.setTypeface(&p.roman, text, nil)
		}
	case `\arraystretch`, `\baselinestretch`:
		return p.define(command, text)
	default:
		return !slices.Contains(SizeNames(), command[1:])
	}
	return true
}

// setTypeface takes the font of a name, for fontspec or as a family of LaTeX's.
func (p *preamble) setTypeface(t *typeface, name string, options []string) {
	if name == `\sfdefault` {
		*t = p.sans
		return
	}
	plain := strings.ToLower(strings.TrimSuffix(name, path.Ext(name)))
	plain = strings.NewReplacer("-regular", "", " ", "", "-", "").Replace(plain)
	entry, ok := find("family", plain)
	if !ok {
		// The sans serif of a document in roman has no say in its tables.
		if t == &p.roman || p.text.family == "sans" {
			p.doubtf("snip has not measured the font %s", name)
		}
		return
	}
	var m Measurement
	_ = entry.Apply(&m, nil) // a test reads each line
	*t = m.roman
	if scale, ok := scaleIn(options, "Scale"); ok {
		t.scale(scale)
	}
}

// scaleIn returns the factor that one of some keys gives.
func scaleIn(options []string, keys ...string) (float64, bool) {
	for _, option := range options {
		if key, value, _ := strings.Cut(option, "="); slices.Contains(keys, strings.TrimSpace(key)) {
			return factor(value)
		}
	}
	return 0, false
}

func (t *typeface) scale(factor float64) {
	steps := slices.Clone(t.ems) // which other measurements share
	if steps == nil {
		steps = ems{{from: 1, ratio: 1}}
	}
	for i := range steps {
		steps[i].ratio *= factor
	}
	t.ems = steps
}
