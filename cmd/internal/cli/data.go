package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texsnip/snip/internal/file/glob"
	"github.com/texsnip/snip/internal/file/infile"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/snippets/dataset"
)

const stdinName = "stdin"

// readWith opens a file, or standard input for -, and hands it to read.
func readWith[T any](a *app, path string, read func(name string, r io.Reader) (T, error)) (T, error) {
	if path == "-" {
		a.readStdin = true
		return read(stdinName, a.stdin)
	}
	if data, ok := a.unsaved[path]; ok {
		return read(path, bytes.NewReader(data))
	}
	if err := a.mayRead(path); err != nil {
		return *new(T), err
	}
	f, err := os.Open(path)
	if err != nil {
		return *new(T), fmt.Errorf("%s: %w", path, infile.WithoutPath(err))
	}
	defer f.Close()
	return read(path, f)
}

// isOneFile reports whether paths are a file or standard input, and no pattern.
func isOneFile(paths []string) bool { return len(paths) == 1 && !glob.IsPattern(paths[0]) }

// mayRead records a file or a pattern that the job depends on, if it is below the root.
func (a *app) mayRead(path string) error {
	if a.root != nil {
		if err := a.root.Check(path, path); err != nil {
			return err
		}
	}
	a.opened(path)
	return nil
}

// readTable reads a file as a table, or stacks several. The blocks of a document share what they have read.
func (a *app) readTable(o dataset.Options, paths []string) (*dataset.Table, error) {
	named, err := a.named(paths)
	switch {
	case err != nil:
		return nil, err
	case named != nil:
		return named.table()
	case a.scope == nil || a.unsaved != nil:
		return a.readFiles(o, paths)
	}
	key := fmt.Sprintf("%q %q %v", o.Dir, paths, option.Values(o))
	if a.tables[key] == nil {
		a.tables[key], err = a.readFiles(o, paths)
	}
	return a.tables[key], err
}

func (a *app) readFiles(o dataset.Options, paths []string) (*dataset.Table, error) {
	folder := glob.Folder{Dir: o.Dir}
	if len(paths) == 1 && !folder.IsPattern(paths[0]) {
		return readWith(a, folder.Path(paths[0]), o.Read)
	}
	if slices.Contains(paths, "-") {
		return nil, usagef("standard input cannot be one of several files")
	}
	var files []string
	for _, path := range paths {
		if err := a.mayRead(folder.Path(path)); err != nil {
			return nil, err
		}
		if !folder.IsPattern(path) {
			files = append(files, path)
			continue
		}
		found, err := folder.Find(path)
		if err != nil {
			return nil, &dataset.Error{File: path, Err: err}
		}
		for _, file := range found.Files {
			if err := a.mayRead(folder.Path(file)); err != nil {
				return nil, err
			}
		}
		files = append(files, found.Files...)
	}
	return o.ReadFiles(files...)
}

// readData reads a file of any shape, or stacks several.
func (a *app) readData(paths ...string) (any, error) {
	folder := glob.Folder{Dir: a.reader.Dir}
	named, err := a.named(paths)
	switch {
	case err != nil:
		return nil, err
	case named != nil:
		return named.value()
	case len(paths) == 1 && !folder.IsPattern(paths[0]):
		return readWith(a, folder.Path(paths[0]), a.reader.Decode)
	}
	return a.readTable(a.reader, paths)
}

func readText(name string, r io.Reader) (string, error) {
	b, err := infile.ReadAll(r)
	if err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	return string(b), nil
}

// about puts the name of a file before an error that lacks a place.
func about(path string, err error) error {
	if path == "-" {
		path = stdinName
	}
	if err == nil || placed().MatchString(err.Error()) || strings.HasPrefix(err.Error(), path+":") {
		return err
	}
	return fmt.Errorf("%s: %w", path, err)
}

