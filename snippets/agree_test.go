package snippets_test

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/units"
)

// The same cells go through every way to compute, and have to give the same digits or
// be refused by all. The exceptions are those that amount.Policy names.

// A cellKind is a way to write the cells of a column.
type cellKind struct {
	name      string
	inHeading string // the unit, if the cells have none
	draw      func(d dice) string
}

func drawDigits(d dice) string {
	return fmt.Sprintf("%d.%s", 1+d.IntN(90), anyOf(d, "5", "25", "125", "50", "07", "333"))
}

func followedBy(suffixes ...string) func(dice) string {
	return func(d dice) string { return drawDigits(d) + anyOf(d, suffixes...) }
}

var cellKinds = []cellKind{
	{name: "plain", draw: func(d dice) string { return anyOf(d, "", "", "-") + drawDigits(d) }},
	{name: "whole", draw: func(d dice) string { return fmt.Sprint(1 + d.IntN(500)) }},
	{name: "exponents", draw: followedBy("e-1", "e-2", "e+1", "e3")},
	{name: "uncertain", draw: followedBy(" ± 0.2", " ± 0.45", " +- 1.5")},
	{name: "money", draw: func(d dice) string { return "$" + drawDigits(d) }},
	{name: "per cent", draw: followedBy("%")},
	{name: "units", draw: followedBy(" mg")},
	{name: "uncertain units", draw: followedBy(" ± 0.3 mg", " ± 0.75 mg")},
	{name: "a unit in the heading", inHeading: "mg", draw: drawDigits},
	{name: "temperatures", draw: followedBy(" °C")},
	{name: "temperatures by the heading", inHeading: "°C", draw: drawDigits},
	{name: "levels", draw: followedBy(" dB")},
	{name: "levels by the heading", inHeading: "dB", draw: drawDigits},
}

// A question is a function of some cells.
type question struct {
	kind     cellKind
	cells    []string
	function string // as a template names it
}

// alone returns the cells with their units.
func (q question) alone() []string {
	var cells []string
	for _, cell := range q.cells {
		cells = append(cells, strings.TrimSpace(cell+" "+q.kind.inHeading))
	}
	return cells
}

func (q question) heading(name string) string {
	if q.kind.inHeading == "" {
		return name
	}
	return name + " (" + q.kind.inHeading + ")"
}

// A shaping is a file with the options that give the answer, in a column x.
type shaping struct {
	kind               cellKind
	file               string
	compute, aggregate []string
}

// downColumn has the cells in one column, with gaps between them.
func (q question) downColumn(gaps ...string) shaping {
	file := "key\t" + q.heading("x") + "\n"
	for _, cell := range slices.Concat(q.cells[:1], gaps, q.cells[1:]) {
		file += "row\t" + cell + "\n"
	}
	return shaping{kind: q.kind, file: file, aggregate: []string{"x=" + q.function}}
}

// alongRow has each cell in a column of its own.
func (q question) alongRow() shaping {
	names := []string{"a", "b", "c", "d", "e"}[:len(q.cells)]
	file := "key"
	for _, name := range names {
		file += "\t" + q.heading(name)
	}
	file += "\nrow\t" + strings.Join(q.cells, "\t") + "\n"

	expression := q.function + "(" + strings.Join(names, ",") + ")"
	if sign, ok := map[string]string{"add": "+", "sub": "-", "mul": "*", "div": "/"}[q.function]; ok {
		expression = strings.Join(names, sign)
	}
	return shaping{kind: q.kind, file: file, compute: []string{"x=" + expression}}
}

func (s shaping) by() []string {
	if s.aggregate == nil {
		return nil
	}
	return []string{"key"}
}

const comparedPlaces = 6

func comparedTable(file string) snippets.Table {
	return snippets.Table{
		Data: csv(file), Columns: []string{"key", "x"}, RowsOnly: true, Align: "none",
		Places: map[string]int{"x": comparedPlaces}, Notation: map[string]string{"x": "fixed"},
	}
}

func (s shaping) inTable() (funcs.TeX, error) {
	table := comparedTable(s.file)
	table.Compute, table.By, table.Aggregate = s.compute, s.by(), s.aggregate
	return table.LaTeX()
}

func (s shaping) inSummary() (funcs.TeX, error) {
	table := comparedTable(s.file)
	table.Summary = s.aggregate
	latex, err := table.LaTeX()
	return latex[max(strings.LastIndex(string(latex), "&"), 0):], err
}

func (s shaping) inMacros() (funcs.TeX, error) {
	macros := snippets.Macros{Data: csv(s.file), Bare: true, Compute: s.compute, By: s.by(), Aggregate: s.aggregate}
	macros.Places, macros.Notation = new(comparedPlaces), "fixed"
	return valueOfX(macros)
}

func valueOfX(macros snippets.Macros) (funcs.TeX, error) {
	latex, err := macros.LaTeX()
	return funcs.TeX(regexp.MustCompile(`\{row\.x\}.*`).FindString(string(latex))), err
}

