package snippets

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/value"
)

// TikZ is a picture, or a scope within one.
type TikZ struct {
	Items   []funcs.Fragment `option:"-"` // nodes, paths and scopes
	Options []funcs.TeX
	Scope   bool
}

// Node is text at a point of a picture. A point is written as in TikZ, with or
// without its brackets: "1,2", "30:1cm", "box.north", "++(1,0)".
type Node struct {
	Content funcs.Fragment `option:"-"` // without it, the node only names the point
	Name    string
	At      string
	Anchor  string // such as north or south west
	Options []funcs.TeX
}

// Path is a line through points.
type Path struct {
	// Steps are points and what joins them: -- unless it is one of -| |- to
	// rectangle grid sin cos parabola. "circle 1cm", "arc 0:90:1cm" and "cycle"
	// are steps too.
	Steps   []string `option:"-"`
	Action  string   // draw, fill, filldraw, clip or path; default draw
	Options []funcs.TeX
}

// LaTeX returns the picture.
func (t TikZ) LaTeX() (funcs.TeX, error) { return latex(t) }

// LaTeX returns the node, for use in a picture.
func (n Node) LaTeX() (funcs.TeX, error) { return latex(n) }

// LaTeX returns the path, for use in a picture.
func (p Path) LaTeX() (funcs.TeX, error) { return latex(p) }

type tikzView struct {
	Options funcs.TeX
	Items   []funcs.TeX
	Scope   bool
}

func (t TikZ) write(r *run, w io.Writer) {
	v := tikzView{Options: keyList(t.Options...), Scope: t.Scope}
	for _, item := range t.Items {
		if is[Text](item) {
			r.failf("text in a picture needs a node, or TikZ would drop it")
		}
		v.Items = append(v.Items, r.block(item))
	}
	tameBabel(r)
	r.print(w, "tikz", v)
}

// tameBabel keeps the shorthands of some languages from breaking TikZ's syntax.
func tameBabel(r *run) {
	if r.host.Loads("babel") {
		r.require("tikz", `\usetikzlibrary{babel}`)
	}
}

const tikzNumber = `[-+]?(?:\d+\.?\d*|\.\d+)(?:[a-z]{2})?`

var (
	nodeName  = lazy.Regexp(`^\w[\w -]*$`)
	tikzPoint = lazy.Regexp(`^(\+{0,2})\(?\s*(` + tikzNumber + `\s*[,:]\s*` + tikzNumber + `|[A-Za-z_][\w -]*(?:\.[\w ]+)?)\s*\)?$`)
	tikzShape = lazy.Regexp(`^(circle|ellipse|arc)\s*\(?(` + tikzNumber + `(?:(?::| and )` + tikzNumber + `){0,3})\)?$`)
	tikzJoins = strings.Fields("-- -| |- to rectangle grid sin cos parabola")
	anchors   = strings.Split("center,north,south,east,west,north east,north west,south east,south west,base,base east,base west,mid,mid east,mid west", ",")
)

func tikzPointOf(r *run, s string) funcs.TeX {
	if s == "" || r.vet.isDefined(s) {
		return funcs.TeX(s)
	}
	m := tikzPoint().FindStringSubmatch(strings.TrimSpace(s))
	if m == nil {
		r.failf("%q is not a point such as 1,2 or box.north; mark other TikZ with raw", s)
		return ""
	}
	return funcs.TeX(m[1] + "(" + m[2] + ")")
}

type nodeView struct {
	Name, At, Options, Content funcs.TeX
}

func (n Node) write(r *run, w io.Writer) {
	if n.Name != "" && !nodeName().MatchString(n.Name) {
		r.failf("%q cannot name a node; use letters, digits and hyphens", n.Name)
	}
	v := nodeView{Name: funcs.TeX(n.Name), At: tikzPointOf(r, n.At), Content: r.inline(n.Content)}
	options := append([]funcs.TeX{setting("anchor", r.vet.optional("anchor", n.Anchor, anchors...))}, n.Options...)
	if is[Text](n.Content) && strings.Contains(string(v.Content), "\n") {
		v.Content = stacked(v.Content)
		options = slices.Insert(options, 0, "align=center")
	}
	v.Options = keyList(options...)
	r.print(w, "node", v)
}

type pathView struct {
	Command, Options funcs.TeX
	Steps            []funcs.TeX
}

func (p Path) write(r *run, w io.Writer) {
	v := pathView{Command: funcs.TeX(`\` + r.vet.choice("action", p.Action, "draw", "fill", "filldraw", "clip", "path")), Options: keyList(p.Options...)}
	atPoint := false
	for _, step := range p.Steps {
		shape, joins := tikzShape().FindStringSubmatch(step), slices.Contains(tikzJoins, step)
		tex := funcs.TeX(step)
		switch {
		case r.vet.isDefined(step):
			joins = !strings.HasSuffix(step, ")")
		case (joins || shape != nil) && !atPoint:
			r.failf("a point must come before %q", step)
		case shape != nil:
			tex = funcs.TeX(shape[1] + " (" + shape[2] + ")")
		case !joins:
			if step != "cycle" {
				tex = tikzPointOf(r, step)
			}
			if atPoint {
				tex = "-- " + tex
			}
		}
		v.Steps, atPoint = append(v.Steps, tex), !joins
	}
	if !atPoint && (len(p.Steps) == 0 || !r.vet.isDefined(p.Steps[len(p.Steps)-1])) {
		r.failf("a path must end at a point")
	}
	r.print(w, "path", v)
}

// tikzSteps reads the steps of a path, in which a list of two numbers is a point.
func tikzSteps(r *run, items []any, depth int) ([]string, error) {
	if len(items) == 2 && value.IsBareNumber(items[0]) && value.IsBareNumber(items[1]) {
		xy, err := each(items, value.Fixed)
		if err != nil {
			return nil, err
		}
		return []string{xy[0] + "," + xy[1]}, nil
	}
	var steps []string
	for _, item := range items {
		more := make([]string, 1)
		var err error
		if list, ok := value.List(item); ok && depth < 2 {
			more, err = tikzSteps(r, list, depth+1)
		} else {
			more[0], err = r.vet.trust(item)
		}
		if err != nil {
			return nil, fmt.Errorf("a step of a path: %w", err)
		}
		steps = append(steps, more...)
	}
	return steps, nil
}

func tikzFuncs(r *run, add declare) {
	add("tikz", listed(r, TikZ{}, func(t *TikZ, items []any) (err error) {
		t.Items, err = each(value.Flatten(items), r.escape)
		return err
	}), "A TikZ picture of nodes and paths, or with the option scope, a scope within one.",
		`<< tikz (node "name" "a" "at" "0,0" "Start") (node "name" "b" "at" "3,0" "End") (path (dict "options" "->") "a.east" "b.west") >>`)
	add("node", one(r, Node{}, content(r, func(n *Node) *funcs.Fragment { return &n.Content })),
		"Text at a point of a picture.", `<< node "at" "1,1" "anchor" "west" "options" "draw, rounded corners" "R&D" | tikz >>`)
	add("path", listed(r, Path{}, func(p *Path, items []any) (err error) {
		p.Steps, err = tikzSteps(r, items, 0)
		return err
	}), "A line through points, which are joined by -- unless a step says otherwise.",
		`<< tikz (path "0,0" "1,1" "2,0" "cycle") (path (dict "action" "fill") "3,0" "rectangle" "4,1") >>`)
}
