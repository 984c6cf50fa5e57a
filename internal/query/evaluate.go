package query

import (
	"errors"
	"fmt"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/units"
)

// An evaluation works an expression out on a frame. Each node becomes a column, so that
// whatever a column can hold goes through it: units, uncertainties, dates, words.
//
//	arithmetic                 evaluate_arithmetic.go
//	conditions                 evaluate_condition.go
//	if, coalesce, concat and extract evaluate_choice.go
//	what goes down a column    evaluate_down.go
type evaluation struct {
	option     string
	expression *expr.Expression
	frame      frame.Frame // its rows are those that a value is wanted for
	groups     aggregation // all the rows, for what goes down a column
	perGroup   bool        // frame has a row for each of the groups, and only their keys as columns
	beside     int         // the column for whose sake names are looked up after a pivot, or -1
}

// newEvaluation returns one that gives a value for each row.
func newEvaluation(f frame.Frame, option string, x *expr.Expression) (evaluation, error) {
	e := evaluation{option: option, expression: x, frame: f, beside: -1}
	e.tellDoubts()
	if !x.Root.Has((*expr.Node).GoesDown) {
		return e, nil
	}
	var keys []int
	if x.By != "" {
		var err error
		if keys, err = f.Named(option, x.By); err != nil {
			return e, err
		}
	}
	e.groups = aggregation{data: f, classes: combine(len(f.Rows), classify(f, keys)...)}
	return e, nil
}

// column returns the values of a node, under a name.
func (e evaluation) column(n *expr.Node, name string) (*frame.Column, error) {
	switch {
	case n.Kind == expr.Call, n.Kind == expr.Number, e.constant(n) != nil:
		return e.arithmetic(n, name, frame.PlainHeading(name))
	case n.Kind == expr.Column:
		col, err := e.find(n)
		if err != nil {
			return nil, err
		}
		return e.frame.Columns[col], nil
	case n.Kind == expr.Text:
		return e.frame.ReadColumn(name, func(int) string { return n.Name }), nil
	case n.IsCondition():
		return e.onesAndZeros(n, name)
	case n.Kind == expr.If:
		return e.choice(n, name)
	case n.Kind == expr.Coalesce:
		return e.coalesce(n, name)
	case n.Kind == expr.Concat:
		return e.concat(n, name)
	case n.Kind == expr.Extract:
		return e.extract(n, name)
	}
	return e.down(n, name)
}

// part returns the frame with the values of a node in it, and their column.
func (e evaluation) part(n *expr.Node) (frame.Frame, int, error) {
	c, err := e.column(n, n.Source)
	if err != nil {
		return e.frame, 0, err
	}
	f, col := e.frame.Copy(c)
	return f, col, nil
}

// named returns the values of the whole expression under a heading. A unit in that converts them.
func (e evaluation) named(heading string) (*frame.Column, error) {
	root, name := e.expression.Root, e.frame.ParseHeading(heading)
	if root.Kind == expr.Call || root.Kind == expr.Number || e.constant(root) != nil {
		return e.arithmetic(root, heading, name)
	}
	c, err := e.column(root, heading)
	if err != nil {
		return nil, err
	}
	isAmounts := !holdsText(c) && !c.Reader().Dated
	if isAmounts && (root.Kind == expr.Column || !name.Unit.IsZero()) {
		return e.converted(c, heading, name)
	}
	own := c.Foreign()
	own.Name, own.Heading = heading, frame.PlainHeading(heading)
	own.Spans, own.Aliases, own.Pivot, own.Order = nil, nil, nil, nil
	own.Hidden, own.Unlisted, own.Key = false, false, false
	if !c.Unit().IsZero() {
		own.Heading = c.Heading.Retitled(heading)
	}
	return own, nil
}

// on returns e for some of its rows.
func (e evaluation) on(rows []int) evaluation {
	e.frame.Rows = rows
	return e
}

// constant returns what a name stands for, if that is no column.
func (e evaluation) constant(n *expr.Node) *amount.Amount {
	if n.Kind != expr.Column {
		return nil
	}
	if v, ok := e.frame.Constants[n.Name]; ok {
		return &v
	}
	if n.Value != nil && e.frame.FindExactly(n.Name) < 0 {
		return n.Value
	}
	return nil
}

