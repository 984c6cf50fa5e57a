package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/texsnip/snip/cmd/internal/tabular"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/table/grid"
)

// A level is how much of a column the options say. Each next one leaves more in the CSV file.
type level int

const (
	asData    level = iota // bare numbers and plain text
	asLaTeX                // bare numbers and LaTeX, which snip does not touch
	unrounded              // the same, and no option rounds them
	unranked               // the same, and its marks are by name, not by --best
	unjoined               // whole cells, but for their marks
	verbatim               // the cells as they were typed
)

// A column is the cells of one in the rows of data.
type column struct {
	name  string
	level level
	typed []string
	cells []tabular.Cell

	isStrict bool // its type may read a cell in any way, so only the very same LaTeX is the same
	commas   commas
	isBare   bool     // numbers that were formulas have become text, as the others are
	pattern  []string // the text around the numbers that most cells have; nil if they have none
}

func (t *table) readColumns() {
	titles := t.Titles(t.headings, tabular.Name)
	var taken []string
	for col := range t.columns {
		c := &column{isStrict: col >= len(t.spec) || strings.Contains(t.Spec, "$") || !strings.ContainsRune("lcrpmbXLCRPMY", rune(t.spec[col].Type))}
		for _, row := range t.data() {
			c.typed = append(c.typed, cellAt(row, col))
			cell := tabular.Cell{Core: cellAt(row, col)}
			if !c.isStrict {
				cell = tabular.Read(cell.Core)
			}
			c.cells = append(c.cells, cell)
		}
		c.name = nameFor(append(titles, make([]string, len(t.columns))...)[col], col, taken)
		taken = append(taken, strings.ToLower(c.name))
		c.findPattern()
		if c.pattern == nil && t.DigitsAreAlike && !c.isStrict {
			c.makeBare()
		}
		t.columns[col] = c
	}
	t.commas = t.findCommas()
	for _, c := range t.columns {
		c.commas = t.commas
		if _, isText := c.fields(); !isText {
			c.level = asLaTeX
		}
	}
}

// nameFor makes a name of a title that any option takes as it is.
func nameFor(title string, col int, taken []string) string {
	isSafe := func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("%()/-+_.@", r) {
			return r
		}
		return ' '
	}
	title = strings.ReplaceAll(title, "#", "number ")
	if !strings.Contains(title, "(") { // or the s of Images/s would be read as its unit
		title = strings.ReplaceAll(title, "/", "_")
	}
	name := strings.Join(strings.Fields(strings.Map(isSafe, title)), " ")
	name = strings.TrimSpace(emptyBrackets().ReplaceAllString(name, ""))
	if strings.Count(name, "(") != strings.Count(name, ")") {
		name = strings.NewReplacer("(", "", ")", "").Replace(name)
	}
	if first := append([]rune(name), 0)[0]; !unicode.IsLetter(first) && first != '%' && name != "" {
		name = "at " + name // a number would be a position
	}
	name = cmp.Or(name, fmt.Sprintf("column%d", col+1))
	if slices.Contains(slices.Concat(taken, []string{"file", groupColumn, rowColumn}), strings.ToLower(name)) {
		name = fmt.Sprintf("%s %d", name, col+1)
	}
	return name
}

var emptyBrackets = lazy.Regexp(` ?\( ?\)`)

func names(columns []*column) string {
	var all []string
	for _, c := range columns {
		all = append(all, c.name)
	}
	return strings.Join(all, ",")
}

func (c *column) isSame(made, typed string) bool {
	if c.isStrict {
		return tabular.Same(made, typed)
	}
	a, b := tabular.Read(made), tabular.Read(typed)
	return a.Equal(b) || (c.isBare && a.Equal(b.Bare()))
}

// makeBare is for a column in which only some numbers are formulas, as the negative ones often are.
func (c *column) makeBare() {
	for i, cell := range c.cells {
		c.cells[i] = cell.Bare()
	}
	c.isBare = true
	c.findPattern()
}

// simplifyColumns takes some columns, or with nil all, to their next level. It reports whether any had one.
func (t *table) simplifyColumns(columns []int) (changed bool) {
	for col, c := range t.columns {
		if c.level < verbatim && (columns == nil || slices.Contains(columns, col)) {
			c.level, changed = c.level+1, true
		}
	}
	return changed
}

// value matches a number, after what has to stand before one that is a value: not the 50 of
// ResNet-50, the 3 of 10^{3}, or the 1 of \multicolumn{1}.
var (
	value    = lazy.Regexp(`(?:\$-\$|-)?` + tabular.Numeral)
	notValue = lazy.Regexp(`([\pL\d!:]|[\pL\d]-|\^\{?|\\(multicolumn|multirow|[hv]space\*?|rule|raisebox|scalebox|phantom|cite\w*|ref|label|footnote\w*|tnote|textsuperscript|\w*color)(\[[^\]]*\]?)?(\{[^{}]*)?)$`)
)

