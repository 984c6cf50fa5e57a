package snippets

import (
	"cmp"
	"reflect"
	"slices"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/execution"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
)

// This file applies the settings that the command has read in a document's comments.

// holder is embedded in a Config under this name, so that it is not exported.
type holder = execution.Holder //nolint:unused // package execution calls its method

// standFor gives the run the settings of one part, if the document has any. It returns that part's data.
func (r *run) standFor(t *Template, data any) (any, error) {
	c := t.config
	standing, before := execution.StandingOf(&c), execution.StandingOf(&r.Config)
	if standing == nil || standing == before {
		return data, nil
	}
	execution.SetStanding(&r.Config, standing)
	if standing.Starts != nil {
		standing.Starts()
	}
	r.spare, r.Explain = standing.Spare, c.Explain
	if before == nil || before.Settings != standing.Settings {
		r.Numbers, r.askedPoint, r.Language, r.Units = c.Numbers, c.Numbers.Point, c.Language, c.Units.Lenient(r.Warn)
		r.UnitStyle, r.Templates, r.Trim = cmp.Or(c.UnitStyle, r.impliedStyle), c.Templates, c.Trim
		if !reflect.DeepEqual(r.Seed, c.Seed) {
			r.Seed, r.random = c.Seed, nil
		}
		r.startEngine()
		r.adoptPoint()
		r.engine.Printed = r.printed
	}
	if standing.Own == nil {
		return data, nil
	}
	if is[funcs.Fragment](standing.Own) {
		return standing.Own, nil
	}
	return adopt(r, standing.Own)
}

// withDefaults puts the document's defaults for a command before the arguments of its function.
func (r *run) withDefaults(command string, options func() []string, args []any) []any {
	standing := execution.StandingOf(&r.Config)
	if standing == nil || r.depth > 0 || len(args) == 0 { // deeper down, a fragment's template is running
		return args
	}
	own := settingsIn(args[:len(args)-1])
	defaults := slices.DeleteFunc(option.Beneath(standing.Defaults(command), own), func(s option.Setting) bool {
		return !slices.Contains(options(), s.Name)
	})
	r.spare = option.Spare(defaults, own)
	var pairs []any
	for _, s := range defaults {
		pairs = append(pairs, s.Name, s.Value)
	}
	return append(pairs, args...)
}

// settingsIn returns the options among arguments, well enough to tell which defaults they overrule.
func settingsIn(args []any) (settings []option.Setting) {
	add := func(name string, v any) {
		text, _ := value.Text(v)
		for _, key := range value.Keys(v) {
			text += key + "=,"
		}
		settings = append(settings, option.Setting{Name: name, Value: text})
	}
	for pair := range slices.Chunk(args, 2) {
		if name, ok := pair[0].(string); ok && len(pair) == 2 {
			add(name, pair[1])
			continue
		}
		dict, _ := value.Map(pair[0])
		for name, v := range dict {
			add(name, v)
		}
	}
	return settings
}

// takingDefaults returns a function that takes those of a command.
func (r *run) takingDefaults(command string, f function) function {
	call := f.printer()
	f.impl = func(args ...any) (funcs.Fragment, error) { return call(r.withDefaults(command, f.options, args)...) }
	return f
}

// namedData returns what the document calls by a name such as @final.
func (r *run) namedData(name string) (_ any, isNamed bool, err error) {
	standing := execution.StandingOf(&r.Config)
	if standing == nil {
		return nil, false, nil
	}
	data, isNamed, err := standing.Data(name)
	if isNamed && err == nil {
		data, err = adopt(r, data)
	}
	return data, isNamed, err
}
