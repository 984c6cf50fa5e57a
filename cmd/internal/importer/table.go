package importer

import (
	"errors"
	"slices"
	"strings"

	"github.com/texsnip/snip/cmd/internal/tabular"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/colspec"
)

// A table is a typed one, with what has been decided about it so far.
type table struct {
	tabular.Table
	Options
	text        string
	start       int
	spec        []colspec.Column
	headings    int // rows
	first, last int // of the rows that the block is to set
	columns     []*column
	commas      commas

	isWhole      bool // the block sets the environment and the headings too
	isSpelledOut bool // the command leaves nothing for the reader to find out
}

func newTable(text string, offset int, o Options) (*table, error) {
	parsed, err := tabular.Parse(text, offset)
	if err != nil {
		return nil, err
	}
	t := &table{Table: parsed, Options: o, text: text, start: offset, headings: parsed.Headings()}
	if strings.HasSuffix(t.Env, "tblr") {
		return nil, errors.New("the cells of a " + t.Env + " are styled by their place, which new data would change")
	}
	t.spec, _ = colspec.Parse(t.Spec) // a macro may stand for it
	width := 0
	for _, row := range t.Rows {
		width = max(width, len(row.Spread()))
	}
	for range width {
		t.columns = append(t.columns, new(column))
	}
	t.first = t.headings
	for t.first < len(t.Rows) && !t.isData(t.Rows[t.first]) {
		t.first++
	}
	for t.last = len(t.Rows) - 1; t.last >= t.first && !t.isData(t.Rows[t.last]); {
		t.last--
	}
	if t.last < t.first {
		return nil, errors.New("it has no row that is one cell for each column")
	}
	if m := beyondRows().FindString(tex.Executed(text[offset:t.End])); m != "" {
		return nil, errors.New("its rows hold " + m + ", so only TeX can tell what they are")
	}
	t.readColumns()
	t.isWhole = t.canBeWhole()
	return t, nil
}

// beyondRows matches what may hide rows or make them.
var beyondRows = lazy.Regexp(`(\\(if(num|false|true|x|dim|defined|case)|else|fi|input|csvreader|DTLforeach|foreach)\b|\\begin\{(verbatim|lstlisting|comment)\})`)

// isData reports a row that goes to the CSV file. Any other stays in the command, as it was typed.
func (t *table) isData(row tabular.Row) bool {
	isEmpty := strings.Join(row.Cells, "") == ""
	// A row that ends early also ends the vertical rules.
	isShort := len(row.Cells) < len(t.columns) && (strings.Contains(t.Spec, "|") || strings.Contains(row.Above, `\rowcolor`))
	_, hasPlainEnd := t.gapAfter(row)
	return !row.HasSpans() && !isEmpty && !isShort && hasPlainEnd
}

// gapAfter returns what has to follow a plain \\ for it to end a row as it is typed, if anything can.
func (t *table) gapAfter(row tabular.Row) (gap string, ok bool) {
	ending := row.Ending
	// A column that centres its text may have taken \\ for its own lines.
	mayRedefine := strings.Trim(t.Spec, "lcr|@{} ") != "" && !strings.Contains(t.Spec, `\arraybackslash`)
	if len(row.Cells) > 0 && !mayRedefine && !setsParagraph().MatchString(row.Cells[len(row.Cells)-1]) {
		ending = strings.Replace(ending, `\tabularnewline`, `\\`, 1)
	}
	if ending == "" || ending == `\\` {
		return "", true
	}
	m := endingWithGap().FindStringSubmatch(ending)
	if m == nil {
		return "", false
	}
	// Below zero, that is just what LaTeX makes of it. Above, a gap would cut vertical rules and colours, and add to a deep cell.
	isPlain := strings.Trim(t.Spec, "lcr @{}") == "" && !strings.Contains(row.Above, "color") && !isDeepOrColored().MatchString(strings.Join(row.Cells, ""))
	return `\noalign{\vskip ` + m[1] + "}", isPlain || m[1][0] == '-'
}

var (
	setsParagraph   = lazy.Regexp(`\\(centering|ragged)`)
	endingWithGap   = lazy.Regexp(`^\\\\ ?\[ ?(-?[\d.]+ ?[a-z]{2}) ?\]$`)
	isDeepOrColored = lazy.Regexp(`color|frac|cell|tabular|stack|box|rule\b|sum|int\b`)
)

// above returns what the block has to set above a row.
func (t *table) above(i int) string {
	gap := ""
	if t.isData(t.Rows[i-1]) {
		gap, _ = t.gapAfter(t.Rows[i-1])
	}
	return gap + t.Rows[i].Above
}

func (t *table) sameEnding(ending string, typed tabular.Row) bool {
	return ending == typed.Ending || (t.isData(typed) && (ending == `\\` || ending == `\tabularnewline`))
}

func sameRules(a, b string) bool {
	return strings.ReplaceAll(a, " ", "") == strings.ReplaceAll(b, " ", "")
}

// data returns the rows that go to the CSV file.
func (t *table) data() []tabular.Row {
	return slices.DeleteFunc(slices.Clone(t.Rows[t.first:t.last+1]), func(r tabular.Row) bool { return !t.isData(r) })
}

func holdsNumber(row tabular.Row) bool {
	return slices.ContainsFunc(row.Cells, func(cell string) bool { return valuesIn(tabular.Text(cell)) != nil })
}

func (t *table) hasNumbers() bool { return slices.ContainsFunc(t.data(), holdsNumber) }

// kept counts the rows of the body that have numbers, and stay typed.
func (t *table) kept() (count int) {
	for _, row := range t.Rows[t.headings:] {
		if !t.isData(row) && len(row.Cells) > 1 && holdsNumber(row) {
			count++
		}
	}
	return count
}

// stretch returns the part of the text that the block replaces, and the comments in it.
func (t *table) stretch() (from, to int, comments []string) {
	from, to = t.Rows[t.first].Start, t.Rows[t.last].End
	if t.isWhole {
		from, to = t.start, t.End
	}
	return from, to, tabular.Comments(t.text[from:to])
}
