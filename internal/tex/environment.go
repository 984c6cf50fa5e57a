package tex

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/tex/colspec"
	"github.com/texsnip/snip/internal/tex/glyph"
)

func (s *Scanner) readEnvironment(begins bool, environment string) {
	e := s.lookup(environment)
	switch {
	case !begins:
		s.closeOuter(`\end{` + environment + "}")
	case s.Shallow && !e.affectsLexing():
	case environment == "document" && s.isLive(): // nothing is open here, whatever the preamble has done
		s.preamble = s.PreambleSettings()
		s.stack, s.outermost = nil, frame{}
		s.open(Text, `\end{document}`)
	default:
		s.pending = call{entry: e, name: environment}
	}
}

// openBody starts the body of an environment, after its arguments.
func (s *Scanner) openBody(c call) {
	e := c.entry
	if e.body == Verbatim && s.verbatimWorks() {
		s.raw = s.rawBody(c)
		return
	}
	kind := e.body
	if kind == Verbatim {
		kind = Text
		if s.probe != nil {
			s.probe.verbatim = true
		}
	}
	inCell := s.placeIn(s.top()).Cell
	f := s.open(kind, `\end{`+c.name+"}")
	f.take(e)
	s.setFor(c)
	f.Cell = inCell && !e.has(paragraphs) // the trait cell is for its arguments
	f.Argument = f.Argument || e.has(readsBody)
	if e.has(table) {
		at := slices.IndexFunc(e.arguments, func(a argument) bool { return a.kind == columns })
		f.Kind, f.columns = Text, s.parseColumns(c.text(max(at, 0)))
	}
}

// column is what a value has to know of the column of a table that it stands in.
type column struct {
	wraps, numeric bool
}

// parseColumns reads a specification. Where it cannot, it gives a column that
// does not wrap, as lines that are stacked for one are right in any.
func (s *Scanner) parseColumns(spec string) []column {
	if _, value, ok := strings.Cut(spec, "colspec"); ok { // of tabularray
		spec, _, _ = glyph.CutGroup(strings.TrimLeft(value, " ="), '{', '}')
	}
	parsed, err := colspec.Parse(spec)
	if err != nil {
		return []column{{}}
	}
	all := make([]column, len(parsed))
	for i, c := range parsed {
		own, isOwn := s.columnTypes[c.Type]
		if isOwn {
			all[i] = own
		} else {
			all[i] = column{wraps: c.Wraps(), numeric: c.Type == 'S'}
		}
	}
	return all
}
