package snippets

import (
	"cmp"
	"fmt"
	"reflect"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
)

// Row is a row of a table built by hand. One without cells is empty, or only a
// rule if it has one.
type Row struct {
	// Cells holds any fragments. Text that spells a number is aligned with its
	// column. Below a cell that spans rows, the rows hold an empty cell.
	Cells []funcs.Fragment `option:"-"`
	Rule  *Rule            `option:"-"` // above the row

	Color string
	Part  string                              // head, or in a longtable also first-head, foot or last-foot
	Each  func(funcs.Fragment) funcs.Fragment // applied to the content of each cell
}

// Rule is a horizontal line in a table.
type Rule struct {
	From, To int // columns, from 1; default: the first and the last
	Color    string
}

// Cell is a cell of a [Row] with more to it than content.
type Cell struct {
	Content       funcs.Fragment `option:"-"`
	Columns, Rows int            // how many it spans; default 1
	Align         string         // l, c or r; default: c if it spans columns
	Width         string         // at which a cell that spans rows wraps
	Color         string
}

// LaTeX returns the content of the cell.
func (c Cell) LaTeX() (funcs.TeX, error) { return Config{}.LaTeX(c.Content) }

// RowWidthError reports a row that has too few or too many cells.
type RowWidthError struct {
	Row            int // from 1, not counting rules
	Cells, Columns int
}

func (e *RowWidthError) Error() string {
	return fmt.Sprintf("row %d has %d cells, but the table has %d columns", e.Row, e.Cells, e.Columns)
}

func asCell(f funcs.Fragment) Cell {
	switch c := f.(type) {
	case Cell:
		return c
	case *Cell:
		if c != nil {
			return *c
		}
	}
	return Cell{Content: f}
}

func (row Row) width() int {
	n := 0
	for _, f := range row.Cells {
		n += min(max(asCell(f).Columns, 1), limit.Columns+1)
	}
	return n
}

func fillRow(r *run, row *Row, items []any) (err error) {
	items, _ = each(items, func(v any) (any, error) { return value.AsCell(v), nil })
	row.Cells, err = each(value.Flatten(items), func(v any) (funcs.Fragment, error) { return cellContent(r, v) })
	return err
}

// cellContent returns a value of a template as a cell that still has its meaning.
func cellContent(r *run, v any) (funcs.Fragment, error) {
	if value.IsPlain(v) {
		v = value.InUnitOf(v, v) // that of its type
	}
	if is[value.Cell](v) {
		return r.escape(v)
	}
	f, err := r.escapeWords(v)
	return r.lent.Markup(f), err // now, as a later value may be printed alike
}

func cellFunc(r *run, args ...any) (c Cell, err error) {
	v, err := option.Parse(&c, args, r.convert)
	if err != nil {
		return c, err
	}
	var row Row
	if err := fillRow(r, &row, []any{v}); err != nil || len(row.Cells) != 1 {
		return c, cmp.Or(err, fmt.Errorf("a cell holds one value, not %s", value.Kind(v)))
	}
	c.Content = row.Cells[0]
	return c, nil
}

func ruleFunc(r *run, args ...any) (Row, error) {
	var rule Rule
	return Row{Rule: &rule}, option.Apply(&rule, args, r.convert)
}

// eachCell returns the template function of the given name, as Row.Each.
func eachCell(r *run, v any) (func(funcs.Fragment) funcs.Fragment, error) {
	name, err := value.Text(v)
	if err != nil {
		return nil, err
	}
	f := functionNamed(r, name)
	if !f.IsValid() || f.Type().NumIn() != 1 {
		return nil, fmt.Errorf("%q is not a function of one value, such as bold", name)
	}
	return func(cell funcs.Fragment) (result funcs.Fragment) {
		r.resume(func(r *run) {
			var err error
			result, err = applyToCell(r, name, cell)
			if err != nil {
				result = failure{err}
			}
		})
		return result
	}, nil
}

func functionNamed(r *run, name string) reflect.Value {
	if f, ok := r.engine.Funcs[name]; ok {
		return reflect.ValueOf(f)
	}
	return reflect.ValueOf(r.engine.Library.FuncMap()[name])
}

func applyToCell(r *run, name string, cell funcs.Fragment) (funcs.Fragment, error) {
	f := functionNamed(r, name)
	arg := reflect.ValueOf(cell)
	if s, ok := cell.(Text); ok {
		arg = reflect.ValueOf(string(s))
	} else if value.Parameter(f.Type(), 0) != reflect.TypeFor[any]() {
		arg = reflect.ValueOf(r.lent.NewLoan().Lend(cell))
	}
	if !f.Type().IsVariadic() && !arg.Type().AssignableTo(f.Type().In(0)) {
		return nil, fmt.Errorf("%s cannot take the content of a cell", name)
	}
	out := f.Call([]reflect.Value{arg})
	if err, ok := reflect.TypeAssert[error](out[len(out)-1]); ok {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	result, err := r.escape(out[0].Interface())
	return r.lent.Markup(result), err
}

// failure takes an error to the run that prints it.
type failure struct{ err error }

func (f failure) LaTeX() (funcs.TeX, error) { return "", f.err }
