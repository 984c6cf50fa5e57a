package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/value"
)

// valueOf returns the value of a column in a row of the data or in an added one.
func (t Shaped) valueOf(col, row int) any {
	if row < t.data.Size {
		return cellValue(t.data.Columns[col].Cell(row))
	}
	if row >= t.data.Size+len(t.added) { // the row above has the value that goes on here
		return ""
	}
	added := t.added[row-t.data.Size]
	if from, ok := added.from[col]; ok {
		return t.valueOf(from.col, from.row)
	}
	switch cell := added.cell(col); cell.kind {
	case frame.Number:
		return numberValue(cell.number)
	case frame.Quantity:
		return cell.number.String() + " " + cell.unit.String()
	default:
		return cell.text
	}
}

func cellValue(cell frame.Cell) any {
	switch cell.Kind {
	case frame.Number:
		return numberValue(cell.Number)
	case frame.Quantity:
		return cell.Quantity
	case frame.Boolean:
		return cell.Number.Value.Sign() != 0
	default:
		return cell.Text
	}
}

func numberValue(n number.Number) any {
	if n.Marks().Shown != nil { // a result, whose digits may have no end
		n = n.Shortened()
	}
	if n.IsPlain() {
		return value.FromDecimal(n.Value)
	}
	return value.FromNumber(n)
}

// findMachineDigits names the first cell that is printed with all the digits of a float, and the other columns that have one.
func (f formatter) findMachineDigits() string {
	data := f.table.data
	rows := frame.Sample(data.Rows)
	first := ""
	var others []string
	for _, col := range f.table.Shown {
		p := f.table.printing[col]
		if p.IsSet() || (p.Column.Role != frame.Amounts && !slices.Contains(f.table.rawSources, col)) {
			continue
		}
		at := slices.IndexFunc(rows, func(row int) bool { return hasMachineDigits(p.Column, row) })
		switch {
		case at < 0:
		case first == "":
			first = fmt.Sprintf("%s: column %q: %s is printed with all its digits", data.Where(rows[at]), p.Column.Name, p.Column.Text(rows[at]))
		default:
			others = append(others, strconv.Quote(p.Column.Name))
		}
	}
	if len(others) > 0 {
		return first + ", as are numbers of " + strings.Join(others, ", ")
	}
	return first
}

var machineFloat = lazy.Regexp(`^-?\d+\.\d{12,}$`)

func hasMachineDigits(c *frame.Column, row int) bool {
	if c.Role != frame.Amounts { // LaTeX, into which a script has written a number
		return machineFloat().MatchString(c.Text(row))
	}
	n, ok := c.Shown(row)
	return ok && n.Value.Exp() < -number.ExactDigits/2 && n.Value.Len() >= number.ExactDigits
}
