package snippets

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/value"
)

// Math is a formula. Write it as [funcs.TeX]: [Text] in it is set as a number
// if it is one, and as upright text if not.
type Math struct {
	Content funcs.Fragment `option:"-"`
	Display bool           // on a line of its own
}

// Equation is one formula or several aligned ones, displayed and numbered.
type Equation struct {
	Lines      []funcs.Fragment `option:"-"` // each with & where it aligns
	Label      []string         // of each line, or ""
	Unnumbered bool
	Columns    int // if not 0, alignat with that many pairs of columns

	aligned bool // even if it has one line
}

// Matrix is rows of numbers, quantities or formulas, for text or maths.
type Matrix struct {
	Rows     [][]funcs.Fragment `option:"-"`
	Brackets string             // round, square, curly, bars, double-bars or none; default round
}

// Vector is the name of a vector, for text or maths.
type Vector struct {
	Name  funcs.Fragment `option:"-"`
	Arrow bool           // instead of bold
}

// LaTeX returns the formula.
func (m Math) LaTeX() (funcs.TeX, error) { return latex(m) }

// LaTeX returns the display.
func (e Equation) LaTeX() (funcs.TeX, error) { return latex(e) }

// LaTeX returns the matrix.
func (m Matrix) LaTeX() (funcs.TeX, error) { return latex(m) }

// LaTeX returns the name.
func (v Vector) LaTeX() (funcs.TeX, error) { return latex(v) }

var blankLines = lazy.Regexp(`\n\s*\n`)

// inMath is tex for maths mode, which cannot hold a blank line.
func inMath(r *run, f funcs.Fragment) funcs.TeX {
	switch f := f.(type) {
	case Text:
		tex, err := r.engine.Library.Math(string(f))
		r.check(err)
		return tex
	case Inline:
		return joined(f, func(part funcs.Fragment) funcs.TeX { return inMath(r, part) })
	case Math:
		return inMath(r, f.Content)
	}
	return funcs.TeX(blankLines().ReplaceAllString(string(r.block(f)), "\n"))
}

type mathView struct {
	Content funcs.TeX
	Display bool
}

func (m Math) write(r *run, w io.Writer) {
	r.print(w, "math", mathView{inMath(r, m.Content), m.Display})
}

type equationView struct {
	Env     string
	Columns int
	Lines   []equationLineView
}

type equationLineView struct {
	Content funcs.TeX
	Label   string
}

func (e Equation) write(r *run, w io.Writer) {
	v := equationView{Env: "equation", Columns: e.Columns}
	switch {
	case len(e.Lines) == 0:
		return
	case len(e.Label) > len(e.Lines):
		r.failf("there are %d labels for %d lines", len(e.Label), len(e.Lines))
	case e.Unnumbered && len(e.Label) > 0:
		r.failf("an unnumbered equation has no number for a label to refer to")
	case e.Columns < 0:
		r.failf("columns cannot be negative")
	}
	for i, f := range e.Lines {
		v.Lines = append(v.Lines, equationLineView{Content: inMath(r, f)})
		if cells := cellsIn(v.Lines[i].Content); e.Columns > 0 && cells > 2*e.Columns {
			r.failf("line %d has %d cells, and %d column(s) hold %d; each item of a line's list is a cell", i+1, cells, e.Columns, 2*e.Columns)
		}
		if i < len(e.Label) {
			v.Lines[i].Label = r.labels.take(e.Label[i])
		}
	}
	if e.Columns > 0 {
		v.Env = "alignat"
	} else if len(e.Lines) > 1 || e.aligned {
		v.Env = "align"
	}
	if e.Unnumbered {
		v.Env += "*"
	}
	r.print(w, "equation", v)
}

// cellsIn counts those of a line, unless it has further lines or an environment with cells of its own.
func cellsIn(line funcs.TeX) int {
	text := string(line)
	if strings.Contains(text, `\begin`) || strings.Contains(text, `\\`) {
		return 0
	}
	return 1 + strings.Count(text, "&") - strings.Count(text, `\&`)
}

type matrixView struct {
	Env     string
	Columns int
	Rows    []funcs.TeX
}

