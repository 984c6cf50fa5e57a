package dataset

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// cutNotes parts the prose at the end of a table from its body. Notes start
// at a line that clearly is one; short lines after that are notes too.
func (s *survey) cutNotes(body []row) (rows []row, notes []string) {
	end := len(body)
	for i := end - 1; i > 0 && s.mayBeNote(body[i]); i-- {
		if s.startsNotes(body[i], body[:i]) {
			end = i
		}
	}
	for _, r := range body[end:] {
		switch line := s.prose(r); {
		case isDivider(line):
		case s.isFootnote(r) && !s.isProse(r):
			notes = append(notes, strings.TrimSpace(strings.Join(s.cells(r), " ")))
		default:
			notes = append(notes, line)
		}
	}
	return body[:end], notes
}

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
		return !isValue(s.cell(r, left)) && (left <= s.left || isSentence(s.cell(r, left)))
	}
	return s.isProse(r) || s.isFootnote(r)
}

// isProse reports whether r is a line of text that was split at its commas.
func (s *survey) isProse(r row) bool {
	line := s.prose(r)
	spaced := strings.Count(line, ", ") + strings.Count(line, "; ")
	if !r.short || spaced < int(r.width)-1 && (int(r.width) >= s.width || !isLabelled(line)) {
		return false
	}
	values, _ := s.tally(r)
	return isLabelled(line) || values == 0 && int(r.width) != s.width && len(strings.Fields(s.cell(r, 0))) > 2
}

// isFootnote reports whether r is a mark or label in one cell, and a sentence
// in the next where the table has numbers.
func (s *survey) isFootnote(r row) bool {
	left, n := s.filled(r)
	if n != 2 || int(r.width) != left+2 || int(r.width) >= s.width {
		return false
	}
	mark := s.cell(r, left)
	return isLabelled(mark+" x") ||
		utf8.RuneCountInString(mark) <= 3 && s.columns[left+1].typed() && isSentence(s.cell(r, left+1))
}

func (s *survey) startsNotes(r row, body []row) bool {
	line := s.prose(r)
	if r.gap && !body[len(body)-1].gap || isLabelled(line) {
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
	return r.gap || strings.HasSuffix(line, ".") && !stops || len(line) > max(2*longest, 40)
}

func isSentence(line string) bool { return strings.Count(line, " ") >= 3 }

// isLabelled recognises "Source: ...", "Note. ..." and a footnote's mark.
func isLabelled(line string) bool {
	first, _ := utf8.DecodeRuneInString(line)
	if strings.ContainsRune("*†‡§¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈ©", first) || isComment(line) {
		return strings.Contains(line, " ") || strings.ContainsAny(line, "<=")
	}
	end := strings.IndexFunc(line, func(c rune) bool { return !unicode.IsLetter(c) })
	if end < 0 || line[end] != ':' && line[end] != '.' {
		return false
	}
	switch strings.ToLower(line[:end]) {
	case "note", "notes", "nb", "source", "sources", "abbreviations", "quelle", "anmerkung", "fuente", "fonte", "nota":
		return true
	}
	return false
}
