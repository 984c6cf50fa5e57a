package pdf

import "github.com/texsnip/snip/internal/lazy"

// The package glossaries names the extensions of each list's log, output and
// input in the .aux file.
var glossaryLine = lazy.Regexp(`(?m)^\\@newglossary\{[^{}]*\}\{([\w-]+)\}\{([\w-]+)\}\{([\w-]+)\}`)

// glossaries returns the runs of MakeIndex that the packages glossaries and
// nomencl need. latexmk knows of them only through an rc file.
func (j *job) glossaries() []helper {
	var helpers []helper
	add := func(style, in, out string) {
		if entries := j.read(in); entries != "" {
			flags := []string{"-s", style, "-t", j.path(".ilg"), "-o", j.path(out)}
			helpers = append(helpers, helper{program: "makeindex", file: j.path(in), input: entries, flags: flags})
		}
	}
	add("nomencl.ist", ".nlo", ".nls")
	if j.read(".ist") != "" {
		for _, m := range glossaryLine().FindAllStringSubmatch(j.read(".aux"), -1) {
			add(j.path(".ist"), "."+m[3], "."+m[2])
		}
	}
	return helpers
}
