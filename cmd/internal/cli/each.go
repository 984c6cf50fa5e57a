package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
)

// record is the data of one document.
type record struct {
	data        snippets.Variant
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
	paths, err := a.name(t, records)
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
	if !isOneFile([]string{path}) {
		return nil, usagef("--each takes one file of records, and no pattern; for a document of each file, run render with -d once for each")
	}
	v, err := readWith(a, path, a.reader.Decode)
	if err != nil {
		return nil, err
	}
	var records []record
	seen := map[string]int{}
	add := func(item any, where string) {
		// A name that is the record's own lets it draw the same when others come, go or move.
		name := firstValue(item)
		seen[name]++
		if n := seen[name]; n > 1 {
			name = fmt.Sprintf("%s\n%d", name, n)
		}
		records = append(records, record{data: snippets.Variant{Name: name, Data: merge(shared, item)}, where: where})
	}
	switch v := v.(type) {
	case *dataset.Table:
		if err := checkNotes(path, v); err != nil {
			return nil, err
		}
		names, table := v.Names(), value.CellsOf(v)
		for row := range v.Len() {
			object := make(dataset.Object, len(names))
			for col, name := range names {
				object[col] = dataset.Member{Key: name, Value: table.At(row, col)}
			}
			add(object, v.Where(row))
		}
	case []any:
		for i, item := range v {
			add(item, fmt.Sprintf("%s: row %d", path, i+1))
		}
	}
	if len(records) == 0 {
		return nil, fmt.Errorf("%s: --each needs a list of records; if it is further in, name it with --path", path)
	}
	return records, nil
}

// firstValue returns the text of a record's first cell, or nothing if that has parts.
func firstValue(item any) string {
	if object, ok := item.(dataset.Object); ok && len(object) > 0 {
		item = object[0].Value
	}
	text, _ := value.Text(item)
	return text
}

// A line such as "Source: the register" or "* unpaid" is surely no record.
var labelledNote = lazy.Regexp(`^(\pL+:\s|[*#†])`)

// checkNotes fails if a line that was read as a note may be a record, such as a
// long name with no other cell.
func checkNotes(path string, t *dataset.Table) error {
	notes := t.Notes()
	if len(notes) == 0 || labelledNote().MatchString(notes[0]) {
		return nil
	}
	return fmt.Errorf("%s: %.40q would get no document; if it is a record, give it a second cell, such as -, "+
		"and if not, put Note: before it", path, notes[0])
}

// name gives each record its file, which must be its own and in the output folder.
func (a *app) name(t *snippets.Template, records []record) ([]string, error) {
	pattern, err := a.parseNamePattern()
	if err != nil {
		return nil, err
	}
	paths, taken := make([]string, len(records)), map[string]string{}
	for i, r := range records {
		path, err := pattern.path(r.data.Data)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", r.where, err)
		}
		key := strings.ToLower(filepath.Clean(path)) // some file systems ignore case
		if taken[key] != "" {
			return nil, fmt.Errorf("%s: the name %s is also that of %s", r.where, path, taken[key])
		}
		fill := func(w io.Writer) error { return t.Execute(w, r.data) }
		if err := a.checkOutput(outputFile{path, outputKind(path), fill}); err != nil {
			return nil, fmt.Errorf("%s: %w", r.where, err)
		}
		records[i].path, paths[i], taken[key] = path, path, r.where
	}
	return paths, nil
}
