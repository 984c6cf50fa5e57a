package plot

import (
	"cmp"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
)

// heading returns that of a column, with its unit or the sign of its numbers.
func (s selection) heading(col int) (funcs.TeX, error) { return s.headingWith(col, s.signs[col]) }

func (s selection) headingWith(col int, sign string) (funcs.TeX, error) {
	before, unit, after := s.data.Columns[col].HeadingParts()
	raw, text := s.options.Query.RawLabels.CutHeading(s.data.Columns[col].Heading, before)
	label := funcs.TeX(raw)
	if typed, ok := s.typed[col]; ok && !unit.IsZero() {
		return label + funcs.Escape(text+typed+after), nil
	}
	if unit.IsZero() && !strings.Contains(before, sign) {
		return label + funcs.Escape(text+" (") + signTeX(sign) + ")", nil
	}
	tex, err := s.setting.Unit(unit)
	return label + funcs.Escape(text) + tex + funcs.TeX(after), err
}

// findSign returns the currency or per cent sign of a column, if it has just one.
func (s selection) findSign(col int) string {
	found := ""
	for _, row := range frame.Sample(s.data.Rows) {
		n, _ := s.data.Columns[col].Number(row)
		sign := n.Marks().Currency + strings.Trim(n.Marks().Suffix, " "+number.Stars)
		if sign != "" && found != "" && sign != found {
			return ""
		}
		found = cmp.Or(found, sign)
	}
	return found
}

// currencyCodes stand for signs that pdflatex lacks, so that a label never asks for another engine.
var currencyCodes = map[string]funcs.TeX{
	"₹": "INR", "₽": "RUB", "₺": "TRY", "₪": "ILS", "₴": "UAH", "₸": "KZT", "₼": "AZN",
	"₾": "GEL", "₵": "GHS", "₮": "MNT", "₭": "LAK", "৳": "BDT", "֏": "AMD", "₨": "Rs", "₿": "BTC",
}

func signTeX(sign string) funcs.TeX { return cmp.Or(currencyCodes[sign], funcs.Escape(sign)) }

// spanned returns the heading of a column of y after those that span it. It has
// its sign only if that is not the sign of the whole axis.
func (s selection) spanned(col int) (funcs.TeX, error) {
	sign := s.signs[col]
	hasOtherSign := func(y int) bool { return s.signs[y] != sign }
	heading, err := s.headingWith(col, pick(slices.ContainsFunc(s.ys, hasOtherSign), sign, ""))
	for _, span := range s.data.Columns[col].Spans {
		if span != nil {
			heading = s.labelTeX(*span, s.options.Labels.Of(*span)) + " " + heading
		}
	}
	return heading, err
}

// valueLabel returns the heading that the columns of y share, or else their unit.
func (s selection) valueLabel() (funcs.TeX, error) {
	y := s.ys[0]
	first := s.data.Columns[y]
	hasOtherHeading := func(col int) bool { return s.data.Columns[col].Heading.Text != first.Heading.Text }
	hasOtherUnit := func(col int) bool {
		other := s.data.Columns[col]
		return other.Unit().String() != first.Unit().String() || other.Heading.IsUnclear() || s.signs[col] != s.signs[y]
	}
	switch {
	case len(s.ys) == 1, s.hasOneMeasure():
		return s.heading(y)
	case slices.ContainsFunc(s.ys, hasOtherUnit):
		return "", nil
	case !slices.ContainsFunc(s.ys, hasOtherHeading):
		return s.heading(y)
	case s.typed[y] != "" || first.Unit().IsZero():
		return cmp.Or(funcs.Escape(s.typed[y]), signTeX(s.signs[y])), nil
	}
	return s.setting.Unit(first.Unit())
}

// hasOneMeasure reports whether all the series are of one column of the data.
func (s selection) hasOneMeasure() bool {
	first := s.data.Columns[s.ys[0]]
	return !slices.ContainsFunc(s.ys[1:], func(y int) bool { return !s.data.Columns[y].SharesMeasure(first) })
}

