package snippets

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/snippets/dataset"
)

// function is a template function, with the names of its options.
type function struct {
	impl    any
	options func() []string // nil if it has none
}

// printer returns the call of a function that one or many made.
func (f function) printer() func(...any) (funcs.Fragment, error) {
	return f.impl.(func(...any) (funcs.Fragment, error))
}

// bind makes a template function of one that needs the run.
func bind[T any](r *run, f func(r *run, args ...any) (T, error)) func(...any) (T, error) {
	return func(args ...any) (T, error) { return f(r, args...) }
}

func optionsOf[T any]() []string { return option.Names(reflect.TypeFor[T]()) }

// one makes the function for a fragment with one subject: options come first,
// as pairs or a dict, and set the fields of a copy of base.
func one[T funcs.Fragment](r *run, base T, subject func(f *T, v any) error) function {
	return function{func(args ...any) (funcs.Fragment, error) {
		f := base
		v, err := option.Parse(&f, args, r.convertFor(&f))
		if err == nil {
			err = subject(&f, v)
		}
		if err != nil {
			return nil, err
		}
		return r.result(f)
	}, optionsOf[T]}
}

// many is one for a fragment with any number of subjects.
func many[T funcs.Fragment](r *run, base T, subjects func(f *T, vs []any) error) function {
	return function{func(args ...any) (funcs.Fragment, error) {
		f, err := gather(r, base, args, subjects)
		if err != nil {
			return nil, err
		}
		return r.result(f)
	}, optionsOf[T]}
}

// part is many for a value that is part of a fragment, such as a row.
func part[T any](r *run, subjects func(f *T, vs []any) error) function {
	return function{func(args ...any) (T, error) {
		var zero T
		return gather(r, zero, args, subjects)
	}, optionsOf[T]}
}

// withLeading lets the value of one option stand first without its name, as the colour
// does in color "red" .Text.
func withLeading(name string, f function) function {
	call := f.printer()
	f.impl = func(args ...any) (funcs.Fragment, error) {
		if len(args) > 0 && len(args)%2 == 0 && !is[map[string]any](value.Plain(args[0])) {
			args = append([]any{name}, args...)
		}
		return call(args...)
	}
	return f
}

// listed is for subjects that are never data, so that they may also come as
// one list after name-value pairs.
func listed[T funcs.Fragment](r *run, base T, subjects func(f *T, vs []any) error) function {
	spread := many(r, base, subjects).printer()
	f := one(r, base, func(f *T, v any) error { return subjects(f, []any{v}) })
	paired := f.printer()
	f.impl = func(args ...any) (funcs.Fragment, error) {
		if len(args) > 2 && is[string](args[0]) && slices.Contains(optionsOf[T](), args[0].(string)) {
			return paired(args...)
		}
		return spread(args...)
	}
	return f
}

// gather takes options only as a dict, so that data is never mistaken for one.
func gather[T any](r *run, f T, args []any, subjects func(f *T, vs []any) error) (T, error) {
	if len(args) > 0 {
		if dict, ok := value.Dict(args[0]); ok && !value.IsQuantity(dict) {
			if err := option.Apply(&f, args[:1], r.convert); err != nil {
				return f, err
			}
			args = args[1:]
		}
	}
	return f, subjects(&f, args)
}

// content makes the subject function for a fragment whose subject is content.
func content[T any](r *run, field func(f *T) *funcs.Fragment) func(*T, any) error {
	return func(f *T, v any) (err error) {
		*field(f), err = r.escape(v)
		return err
	}
}

// text is content for a subject that is a string, such as a key or a path.
func text[T any](r *run, field func(f *T) *string) func(*T, any) error {
	return func(f *T, v any) (err error) {
		*field(f), err = r.vet.trust(v)
		return err
	}
}

// each converts every item of a list.
func each[T any](items []any, convert func(any) (T, error)) ([]T, error) {
	all := make([]T, len(items))
	for i, item := range items {
		var err error
		if all[i], err = convert(item); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// convert reads the options that are content, code or checked strings.
func (r *run) convert(to reflect.Type, v any) (converted any, ok bool, err error) {
	switch to {
	case reflect.TypeFor[funcs.Fragment]():
		converted, err = r.escape(v)
	case reflect.TypeFor[funcs.TeX]():
		converted, err = code(v)
	case reflect.TypeFor[func(funcs.Fragment) funcs.Fragment]():
		converted, err = eachCell(r, v)
	case reflect.TypeFor[[]*dataset.Table]():
		converted, err = joinedTable(r, v)
	case reflect.TypeFor[string]():
		if b, isBool := v.(bool); isBool {
			return nil, false, fmt.Errorf("it takes text, not %v", b)
		}
		converted, err = r.vet.trust(v)
	}
	return converted, converted != nil, err
}

// code reads LaTeX that is settings, and not content. Unless it is raw, it may
// only style text.
func code(v any) (funcs.TeX, error) {
	if tex, ok := value.Plain(v).(funcs.TeX); ok {
		return tex, nil
	}
	s, err := value.Text(value.Plain(v))
	return funcs.TeX(s), errors.Join(err, check.Code(s))
}

func is[T any](v any) bool {
	_, ok := v.(T)
	return ok
}
