package frame

import (
	"regexp"
	"slices"
	"strings"
)

// A pattern is a name in which each star stands for any text, as in acc_*.

// IsPattern reports a name that has a star, and that no column has.
func (f Frame) IsPattern(name string) bool { return strings.Contains(name, "*") && !f.Has(name) }

// Stems returns what the stars of a pattern stand for in a name, or nil if that does not match.
func Stems(pattern, name string) []string {
	if !strings.Contains(pattern, "*") {
		return nil
	}
	return stemsBy(patternOf(pattern), name)
}

func patternOf(pattern string) *regexp.Regexp {
	pieces := strings.Split(strings.ToValidUTF8(Normal(pattern), ""), "*")
	for i, piece := range pieces {
		pieces[i] = regexp.QuoteMeta(piece)
	}
	return regexp.MustCompile("(?is)^" + strings.Join(pieces, "(.*)") + "$")
}

func stemsBy(pattern *regexp.Regexp, names ...string) []string {
	for _, name := range names {
		if match := pattern.FindStringSubmatch(Normal(name)); match != nil {
			return match[1:]
		}
	}
	return nil
}

// Stems is [Stems] for a column, which may match with or without its unit.
func (c *Column) Stems(pattern string) []string {
	return stemsBy(patternOf(pattern), c.Title(), c.Name)
}

// matchingPattern returns the columns that a pattern stands for.
func (f Frame) matchingPattern(pattern string) []int {
	compiled := patternOf(pattern)
	return slices.DeleteFunc(UpTo(len(f.Columns)), func(col int) bool {
		c := f.Columns[col]
		return c.Unlisted || stemsBy(compiled, c.Title(), c.Name) == nil
	})
}
