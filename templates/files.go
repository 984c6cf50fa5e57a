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
	t, err := parseTemplate(name+extension, text, usual, nil)
	if err != nil {
		return nil, err
	}
	t.embedded = true
	return t, nil
}

// A file is a template among the overrides or the embedded ones.
type file struct {
	*Template
	text   string // of an override
	readIn int    // the count of executions when that was read
}

// file returns the template of a name. An override is read once in each execution, and parsed again if it has changed.
func (e *Engine) file(name string) (*Template, error) {
	name = strings.TrimSuffix(name, extension)
	known := e.files[name]
	if known != nil && (known.readIn == e.executions || e.Overrides == nil) {
		return known.Template, nil
	}
	text, err := "", fs.ErrNotExist
	if e.Overrides != nil {
		text, err = readFile(e.Overrides, name)
	}
	isMissing := errors.Is(err, fs.ErrNotExist)
	if err != nil && !isMissing {
		return nil, err
	}
	if known == nil || known.text != text || known.embedded != isMissing {
		t, err := e.parseFile(name, text, isMissing)
		if err != nil {
			return nil, err
		}
		if known != nil {
			delete(e.bound, known.Template)
		}
		known = &file{Template: t, text: text}
	}
	if e.files == nil {
		e.files = map[string]*file{}
	}
	e.files[name], known.readIn = known, e.executions
	return known.Template, nil
}

func (e *Engine) parseFile(name, text string, isMissing bool) (*Template, error) {
	switch getEmbedded, isEmbedded := parsed()[name]; {
	case isMissing && isEmbedded:
		return getEmbedded()
	case isMissing:
		return nil, e.noSuchTemplate(name)
	case isEmbedded:
		return e.parse(name+extension, text, usual)
	}
	return e.parsePartial(name+extension, text)
}

// parsePartial parses a file that replaces no embedded one. It has the engine's
// delimiters, unless only << and >> make a template of it: one folder of partials
// may serve documents with different delimiters.
func (e *Engine) parsePartial(name, text string) (*Template, error) {
	written := e.syntax()
	t, err := e.parse(name, text, written)
	hasActions := err == nil && strings.Contains(text, written.left)
	if hasActions || !strings.Contains(text, "<<") {
		return t, err
	}
	written.left, written.right = usual.left, usual.right
	if other, notUsual := e.parse(name, text, written); notUsual == nil {
		return other, nil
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
	for _, t := range e.running {
		known = append(known, t.defined()...)
	}
	return &notFoundError{name, suggest.Hint(name, known)}
}
