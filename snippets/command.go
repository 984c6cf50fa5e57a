package snippets

import (
	"errors"
	"io"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/tex/escape"
	"github.com/texsnip/snip/internal/tex/page"
	"github.com/texsnip/snip/internal/value"
)

// Command is any LaTeX command. An argument that is [Text] is escaped as the
// command needs it: as a key for \label, as a path for \input.
type Command struct {
	Name      string           `option:"-"`
	Arguments []funcs.Fragment `option:"-"`
	Options   []funcs.TeX      // between square brackets
	Star      bool
	Packages  []string // that it needs: names, or whole lines of preamble
}

// Environment is any LaTeX environment.
type Environment struct {
	Name      string
	Content   funcs.Fragment `option:"-"`
	Arguments []funcs.Fragment
	Options   []funcs.TeX // between square brackets
	Star      bool
	Packages  []string // that it needs: names, or whole lines of preamble
}

// LaTeX returns the command.
func (c Command) LaTeX() (funcs.TeX, error) { return latex(c) }

// LaTeX returns the environment.
func (e Environment) LaTeX() (funcs.TeX, error) { return latex(e) }

// commandView is what the templates command and environment are given.
type commandView struct {
	Name, Options, Content funcs.TeX
	Arguments              []funcs.TeX
}

func (c Command) view(r *run) commandView {
	name, starred := strings.CutSuffix(c.Name, "*")
	r.check(check.CommandName(name))
	r.require(c.Packages...)
	v := commandView{Name: funcs.TeX(name), Options: keyList(c.Options...)}
	if starred || c.Star {
		v.Name += "*"
	}
	for i, f := range c.Arguments {
		v.Arguments = append(v.Arguments, asArgument(r, f, r.definitions.Argument(name, i)))
	}
	return v
}

func (c Command) write(r *run, w io.Writer) {
	v := c.view(r)
	v.Name = `\` + v.Name
	r.print(w, "command", v)
}

func (e Environment) write(r *run, w io.Writer) {
	v := Command{e.Name, e.Arguments, e.Options, e.Star, e.Packages}.view(r)
	s, isText := e.Content.(Text)
	switch body := r.definitions.Body(e.Name); {
	case body.Kind == tex.Math:
		v.Content = inMath(r, e.Content)
	case body.Kind == tex.Verbatim && isText:
		body.End = `\end{` + string(v.Name) + "}"
		r.check(escape.CheckVerbatim("", string(s), body))
		v.Content = funcs.TeX(s)
	case body.Centred:
		v.Content = funcs.TeX(escape.AsCentred(string(r.block(e.Content))))
	default:
		v.Content = onPage(r, pageWithin(r, v), e.Content)
	}
	r.print(w, "environment", v)
}

// pageWithin returns the page in an environment, by reading its start as that of any other.
func pageWithin(r *run, v commandView) page.Page {
	v.Content = "\x00"
	start, _, _ := strings.Cut(string(capture(func(w io.Writer) { r.print(w, "environment", v) })), string(v.Content))
	scanner := r.definitions.Restart()
	scanner.Scan(start)
	pages := page.Follower{Start: r.page}
	return pages.At(scanner.Settings())
}

// asArgument returns a fragment as an argument of the given kind.
func asArgument(r *run, f funcs.Fragment, kind tex.Kind) funcs.TeX {
	text, ok := f.(Text)
	s, err := string(text), error(nil)
	switch {
	case kind == tex.Math:
		return inMath(r, f)
	case ok && kind == tex.Key:
		s = escape.AsKey(s)
	case ok && kind == tex.Color:
		s = escape.AsColor(s)
	case ok && kind == tex.Barcode:
		s = escape.AsBarcode(s)
	case ok && kind == tex.URL:
		s = escape.AsURL(s, false)
	case ok && kind == tex.Path:
		s, err = escape.AsPath(s)
	default:
		return r.inline(f)
	}
	r.check(err)
	return funcs.TeX(s)
}

// keyList joins the options that are not empty, for use between brackets.
func keyList(options ...funcs.TeX) funcs.TeX {
	var items []string
	for _, o := range options {
		if key, v, ok := strings.Cut(string(o), "="); ok && strings.Contains(v, "]") && !strings.ContainsAny(v, ",{") {
			o = funcs.TeX(key + "={" + v + "}")
		} else if !ok {
			o = funcs.TeX(escape.AsOption(string(o)))
		}
		if o != "" {
			items = append(items, string(o))
		}
	}
	return funcs.TeX(strings.Join(items, ", "))
}

// setting returns key=value, or nothing if the value is empty.
func setting[S ~string](key string, v S) funcs.TeX {
	if v == "" {
		return ""
	}
	return funcs.TeX(key + "=" + braced(funcs.TeX(v)))
}

func commandFuncs(r *run, add declare) {
	add("command", many(r, Command{}, func(c *Command, args []any) (err error) {
		if len(args) == 0 {
			return errors.New("it takes the name of a command, then its arguments")
		}
		if c.Name, err = value.Text(args[0]); err == nil {
			c.Arguments, err = each(args[1:], r.escapeWords)
		}
		return err
	}), "Any command, from its name and arguments. Options come first, as a dict.",
		`<< command "textsc" "R&D" >> << command (dict "options" "1ex") "rule" "1cm" "1pt" >>`)
	add("environment", withLeading("name", one(r, Environment{}, content(r, func(e *Environment) *funcs.Fragment { return &e.Content }))),
		"Any environment around content. Its name comes first.", `<< environment "quote" "50% done" >>`)
}
