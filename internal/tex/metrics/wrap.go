package metrics

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/tex/escape"
	"github.com/texsnip/snip/internal/tex/glyph"
	"github.com/texsnip/snip/internal/tex/preamble"
)

// cutAtom splits off the smallest piece that tex starts with and that may stand
// on a line of its own: a character with its marks, a command with its
// arguments, a group or a formula.
func cutAtom(tex string) (atom, rest string) {
	switch tex[0] {
	case '$':
		if end := strings.IndexByte(tex[1:], '$'); end >= 0 {
			return tex[:end+2], tex[end+2:]
		}
	case '{':
		if _, rest, ok := glyph.CutGroup(tex, '{', '}'); ok {
			return tex[:len(tex)-len(rest)], rest
		}
	case '\\':
		name, rest := glyph.CutCommand(tex)
		for ok := len(name) != 1 || !strings.ContainsAny(name, "#$%&_{} ,/"); ok; {
			if _, rest, ok = glyph.CutGroup(rest, '{', '}'); !ok && len(name) > 1 && !strings.HasSuffix(tex[:len(tex)-len(rest)], "}") {
				_, rest, ok = glyph.CutGroup(rest, '[', ']')
			}
		}
		return tex[:len(tex)-len(rest)], rest
	}
	_, n := utf8.DecodeRuneInString(tex)
	for joined := false; n < len(tex); {
		r, size := utf8.DecodeRuneInString(tex[n:])
		if !joined && (r < utf8.RuneSelf || !unicode.In(r, unicode.M, unicode.Cf, unicode.Sk)) {
			break
		}
		n, joined = n+size, r == '\u200d'
	}
	return tex[:n], tex[n:]
}

// A seam is a place where a line may break. A later kind is a worse one.
type seam int

const (
	atSpace seam = iota
	atHyphen
	atJoint // after punctuation, in camelCase, or between ideographs
	anywhere
)

func seamBetween(a, b string) seam {
	last, _ := utf8.DecodeLastRuneInString(glyph.Plain(a))
	first, _ := utf8.DecodeRuneInString(glyph.Plain(b))
	switch {
	case a == " ":
		return atSpace
	case a == "-" && unicode.IsLetter(first):
		return atHyphen
	case strings.ContainsRune("/_-–&=?;:|)", last), (last == '.' || last == ',') && !unicode.IsDigit(first),
		unicode.IsLower(last) && unicode.IsUpper(first),
		preamble.Ideographic(last) && !unicode.IsPunct(first):
		return atJoint
	}
	return anywhere
}

// cut splits tex at every seam up to the given kind.
func cut(tex string, worst seam) []string {
	var pieces []string
	start, previous := 0, ""
	for rest := tex; rest != ""; {
		atom, after := cutAtom(rest)
		if at := len(tex) - len(rest); previous != "" && atom != " " && seamBetween(previous, atom) <= worst {
			pieces, start = append(pieces, tex[start:at]), at
		}
		previous, rest = atom, after
	}
	return append(pieces, tex[start:])
}

// Words splits LaTeX after each of its spaces.
func Words(tex string) []string { return cut(tex, atSpace) }

func (f Face) widthOf(tex string) float64 { return f.MeasureTeX(strings.TrimRight(tex, " ")).Line }

// pieces splits tex into parts no wider than width, each at the best seams that
// allow it.
func (f Face) pieces(tex string, width float64, worst seam) []string {
	var all []string
	for _, piece := range cut(tex, worst) {
		if worst < anywhere && f.widthOf(piece) > width {
			all = append(all, f.pieces(piece, width, worst+1)...)
		} else {
			all = append(all, piece)
		}
	}
	return all
}

// Wrap breaks LaTeX into lines no wider than width, where it can.
func (f Face) Wrap(tex string, width float64) []string {
	var lines []string
	for _, paragraph := range escape.Lines(tex) {
		line, used := "", 0.0
		for _, piece := range f.pieces(strings.TrimSpace(paragraph), width, atSpace) {
			if line != "" && used+f.widthOf(piece) > width {
				lines, line, used = append(lines, strings.TrimRight(line, " ")), "", 0
			}
			line, used = line+piece, used+f.MeasureTeX(piece).Line
		}
		lines = append(lines, line)
	}
	return lines
}

// Widest returns the widest word of a heading, and the widest part of one if
// identifiers may break at their joints.
func (f Face) Widest(tex string) (word, part float64) {
	for _, line := range escape.Lines(tex) {
		for _, piece := range cut(line, atHyphen) {
			word = max(word, f.widthOf(piece))
		}
		for _, piece := range cut(line, atJoint) {
			part = max(part, f.widthOf(piece))
		}
	}
	return word, part
}

// Breakable lets TeX break the words of tex that are wider than width.
func (f Face) Breakable(tex string, width float64) string {
	var b strings.Builder
	for _, word := range Words(tex) {
		if f.widthOf(word) <= width {
			b.WriteString(word)
			continue
		}
		// Only as many breaks as give TeX a choice: each line takes a few pieces.
		run := ""
		for _, piece := range f.pieces(word, width, atJoint) {
			if run != "" && f.widthOf(run+piece) > width/3 {
				b.WriteString(run + `\allowbreak{}`)
				run = ""
			}
			run += piece
		}
		b.WriteString(run)
	}
	return b.String()
}
