package snippets

import (
	"github.com/texsnip/snip/internal/file/labelfile"
)

// readLabels replaces the name of a file, which an option has under the key "", with its labels.
func readLabels(r *run, given map[string]string) (map[string]string, error) {
	name, ok := given[""]
	if !ok {
		return given, nil
	}
	path, err := resolvePath(r, name)
	if err != nil {
		return nil, err
	}
	r.opened(path)
	o := labelfile.Options(path, r.reader())
	file, err := loadFile(r, o, request{path: path, options: "labels"})
	if err != nil {
		return nil, err
	}
	return labelfile.Merge(given, file.data)
}
