package place

import "github.com/texsnip/snip/internal/lazy"

var paragraphMaterial = lazy.Regexp(`\n\n|\\newline|\\endgraf|\\begin\{(itemize|enumerate|description|center|flush|equation|align|table\}|figure)|\\\[`)

// HasParagraphs reports LaTeX that a box of one line cannot hold.
func HasParagraphs(latex string) bool { return paragraphMaterial().MatchString(latex) }
