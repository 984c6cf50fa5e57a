package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/internal/file/infile"
)

// A source is a document, with what there was to say about it. That is held back
// until the document is known to be the one to update.
type source struct {
	*blocks.Document
	warnings []string
	err      error
}

func (s *source) path() string { return s.Paths()[0] }

// A library reads each document once.
type library struct {
	delims  [2]string
	warn    func(string)
	sources map[string]*source
}

func (a *app) newLibrary() *library {
	return &library{delims: a.config.Delims, warn: a.warn, sources: map[string]*source{}}
}

// load reads a document, with the delimiters that it sets itself if the command line sets none.
func (l *library) load(path string) *source {
	if s := l.sources[path]; s != nil {
		return s
	}
	s := l.read(path, l.delims)
	if own := delimsIn(s.Directives()); l.delims == [2]string{} && own != l.delims {
		s = l.read(path, own)
	}
	l.sources[path] = s
	return s
}

// delimsIn returns those that some line of defaults sets. What is wrong with one is reported when it is run.
func delimsIn(directives []blocks.Block) (delims [2]string) {
	for _, b := range directives {
		words, _ := b.Words()
		for i, w := range words {
			if pair, ok := strings.CutPrefix(w.Text, "--delims="); ok {
				delims, _ = parseDelims(pair)
			} else if i > 0 && words[i-1].Text == "--delims" {
				delims, _ = parseDelims(w.Text)
			}
		}
	}
	return delims
}

func (l *library) read(path string, delims [2]string) *source {
	s, loaded := new(source), false
	s.Document, s.err = blocks.Load(path, delims, func(warning string) {
		if loaded {
			l.warn(warning)
		} else {
			s.warnings = append(s.warnings, warning)
		}
	})
	loaded = true
	return s
}

// mainFiles returns the whole documents that input doc: the one that it names,
// or else all that are in its folder or above.
func (l *library) mainFiles(doc *source) []*source {
	dir := filepath.Dir(doc.path())
	isMain := func(s *source) bool { return len(s.FilesOf(doc.Document)) > 0 && s.IsWhole() }
	if name := filepath.FromSlash(doc.NamedMain()); name != "" {
		if !filepath.IsAbs(name) {
			name = filepath.Join(realPath(dir), name)
		}
		for _, path := range []string{name, name + ".tex"} {
			if isSamePath(path, doc.path()) {
				break
			}
			if s := l.load(spellLike(doc.path(), path)); isMain(s) {
				return []*source{s}
			}
		}
	}
	if doc.IsWhole() {
		return nil
	}
	var mains []*source
	for _, folder := range foldersAbove(dir) {
		entries, _ := os.ReadDir(folder) // one that cannot be read offers no main file
		for _, entry := range entries {
			if ext := extension(entry.Name()); ext != ".tex" && ext != ".ltx" {
				continue
			}
			if s := l.load(spellLike(doc.path(), filepath.Join(folder, entry.Name()))); isMain(s) {
				mains = append(mains, s)
			}
		}
	}
	return mains
}

// foldersAbove returns dir and its parents up to the top of the repository. With
// no repository, the working folder is the top: what lies above may be anyone's.
func foldersAbove(dir string) []string {
	var folders []string
	for dir = realPath(dir); !slices.Contains(folders, dir); dir = filepath.Dir(dir) {
		folders = append(folders, dir)
		if infile.IsRepository(dir) {
			return folders
		}
	}
	top := max(0, slices.Index(folders, realPath(".")))
	return folders[:top+1]
}

// spellLike makes an absolute path relative if the user's own path is, for
// messages and Make rules.
func spellLike(given, path string) string {
	if relative, err := filepath.Rel(realPath("."), path); err == nil && !filepath.IsAbs(given) {
		return relative
	}
	return path
}
