package query

import (
	"cmp"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// sortSteps order the rows.
func sortSteps(o Options, f frame.Frame) ([]step, error) {
	if len(o.Sort) == 0 {
		return nil, nil
	}
	run := func(q *Query, f frame.Frame) (frame.Frame, error) {
		items := slices.DeleteFunc(f.Items(o.Sort, withoutSign), func(item string) bool { return slices.Contains(q.sorted, item) })
		return keepingSequels(func(f frame.Frame) (frame.Frame, error) {
			f.Indent = nil // a row no longer stands under the one that it belongs to
			return Sort(f, items)
		})(q, f)
	}
	return []step{{run: run, reads: sortNames(f, o.Sort)}}, nil
}

func sortNames(f frame.Frame, lists []string) []string {
	names := f.Items(lists, withoutSign)
	for i := range names {
		names[i] = withoutSign(names[i])
	}
	return names
}

// sortPivot gives a column of the pivot that sort names the order of its values, for the columns that they become.
func (q *Query) sortPivot(f frame.Frame, pivot []int) (frame.Frame, error) {
	for _, item := range f.Items(q.options.Sort, withoutSign) {
		col := f.Find(withoutSign(item))
		if !f.Has(withoutSign(item)) || !slices.Contains(pivot, col) {
			continue
		}
		sorted, err := Sort(f, []string{item})
		if err != nil {
			return f, err
		}
		order := map[string]int{}
		for class, place := range classifyTexts(sorted, f.Columns[col].Meaning).first {
			order[f.Columns[col].Meaning(sorted.Rows[place])] = class
		}
		f = f.Change(col, func(c *frame.Column) { c.Order = order })
		q.sorted = append(slices.Clip(q.sorted), item)
	}
	return f, nil
}

func withoutSign(item string) string { return strings.TrimLeft(item, "+-") }

// Sort orders the rows by the columns that lists name; "-score" is descending.
// Values come first, then text, then what is missing, and equal rows keep their order.
func Sort(f frame.Frame, lists []string) (frame.Frame, error) {
	// Each sort keeps the order that the less important ones have left.
	for _, item := range slices.Backward(f.Items(lists, withoutSign)) {
		name, direction := item, 1
		if f.Find(item) < 0 {
			name = withoutSign(item)
			if strings.HasPrefix(item, "-") {
				direction = -1
			}
		}
		col, err := f.Column("sort", name)
		if err != nil {
			return f, err
		}
		if f.Rows, err = sortBy(f, col, direction); err != nil {
			return f, err
		}
		f.Rows = listedFirst(f, col, direction)
	}
	return f, nil
}

// listedFirst returns the rows in the order that a column has been given, if any.
func listedFirst(f frame.Frame, col, direction int) []int {
	if direction > 0 || f.Columns[col].Order == nil {
		return arranged(f, []int{col})
	}
	c, rows := f.Columns[col], slices.Clone(f.Rows)
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(listedPlace(c, b), listedPlace(c, a)) })
	return rows
}

func sortBy(f frame.Frame, col, direction int) ([]int, error) {
	if err := f.CheckPoint(col); err != nil {
		return nil, err
	}
	c := f.Columns[col]
	r := c.Reader()
	var s sorter
	rows, err := underReading(f, "sort", col, r, func(r frame.Reader) []int {
		s = sorter{rows: f.Rows, column: c, reader: r, direction: direction}
		return s.sort()
	})
	if err != nil {
		return nil, err
	}
	tellGuesses(f, "sort", col, r)
	tellBrackets(f, col, s.bracketed)
	if r.Fits {
		tellObstacles(f, "sort", col, r, s.texts, "goes after them")
	}
	return rows, nil
}

// sorter sorts rows by one column.
type sorter struct {
	rows      []int
	column    *frame.Column
	reader    frame.Reader
	direction int

	texts, bracketed Skipped
}

// valueKey is a number.Key with the place of its row, laid out to take two words.
type valueKey struct {
	digits uint64
	scale  int32
	place  int32
}

type wordKey struct {
	text  string
	place int
}

func (s *sorter) sort() []int {
	var values []valueKey
	var words []wordKey
	var missing []int
	if s.reader.Fits {
		values = make([]valueKey, 0, len(s.rows))
	} else {
		words = make([]wordKey, 0, len(s.rows))
	}
	allExact := !s.reader.Partial
	for place, row := range s.rows {
		n, ok := s.reader.Value(s.column, row)
		switch {
		case ok:
			key, exact := n.Key()
			values = append(values, valueKey{key.Digits, key.Scale, int32(place)})
			allExact = allExact && exact
			if n.IsBracketed() {
				s.bracketed.Add(row)
			}
		case s.column.IsMissing(row):
			missing = append(missing, row)
		default:
			words = append(words, wordKey{textKey(s.column.Text(row)), place})
			s.texts.Add(row)
		}
	}
	s.sortValues(values, allExact)
	slices.SortFunc(words, func(a, b wordKey) int {
		return cmp.Or(s.direction*strings.Compare(a.text, b.text), a.place-b.place)
	})

	sorted := make([]int, 0, len(s.rows))
	for _, key := range values {
		sorted = append(sorted, s.rows[key.place])
	}
	for _, key := range words {
		sorted = append(sorted, s.rows[key.place])
	}
	return append(sorted, missing...)
}

// sortValues goes back to the cells only where their keys cannot tell.
func (s *sorter) sortValues(keys []valueKey, allExact bool) {
	cache := map[int32]number.Number{}
	value := func(key valueKey) number.Number {
		n, ok := cache[key.place]
		if !ok {
			n, _ = s.reader.Value(s.column, s.rows[key.place])
			cache[key.place] = n
		}
		return n
	}
	text := func(key valueKey) string { return textKey(s.column.Text(s.rows[key.place])) }
	slices.SortFunc(keys, func(a, b valueKey) int {
		order := 0
		switch {
		case a.scale != b.scale:
			order = cmp.Compare(a.scale, b.scale)
		case a.digits != b.digits:
			order = cmp.Compare(a.digits, b.digits)
		case !allExact:
			order = value(a).Cmp(value(b))
		}
		if order == 0 && s.reader.Partial { // 555-0001 comes before 555-1234
			order = strings.Compare(text(a), text(b))
		}
		if order == 0 {
			return int(a.place - b.place)
		}
		return s.direction * order
	})
}
