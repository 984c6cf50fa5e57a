package plot

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/query"
)

// selection is the rows to plot, and the part that each column plays.
type selection struct {
	data    frame.Frame
	query   *query.Query
	options Options
	setting Setting
	keys    ownKeys

	kind       string // "" if the data is to decide between a line and a scatter
	horizontal bool
	mayTurn    bool

	x, group, panel, pointLabel int // -1 for none
	ys                          []int
	named                       bool                    // x holds names
	times                       map[int]*frame.Timeline // by column
	typed                       map[int]string          // by column, the unit that its cells were typed with
	signs                       map[int]string          // by column, the currency or per cent sign of its numbers
}

var errNoNumbers = errors.New("no column holds numbers to plot; name one with y")

func pickColumns(data frame.Frame, o Options, setting Setting) (selection, error) {
	s := selection{options: o, setting: setting, times: map[int]*frame.Timeline{}, typed: map[int]string{}, signs: map[int]string{}}
	if err := s.pickRows(data); err != nil {
		return s, err
	}
	if len(s.data.Columns) == 0 {
		return s, errNoNumbers
	}
	s.kind, s.horizontal, s.keys = splitKeys(o.Keys).takeKind()
	s.kind = cmp.Or(s.kind, o.Kind)
	s.horizontal = s.horizontal || s.kind == "hbar" || s.kind == "forest"
	if s.kind == "hbar" {
		s.kind = "bar"
	}
	s.takeAxesFromTrend()
	// The author's keys were written for the axes as they usually lie.
	s.mayTurn = s.kind != "bar" && len(o.Keys) == 0
	for _, step := range []func() error{s.findX, s.findYs, s.readX, s.checkOptions, s.convert} {
		if err := step(); err != nil {
			return s, err
		}
	}
	s.explain()
	s.data = query.Labelled(s.data, o.Labels)
	return s, nil
}

// pickRows leads from raw results to the rows to plot.
func (s *selection) pickRows(data frame.Frame) (err error) {
	o := s.options
	hints := query.Hints{Keys: []string{o.Panels, o.Group}, Shown: o.Y, RowsStandAlone: true}
	if len(o.Query.By) == 0 {
		hints.Keys = []string{o.X, o.Panels, o.Group}
	}
	if s.query, err = query.New(data, o.Query, hints); err != nil {
		return err
	}
	if data, err = s.query.Shape(data); err != nil {
		return err
	}
	s.data, err = s.query.Pick(data)
	return err
}

// explain tells which columns are on the axes.
func (s *selection) explain() {
	var names []string
	for _, y := range s.ys {
		names = append(names, strconv.Quote(s.data.Columns[y].Name))
	}
	what := strings.Join(names, ", ")
	if s.x >= 0 {
		holds := pick(s.named, "names", pick(s.times[s.x] != nil, "times", "numbers"))
		what += fmt.Sprintf(" over the %s of %q", holds, s.data.Columns[s.x].Name)
	}
	s.data.Explainf("plot", "x y kind", "%s", what)
}

func (s *selection) isDistribution() bool { return s.kind == "histogram" || s.kind == "box" }

func (s *selection) findX() (err error) {
	o := s.options
	var groupErr, panelErr, labelErr error
	s.x = -1
	s.group, groupErr = s.optionalColumn("group", o.Group)
	s.panel, panelErr = s.optionalColumn("panels", o.Panels)
	s.pointLabel, labelErr = s.optionalColumn("point-labels", o.PointLabels)
	if err := cmp.Or(groupErr, panelErr, labelErr); err != nil {
		return err
	}
	switch {
	case o.X != "":
		s.x, err = s.data.Column("x", o.X)
	case s.kind == "histogram":
	case s.kind == "box" && s.group >= 0:
		s.x, s.group = s.group, -1
	case s.kind == "box" && !s.namesSamples(s.firstKey()):
	default:
		s.x = s.firstKey()
	}
	return err
}

func (s *selection) optionalColumn(option, name string) (int, error) {
	if name == "" {
		return -1, nil
	}
	return s.data.Column(option, name)
}

// namesSamples reports a column of words that several rows share.
func (s *selection) namesSamples(col int) bool {
	return !s.holdsAmounts(col) && len(query.Groups(s.data, col)) < len(s.data.Rows)
}

// firstKey returns the first column that names the rows and has no other part to play.
func (s *selection) firstKey() int {
	for col, column := range s.data.Columns {
		isKey := column.Key || len(s.options.Query.By) == 0
		if isKey && !slices.Contains([]int{s.group, s.panel, s.pointLabel}, col) {
			return col
		}
	}
	return 0
}

