package snippets

import (
	"io"
	"slices"
	"text/template"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/snippets/dataset"
)

// declare enters a template function, with its summary and an example that
// needs no data.
type declare func(name string, f function, summary, example string)

type family struct {
	name  string
	funcs func(*run, declare)
}

func families() []family {
	return []family{
		{"Core", coreFuncs}, {"Numbers", numberFuncs}, {"Quantities", quantityFuncs},
		{"Tables", tableFuncs}, {"Sections", sectionFuncs}, {"References", referenceFuncs},
		{"Text", textFuncs}, {"Layout", layoutFuncs}, {"Lists", listFuncs},
		{"Maths", mathFuncs}, {"Graphics", graphicFuncs}, {"Documents", definitionFuncs},
	}
}

func funcMap(r *run) template.FuncMap {
	m := make(template.FuncMap, 100)
	for _, family := range families() {
		family.funcs(r, func(name string, f function, _, _ string) { m[name] = f.impl })
	}
	delete(m, "include") // the engine has its own
	return m
}

// Functions describes the functions that snip adds to sprig's, family by family.
func (c Config) Functions() []funcs.Func {
	c.Funcs = nil
	r, impls := c.newRun(""), c.FuncMap()
	library := r.engine.Library.Functions()
	var all []funcs.Func
	for _, family := range families() {
		all = append(all, slices.DeleteFunc(slices.Clone(library), func(f funcs.Func) bool { return f.Family != family.name })...)
		family.funcs(r, func(name string, f function, summary, example string) {
			described := funcs.Func{Name: name, Family: family.name, Summary: summary, Example: example, Impl: impls[name]}
			if f.options != nil {
				described.Options = f.options()
			}
			all = append(all, described)
		})
	}
	return all
}

func (r *run) includeFile(name string, data any) (tex funcs.TeX, err error) {
	tex = capture(func(w io.Writer) { err = r.engine.Stream(w, name, data) })
	return tex, err
}

func coreFuncs(r *run, add declare) {
	add("include", function{impl: r.includeFile}, "Returns the output of a defined template, or of NAME.tex.tmpl in --templates, to pass on.",
		`<< define "note" >>Keep << . >> dry.<< end >><< include "note" "lot_7" | fbox >>`)
	add("load", function{bind(r, loadFunc), optionsOf[dataset.Options]}, "Reads a data file, relative to the template, or all that match a pattern such as runs/*.json as one table.", `<< load "runs.csv" | table >>`)
	add("query", function{bind(r, queryFunc), optionsOf[Query]}, "Shapes data as table does, and returns its rows with all their digits.",
		`<< $runs := list (dict "model" "ours" "acc" 0.81) (dict "model" "ours" "acc" 0.84) >><< range $runs | query "by" "model" "aggregate" "acc=mean" >><< .model >>: << .acc >><< end >>`)
	add("linearFit", function{bind(r, linearFitFunc), optionsOf[LinearFit]}, "Fits a line to two columns. It gives slope and intercept, which are correlated and have the headings' units, r2 and points. If y has uncertainties, in its cells or in the column error, they weigh the points, and it gives chi2 too.",
		`<< $fit := list (dict "t (s)" 1 "x (m)" 2.1) (dict "t (s)" 2 "x (m)" 3.9) (dict "t (s)" 3 "x (m)" 6.1) | linearFit "x" "t" "y" "x" >><< $fit.slope >> from << $fit.intercept >>`)
	add("fit", function{bind(r, fitFunc), optionsOf[fitOptions]}, "Fits a model, Y=EXPRESSION, by least squares. It gives each parameter, r2 and points, and chi2 if Y has uncertainties. The parameters are correlated, and have the units that the model asks for.",
		`<< $fit := list (dict "t (s)" 0 "N" 101) (dict "t (s)" 10 "N" 59) (dict "t (s)" 20 "N" 38) (dict "t (s)" 30 "N" 22) | fit "model" "N=A*exp(-t/tau)" >><< $fit.tau >>`)
	add("preamble", function{impl: r.preamble}, "Prints the packages that the whole document needs, less those that it loads itself.", `<< preamble >>`)
	add("require", function{impl: bind(r, requireFunc)}, "Adds packages to the preamble, and prints nothing. Each is a name, or a whole line that is raw.",
		`<< require "xfrac" >>\sfrac{1}{2}`)
	commandFuncs(r, add)
}
