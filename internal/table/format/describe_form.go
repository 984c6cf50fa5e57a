package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/pair"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/internal/table/grid"
)

// A form says how a variable is described. One with no statistics counts levels.
type form struct {
	statistics []string
	texts      []string // join the statistics in one cell; nil if each has a column
	note       string   // says what that cell holds
	level      string   // the only one that is counted, if not empty
}

func (f form) isList() bool { return f.statistics != nil && f.texts == nil }

var namedForms = map[string]form{
	"mean":   {statistics: []string{"mean", "stddev"}, texts: []string{"", " (", ")"}, note: "mean (SD)"},
	"median": {statistics: []string{"median", "q1", "q3"}, texts: []string{"", " [", ", ", "]"}, note: "median [Q1, Q3]"},
	"range":  {statistics: []string{"median", "min", "max"}, texts: []string{"", " [", ", ", "]"}, note: "median [min, max]"},
	"full":   {statistics: []string{"count", "mean", "stddev", "min", "median", "max"}},
	"levels": {},
}

// forms are what the option says: one form for all columns, and others for some.
type forms struct {
	forAll form
	named  map[int]form
}

// parseForms reads items such as "mean; stay,cost=median; smoker=level yes". A later one wins.
func parseForms(data frame.Frame, option string) (forms, error) {
	all := forms{forAll: namedForms["mean"], named: map[int]form{}}
	for item := range strings.SplitSeq(option, ";") {
		item = strings.TrimSpace(item)
		list, text, hasColumns := pair.Cut(item)
		// The equals sign may be part of a value, as in "level >=65".
		if strings.HasPrefix(item, "level ") && len(data.Existing(list)) == 0 {
			hasColumns = false
		}
		if !hasColumns {
			text = item
		}
		f, err := parseForm(strings.TrimSpace(text))
		if err != nil {
			return all, fmt.Errorf("describe: %w", err)
		}
		if !hasColumns {
			all.forAll = f
			continue
		}
		columns, err := data.Named("describe", list)
		if err != nil {
			return all, err
		}
		for _, col := range columns {
			all.named[col] = f
		}
	}
	return all, nil
}

func parseForm(text string) (form, error) {
	if f, ok := namedForms[text]; ok {
		return f, nil
	}
	if text == "level" {
		return form{}, errors.New(`level needs the value to count, as in "smoker=level yes"; levels counts them all`)
	}
	if value, ok := strings.CutPrefix(text, "level "); ok {
		return form{level: strings.TrimSpace(value)}, nil
	}
	var f form
	for name := range strings.SplitSeq(text, ",") {
		name = strings.TrimSpace(name)
		switch {
		case amount.FindStatistic(name).Name != "":
			f.statistics = appendNew(f.statistics, name)
		case name == text:
			return f, fmt.Errorf("unknown form %q; choose from mean, median, full, range, levels, level VALUE, or statistics such as count,mean,max", text)
		default:
			return f, fmt.Errorf("unknown statistic %q%s", name, suggest.Hint(name, statisticNames()))
		}
	}
	return f, nil
}

func statisticNames() []string {
	var names []string
	for _, s := range amount.Statistics {
		names = append(names, s.Name)
	}
	return names
}

// A variable is a column to describe.
type variable struct {
	col     int
	form    form
	counted bool // its levels are, whatever statistics the form has
	level   int  // a row with the value that the form names, or -1
}

// findVariables returns the shown columns but the keys, each with its form.
func findVariables(t Shaped, o grid.Options, keys []int) ([]variable, error) {
	data := t.data
	asked, err := parseForms(data, o.Show.Describe)
	if err != nil {
		return nil, err
	}
	columns := slices.DeleteFunc(slices.Clone(t.Shown), func(col int) bool { return slices.Contains(keys, col) })
	if len(o.Query.Columns) == 0 {
		isNamed := func(col int) bool { return has(asked.named, col) }
		worthwhile := query.Variables(data, slices.DeleteFunc(slices.Clone(columns), isNamed))
		columns = slices.DeleteFunc(columns, func(col int) bool { return !isNamed(col) && !slices.Contains(worthwhile, col) })
	}
	for _, col := range sortedKeys(asked.named) {
		if !slices.Contains(columns, col) {
			data.Warnf("describe: column %q is not among the variables, so its form is passed over", data.Columns[col].Name)
		}
	}
	variables := make([]variable, len(columns))
	for i, col := range columns {
		f, isNamed := asked.named[col]
		if !isNamed {
			f = asked.forAll
		}
		v := variable{col: col, form: f, counted: f.statistics == nil, level: -1}
		if !isNamed && !v.counted {
			v.counted = looksCounted(data, col, f, o.Query.Labels)
		}
		if f.level != "" {
			v.level = findLevel(data, col, f.level, o.Query.Labels)
		}
		variables[i] = v
	}
	return variables, nil
}

// looksCounted decides for a column that has only the form for all.
func looksCounted(data frame.Frame, col int, f form, l labels) bool {
	c := data.Columns[col]
	if query.IsCategory(data, col) {
		// In a column of means, that of 0 and 1 is the share of ones.
		return !f.isList() || c.Role != frame.Amounts
	}
	// Numbers that all have a label are codes, as with sex.1=Male and sex.2=Female.
	own := l.own(c)
	if len(own) == 0 {
		return false
	}
	levels, labelled := query.Levels(data, col), 0
	for _, level := range levels {
		if _, ok := own[level.Key]; ok {
			labelled++
		}
	}
	if 0 < labelled && labelled < len(levels) {
		data.Warnf("describe: only some values of column %q have labels, so it is taken for amounts; --describe '%s=levels' counts them", c.Name, c.Title())
	}
	return labelled > 0 && labelled == len(levels)
}

// findLevel returns a row that has a value, which may be given by its label, or -1.
func findLevel(data frame.Frame, col int, value string, l labels) int {
	c, levels := data.Columns[col], query.Levels(data, col)
	for _, isMeant := range []func(level query.Group) bool{
		func(level query.Group) bool { return frame.Normal(level.Key) == frame.Normal(value) },
		func(level query.Group) bool { return c.Meaning(level.Rows[0]) == value },
		func(level query.Group) bool { return strings.EqualFold(level.Key, value) },
		func(level query.Group) bool { return strings.EqualFold(l.ofValue(c, level.Key), value) },
	} {
		if at := slices.IndexFunc(levels, isMeant); at >= 0 {
			return levels[at].Rows[0]
		}
	}
	var values []string
	for _, level := range levels {
		values = append(values, level.Key)
	}
	data.Warnf("describe: no cell of column %q is %q, so its count is 0%s", c.Name, value, suggest.Hint(value, values))
	return -1
}
