package manual_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/texsnip/snip/cmd/internal/cli"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/templates"
)

// TestInterfaceOnlyGrows holds snip to api.txt. -update adds lines, and removes none.
func TestInterfaceOnlyGrows(t *testing.T) {
	var now []string
	for _, dir := range []string{"units", "funcs", "templates", "snippets", "snippets/dataset", "snippets/dataset/xlsx", "snippets/pdf"} {
		now = append(now, declarations(dir)...)
	}
	for _, cmd := range commands(cli.Command()) {
		now = append(now, "command "+cmd.CommandPath())
		cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
			now = append(now, strings.TrimSuffix(fmt.Sprintf("flag %s --%s -%s", cmd.CommandPath(), f.Name, f.Shorthand), " -"))
		})
	}
	for name := range snippets.FuncMap() {
		now = append(now, "function "+name)
	}
	for _, f := range (snippets.Config{}).Functions() {
		for _, option := range f.Options {
			now = append(now, "function "+f.Name+" option "+option)
		}
	}
	for _, name := range must(fs.Glob(templates.Embedded(), "*")) {
		now = append(now, "template "+name)
	}
	promised := strings.FieldsFunc(string(must(os.ReadFile("api.txt"))), func(r rune) bool { return r == '\n' })
	for _, line := range promised {
		if !slices.Contains(now, line) {
			t.Errorf("a release had this, so it must stay: %s", line)
		}
	}
	expect(t, "api.txt", strings.Join(slices.Compact(slices.Sorted(slices.Values(append(now, promised...)))), "\n")+"\n")
}

// declarations lists what a package exports, and what it gives to templates.
func declarations(dir string) []string {
	var lines []string
	add := func(format string, args ...any) { lines = append(lines, "go "+dir+" "+fmt.Sprintf(format, args...)) }
	for _, path := range must(filepath.Glob("../" + dir + "/*.go")) {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		for _, decl := range must(parser.ParseFile(token.NewFileSet(), path, nil, 0)).Decls {
			switch d := decl.(type) {
			case *ast.FuncDecl:
				if receiver := fieldTypes(d.Recv); d.Name.IsExported() && (d.Recv == nil || ast.IsExported(strings.Trim(receiver, "(*)"))) {
					add("func %s%s%s %s", strings.TrimPrefix(receiver, "()"), d.Name, fieldTypes(d.Type.Params), fieldTypes(d.Type.Results))
				}
			case *ast.GenDecl:
				for _, spec := range d.Specs {
					specification(spec, add)
				}
			}
		}
	}
	return lines
}

func specification(spec ast.Spec, add func(string, ...any)) {
	switch s := spec.(type) {
	case *ast.ValueSpec:
		for _, name := range s.Names {
			if name.IsExported() {
				add("value %s", name)
			}
		}
	case *ast.TypeSpec:
		fields, isStruct := s.Type.(*ast.StructType)
		if !s.Name.IsExported() && !strings.HasSuffix(s.Name.Name, "View") {
			return
		}
		if !isStruct {
			add("type %s %s", s.Name, types.ExprString(s.Type))
			return
		}
		add("type %s struct", s.Name)
		for _, field := range fields.Fields.List {
			if len(field.Names) == 0 {
				add("type %s embeds %s", s.Name, types.ExprString(field.Type))
			}
			for _, name := range field.Names {
				if name.IsExported() {
					add("field %s.%s %s", s.Name, name, types.ExprString(field.Type))
				}
			}
		}
	}
}

// fieldTypes leaves out the names, which may change.
func fieldTypes(list *ast.FieldList) string {
	var all []string
	if list != nil {
		for _, field := range list.List {
			all = append(all, slices.Repeat([]string{types.ExprString(field.Type)}, max(len(field.Names), 1))...)
		}
	}
	return "(" + strings.Join(all, ", ") + ")"
}
