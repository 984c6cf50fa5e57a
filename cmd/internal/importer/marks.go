package importer

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/cmd/internal/tabular"
	"github.com/texsnip/snip/internal/expr"
)

// This file finds the options for bold and the other marks. Those that follow
// from the numbers become --best, and will move with them. The others go by the name of their row.

// The columns that the CSV file may get besides the typed ones.
const (
	groupColumn = "group"
	rowColumn   = "row"
)

// A ranking is a way to find the best.
type ranking struct {
	scope      string             // column, group or row
	directions map[*column]string // max or min
	hasSecond  bool
}

// number returns the first of a cell.
func (c *column) number(row int) (float64, bool) {
	parts := valuesIn(c.cells[row].Core)
	if text, _ := asText(c.cells[row].Core); inScientific().MatchString(text) {
		parts = []string{"", text}
	}
	if parts == nil {
		return 0, false
	}
	n, err := strconv.ParseFloat(c.commas.bare(strings.Replace(parts[1], tabular.Minus, "-", 1)), 64)
	return n, err == nil
}

func (c *column) hasNumbers() bool {
	return slices.ContainsFunc(c.cells, func(cell tabular.Cell) bool { return valuesIn(cell.Core) != nil })
}

func (c *column) has(row int, mark string) bool { return slices.Contains(c.cells[row].Marks, mark) }

func (c *column) hasAny(mark string) bool {
	return slices.ContainsFunc(c.cells, func(cell tabular.Cell) bool { return slices.Contains(cell.Marks, mark) })
}

// A place is a cell of the data.
type place struct {
	column *column
	row    int
}

// isMarked reports whether just the cells of some rank in a contest have a mark. The best has rank 0.
func isMarked(contest []place, direction string, rank int, mark string) bool {
	var values []float64
	for _, p := range contest {
		if n, ok := p.column.number(p.row); ok {
			values = append(values, n)
		}
	}
	slices.Sort(values)
	if values = slices.Compact(values); direction == "max" {
		slices.Reverse(values)
	}
	return !slices.ContainsFunc(contest, func(p place) bool {
		n, ok := p.column.number(p.row)
		return p.column.has(p.row, mark) != (ok && rank < len(values) && n == values[rank])
	})
}

// groups returns the number of each row's group, if only the style's rule parts them.
func (t *table) groups() (groups []int) {
	style, rule := t.style()
	group := 1
	for _, latex := range t.between() {
		if latex != "" && (latex != rule || style == "grid") {
			return nil
		}
		if latex != "" {
			group++
		}
		groups = append(groups, group)
	}
	return groups
}

// contests returns the cells that are compared with each other, in some columns.
func (t *table) contests(scope string, columns []*column) (all [][]place) {
	groups := t.groups()
	for _, c := range columns {
		for row := range c.cells {
			at := 0
			switch {
			case scope == "row":
				at = row
			case scope == "group" && groups != nil:
				at = groups[row] - 1
			}
			if at == len(all) {
				all = append(all, nil)
			}
			all[at] = append(all[at], place{c, row})
		}
	}
	return all
}

// rankBy returns the columns whose bold is that of the best within a scope.
func (t *table) rankBy(scope string) ranking {
	r := ranking{scope: scope, directions: map[*column]string{}, hasSecond: true}
	candidates := slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return c.level >= unranked })
	bold := slices.DeleteFunc(slices.Clone(candidates), func(c *column) bool { return !c.hasAny("bold") })
	sets := slices.Collect(slices.Chunk(bold, 1))
	if scope == "row" { // among all the numbers after the first column, or else among those that ever win
		numbers := slices.DeleteFunc(slices.Clone(candidates), func(c *column) bool { return c.pattern == nil || c == t.columns[0] })
		sets = [][]*column{numbers, bold}
	}
	for _, columns := range sets {
		contests := t.contests(scope, columns)
		holds := func(direction string, rank int, mark string) bool {
			return !slices.ContainsFunc(contests, func(contest []place) bool { return !isMarked(contest, direction, rank, mark) })
		}
		isContest := slices.ContainsFunc(contests, func(contest []place) bool { return len(contest) > 1 })
		for _, direction := range []string{"max", "min"} {
			if !isContest || r.directions[columns[0]] != "" || (scope == "row" && len(r.directions) > 0) || !holds(direction, 0, "bold") {
				continue
			}
			for _, c := range columns {
				r.directions[c] = direction
			}
			r.hasSecond = r.hasSecond && holds(direction, 1, "underline")
		}
	}
	r.hasSecond = r.hasSecond && slices.ContainsFunc(t.columns, func(c *column) bool { return r.directions[c] != "" && c.hasAny("underline") })
	return r
}

