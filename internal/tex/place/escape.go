package place

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/lazy"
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

// CheckVerbatim reports text that cannot stand in a verbatim place, after the
// given text and with the given end.
func CheckVerbatim(before, s, end string) error {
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
func AsArgument(tex string) string { return strings.ReplaceAll(tex, "\n\n", "\\endgraf{}\n") }

// AsCentred ends each line as the paragraph's last would end, where \newline
// would push it to the left.
func AsCentred(tex string) string {
	return strings.ReplaceAll(tex, "\\newline{}\n", "\\hspace*{\\parfillskip}\\linebreak\n")
}

// AsOption makes LaTeX fit to stand between square brackets.
func AsOption(tex string) string {
	if strings.Contains(tex, "]") {
		return "{" + tex + "}"
	}
	return tex
}

// Lines splits LaTeX at the line and paragraph breaks that are outside braces.
func Lines(tex string) []string {
	var lines []string
	start, depth := 0, 0
	for i := 0; i < len(tex); i++ {
		switch c := tex[i]; c {
		case '{':
			depth++
		case '}':
			depth--
		case '\\', '\n':
			if n := len(lineBreak().FindString(tex[i:min(i+16, len(tex))])); n > 0 && depth == 0 {
				lines, start, i = append(lines, tex[start:i]), i+n, i+n-1
			} else if c == '\\' {
				i++
			}
		}
	}
	return append(lines, tex[start:])
}

var (
	lineBreak = lazy.Regexp(`^(\\(newline|endgraf)\b(\{\})?\s?|\n\n?)`)
	floatEdge = lazy.Regexp(`\\(begin|end)\{(table|figure)\*?\}(\[[htbpH!]*\])?`)
)

// AsBoxed fixes the floats of tex in place, with their captions.
func AsBoxed(tex string) (string, error) {
	if !strings.Contains(tex, `\begin{`) || strings.Contains(tex, `\begin{verbatim}`) {
		return tex, nil
	}
	if strings.Contains(tex, `\begin{longtable}`) || strings.Contains(tex, `\begin{xltabular}`) {
		return "", errors.New("a longtable breaks across pages, so it cannot stand in a box or a float; use tabular, with fewer rows if need be")
	}
	return floatEdge().ReplaceAllStringFunc(tex, func(edge string) string {
		m := floatEdge().FindStringSubmatch(edge)
		if m[1] == "end" {
			return `\end{` + m[2] + "}"
		}
		return `\begin{` + m[2] + "}[H]"
	}), nil
}

// AsCell stacks the lines of escaped text, for a column that cannot break them.
func AsCell(tex string) string {
	if !strings.Contains(tex, "\n") {
		return tex
	}
	return `\begin{tabular}[t]{@{}l@{}}` + strings.Join(Lines(tex), `\\{}`) + `\end{tabular}`
}

// AsHeading gives a title a plain twin, if hyperref would garble it in a PDF bookmark.
func AsHeading[S ~string](tex S) S {
	if !unfitForBookmark().MatchString(string(tex)) {
		return tex
	}
	return `\texorpdfstring{` + tex + "}{" + S(bookmark(unittex.Plain(string(tex)))) + "}"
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
