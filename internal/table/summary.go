package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/value/option"
)

// summaryRow is one statistic of the columns that it was asked for.
type summaryRow struct {
	label   string
	columns []int
	cells   map[int]frame.Cell // by column; one with too few numbers has none
}

var summaryLabels = map[string]string{"sum": "Sum", "mean": "Mean", "stddev": "SD", "min": "Min", "max": "Max"}

// request is one statistic, for the columns that a list names, or "" for all.
type request struct {
	columns, statistic string
}

// parseSummary reads lists such as "sum", "mass=sum,mean" and "a,b=min,c=max".
func parseSummary(lists []string) ([]request, error) {
	var requests []request
	for _, list := range lists {
		columns, pending := "", ""
		for item := range strings.SplitSeq(list, ",") {
			key, name, isPair := option.CutPair(pending + item)
			if isPair {
				columns, item = key, name
			}
			statistic := strings.TrimSpace(item)
			if !isPair && !slices.Contains(frame.Statistics, statistic) && strings.Contains(list, "=") {
				pending += item + "," // one of several columns before the next =
				continue
			}
			if err := check.OneOf("summary", statistic, frame.Statistics...); err != nil {
				return nil, err
			}
			requests, pending = append(requests, request{columns, cmp.Or(statistic, "sum")}), ""
		}
		if err := check.OneOf("summary", strings.TrimSuffix(pending, ","), frame.Statistics...); err != nil {
			return nil, err
		}
	}
	return requests, nil
}

// resolveSummary returns the statistics by column, and all of them in order.
func resolveSummary(t shaped, lists []string, amounts []int) (byColumn map[int][]string, names []string, err error) {
	requests, err := parseSummary(lists)
	if err != nil {
		return nil, nil, err
	}
	byColumn = map[int][]string{}
	forAll := false
	for _, r := range requests {
		columns := amounts
		if r.columns == "" {
			forAll = true
		} else if columns, err = t.data.Named("summary", r.columns); err != nil {
			return nil, nil, err
		}
		for _, col := range columns {
			byColumn[col] = appendNew(byColumn[col], r.statistic)
		}
		names = appendNew(names, r.statistic)
	}
	if forAll && len(byColumn) > 0 {
		tellPassedOver(t, byColumn)
	}
	return byColumn, names, nil
}

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

// tellPassedOver names the columns of numbers that get no summary, but for a
// first column that says that it is the key.
func tellPassedOver(t shaped, summarised map[int][]string) {
	var names []string
	for i, col := range t.shown {
		c := t.data.Columns[col]
		isKey := i == 0 && c.IsNamedAsIdentifier()
		hasUnits := i > 0 && c.Role == frame.Words && (c.Kind() == frame.Quantity || c.Kind() == frame.Number && !c.IsNamedAsIdentifier())
		if (c.Role == frame.Identifiers && !isKey || hasUnits) && !has(summarised, col) {
			names = append(names, strconv.Quote(c.Name))
		}
	}
	if len(names) > 0 {
		t.data.Warnf("summary: passed over as years, identifiers or text: %s; summary COLUMN=sum takes one in", strings.Join(names, ", "))
	}
}

func summarise(body frame.Frame, byColumn map[int][]string, names []string) ([]summaryRow, error) {
	rows := make([]summaryRow, len(names))
	for i, name := range names {
		rows[i] = summaryRow{label: summaryLabels[name], cells: map[int]frame.Cell{}}
	}
	for _, col := range sortedKeys(byColumn) {
		results, err := body.Summarise(col, byColumn[col])
		if err != nil {
			return nil, err
		}
		for _, name := range byColumn[col] {
			row := &rows[slices.Index(names, name)]
			row.columns = append(row.columns, col)
			if cell, ok := results[name]; ok {
				row.cells[col] = cell
			}
		}
	}
	return rows, nil
}
