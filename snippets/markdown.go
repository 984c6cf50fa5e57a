package snippets

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	mdtext "github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/escape"
	"github.com/texsnip/snip/internal/value"
)

// Markdown is text that is written in CommonMark. It is safe for any data: HTML and
// LaTeX within it print as typed. A single paragraph stays in the paragraph around it.
type Markdown string

// LaTeX returns the text with its emphasis, code, links, lists, quotes and headings.
func (m Markdown) LaTeX() (funcs.TeX, error) { return latex(m) }

// markdownParser knows no HTML, which thus stays text, with the Markdown within it.
var markdownParser = sync.OnceValue(func() parser.Parser {
	isHTML := func(p util.PrioritizedValue) bool {
		return p.Value == parser.NewHTMLBlockParser() || p.Value == parser.NewRawHTMLParser()
	}
	return parser.NewParser(
		parser.WithBlockParsers(slices.DeleteFunc(parser.DefaultBlockParsers(), isHTML)...),
		parser.WithInlineParsers(slices.DeleteFunc(parser.DefaultInlineParsers(), isHTML)...),
		parser.WithParagraphTransformers(parser.DefaultParagraphTransformers()...),
	)
})

func (m Markdown) write(r *run, w io.Writer) {
	source := []byte(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(m)))
	root := markdownParser().Parse(mdtext.NewReader(source))
	s := markdownSetter{r: r, source: source, references: referencesIn(root), room: deepestList}
	if r.page.Slide {
		s.room--
	}
	var at tex.Place
	if r.position.scanner != nil {
		at = placeOfBlocks(r.position.scanner())
	}
	s.asLines = r.inArgument || at.Cell || at.Argument || at.Heading || at.Bracket
	latex := s.blocks(root)
	if escape.HasParagraphs(string(latex)) {
		r.position.fitted++ // so it is made again if a template passes it on as a title or a caption
	}
	if at.Cell && !r.inArgument {
		latex = funcs.TeX(escape.AsCell(string(latex)))
	}
	if at.Heading && tex.Uses(string(latex), `\href`, `\url`) && !r.host.Avoids("hyperref") { // which the link brings
		latex = escape.AsHeading(latex)
	}
	r.put(w, latex)
}

// placeOfBlocks is the scanner's place, but that the argument of \parbox holds whatever running text does.
func placeOfBlocks(scanner *tex.Scanner) tex.Place {
	p := scanner.Place()
	if last := scanner.Settings(); last != nil && last.Name == `\parbox` {
		p.Argument = false
	}
	return p
}

// referencesIn returns the labels that links such as [text][label] use.
func referencesIn(root ast.Node) map[string]bool {
	labels := map[string]bool{}
	_ = ast.Walk(root, func(n ast.Node, _ bool) (ast.WalkStatus, error) { // only this function could fail
		var reference *ast.ReferenceLink
		switch n := n.(type) {
		case *ast.Link:
			reference = n.Reference
		case *ast.Image:
			reference = n.Reference
		}
		if reference != nil {
			labels[util.ToLinkReference(reference.Value)] = true
		}
		return ast.WalkContinue, nil
	})
	return labels
}

// A markdownSetter stands at some depth in the tree of a text. It makes each part of the fragment
// that a template would, so that the text has no other way into the LaTeX than as Text.
type markdownSetter struct {
	r          *run
	source     []byte
	references map[string]bool

	asLines bool // the place can hold no paragraph and no environment
	room    int  // for more lists and quotes within one another
	styles  int  // how many are open
	inLink  bool
}

// blocks returns the children of a node, each as a paragraph.
func (s markdownSetter) blocks(parent ast.Node) funcs.TeX {
	var b strings.Builder
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		latex := strings.TrimSpace(string(s.block(n)))
		switch {
		case latex == "" || b.Len() == 0:
		case s.asLines:
			b.WriteString(" " + lineBreak) // a box of one line shows only the space
		case strings.HasPrefix(latex, `\begin{`):
			b.WriteString("\n")
		case is[*ast.Heading](n.PreviousSibling()) && is[*ast.Paragraph](n):
			b.WriteString("\n\\noindent ")
		default:
			b.WriteString("\n\n")
		}
		b.WriteString(latex)
	}
	return funcs.TeX(b.String())
}

