package fit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// tellFit warns of what could not be done as it was asked for, and of what had to be done unasked.
func (l *Layout) tellFit() {
	const hardToRead = 1.7 // times the line, scaled down to it
	o := l.fitOptions()
	if width := l.Plan.Parts[0].Width; l.Look.Fit == "scale" && width > hardToRead*o.Line {
		l.warnf("the table is scaled to %.0f%%, which is hard to read; leave fit out, or show fewer columns", 100*o.Line/width)
	}
	if !l.Plan.Fits && (o.Wrap || o.Split) {
		l.warnf("the table is still wider than the line; try another fit, or fewer columns")
	}
	if l.IsLong() && l.Look.Position != "" {
		l.warnf("the table is longer than a page, so it does not float and its position is not used")
	}
	switch steps, digits := l.unaskedSteps(), l.Grid.MachineDigits; {
	case len(steps) > 0:
		l.warnf("the table is %s, as %s; %s", strings.Join(steps, " and "), l.reason(o.Line), l.waysOut())
	case digits != "":
		l.warnf("%s; --figures or --places rounds it", digits)
	}
	l.explainFit(o.Line)
}

// unaskedSteps returns what was done to fit the table that a reader will notice.
func (l *Layout) unaskedSteps() []string {
	var steps []string
	if len(l.Sections) > 1 && l.Look.Fit != "split" {
		steps = append(steps, fmt.Sprintf("split into %d parts", len(l.Sections)))
	}
	if l.Beside > 1 && l.Look.Fold < 2 {
		steps = append(steps, fmt.Sprintf("cut into %d pieces side by side", l.Beside))
	}
	if l.Plan.Font.Name != "" && l.Look.FontSize == "" {
		steps = append(steps, `set in \`+l.Plan.Font.Name)
	}
	return steps
}

// naturalWidth is that of the table, in points, with nothing wrapped or shrunk.
func (l *Layout) naturalWidth() float64 {
	width := 0.0
	for _, e := range l.Extents {
		width += max(e.room.Body, e.room.Head)*l.Style.Font.Em + 2*l.Style.Gap
	}
	return width
}

func (l *Layout) reason(line float64) string {
	if l.tooTall {
		return "it is taller than its place, where no page can break"
	}
	return fmt.Sprintf("it needs %.0f pt and the line has %.0f", max(l.naturalWidth(), line+1), line)
}

func (l *Layout) waysOut() string {
	if l.tooTall {
		return "--limit or --where shorten it"
	}
	ways := "--figures or --columns narrow it"
	if l.page.Wide > 1.2*l.page.Width && !l.Setting.InBox {
		ways += ", --wide gives it both columns"
	}
	if len(l.Sections) > 1 {
		ways += ", --key says what each part repeats"
	}
	return ways + ", and --fit or --font-size choose for themselves"
}

func (l *Layout) explainFit(line float64) {
	if l.Setting.Explain == nil {
		return
	}
	var wrapped, aligned []string
	forms := map[NumberForm]string{FlushRight: "flush right", flushLeft: "flush left", Padded: "padded", InS: "in an S column"}
	for _, s := range l.Sections {
		for _, t := range s.Slots {
			if t.Wraps {
				wrapped = appendNew(wrapped, fmt.Sprintf("%q at %s", t.Column.Name, Em(t.Width)))
			}
			if t.Numbers != AsText {
				aligned = appendNew(aligned, fmt.Sprintf("%q %s", t.Column.Name, forms[t.Numbers]))
			}
		}
	}
	font := "the size in force"
	if l.Plan.Font.Name != "" {
		font = `\` + l.Plan.Font.Name
	}
	parts := "in one part"
	if len(l.Sections) > 1 {
		parts = fmt.Sprintf("in %d parts", len(l.Sections))
	}
	for _, decision := range []string{
		fmt.Sprintf("fit: %.0f pt by nature, set at %.0f pt %s on a line of %.0f pt (--fit, --text-width)", l.naturalWidth(), l.Plan.Parts[0].Width, parts, line),
		fmt.Sprintf("font: %s, with %g pt beside each column (--font-size, --column-spacing)", font, l.Plan.Gap),
		"wrapped: " + cmp.Or(strings.Join(wrapped, ", "), "no text") + " (--fit, --spec)",
		"numbers: " + cmp.Or(strings.Join(aligned, ", "), "none") + " (--align)",
		"environment: " + l.Look.Env + " (--env)",
	} {
		l.Setting.Explain(decision)
	}
}

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
