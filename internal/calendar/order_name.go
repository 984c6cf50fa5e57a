package calendar

import (
	"fmt"
	"strings"
)

// OrderNamed reads the option that names an order. Without one it is Unknown.
func OrderNamed(name string) (Order, error) {
	switch strings.ToLower(name) {
	case "":
		return Unknown, nil
	case "day-first":
		return DayFirst, nil
	case "month-first":
		return MonthFirst, nil
	}
	return Unknown, fmt.Errorf("%q cannot be the order of dates; give day-first or month-first", name)
}