func (m Matrix) write(r *run, w io.Writer) {
	names, letters := []string{"round", "square", "curly", "bars", "double-bars", "none"}, []string{"p", "b", "B", "v", "V", ""}
	v := matrixView{Env: m.Brackets}
	if !slices.Contains(letters[:5], m.Brackets) { // amsmath's own letters serve too
		v.Env = letters[max(slices.Index(names, r.vet.choice("brackets", m.Brackets, names...)), 0)]
	}
	v.Env += "matrix"
	for i, row := range m.Rows {
		if v.Columns = len(m.Rows[0]); len(row) != v.Columns {
			r.check(&RowWidthError{i + 1, len(row), v.Columns})
		}
		cells := make([]string, len(row))
		for k, f := range row {
			cells[k] = string(inMath(r, f))
		}
		v.Rows = append(v.Rows, funcs.TeX(strings.Join(cells, " & ")))
	}
	r.print(w, "matrix", v)
}

type vectorView struct {
	Name          funcs.TeX
	Arrow, Letter bool
}

var asciiLetters = lazy.Regexp(`^[A-Za-z0-9]+$`)

func (v Vector) write(r *run, w io.Writer) {
	name := r.inline(v.Name)
	view := vectorView{Name: name, Arrow: v.Arrow, Letter: asciiLetters().MatchString(string(name))}
	if !view.Letter && !strings.HasPrefix(string(name), `\ensuremath`) {
		view.Name = inMath(r, v.Name)
	}
	r.print(w, "vector", view)
}

// formulaOf reads a value, or a list of them that stand side by side with sep between.
func formulaOf(r *run, v any, sep funcs.TeX) (funcs.Fragment, error) {
	var all Inline
	for i, item := range value.Flatten([]any{v}) {
		f, err := cellContent(r, item)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			all = append(all, sep)
		}
		all = append(all, f)
	}
	return all, nil
}

func matrixRows(r *run, m *Matrix, v any) error {
	rows, ok := value.List(r.lent.Records(v))
	if !ok {
		return errors.New("it takes a list of rows, each a list")
	}
	for _, row := range rows {
		cells := value.Flatten([]any{row})
		if record, ok := value.Dict(row); ok && !value.IsQuantity(record) { // a row of a file
			cells = nil
			for _, key := range value.Keys(row) {
				cells = append(cells, record[key])
			}
		}
		fragments, err := each(cells, r.escapeWords)
		if err != nil {
			return err
		}
		m.Rows = append(m.Rows, fragments)
	}
	return nil
}

func mathFuncs(r *run, add declare) {
	add("math", one(r, Math{}, func(m *Math, v any) (err error) {
		m.Content, err = formulaOf(r, v, " ")
		return err
	}), "A formula, in the line or displayed. Mark LaTeX with raw; a list is set side by side.", "<< list (raw `x^2 =`) -2.5e-7 | math >>")
	add("equation", one(r, Equation{}, func(e *Equation, v any) error {
		line, err := formulaOf(r, v, " ")
		e.Lines = []funcs.Fragment{line}
		return err
	}), "A displayed formula with a number.", "<< list (raw `g =`) (quantity \"9.81 m/s^2\") | equation \"label\" \"eq:g\" >>")
	add("align", one(r, Equation{aligned: true}, func(e *Equation, v any) (err error) {
		e.Lines, err = each(value.Flatten([]any{v}), func(line any) (funcs.Fragment, error) { return formulaOf(r, line, " & ") })
		return err
	}), "Aligned formulas, from a list of lines. The items of a line that is a list become its cells, with & between them. The option columns makes it alignat.", "<< list (raw `a &= b + c`) (raw `2a &= 4`) | align >>")
	add("matrix", one(r, Matrix{}, func(m *Matrix, v any) error { return matrixRows(r, m, v) }), "A matrix, from a list of rows.", `<< list (list 1 -2.5) (list 0 (quantity "3 m")) | matrix "brackets" "square" >>`)
	add("vector", one(r, Vector{}, content(r, func(v *Vector) *funcs.Fragment { return &v.Name })), "The name of a vector.", `<< vector "v" >> and << vector "arrow" true "ω" >>`)
}
