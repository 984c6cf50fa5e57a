package query

import (
	"fmt"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/expr"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/suggest"
)

// NeedsNumbers reports a statistic that words do not have.
func NeedsNumbers(statistic string) bool { return amount.FindStatistic(statistic).NeedsNumbers() }

// picksCell reports a statistic that is one of the cells.
func picksCell(statistic string) bool {
	return statistic == "min" || statistic == "max" || isByPlace(statistic)
}

// isByPlace reports a statistic that depends on the order of the rows.
func isByPlace(statistic string) bool { return statistic == "first" || statistic == "last" }

// Request is one statistic, of the columns that a list names, or "" for all.
type Request struct {
	Columns, Statistic string
	Formula            string // in place of the statistic; Columns is then the name of its result
}

var plusMinus = strings.NewReplacer(" ", "", "±", "+-", "+/-", "+-")

// ParseRequests reads lists such as "sum", "mass=sum,mean", "a,b=min,c=max" and "rate=sum(a)/sum(b)".
// Before the first equals sign, a column that is called q1 or count wins over the statistic.
func ParseRequests(f frame.Frame, optionName string, lists []string) ([]Request, error) {
	var requests []Request
	for _, list := range lists {
		columns, pending := "", ""
		items := splitRequests(f, list)
		for i, item := range items {
			key, name, isPair := f.Cut(pending + item)
			if isPair && isFormula(name) {
				requests, columns, pending = append(requests, Request{Columns: expr.Unquote(key), Formula: name}), "", ""
				continue
			}
			if isPair {
				columns, item = key, name
			}
			statistic := plusMinus.Replace(item)
			isKnown := amount.FindStatistic(statistic).Name != ""
			precedesPair := strings.Contains(strings.Join(items[i+1:], ","), "=")
			if isKnown && !isPair && precedesPair && (columns == "" || yieldsToColumn[statistic]) && isNamed(f, statistic) {
				f.Warnf("%s: %s is taken for the column of that name; the statistic can have an option of its own", optionName, statistic)
				isKnown = false
			}
			if !isPair && !isKnown && strings.Contains(list, "=") {
				pending += item + "," // one of several columns before the next =
				continue
			}
			if statistic == "" {
				statistic = "sum"
			} else if !isKnown {
				return nil, unknownStatistic(optionName, item)
			}
			requests, pending = append(requests, Request{Columns: columns, Statistic: statistic}), ""
		}
		if rest := strings.Trim(pending, ", "); rest != "" {
			return nil, unknownStatistic(optionName, rest)
		}
	}
	return requests, nil
}

// yieldsToColumn has the statistics that give way to a column of their name after the first
// equals sign too. A list such as a=sum,last,b=max has always meant that column.
var yieldsToColumn = map[string]bool{"last": true, "distinct": true, "missing": true, "iqr": true, "pstddev": true, "ci95": true}

// isFormula tells an expression from the name of a statistic.
func isFormula(text string) bool { return strings.Contains(text, "(") }

// splitRequests cuts a list at its commas, except for those within the brackets or quotes of a formula.
func splitRequests(f frame.Frame, list string) (items []string) {
	for piece := range strings.SplitSeq(list, ",") {
		if last := len(items) - 1; last >= 0 && isOpen(f, items[last]) {
			items[last] += "," + piece
		} else {
			items = append(items, piece)
		}
	}
	return items
}

func isOpen(f frame.Frame, item string) bool {
	_, formula, _ := f.Cut(item)
	return strings.Count(formula, "(") > strings.Count(formula, ")") || strings.Count(formula, `"`)%2 == 1
}

// isNamed reports whether the data has a column of that very name. One that aggregating has made does not count.
func isNamed(f frame.Frame, name string) bool {
	col := f.FindExactly(name)
	return col >= 0 && !f.Columns[col].Counts
}

func unknownStatistic(option, name string) error {
	name = strings.TrimSpace(name)
	if isFormula(name) {
		return fmt.Errorf("%s: an expression needs a name for its result, as in NAME=%s", option, name)
	}
	if known, ok := otherNames[strings.ToLower(plusMinus.Replace(name))]; ok {
		return fmt.Errorf("%s: unknown statistic %q; its name here is %s", option, name, known)
	}
	var names []string
	for _, s := range amount.Statistics {
		names = append(names, s.Name)
	}
	return fmt.Errorf("%s: unknown statistic %q%s", option, name, suggest.Hint(name, names))
}

// otherNames are those of pandas, R and spreadsheets.
var otherNames = map[string]string{
	"sd": "stddev", "std": "stddev", "se": "sem", "avg": "mean", "average": "mean", "n": "count", "size": "count", "total": "sum",
	"nunique": "distinct", "mean+-ci": "mean+-ci95",
	"mean+-sd": "mean+-stddev", "mean+-std": "mean+-stddev", "mean+-se": "mean+-sem",
}
