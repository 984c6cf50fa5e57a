// Package tabular reads a LaTeX table back into rows and cells. snip import reads the tables
// that an author has typed, and snip update compares the old body of a block with the new.
//
// [Parse] gives the structure, [Read] takes one cell apart, and [Compare] tells two tables apart.
package tabular

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/glyph"
)

// A Table is one environment. Its offsets are in the text that was parsed.
type Table struct {
	Env, Spec string
	Arguments string // those before Spec, such as a width
	Rows      []Row
	Below     string // the rules after the last row
	End       int
}

// A Row is its cells, with what stands between it and the row above.
type Row struct {
	Above  string   // rules, gaps and colours
	Cells  []string // as they were typed, on one line and without comments
	Ending string   // \\ with any star or option, or "" for a last row without one
	Start  int      // of its first cell
	End    int
}

// leadingArguments counts those in braces before the column specification.
var leadingArguments = map[string]int{
	"tabular": 0, "longtable": 0, "supertabular": 0, "NiceTabular": 0, "tblr": 0, "longtblr": 0,
	"tabular*": 1, "tabularx": 1, "tabulary": 1, "xltabular": 1,
}

// IsEnvironment reports one that holds a table.
func IsEnvironment(name string) bool {
	_, ok := leadingArguments[name]
	return ok
}

// Parse reads the table that starts with the \begin at an offset.
func Parse(text string, offset int) (t Table, err error) {
	var rest string
	t.Env, rest, _ = glyph.CutGroup(strings.TrimLeft(strings.TrimPrefix(text[offset:], `\begin`), " "), '{', '}')
	for braces := 0; ; {
		rest = skipBlanks(rest)
		if option, after, ok := glyph.CutGroup(rest, '[', ']'); ok {
			t.Arguments, rest = t.Arguments+"["+option+"]", after
			continue
		}
		argument, after, ok := glyph.CutGroup(rest, '{', '}')
		if !ok {
			return t, errors.New("it has no column specification")
		}
		if rest = after; braces == leadingArguments[t.Env] {
			t.Spec = OneLine(argument)
			break
		}
		t.Arguments += "{" + argument + "}"
		braces++
	}
	p := parser{text: text, at: len(text) - len(rest)}
	if err := p.rows(&t); err != nil {
		return t, err
	}
	if !p.isClosed {
		return t, errors.New(`its \end is not in the same file`)
	}
	return t, nil
}

// ParseRows reads rows that have no environment around them.
func ParseRows(text string) (t Table, err error) {
	err = (&parser{text: text}).rows(&t)
	return t, err
}

// skipBlanks passes over white space and comments.
func skipBlanks(text string) string {
	for text = strings.TrimLeft(text, " \t\n"); strings.HasPrefix(text, "%"); text = strings.TrimLeft(text, " \t\n") {
		_, text, _ = strings.Cut(text, "\n")
	}
	return text
}

type parser struct {
	text     string
	at       int
	isClosed bool
}

func (p *parser) rows(t *Table) error {
	for {
		row := Row{Above: p.rules()}
		row.Start = p.at
		if err := p.cells(&row); err != nil {
			return err
		}
		isLast := row.Ending == ""
		if isLast && len(row.Cells) == 1 && row.Cells[0] == "" {
			t.Below, t.End = row.Above, p.at
			return nil
		}
		t.Rows = append(t.Rows, row)
		if isLast {
			t.End = p.at
			return nil
		}
	}
}

// argumentsOf counts the braced arguments of the commands that stand between rows.
var argumentsOf = map[string]int{
	"hline": 0, "toprule": 0, "midrule": 0, "bottomrule": 0, "addlinespace": 0, "morecmidrules": 0, "hdashline": 0,
	"endhead": 0, "endfirsthead": 0, "endfoot": 0, "endlastfoot": 0, "newpage": 0, "pagebreak": 0, "nopagebreak": 0,
	"cline": 1, "cmidrule": 1, "cdashline": 1, "hhline": 1, "noalign": 1, "rowcolor": 1, "arrayrulecolor": 1, "Xhline": 1,
	"Xcline": 2, "specialrule": 3,
}

