package cli

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"text/template"
	"unicode"

	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/cells"
	"github.com/texsnip/snip/snippets/dataset"
)

// record is the data of one document.
type record struct {
	data        any
	where, path string
}

// renderEach makes a document for each record. One that fails does not stop the others.
func (a *app) renderEach(ctx context.Context, source, list string, jobs int) ([]string, error) {
	t, shared, err := a.prepare(source)
	if err != nil {
		return nil, err
	}
	if !isObject(shared) {
		return nil, usagef("the data has no keys to merge with each record; give it one with -d NAME=FILE")
	}
	records, err := a.records(list, shared)
	if err != nil {
		return nil, err
	}
	paths, err := a.name(records)
	if err != nil {
		return nil, err
	}
	ctx, stop := interruptible(ctx)
	defer stop()
	tex := a.output.tex
	tex.Progress = func(int, int) {} // the bar stands for them all
	var next, done, failed atomic.Int64
	var wg sync.WaitGroup
	for range min(jobs, len(records)) {
		wg.Go(func() {
			for i := next.Add(1) - 1; i < int64(len(records)) && ctx.Err() == nil; i = next.Add(1) - 1 {
				r := records[i]
				err := os.MkdirAll(filepath.Dir(r.path), 0o777)
				if err == nil {
					err = a.render(ctx, t, r.data, r.path, tex)
				}
				if err != nil {
					failed.Add(1)
					a.say(r.where + ": " + err.Error())
				}
				a.progress(progressBar(int(done.Add(1)), len(records)))
			}
		})
	}
	wg.Wait()
	a.progress("")
	if missing := len(records) - int(done.Load()-failed.Load()); missing > 0 {
		return nil, fmt.Errorf("%s: %d of %d documents were not made", list, missing, len(records))
	}
	return paths, nil
}

func (a *app) records(path string, shared any) ([]record, error) {
	v, err := readWith(a, path, a.reader.Decode)
	if err != nil {
		return nil, err
	}
	var records []record
	switch v := v.(type) {
	case *dataset.Table:
		names, table := v.Names(), cells.Of(v)
		for row := range v.Len() {
			object := make(dataset.Object, len(names))
			for col, name := range names {
				object[col] = dataset.Member{Key: name, Value: table.At(row, col)}
			}
			records = append(records, record{data: merge(shared, object), where: v.Where(row)})
		}
	case []any:
		for i, item := range v {
			records = append(records, record{data: merge(shared, item), where: fmt.Sprintf("%s: row %d", path, i+1)})
		}
	}
	if len(records) == 0 {
		return nil, fmt.Errorf("%s: --each needs a list of records; if it is further in, name it with --path", path)
	}
	return records, nil
}

// name gives each record its file, which must be its own and in the output folder.
func (a *app) name(records []record) ([]string, error) {
	left, right := cmp.Or(a.config.Delims[0], "<<"), cmp.Or(a.config.Delims[1], ">>")
	fixed, _, templated := strings.Cut(a.output.path, left)
	if !templated {
		return nil, usagef("--each needs -o with a name for each record, such as -o 'out/%s .id %s.pdf'", left, right)
	}
	// A file name is no LaTeX, so nothing in it is escaped.
	pattern, err := template.New("-o").Delims(left, right).Option("missingkey=error").Funcs(a.config.FuncMap()).Parse(a.output.path)
	if err != nil {
		return nil, usageError{err}
	}
	folder, _ := filepath.Split(fixed)
	paths, taken := make([]string, len(records)), map[string]string{}
	for i, r := range records {
		var b strings.Builder
		if err := pattern.Execute(&b, plain(r.data)); err != nil {
			return nil, fmt.Errorf("%s: %w", r.where, err)
		}
		path := b.String()
		name := strings.TrimPrefix(path, folder)
		key := strings.ToLower(filepath.Clean(path)) // some file systems ignore case
		switch {
		case !filepath.IsLocal(name) || strings.Contains(filepath.ToSlash(name), "../"):
			return nil, fmt.Errorf("%s: the name %q would leave the output folder", r.where, name)
		case strings.HasPrefix(filepath.Base(name), ".") || strings.ContainsFunc(name, unicode.IsControl) || strings.Contains(name, "<no value>"):
			return nil, fmt.Errorf("%s: %q cannot name a file; is a value empty?", r.where, name)
		case taken[key] != "":
			return nil, fmt.Errorf("%s: the name %s is also that of %s", r.where, path, taken[key])
		}
		records[i].path, paths[i], taken[key] = path, path, r.where
	}
	return paths, nil
}

// plain turns the objects of a record into maps.
func plain(v any) any {
	object, ok := v.(dataset.Object)
	if !ok {
		return value.Plain(v)
	}
	m := make(map[string]any, len(object))
	for _, member := range object {
		m[member.Key] = plain(member.Value)
	}
	return m
}
