package xlsx

import (
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/texsnip/snip/snippets/dataset"
)

// styledCells returns, for each style, an empty cell with what sets it off from others.
func styledCells(file *excelize.File) []dataset.SheetCell {
	styles := file.Styles
	if styles == nil || styles.CellXfs == nil {
		return nil
	}
	var bold, filled, ruled []bool
	if styles.Fonts != nil {
		for _, font := range styles.Fonts.Font {
			bold = append(bold, font.B != nil && (font.B.Val == nil || *font.B.Val))
		}
	}
	if styles.Fills != nil {
		for _, fill := range styles.Fills.Fill {
			p := fill.PatternFill
			isSolid := p != nil && p.PatternType == "solid" && p.FgColor != nil
			filled = append(filled, isSolid && !isWhite(p.FgColor.RGB, p.FgColor.Indexed, p.FgColor.Theme, p.FgColor.Tint))
		}
	}
	if styles.Borders != nil {
		for _, border := range styles.Borders.Border {
			ruled = append(ruled, border.Bottom != nil && border.Bottom.Style != "" && border.Bottom.Style != "none")
		}
	}
	cells := make([]dataset.SheetCell, len(styles.CellXfs.Xf))
	for i, style := range styles.CellXfs.Xf {
		cells[i] = dataset.SheetCell{Bold: has(bold, style.FontID), Filled: has(filled, style.FillID), Ruled: has(ruled, style.BorderID)}
		// Under other alignments an indent counts from the right, or has no effect.
		if a := style.Alignment; a != nil && (a.Horizontal == "" || a.Horizontal == "left" || a.Horizontal == "general") {
			cells[i].Indent = a.Indent
		}
	}
	return cells
}

func has(traits []bool, id *int) bool {
	return id != nil && 0 <= *id && *id < len(traits) && traits[*id]
}

// isWhite knows white by its code, by its places in the palette, and as the theme's background.
func isWhite(rgb string, indexed int, theme *int, tint float64) bool {
	return strings.HasSuffix(strings.ToUpper(rgb), "FFFFFF") || indexed == 1 || indexed == 9 || theme != nil && *theme == 0 && tint == 0
}
