// Package pair splits the KEY=VALUE that many options take.
package pair

import "strings"

// Cut splits key=value at the first equals sign outside brackets, so that
// the key may be a heading such as "Cohort (n=251)".
func Cut(s string) (key, item string, ok bool) {
	depth := 0
	for i, r := range s {
		switch {
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth--
		case r == '=' && depth <= 0:
			return strings.TrimSpace(s[:i]), s[i+1:], true
		}
	}
	return s, "", false
}
