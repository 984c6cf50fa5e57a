package snippets

import (
	"text/template"

	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/cells"
	"github.com/texsnip/snip/snippets/dataset"
)

// cellValues gives the cells of tables as a template gets them.
type cellValues struct {
	plain bool // the template is a plain text/template, which knows no value.Cell
	made  bool // a value.Cell has been given out

	table  *dataset.Table // the last one, as cells come table by table
	reader cells.Reader
}

func (c *cellValues) at(t *dataset.Table, row, col int) any {
	if t != c.table {
		c.table, c.reader = t, cells.Of(t)
	}
	v := c.reader.At(row, col)
	if c.plain {
		return value.Plain(v)
	}
	c.made = c.made || is[value.Cell](v)
	return v
}

// unwrapping returns a program's own functions, made to get plain values.
func (c *cellValues) unwrapping(own template.FuncMap) template.FuncMap {
	m := make(template.FuncMap, len(own))
	for name, f := range own {
		m[name] = value.Unwrapping(f, func() bool { return c.made })
	}
	return m
}
