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
	run := keepingSequels(func(f frame.Frame) (frame.Frame, error) {
		f.Indent = nil // a row no longer stands under the one that it belongs to
		return Sort(f, o.Sort)
	})
	reads := f.Items(o.Sort, withoutSign)
	for i := range reads {
		reads[i] = withoutSign(reads[i])
	}
	return []step{{run: run, reads: reads}}, nil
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
	}
	return f, nil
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
