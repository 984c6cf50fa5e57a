package watch

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/texsnip/snip/internal/file/glob"
)

// maxLinks ends a loop of symbolic links.
const maxLinks = 255

// A route is what must be watched to learn of any change to some paths.
type route struct {
	folders map[string]bool // to watch; true if every file in it counts
	names   map[string]bool // each step on the way, in lower case; true if it exists
}

func trace(paths []string) route {
	r := route{map[string]bool{}, map[string]bool{}}
	cwd, _ := os.Getwd() // without it, relative paths lead nowhere
	for _, path := range paths {
		end := r.follow(cwd, path)
		if glob.IsPattern(path) {
			found, _ := glob.Find(path) // the job reports any error
			for _, folder := range found.Folders {
				r.folders[r.follow(cwd, folder)] = true
			}
		}
		entries, err := list(end)
		if err != nil {
			continue
		}
		r.folders[end] = true
		for _, e := range entries {
			if e.Type()&os.ModeSymlink != 0 {
				r.follow(end, e.Name())
			}
		}
	}
	return r
}

// concerns ignores case, as some file systems do. A false alarm costs one look.
func (r route) concerns(name string) bool {
	_, ok := r.names[strings.ToLower(name)]
	return ok || r.folders[filepath.Dir(name)]
}

// follow walks path as the system does, and returns where it ends. It watches
// the folder of each link, and that of the last step or the first missing one.
func (r route) follow(dir, path string) string {
	if !filepath.IsAbs(path) {
		path = dir + string(filepath.Separator) + path
	}
	at, steps := split(path)
	for links := 0; len(steps) > 0 && links < maxLinks; {
		next := filepath.Join(at, steps[0])
		steps = steps[1:]
		info, err := os.Lstat(next)
		r.names[strings.ToLower(next)] = err == nil
		if link, err := os.Readlink(next); err == nil {
			links++
			r.watch(at)
			root, more := split(link)
			if steps = append(more, steps...); filepath.IsAbs(link) {
				at = root
			}
			continue
		}
		if err != nil || !info.IsDir() || len(steps) == 0 {
			r.watch(at)
			return next
		}
		at = next
	}
	return at
}

func (r route) watch(dir string) {
	if !r.folders[dir] {
		r.folders[dir] = false
	}
}

// split returns the root of path's volume and the steps after it.
func split(path string) (root string, steps []string) {
	volume := filepath.VolumeName(path)
	steps = strings.FieldsFunc(filepath.ToSlash(path[len(volume):]), func(c rune) bool { return c == '/' })
	return volume + string(filepath.Separator), steps
}

// list is os.ReadDir, but never opens a FIFO.
func list(dir string) ([]os.DirEntry, error) {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return nil, os.ErrInvalid
	}
	return os.ReadDir(dir)
}
