package snippets

import (
	"reflect"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/file/labelfile"
	"github.com/texsnip/snip/internal/query"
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
