package snippets

import (
	"fmt"
	"io/fs"
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/templates"
)

// requireFunc lets a template name packages that its commands do not show the need for.
func requireFunc(r *run, packages ...any) (funcs.TeX, error) {
	for _, p := range packages {
		text, err := value.Text(value.Plain(p))
		if err != nil {
			return "", err
		}
		if !strings.HasPrefix(text, `\`) {
			err = check.Names(text)
		} else if !is[funcs.TeX](value.Plain(p)) {
			err = fmt.Errorf("a line of the preamble needs raw, as in require (raw `%s`)", text)
		}
		if err != nil {
			return "", err
		}
		r.require(text)
	}
	return "", nil
}

// isEdited reports whether the author has replaced an embedded template by more than a copy of it.
func (r *run) isEdited(name string) bool {
	if r.Templates == nil {
		return false
	}
	own, err := templateBody(r.Templates, name)
	original, _ := templateBody(templates.Embedded(), name) // it is there
	return err == nil && own != original
}

// templateBody returns a template without its opening comment, which may be that of an earlier version.
func templateBody(files fs.FS, name string) (string, error) {
	b, err := fs.ReadFile(files, name+".tex.tmpl")
	text := strings.ReplaceAll(string(b), "\r\n", "\n")
	if strings.HasPrefix(text, "<</*") {
		_, text, _ = strings.Cut(text, "*/")
	}
	return strings.TrimSpace(text), err
}

// warnOfLostEdits is for a table that has become a longtable by growing.
func (r *run) warnOfLostEdits() {
	for _, name := range []string{"tabular", "table"} {
		if r.isEdited(name) && !r.isEdited("longtable") {
			r.warnf("the table is longer than a page, so longtable.tex.tmpl prints it, and not your %s.tex.tmpl; make the same edit in a copy of longtable.tex.tmpl", name)
			return
		}
	}
}
