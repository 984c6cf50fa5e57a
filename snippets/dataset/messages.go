package dataset

import (
	"errors"
	"reflect"
	"strconv"
	"sync"

	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/internal/wording"
)

// caller is embedded in Options under this name, so that it is not exported.
type caller = wording.Caller //nolint:unused // package wording calls its method

var optionNames = sync.OnceValue(func() map[wording.Audience]wording.Names {
	fields, options := map[string]string{}, map[string]string{}
	for _, f := range option.Fields(reflect.TypeFor[Options]()) {
		fields[f.Name], options[f.Name] = "dataset.Options."+f.GoName, strconv.Quote(f.Name)
	}
	return map[wording.Audience]wording.Names{
		wording.Program:  {ByOption: fields, MayLead: true},
		wording.Template: {ByOption: options, MayLead: true},
	}
})

func (o Options) names() wording.Names { return optionNames()[wording.Of(&o)] }

// reworded returns o with callbacks that are told of options by the caller's names for them.
func (o Options) reworded() Options {
	o.Warn, o.Explain = o.names().Callback(o.Warn), o.names().Callback(o.Explain)
	return o
}

// reword does the same for the error that a method returns, when it is deferred.
func (o Options) reword(err *error) {
	if e, ok := errors.AsType[*Error](*err); ok {
		e.Err = o.names().Error(e.Err)
	}
}
