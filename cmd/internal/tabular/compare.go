package tabular

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/tex"
)

// A Difference is what a reader would find changed in a table.
type Difference struct {
	Cells       []ChangedCell
	Of          int // how many cells both have
	Added, Gone int // rows
	Moves       []string
	Headings    bool // they are others
}

// A ChangedCell has another text.
type ChangedCell struct{ Name, Old, Now string }

// String returns the difference in a line, or "" if there is none.
func (d Difference) String() string {
	var parts []string
	if len(d.Cells) > 0 {
		parts = append(parts, fmt.Sprintf("%d of %d cells changed", len(d.Cells), d.Of))
	}
	if d.Added > 0 {
		parts = append(parts, fmt.Sprintf("%d row(s) added", d.Added))
	}
	if d.Gone > 0 {
		parts = append(parts, fmt.Sprintf("%d row(s) gone", d.Gone))
	}
	if d.Headings {
		parts = append(parts, "the headings changed")
	}
	const mostMoves = 6
	parts = append(parts, d.Moves[:min(len(d.Moves), mostMoves)]...)
	if len(d.Moves) > mostMoves {
		parts = append(parts, fmt.Sprintf("%d more marks moved", len(d.Moves)-mostMoves))
	}
	return strings.Join(parts, "; ")
}

// A sheet is the cells of the tables in some LaTeX, by the names of their row and column.
// So a row that is added or moves changes no other, and the parts of a split table are one.
type sheet struct {
	rows, columns []string
	cells         map[[2]string]string
	groups        map[string]string // by row, its first name, if it has several
}

// Compare takes two bodies of one block. If either holds no table, there is no difference.
func Compare(old, now string) (d Difference) {
	a, b := sheetOf(old), sheetOf(now)
	if len(a.cells) == 0 || len(b.cells) == 0 {
		return d
	}
	d.Added, d.Gone = len(without(b.rows, a.rows)), len(without(a.rows, b.rows))
	d.Headings = len(without(b.columns, a.columns))+len(without(a.columns, b.columns)) > 0
	for _, column := range b.columns {
		for _, row := range b.rows {
			was, wasThere := a.cells[[2]string{row, column}]
			is, isThere := b.cells[[2]string{row, column}]
			if !wasThere || !isThere {
				continue
			}
			// An S column has a point in its source, whichever mark it prints.
			if d.Of++; strings.ReplaceAll(Text(was), ",", ".") != strings.ReplaceAll(Text(is), ",", ".") {
				d.Cells = append(d.Cells, ChangedCell{column + " of " + row, Text(was), Text(is)})
			}
		}
		if slices.Contains(a.columns, column) {
			d.Moves = append(d.Moves, moves(a, b, column)...)
		}
	}
	d.Moves = append(d.Moves, overtaken(a, b)...)
	return d
}

// moves tells where the marks of the best and the runner-up have gone in a column.
func moves(a, b sheet, column string) (all []string) {
	for _, mark := range []struct {
		name     string
		commands []string
	}{{"bold", boldCommands}, {"underline", []string{`\underline`}}} {
		from, to := a.marked(column, mark.commands), b.marked(column, mark.commands)
		lost, won := without(from, to), without(to, from)
		if len(lost)+len(won) > 0 {
			all = append(all, fmt.Sprintf("%s in %s moved from %s to %s", mark.name, column, listed(lost), listed(won)))
		}
	}
	return all
}

func (s sheet) marked(column string, commands []string) []string {
	return slices.DeleteFunc(slices.Clone(s.rows), func(row string) bool {
		return !slices.ContainsFunc(commands, func(c string) bool { return strings.Contains(s.cells[[2]string{row, column}], c) })
	})
}

func listed(rows []string) string {
	const most = 3
	if len(rows) > most {
		return fmt.Sprintf("%s and %d more", rows[0], len(rows)-1)
	}
	return cmp.Or(strings.Join(rows, " and "), "no row")
}

func without(all, others []string) []string {
	isOther := map[string]bool{}
	for _, other := range others {
		isOther[other] = true
	}
	return slices.DeleteFunc(slices.Clone(all), func(s string) bool { return isOther[s] })
}

func sheetOf(latex string) sheet {
	s := sheet{cells: map[[2]string]string{}, groups: map[string]string{}}
	found, end := false, 0
	scanner := tex.Scanner{Shallow: true}
	for t := range scanner.Tokens(latex) {
		offset := len(latex) - len(t.Rest) - len(t.Text)
		if name, _ := t.Environment(`\begin`); !IsEnvironment(name) || offset < end {
			continue
		}
		if table, err := Parse(latex, offset); err == nil && !strings.HasPrefix(table.Spec, "@{}") { // which stacks the lines of a cell
			found, end = true, table.End
			s.add(table, table.Headings())
		}
	}
	if table, err := ParseRows(latex); !found && err == nil && strings.Contains(latex, "&") {
		s.add(table, 0)
	}
	s.rows, s.columns = distinct(s.rows), distinct(s.columns)
	return s
}

func distinct(names []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(names, func(name string) bool {
		wasSeen := seen[name]
		seen[name] = true
		return wasSeen
	})
}

// add takes in a table that has so many rows of headings.
func (s *sheet) add(t Table, headings int) {
	columns := t.Titles(headings, Text)
	body := slices.DeleteFunc(slices.Clone(t.Rows[headings:]), Row.HasSpans)
	names := nameColumns(body)
	repeats, above := map[string]int{}, make([]string, names)
	for _, row := range body {
		for i, cell := range row.Cells[:min(names, len(row.Cells))] {
			above[i] = cmp.Or(Text(cell), above[i]) // a merged cell, or a row that goes on
		}
		name := strings.Join(above, " ")
		if repeats[name]++; repeats[name] > 1 || names == 0 {
			name = strings.TrimSpace(fmt.Sprintf("%s row %d", name, repeats[name]))
		}
		if s.rows = append(s.rows, name); names > 1 {
			s.groups[name] = above[0]
		}
		for i := names; i < len(row.Cells); i++ {
			column := fmt.Sprintf("column %d", i+1)
			if i < len(columns) && columns[i] != "" && slices.Index(columns, columns[i]) == i {
				column = columns[i]
			}
			s.columns, s.cells[[2]string{name, column}] = append(s.columns, column), row.Cells[i]
		}
	}
}

// nameColumns counts the first columns, which name the rows: those with words, or else the very first if it has whole numbers.
func nameColumns(body []Row) (count int) {
	if len(body) == 0 {
		return 0
	}
	all := func(col int, test func(text string) bool) bool {
		return !slices.ContainsFunc(body, func(r Row) bool { return col < len(r.Cells) && !test(Text(r.Cells[col])) })
	}
	for count < len(body[0].Cells)-1 && all(count, func(text string) bool { return !isNumber(text) }) {
		count++
	}
	if count == 0 && len(body[0].Cells) > 1 && all(0, func(text string) bool { return !strings.ContainsAny(text, ".,") }) {
		return 1
	}
	return count
}
