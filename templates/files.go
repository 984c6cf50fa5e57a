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
		m[name] = sync.OnceValues(func() (*Template, error) { return parseEmbedded(name) })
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

// readFile drops the newline that editors put at the end of a file, which
// would be a space in running text.
func readFile(fsys fs.FS, name string) (string, error) {
	b, err := fs.ReadFile(fsys, name+extension)
	return strings.TrimSuffix(strings.ReplaceAll(string(b), "\r\n", "\n"), "\n"), err
}

func parseEmbedded(name string) (*Template, error) {
	text, err := readFile(embedded, name)
	if err != nil {
		return nil, err
	}
	t, err := parseTemplate(name+extension, text, "<<", ">>", nil)
	if err != nil {
		return nil, err
	}
	t.embedded = true
	return t, nil
}

func (e *Engine) file(name string) (*Template, error) {
	name = strings.TrimSuffix(name, extension)
	if t, ok := e.files[name]; ok {
		return t, nil
	}
	t, err := e.find(name)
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
	getEmbedded, isEmbedded := parsed()[name]
	text, err := "", fs.ErrNotExist
	if e.Overrides != nil {
		text, err = readFile(e.Overrides, name)
	}
	switch missing := errors.Is(err, fs.ErrNotExist); {
	case missing && isEmbedded:
		return getEmbedded()
	case missing:
		return nil, e.noSuchTemplate(name)
	case err != nil:
		return nil, err
	case isEmbedded:
		return e.parse(name+extension, text, "<<", ">>")
	}
	return e.parsePartial(name+extension, text)
}

// parsePartial parses a file that replaces no embedded one. It has the engine's
// delimiters, unless only << and >> make a template of it: one folder of partials
// may serve documents with different delimiters.
func (e *Engine) parsePartial(name, text string) (*Template, error) {
	left, right := e.delims()
	t, err := e.parse(name, text, left, right)
	hasActions := err == nil && strings.Contains(text, left)
	if hasActions || !strings.Contains(text, "<<") {
		return t, err
	}
	if usual, notUsual := e.parse(name, text, "<<", ">>"); notUsual == nil {
		return usual, nil
	}
	return t, err
}

// notFoundError is the error about a template that is nowhere.
type notFoundError struct{ name, hint string }

func (e *notFoundError) Error() string {
	return fmt.Sprintf("no template %q is defined, or among the files of --templates%s", e.name, e.hint)
}

func (e *Engine) noSuchTemplate(name string) error {
	known := names(e.Overrides)
	if e.out != nil {
		known = append(known, e.out.t.defined()...)
	}
	return &notFoundError{name, suggest.Hint(name, known)}
}
