package snippets

import (
	"maps"
	"reflect"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/file/labelfile"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/pair"
	"github.com/texsnip/snip/internal/plot"
	"github.com/texsnip/snip/internal/query"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
)

// readLabels replaces the name of a file, which an option has under the key "", with its labels.
func readLabels(r *run, given map[string]string) (map[string]string, error) {
	name, ok := given[""]
	if !ok {
		return given, nil
	}
	path, err := resolvePath(r, name)
	if err != nil {
		return nil, err
	}
	r.opened(path)
	o := labelfile.Options(path, r.reader())
	file, err := loadFile(r, o, request{path: path, options: "labels"})
	if err != nil {
		return nil, err
	}
	return labelfile.Merge(given, file.data)
}

// A labelled fragment prints words that its options give. In a template they may be LaTeX, which
// its fields of type string cannot tell.
type labelled interface{ rawLabels() *query.RawLabels }

func (t *Table) rawLabels() *query.RawLabels { return &t.raw }
func (p *Plot) rawLabels() *query.RawLabels  { return &p.raw }

// convertFor is convert, but also tells a labelled fragment which of its strings are LaTeX.
func (r *run) convertFor(target any) option.Converter {
	f, ok := target.(labelled)
	if !ok {
		return r.convert
	}
	return func(to reflect.Type, v any) (any, bool, error) {
		if to.Kind() != reflect.String && to.Kind() != reflect.Map {
			return r.convert(to, v)
		}
		for _, item := range value.Flatten([]any{v}) {
			if tex, ok := value.Plain(item).(funcs.TeX); ok {
				*f.rawLabels() = append(*f.rawLabels(), string(tex))
			}
		}
		return r.convert(to, v)
	}
}

// takeLabelsAsLaTeX does what the option raw-labels says.
func (t *Table) takeLabelsAsLaTeX(r *run) {
	labels := slices.Concat(t.Rule, []string{t.Margin})
	labels = slices.AppendSeq(labels, maps.Values(t.Labels))
	labels = slices.AppendSeq(labels, maps.Values(t.Missing))
	t.raw = slices.Concat(t.raw, labels, t.Columns, t.Span, t.Cell)
	for _, span := range t.Span {
		title, _, _ := pair.Cut(span)
		labels = append(labels, title)
	}
	for _, cell := range t.Cell {
		_, pattern, _ := pair.Cut(cell)
		labels = append(labels, patternField().ReplaceAllString(pattern, "$1$2"))
	}
	r.checkLabels(slices.Concat(labels, labelsIn(t.Columns))...)
	t.Note = slices.Clone(t.Note)
	for i := range t.Note {
		r.takeAsLaTeX(&t.Note[i])
	}
	r.takeAsLaTeX(&t.Caption, &t.ShortCaption, &t.Continued)
}

var (
	patternField = lazy.Regexp(`\{(\{)|\}(\})|\{[^{}]*\}`)
	columnName   = lazy.Regexp(`(^|,)[^,={}$\\]*(=|$)`)
)

// labelsIn returns lists such as "mass (%)=Share,n" without the names of columns, which are no LaTeX.
func labelsIn(lists []string) (labels []string) {
	for _, list := range lists {
		labels = append(labels, columnName().ReplaceAllString(list, ""))
	}
	return labels
}

func (p *Plot) takeLabelsAsLaTeX(r *run) {
	labels := slices.Collect(maps.Values(p.Labels))
	for _, curve := range p.Curve {
		label, _ := plot.CutCurve(curve)
		ofUpright, _ := plot.CutCurve(label)
		labels = append(labels, label)
		p.raw = append(p.raw, ofUpright)
	}
	p.raw = slices.Concat(p.raw, labels, p.Y)
	r.checkLabels(slices.Concat(labels, labelsIn(p.Y))...)
	r.takeAsLaTeX(&p.Caption, &p.ShortCaption, &p.Title, &p.XLabel, &p.YLabel)
}

// takeAsLaTeX changes those of some fragments that are text.
func (r *run) takeAsLaTeX(fragments ...*funcs.Fragment) {
	for _, f := range fragments {
		if text, ok := (*f).(Text); ok {
			r.checkLabels(string(text))
			*f = funcs.TeX(text)
		}
	}
}

// checkLabels refuses the slips that text leads to once it is LaTeX, as in "Accuracy (%)".
func (r *run) checkLabels(labels ...string) {
	for _, label := range slices.Sorted(slices.Values(labels)) {
		if err := check.Whole(label); err != nil {
			r.failf("raw-labels: %.60q is no whole LaTeX: %w", label, err)
		}
	}
}
