package snippets

import (
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/table"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/snippets/dataset"
)

// Table is a table of data, or one built by hand from rows. With no options it
// is a booktabs table that fits the page, with its numbers aligned on the point
// and their digits as written.
//
// A column is named by its heading, with or without its unit and in any letter
// case, or by its position from 1. Wherever several may be named, one string
// may hold them all, between commas. In the maps, the key "" stands for every
// column of numbers other than years and identifiers.
type Table struct {
	Data *dataset.Table `option:"-"`
	Rows []Row          `option:"-"` // instead of Data

	// From raw results, in this order. Compute, Where and Error each run as soon
	// as the columns that they name exist.
	Let       map[string]string // constants for expressions, such as "g": "9.81 m/s^2"
	Unpivot   []string          // "[NAME,VALUE=]COLUMNS" makes a row of each of their cells
	Join      []*dataset.Table  // adds their columns, matched on those that both have
	On        []string          // the columns to match instead, or "own=other"; one list for each of several joins
	Compute   []string          // "gain=ours/base" adds or replaces a column
	By        []string          // one row for each combination of these columns
	Aggregate []string          // "count", "acc=mean+-stddev" or "rate=sum(cases)/sum(people)"
	Pivot     []string          // the values of these columns become columns
	Margin    string            // the title of a further one, over all the values
	Model     string            // "N=A*exp(-t/tau)+B" is fitted for each combination of By; its parameters become columns
	Start     map[string]string // the values that some of those start from, such as "tau": "300 s"

	// Describe makes a row for each variable, and a column for each value of Pivot. It holds
	// items of [COLUMNS=]FORM between semicolons: "mean; stay=median; smoker=level yes". A form
	// is mean, median, range, full, levels, level VALUE, or statistics such as "count,mean,max".
	Describe string `join:";"`

	// Shape.
	Columns   []string // which to show, in order; "b=Label" renames one
	Where     []string // conditions such as "score>90", with = != < <= > >= or ~ for "contains"
	Sort      []string // "-score" is descending
	Order     []string // "model=base,ours" puts those values first
	Limit     int      // the most rows to show; 0 for all
	Transpose bool

	// Numbers, by column.
	Places, Figures map[string]int    `values:"words"`
	Notation        map[string]string `values:"words"` // fixed, scientific, engineering, p, apa or percent
	GroupDigits     map[string]bool   // default: where the data groups them
	Missing         map[string]string // what to print for a missing value
	Unit            map[string]string `values:"words"` // the unit that the numbers are in
	To              map[string]string `values:"words"` // the unit to convert them to
	Error           map[string]string // the column that holds their uncertainty, or "plus,minus"
	Best            map[string]string `values:"words"` // max or min, which is set in bold
	Second          bool              // underline the runner-up
	BestIn          string            // row or group; default: the column
	Summary         []string          // statistics, as for Aggregate; "mass=sum" for one column
	Subtotal        []string          // the same, for each Group

	// Cells.
	Cell       []string          // "or={or} ({lo}, {hi})" joins columns; after \n it goes on in a row of its own
	Mark       []string          // "[COLUMNS=]STYLE[ if CONDITION]", such as "r,p=bold if p<0.05"
	Stars      map[string]string // the column that holds their p
	StarLevels []string          // default: "0.05,0.01,0.001"; "†=0.1" has a sign of its own
	Labels     map[string]string // what to print for a heading or a text cell; "sex.F" for one column

	// Structure.
	Span       []string // "Result=score,err" puts a heading over columns
	Group      string   // the column whose values become the titles of groups of rows
	GroupStyle string   // title, indent, rule or space
	Foot       []string // columns that become rows at the foot, such as N
	Merge      []string // columns in which equal neighbours become one cell
	Rule       []string // "after 2" or "before method=ours" draws one in the body
	RawLabels  bool     // the labels, titles, patterns, caption and notes that these options give are LaTeX; data is not
	Math       bool     // keep well-formed $...$ as maths; only for data that you trust
	Text       []string // columns that stay as typed, even if they look like numbers
	Raw        []string // columns that are LaTeX already; only for data that you trust

	PlainHeadings bool // print every heading as typed, and take none to hold a unit

	// Wrapper. A caption, label, position or Wide makes the table a float.
	Caption, ShortCaption funcs.Fragment
	Label                 string
	Position              string // of the float, such as htbp
	Note                  []funcs.Fragment
	Wide                  bool           // across both columns of the page
	Env                   string         // tabular, longtable, tabularx, xltabular or tblr; default: by length
	Width                 string         // of a tabularx, xltabular or tblr
	Continued             funcs.Fragment // marks a table that goes on; default "continued"
	RowsOnly              bool           // only the body, for a hand-written tabular or Env
	Valign                string         // t, c or b: the line of a tabular that sits on the baseline

	// Look.
	Style         string // booktabs, hline, grid or plain
	Stripe        bool
	StripeColor   string // implies Stripe; default black!7
	BoldHeadings  bool
	FontSize      string    // such as small; default: the largest that fits
	RowHeight     float64   // as a multiple of the usual
	ColumnSpacing string    // the length on each side of a column
	Spec          funcs.TeX // your own column specification
	Align         string    // how numbers are aligned: siunitx, pad or none; default: by their count

	// Fitting.
	Fit       string // none, wrap, scale, landscape or split; default: the mildest that fits
	Fold      int    // sets the rows in so many parts, side by side
	TextWidth string // of the line to fit; default: the document's, or a plain article's
	Key       string // the columns that name the rows, between commas; each part of a split table repeats them

	only []int // the rows of Data that a template picked, if not nil
	raw  query.RawLabels
}

