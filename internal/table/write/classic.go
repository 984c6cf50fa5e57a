package write

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/table/fit"
	"github.com/texsnip/snip/internal/table/grid"
)

// classic is the dialect of tabular, longtable, tabularx and xltabular.
type classic struct {
	withoutArray bool // that package would break the document
	inBoxes      bool // so would a p column, and so text that wraps stands in a \parbox
}

const (
	raggedRight = `>{\raggedright\arraybackslash}`
	raggedLeft  = `>{\raggedleft\arraybackslash}`
	centering   = `>{\centering\arraybackslash}`
)

// alignedX spells the X[l] of tabu and tabularray for tabularx.
var alignedX = strings.NewReplacer("X[l]", raggedRight+"X", "X[c]", centering+"X", "X[r]", raggedLeft+"X")

func (classic) ownSpec(spec, env string) (string, error) {
	spec = alignedX.Replace(spec)
	if strings.Contains(spec, "X[") {
		return "", fmt.Errorf("%s takes no options on an X column but l, c or r; use env tblr", env)
	}
	return spec, nil
}

func (c classic) columnType(t *fit.Slot) string {
	switch {
	case t.Stretched && t.Spec.Type == 'l':
		return raggedRight + "X"
	case t.Stretched:
		return raggedLeft + "X"
	case t.Wraps && c.inBoxes:
		return "l"
	case t.Wraps:
		return c.paragraph(t.Width)
	}
	return ""
}

func (c classic) paragraph(width float64) string {
	return when(!c.withoutArray, raggedRight) + "p{" + fit.Em(width) + "}"
}

func (c classic) ragged(tex string, width float64) string {
	if c.inBoxes && tex != "" {
		return `\parbox[t]{` + fit.Em(width) + `}{\raggedright\strut ` + tex + `\strut}`
	}
	return when(c.withoutArray && tex != "", `\raggedright `) + tex
}

// rowEnd avoids \\ where \raggedright has taken it over.
func (c classic) rowEnd() string {
	if c.withoutArray {
		return `\tabularnewline`
	}
	return `\\`
}

func (classic) spacing(gap string, rowHeight float64) string {
	var tex string
	if gap != "" {
		tex = `\setlength{\tabcolsep}{` + gap + "}"
	}
	if rowHeight != 0 {
		tex += `\renewcommand{\arraystretch}{` + strconv.FormatFloat(rowHeight, 'f', -1, 64) + "}"
	}
	return tex
}

func (classic) preamble(_, _ string) []string { return nil }

func (c classic) across(slots []fit.Slot, align, tex string, width float64) string {
	if width > 0 {
		tex = c.ragged(tex, width)
	}
	if width > 0 && !c.inBoxes {
		align = c.paragraph(width)
	}
	spec := slots[0].Spec.Left + align + slots[len(slots)-1].Spec.Right
	return `\multicolumn{` + strconv.Itoa(len(slots)) + "}{" + spec + "}{" + tex + "}"
}

func (classic) inS(tex string) string {
	if strings.Contains(tex, `\makecell`) || strings.Contains(tex, `\begin{`) { // under REVTeX, siunitx would choke on it
		return ""
	}
	return "{" + tex + "}"
}

func (classic) cell(w *writer, i int, tex string, isNumber bool, c grid.Content) string {
	t := &w.slots[i]
	if c.Down != 0 {
		tex = `\multirow{` + strconv.Itoa(c.Down) + "}{" + cmp.Or(string(c.Width), "*") + "}{" + tex + "}"
	}
	var color string
	if c.Color != "" {
		color = `\cellcolor` + string(c.Color)
	}
	switch {
	case c.Align != "":
		return w.across(i, max(c.Across, 1), c.Align, color+tex, 0)
	case isNumber && (t.Numbers != fit.InS || c.Down == 0):
		return color + tex
	case t.Spec.Type == 'S':
		return w.inS(i, color+w.stack(w.layout.Wrap(tex, w.layout.WrapWidth(t)), "t", "c"))
	case c.Down != 0:
		return color + tex
	}
	return color + w.text(i, tex)
}

func (classic) rowColor(color funcs.TeX) string { return `\rowcolor` + string(color) + "\n  " }

func (classic) rule(r grid.Rule, whole, booktabs bool) string {
	tex := ruleCommand(whole, booktabs)
	if !whole && booktabs {
		tex += "(lr)"
	}
	tex += ruleColumns(r, whole)
	if r.Color == "" {
		return tex
	}
	return `\arrayrulecolor` + string(r.Color) + tex + `\arrayrulecolor{black}`
}

func ruleCommand(whole, booktabs bool) string {
	switch {
	case booktabs && whole:
		return `\midrule`
	case booktabs:
		return `\cmidrule`
	case whole:
		return `\hline`
	}
	return `\cline`
}

func ruleColumns(r grid.Rule, whole bool) string {
	if whole {
		return ""
	}
	return fmt.Sprintf("{%d-%d}", r.From, r.To)
}

func (classic) gap() string { return `\noalign{\smallskip}` }

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}