const lineBreak = "\\newline{}\n"

// tableRule matches the line under the headings of a table, as GitHub writes one.
var tableRule = lazy.Regexp(`(?m)^[ \t|:]*-[ \t:-]*\|[ \t|:-]*$|^[ \t]*\|[ \t:]*-[ \t:-]*$`)

func (s markdownSetter) block(n ast.Node) funcs.TeX {
	switch n := n.(type) {
	case *ast.Heading:
		return s.heading(n)
	case *ast.CodeBlock, *ast.FencedCodeBlock:
		return s.code(s.lines(n))
	case *ast.List:
		return s.list(n)
	case *ast.Blockquote:
		inner, fits := s.nested()
		return inner.environment("quote", inner.blocks(n), fits)
	case *ast.ThematicBreak:
		return s.environment("center", `*\quad*\quad*`, true)
	case *ast.LinkReferenceDefinition:
		label := util.ToLinkReference(n.Label)
		if s.references[label] {
			delete(s.references, label) // only the first of a label counts
			return ""
		}
		return funcs.Escape(strings.Join(strings.Fields(s.lines(n)), " ")) // such as [Note]: unpaid
	}
	if lines := s.lines(n); tableRule().MatchString(lines) {
		s.r.warn("a table in Markdown is printed as it was typed; put its rows in a file of their own for table")
		return s.code(lines)
	}
	return s.inlines(n)
}

func (s markdownSetter) lines(n ast.Node) string { return string(n.Lines().Value(s.source)) }

// nested returns the setter for what is in a list or a quote, and whether that gets an environment.
func (s markdownSetter) nested() (_ markdownSetter, fits bool) {
	if s.room == 0 && !s.asLines {
		s.r.warn("Markdown has lists or quotes deeper than LaTeX can nest them, so the deepest are not indented")
	}
	s.room--
	return s, s.room >= 0 && !s.asLines
}

func (s markdownSetter) environment(name string, content funcs.TeX, fits bool) funcs.TeX {
	if !fits || s.asLines || content == "" {
		return content
	}
	return s.r.block(Environment{Name: name, Content: content})
}

// heading is no \section, as a value has no say in the document's numbers and contents, and may stand in a box.
func (s markdownSetter) heading(n *ast.Heading) funcs.TeX {
	title := Styled{Content: s.inlines(n), Bold: true}
	if s.asLines {
		return s.r.tex(title)
	}
	title.Size = map[int]string{1: "Large", 2: "large"}[n.Level]
	return `\medskip\noindent` + s.r.tex(title) + `\endgraf\nopagebreak\smallskip`
}

// code is no verbatim environment, which the text could end, and which no argument can hold.
func (s markdownSetter) code(text string) funcs.TeX {
	var lines []string
	for line := range strings.Lines(text) {
		latex := string(s.r.tex(Verbatim{strings.TrimSuffix(line, "\n")}))
		if strings.TrimLeft(line, " \t") != line { // TeX drops the space at the start of a line
			latex = `\mbox{}` + latex
		}
		lines = append(lines, latex)
	}
	return s.environment("flushleft", funcs.TeX(strings.Join(lines, lineBreak)), true)
}

func (s markdownSetter) list(n *ast.List) funcs.TeX {
	inner, fits := s.nested()
	list := List{Kind: "itemize"}
	if n.IsOrdered() {
		list.Kind = "enumerate"
	}
	var lines []string
	for child, number := n.FirstChild(), n.Start; child != nil; child, number = child.NextSibling(), number+1 {
		content := inner.blocks(child)
		label := funcs.TeX(`\textbullet{}`)
		if n.IsOrdered() {
			label = funcs.TeX(strconv.Itoa(number) + ".")
		}
		item := Item{Content: indented(content)}
		switch {
		case !fits:
			lines = append(lines, string(label+" "+content))
		case n.IsOrdered() && n.Start != 1:
			item.Label = label
		}
		if strings.HasPrefix(string(content), `\begin{`) { // else two labels would share a line
			item.Content = `\leavevmode` + indented(content)
		}
		list.Items = append(list.Items, item)
	}
	switch {
	case fits:
		return s.r.block(list)
	case s.asLines:
		return funcs.TeX(strings.Join(lines, " "+lineBreak))
	}
	return funcs.TeX(strings.Join(lines, "\n\n"))
}

