package frame

import (
	"strconv"
	"strings"
)

// TellPosition warns of a column that is named by a position which is another in the file.
func (f Frame) TellPosition(option, name string, col int) {
	c, name := f.Columns[col], strings.TrimSpace(name)
	isPosition := name == strconv.Itoa(col+1) && name != c.Heading.Text
	if isPosition && c.pastEmpty && c.place == col+1 {
		f.Warnf("%s: the file has an empty column before column %s, and positions do not count it", option, name)
	}
}
