package page

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/tex"
)

// setTypeArea follows the commands with which KOMA-Script, memoir and beamer set the
// margins. It reports false for one that it cannot work out.
func (p *preamble) setTypeArea(s *tex.Setting) bool {
	// Of memoir's margins, one that is * is the same as the other.
	between := func(paper float64, text *float64) bool {
		first, isFirst := p.points(s.Argument(0))
		second, isSecond := p.points(s.Argument(1))
		if !isFirst && !isSecond {
			return false
		}
		*text = paper - cmp.Or(first, second) - cmp.Or(second, first)
		return isFirst && isSecond || s.Argument(2) == "1" || s.Argument(2) == "*"
	}
	switch s.Name {
	case `\KOMAoptions`:
		options := PlainOptions(tex.SplitList(s.Argument(0)))
		p.divide(options)
		return !slices.ContainsFunc(options, shapesPage().MatchString)
	case `\areaset`:
		return p.setLength(`\textwidth`, s.Argument(1)) && p.setLength(`\textheight`, s.Argument(2))
	case `\settypeblocksize`:
		return p.setLength(`\textheight`, s.Argument(0)) && p.setLength(`\textwidth`, s.Argument(1))
	case `\setlrmarginsandblock`:
		return between(p.paperWidth, &p.textWidth)
	case `\setulmarginsandblock`:
		return between(p.paperHeight, &p.textHeight)
	case `\setbeamersize`:
		return p.setSlideMargins(tex.SplitList(s.Argument(0)))
	case `\setstocksize`, `\settrimmedsize`, `\setmarginsrb`, `\setmargins`, `\marginsize`, `\changepage`, `\changetext`, `\changefontsizes`:
		return false
	}
	return true
}

func (p *preamble) setSlideMargins(keys []string) bool {
	usual := (p.paperWidth - p.textWidth) / 2
	for _, item := range keys {
		key, value, _ := strings.Cut(item, "=")
		points, ok := p.points(value)
		if !ok || !strings.HasPrefix(key, "text margin") {
			return false
		}
		p.textWidth += usual - points
	}
	return true
}

// divide follows DIV and BCOR of KOMA-Script: of DIV strips of the paper, three are margins.
func (p *preamble) divide(options []string) {
	p.options = append(p.options, options...)
	var strips, binding float64
	for _, option := range p.options {
		if value, ok := strings.CutPrefix(option, "DIV"); ok {
			strips, _ = number(strings.TrimPrefix(value, "="))
		}
		if value, ok := strings.CutPrefix(option, "BCOR"); ok {
			binding, _ = p.points(strings.TrimPrefix(value, "="))
		}
	}
	if !slices.ContainsFunc(options, func(o string) bool { return strings.HasPrefix(o, "DIV") || strings.HasPrefix(o, "BCOR") }) {
		return
	}
	share := p.textWidth / p.paperWidth
	if strips >= 4 {
		share = 1 - 3/strips
		normal := p.text.sizes.named("normalsize")
		p.textHeight = normal.points + math.Ceil((share*p.paperHeight-normal.points)/normal.leading)*normal.leading
	}
	p.textWidth = share * (p.paperWidth - binding)
	if slices.Contains(p.options, "headinclude") {
		p.textHeight -= p.headHeight + p.headSep
	}
	if slices.Contains(p.options, "footinclude") {
		p.textHeight -= p.footSkip
	}
}
