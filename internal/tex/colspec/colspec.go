// Package colspec reads the column specification of a LaTeX table.
package colspec

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/tex/glyph"
)

// Column is one column of a specification.
type Column struct {
	Type        byte   // its letter
	Width       string // of a paragraph column
	Left, Right string // the rules and @{} that a \multicolumn in its place must repeat
}

// Wraps reports whether the cells of c are paragraphs.
func (c Column) Wraps() bool { return c.Width != "" || c.Type == 'X' }

// Parse returns the columns of spec. A letter that it does not know is a type
// of the author's, and takes the groups that follow it.
func Parse(spec string) ([]Column, error) {
	p := parser{}
	if err := p.parse(spec, 0); err != nil {
		return nil, fmt.Errorf("column spec %.80q: %w", spec, err)
	}
	if len(p.columns) == 0 {
		return nil, fmt.Errorf("column spec %.80q has no column", spec)
	}
	p.columns[0].Left = p.left
	return p.columns, nil
}

type parser struct {
	columns []Column
	left    string
	tokens  int
}

func (p *parser) parse(spec string, depth int) error {
	for spec = strings.TrimSpace(spec); spec != ""; spec = strings.TrimSpace(spec) {
		if p.tokens++; depth > limit.Nesting || p.tokens > 10*limit.Columns || len(p.columns) >= limit.Columns {
			return &limit.Error{Name: "columns", Max: limit.Columns}
		}
		c := spec[0]
		var args []string
		var err error
		if args, spec, err = arguments(c, spec[1:]); err != nil {
			return err
		}
		switch {
		case c == '*':
			n, err := strconv.Atoi(strings.TrimSpace(args[0]))
			if err != nil || n < 0 || n > limit.Columns {
				return fmt.Errorf("*{%.20s} needs a count up to %d", args[0], limit.Columns)
			}
			for range n {
				if err := p.parse(" "+args[1]+">{}", depth+1); err != nil { // the empty >{} counts the pass
					return err
				}
			}
		case c == '|':
			p.border("|")
		case c == '@' || c == '!':
			p.border(string(c) + "{" + args[0] + "}")
		case c == '>' || c == '<':
		case glyph.IsLetter(c):
			column := Column{Type: c}
			if len(args) > 0 && !strings.ContainsRune("DwWd", rune(c)) {
				column.Width = args[len(args)-1]
			}
			p.columns = append(p.columns, column)
		default:
			return fmt.Errorf("%q is not a column type", rune(c))
		}
	}
	return nil
}

func (p *parser) border(s string) {
	if len(p.columns) == 0 {
		p.left += s
	} else {
		p.columns[len(p.columns)-1].Right += s
	}
}

var arity = map[byte]int{'*': 2, '@': 1, '!': 1, '>': 1, '<': 1, 'p': 1, 'm': 1, 'b': 1, 'w': 2, 'W': 2, 'D': 3}

// arguments cuts the groups that belong to the token c.
func arguments(c byte, spec string) (args []string, rest string, err error) {
	want, known := arity[c]
	known = known || strings.IndexByte("lcrSX|", c) >= 0
	if strings.IndexByte("lcr", c) < 0 {
		_, spec, _ = glyph.CutGroup(spec, '[', ']')
	}
	for !known || len(args) < want {
		arg, after, ok := glyph.CutGroup(strings.TrimSpace(spec), '{', '}')
		if !ok {
			break
		}
		args, spec = append(args, arg), after
	}
	if len(args) < want {
		return nil, "", fmt.Errorf("%c needs %d argument(s) in braces", c, want)
	}
	return args, spec, nil
}