// columnName returns the heading of a column, or its values if a pivot has made it.
func (s selection) columnName(col int) (funcs.TeX, error) {
	pivot := s.data.Columns[col].Pivot
	if pivot == nil {
		return s.spanned(col)
	}
	var labels []string
	for i, label := range pivot.Labels {
		labels = append(labels, string(s.labelTeX(pivot.Values[i], label)))
	}
	values := funcs.TeX(strings.Join(labels, ", "))
	if s.hasOneMeasure() {
		return values, nil
	}
	heading, err := s.heading(col)
	return values + ", " + heading, err
}

// valueName returns what is printed for a value that names a group or a bar.
func (s selection) valueName(col int, value string) funcs.TeX {
	label := s.options.Labels.OfValue(s.data.Columns[col], value)
	if s.options.Query.RawLabels.Replaces(value, label) {
		return funcs.TeX(label)
	}
	return funcs.Escape(strings.Join(strings.Fields(label), " "))
}

// labelTeX returns the LaTeX of what is printed for a name: its label, or else the name.
func (s selection) labelTeX(name, printed string) funcs.TeX {
	if s.options.Query.RawLabels.Replaces(name, printed) {
		return funcs.TeX(printed)
	}
	return funcs.Escape(printed)
}

// word returns the LaTeX of one of snip's own.
func (s selection) word(english string) funcs.TeX {
	return s.labelTeX(english, s.options.Labels.Word(s.options.Language, english))
}

// legendName returns the name of a series in the legend, or "" if there is to be none.
func (s selection) legendName(y int, group string, groups int) (funcs.TeX, error) {
	legend := s.options.Legend
	isAlone := len(s.ys)*groups == 1 && s.data.Columns[y].Pivot == nil
	switch {
	case legend == "none":
		return "", nil
	case isAlone && s.group < 0 && s.hasNamedFunction(): // the axis says what of
		return s.word("Data"), nil
	case isAlone && legend == "" && !s.hasNamedFunction():
		return "", nil
	}
	name, err := s.columnName(y)
	if s.group < 0 {
		return cmp.Or(name, "--"), err
	}
	groupName, groupErr := s.groupName(s.group, group)
	if len(s.ys) == 1 {
		return groupName, groupErr
	}
	return name + ", " + groupName, cmp.Or(err, groupErr)
}

// hasNamedFunction reports a trend or a curve with an entry in the legend, beside which the data needs its own.
func (s selection) hasNamedFunction() bool {
	return s.options.Trend != "" || slices.ContainsFunc(s.options.Curves, func(text string) bool {
		f, _ := s.givenCurve(text)
		return f.name != ""
	})
}

var bareNumber = lazy.Regexp(`^-?\d*\.?\d+(e[-+]?\d+)?$`)

// groupName returns that of a series or a panel. A bare number says what it is a number of: T = 300 K.
func (s selection) groupName(col int, value string) (funcs.TeX, error) {
	name, column := s.valueName(col, value), s.data.Columns[col]
	if !bareNumber().MatchString(string(name)) || !s.data.Headed || s.options.Labels.OfValue(column, value) != value {
		return cmp.Or(name, "--"), nil
	}
	if rest, isNegative := strings.CutPrefix(string(name), "-"); isNegative {
		name = funcs.TeX("$-$" + rest)
	}
	name = funcs.TeX(strings.Replace(string(name), ".", s.setting.Numbers.Point, 1))
	if column.Unit().IsZero() || !column.Heading.HasTitle() {
		heading, err := s.heading(col)
		return heading + " = " + name, err
	}
	name = s.labelTeX(column.Name, column.Heading.Title) + " = " + name + `\,`
	if _, unit, _ := column.HeadingParts(); !unit.IsZero() {
		tex, err := s.setting.Unit(unit)
		return name + tex, err
	}
	return name + funcs.Escape(column.Heading.TypedUnit()), nil
}
