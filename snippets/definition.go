package snippets

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/tex/colspec"
	"github.com/texsnip/snip/internal/value"
)

// DefineColor gives a colour a name, which later fragments may use.
type DefineColor struct {
	Name  string
	Model string // RGB, rgb, HTML, cmyk or gray; default: Value is a colour such as #FF5733
	Value string `option:"-"` // such as "0,128,0"
}

// SetLength sets one of LaTeX's lengths, or a new one that later fragments may use.
type SetLength struct {
	Name  string // without its backslash
	Value string `option:"-"`
}

// ColumnType defines a letter for the column specifications of tables.
type ColumnType struct {
	Name string
	Spec funcs.TeX `option:"-"` // in which #1 is the first argument
}

// PageStyle defines the heads and feet of pages, and applies them from here on.
// The page's number is \thepage, and the last page's \pageref{LastPage}.
type PageStyle struct {
	Name                            string `option:"-"` // default: main; plain is that of title and chapter pages
	HeadLeft, HeadCenter, HeadRight funcs.Fragment
	FootLeft, FootCenter, FootRight funcs.Fragment
	HeadRule, FootRule              string // their thickness; default: none
	Apply                           string // document, page or none; default document
}

// LaTeX returns the definition.
func (c DefineColor) LaTeX() (funcs.TeX, error) { return latex(c) }

// LaTeX returns the setting.
func (l SetLength) LaTeX() (funcs.TeX, error) { return latex(l) }

// LaTeX returns the definition.
func (c ColumnType) LaTeX() (funcs.TeX, error) { return latex(c) }

// LaTeX returns the definition.
func (p PageStyle) LaTeX() (funcs.TeX, error) { return latex(p) }

var colorModels = map[string]struct {
	values int
	most   float64
}{"RGB": {3, 255}, "rgb": {3, 1}, "cmyk": {4, 1}, "gray": {1, 1}}

func (c DefineColor) write(r *run, w io.Writer) {
	r.check(check.ColorName(c.Name))
	model := r.vet.optional("colour model", strings.Replace(c.Model, "CMYK", "cmyk", 1), "RGB", "rgb", "HTML", "cmyk", "gray")
	values := strings.ReplaceAll(c.Value, " ", "")
	if rule, ok := colorModels[model]; ok {
		parts := strings.Split(values, ",")
		if len(parts) != rule.values || slices.ContainsFunc(parts, func(s string) bool {
			n, err := strconv.ParseFloat(s, 64)
			return err != nil || strings.Trim(s, "0123456789.") != "" || n > rule.most
		}) {
			r.failf("a colour in %s is %d number(s) from 0 to %g, not %q", model, rule.values, rule.most, c.Value)
		}
	} else {
		if model == "HTML" {
			values = "#" + strings.TrimPrefix(values, "#")
		}
		if model, values, ok = strings.Cut(strings.Trim(string(r.vet.color(cmp.Or(values, "#"))), "[{}"), "]{"); !ok {
			model, values = "", model
		}
	}
	command := Command{Name: "definecolor", Arguments: []funcs.Fragment{funcs.TeX(c.Name), funcs.TeX(model), funcs.TeX(values)}}
	if model == "" {
		command = Command{Name: "colorlet", Arguments: []funcs.Fragment{funcs.TeX(c.Name), funcs.TeX(values)}}
	}
	r.write(w, command)
	r.vet.define(c.Name)
}

type lengthView struct {
	Name, Value funcs.TeX
	New         bool
}

