package numfmt

import (
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// A condition says which values a section is for. The zero value admits all.
type condition struct {
	operator string // of the characters < = >
	limit    number.Decimal
}

func parseCondition(text string) (c condition, ok bool) {
	text = strings.ReplaceAll(text, " ", "")
	limit := strings.TrimLeft(text, "<=>")
	d, err := number.ParseDecimal(limit)
	if err != nil || limit == text {
		return condition{}, false
	}
	return condition{operator: strings.TrimSuffix(text, limit), limit: d}, true
}

func (c condition) admits(x number.Decimal) bool {
	if c.operator == "" {
		return true
	}
	relation := "<=>"[1+x.Cmp(c.limit)]
	return strings.IndexByte(c.operator, relation) >= 0
}

// admitsPositive reports whether some number above zero meets c.
func (c condition) admitsPositive() bool {
	return c.operator == "" || strings.Contains(c.operator, ">") || c.limit.Sign() > 0
}

// admitsAllPositive reports whether every number above zero meets c.
func (c condition) admitsAllPositive() bool {
	above := c.operator == ">" || c.operator == ">="
	return above && c.limit.Sign() <= 0
}

// implyConditions gives the sections that state no condition the one of their
// place: positive, negative and the rest. The second of two takes the rest.
func implyConditions(sections []section) {
	var implied []string
	switch len(sections) {
	case 2:
		implied = []string{">="}
	case 3:
		implied = []string{">", "<"}
	}
	for i, operator := range implied {
		if sections[i].condition.operator == "" {
			sections[i].condition.operator = operator
		}
	}
}
