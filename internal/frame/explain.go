package frame

import (
	"fmt"
	"strings"
)

// Explainf tells of a decision, and of the flags that overrule it.
func (f Frame) Explainf(topic, flags, format string, args ...any) {
	if f.options.Explain == nil {
		return
	}
	line := topic + ": " + fmt.Sprintf(format, args...)
	if flags != "" {
		line += " (--" + strings.Join(strings.Fields(flags), ", --") + ")"
	}
	f.options.Explain(line)
}

// explainColumns tells what each column has been taken to hold.
func (f Frame) explainColumns() {
	if f.options.Explain == nil {
		return
	}
	for _, col := range f.Visible() {
		what, flags := f.describeColumn(f.Columns[col])
		f.Explainf(fmt.Sprintf("column %q", f.Columns[col].Name), flags, "%s", what)
	}
}

func (f Frame) describeColumn(c *Column) (what, flags string) {
	r := c.Reader()
	switch unit := c.Unit(); {
	case c.HasOpenPoint(f.Rows):
		return "numbers whose decimal mark is open, printed as typed", "decimal"
	case !unit.IsZero() && c.Heading.doubt != sure:
		return "numbers, perhaps in " + unit.String(), "unit plain-headings text"
	case !unit.IsZero():
		return "numbers in " + unit.String(), "unit plain-headings text"
	case c.Role == Amounts:
		return "numbers with no unit", "unit text"
	case c.Role == Identifiers:
		return "years or identifiers, which an option for numbers takes only by name", "text"
	case r.Dated && r.Fits:
		return r.What, "dates text"
	case r.Fits && !r.Plain:
		return "printed as typed, and compared as " + r.What, "text"
	case r.Fits:
		return "codes, printed as typed", "places"
	}
	return "text", ""
}