func (s shaping) inPlot() (funcs.TeX, error) {
	plot := snippets.Plot{Data: csv(s.file), X: "key", Y: []string{"x"}, Compute: s.compute, By: s.by(), Aggregate: s.aggregate}
	plot.Options = []funcs.TeX{"nodes near coords"} // which keeps all the digits
	latex, err := plot.LaTeX()
	_, points, _ := strings.Cut(string(latex), "coordinates {")
	var numbers string
	for _, point := range regexp.MustCompile(`\(0,([^)]+)\)`).FindAllStringSubmatch(points, -1) {
		numbers += " " + exactly(point[1]).FloatString(comparedPlaces)
	}
	return funcs.TeX(numbers), err
}

// printer returns the end of an action that prints a value with the places that are compared.
func (k cellKind) printer() string {
	function := "quantity"
	if k.name == "money" {
		function = "num"
	}
	return fmt.Sprintf(` | %s "places" %d "notation" "fixed" >>`, function, comparedPlaces)
}

func (s shaping) inQuery() (funcs.TeX, error) {
	shaped, err := snippets.Config{}.Query(snippets.Query{Data: csv(s.file), Compute: s.compute, By: s.by(), Aggregate: s.aggregate})
	if err != nil {
		return "", err
	}
	text := `<< range . >><< range $name, $v := . >><< if hasPrefix "x" $name >><< $v` + s.kind.printer() + `<< end >><< end >><< end >>`
	latex, err := fill(snippets.Config{}, "t", text, shaped)
	return funcs.TeX(latex), err
}

func (q question) inTemplate() (funcs.TeX, error) {
	latex, err := fill(snippets.Config{}, "t", `<< `+q.function+` "`+strings.Join(q.alone(), `" "`)+`"`+q.kind.printer(), nil)
	return funcs.TeX(latex), err
}

func (q question) inGo() (funcs.TeX, error) {
	var all []units.Quantity
	for _, cell := range q.alone() {
		all = append(all, must(units.Parse(strings.TrimPrefix(cell, "$"))))
	}
	operators := map[string]func(a, b units.Quantity) (units.Quantity, error){
		"add": units.Quantity.Add, "sub": units.Quantity.Sub, "mul": units.Quantity.Mul, "div": units.Quantity.Div,
	}
	statistics := map[string]func(...units.Quantity) (units.Quantity, error){
		"sum": units.Sum, "mean": units.Mean, "median": units.Median, "stddev": units.StdDev,
	}
	result, err := units.Quantity{}, errNoSuchWay
	if operator, ok := operators[q.function]; ok {
		result, err = operator(all[0], all[1])
	}
	if statistic, ok := statistics[q.function]; ok {
		result, err = statistic(all...)
	}
	if err != nil {
		return "", err
	}
	return snippets.Quantity{Value: result, QuantityFormat: snippets.QuantityFormat{Places: new(comparedPlaces), Notation: "fixed"}}.LaTeX()
}

var errNoSuchWay = errors.New("this way has no such function")

var (
	besideDigits = strings.NewReplacer(`$-$`, "-", `\ensuremath{-}\$}`, "-", `\,`, "", "{,}", "", ",", "", `\$`, "", `\num{`, "", "+-", "")
	// A power of ten is taken in so that it shows, and that of a unit is left out.
	printedNumber = regexp.MustCompile(`-?\d+(\.\d+)?(e-?\d+)?|\^\{?\d`)
)

// numbersIn returns the first numbers of some LaTeX. Prose does not pad whole ones, so this does.
func numbersIn(latex funcs.TeX, most int) string {
	var numbers []string
	for _, text := range printedNumber.FindAllString(besideDigits.Replace(string(latex)), most) {
		switch {
		case text[0] == '^':
		case strings.ContainsAny(text, ".e"):
			numbers = append(numbers, text)
		default:
			numbers = append(numbers, exactly(text).FloatString(comparedPlaces))
		}
	}
	return strings.Join(numbers, " ± ")
}

type ways map[string]func() (funcs.TeX, error)

// add takes in all that print a shaping.
func (w ways) add(how string, s shaping) {
	w["table "+how], w["macros "+how], w["plot "+how], w["query "+how] = s.inTable, s.inMacros, s.inPlot, s.inQuery
}

// agree compares the first numbers of each way: the value, and then its uncertainty.
func (w ways) agree(q question, numbers int) error {
	answers := map[string][]string{}
	for name, way := range w {
		latex, err := way()
		if errors.Is(err, errNoSuchWay) {
			continue
		}
		answer := "a refusal"
		if err == nil {
			answer = numbersIn(latex, numbers)
		}
		if answer == "" {
			return fmt.Errorf("%s of %q: %s prints no number: %q", q.function, q.alone(), name, latex)
		}
		answers[answer] = append(answers[answer], name)
	}
	if len(answers) > 1 {
		return fmt.Errorf("%s of %q (%s) gives %v", q.function, q.cells, q.kind.name, answers)
	}
	return nil
}

func drawQuestion(d dice, kind cellKind, cells int, functions ...string) question {
	q := question{kind: kind, function: anyOf(d, functions...)}
	for range cells {
		q.cells = append(q.cells, kind.draw(d))
	}
	return q
}

