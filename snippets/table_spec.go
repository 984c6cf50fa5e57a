package snippets

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// alignedX spells the X[l] of tabu and tabularray for tabularx.
var alignedX = strings.NewReplacer(
	"X[l]", `>{\raggedright\arraybackslash}X`, "X[c]", `>{\centering\arraybackslash}X`, "X[r]", `>{\raggedleft\arraybackslash}X`)

// columnSpec returns the section's column specification.
func (s *section) columnSpec() string {
	if s.spec != nil && s.env == "tblr" {
		return string(s.Spec)
	}
	if s.spec != nil {
		spec := alignedX.Replace(string(s.Spec))
		if strings.Contains(spec, "X[") {
			s.r.failf("%s takes no options on an X column but l, c or r; use env tblr", s.env)
		}
		return spec
	}
	stretch := -1
	if s.env == "tabularx" || s.env == "xltabular" || s.env == "tblr" && s.Width != "" {
		stretch = s.stretchable()
	}
	types := make([]string, len(s.slots))
	for i, t := range s.slots {
		const ragged = `>{\raggedright\arraybackslash}`
		// A heading is centred over its numbers, as it is in an S column.
		inset := (max(s.widestLine(t.look.head, t.width), t.look.Body) - t.look.digits.width) / 2
		switch {
		case s.env == "tblr" && i == stretch:
			types[i] = "X[" + string(t.Type) + "]"
		case s.env == "tblr" && t.wraps:
			types[i] = "Q[l,t,wd=" + em(t.width) + "]"
		case i == stretch && t.Type == 'l':
			types[i] = ragged + "X"
		case i == stretch:
			types[i] = `>{\raggedleft\arraybackslash}X`
		case t.wraps:
			types[i] = ragged + "p{" + em(t.width) + "}"
		case t.Type == 'S':
			types[i] = t.look.digits.siunitxColumn()
		case t.numbers == padded && inset > 0.3 && s.env != "tblr":
			types[i] = `r<{\hspace*{` + em(inset) + "}}"
		default:
			types[i] = string(t.Type)
		}
	}
	if s.style == "grid" {
		return "|" + strings.Join(types, "|") + "|"
	}
	return strings.Join(types, " ")
}

// stretchable returns the slot that takes the spare width: the widest of text,
// or else the first.
func (s *section) stretchable() int {
	best := 0
	for i, t := range s.slots {
		if b := s.slots[best]; t.Type == 'l' && (b.Type != 'l' || t.look.Body > b.look.Body) {
			best = i
		}
	}
	if t := &s.slots[best]; t.Type == 'S' {
		t.Type, t.numbers = 'r', padded
	}
	s.slots[best].stretched = true
	return best
}

func em(width float64) string {
	return strconv.FormatFloat(math.Floor(width*10+0.5)/10, 'f', -1, 64) + "em"
}

func points(length float64) string { return fmt.Sprintf("%gpt", length) }