// merit is higher for a ranking that explains more columns, and then for one that needs only one direction.
func (r ranking) merit() int {
	return 2*len(r.directions) - len(slices.Compact(slices.Sorted(maps.Values(r.directions))))/2
}

// ranking returns the one that explains the most columns.
func (t *table) ranking() ranking {
	best := t.rankBy("column")
	for _, scope := range []string{"group", "row"} {
		if r := t.rankBy(scope); r.merit() > best.merit() {
			best = r
		}
	}
	return best
}

func (t *table) isGrouped() bool { return t.ranking().scope == "group" }

// markOptions adds those for the marks. It returns the sheet with any column that they need.
func (t *table) markOptions(c *command, sheet [][]string) [][]string {
	r := t.ranking()
	for _, direction := range []string{"max", "min"} {
		if columns := slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return r.directions[c] != direction }); len(columns) > 0 {
			c.add("--best", names(columns)+"="+direction)
		}
	}
	if r.hasSecond {
		c.add("--second")
	}
	if r.scope != "column" {
		c.add("--best-in", r.scope)
	}
	if r.scope == "group" {
		c.add("--group", groupColumn, "--group-style", "rule")
		c.advise("the file has a column " + groupColumn + " for the rules, which a script has to write too")
		sheet = withColumn(sheet, groupColumn, func(row int) int { return t.groups()[row] })
	}
	marks := t.namedMarks(r)
	if len(marks) == 0 {
		return sheet
	}
	key := keyOf(sheet)
	if key < 0 {
		key, sheet = len(sheet[0]), withColumn(sheet, rowColumn, func(row int) int { return row + 1 })
		c.add("--columns", names(t.columns))
		c.advise("the file has a column " + rowColumn + " for the marks, which a script has to write too")
	}
	var fixed []*column
	for _, m := range marks {
		option := names(m.columns) + "=" + m.mark
		if len(m.rows) < len(sheet)-1 {
			option += " if " + condition(sheet, key, m.rows)
			fixed = append(fixed, m.columns...)
		}
		c.add("--mark", option)
	}
	isFree := func(c *column) bool { return !slices.Contains(fixed, c) || !c.hasNumbers() }
	if columns := slices.DeleteFunc(slices.Clone(t.columns), isFree); len(columns) > 0 {
		c.advise("marks in " + names(columns) + " stay on their rows whatever the numbers; if they mean the best, and the cells are bare numbers, put --best in place of --mark")
	}
	return sheet
}

func withColumn(sheet [][]string, name string, value func(row int) int) [][]string {
	sheet[0] = append(sheet[0], name)
	for row := range sheet[1:] {
		sheet[row+1] = append(sheet[row+1], strconv.Itoa(value(row)))
	}
	return sheet
}

// A namedMark is one that the same rows have in some columns.
type namedMark struct {
	mark    string
	rows    []int
	columns []*column
}

// namedMarks returns those that a ranking does not explain.
func (t *table) namedMarks(r ranking) (all []namedMark) {
	for _, c := range t.columns {
		rows := map[string][]int{}
		for row, cell := range c.cells {
			for _, mark := range cell.Marks {
				isRanked := r.directions[c] != "" && (mark == "bold" || (mark == "underline" && r.hasSecond))
				if !isRanked && c.level < verbatim {
					rows[mark] = append(rows[mark], row)
				}
			}
		}
		for _, mark := range slices.Sorted(maps.Keys(rows)) {
			at := slices.IndexFunc(all, func(m namedMark) bool { return m.mark == mark && slices.Equal(m.rows, rows[mark]) })
			if at < 0 {
				at, all = len(all), append(all, namedMark{mark: mark, rows: rows[mark]})
			}
			all[at].columns = append(all[at].columns, c)
		}
	}
	return all
}

// keyOf returns the first column of names that tell the rows apart, or -1. Numbers will not do, as they are to change.
func keyOf(sheet [][]string) int {
	for col := range sheet[0] {
		seen := map[string]bool{"": true}
		for _, row := range sheet[1:] {
			if cell := row[col]; !strings.ContainsAny(cell, "\"`") && !bareNumber().MatchString(cell) {
				seen[strings.ToLower(cell)] = true
			}
		}
		if len(seen) == len(sheet) {
			return col
		}
	}
	return -1
}

func condition(sheet [][]string, key int, rows []int) string {
	name := sheet[0][key]
	if expr.NeedsBackquotes(name) {
		name = "`" + name + "`"
	}
	var values []string
	for _, row := range rows {
		if value := sheet[row+1][key]; name == rowColumn {
			values = append(values, value)
		} else {
			values = append(values, `"`+value+`"`)
		}
	}
	if len(values) == 1 {
		return name + "=" + values[0]
	}
	return name + " in (" + strings.Join(values, ", ") + ")"
}
