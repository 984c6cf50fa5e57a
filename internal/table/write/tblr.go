package write

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/table/fit"
	"github.com/texsnip/snip/internal/table/grid"
)

// tblr is the dialect of tabularray, which has keys where the others have commands.
type tblr struct{}

func (tblr) ownSpec(spec, _ string) (string, error) { return spec, nil }

func (tblr) columnType(t *fit.Slot) string {
	switch {
	case t.Stretched:
		return "X[" + string(t.Spec.Type) + "]"
	case t.Wraps:
		return "Q[l,t,wd=" + fit.Em(t.Width) + "]"
	}
	return ""
}

func (tblr) ragged(tex string, _ float64) string { return tex }

func (tblr) rowEnd() string { return `\\` }

func (tblr) spacing(gap string, rowHeight float64) string {
	var tex, stretch string
	if gap != "" {
		tex = `\SetTblrInner{colsep=` + gap + "}"
	}
	if rowHeight != 0 {
		stretch = ",stretch=" + strconv.FormatFloat(rowHeight, 'f', -1, 64)
	}
	// Its rows would be taller than those of a tabular, and than was reckoned with.
	return tex + `\SetTblrInner{rowsep=0pt` + stretch + "}"
}

func (tblr) preamble(style, spec string) []string {
	var lines []string
	if style == "booktabs" {
		lines = append(lines, `\UseTblrLibrary{booktabs}`)
	}
	if strings.Contains(spec, "S") {
		lines = append(lines, `\UseTblrLibrary{siunitx}`)
	}
	return lines
}

func (tblr) across(slots []fit.Slot, align, tex string, width float64) string {
	if width > 0 {
		align += ",wd=" + fit.Em(width)
	}
	return fmt.Sprintf(`\SetCell[c=%d]{%s} {%s}%s`, len(slots), align, tex, strings.Repeat(" &", len(slots)-1))
}

func (tblr) inS(tex string) string { return "{{{" + tex + "}}}" }

func (tblr) cell(w *writer, i int, tex string, isNumber bool, c grid.Content) string {
	var keys []string
	if c.Align != "" {
		keys = append(keys, c.Align)
	}
	if c.Color != "" {
		keys = append(keys, "bg="+colorExpression(c.Color))
	}
	if c.Width != "" {
		keys = append(keys, "wd="+string(c.Width))
	}
	switch ordinary := len(keys) == 0 && c.Down == 0; {
	case ordinary && isNumber:
		return tex
	case ordinary:
		return w.text(i, tex)
	case w.slots[i].Spec.Type == 'S':
		tex = "{{" + tex + "}}"
	}
	across := max(c.Across, 1)
	return fmt.Sprintf(`\SetCell[r=%d,c=%d]{%s} {%s}%s`, max(c.Down, 1), across, strings.Join(keys, ","), tex, strings.Repeat(" &", across-1))
}

func (tblr) rowColor(color funcs.TeX) string { return `\SetRow{bg=` + colorExpression(color) + "} " }

func (tblr) rule(r grid.Rule, whole, booktabs bool) string {
	var keys []string
	if !whole && booktabs {
		keys = append(keys, "lr")
	}
	if r.Color != "" {
		keys = append(keys, "fg="+colorExpression(r.Color))
	}
	tex := ruleCommand(whole, booktabs)
	if len(keys) > 0 {
		tex += "[" + strings.Join(keys, ",") + "]"
	}
	return tex + ruleColumns(r, whole)
}

// colorExpression spells a colour for tabularray, which takes no model.
func colorExpression(color funcs.TeX) string {
	model, values, ok := strings.Cut(strings.Trim(string(color), "[}"), "]{")
	if !ok {
		return string(color)
	}
	if model == "HTML" {
		n, _ := strconv.ParseUint(values, 16, 32) // check.Color has vetted it
		return fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", n>>16, n>>8&255, n&255)
	}
	v := strings.Split(values, ",")
	return fmt.Sprintf("{cmyk,1:cyan,%s;magenta,%s;yellow,%s;black,%s}", v[0], v[1], v[2], v[3])
}

func (tblr) gap() string { return `\SetRow{abovesep=3pt}` }
