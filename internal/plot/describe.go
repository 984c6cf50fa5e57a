package plot

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/unittex"
)

var kindNames = map[string]string{
	"line": "Line chart", "step": "Step chart", "scatter": "Scatter plot", "bar": "Bar chart", "stacked": "Stacked bar chart",
	"forest": "Forest plot", "histogram": "Histogram", "box": "Box plot",
}

// describe says what a chart shows: its kind, its axes and its series. It says nothing of what they mean.
func describe(c chart, kind string, o Options) string {
	plain := func(tex funcs.TeX) string { return unittex.Plain(string(tex)) }
	x, y := plain(c.scales[alongX].label), plain(c.scales[alongY].label)
	var series, panels []string
	for _, s := range c.entriesOnce().series {
		series = append(series, plain(s.name))
	}
	for _, title := range c.panels {
		panels = append(panels, plain(title))
	}
	var parts []string
	add := func(lead, text string) {
		if text != "" {
			parts = append(parts, pick(o.Language.IsEnglish(), lead, "")+text+".")
		}
	}
	add("", plain(o.Title))
	if !o.Language.IsEnglish() { // a list, which needs no grammar
		add("", o.Language.Of("Chart")+": "+strings.Join(slices.DeleteFunc([]string{y, x}, func(s string) bool { return s == "" }), ", "))
	} else if name := kindNames[cmp.Or(kind, pick(c.has(line), "line", "scatter"))]; kind == "histogram" {
		add("", name+pick(x == "", "", " of "+x))
	} else {
		add("", name+pick(y == "", "", " of "+y)+pick(x == "", "", pick(c.scales[alongX].names == nil, " against ", " by ")+x))
	}
	add("Series: ", listed(series))
	add("Panels: ", listed(panels))
	var names []string
	for _, name := range c.scales[alongX].names {
		names = append(names, plain(name))
	}
	add("Names: ", listed(names))
	return strings.Join(parts, " ")
}

func listed(names []string) string {
	const most = 12
	if len(names) > most {
		return fmt.Sprintf("%s, … (%d)", strings.Join(names[:most], ", "), len(names))
	}
	return strings.Join(names, ", ")
}