func (l SetLength) write(r *run, w io.Writer) {
	name := strings.TrimPrefix(l.Name, `\`)
	r.check(check.CommandName(name))
	r.print(w, "length", lengthView{funcs.TeX(`\` + name), r.vet.width(cmp.Or(l.Value, "0")), !check.IsLength(name)})
	r.vet.define(`\` + name)
}

var parameter = lazy.Regexp(`#[1-9]`)

type columnTypeView struct {
	Name, Spec funcs.TeX
	Arguments  int
}

func (c ColumnType) write(r *run, w io.Writer) {
	if len(c.Name) != 1 || check.CommandName(c.Name) != nil || strings.ContainsAny(c.Name, "lcrpmb") {
		r.failf("%q cannot name a column type; use one letter that LaTeX has not taken", c.Name)
	}
	_, err := colspec.Parse(string(c.Spec))
	r.check(err)
	v := columnTypeView{Name: funcs.TeX(c.Name), Spec: c.Spec}
	for _, p := range parameter().FindAllString(string(c.Spec), -1) {
		v.Arguments = max(v.Arguments, int(p[1]-'0'))
	}
	r.print(w, "columntype", v)
}

type pageStyleView struct {
	Name, Apply        string
	Fields             []pageFieldView
	HeadRule, FootRule funcs.TeX
	HeadLines          int
}

type pageFieldView struct {
	Command, Content funcs.TeX
}

func (p PageStyle) write(r *run, w io.Writer) {
	v := pageStyleView{
		Name: cmp.Or(p.Name, "main"), Apply: r.vet.choice("apply", p.Apply, "document", "page", "none"),
		HeadRule: r.vet.width(cmp.Or(p.HeadRule, "0")), FootRule: r.vet.width(cmp.Or(p.FootRule, "0")),
	}
	r.check(check.CommandName(v.Name))
	for i, f := range []funcs.Fragment{p.HeadLeft, p.HeadCenter, p.HeadRight, p.FootLeft, p.FootCenter, p.FootRight} {
		tex := string(stacked(r.inline(f)))
		if tex == "" {
			continue
		}
		v.Fields = append(v.Fields, pageFieldView{[]funcs.TeX{`\fancyhead`, `\fancyfoot`}[i/3] + []funcs.TeX{"[L]", "[C]", "[R]"}[i%3], funcs.TeX(tex)})
		if i < 3 {
			v.HeadLines = max(v.HeadLines, 1+strings.Count(tex, `\\`))
		}
	}
	r.print(w, "pagestyle", v)
}

func defineColorFunc(r *run, args ...any) (funcs.TeX, error) {
	parts, err := each(value.Flatten(value.AllPlain(args).([]any)), value.Text)
	if err != nil || len(parts) < 2 {
		return "", cmp.Or(err, errors.New("it takes a name, perhaps a model, and a value"))
	}
	if len(parts) == 2 {
		return r.latex(DefineColor{Name: parts[0], Value: parts[1]})
	}
	return r.latex(DefineColor{parts[0], parts[1], strings.Join(parts[2:], ",")})
}

func definitionFuncs(r *run, add declare) {
	add("macros", r.takingDefaults("macros", one(r, Macros{}, func(m *Macros, v any) error {
		m.Data = adopted{r.lent.Records(v)}
		return nil
	})), `Makes data usable in prose, as \val{key}.`, `<< dict "run_2" (dict "speed" (dict "value" 12.54 "unit" "m/s")) | macros "places" 1 >>It ran at \val{run_2.speed}.`)
	add("defineColor", function{impl: bind(r, defineColorFunc)}, "Names a colour: from #FF5733 or a mix, or from a model (RGB, rgb, HTML, CMYK, gray) and its values.",
		`<< defineColor "brand" "RGB" "0,102,204" >><< color "brand" "Acme" >>`)
	add("setLength", withLeading("name", one(r, SetLength{}, text(r, func(l *SetLength) *string { return &l.Value }))),
		"Sets a length, and declares it if it is new. Its name comes first.", "<< setLength \"gutter\" \"2em\" >>a<< hspace `\\gutter` >>b")
	add("columnType", withLeading("name", one(r, ColumnType{}, func(c *ColumnType, v any) error {
		s, err := value.Text(value.Plain(v))
		if c.Spec = funcs.TeX(s); !is[funcs.TeX](value.Plain(v)) {
			err = cmp.Or(err, check.Code(parameter().ReplaceAllString(s, "")))
		}
		return err
	})), "Defines a letter for column specifications. The letter comes first.",
		"<< columnType \"Y\" `>{\\centering\\arraybackslash}p{#1}` >><< list (row \"a\" \"b\") | tabular \"spec\" \"Y{2cm}l\" >>")
	add("pageStyle", one(r, PageStyle{}, text(r, func(p *PageStyle) *string { return &p.Name })),
		"Defines heads and feet under a name, and applies them.", "<< pageStyle \"head-left\" \"R&D\" \"foot-center\" (raw `\\thepage`) \"head-rule\" \"0.4pt\" \"main\" >>Text")
}