func (e evaluation) find(n *expr.Node) (int, error) {
	f := e.frame
	switch {
	case e.perGroup && !f.Has(n.Name) && e.groups.data.Find(n.Name) >= 0:
		return 0, e.errorAt(n, fmt.Errorf("%s has a value for each row; take a statistic of it, such as mean(%[1]s)", n.Source))
	case e.perGroup && !f.Has(n.Name):
		return 0, e.groups.data.NoColumn(e.option, n.Name)
	case f.Find(n.Name) < 0:
		return 0, e.explainUnknown(n)
	case e.beside >= 0:
		return f.Beside(e.beside, e.option, n.Name)
	}
	return f.Column(e.option, n.Name)
}

// explainUnknown points out a column such as top-1, of which the expression took only a part for a name.
func (e evaluation) explainUnknown(n *expr.Node) error {
	var meant string
	var names []string
	for _, c := range e.frame.Columns {
		title := c.Heading.BareTitle()
		names = append(names, c.Name)
		if !expr.NeedsBackquotes(title) || !strings.Contains(title, n.Name) {
			continue
		}
		if strings.Contains(e.expression.Text, title) {
			meant = title
			break
		}
		if meant == "" && strings.HasPrefix(title, n.Name) {
			meant = title
		}
	}
	switch {
	case meant != "":
		return fmt.Errorf("%s: no column %q; a name such as `%s` goes in backquotes", e.option, n.Name, meant)
	case n.Fault != nil && suggest.Nearest(n.Name, names) == "" && strings.ContainsAny(n.Name, "+*/^("):
		return fmt.Errorf("%s: %w", e.option, n.Fault)
	}
	return e.frame.NoColumn(e.option, n.Name)
}

// tellDoubts warns of a column such as 30 or a-b, which the expression spells but does not use.
func (e evaluation) tellDoubts() {
	x, data := e.expression, e.frame
	if e.perGroup {
		data = e.groups.data
	}
	if x.Doubt != "" {
		e.warn(x.Doubt)
	}
	// A comparison may have such a heading as one of its sides.
	spelt, isCondition := strings.Join(numbersIn(x), "`")+"`", x.Root.Has((*expr.Node).IsCondition)
	if !isCondition {
		spelt = outsideBackquotes(x.Text)
	}
	for _, c := range data.Columns {
		title := c.Heading.BareTitle()
		if data.Headed && expr.NeedsBackquotes(title) && containsWhole(spelt, title) {
			e.warn(notAColumn(title))
		}
	}
	isOfNumbers := func(n *expr.Node) bool {
		return n.Kind == expr.Statistic && len(n.Args) > 0 && len(n.Columns()) == 0
	}
	if x.Root.Has(isOfNumbers) || (!data.Headed && x.Root.Kind == expr.Call && len(x.Root.Columns()) == 0) {
		e.warn("it computes with numbers alone; a column that goes by a number is written in backquotes, as `2`")
	}
}

func notAColumn(name string) string {
	return fmt.Sprintf("%s is not read as the column of that name; `%[1]s` would be", name)
}

// numbersIn returns those of an expression, as they were typed.
func numbersIn(x *expr.Expression) (numbers []string) {
	for n := range x.Root.All() {
		if n.Kind == expr.Number {
			numbers = append(numbers, n.Source)
		}
	}
	return numbers
}

// outsideBackquotes returns text with one backquote in the place of each name that has them, and one at the end.
func outsideBackquotes(text string) string {
	var outside strings.Builder
	for i, part := range strings.Split(text, "`") {
		if i%2 == 0 {
			outside.WriteString(part + "`")
		}
	}
	return outside.String()
}

func (e evaluation) warn(message string) {
	e.frame.Warnf("%s: %.80q: %s", e.option, e.expression.Text, message)
}

func (e evaluation) errorAt(n *expr.Node, err error) error {
	return fmt.Errorf("%s: %w", e.option, e.expression.ErrorAt(n, err))
}

func (e evaluation) rowError(row int, err error) error {
	if errors.Is(err, units.ErrIncompatible) {
		err = fmt.Errorf("%w; number(x) drops a unit", err)
	}
	return fmt.Errorf("%s: %s: %.80q: %w", e.frame.Where(row), e.option, e.expression.Text, err)
}

// containsWhole reports whether part is in text, other than within a longer name or number.
func containsWhole(text, part string) bool {
	const borders = " `+-−*×·/÷^(),"
	pieces := strings.Split(text, part)
	for i := 1; i < len(pieces); i++ {
		before, after := pieces[i-1], pieces[i]
		starts := i == 1 && before == "" || strings.TrimRight(before, borders) != before
		ends := strings.TrimLeft(after, borders) != after
		if starts && ends {
			return true
		}
	}
	return false
}
