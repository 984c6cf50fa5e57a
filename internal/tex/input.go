package tex

import (
	"strings"

	"github.com/texsnip/snip/internal/tex/glyph"
)

// Input is a command that reads another file of the document.
type Input struct {
	Command      string // without its backslash
	Folder, Name string // the name is empty if it is not all in the text that was given
	Rest         string // what follows its arguments
}

// Input reads ahead the file that a token inputs, if it does.
func (t Token) Input() (in Input, ok bool) {
	if t.Kind != Command {
		return in, false
	}
	in.Command = t.Text[1:]
	rest := strings.TrimLeft(t.Rest, " \t")
	switch in.Command {
	case "input", "include", "InputIfFileExists", "subfile", "subfileinclude":
		in.Name, in.Rest, ok = glyph.CutGroup(rest, '{', '}')
		if !ok && in.Command == "input" && rest != t.Rest {
			in.Name, in.Rest, ok = cutBareName(rest)
		}
	case "import", "subimport", "inputfrom", "subinputfrom", "includefrom", "subincludefrom":
		in.Folder, rest, _ = glyph.CutGroup(strings.TrimPrefix(rest, "*"), '{', '}')
		in.Name, in.Rest, ok = glyph.CutGroup(strings.TrimLeft(rest, " \t"), '{', '}')
	default:
		return in, false
	}
	in.Name = strings.ReplaceAll(strings.TrimSpace(in.Name), `"`, "")
	// With no argument, or with a parameter in it, it is part of a definition.
	return in, (ok || strings.HasPrefix(t.Rest, "{")) && !strings.Contains(in.Folder+in.Name, "#")
}

// cutBareName reads the name in "\input chapter".
func cutBareName(text string) (name, rest string, ok bool) {
	if quoted, rest, ok := glyph.CutGroup(text, '"', '"'); ok {
		return quoted, rest, true
	}
	end := strings.IndexAny(text+" ", " \t\r\n\\%{}")
	return text[:end], text[end:], end > 0
}

// PartMark is a comment line that stands for a generated part in the hand-written
// text of a document. No file that TeX reads holds its NUL.
const PartMark = "%\x00part\n"

// Parts returns a scanner for the place of each [PartMark] in text.
func Parts(text string) []*Scanner {
	var all []*Scanner
	var s Scanner
	for {
		before, after, found := strings.Cut(text, PartMark)
		if !found {
			return all
		}
		s.Scan(before)
		all, text = append(all, s.Clone()), after
		s.Skip("")
	}
}