// rules reads what stands between two rows.
func (p *parser) rules() string {
	from := p.at
	for {
		rest := skipBlanks(p.text[p.at:])
		p.at = len(p.text) - len(rest)
		if !strings.HasPrefix(rest, `\`) {
			return OneLine(p.text[from:p.at])
		}
		name, rest := glyph.CutCommand(rest)
		count, isKnown := argumentsOf[name]
		if !isKnown && !isOwnRule(name) {
			return OneLine(p.text[from:p.at])
		}
		p.at = len(p.text) - len(afterArguments(rest, count, isKnown && name == "hline", !isKnown))
	}
}

// isOwnRule guesses at the names that authors and classes give their rules, such as \thickhline and \colrule.
func isOwnRule(name string) bool {
	isOfCells := slices.Contains([]string{"rule", "vrule", "vline", "underline", "overline", "uline", "newline", "lstinline", "mintinline", "centerline", "multiline"}, name)
	return !isOfCells && (strings.HasSuffix(name, "rule") || strings.HasSuffix(name, "line"))
}

// afterArguments returns what follows the options of a command, and so many arguments, or all that touch it.
func afterArguments(text string, count int, takesNone, takesAny bool) string {
	for !takesNone {
		next := text
		if count > 0 {
			next = skipBlanks(text)
		}
		if _, after, ok := glyph.CutGroup(next, '[', ']'); ok {
			text = after
		} else if _, after, ok := glyph.CutGroup(next, '(', ')'); ok && count > 0 {
			text = after
		} else if _, after, ok := glyph.CutGroup(next, '{', '}'); ok && (count > 0 || takesAny) {
			text, count = after, count-1
		} else {
			break
		}
	}
	return text
}

// cells reads to the end of a row, or of the table.
func (p *parser) cells(row *Row) error {
	start, depth := p.at, 0
	row.End = p.at
	endCell := func(end int) {
		row.Cells = append(row.Cells, OneLine(p.text[start:end]))
	}
	var scanner tex.Scanner
	for t := range scanner.Tokens(p.text[p.at:]) {
		end := len(p.text) - len(t.Rest)
		offset := end - len(t.Text)
		_, begins := t.Environment(`\begin`)
		_, ends := t.Environment(`\end`)
		switch {
		case t.Kind == tex.Remark:
			continue
		case t.Kind == tex.Characters:
			for i := range len(t.Text) {
				depth += strings.Count(t.Text[i:i+1], "{") - strings.Count(t.Text[i:i+1], "}")
				if t.Text[i] == '&' && depth == 0 {
					endCell(offset + i)
					start = offset + i + 1
				}
			}
		case begins:
			depth++
		case ends && depth == 0:
			endCell(offset)
			p.at, p.isClosed = end, true
			return nil
		case ends:
			depth--
		case depth == 0 && (t.Text == `\\` || t.Text == `\tabularnewline`):
			endCell(offset)
			p.at = len(p.text) - len(afterRowEnd(t.Rest))
			row.Ending, row.End = OneLine(p.text[offset:p.at]), p.at
			return nil
		}
		if depth < 0 {
			return errors.New("its braces do not pair up")
		}
		if typed := strings.TrimRight(t.Text, " \t\n"); typed != "" {
			row.End = offset + len(typed)
		}
	}
	endCell(len(p.text))
	p.at = len(p.text)
	return nil
}

// afterRowEnd passes over the star and the length that may follow \\.
func afterRowEnd(text string) string {
	text = strings.TrimPrefix(text, "*")
	if _, after, ok := glyph.CutGroup(skipBlanks(text), '[', ']'); ok {
		return after
	}
	return text
}

// Comments returns those in some LaTeX.
func Comments(latex string) (comments []string) {
	var scanner tex.Scanner
	for t := range scanner.Tokens(latex) {
		if t.Kind == tex.Remark {
			comments = append(comments, t.Text)
		}
	}
	return comments
}

// OneLine returns LaTeX that means the same in a cell, without comments, line ends and runs of blanks.
func OneLine(latex string) string {
	var line strings.Builder
	var lineEnds int     // in the white space that is waiting
	var isSpaced bool    // there is such white space
	var afterRemark bool // whose line end is no space
	put := func(text string) {
		switch {
		case line.Len() == 0:
		case lineEnds > 1:
			line.WriteString(` \par `)
		case isSpaced || (afterRemark && glyph.Gap(line.String(), text) == "{}"):
			line.WriteString(" ")
		}
		line.WriteString(text)
		lineEnds, isSpaced, afterRemark = 0, false, false
	}
	var scanner tex.Scanner
	for t := range scanner.Tokens(latex) {
		switch {
		case t.Kind == tex.Remark:
			afterRemark, lineEnds = true, 0
		case t.Text == "\\\n":
			put(`\ `)
		case t.Kind != tex.Characters:
			put(t.Text)
		default:
			for c := range strings.SplitSeq(t.Text, "") {
				if strings.Trim(c, " \t\n") != "" {
					put(c)
					continue
				}
				lineEnds += strings.Count(c, "\n")
				isSpaced = isSpaced || !afterRemark
			}
		}
	}
	if strings.HasSuffix(line.String(), `\ `) {
		line.WriteString("{}") // or a reader that trims the cell would leave the backslash alone
	}
	return line.String()
}

// Span returns how many columns a cell takes, and what it holds.
func Span(cell string) (columns int, content string) {
	arguments, ok := strings.CutPrefix(cell, `\multicolumn`)
	count, arguments, hasCount := glyph.CutGroup(strings.TrimSpace(arguments), '{', '}')
	_, arguments, _ = glyph.CutGroup(strings.TrimSpace(arguments), '{', '}')
	content, rest, _ := glyph.CutGroup(strings.TrimSpace(arguments), '{', '}')
	columns, err := strconv.Atoi(strings.TrimSpace(count))
	switch {
	case !ok:
		return 1, cell
	case !hasCount || err != nil || columns < 1 || columns > limit.Columns:
		return 2, cell // only TeX knows, but it is no cell like the others
	}
	return columns, content + rest
}

// Spread returns what stands in each column of a row. A span stands in all of its own.
func (r Row) Spread() (cells []string) {
	for _, cell := range r.Cells {
		columns, content := Span(cell)
		cells = append(cells, slices.Repeat([]string{content}, columns)...)
	}
	return cells
}

// HasSpans reports a row in which some cell takes several columns.
func (r Row) HasSpans() bool { return len(r.Spread()) != len(r.Cells) }
