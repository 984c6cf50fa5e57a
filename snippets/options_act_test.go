package snippets_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/texsnip/snip/snippets"
)

// An option acts, or says why not: without it, the output or the warnings are others.
// The data is such that each option below has something to cover. Other options may take that
// away, by hiding a column or by joining it to another, and then a line has to say so.

// actingData has no column in order, and more digits than any option asks for.
const actingData = `name,team,mass (g),share,dose,pair,size,price,p,err,year,count,sign
ivy,red,4231.5678,0.41234,5.6789 mg,"[0.1234, 0.5678]",12.3456 ± 0.2345,$41.2345,0.01234,1.2345,2019,41000,$\alpha$
ash,blue,1234.1234,0.71234,2.3456 mg,"[0.2234, 0.6678]",32.3456 ± 0.3345,$11.2345,0.31234,2.2345,2017,12000,$\beta$
oak,red,8765.4321,0.11234,9.8765 mg,"[0.0234, 0.4678]",22.3456 ± 0.4345,$91.2345,0.00123,3.2345,2021,93000,$\gamma$
elm,blue,2345.6789,0.51234,1.2345 mg,"[0.3234, 0.7678]",42.3456 ± 0.5345,$21.2345,0.04123,4.2345,2018,24000,$\delta$
fir,red,6543.2198,0.21234,7.4321 mg,"[0.4234, 0.8678]",11.3456 ± 0.6345,$61.2345,0.61234,5.2345,2020,65000,$\eta$
`

// An optionUse is an option with values that it may have. The word COLUMN stands for each of some columns.
type optionUse struct {
	name    string
	values  []string
	columns []string
}

var (
	plainAmounts = []string{"mass", "share", "p"}
	allAmounts   = []string{"mass", "share", "p", "dose", "size", "price"}

	shapingUses = []optionUse{
		{"where", []string{"name!=ivy", "share<0.7"}, nil},
		{"compute", []string{"COLUMN=COLUMN*3"}, allAmounts},
		{"unit", []string{"COLUMN=m"}, []string{"share", "size"}},
		{"to", []string{"COLUMN=kg", "kg"}, []string{"mass", "dose"}},
		{"error", []string{"COLUMN=err"}, []string{"mass", "share"}},
		{"aggregate", []string{"mean", "COLUMN=sum", "COLUMN=max,count"}, allAmounts},
	}
	pickingUses = []optionUse{
		{"columns", []string{"name,team,COLUMN", "team,mass,COLUMN"}, []string{"share", "dose", "pair", "size", "price"}},
		{"sort", []string{"COLUMN"}, plainAmounts},
		{"limit", []string{"1"}, nil},
	}
	tableUses = []optionUse{
		{"places", []string{"1", "COLUMN=1"}, append([]string{"pair", "year"}, allAmounts...)},
		{"figures", []string{"2", "COLUMN=2"}, append([]string{"pair", "year"}, allAmounts...)},
		{"notation", []string{"scientific", "COLUMN=scientific"}, []string{"mass", "pair", "price", "size"}},
		{"notation", []string{"COLUMN=percent", "COLUMN=apa"}, []string{"share", "p"}},
		{"group-digits", []string{"count=true"}, nil},
		{"best", []string{"max", "COLUMN=max"}, allAmounts},
		{"summary", []string{"mean", "COLUMN=max"}, allAmounts},
		{"stars", []string{"COLUMN=p"}, []string{"mass", "share", "size"}},
		{"mark", []string{"COLUMN=bold", "COLUMN=fill yellow", "COLUMN=italic if share<0.6"}, append([]string{"name"}, allAmounts...)},
		{"cell", []string{"mass={mass} ({COLUMN})"}, []string{"share", "p", "dose"}},
		{"span", []string{"Over=COLUMN"}, allAmounts},
		{"group", []string{"team"}, nil},
		{"raw", []string{"sign"}, nil},
		{"transpose", []string{"true"}, nil},
	}
	plotUses = []optionUse{
		{"y", []string{"COLUMN"}, plainAmounts},
		{"group", []string{"team"}, nil},
		{"log", []string{"y"}, nil},
		{"band", []string{"true"}, nil},
	}
	macroUses = []optionUse{
		{"places", []string{"3"}, nil},
		{"figures", []string{"2"}, nil},
		{"notation", []string{"scientific", "percent"}, nil},
	}
)

// draw returns the option as a template has it.
func (u optionUse) draw(d dice) string {
	value := anyOf(d, u.values...)
	if u.columns != nil {
		value = strings.ReplaceAll(value, "COLUMN", anyOf(d, u.columns...))
	}
	if u.name == "aggregate" {
		return fmt.Sprintf(`"by" "team" "aggregate" %q`, value)
	}
	return fmt.Sprintf("%q %q", u.name, value)
}

// outcome returns all that a call prints and says.
func outcome(function string, options []string) (string, error) {
	var said strings.Builder
	config := snippets.Config{Warn: func(message string) { fmt.Fprintln(&said, message) }}
	call := function + " " + strings.Join(options, " ") + " ."
	if function == "query" {
		call += " | table"
	}
	latex, err := fill(config, "t", "<< "+call+" >>", csv(actingData))
	return latex + said.String(), err
}

// hasNothingToCover reports an option that another has left with nothing to do.
func hasNothingToCover(option string, all []string) bool {
	others := strings.Join(all, " ")
	name, value, _ := strings.Cut(option, " ")
	switch name {
	case `"unit"`, `"error"`, `"compute"`: // its column may only be there for another option to read
		column, _, _ := strings.Cut(value, "=")
		return strings.Count(others, column) > 1
	case `"where"`: // its rows may be beyond the limit
		return strings.Contains(others, `"limit"`)
	case `"y"`, `"sort"`: // one column may be left, and two rows that are in order
		return strings.Contains(others, `"aggregate"`)
	case `"group-digits"`: // the numbers may have become short
		return strings.Contains(others, `"scientific"`)
	}
	return false
}

func TestAnOptionActsOrSaysWhyNot(t *testing.T) {
	t.Parallel()
	for function, uses := range map[string][]optionUse{
		"table":  slices.Concat(shapingUses, pickingUses, tableUses),
		"query":  slices.Concat(shapingUses, pickingUses),
		"plot":   slices.Concat(shapingUses, plotUses),
		"macros": slices.Concat(shapingUses, macroUses),
	} {
		eachSeed(t, 5*len(uses), func(d dice) error {
			var options []string
			for _, at := range d.Perm(len(uses))[:1+d.IntN(3)] {
				options = append(options, uses[at].draw(d))
			}
			withAll, err := outcome(function, options)
			isRefused := err != nil // which says why not
			for i, option := range options {
				if isRefused || hasNothingToCover(option, options) {
					continue
				}
				without, err := outcome(function, slices.Delete(slices.Clone(options), i, i+1))
				if err == nil && without == withAll {
					return fmt.Errorf("%s %s: %s does nothing, and no line says so", function, strings.Join(options, " "), option)
				}
			}
			return nil
		})
	}
}
