package escape

import "github.com/texsnip/snip/internal/lazy"

var paragraphMaterial = lazy.Regexp(`\n\n|\\newline|\\endgraf|\\begin\{(itemize|enumerate|description|quote|center|flush|equation|align|table\}|figure)|\\\[`)

// HasParagraphs reports LaTeX that a box of one line cannot hold.
func HasParagraphs(latex string) bool { return paragraphMaterial().MatchString(latex) }

var wholeFigure = lazy.Regexp(`(?s)^\\begin\{figure\*?\}(?:\[\w*!?\w*\])?\s*\\centering\s*(.*?)\s*\\end\{figure\*?\}$`)

// OutOfFigure returns the content of LaTeX that is one figure as snip prints it, and any other as it is.
func OutOfFigure(latex string) string { return wholeFigure().ReplaceAllString(latex, "$1") }
