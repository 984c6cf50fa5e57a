package numbers

// Alphabetic counts in letters, from 1: a to z, then aa.
func Alphabetic(n int) string {
	var s string
	for ; n > 0; n = (n - 1) / 26 {
		s = string(rune('a'+(n-1)%26)) + s
	}
	return s
}