// aboutAll is about for the data of a command, which may be several files.
func aboutAll(paths []string, err error) error {
	if isOneFile(paths) {
		return about(paths[0], err)
	}
	if _, isPlaced := errors.AsType[*dataset.Error](err); isPlaced || errors.As(err, new(usageError)) {
		return err
	}
	if len(paths) == 1 {
		return about(paths[0], err)
	}
	return about(fmt.Sprintf("%s and %d more", paths[0], len(paths)-1), err)
}

var placed = lazy.Regexp(`^\S*[./]\w+:`)

// dataFlags are the sources of a template's data.
type dataFlags struct {
	files, settings []string
}

func (a *app) templateFlags(cmd *cobra.Command) {
	f := cmd.Flags()
	f.SortFlags = false
	f.StringArrayVarP(&a.data.files, "data", "d", nil, "merge the data of `FILE`; NAME=FILE puts it under a key, and a pattern stacks files")
	f.StringArrayVar(&a.data.settings, "set", nil, "set `KEY=VALUE` in the data; a.b=1 nests")
	a.explainFlag(cmd)
	f.BoolVar(&a.config.Trim, "trim", false, "a line that holds only control actions or a comment prints nothing")
	f.StringVar(&a.delims, "delims", "", "a `PAIR` of delimiters in place of << >>, such as '[[ ]]'")
	f.Func("seed", "fix randInt, shuffle and their kin by the whole number `N`", a.setSeed)
	f.StringVar(&a.config.Root, "root", "", "let load read below `DIR` (default: the template's repository, else its folder)")
}

func (a *app) setSeed(text string) error {
	seed, err := strconv.Atoi(text)
	if err != nil {
		return errors.New("it takes a whole number, such as 2024")
	}
	a.config.Seed = &seed
	return nil
}

var namedFile = lazy.Regexp(`^([\w.-]+)=(.+)$`)

// gather reads and merges the data. Later sources win.
func (a *app) gather() (any, error) {
	var all any = dataset.Object{}
	for _, source := range a.data.files {
		key, path := "", source
		if _, err := os.Stat(source); err != nil && namedFile().MatchString(source) {
			key, path, _ = strings.Cut(source, "=")
		}
		v, err := a.readData(path)
		if err != nil {
			return nil, err
		}
		v = nest(key, v)
		if !isObject(v) && len(a.data.files)+len(a.data.settings) > 1 {
			return nil, usagef("%s has no keys to merge with the other data; give it one with -d NAME=%[1]s", path)
		}
		all = merge(all, v)
	}
	for _, setting := range a.data.settings {
		key, text, ok := strings.Cut(setting, "=")
		if !ok || key == "" {
			return nil, usagef("--set takes KEY=VALUE, not %q", setting)
		}
		all = merge(all, nest(key, scalar(text)))
	}
	return all, nil
}

var jsonNumber = lazy.Regexp(`^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d{1,3})?$`)

func scalar(text string) any {
	switch {
	case text == "true" || text == "false":
		return text == "true"
	case jsonNumber().MatchString(text):
		return json.Number(text)
	}
	return text
}

// nest puts v under keys that are joined by points.
func nest(keys string, v any) any {
	for _, key := range slices.Backward(strings.FieldsFunc(keys, func(r rune) bool { return r == '.' })) {
		v = dataset.Object{{Key: key, Value: v}}
	}
	return v
}

func isObject(v any) bool {
	_, ok := v.(dataset.Object)
	return ok
}

// merge lays over on base, key by key at every depth, and changes neither.
func merge(base, over any) any {
	if !isObject(base) || !isObject(over) {
		return over
	}
	merged := slices.Clone(base.(dataset.Object))
	at := make(map[string]int, len(merged))
	for i, m := range merged {
		at[m.Key] = i
	}
	for _, m := range over.(dataset.Object) {
		if i, ok := at[m.Key]; ok {
			merged[i].Value = merge(merged[i].Value, m.Value)
		} else {
			merged = append(merged, m)
		}
	}
	return merged
}
