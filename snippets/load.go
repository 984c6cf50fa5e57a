package snippets

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/snippets/dataset"
)

func loadFunc(r *run, args ...any) (any, error) {
	o := dataset.Options{Workbook: r.Workbook, Warn: r.Warn}
	subject, err := option.Parse(&o, args, nil)
	if err != nil {
		return nil, err
	}
	name, err := value.Text(value.Plain(subject))
	if err != nil {
		return nil, err
	}
	path, err := resolvePath(r, name)
	if err != nil {
		return nil, err
	}
	r.opened(path)
	f, err := os.Open(path)
	if err != nil {
		return nil, fileError(path, err)
	}
	defer f.Close()
	data, err := o.Decode(path, f)
	if err != nil {
		return nil, err
	}
	dates, err := calendar.OrderNamed(o.Dates)
	if err != nil {
		return nil, err
	}
	return adoption{records: &r.records, dates: dates}.value(data)
}

// resolvePath returns the path of a file that the template names, if it is below
// the root once all links are followed.
func resolvePath(r *run, name string) (string, error) {
	path := filepath.FromSlash(name)
	if !filepath.IsAbs(path) {
		path = filepath.Join(r.dir, path)
	}
	root := r.Root
	if root == "" {
		root = repository(realPath(r.dir))
	}
	rel, err := filepath.Rel(realPath(root), realPath(path))
	if err != nil || !filepath.IsLocal(rel) {
		return "", fmt.Errorf("%s is outside %s, the folder that a template may read; --root names another", name, root)
	}
	return path, nil
}

// realPath makes path absolute and follows the links in as much of it as exists.
func realPath(path string) string {
	path, _ = filepath.Abs(path) // without a working folder, it is left empty and matches no root
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if parent := filepath.Dir(path); parent != path && path != "" {
		return filepath.Join(realPath(parent), filepath.Base(path))
	}
	return path
}

// repository returns the top of the repository that holds dir, or else dir.
func repository(dir string) string {
	for top := dir; ; top = filepath.Dir(top) {
		for _, mark := range []string{".git", ".hg", ".jj", ".svn"} {
			if _, err := os.Lstat(filepath.Join(top, mark)); err == nil {
				return top
			}
		}
		if filepath.Dir(top) == top {
			return dir
		}
	}
}
