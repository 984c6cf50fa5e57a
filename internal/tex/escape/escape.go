// Package escape fits a value to the place where it lands, which package tex tells.
package escape

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/unittex"
)

// AsKey returns s as a label or citation key. The few characters that TeX
// cannot have in one are spelt in hexadecimal, the same way each time, so that
// a reference still finds its label.
func AsKey(s string) string {
	var b strings.Builder
	for _, r := range s {
		if strings.ContainsRune("\\{}%#$^~&\"<>|`", r) || !unicode.IsPrint(r) || r == utf8.RuneError {
			fmt.Fprintf(&b, "+%X", r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// AsURL returns s for \url or \href, with the same target. Unless the url
// package reads it bare, it is in hyperref's form, which works in arguments.
func AsURL(s string, bare bool) string {
	percent := `\%`
	if bare {
		percent = "%"
	}
	var b strings.Builder
	for _, c := range []byte(strings.TrimSpace(s)) {
		switch {
		case c <= ' ' || c > '~' || strings.IndexByte("\\{}^\"<>`", c) >= 0:
			fmt.Fprintf(&b, "%s%02X", percent, c)
		case !bare && (c == '%' || c == '#' || c == '&'):
			b.WriteString(`\` + string(c))
		default:
			b.WriteByte(c)
		}
	}
	return b.String()
}

// AsPath returns s as a file name, if TeX can take it as one.
func AsPath(s string) (string, error) {
	i := strings.IndexFunc(s, func(r rune) bool { return strings.ContainsRune(`\{}%#"|`, r) || unicode.IsControl(r) })
	switch {
	case i >= 0 && s[i] == '\\':
		return "", fmt.Errorf("TeX cannot take the path %q; write / between folders", s)
	case i >= 0:
		return "", fmt.Errorf("TeX cannot take the path %q, because of its %q; rename the file", s, s[i:i+1])
	case strings.Contains(s, "^^") || strings.Contains(s, "  "):
		return "", fmt.Errorf("TeX cannot take the path %q, because of a doubled space or caret; rename the file", s)
	}
	return strings.ReplaceAll(s, "~", `\string~`), nil
}

// AsBarcode returns s for \qrcode, which takes a backslash before each special character.
func AsBarcode(s string) string {
	var b strings.Builder
	for _, r := range strings.ReplaceAll(s, "\r\n", "\n") {
		switch {
		case r == '\n':
			b.WriteString(`\?`)
		case strings.ContainsRune(`#$&^_~%\{} `, r):
			b.WriteString(`\` + string(r))
		case !unicode.IsControl(r):
			b.WriteRune(r)
		}
	}
	return b.String()
}

var hexColor = lazy.Regexp(`^#(?:[[:xdigit:]]{3}){1,2}$`)

// AsColorValue returns the digits of a colour such as #FF5733, for the model
// HTML. It reports false for any other text.
func AsColorValue(s string) (digits string, ok bool) {
	if !hexColor().MatchString(s) {
		return "", false
	}
	s = strings.ToUpper(s[1:])
	if len(s) == len("F53") {
		s = string([]byte{s[0], s[0], s[1], s[1], s[2], s[2]})
	}
	return s, true
}

// AsColor returns a colour as xcolor takes it where no model is given.
func AsColor(s string) string {
	digits, ok := AsColorValue(s)
	if !ok {
		return AsKey(s)
	}
	n, _ := strconv.ParseUint(digits, 16, 32) // they are six
	return fmt.Sprintf("rgb,255:red,%d;green,%d;blue,%d", n>>16, n>>8&255, n&255)
}

// AsItem makes LaTeX one item of a list, or one value in a list of keys.
func AsItem(latex string) string {
	if len(tex.SplitList("x"+latex+"x")) > 1 || strings.Contains(latex, "=") {
		return "{" + latex + "}"
	}
	return latex
}

var frozen = strings.NewReplacer(`\`, `\\`, "{", `\{`, "}", `\}`, "%", `\%`, "#", `\#`)

// AsFrozen returns s for \lstinline inside an argument, where listings takes a
// backslash before the characters that TeX has acted on already.
func AsFrozen(s string) string { return frozen.Replace(s) }

// CheckVerbatim reports text that cannot stand in a verbatim place, after the given text.
func CheckVerbatim(before, s string, p tex.Place) error {
	end := p.End
	before = before[max(0, len(before)-len(end)+1):]
	switch {
	case p.Slide && strings.Contains(s, `\end{frame}`):
		return errors.New(`the value holds \end{frame}, at which beamer would end the frame`)
	case p.Escape != "" && strings.Contains(s, p.Escape):
		return fmt.Errorf("the value holds %s, after which this listing would read it as LaTeX", p.Escape)
	case p.Escape == `\` && strings.ContainsAny(s, "{}"):
		return errors.New("the value holds a brace, which commandchars makes part of the LaTeX")
	case p.Frozen && strings.Contains(s, "^^"):
		return errors.New("verbatim text inside an argument cannot hold ^^; use mono")
	case p.Frozen && end == "}": // AsFrozen hides its braces
		s = strings.NewReplacer("{", "", "}", "").Replace(s)
	case end == "}" && strings.Contains(s, "{"):
		return errors.New("the value holds a brace, which verbatim text in braces cannot; use another delimiter, or mono")
	}
	// The verbatim package also ends at \end {name}.
	if strings.Contains(strings.ReplaceAll(before+s, " ", ""), end) && strings.TrimSpace(s) != "" {
		return fmt.Errorf("the value holds %s, which would end the verbatim text", end)
	}
	if len(end) == 1 && strings.ContainsAny(s, "\r\n") {
		return errors.New(`\verb cannot hold a line break`)
	}
	for _, r := range s {
		if unicode.IsControl(r) && !strings.ContainsRune("\t\r\n", r) || r == utf8.RuneError {
			return fmt.Errorf("verbatim text cannot hold the character %U", r)
		}
	}
	return nil
}

// Comments that tools obey.
var directive = lazy.Regexp(`(?i)^\s*(Requires:|snip:|!\s*(TeX|BIB)|arara:|&)`)

// AsComment keeps every line of s inside the comment that it starts in.
func AsComment(s string) string {
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(s), "\n")
	for i, line := range lines {
		lines[i] = strings.Map(func(r rune) rune {
			if unicode.IsControl(r) {
				return ' '
			}
			return r
		}, line)
		if directive().MatchString(lines[i]) {
			lines[i] = "> " + lines[i]
		}
	}
	return strings.Join(lines, "\n% ")
}

// AsArgument makes LaTeX fit for the argument of any command. Many refuse a
// blank line, but not the primitive that it stands for.
func AsArgument(latex string) string { return strings.ReplaceAll(latex, "\n\n", "\\endgraf{}\n") }

// AsCentred ends each line as the paragraph's last would end, where \newline
// would push it to the left.
func AsCentred(latex string) string {
	return strings.ReplaceAll(latex, "\\newline{}\n", "\\hspace*{\\parfillskip}\\linebreak\n")
}

// AsOption makes LaTeX fit to stand between square brackets.
func AsOption(latex string) string {
	if _, rest, _ := glyph.CutGroup("["+latex+"]", '[', ']'); rest != "" { // it has a ] outside braces
		return "{" + latex + "}"
	}
	return latex
}

// Lines splits LaTeX at the line and paragraph breaks that are outside braces.
func Lines(latex string) []string {
	var lines []string
	start, depth := 0, 0
	for i := 0; i < len(latex); i++ {
		switch c := latex[i]; c {
		case '{':
			depth++
		case '}':
			depth--
		case '\\', '\n':
			if n := len(lineBreak().FindString(latex[i:min(i+16, len(latex))])); n > 0 && depth == 0 {
				lines, start, i = append(lines, latex[start:i]), i+n, i+n-1
			} else if c == '\\' {
				i++
			}
		}
	}
	return append(lines, latex[start:])
}

var (
	lineBreak = lazy.Regexp(`^(\\(newline|endgraf)\b(\{\})?\s?|\n\n?)`)
	floatEdge = lazy.Regexp(`\\(begin|end)\{(table|figure)\*?\}(\[[htbpH!]*\])?`)
)

// AsBoxed fixes the floats of latex in place, with their captions.
func AsBoxed(latex string) (string, error) {
	if !strings.Contains(latex, `\begin{`) || strings.Contains(latex, `\begin{verbatim}`) {
		return latex, nil
	}
	if strings.Contains(latex, `\begin{longtable}`) || strings.Contains(latex, `\begin{xltabular}`) {
		return "", errors.New("a longtable breaks across pages, so it cannot stand in a box or a float; use tabular, with fewer rows if need be")
	}
	return floatEdge().ReplaceAllStringFunc(latex, func(edge string) string {
		m := floatEdge().FindStringSubmatch(edge)
		if m[1] == "end" {
			return `\end{` + m[2] + "}"
		}
		return `\begin{` + m[2] + "}[H]"
	}), nil
}

// AsCell stacks the lines of escaped text, for a column that cannot break them.
func AsCell(latex string) string {
	if !strings.Contains(latex, "\n") {
		return latex
	}
	return `\begin{tabular}[t]{@{}l@{}}` + strings.Join(Lines(latex), `\\{}`) + `\end{tabular}`
}

// AsHeading gives a title a plain twin, if hyperref would garble it in a PDF bookmark.
func AsHeading[S ~string](latex S) S {
	if !unfitForBookmark().MatchString(string(latex)) {
		return latex
	}
	return `\texorpdfstring{` + latex + "}{" + S(bookmark(unittex.Plain(string(latex)))) + "}"
}

var unfitForBookmark = lazy.Regexp(`(^|[^\\])\$|\\(ensuremath|UseTextSymbol|fontencoding|qty|num|unit|ang|SI|si|newline|endgraf|textsu|textcolor|hspace|fbox|underline|footnote|url|href|\()`)

// bookmark returns the characters of a title in a form that hyperref takes.
func bookmark(plain string) string {
	var b strings.Builder
	for _, r := range strings.Join(strings.Fields(plain), " ") {
		switch command, _ := glyph.Command(r); {
		case strings.ContainsRune("{}$&#%_", r):
			b.WriteString(`\` + string(r))
		case r == '"':
			b.WriteString(`\textquotedbl{}`)
		case strings.ContainsRune(`\~^<>`, r):
			b.WriteString(command)
		case r > unicode.MaxASCII:
			fmt.Fprintf(&b, `\unichar{%d}`, r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
