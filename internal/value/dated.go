package value

import "github.com/texsnip/snip/internal/calendar"

// Dated is the data of a file with the order of its dates, which lists and maps
// cannot hold themselves. dataset.From takes it.
type Dated struct {
	Data  any
	Order calendar.Order
}
