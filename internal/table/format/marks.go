package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/internal/table/grid"
)

// marking is a look for some cells.
type marking struct {
	look     look
	columns  []int
	rows     []int // of the data, or of those that the table adds
	wholeRow bool
	test     query.Comparison // its condition, if it has just one
}

// look is one of its fields.
type look struct {
	style grid.Style
	fill  funcs.TeX // a colour
	sign  string    // a superscript
}

var (
	namedStyles = map[string]grid.Style{
		"bold": grid.Bold, "underline": grid.Underline,
		"italic": {Before: `\textit{`, After: "}"},
		"mono":   {Before: `\texttt{`, After: "}", Wide: true},
	}
)

// marker resolves the option mark.
type marker struct {
	table Shaped
	color func(name string) (funcs.TeX, error)
}

func findMarks(t Shaped, all []string, s grid.Setting) ([]marking, error) {
	var marks []marking
	for _, text := range all {
		found, err := marker{t, s.Color}.resolve(text)
		if err != nil {
			return nil, err
		}
		marks = append(marks, found...)
	}
	return keepStrictest(marks), nil
}

// resolve reads [COLUMNS=]STYLE[ if CONDITION].
func (m marker) resolve(text string) ([]marking, error) {
	t := m.table
	what, condition, hasCondition := strings.Cut(text+" ", " if ")
	if hasCondition && strings.TrimSpace(condition) == "" {
		return nil, fmt.Errorf("mark: %q has no condition after if", text)
	}
	list, styles, hasColumns := t.data.Cut(what)
	if !hasColumns || strings.HasPrefix(what, "^") {
		list, styles, hasColumns = "", what, false
	}
	if words := strings.Fields(styles); len(words) > 0 && words[0] == "scale" {
		return m.scales(list, cmp.Or(strings.Join(words[1:], " "), "blue"), strings.TrimSpace(condition))
	}
	looks, err := m.looks(styles)
	if err != nil {
		return nil, fmt.Errorf("mark: %w", err)
	}
	targets := [][]int{t.Shown}
	if hasColumns {
		if targets, err = m.targets(list); err != nil {
			return nil, err
		}
	}
	var marks []marking
	for _, columns := range targets {
		mark := marking{columns: columns, wholeRow: !hasColumns}
		if mark.rows, mark.test, err = m.rows(columns[0], strings.TrimSpace(condition)); err != nil {
			return nil, err
		}
		for _, mark.look = range looks {
			marks = append(marks, mark)
		}
	}
	return marks, nil
}

// targets returns each column apart, as each may have a condition's column beside it.
func (m marker) targets(list string) ([][]int, error) {
	columns, err := m.table.data.Named("mark", list)
	for _, col := range columns {
		if !slices.Contains(m.table.Shown, col) && m.table.data.Columns[col].Pivot == nil && !m.table.isPart(col) {
			return nil, fmt.Errorf("mark: column %q is not shown", m.table.data.Columns[col].Name)
		}
	}
	return slices.Collect(slices.Chunk(columns, 1)), err
}

// looks reads words such as "bold fill gray!15". A superscript takes all the rest.
func (m marker) looks(text string) ([]look, error) {
	text, sign, hasSign := strings.Cut(text, "^")
	words := strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == ',' })
	var looks []look
	for i := 0; i < len(words); i++ {
		if style, ok := namedStyles[words[i]]; ok {
			looks = append(looks, look{style: style})
			continue
		}
		if words[i] != "fill" {
			style, err := m.textColor(words[i])
			if err != nil {
				return nil, err
			}
			looks = append(looks, look{style: style})
			continue
		}
		i++
		if i == len(words) {
			return nil, fmt.Errorf("fill needs a colour, as in %q", "fill black!10")
		}
		color, err := m.color(words[i])
		if err != nil {
			return nil, err
		}
		looks = append(looks, look{fill: color})
	}
	if sign = strings.TrimSpace(sign); hasSign && sign != "" {
		looks = append(looks, look{sign: sign})
	}
	if len(looks) == 0 {
		return nil, fmt.Errorf("a style is missing: %s", "bold, italic, underline, mono, a colour, fill COLOUR, scale or ^TEXT")
	}
	return looks, nil
}

