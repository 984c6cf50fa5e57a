package xlsx

import (
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/texsnip/snip/snippets/dataset/xlsx/internal/numfmt"
)

// styleFormats returns the number format of each style, or nil for one that
// leaves values as they are.
func styleFormats(file *excelize.File) []*numfmt.Format {
	styles := file.Styles
	if styles == nil || styles.CellXfs == nil {
		return nil
	}
	codes := map[int]string{}
	if styles.NumFmts != nil {
		for _, f := range styles.NumFmts.NumFmt {
			codes[f.NumFmtID] = f.FormatCode
		}
	}
	formats := make([]*numfmt.Format, len(styles.CellXfs.Xf))
	parsed := map[string]*numfmt.Format{}
	for i, style := range styles.CellXfs.Xf {
		if style.NumFmtID == nil {
			continue
		}
		code, ok := codes[*style.NumFmtID]
		if !ok {
			code = builtInCode(*style.NumFmtID)
		}
		if code == "" || code == "@" || strings.EqualFold(code, "General") {
			continue
		}
		if parsed[code] == nil {
			parsed[code] = numfmt.Parse(code)
		}
		formats[i] = parsed[code]
	}
	return formats
}

// builtInCode returns the code of a format that a file names only by number, or
// "" for General. Where that depends on the reader's country, a date is written
// 2024-03-01, and the currency is left out.
func builtInCode(id int) string {
	switch id {
	case 1, 59:
		return "0"
	case 2, 60:
		return "0.00"
	case 3, 61:
		return "#,##0"
	case 4, 62:
		return "#,##0.00"
	case 5, 6, 37, 38:
		return "#,##0;(#,##0)"
	case 7, 8, 39, 40:
		return "#,##0.00;(#,##0.00)"
	case 9, 67:
		return "0%"
	case 10, 68:
		return "0.00%"
	case 11:
		return "0.00E+00"
	case 12, 69:
		return "# ?/?"
	case 13, 70:
		return "# ??/??"
	case 14, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 81:
		return "yyyy-mm-dd"
	case 15:
		return "d-mmm-yy"
	case 16:
		return "d-mmm"
	case 17:
		return "mmm-yy"
	case 18:
		return "h:mm AM/PM"
	case 19:
		return "h:mm:ss AM/PM"
	case 20, 32, 75:
		return "hh:mm"
	case 21, 33, 76:
		return "hh:mm:ss"
	case 22, 77:
		return "yyyy-mm-dd hh:mm"
	case 34, 35, 52, 53, 55, 56: // a time in some of East Asia, and a date in the rest
		return "[<1]hh:mm:ss;yyyy-mm-dd"
	case 41:
		return `#,##0;(#,##0);"-"`
	case 42:
		return `$#,##0;$(#,##0);"$-"`
	case 43:
		return `#,##0.00;(#,##0.00);"-"`
	case 44:
		return `$#,##0.00;$(#,##0.00);"$-"`
	case 45, 78:
		return "mm:ss"
	case 46, 79:
		return "[h]:mm:ss"
	case 47, 80:
		return "mm:ss.0"
	case 48:
		return "##0.0E+0"
	}
	return ""
}
