package dataset

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
)

// readSeparated reads CSV and its kin. It takes over text.
func (s source) readSeparated(text []byte, format string) (*Table, error) {
	declared, rest := cutSepLine(text)
	skipped := 0
	if declared != "" {
		skipped++
	}
	for ; s.Skip != nil && skipped < *s.Skip; skipped++ {
		_, rest = cutLine(rest)
		if len(rest) == 0 {
			return nil, fmt.Errorf("--skip %d leaves nothing of the file's %s", *s.Skip, plural(skipped+1, "line"))
		}
	}
	sep := cmp.Or(s.Separator, declared)
	if sep == "" && format == "tsv" && (s.Format != "" || bytes.IndexByte(sample(rest), '\t') >= 0) {
		sep = "\t"
	}
	if sep == "" {
		rest = redrawBoxes(rest)
	}
	if len(sep) > 1 {
		// The scanner works on bytes, so one that no text uses stands in.
		const standIn = "\x1f"
		rest, sep = replaceUnquoted(rest, sep, standIn), standIn
	}
	if s.Skip == nil {
		blankEmptyComments(rest)
	}
	d := sniff(rest, (sep + "\x00")[0])
	if d == oneColumn {
		d = s.splitUnderComment(rest)
	}
	hasQuotes := bytes.IndexByte(rest, '"') >= 0 // the scan blanks them
	g, d, err := d.scanBest(rest, skipped+1, sep == "")
	if err != nil {
		return nil, err
	}
	if d == bySpaces && sep == "" {
		s.warn("split the lines at spaces; --separator overrules this")
	}
	s.explain("separator", "separator", "%s", d.describe(cmp.Or(s.Separator, declared)))
	points := trustPoint
	switch {
	case d.sep == ';':
		points = trustNone
	case d == dialect{sep: ','} && !hasQuotes:
		points = noCommas
	}
	t, err := s.arrange(g, bounds{top: s.Skip != nil}, points)
	if err == nil && (d == bySpaces || d.style == runs) {
		s.warnRagged(t, d)
	}
	return t, err
}

func cutLine(text []byte) (line string, rest []byte) {
	for line, end := range lines(view(text)) {
		return line, text[end:]
	}
	return "", nil
}

// cutSepLine removes the line "sep=;" by which Excel is told the separator.
func cutSepLine(text []byte) (sep string, rest []byte) {
	line, rest := cutLine(text)
	line = strings.Trim(line, `"`)
	if len(line) > 4 && strings.EqualFold(line[:4], "sep=") && strings.Trim(line[5:], ",; \t") == "" {
		return strings.Clone(line[4:5]), rest
	}
	return "", text
}

func replaceUnquoted(text []byte, old, with string) []byte {
	out := make([]byte, 0, len(text))
	for i, quoted := 0, false; i < len(text); i++ {
		if !quoted && strings.HasPrefix(view(text[i:]), old) {
			out, i = append(out, with...), i+len(old)-1
			continue
		}
		if text[i] == '"' {
			// A quote opens only a cell, or the rest of one after a doubled quote.
			quoted = !quoted && (i == 0 || strings.IndexByte(with+"\"\r\n", out[len(out)-1]) >= 0)
		}
		out = append(out, text[i])
	}
	return out
}

// blankEmptyComments blanks the lines such as "#" and "#-----" among the comments that
// open a text. They would pass for the heading of one column, as a "#" with no comments is.
func blankEmptyComments(text []byte) {
	var empty [][]byte
	hasWords := false
	for len(text) > 0 {
		line, rest := cutLine(text)
		trimmed := strings.TrimSpace(line)
		if trimmed != "" && trimmed[0] != '#' {
			break
		}
		if isComment(trimmed) {
			hasWords = true
		} else if trimmed != "" && strings.Trim(trimmed, "#-=*_~") == "" {
			empty = append(empty, text[:len(line)])
		}
		text = rest
	}
	if hasWords {
		for _, line := range empty {
			blank(line)
		}
	}
}

// splitUnderComment looks again at a text that seems to be one column. Under
// the comment "# t,N", 30,189 is two cells. Under another # line, it may be.
func (s source) splitUnderComment(text []byte) dialect {
	above := ""
	for line := range lines(view(text)) {
		line = strings.TrimSpace(line)
		if !isNumber(line) {
			above = cmp.Or(line, above)
			continue
		}
		commas := strings.Count(line, ",")
		if commas == 0 || !strings.HasPrefix(above, "#") {
			break
		}
		if strings.Count(above, ",") == commas && !strings.Contains(above, ", ") {
			return dialect{sep: ','}
		}
		if s.Decimal == "" {
			s.warn("read %s as one number; --separator comma makes it several cells", line)
		}
		break
	}
	return oneColumn
}

// uncommentHeader blanks the mark in "# x y z" over three columns of numbers,
// which is how NumPy and gnuplot name them.
func uncommentHeader(text []byte) {
	var comment []byte
	for len(text) > 0 {
		line, rest := cutLine(text)
		if strings.HasPrefix(line, "#") {
			comment = text[:len(line)]
		} else if cells := strings.Fields(line); len(cells) > 0 {
			if comment != nil && isValue(cells[len(cells)-1]) && len(bytes.Fields(comment[1:])) == len(cells) {
				comment[0] = ' '
			}
			return
		}
		text = rest
	}
}

// unfence blanks the lines of backticks around data copied from Markdown.
func unfence(text []byte) {
	const fence = "```"
	text = bytes.TrimSpace(text)
	first, rest := cutLine(text)
	language, ok := strings.CutPrefix(strings.TrimSpace(first), fence)
	known := language == "" || language == "text" || formatNamed(language) != ""
	if ok && known && bytes.HasSuffix(rest, []byte(fence)) {
		blank(text[:len(first)])
		blank(text[len(text)-len(fence):])
	}
}

func blank(text []byte) {
	for i := range text {
		text[i] = ' '
	}
}
