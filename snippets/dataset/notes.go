package dataset

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// takeNotes moves the prose under the table out of its body, and adds what stands beside it.
func (s source) takeNotes(t *Table, sv *survey, b block) {
	body := t.rows
	t.rows, t.notes = sv.cutNotes(body)
	if len(t.notes) > 0 {
		s.warnOfNotes(t, body[len(t.rows)])
	}
	for _, aside := range []struct {
		place string
		rows  []row
	}{{"beside", b.beside}, {"under", b.under}} {
		notes := sv.asNotes(aside.rows)
		if len(notes) == 0 {
			continue
		}
		t.notes = append(t.notes, notes...)
		s.warn("took %s %s the table as notes, from line %d (%.40q); --table all keeps such cells in the table",
			plural(len(notes), "line"), aside.place, aside.rows[0].line, notes[0])
	}
}

// cutNotes parts the prose at the end of a table from its body. Notes start
// at a line that clearly is one; short lines after that are notes too.
func (s *survey) cutNotes(body []row) (rows []row, notes []string) {
	end := len(body)
	for i := end - 1; i > 0 && s.mayBeNote(body[i]); i-- {
		if s.startsNotes(body[i], body[:i], end == i+1 && end < len(body)) {
			end = i
		}
	}
	return body[:end], s.asNotes(body[end:])
}

func (s *survey) asNotes(rows []row) (notes []string) {
	for _, r := range rows {
		switch line := s.prose(r); {
		case isDivider(line):
		case s.isLone(r), s.isProse(r), r.short && s.isProseLine(r):
			notes = append(notes, line)
		default:
			notes = append(notes, joinNote(withoutEmpty(s.cells(r))))
		}
	}
	return notes
}

// joinNote puts a colon after the name of a setting, but not after a footnote's mark.
func joinNote(cells []string) string {
	last, _ := utf8.DecodeLastRuneInString(cells[0])
	if len(cells) == 2 && utf8.RuneCountInString(cells[0]) > longestMark && unicode.IsLetter(last) {
		return cells[0] + ": " + cells[1]
	}
	return strings.Join(cells, " ")
}

const longestMark = 3 // characters, as in (a)

// warnOfNotes speaks up if only their wording tells the notes, which start at
// first, from rows, or if the caller may never show them.
func (s source) warnOfNotes(t *Table, first row) {
	if line := t.prose(first); s.rowsOnly || !first.gap && !isDivider(line) && !isLabelled(t.notes[0]) {
		s.warn("took %s under the table as notes, not as rows, from line %d (%.40q); a row needs a second cell, such as -",
			plural(len(t.notes), "line"), first.line, t.notes[0])
	}
}

// isDivider recognises a line drawn under a table.
func isDivider(line string) bool { return len(line) >= 3 && strings.Trim(line, "-_=") == "" }

func (s *survey) mayBeNote(r row) bool {
	left, n := s.filled(r)
	switch {
	case s.width-s.left == 1:
		return isLabelled(s.prose(r)) || s.columns[s.left].typed() && isSentence(s.prose(r))
	case n == 1:
		return left <= s.left || (r.gap || isSentence(s.cell(r, left))) && !isValue(s.cell(r, left))
	}
	return s.isProse(r) || s.isFootnote(r)
}

// isProse reports whether r is a line of text that was split at its commas.
func (s *survey) isProse(r row) bool {
	line := s.prose(r)
	if !r.short || !s.isProseLine(r) && (int(r.width) >= s.width || !isLabelled(line)) {
		return false
	}
	values, _ := s.tally(r)
	return isLabelled(line) || values == 0 && int(r.width) != s.width && len(strings.Fields(s.cell(r, 0))) > 2
}

// isProseLine reports whether a space follows each separator in r, as in a sentence.
func (g *grid) isProseLine(r row) bool {
	left, _ := g.filled(r)
	line := g.span(int(r.first)+left, int(r.first)+int(r.width)) // in which a quote is no space
	return strings.Count(line, ", ")+strings.Count(line, "; ") >= int(r.width)-1
}

// isFootnote reports whether r is a mark or label in one cell and its meaning in
// the next: "s:,Suppressed", or a sentence where the table has numbers.
func (s *survey) isFootnote(r row) bool {
	left, n := s.filled(r)
	if n != 2 || int(r.width) != left+2 || int(r.width) >= s.width {
		return false
	}
	mark := s.cell(r, left)
	if isLabelled(mark + " x") {
		return true
	}
	meaning := s.cell(r, left+1)
	isKey := strings.HasSuffix(mark, ":") && !isValue(meaning)
	overValues := left+1 < len(s.columns) && s.columns[left+1].typed()
	return isKey || utf8.RuneCountInString(mark) <= longestMark && overValues && isSentence(meaning)
}

// startsNotes reports whether r is clearly no row of body. If overNotes is set, the next line is a note.
func (s *survey) startsNotes(r row, body []row, overNotes bool) bool {
	line := s.prose(r)
	if s.isLone(r) && isValue(line) && !isLabelled(line) {
		return false
	}
	isIndented := s.cell(r, s.left) == "" && !isSentence(line) && !overNotes // a row may have lost its name
	if r.gap && !body[len(body)-1].gap && !isIndented || isLabelled(line) {
		return true
	}
	_, n := s.filled(r)
	// A lone remark is no row if the rows start with values, not names.
	if first := s.columns[s.left]; n == 1 && (isDivider(line) || first.values > first.words+1 && strings.Contains(line, " ")) {
		return true
	}
	if !isSentence(line) || n > 1 && !s.isProse(r) {
		return false
	}
	// A row with only its name filled is no longer than other names.
	longest, stops := 0, false
	for _, b := range body[:min(len(body), sampleRows)] {
		if _, n := s.filled(b); n > 1 {
			name := s.cell(b, s.left)
			longest, stops = max(longest, len(name)), stops || isSentence(name) && strings.HasSuffix(name, ".")
		}
	}
	readsAsNote := overNotes && len(line) > longest && most(strings.Fields(line), startsSmall)
	return r.gap || strings.HasSuffix(line, ".") && !stops || len(line) > max(2*longest, 40) || readsAsNote
}

func startsSmall(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.IsLower(first)
}

func isSentence(line string) bool { return strings.Count(line, " ") >= 3 }

// isLabelled recognises "Source: ...", "Note. ...", "... in parentheses" and a footnote's mark.
func isLabelled(line string) bool {
	first, _ := utf8.DecodeRuneInString(line)
	if strings.ContainsRune("*†‡§¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈ©", first) || isComment(line) {
		return strings.Contains(line, " ") || strings.ContainsAny(line, "<=")
	}
	if strings.HasSuffix(strings.TrimSuffix(line, "."), " in parentheses") {
		return true
	}
	end := strings.IndexFunc(line, func(c rune) bool { return !unicode.IsLetter(c) })
	if end < 0 || line[end] != ':' && line[end] != '.' && !strings.HasPrefix(line[end:], "：") {
		return false
	}
	switch strings.ToLower(line[:end]) {
	case "note", "notes", "nb", "source", "sources", "abbreviations", "legend", "footnotes",
		"quelle", "anmerkung", "fuente", "fonte", "nota", "bron", "źródło", "zdroj", "kaynak", "источник", "примечание",
		"注", "注释", "备注", "说明", "来源", "数据来源", "资料来源", "資料來源", "出典", "出所", "資料", "備考", "주", "자료", "출처":
		return true
	}
	return false
}