// indented lays out the further lines of an item. A blank one stays empty, for [escape.AsArgument] to find.
func indented(latex funcs.TeX) funcs.TeX {
	return funcs.TeX(lineStart().ReplaceAllString(string(latex), "\n    $1"))
}

var lineStart = lazy.Regexp(`\n(.)`)

// inlines returns the children of a node within one paragraph.
func (s markdownSetter) inlines(parent ast.Node) funcs.TeX {
	var parts Inline
	var words strings.Builder // neighbouring texts are escaped as one
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		text, isText := n.(*ast.Text)
		if !isText {
			parts = append(parts, beforeMarkup(words.String()), s.inline(n))
			words.Reset()
			continue
		}
		words.WriteString(unescaped(text.Value(s.source)))
		if text.HardLineBreak() {
			words.WriteByte('\n')
		} else if text.SoftLineBreak() {
			words.WriteByte(' ')
		}
	}
	return s.r.tex(append(parts, Text(words.String())))
}

// beforeMarkup keeps a line break at the end of text, where Text would take it for a space.
func beforeMarkup(text string) funcs.Fragment {
	if line, ends := strings.CutSuffix(text, "\n"); ends {
		return Inline{Text(strings.TrimRight(line, "\n")), funcs.TeX(`\mbox{}` + lineBreak)}
	}
	return Text(text)
}

func (s markdownSetter) inline(n ast.Node) funcs.Fragment {
	switch n := n.(type) {
	case *ast.CodeSpan:
		var code strings.Builder
		for part := n.FirstChild(); part != nil; part = part.NextSibling() {
			code.Write(part.(*ast.Text).Value(s.source))
		}
		return Verbatim{strings.ReplaceAll(code.String(), "\n", " ")}
	case *ast.Emphasis:
		const deepest = 10 // TeX has room for only so many groups
		if s.styles++; s.styles <= deepest {
			return Styled{Content: s.inlines(n), Emph: n.Level == 1, Bold: n.Level > 1}
		}
	case *ast.AutoLink:
		address := string(n.URL(s.source))
		switch {
		case s.inLink:
			return Text(address)
		case n.AutoLinkType == ast.AutoLinkEmail:
			return Link{URL: "mailto:" + address, Content: Text(address)}
		}
		return Link{URL: address}
	case *ast.Link:
		return s.link(n, unescaped(n.Destination), unescaped(n.Title))
	case *ast.Image: // data must not name a file for TeX to read
		s.r.warnf("the picture %.60q in Markdown is set as a link; image prints a file that you name", n.Destination)
		return s.link(n, unescaped(n.Destination), unescaped(n.Title))
	}
	return s.inlines(n)
}

func (s markdownSetter) link(n ast.Node, url, title string) funcs.Fragment {
	canLink := !s.inLink && strings.TrimSpace(url) != ""
	s.inLink = true
	content := s.inlines(n)
	var parts Inline
	switch {
	case !canLink:
		parts = Inline{cmp.Or(content, funcs.Escape(url))}
	case content == "":
		parts = Inline{Link{URL: url}}
	default:
		parts = Inline{Link{URL: url, Content: content}}
	}
	if title != "" { // paper has nothing to hover over
		parts = append(parts, Text(" ("+strings.Join(strings.Fields(title), " ")+")"))
	}
	return parts
}

var markdownEscape = lazy.Regexp(`\\[[:punct:]]|&#?\w+;`)

// unescaped resolves \* and &amp; in one pass, so that \&amp; stays an entity's name.
func unescaped(text []byte) string {
	return string(markdownEscape().ReplaceAllFunc(text, func(escape []byte) []byte {
		if escape[0] == '\\' {
			return escape[1:]
		}
		character := util.ResolveEntityNames(util.ResolveNumericReferences(escape))
		if bytes.ContainsAny(character, "\r\n") { // it breaks no line in HTML either
			return []byte(" ")
		}
		return character
	}))
}

func markdownFunc(r *run, v any) (funcs.Fragment, error) {
	if is[funcs.TeX](value.Plain(v)) {
		return nil, errors.New("it takes text and would garble LaTeX; apply it before other markup is added")
	}
	text, err := value.Text(v)
	if err != nil {
		return nil, err
	}
	return r.result(Markdown(text))
}
