package snippets

import (
	"maps"
	"reflect"
	"strconv"
	"sync"

	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/internal/wording"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/templates"
)

// caller is embedded in a Config under this name, so that it is not exported.
type caller = wording.Caller //nolint:unused // package wording calls its method

// optionNames has what a program and its templates call the options that messages name by their flags.
var optionNames = sync.OnceValue(func() map[wording.Audience]wording.Names {
	fields := map[string]string{"locale": "Config.Numbers", "define": "Config.Units.Define"}
	for _, f := range option.Fields(reflect.TypeFor[Config]()) {
		fields[f.Name] = "Config." + f.GoName
	}
	options := maps.Clone(fields) // a template has no name for those
	add := func(t reflect.Type, prefix string) {
		for _, f := range option.Fields(t) {
			fields[f.Name], options[f.Name] = prefix+f.GoName, strconv.Quote(f.Name)
		}
	}
	add(reflect.TypeFor[dataset.Options](), "dataset.Options.")
	add(reflect.TypeFor[Table](), "")
	add(reflect.TypeFor[Plot](), "")
	add(reflect.TypeFor[Macros](), "")
	return map[wording.Audience]wording.Names{wording.Program: {ByOption: fields}, wording.Template: {ByOption: options}}
})

func (c Config) names() wording.Names { return optionNames()[wording.Of(&c)] }

// addressing returns c for a call from a program or for a template. The command stays the audience of both.
func (c Config) addressing(a wording.Audience) Config {
	if wording.Of(&c) != wording.Command {
		wording.Set(&c, a)
		c.Warn, c.Explain = c.names().Callback(c.Warn), c.names().Callback(c.Explain)
	}
	return c
}

// reworded returns an error for c's audience. That of a template keeps its type.
func (c Config) reworded(err error) error {
	if err == nil {
		return nil
	}
	if e, ok := err.(*templates.Error); ok { //nolint:errorlint // one that is wrapped has to keep its wrapper
		placed := *e
		placed.Err = c.names().Error(e.Err)
		return &placed
	}
	return c.names().Error(err)
}

// reader returns the options with which a template reads a file.
func (r *run) reader() dataset.Options {
	o := dataset.Options{FS: r.store.FS, Workbook: r.Workbook, Warn: r.Warn}
	wording.Set(&o, wording.Of(&r.Config))
	return o
}
