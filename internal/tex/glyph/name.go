package glyph

import (
	"strings"
	"unicode"

	"github.com/texsnip/snip/internal/lazy"
)

var (
	reference = lazy.Regexp(`\\(\w*cite\w*|\w*ref|tnote|footnotemark)\*?(\[[^\]]*\])*(\{[^{}]*\})?|\\multi(column|row)\{[^{}]*\}\{[^{}]*\}`)
	operator  = lazy.Regexp(`^(min|max|log|ln|exp|sin|cos|tan|det|dim|sup|inf|ell)$`)
)

// Name returns a name for some LaTeX that is easy to type: nu_min for $\nu_{\min}$, and LTF for LTF~\cite{x}.
func Name(tex string) string {
	spelled := func(command string) (string, bool) {
		isGreek := unicode.Is(unicode.Greek, load().char[command])
		return command, isGreek || operator().MatchString(command)
	}
	return strings.Join(strings.Fields(PlainWith(reference().ReplaceAllString(tex, ""), spelled)), " ")
}
