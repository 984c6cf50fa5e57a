package importer

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/cmd/internal/tabular"
	"github.com/texsnip/snip/internal/lazy"
)

// A rounding is an option, such as places, with its count of digits.
type rounding struct {
	option   string
	digits   int
	notation string // "" to leave that to the numbers
}

var inScientific = lazy.Regexp(`^-?(\d)\.?(\d*)e-?\d+$`)

// rounding returns the one that most numbers of a field have, and whether all its cells with digits have that.
func (c *column) rounding(rows [][]string, field int) (usual rounding, isOfAll bool) {
	counts := map[rounding]int{}
	others, least, most, isSmall := 0, math.MaxInt, 0, false
	for _, row := range rows {
		var own rounding
		if m := inScientific().FindStringSubmatch(row[field]); m != nil {
			own = rounding{"--figures", len(m[1] + m[2]), "scientific"}
		} else if bareNumber().MatchString(row[field]) {
			_, fraction, _ := strings.Cut(c.commas.bare(row[field]), ".")
			own = rounding{option: "--places", digits: len(fraction)}
			if len(fraction) >= 3 && strings.HasPrefix(fraction, "00") { // which a script may write as 6.6e-05
				isSmall = true
			}
			least, most = min(least, own.digits), max(most, own.digits)
		} else if strings.ContainsAny(row[field], "0123456789") {
			others++
		}
		if own.option == "" {
			continue
		}
		if counts[own]++; counts[own] > counts[usual] {
			usual = own
		}
	}
	const unlike, usualFigures = 3, 3 // places, beyond which no one count of them suits all
	if usual.option == "--places" && most-least >= unlike {
		usual = rounding{option: "--figures", digits: usualFigures}
	}
	if isSmall && usual.notation == "" {
		usual.notation = "fixed"
	}
	return usual, len(counts) == 1 && others == 0
}

func (c *column) hasFormulas() bool {
	return slices.ContainsFunc(c.cells, func(cell tabular.Cell) bool { return strings.Contains(cell.Core, "$") })
}

// roundings has the names of the fields that get each.
type roundings map[rounding][]string

func (all roundings) options() (options [][]string) {
	byText := func(a, b rounding) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) }
	for _, r := range slices.SortedFunc(maps.Keys(all), byText) {
		fields := strings.Join(all[r], ",")
		options = append(options, []string{r.option, fmt.Sprintf("%s=%d", fields, r.digits)})
		if r.notation != "" {
			options = append(options, []string{"--notation", fields + "=" + r.notation})
		}
	}
	return options
}

// columnOptions adds those that set the cells, and returns the rows of the CSV file.
func (t *table) columnOptions(c *command) [][]string {
	sheet := make([][]string, 1+len(t.data()))
	var raw, patterns, withCommas []string
	var typeset []*column  // whose numbers stay within their LaTeX
	rounded := roundings{} // so that a script may write all its digits
	loose := roundings{}   // those for which that would change the page
	for _, col := range t.columns {
		rows, _ := col.fields()
		sheet[0] = append(sheet[0], col.fieldNames()...)
		for i, fields := range rows {
			sheet[i+1] = append(sheet[i+1], fields...)
		}
		for i, name := range col.fieldNames() {
			switch r, isOfAll := col.rounding(rows, i); {
			case (r.option == "" || col.hasFormulas()) && col.level > asData && !col.isJoined() && col.hasNumbers() && col != t.columns[0]:
				typeset = append(typeset, col)
			case r.digits == 0:
			case isOfAll && col.level < unrounded:
				rounded[r] = append(rounded[r], name)
			default:
				loose[r] = append(loose[r], name)
			}
			if col.level > asData {
				raw = append(raw, name)
			} else if col.hasCommas(i) {
				withCommas = append(withCommas, name)
			}
		}
		if col.isJoined() {
			patterns = append(patterns, col.cellOption())
		}
	}
	if len(raw) > 0 {
		c.add("--raw", strings.Join(raw, ","))
	}
	for _, pattern := range patterns {
		c.add("--cell", pattern)
		c.isLaTeX = true
	}
	for _, option := range rounded.options() {
		c.add(option...)
	}
	if len(loose) > 0 {
		options := blocks.Join(slices.Concat(loose.options()...))
		c.advise("new numbers keep all their digits until you add " + options + ", which pads or rounds some of today's")
	}
	if len(typeset) > 0 {
		c.advise("the cells of " + names(slices.Compact(typeset)) + " are LaTeX in the file; if a script writes bare numbers there, replace --raw by --places or --figures")
	}
	t.commaOptions(c, withCommas)
	return t.markOptions(c, sheet)
}

func (c *column) cellOption() string {
	doubled := strings.NewReplacer("{", "{{", "}", "}}")
	pieces := []string{c.name, "=", doubled.Replace(c.pattern[0])}
	for i, name := range c.fieldNames() {
		pieces = append(pieces, "{"+name+"}", doubled.Replace(c.pattern[i+1]))
	}
	return strings.Join(pieces, "")
}
