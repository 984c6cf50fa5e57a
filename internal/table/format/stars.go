package format

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/table/digits"
	"github.com/texsnip/snip/internal/table/grid"
	"github.com/texsnip/snip/internal/tex/numbers"
)

// starLevel is the sign for a p below some value.
type starLevel struct {
	below number.Decimal
	sign  string
}

// starLevels are in falling order.
type starLevels []starLevel

// parseStarLevels reads lists such as "0.1,0.05,0.01" and "†=0.1,0.05". A level
// with no sign of its own has one star more than the last such.
func parseStarLevels(lists []string) (starLevels, error) {
	if len(lists) == 0 {
		for _, level := range amount.UsualLevels() {
			lists = append(lists, level.String())
		}
	}
	var levels starLevels
	for item := range strings.SplitSeq(strings.Join(lists, ","), ",") {
		sign, digits, hasSign := strings.Cut(item, "=")
		if !hasSign {
			sign, digits = "", item
		}
		n, ok := number.Parse(strings.TrimSpace(digits), '.')
		if !ok || !n.IsPlain() || n.Value.Sign() <= 0 || !amount.IsProbability(n) {
			return nil, fmt.Errorf("star-levels: %q is not a level between 0 and 1, such as 0.05 or †=0.1", item)
		}
		if slices.ContainsFunc(levels, func(l starLevel) bool { return l.below.Cmp(n.Value) == 0 }) {
			return nil, fmt.Errorf("star-levels: %s is given twice", n)
		}
		levels = append(levels, starLevel{n.WithPower(0).Value, strings.TrimSpace(sign)})
	}
	slices.SortFunc(levels, func(a, b starLevel) int { return b.below.Cmp(a.below) })
	stars := 0
	for i := range levels {
		if levels[i].sign == "" {
			stars++
			levels[i].sign = strings.Repeat("*", stars)
		}
	}
	return levels, nil
}

func (levels starLevels) values() []number.Decimal {
	values := make([]number.Decimal, len(levels))
	for i, l := range levels {
		values[i] = l.below
	}
	return values
}

// signFor returns the sign of the lowest level that p is surely below.
func (levels starLevels) signFor(p number.Number) string {
	for _, l := range slices.Backward(levels) {
		if p.Side() <= 0 && p.Cmp(number.Number{Value: l.below}) < 0 {
			return l.sign
		}
	}
	return ""
}

// note says what the signs mean.
func (levels starLevels) note(f numbers.Format, leadingZero bool) funcs.TeX {
	parts := make([]string, len(levels))
	for i, l := range levels {
		d := digits.Column{Format: f}
		below := d.Plain(number.New(l.below, number.Marks{NoZero: !leadingZero}))
		parts[i] = raised(l.sign) + `\,\emph{p}~` + grid.Escape("<", false) + "~" + below
	}
	return funcs.TeX(strings.Join(parts, "; "))
}

// raised returns a sign as a superscript. A star is one by its design.
func raised(sign string) string {
	if strings.Trim(sign, "*") == "" {
		return sign
	}
	return `\textsuperscript{` + grid.Escape(sign, false) + "}"
}

// findStars finds, for each column that gets stars, the one with its p, and hides that.
func findStars(t Shaped, o grid.Show) (_ Shaped, err error) {
	if t.levels, err = parseStarLevels(o.StarLevels); err != nil {
		return t, err
	}
	if name, ok := o.Stars[""]; ok {
		return t, fmt.Errorf("stars takes COLUMN=P, such as estimate=%s", name)
	}
	names, err := query.ByColumn(t.data, "stars", o.Stars, nil)
	if err != nil {
		return t, err
	}
	t.stars = map[int]int{}
	for _, col := range sortedKeys(names) {
		if t.stars[col], err = t.data.Beside(col, "stars", names[col]); err != nil {
			return t, err
		}
	}
	isShown := func(col int) bool { return has(t.stars, col) || has(t.joined, col) }
	t.data = t.data.Hide(slices.DeleteFunc(slices.Collect(maps.Values(t.stars)), isShown)...)
	return t, nil
}

// checkProbabilities refuses a column in which a number is no p.
func checkProbabilities(data frame.Frame, option string, col int) error {
	if err := data.CheckPoint(col); err != nil {
		return err
	}
	c := data.Columns[col]
	for _, row := range data.Rows {
		if n, ok := c.Number(row); ok && !amount.IsProbability(n) {
			return data.CellError(col, row, fmt.Errorf("%s is not between 0 and 1, so %s cannot take it for a p", c.Text(row), option))
		}
	}
	return nil
}

// starMarks returns a mark for each level and column.
func starMarks(t Shaped) ([]marking, error) {
	var marks []marking
	for _, col := range sortedKeys(t.stars) {
		source := t.stars[col]
		if t.data.Columns[col].Pivot == nil {
			query.TellUnprinted(t.data, "stars", t.data.Columns[col].Name, t.printed())
		}
		if err := checkProbabilities(t.data, "stars", source); err != nil {
			return nil, err
		}
		c, rows := t.data.Columns[source], map[string][]int{}
		var texts query.Skipped
		for _, row := range t.data.Rows {
			p, ok := c.Number(row)
			switch {
			case ok:
				rows[t.levels.signFor(p)] = append(rows[t.levels.signFor(p)], row)
			case !number.Missing(c.Text(row)):
				texts.Add(row)
			}
		}
		texts.Tell(t.data, "stars", source, "is not a number, so it earns none")
		for _, l := range t.levels {
			marks = append(marks, marking{look: look{sign: l.sign}, columns: []int{col}, rows: rows[l.sign]})
			delete(rows, l.sign) // two levels may share one
		}
	}
	return marks, nil
}
