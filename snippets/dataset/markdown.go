package dataset

import (
	"strings"
	"sync"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/texsnip/snip/internal/lazy"
)

// markdownRule matches the line under the headings of a Markdown table. A database draws its own with plus signs.
var markdownRule = lazy.Regexp(`(?m)^ *\|? *:?-+:? *(\| *:?-+:? *)*\|( *:?-+:?)? *\r?$`)

// splitMarkdown is [splitBars] for cells that may have emphasis, code, links and escapes.
func splitMarkdown(line string) []string {
	cells := splitBars(line)
	for i, cell := range cells {
		if strings.ContainsAny(cell, "*_`[\\<&") {
			cells[i] = markdownText(cell)
		}
	}
	return cells
}

// cellParser knows only paragraphs, as a cell that starts with - or # is no list or heading.
var cellParser = sync.OnceValue(func() parser.Parser {
	return parser.NewParser(
		parser.WithBlockParsers(util.Prioritized(parser.NewParagraphParser(), 0)),
		parser.WithInlineParsers(parser.DefaultInlineParsers()...),
	)
})

var (
	// Other words in angle brackets, such as <NA> and <unk>, are data.
	styleTag  = lazy.Regexp(`(?i)^</?(b|i|em|strong|code|span|a|u|kbd|small|br)\b`)
	mathsSpan = lazy.Regexp(`\$[^$]*\\[^$]*\$`)
)

// markdownText returns what a reader sees of a cell. One with a formula stays as it is, for --math.
func markdownText(cell string) string {
	if mathsSpan().MatchString(cell) {
		return cell
	}
	source := []byte(strings.TrimSpace(cell))
	var seen strings.Builder
	visit := func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if entering {
			seen.WriteString(ownText(node, source))
		}
		return ast.WalkContinue, nil
	}
	_ = ast.Walk(cellParser().Parse(text.NewReader(source)), visit) // which returns no error
	return seen.String()
}

func ownText(node ast.Node, source []byte) string {
	switch n := node.(type) {
	case *ast.Text:
		if n.IsRaw() { // code
			return string(n.Value(source))
		}
		return string(util.UnescapePunctuations(util.ResolveNumericReferences(util.ResolveEntityNames(n.Value(source)))))
	case *ast.AutoLink:
		return string(n.Label(source))
	case *ast.RawHTML:
		switch tag := string(n.Segments.Value(source)); {
		case strings.HasPrefix(strings.ToLower(tag), "<br"):
			return " "
		case !styleTag().MatchString(tag):
			return tag
		}
	}
	return ""
}