func TestStatisticsAgreeByEveryWay(t *testing.T) {
	t.Parallel()
	for _, kind := range cellKinds {
		eachSeed(t, 20, func(d dice) error {
			q := drawQuestion(d, kind, 2+d.IntN(4), "sum", "mean", "median", "stddev", "min", "max")
			w := ways{"template": q.inTemplate, "Go": q.inGo, "summary": q.downColumn().inSummary}
			if strings.HasPrefix(kind.name, "levels") && q.function != "sum" {
				delete(w, "Go")
			}
			w.add("aggregate", q.downColumn())
			w.add("aggregate with gaps", q.downColumn("", "NA"))
			w.add("compute", q.alongRow())
			if q.function == "mean" { // whose uncertainty is a matter of policy
				return w.agree(q, 1)
			}
			return w.agree(q, 2)
		})
	}
}

func TestArithmeticAgreesByEveryWay(t *testing.T) {
	t.Parallel()
	for _, kind := range cellKinds {
		eachSeed(t, 12, func(d dice) error {
			q := drawQuestion(d, kind, 2, "add", "sub", "mul", "div")
			w := ways{"template": q.inTemplate}
			if kind.name != "money" { // of which package units knows nothing
				w["Go"] = q.inGo
			}
			w.add("compute", q.alongRow())
			return w.agree(q, 2)
		})
	}
}

// Whatever digits a table shows, by default or on request, the prose has too.
func TestMacrosPrintTheDigitsOfTheirTable(t *testing.T) {
	t.Parallel()
	for _, kind := range cellKinds {
		if kind.name == "whole" { // which prose takes for counts; see TestMacrosNameWholeNumbersThatATableRounds
			continue
		}
		eachSeed(t, 15, func(d dice) error {
			q := drawQuestion(d, kind, 3, "mean", "median", "stddev", "max", "mean+-sem", "first")
			s := q.downColumn()
			if d.IntN(3) == 0 {
				q = drawQuestion(d, kind, 2, "sub", "div", "mean")
				s = q.alongRow()
			}
			table := comparedTable(s.file)
			table.Places, table.Notation = nil, nil
			table.Compute, table.By, table.Aggregate = s.compute, s.by(), s.aggregate
			macros := snippets.Macros{Data: csv(s.file), Bare: true, Compute: s.compute, By: s.by(), Aggregate: s.aggregate}
			switch digits := 1 + d.IntN(3); d.IntN(3) {
			case 0:
				table.Places, macros.Places = map[string]int{"": digits}, &digits
			case 1:
				table.Figures, macros.Figures = map[string]int{"": digits}, &digits
			}
			inTable := func() (funcs.TeX, error) {
				latex, err := table.LaTeX()
				return withPowerAsE(latex), err
			}
			if _, said := withWarnings(macros); strings.Contains(said, "is whole") {
				return nil
			}
			inProse := func() (funcs.TeX, error) { return valueOfX(macros) }
			return ways{"table": inTable, "macros": inProse}.agree(q, 2)
		})
	}
}

// withPowerAsE writes a table's power of ten as a macro for siunitx has it.
func withPowerAsE(latex funcs.TeX) funcs.TeX {
	power := regexp.MustCompile(`\)?\s*\$?\{?\}?\\times\s*\$?\s*10\$?\^\{(-?\d+)\}`)
	return funcs.TeX(power.ReplaceAllString(string(latex), "e$1"))
}

// An uncertainty has the same sources, in however many steps it is computed with.
func TestStepsKeepCorrelations(t *testing.T) {
	t.Parallel()
	eachSeed(t, 30, func(d dice) error {
		q := drawQuestion(d, cellKinds[3], 2, "add")
		first, second := anyOf(d, "a*b", "a+b", "a/b", "sqrt(a)", "a^2"), anyOf(d, "*a", "/a", "-a", "+b", "/b")
		atOnce, inSteps, inStatistic := q.alongRow(), q.alongRow(), q.alongRow()
		atOnce.compute = []string{"x=(" + first + ")" + second}
		inSteps.compute = []string{"y=" + first, "x=y" + second}
		inStatistic.compute, inStatistic.aggregate = []string{"y=" + first, "x=y.sum" + strings.NewReplacer("a", "a.sum", "b", "b.sum").Replace(second)}, []string{"a,b,y=sum"}
		w := ways{}
		w.add("at once", atOnce)
		w.add("in steps", inSteps)
		w.add("through a statistic", inStatistic)
		return w.agree(q, 2)
	})
}

func withWarnings(f funcs.Fragment) (latex funcs.TeX, said string) {
	latex, _ = snippets.Config{Warn: func(message string) { said += message + "\n" }}.LaTeX(f) // a refusal prints nothing
	return latex, said
}

func TestMacrosNameWholeNumbersThatATableRounds(t *testing.T) {
	t.Parallel()
	macros := snippets.Macros{Data: csv("key,x\nrow,456\n"), Bare: true}
	macros.Figures = new(2)
	latex, said := withWarnings(macros)
	if !strings.Contains(string(latex), "{456}") || !strings.Contains(said, `"456" in column "x" is whole`) {
		t.Errorf("got %s\nwith the warnings %q", latex, said)
	}
}