// LaTeX returns the table.
func (t Table) LaTeX() (funcs.TeX, error) { return latex(t) }

func (t Table) write(r *run, w io.Writer) {
	t.validate(r)
	if t.RawLabels {
		t.takeLabelsAsLaTeX(r)
	}
	if r.err != nil {
		return
	}
	in, options, setting := t.input(r), t.options(r), tableSetting(r)
	if r.err != nil {
		return
	}
	if setting.Place != "" && t.Label != "" {
		setting.Place += ": " + t.Label
	}
	out, err := table.Build(in, options, setting)
	if resets := r.siunitxResets(); t.Align == "siunitx" && len(resets) > 0 {
		out.Setup += funcs.TeX(`\sisetup{` + strings.Join(resets, ", ") + "}")
	}
	if r.check(err) {
		t.print(r, w, out)
	}
}

// validate refuses unknown words, and options that cannot go together.
func (t Table) validate(r *run) {
	r.vet.optional("env", t.Env, "tabular", "longtable", "tabularx", "xltabular", "tblr")
	r.vet.optional("style", t.Style, "booktabs", "hline", "grid", "plain")
	r.vet.optional("align", t.Align, "siunitx", "pad", "none")
	r.vet.optional("fit", t.Fit, "none", "wrap", "scale", "landscape", "split")
	r.vet.optional("valign", t.Valign, "t", "c", "b")
	r.vet.optional("best-in", t.BestIn, "column", "row", "group")
	r.vet.optional("group-style", t.GroupStyle, "title", "indent", "rule", "space")
	r.vet.size(t.FontSize)
	r.vet.placement(t.Position)
	long := t.Env == "longtable" || t.Env == "xltabular"
	byHand, around := t.Data == nil, t.optionAroundRows()
	for _, rule := range []struct {
		broken bool
		why    string
	}{
		{byHand && len(t.Rows) == 0, "the table has neither data nor rows"},
		{!byHand && len(t.Rows) > 0, "a table takes data or rows, not both"},
		{t.Limit < 0, "limit cannot be negative"},
		{t.Fold < 0 || t.Fold > 20, "fold is the number of parts, up to 20"},
		{t.Fold > 1 && t.Fit == "split", "fold sets the parts side by side, so it cannot go with fit split"},
		{t.RowHeight < 0 || t.RowHeight > 20, "row-height is a factor between 0 and 20, such as 1.2"},
		{t.ShortCaption != nil && t.Caption == nil, "short-caption needs a caption to be short for"},
		{long && (t.Wide || t.Position != ""), "wide and position are for floats, and a " + t.Env + " is none; use env tabular"},
		{long && r.page.InBox, "a " + t.Env + " breaks across pages, so it cannot stand in a box or a float; use tabular, with fewer rows if need be"},
		{long && t.Valign != "", "valign cannot go with a " + t.Env + ", which stands in no line of text"},
		{long && t.Fit == "scale", "fit scale cannot go with a " + t.Env + ", as a scaled box cannot break across pages"},
		{long && r.page.Boxed && !r.page.Slide, "a " + t.Env + " does not work in two columns; leave env out, and a long table comes in pieces"},
		{t.Wide && t.Fit == "landscape", "wide cannot go with fit landscape, which takes a page of its own"},
		{t.Wide && t.Position == "H", "a wide table must float, so its position cannot be H"},
		{t.Width != "" && (t.Env == "tabular" || t.Env == "longtable"), "a " + t.Env + " has no width to set; use env tabularx, xltabular or tblr"},
		{t.Spec != "" && t.Fit == "split", "fit split cannot go with spec, which is for all the columns at once"},
		{t.RowsOnly && around != "", "rows-only prints nothing around the rows, so it cannot go with " + around},
		{len(t.Best) == 0 && (t.Second || t.BestIn != ""), "second and best-in need best, to say whether max or min is better"},
		{t.Group == "" && (t.BestIn == "group" || len(t.Subtotal) > 0 || t.GroupStyle != ""), "best-in group, subtotal and group-style need group, to name the column that parts the rows"},
		{len(t.StarLevels) > 0 && len(t.Stars) == 0 && len(t.Notation) == 0, "star-levels needs stars COLUMN=P"},
		{t.Describe != "" && len(t.Aggregate)+len(t.Cell)+len(t.Stars)+len(t.Foot)+len(t.Best)+len(t.Summary)+len(t.Subtotal) > 0,
			"describe makes its own cells, so it cannot go with aggregate, cell, stars, foot, best, summary or subtotal"},
		{t.Describe != "" && t.Model != "", "describe and model each make their own rows; to do one after the other, part them with --then"},
		{t.Describe != "" && t.Limit > 0, "describe takes all the rows, so it cannot go with limit; where picks some, and columns picks the variables"},
		{t.Describe != "" && t.Margin != "" && len(t.Pivot) == 0, "margin is a further column of a pivot, so it needs pivot"},
		{byHand && (t.reshapes() || len(t.Join)+len(t.Order)+len(t.Compute)+len(t.Cell)+len(t.Stars)+len(t.Foot) > 0),
			"rows built by hand keep their shape, so they cannot go with join, unpivot, order, compute, by, aggregate, pivot, describe, cell, stars or foot"},
		{byHand && (t.Transpose || t.Group != "" || t.Limit > 0 || t.Fit == "split" || len(t.Columns)+len(t.Where)+len(t.Sort)+len(t.Span)+len(t.Error) > 0),
			"rows built by hand keep their shape, so they cannot go with columns, where, sort, limit, transpose, group, span, error or fit split"},
	} {
		if rule.broken {
			r.check(errors.New(rule.why))
		}
	}
}

