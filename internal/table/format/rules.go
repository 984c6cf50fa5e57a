package format

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/table/grid"
)

// askedRule is one use of the option rule.
type askedRule struct {
	latex     string // that stands in place of the style's rule, if any
	after     []int  // counts of rows
	condition string // for the rows that it stands before
}

var (
	ruleAfter  = lazy.Regexp(`(?s)^(?:(.*)\s)?after +(\d+(?: *, *\d+)*)$`)
	ruleBefore = lazy.Regexp(`(?s)^(?:(.*?)\s)??before +(.+)$`)
)

// parseRule reads "[LATEX ]after N" or "[LATEX ]before CONDITION".
func parseRule(text string, raw query.RawLabels) (r askedRule, err error) {
	if m := ruleAfter().FindStringSubmatch(strings.TrimSpace(text)); m != nil {
		r.latex = m[1]
		for count := range strings.SplitSeq(m[2], ",") {
			n, err := strconv.Atoi(strings.TrimSpace(count))
			if err != nil {
				return r, fmt.Errorf("rule: no table has %s rows", count)
			}
			r.after = append(r.after, n)
		}
	} else if m := ruleBefore().FindStringSubmatch(strings.TrimSpace(text)); m != nil {
		r.latex, r.condition = m[1], m[2]
	} else {
		return r, fmt.Errorf("rule: %q says no place; write after N, or before CONDITION", text)
	}
	if r.latex != "" && !raw.Has(text) {
		return r, fmt.Errorf("rule: %.40q would be LaTeX of your own; --raw-labels allows that", r.latex)
	}
	return r, nil
}

// addRules marks the rows of the body that the option rule puts something above.
func addRules(g grid.Grid, t Shaped, o grid.Options) error {
	if len(o.Format.Rule) == 0 {
		return nil
	}
	// The further lines of a pattern belong to the row above.
	rows := slices.DeleteFunc(slices.Clone(g.Rows), func(row int) bool { return g.Marks[row].Sequel && row >= t.data.Size })
	for _, text := range o.Format.Rule {
		r, err := parseRule(text, o.Query.RawLabels)
		if err != nil {
			return err
		}
		var below []int
		switch {
		case r.condition != "" && o.Format.Transpose:
			return errors.New("rule: a condition is about rows, which transpose makes columns of; write after N")
		case r.condition != "":
			if below, _, err = query.Meeting(t.data, "rule", t.Shown[0], r.condition); err != nil {
				return err
			}
			if len(below) == 0 {
				t.data.Warnf("rule: no row meets %q", r.condition)
			}
		}
		for _, n := range r.after {
			if n < len(rows) {
				below = append(below, rows[n])
			} else {
				t.data.Warnf("rule: no row follows row %d, so it is passed over", n)
			}
		}
		for _, row := range below {
			grid.EditMark(g.Marks, row, r.apply)
		}
	}
	return nil
}

func (r askedRule) apply(m *grid.Mark) {
	if r.latex == "" {
		m.Divides = true
	} else {
		m.Above = append(m.Above, r.latex)
	}
}
