package dataset

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strings"
)

// This file deals with what Git and terminals leave in a text of any format.

var errConflict = errors.New("this is a marker of a merge conflict; resolve the conflict, and remove its markers")

// refuseConflict reports the first of Git's markers. One is enough, since a
// conflict may be half resolved, but in a quoted cell it is data.
func refuseConflict(text string) error {
	markers := []string{"<<<<<<< ", ">>>>>>> "}
	if !strings.Contains(text, markers[0]) && !strings.Contains(text, markers[1]) {
		return nil
	}
	quoted, previous := false, byte('\n')
	for i := range len(text) {
		isMarker := strings.HasPrefix(text[i:], markers[0]) || strings.HasPrefix(text[i:], markers[1])
		if isMarker && isBreak(previous) && !quoted {
			return &Error{Line: 1 + countBreaks(text[:i]), Err: errConflict}
		}
		if text[i] == '"' { // that of 5" opens nothing
			quoted = !quoted && strings.IndexByte(",;|\t \"\r\n", previous) >= 0
		}
		previous = text[i]
	}
	return nil
}

// terminalCode matches a colour or a move of the cursor, the two ends of a
// link, and the choice of a character set, which tput sends with a reset.
var terminalCode = regexp.MustCompile(`\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\a\x1b\r\n]*(?:\a|\x1b\\)|[()][0-B])`)

// dropTerminalCodes leaves the text that a terminal would show.
func (s source) dropTerminalCodes(text []byte) []byte {
	const escape = 0x1b
	if bytes.IndexByte(text, escape) < 0 {
		return text
	}
	plain := terminalCode.ReplaceAllLiteral(text, nil)
	if len(plain) < len(text) {
		s.explainCodes()
	}
	return plain
}

// mayEscapeCodes reports whether JSON, YAML or TOML spells the start of such a code in a string.
func mayEscapeCodes(text string) bool {
	return slices.ContainsFunc([]string{`\u001`, `\x1`, `\e`}, func(escape string) bool { return strings.Contains(text, escape) })
}

// dropCodesInTree removes the codes from the strings of a tree, in place, and
// reports whether there were any.
func dropCodesInTree(v any) (plain any, found bool) {
	drop := func(item *any) {
		var had bool
		*item, had = dropCodesInTree(*item)
		found = found || had
	}
	switch v := v.(type) {
	case string:
		text := terminalCode.ReplaceAllLiteralString(v, "")
		return text, len(text) < len(v)
	case []any:
		for i := range v {
			drop(&v[i])
		}
	case Object:
		for i := range v {
			drop(&v[i].Value)
		}
	}
	return v, found
}

func (s source) explainCodes() { s.explain("colour codes of a terminal", "", "left out") }