// textColor reads a word that is no style, though it may be meant for one.
func (m marker) textColor(word string) (grid.Style, error) {
	color, err := m.color(word)
	if err == nil {
		return grid.Style{Before: `\textcolor` + string(color) + "{", After: "}"}, nil
	}
	styles := []string{"bold", "italic", "underline", "mono", "fill", "scale"}
	if suggest.Nearest(word, styles) == "" {
		return grid.Style{}, fmt.Errorf("%q is none of the styles %s; %w", word, strings.Join(styles, ", "), err)
	}
	return grid.Style{}, fmt.Errorf("%q is neither a style nor a colour%s", word, suggest.Hint(word, styles))
}

// rows returns the rows that meet a condition. The rows that
// the table adds meet the name of their kind, or an equation with their label.
func (m marker) rows(col int, condition string) ([]int, query.Comparison, error) {
	t := m.table
	switch condition {
	case "":
		return slices.Concat(t.data.Rows, t.addedRows(func(addedRow) bool { return true })), query.Comparison{}, nil
	case "subtotal", "summary", "foot":
		return t.addedRows(func(a addedRow) bool { return a.kind == condition }), query.Comparison{}, nil
	}
	rows, test, err := query.Meeting(t.data, "mark", col, condition)
	if err != nil || test.Operator == "" {
		return rows, test, err
	}
	isLabelled := func(a addedRow) bool {
		return test.Column == t.Shown[0] && strings.Trim(test.Operator, "=") == "" && strings.EqualFold(a.label, test.Operand)
	}
	return slices.Concat(rows, t.addedRows(isLabelled)), test, nil
}

// keepStrictest lets superscripts for thresholds of one column form a scale: a p
// below 0.01 gets the sign for that, and not also the one for 0.05.
func keepStrictest(marks []marking) []marking {
	kept := slices.Clone(marks)
	for i, loose := range marks {
		for _, strict := range marks {
			if !strict.isStricterThan(loose) {
				continue
			}
			taken := setOf(strict.rows)
			kept[i].rows = slices.DeleteFunc(slices.Clone(kept[i].rows), func(row int) bool { return taken[row] })
		}
	}
	return kept
}

func (m marking) isStricterThan(other marking) bool {
	a, b := m.test, other.test
	sameScale := m.look.sign != "" && other.look.sign != "" && slices.Equal(m.columns, other.columns) && a.Column == b.Column
	own, ownErr := number.Read(a.Operand)
	theirs, theirErr := number.Read(b.Operand)
	if !sameScale || cmp.Or(ownErr, theirErr) != nil || a.Operator[0] != b.Operator[0] {
		return false
	}
	return a.Operator[0] == '<' && own.Cmp(theirs) < 0 || a.Operator[0] == '>' && own.Cmp(theirs) > 0
}

func setOf(rows []int) map[int]bool {
	set := make(map[int]bool, len(rows))
	for _, row := range rows {
		set[row] = true
	}
	return set
}

// applyMarks gives the cells of a column the looks that are for it.
func (f formatter) applyMarks(c *grid.Column, col int) {
	for _, m := range f.table.marks {
		// The colour of a whole row is the row's, and its sign goes after its name.
		isRows := m.wholeRow && (m.look.fill != "" || m.look.sign != "" && col != m.columns[0])
		isTarget := slices.Contains(m.columns, col) || m.wholeRow && col == rowLabels
		if isRows || !isTarget {
			continue
		}
		for _, row := range m.rows {
			isBlank := row < f.table.data.Size && (col == rowLabels || f.table.data.Columns[col].IsMissing(row))
			if !isBlank || m.look.fill != "" {
				c.Edit(row, m.look.apply)
			}
		}
	}
}

func (l look) apply(c *grid.Content) {
	switch {
	case l.fill != "":
		c.Color = l.fill
	case l.sign != "":
		c.Style.Signs += raised(l.sign)
	default:
		c.Style = c.Style.Within(l.style)
	}
}