func (s *selection) findYs() (err error) {
	if s.data, s.ys, err = query.Select(s.data, s.options.Y); err != nil {
		return err
	}
	if s.kind == "histogram" && s.x >= 0 {
		if len(s.ys) > 0 {
			return errors.New("a histogram counts the values of x or of y, not of both; group gives one for each name")
		}
		s.x, s.ys = -1, []int{s.x}
	}
	for _, y := range s.ys {
		s.times[y] = s.data.Timeline("y", y)
		if (s.times[y] == nil) != (s.times[s.ys[0]] == nil) {
			return errors.New("y: times and numbers cannot share an axis")
		}
	}
	if len(s.ys) == 0 {
		s.ys = s.otherAmounts()
	}
	if len(s.ys) == 0 {
		return errNoNumbers
	}
	return nil
}

func (s *selection) holdsAmounts(col int) bool {
	c := s.data.Columns[col]
	return c.HoldsAmounts(s.data.Rows) || !c.Key && s.holdsQuantities(col)
}

// holdsQuantities reports a column of nothing but such cells as 5 mg and 1 g.
func (s *selection) holdsQuantities(col int) bool {
	c := s.data.Columns[col]
	isOther := func(row int) bool { return c.Cell(row).Kind == frame.Text }
	hasPlainUnit := func(row int) bool { return c.Text(row) != "" && !serial().MatchString(c.Text(row)) }
	rows := frame.Sample(s.data.Rows)
	return c.Kind() == frame.Quantity && !slices.ContainsFunc(rows, isOther) && slices.ContainsFunc(rows, hasPlainUnit)
}

// serial matches 1A and 2B, which are classes or wells sooner than amperes.
var serial = lazy.Regexp(`^\d+[A-H]$`)

// otherAmounts returns the columns of numbers that have no other part to play.
func (s *selection) otherAmounts() []int {
	taken := append(query.ErrorColumns(s.data, s.options.Query), s.x, s.group, s.panel, s.pointLabel)
	return slices.DeleteFunc(s.data.Visible(), func(col int) bool { return slices.Contains(taken, col) || !s.holdsAmounts(col) })
}

// readX decides whether x holds numbers, times or names.
func (s *selection) readX() error {
	s.named = slices.Contains([]string{"bar", "stacked", "box", "forest"}, s.kind)
	if s.named || s.x < 0 {
		return nil
	}
	x, rows := s.data.Columns[s.x], s.data.Rows
	isNumeric := x.Role.IsNumeric() || x.HasOpenPoint(rows) || s.options.X != "" && x.HoldsNumberStrings(rows)
	if times := s.data.Timeline("x", s.x); times != nil && !times.PassesMidnight(rows) {
		s.times[s.x] = times
		return nil
	}
	if isNumeric || s.holdsQuantities(s.x) || x.HoldsTypedQuantities(rows) {
		return s.data.CheckPoint(s.x)
	}
	s.named = true
	s.kind = cmp.Or(s.kind, pick(s.options.Band, "line", "bar"))
	return nil
}

// checkOptions refuses those that this kind of plot would pass over.
func (s *selection) checkOptions() error {
	o := s.options
	isCurve := s.kind == "" || s.kind == "line" || s.kind == "scatter" || s.kind == "step"
	switch {
	case o.PointLabels != "" && !isCurve:
		return fmt.Errorf("point-labels goes with a line or a scatter, not with kind %s", s.kind)
	case o.TrendRange != "" && o.Trend == "":
		return errors.New("trend-range needs a trend")
	case o.Band && !isCurve:
		return fmt.Errorf("band goes with a line or a scatter, not with kind %s", s.kind)
	case o.Trend != "" && (s.named || !isCurve):
		return errors.New("trend needs a line or a scatter with numbers or times along x")
	case o.Bins != 0 && s.kind != "histogram":
		return errors.New("bins needs kind histogram")
	case o.Bins < 0 || o.Bins > mostBins:
		return fmt.Errorf("bins must be from 1 to %d", mostBins)
	case len(o.Query.Error) > 0 && s.isDistribution() && len(o.Query.Compute)+len(o.Query.Aggregate) == 0:
		return fmt.Errorf("error cannot go with kind %s, which shows the scatter of the values", s.kind)
	case s.times[s.ys[0]] != nil && (s.isDistribution() || s.kind == "stacked"):
		return fmt.Errorf("kind %s needs numbers, and column %q holds times", s.kind, s.data.Columns[s.ys[0]].Name)
	}
	return nil
}