// valuesIn splits LaTeX at its numbers: text, number, text, and so on. It returns nil if there are none, or too many words.
func valuesIn(latex string) (parts []string) {
	const mostLetters = 5 // as in "ms" or "GFLOP"
	done := 0
	for _, at := range value().FindAllStringIndex(latex, -1) {
		before := latex[:at[0]]
		isAfterCommand := strings.HasSuffix(before, `\pm`) || strings.HasSuffix(before, `\sim`)
		if latex[at[0]] == '-' && (strings.HasSuffix(before, "-") || (at[0] == done && done > 0)) { // the dash of a range
			at[0]++
		} else if notValue().MatchString(before) && !isAfterCommand {
			continue
		}
		parts, done = append(parts, latex[done:at[0]], latex[at[0]:at[1]]), at[1]
	}
	letters := 0
	for _, r := range tabular.Text(latex) {
		if unicode.IsLetter(r) {
			letters++
		}
	}
	if parts == nil || letters > mostLetters {
		return nil
	}
	return append(parts, latex[done:])
}

func everyOther(parts []string, from int) (picked []string) {
	for i := from; i < len(parts); i += 2 {
		picked = append(picked, parts[i])
	}
	return picked
}

// makesClaim matches text that is true of a cell's own number, and need not be of the next one: <0.001, +1.2, 0.3* or 7.8×10^{-5}.
var makesClaim = lazy.Regexp(`[<>≤≥≪≫≈∼*∗†‡↑↓]|(^|[( ])\+ ?0|0\^|0[eE]`)

// findPattern looks for text that all the cells have around their numbers.
func (c *column) findPattern() {
	var pattern []string
	for _, cell := range c.cells {
		texts := everyOther(valuesIn(cell.Core), 0)
		if cell.Core == "" {
			continue
		}
		if texts == nil || (pattern != nil && !slices.Equal(texts, pattern)) {
			return
		}
		pattern = texts
	}
	if pattern == nil || makesClaim().MatchString(tabular.Text(strings.Join(pattern, "0"))) {
		return
	}
	c.pattern = pattern
	// A mark is for all of a cell in text, and for the first number in a formula. The pattern can change that.
	last := len(pattern) - 1
	isPartly := slices.ContainsFunc(c.cells, func(cell tabular.Cell) bool { return cell.Partly })
	isWholly := !isPartly && last > 1 && slices.ContainsFunc(c.cells, func(cell tabular.Cell) bool { return len(cell.Marks) > 0 })
	switch isFormula := pattern[0] == "$" && strings.HasSuffix(pattern[last], "$"); {
	case isFormula && isWholly:
		pattern[0], pattern[last] = "${", strings.TrimSuffix(pattern[last], "$")+"}$"
	case !isFormula && isPartly:
		pattern[1] = `\textmd{` + pattern[1]
		pattern[last] += "}"
	}
}

func (c *column) isJoined() bool { return c.level < unjoined && strings.Join(c.pattern, "") != "" }

// fieldNames returns those of the columns of the CSV file that c is made of.
func (c *column) fieldNames() []string {
	all := []string{c.name}
	for i := 2; c.isJoined() && i < len(c.pattern); i++ {
		if i == 2 && strings.Contains(c.pattern[1], `\pm`) {
			all = append(all, c.name+"_err")
		} else {
			all = append(all, fmt.Sprintf("%s_%d", c.name, i))
		}
	}
	return all
}

// fields returns the cells of those columns, by row. It reports whether they mean what they did if they are read as text.
func (c *column) fields() (rows [][]string, isText bool) {
	isText = true
	for i, cell := range c.cells {
		fields := []string{cell.Core}
		switch {
		case c.level == verbatim:
			fields = []string{c.typed[i]}
		case c.isJoined():
			fields = append(everyOther(valuesIn(cell.Core), 1), make([]string, len(c.pattern))...)[:len(c.pattern)-1]
		}
		for k, field := range fields {
			text, ok := asText(field)
			if c.isJoined() && strings.Count(strings.Join(c.pattern[:k+1], ""), "$")%2 == 1 { // where a hyphen is a minus
				ok = true
			}
			if bareNumber().MatchString(field) {
				text = c.commas.bare(text)
			}
			if isText = isText && ok; c.level == asData {
				fields[k] = text
			}
		}
		rows = append(rows, fields)
	}
	return rows, isText
}

var bareNumber = lazy.Regexp(`^(\$-\$|-)?` + tabular.Numeral + `$`)

// scientific matches a power of ten as snip prints it.
var scientific = lazy.Regexp(`^((?:\$-\$)?\d(?:\.\d+)?)\$\{\}\\times10\^\{(-?\d+)\}\$$`)

// asText returns the text that snip would print as some LaTeX, if there is any.
func asText(latex string) (text string, ok bool) {
	if m := bareNumber().FindStringSubmatch(latex); m != nil {
		return strings.Replace(latex, tabular.Minus, "-", 1), m[1] != "-" // snip would make a minus of the hyphen
	}
	if m := scientific().FindStringSubmatch(latex); m != nil {
		return strings.Replace(m[1], tabular.Minus, "-", 1) + "e" + m[2], true
	}
	text = strings.NewReplacer("---", "—", "--", "–").Replace(tabular.Text(latex))
	return text, tabular.Same(grid.Escape(text, false), latex)
}
