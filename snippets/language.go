package snippets

import (
	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/preamble"
	"github.com/texsnip/snip/internal/words"
)

// language returns that of the words which snip adds: the document's, or else the one that was asked for.
func (r *run) language() words.Language {
	if language, isNamed := r.host.Language(); isNamed {
		return language
	}
	language, _ := words.Find(r.Language)
	if language.IsEnglish() {
		return language
	}
	// Nothing says that the document has fonts for its letters, and it may be asked for only for the numbers.
	var needs preamble.Set
	if needs.Scan(string(funcs.Escape(language.Sample()))); len(needs.Preamble(r.host)) > 0 {
		return words.Language{}
	}
	return language
}

// withoutShorthands keeps those of babel from reading the syntax of some LaTeX, which has to be a group of its own.
func (r *run) withoutShorthands() funcs.TeX {
	if chars := r.host.Shorthands(); chars != "" {
		return funcs.TeX(`\shorthandoff{` + chars + "}")
	}
	return ""
}

// requireFloat gives a class without floats one of a kind.
func (r *run) requireFloat(kind string) {
	if line := r.host.FloatFor(kind); line != "" {
		r.require(line)
	}
}
