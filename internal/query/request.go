package query

import (
	"fmt"
	"strings"

	"github.com/texsnip/snip/internal/amount"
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
func ParseRequests(optionName string, lists []string) ([]Request, error) {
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
