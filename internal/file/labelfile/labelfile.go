// Package labelfile reads a file that maps names in data to what is printed for them.
package labelfile

import (
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/snippets/dataset"
)

// Options returns o as it has to be for a file of labels. The first row of a
// table counts too: if it is one of headings, it labels nothing.
func Options(path string, o dataset.Options) dataset.Options {
	isTree := slices.Contains([]string{".json", ".yaml", ".yml", ".toml"}, strings.ToLower(filepath.Ext(path)))
	if !isTree {
		o.Header = new(0)
	}
	return o
}

// Merge returns the labels of a file, and over them those that were given with
// its name, which is under the key "". The file has been decoded to a table of
// two columns, or to a map. The keys of nested maps are joined by points.
func Merge(given map[string]string, data any) (labels map[string]string, err error) {
	file := given[""]
	labels = map[string]string{}
	switch data := data.(type) {
	case *dataset.Table:
		err = addRows(labels, file, data)
	case dataset.Object:
		err = addMembers(labels, file, "", data)
	default:
		err = fmt.Errorf("%s: labels are a map, or a table of two columns: name and label", file)
	}
	maps.Copy(labels, given)
	delete(labels, "")
	return labels, err
}

func addRows(labels map[string]string, file string, t *dataset.Table) error {
	if columns := len(t.Names()); columns != 2 {
		return fmt.Errorf("%s: a table of labels has two columns, name and label, and this has %d", file, columns)
	}
	for row := range t.Len() {
		name, label := t.Cell(row, 0), t.Cell(row, 1)
		if old, ok := labels[name]; ok && old != label {
			return fmt.Errorf("%s: %q has two labels, %q and %q", t.Where(row), name, old, label)
		}
		if name != "" {
			labels[name] = label
		}
	}
	return nil
}

func addMembers(labels map[string]string, file, prefix string, object dataset.Object) error {
	for _, m := range object {
		name := prefix + m.Key
		switch label := m.Value.(type) {
		case string:
			labels[name] = label
		case json.Number:
			labels[name] = string(label)
		case bool:
			labels[name] = strconv.FormatBool(label)
		case dataset.Object:
			if err := addMembers(labels, file, name+".", label); err != nil {
				return err
			}
		default:
			return fmt.Errorf("%s: the label of %q is not text", file, name)
		}
	}
	return nil
}
