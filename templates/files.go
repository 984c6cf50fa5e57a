package templates

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"sync"

	"github.com/texsnip/snip/internal/suggest"
)

//go:embed *.tex.tmpl
var embedded embed.FS

const extension = ".tex.tmpl"

// Embedded returns the templates that print the fragments. Each opens with a
// comment that says what it is given.
func Embedded() fs.FS { return embedded }

// parsed holds each embedded template, parsed when it is first needed.
var parsed = sync.OnceValue(func() map[string]func() (*Template, error) {
	m := map[string]func() (*Template, error){}
	for _, name := range names(embedded) {
		m[name] = sync.OnceValues(func() (*Template, error) { return parseFile(embedded, name) })
	}
	return m
})

func names(fsys fs.FS) []string {
	if fsys == nil {
		return nil
	}
	files, _ := fs.Glob(fsys, "*"+extension) // the pattern is well formed
	for i, file := range files {
		files[i] = strings.TrimSuffix(file, extension)
	}
	return files
}

// parseFile drops the newline that editors put at the end of a file, which
// would be a space in running text.
func parseFile(fsys fs.FS, name string) (*Template, error) {
	b, err := fs.ReadFile(fsys, name+extension)
	if err != nil {
		return nil, err
	}
	text := strings.TrimSuffix(strings.ReplaceAll(string(b), "\r\n", "\n"), "\n")
	return parseTemplate(name+extension, text, "<<", ">>")
}

func (e *Engine) file(name string) (*Template, error) {
	name = strings.TrimSuffix(name, extension)
	if t, ok := e.files[name]; ok {
		return t, nil
	}
	t, err := e.find(name)
	if err == nil {
		err = e.checkCalls(t, "")
	}
	if err != nil {
		return nil, err
	}
	if e.files == nil {
		e.files = map[string]*Template{}
	}
	e.files[name] = t
	return t, nil
}

func (e *Engine) find(name string) (*Template, error) {
	if e.Overrides != nil {
		if t, err := parseFile(e.Overrides, name); !errors.Is(err, fs.ErrNotExist) {
			return t, err
		}
	}
	if get, ok := parsed()[name]; ok {
		return get()
	}
	known := names(e.Overrides)
	if e.out != nil {
		known = append(known, e.out.t.defined()...)
	}
	return nil, fmt.Errorf("no template %q is defined, or among the files of --templates%s", name, suggest.Hint(name, known))
}