// optionAroundRows names an option that was given for what stands around the rows, if there is one.
func (t Table) optionAroundRows() string {
	switch {
	case t.Caption != nil:
		return "caption"
	case t.Label != "":
		return "label"
	case t.Position != "":
		return "position"
	case t.Wide:
		return "wide"
	case len(t.Note) > 0:
		return "note"
	case t.Width != "":
		return "width"
	case t.Fit != "" && t.Fit != "none":
		return "fit"
	}
	return ""
}

// reshapes reports whether the table's rows are others than the data's.
func (t Table) reshapes() bool {
	return len(t.By)+len(t.Aggregate)+len(t.Pivot)+len(t.Unpivot) > 0 || t.Margin != "" || t.Describe != "" || t.Model != ""
}

func (t Table) floats() bool {
	return t.Caption != nil || t.Label != "" || t.Position != "" || t.Wide
}

func tableFuncs(r *run, add declare) {
	const runs = `(list (dict "mass (g)" 2.5 "sample" "A_1") (dict "mass (g)" 13.75 "sample" "R&D"))`
	add("table", tableFunc(r, ""), "Typesets a file's data, a list of records, or rows built by hand as a table that fits the page.",
		`<< `+runs+` | table "columns" "sample,mass" "places" 2 "caption" "Runs" >>`)
	add("tabular", tableFunc(r, "tabular"), "A table that is one tabular, however long.",
		`<< list (row "Item" "Price") (rule) (row "Tea" "2.50") | tabular "spec" "lr" >>`)
	add("longtable", tableFunc(r, "longtable"), "A table that breaks across pages, with a repeated head.", `<< `+runs+` | longtable >>`)
	add("row", part(r, func(row *Row, items []any) error { return fillRow(r, row, items) }), "A row of a table built by hand, from values, cells or lists of them.",
		`<< list (row (dict "part" "head" "each" "bold") "Name" "Age") (row (dict "color" "yellow!30") "Ada" 36) | tabular >>`)
	add("cell", function{bind(r, cellFunc), optionsOf[Cell]}, "A cell that spans columns or rows, or has its own colour or alignment.",
		`<< list (row (cell "columns" 2 "Both")) (row "left" "right") | tabular >>`)
	add("rule", function{bind(r, ruleFunc), optionsOf[Rule]}, "A rule between rows: across the table, or from one column to another.",
		`<< list (row "a" "b" "c") (rule "from" 2 "to" 3 "color" "red") (row 1 2 3) | tabular >>`)
}

func tableFunc(r *run, env string) function {
	return r.takingDefaults("table", one(r, Table{Env: env}, func(t *Table, v any) (err error) {
		if t.Labels, err = readLabels(r, t.Labels); err != nil {
			return err
		}
		items, _ := v.([]any)
		if rows, ok := v.([]Row); ok {
			t.Rows = rows
		} else if slices.ContainsFunc(items, is[Row]) {
			t.Rows, err = each(items, func(item any) (row Row, err error) {
				if row, ok := item.(Row); ok {
					return row, nil
				}
				return row, fillRow(r, &row, []any{item})
			})
		} else {
			t.Data, t.only, err = tableData(r, v)
		}
		return err
	}))
}

// tableData returns the table for a value of a template, and which of its rows.
func tableData(r *run, v any) (*dataset.Table, []int, error) {
	if name, ok := v.(string); ok {
		return nil, nil, errors.New("it takes data, not text; for a file, pipe in load " + strconv.Quote(name))
	}
	if v == nil {
		return nil, nil, value.ErrNull
	}
	v = r.lent.Records(v)
	if list, ok := v.([]any); ok {
		if t, rows := rowsOf(list); t != nil {
			return t, rows, nil
		}
	}
	if entries, ok := value.Dict(v); ok && len(entries) == 0 {
		v = dataset.Object{} // a table of no keys and values
	}
	t, err := dataset.From(v)
	return t, nil, err
}
