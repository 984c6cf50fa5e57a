package query

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
)

var (
	operator = lazy.Regexp(`<=|>=|!=|==|[=<>~]`)
	// accepted holds, for each operator, the orders of a cell and the operand that meet it.
	accepted = map[string][]int{"=": {0}, "==": {0}, "!=": {-1, 1}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}
)

// splitAll returns the conditions that all have to hold, one by one.
func splitAll(f frame.Frame, conditions []string) []string {
	var parts []string
	for _, text := range conditions {
		if len(split(f, text, "or")) > 1 {
			parts = append(parts, text)
		} else {
			parts = append(parts, split(f, text, "and")...)
		}
	}
	return parts
}

// split cuts text where a word joins two comparisons. The word is part of the
// value in firm=Smith and Sons, and wherever a cell holds that very value.
func split(f frame.Frame, text, word string) []string {
	subject, whole, _ := splitCondition(f, text)
	isQuoted := !strings.HasSuffix(strings.TrimSpace(text), whole.operand)
	if !operator().MatchString(whole.operand) || isQuoted && !strings.ContainsAny(whole.operand, "\"'`") {
		return []string{text}
	}
	if col := f.Find(subject); col >= 0 {
		holdsValue := func(row int) bool { return strings.Contains(f.Columns[col].Text(row), whole.operand) }
		if slices.ContainsFunc(f.Rows, holdsValue) {
			return []string{text}
		}
	}
	separator := " " + word + " "
	var parts []string
	for piece := range strings.SplitSeq(text, separator) {
		last := len(parts) - 1
		if last >= 0 && (!operator().MatchString(piece) || !operator().MatchString(parts[last])) {
			parts[last] += separator + piece
		} else {
			parts = append(parts, piece)
		}
	}
	return parts
}

// hasOperatorInValue reports a condition such as a!=1,a!=2, which was most likely meant as two.
func hasOperatorInValue(f frame.Frame, text string) bool {
	_, c, _ := splitCondition(f, text)
	return c.operator == "!=" && len(split(f, text, "or")) == 1 && strings.Index(c.operand, "=") > 0
}

type condition struct {
	col      int
	operator string
	operand  string
}

func (c condition) accepts(order int) bool { return slices.Contains(accepted[c.operator], order) }

// splitCondition splits at the first operator that has a column before it.
func splitCondition(f frame.Frame, text string) (subject string, c condition, ok bool) {
	matches := operator().FindAllStringIndex(text, -1)
	if len(matches) == 0 {
		return "", c, false
	}
	first := slices.IndexFunc(matches, func(at []int) bool {
		subject := strings.TrimSpace(text[:at[0]])
		return f.Find(subject) >= 0 || f.Find(unquote(subject)) >= 0
	})
	at := matches[max(first, 0)]
	subject = strings.TrimSpace(text[:at[0]])
	if f.Find(subject) < 0 {
		subject = unquote(subject)
	}
	return subject, condition{operator: text[at[0]:at[1]], operand: unquote(strings.TrimSpace(text[at[1]:]))}, true
}

// subjectOf returns the name of the column that a condition tests.
func subjectOf(f frame.Frame, text string) string {
	subject, _, _ := splitCondition(f, text)
	return subject
}

func notACondition(option, text string) error {
	return fmt.Errorf("%s: %q is not a condition such as score>90; use = != < <= > >= or ~", option, text)
}

func unquote(s string) string {
	if n := len(s); n > 1 && s[0] == s[n-1] && strings.ContainsAny(s[:1], "\"'`") {
		return s[1 : n-1]
	}
	return s
}

func (c condition) orders() bool { return strings.ContainsAny(c.operator, "<>") }
