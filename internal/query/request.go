package query

import (
	"fmt"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/pair"
	"github.com/texsnip/snip/internal/suggest"
)

// NeedsNumbers reports a statistic that words do not have.
func NeedsNumbers(statistic string) bool { return amount.FindStatistic(statistic).NeedsNumbers() }

// picksCell reports a statistic that is one of the cells.
func picksCell(statistic string) bool {
	return statistic == "min" || statistic == "max" || statistic == "first"
}

// Request is one statistic, of the columns that a list names, or "" for all.
type Request struct {
	Columns, Statistic string
}

var plusMinus = strings.NewReplacer(" ", "", "±", "+-", "+/-", "+-")

// ParseRequests reads lists such as "sum", "mass=sum,mean" and "a,b=min,c=max".
// Before the first equals sign, a column that is called q1 or count wins over the statistic.
func ParseRequests(f frame.Frame, optionName string, lists []string) ([]Request, error) {
	var requests []Request
	for _, list := range lists {
		columns, pending := "", ""
		for item := range strings.SplitSeq(list, ",") {
			key, name, isPair := pair.Cut(pending + item)
			if isPair {
				columns, item = key, name
			}
			statistic := plusMinus.Replace(item)
			isKnown := amount.FindStatistic(statistic).Name != ""
			if isKnown && columns == "" && strings.Contains(list, "=") && isNamed(f, statistic) {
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
			requests, pending = append(requests, Request{columns, statistic}), ""
		}
		if rest := strings.Trim(pending, ", "); rest != "" {
			return nil, unknownStatistic(optionName, rest)
		}
	}
	return requests, nil
}

// isNamed reports whether the data has a column of that very name. One that aggregating has made does not count.
func isNamed(f frame.Frame, name string) bool {
	col := f.FindExactly(name)
	return col >= 0 && !f.Columns[col].Counts
}

func unknownStatistic(option, name string) error {
	name = strings.TrimSpace(name)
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
	"mean+-sd": "mean+-stddev", "mean+-std": "mean+-stddev", "mean+-se": "mean+-sem",
}
