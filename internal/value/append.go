package value

import "sync/atomic"

// room stands behind a list that [Append] has made with places to spare.
type room struct {
	size int          // the capacity of the whole list
	used atomic.Int64 // the length of the longest list that shares these places
}

// Append returns a list with one more item, and leaves the given one as it is.
// The longest of the lists that share some places grows into the next, so that
// appending in a loop does not copy the list each time.
func Append(list []any, item any) []any {
	n := len(list)
	r, ok := behind(list).(*room)
	hasPlace := ok && cap(list) == r.size && n+1 < r.size
	if hasPlace && r.used.CompareAndSwap(int64(n), int64(n+1)) {
		return append(list, item)
	}
	r = &room{size: n + n/2 + 2}
	r.used.Store(int64(n + 1))
	longer := newList(r.size-1, r)[:n]
	copy(longer, list)
	return append(longer, item)
}
