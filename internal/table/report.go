package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
)

// tellFit warns of what could not be done as it was asked for, and of what had to be done unasked.
func (l *layout) tellFit() {
	const hardToRead = 1.7 // times the line, scaled down to it
	o := l.fitOptions()
	if width := l.plan.Parts[0].Width; l.look.Fit == "scale" && width > hardToRead*o.Line {
		l.warnf("the table is scaled to %.0f%%, which is hard to read; leave fit out, or show fewer columns", 100*o.Line/width)
	}
	if !l.plan.Fits && (o.Wrap || o.Split) {
		l.warnf("the table is still wider than the line; try another fit, or fewer columns")
	}
	if l.isLong() && l.look.Position != "" {
		l.warnf("the table is longer than a page, so it does not float and its position is not used")
	}
	switch steps, digits := l.unaskedSteps(), l.grid.machineDigits; {
	case len(steps) > 0:
		l.warnf("the table is %s, as %s; %s", strings.Join(steps, " and "), l.reason(o.Line), l.waysOut())
	case digits != "":
		l.warnf("%s; --figures or --places rounds it", digits)
	}
	l.explainFit(o.Line)
}

// unaskedSteps returns what was done to fit the table that a reader will notice.
func (l *layout) unaskedSteps() []string {
	var steps []string
	if len(l.sections) > 1 && l.look.Fit != "split" {
		steps = append(steps, fmt.Sprintf("split into %d parts", len(l.sections)))
	}
	if l.beside > 1 && l.look.Fold < 2 {
		steps = append(steps, fmt.Sprintf("cut into %d pieces side by side", l.beside))
	}
	if l.plan.Font.Name != "" && l.look.FontSize == "" {
		steps = append(steps, `set in \`+l.plan.Font.Name)
	}
	return steps
}

// naturalWidth is that of the table, in points, with nothing wrapped or shrunk.
func (l *layout) naturalWidth() float64 {
	width := 0.0
	for _, e := range l.extents {
		width += max(e.room.Body, e.room.Head)*l.style.Font.Em + 2*l.style.Gap
	}
	return width
}

func (l *layout) reason(line float64) string {
	if l.tooTall {
		return "it is taller than its place, where no page can break"
	}
	return fmt.Sprintf("it needs %.0f pt and the line has %.0f", max(l.naturalWidth(), line+1), line)
}

func (l *layout) waysOut() string {
	if l.tooTall {
		return "--limit or --where shorten it"
	}
	ways := "--figures or --columns narrow it"
	if l.page.Wide > 1.2*l.page.Width && !l.setting.InBox {
		ways += ", --wide gives it both columns"
	}
	return ways + ", and --fit or --font-size choose for themselves"
}

func (l *layout) explainFit(line float64) {
	if l.setting.Explain == nil {
		return
	}
	var wrapped, aligned []string
	forms := map[numberForm]string{flushRight: "flush right", flushLeft: "flush left", padded: "padded", inS: "in an S column"}
	for _, s := range l.sections {
		for _, t := range s.slots {
			if t.wraps {
				wrapped = appendNew(wrapped, fmt.Sprintf("%q at %s", t.column.name, em(t.width)))
			}
			if t.numbers != asText {
				aligned = appendNew(aligned, fmt.Sprintf("%q %s", t.column.name, forms[t.numbers]))
			}
		}
	}
	font := "the size in force"
	if l.plan.Font.Name != "" {
		font = `\` + l.plan.Font.Name
	}
	parts := "in one part"
	if len(l.sections) > 1 {
		parts = fmt.Sprintf("in %d parts", len(l.sections))
	}
	for _, decision := range []string{
		fmt.Sprintf("fit: %.0f pt by nature, set at %.0f pt %s on a line of %.0f pt (--fit, --text-width)", l.naturalWidth(), l.plan.Parts[0].Width, parts, line),
		fmt.Sprintf("font: %s, with %g pt beside each column (--font-size, --column-spacing)", font, l.plan.Gap),
		"wrapped: " + cmp.Or(strings.Join(wrapped, ", "), "no text") + " (--fit, --spec)",
		"numbers: " + cmp.Or(strings.Join(aligned, ", "), "none") + " (--align)",
		"environment: " + l.look.Env + " (--env)",
	} {
		l.setting.Explain(decision)
	}
}

// findMachineDigits names the first cell that is printed with all the digits of a float, and the other columns that have one.
func (f formatter) findMachineDigits() string {
	data := f.table.data
	rows := frame.Sample(data.Rows)
	first := ""
	var others []string
	for _, col := range f.table.shown {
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

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
