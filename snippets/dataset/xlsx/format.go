package xlsx

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// show returns a cell as a spreadsheet shows it.
func (b *book) show(c rawCell) (string, error) {
	switch c.kind {
	case "s":
		i, err := strconv.Atoi(strings.TrimSpace(c.value))
		if err != nil || i < 0 || i >= len(b.shared) {
			return "", errors.New("a cell refers to text that is not there")
		}
		return b.shared[i], nil
	case "b":
		if c.value == "0" || c.value == "false" {
			return "FALSE", nil
		}
		return "TRUE", nil
	case "str":
		return unescape(c.value), nil
	case "d":
		return strings.TrimSuffix(strings.TrimSuffix(c.value, "Z"), "T00:00:00"), nil
	case "", "n":
		return b.format(c)
	}
	return c.value, nil
}

// format applies a cell's number format.
func (b *book) format(c rawCell) (text string, err error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(c.value), 64)
	if err != nil {
		return c.value, nil //nolint:nilerr // some writers leave out the kind of a text
	}
	if b.isGeneral(c.style) {
		return general(x), nil
	}
	defer func() {
		if recover() != nil { // a format code is free text, and excelize trusts it
			err = fmt.Errorf("the number format of style %d cannot be read", c.style)
		}
	}()
	if b.scratch == "" {
		b.scratch = "scratch"
		for slices.ContainsFunc(b.tabs, func(t tab) bool { return strings.EqualFold(t.name, b.scratch) }) {
			b.scratch += "+"
		}
		if _, err := b.file.NewSheet(b.scratch); err != nil {
			return "", err
		}
	}
	text, err = b.apply(c.style, x)
	// A spreadsheet rounds 1.005 up, though its binary form is a little less.
	// A little more does that, unless the format would show it.
	const short = 12
	if exact := general(x); err == nil && strings.HasSuffix(exact, "5") && len(exact) <= short && len(text) <= short {
		return b.apply(c.style, x*(1+1e-13))
	}
	return text, err
}

func (b *book) apply(style int, x float64) (string, error) {
	if err := errors.Join(b.file.SetCellFloat(b.scratch, "A1", x, -1, 64), b.file.SetCellStyle(b.scratch, "A1", "A1", style)); err != nil {
		return "", err
	}
	return b.file.GetCellValue(b.scratch, "A1")
}

// isGeneral reports whether a style leaves numbers as they are.
func (b *book) isGeneral(style int) bool {
	styles := b.file.Styles
	if styles == nil || styles.CellXfs == nil || style < 0 || style >= len(styles.CellXfs.Xf) {
		return true
	}
	const general, text = 0, 49 // built-in formats
	id := styles.CellXfs.Xf[style].NumFmtID
	if id == nil {
		return true
	}
	if styles.NumFmts != nil { // LibreOffice gives General a number of its own
		for _, f := range styles.NumFmts.NumFmt {
			if f.NumFmtID == *id {
				return strings.EqualFold(f.FormatCode, "General") || f.FormatCode == "@"
			}
		}
	}
	return *id == general || *id == text
}

// general writes the 15 digits that a spreadsheet keeps, without the noise of
// binary fractions beyond them.
func general(x float64) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 14, 64), 64)
	d, err := number.FromFloat(x, 64)
	if err != nil {
		return fmt.Sprint(x)
	}
	return d.String()
}
