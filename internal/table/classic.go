package table

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
)

// classic is the dialect of tabular, longtable, tabularx and xltabular.
type classic struct{}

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

func (classic) columnType(t *slot, inset float64) string {
	const visible = 0.3 // em
	switch {
	case t.stretched && t.spec.Type == 'l':
		return raggedRight + "X"
	case t.stretched:
		return raggedLeft + "X"
	case t.wraps:
		return raggedRight + "p{" + em(t.width) + "}"
	case t.numbers == padded && inset > visible:
		return `r<{\hspace*{` + em(inset) + "}}"
	}
	return ""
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

func (classic) across(slots []slot, align, tex string, width float64) string {
	if width > 0 {
		align = raggedRight + "p{" + em(width) + "}"
	}
	spec := slots[0].spec.Left + align + slots[len(slots)-1].spec.Right
	return `\multicolumn{` + strconv.Itoa(len(slots)) + "}{" + spec + "}{" + tex + "}"
}

func (classic) inS(tex string) string {
	if strings.Contains(tex, `\\`) { // under REVTeX, siunitx would choke on a line break
		return ""
	}
	return "{" + tex + "}"
}

func (classic) cell(w *writer, i int, tex string, isNumber bool, c Content) string {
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
	case isNumber && (t.numbers != inS || c.Down == 0):
		return color + tex
	case t.spec.Type == 'S', w.centresText(t) && c.Down == 0:
		return w.centred(i, color+stack(w.layout.wrap(tex, t.width), "t", "c"))
	case c.Down != 0:
		return color + tex
	}
	return color + w.text(i, tex)
}

func (classic) rowColor(color funcs.TeX) string { return `\rowcolor` + string(color) + "\n  " }

func (classic) rule(r Rule, whole, booktabs bool) string {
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

func ruleColumns(r Rule, whole bool) string {
	if whole {
		return ""
	}
	return fmt.Sprintf("{%d-%d}", r.From, r.To)
}

func (classic) gap() string { return `\noalign{\smallskip}` }
