package snippets

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
)

// foreignAction matches what Go or Jinja would take for an action. LaTeX has double
// braces too, as in \textbf{{a}}, but hardly with a key's dot, or a space at each end of
// one name. After a quote it is a string that is meant to be printed.
var foreignAction = lazy.Regexp("(?:^|[^\"`])(" +
	`\{\{-?\s*(?:(?:if|range|with) )?\$?\.[A-Za-z_][^{}\n]*\}\}|` +
	`\{\{ [A-Za-z_][\w.]+(?: ?\|[^{}\n]*)? \}\}|` +
	`\{%-? (?:if|for|set) [^{}\n]*%\})`)

// warnOfBraces tells of the first action that stands between the wrong
// delimiters. It is no error, as it is also LaTeX.
func (c Config) warnOfBraces(name, text string) {
	left, right := cmp.Or(c.Delims[0], "<<"), cmp.Or(c.Delims[1], ">>")
	hasBraces := strings.Contains(text, "{{") || strings.Contains(text, "{% ")
	if c.Warn == nil || !hasBraces || strings.HasPrefix(left, "{") {
		return
	}
	m := foreignAction().FindStringSubmatchIndex(text)
	if m == nil {
		return
	}
	found := text[m[2]:m[3]]
	action := strings.Trim(found, "{}%- ")
	switch keyword, _, _ := strings.Cut(action, " "); {
	case keyword == "for":
		action = "range $item := .items"
	case keyword == "set":
		action = "$name := .key"
	case strings.HasPrefix(found, "{%"):
		action = "if .key"
	case !strings.ContainsAny(action[:1], ".$") && keyword != "if" && keyword != "range" && keyword != "with":
		action = "." + action
	}
	line := strings.Count(text[:m[2]], "\n") + 1
	c.Warn(fmt.Sprintf("%s:%d: %s is printed as it stands; an action is written %s %s %s", name, line, found, left, action, right))
}
