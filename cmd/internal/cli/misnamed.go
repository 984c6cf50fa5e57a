package cli

import (
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/templates"
)

const templateExtension = ".tex.tmpl"

// warnOfMisnamed names the files of --templates that were meant to replace an embedded template, and do not.
func (a *app) warnOfMisnamed(folder fs.FS) {
	texts := templateTexts(folder)
	names := embeddedNames()
	for _, file := range slices.Sorted(maps.Keys(texts)) {
		name, isTemplate := strings.CutSuffix(file, templateExtension)
		if isTemplate && (slices.Contains(names, name) || isCalled(name, texts)) {
			continue
		}
		meant := meantFor(file, texts[file], names)
		if _, isReplaced := texts[meant+templateExtension]; meant != "" && !isReplaced { // or this is a backup
			a.warn(fmt.Sprintf("%s replaces no embedded template; to have it used, name it %s", filepath.Join(a.templates, file), meant+templateExtension))
		}
	}
}

// templateTexts returns the files of a folder that may be templates, by their names.
func templateTexts(folder fs.FS) map[string]string {
	const largest = 1 << 16 // bytes
	texts := map[string]string{}
	entries, _ := fs.ReadDir(folder, ".") // what cannot be read is reported when it is needed
	for _, entry := range entries {
		info, err := fs.Stat(folder, entry.Name())
		if err != nil || !info.Mode().IsRegular() || info.Size() > largest || !templateLike().MatchString(entry.Name()) {
			continue
		}
		b, _ := fs.ReadFile(folder, entry.Name())
		texts[entry.Name()] = string(b)
	}
	return texts
}

// templateLike matches tabular.tex, tabular.tmpl, tabular.tex.tpl, tabular.tex.tmpl.txt and a bare tabular.
var templateLike = lazy.Regexp(`(?i)^[^.]+($|\.(tex|txt|t\w*pl|template)\b)`)

// isCalled reports a partial that a template beside it uses.
func isCalled(name string, texts map[string]string) bool {
	for _, text := range texts {
		if strings.Contains(text, `include "`+name) || strings.Contains(text, `template "`+name) {
			return true
		}
	}
	return false
}

// meantFor returns the embedded template that a file is a version of, or "". A name that is only
// similar tells little, as "tables" may be a partial, so the file must also use what that template is given.
func meantFor(file, text string, names []string) string {
	if !strings.Contains(text, "<<") {
		return ""
	}
	stem, _, _ := strings.Cut(strings.ToLower(file), ".")
	nearest := suggest.Nearest(stem, names)
	for _, name := range names {
		b, _ := fs.ReadFile(templates.Embedded(), name+templateExtension) // it is there
		summary, _, _ := strings.Cut(string(b), "\n")
		if strings.HasPrefix(text, summary) || name == nearest && usesFieldsOf(text, string(b)) {
			return name
		}
	}
	return ""
}

var (
	templateAction = lazy.Regexp(`(?s)<<.*?>>`)
	templateField  = lazy.Regexp(`[\s(<$]\.\pL\w*`)
)

// usesFieldsOf reports whether a template has fields, and most are among those that another has or describes.
func usesFieldsOf(text, other string) bool {
	fields := templateField().FindAllString(strings.Join(templateAction().FindAllString(text, -1), " "), -1)
	known := 0
	for _, field := range fields {
		if strings.Contains(other, field[1:]) {
			known++
		}
	}
	return 2*known > len(fields)
}
