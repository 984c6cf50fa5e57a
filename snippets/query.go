package snippets

import (
	"errors"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/internal/wording"
	"github.com/texsnip/snip/snippets/dataset"
)

// Query shapes raw results as a [Table] does, whose fields of the same names
// describe its options. Its numbers keep all their digits, so that whatever
// prints them rounds them once, and agrees with the table.
type Query struct {
	Data *dataset.Table `option:"-"`

	Unit, To, Error               map[string]string
	Let                           map[string]string
	Join                          []*dataset.Table
	On, Unpivot, Order            []string
	Compute, By, Aggregate, Pivot []string
	Margin, Model                 string
	Start                         map[string]string
	Columns, Where, Sort, Text    []string
	Limit                         int

	hints query.Hints
	only  []int // the rows of Data that a template picked, if not nil
}

// Query returns the shaped data, for a [Table], a [Plot], [Macros] or a template.
func (c Config) Query(q Query) (*dataset.Table, error) {
	r := c.addressing(wording.Program).newRun("")
	t, err := q.table(r)
	return t, r.reworded(err)
}

func (q Query) table(r *run) (*dataset.Table, error) {
	if q.Data == nil {
		return nil, errors.New("the query has no data")
	}
	source, contents := sourceOf(r, q.Data, false)
	if len(contents) > 0 {
		r.warnf("query: the cells that were typeset keep their values but lose their look; table takes the same options, and keeps both")
	}
	data, err := frame.New(source, frame.Options{Rows: q.only, Units: r.Units, Spare: r.spare, Warn: frame.OnceEach(r.Warn), Explain: r.Explain})
	if err != nil {
		return nil, err
	}
	data, err = query.Run(data, queryOptions(r, q, q.Join), q.hints)
	if err != nil {
		return nil, err
	}
	return dataset.From(data)
}

func queryFunc(r *run, args ...any) (any, error) {
	var q Query
	v, err := option.Parse(&q, args, r.convert)
	if err != nil {
		return nil, err
	}
	if q.Data, q.only, err = tableData(r, v); err != nil {
		return nil, err
	}
	t, err := q.table(r)
	if err != nil {
		return nil, err
	}
	records, err := recordsOf(r, t)
	keepNested(records, t, q, v)
	return records, err
}

// queryOptions returns those of a fragment's fields that shape its data.
func queryOptions[T any](r *run, fragment T, joins []*dataset.Table) query.Options {
	o := option.Copy[query.Options](fragment)
	for _, t := range joins {
		var source frame.Source // which the query refuses, as it has no columns
		if t != nil {
			source, _ = sourceOf(r, t, false)
		}
		o.Join = append(o.Join, source)
	}
	return o
}

// joinedTable reads the value of the option join: data, or the name of a file.
func joinedTable(r *run, v any) (_ []*dataset.Table, err error) {
	if name, isName := value.Plain(v).(string); isName {
		if v, err = loadFunc(r, name); err != nil {
			return nil, err
		}
	}
	t, rows, err := tableData(r, v)
	if err == nil && rows != nil {
		t, err = Query{Data: t, only: rows}.table(r)
	}
	return []*dataset.Table{t}, err
}
