package templates

import (
	"fmt"
	"strings"
	"text/template/parse"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/value"
)

// These slips give no error of their own: LaTeX between double quotes, and LaTeX in the data.

// lostCommand matches a command whose first letter Go takes for an escape. Nobody wants a bell or
// a backspace, but a tab or a line end may well stand before a word, so there it has to be a command's.
var lostCommand = lazy.Regexp(`^\\(?:[abfv][a-zA-Z]+|[nrt][a-zA-Z]{2,}\{|` +
	`(?:text[a-z]+|new(?:line|page)|right[a-z]*|t(?:imes|heta|au|oprule|ilde|iny|oday|ableofcontents|tfamily)|` +
	`n(?:oindent|abla|eq|ormalsize|onumber)|r(?:ho|aggedright|aggedleft|mfamily))\b)`)

// checkString notes the first constant that has lost a command in this way.
func (t *Template) checkString(n *parse.StringNode) {
	if n.Quoted[0] != '"' || t.fault != nil {
		return
	}
	for i := 0; i < len(n.Quoted); i++ {
		if n.Quoted[i] != '\\' {
			continue
		}
		if command := strings.TrimSuffix(lostCommand().FindString(n.Quoted[i:]), "{"); command != "" {
			const advice = "between double quotes, the %s of %s is an escape; write LaTeX between backquotes"
			t.fault = t.errorAt(int(n.Pos)+i, fmt.Errorf(advice, command[:2], command))
			return
		}
		i++ // past what it escapes, which may be a backslash
	}
}

// likeLaTeX matches what a path and a price do not have.
var likeLaTeX = lazy.Regexp(`\\[a-zA-Z]{2,}\*?\{[^{}]*[{}]` + // a command with an argument
	`|\$[^$\s][^$]*[\\^_][^$]*[^$\s]\$|\$(?:\\[a-zA-Z]+|[\^_][^$\s]+)\$` + // maths with a command, an index or a power
	`|\d\\%|\\%(?:\W|$)|\\&|\\["'^~]\{?[a-zA-Z]` + // a sign that is escaped already, or an accent
	`|(?:^|[\s(])\\(?:LaTeX|TeX|item|l?dots|newline|par|hfill|quad|today|times|pm|alpha|beta|mu|text[a-z]+)\b`)

// checkEscaped names, once for a document, text that looks like LaTeX and is printed as typed.
func (s *scope) checkEscaped(v any, latex string, offset int) {
	if s.input.Warn == nil || s.toldOfRaw || s.t.embedded || !strings.Contains(latex, `\`) {
		return
	}
	typed, isText := value.Typed(v).(string)
	kind := s.out.scanner.Kind()
	if !isText || (kind != tex.Text && kind != tex.Math) || !strings.ContainsAny(typed, `\$`) {
		return
	}
	if found := likeLaTeX().FindString(typed); found != "" {
		s.toldOfRaw = true
		s.warnAt(offset, "%.40s looks like LaTeX, but is printed as typed; if you trust the text, pipe it through raw", found)
	}
}
