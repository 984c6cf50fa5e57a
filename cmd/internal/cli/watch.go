package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/texsnip/snip/cmd/internal/atomicfile"
	"github.com/texsnip/snip/cmd/internal/watch"
	"github.com/texsnip/snip/internal/file/glob"
	"github.com/texsnip/snip/snippets/dataset"
)

// inputs is the files that a job depends on, and the patterns that found some of them.
type inputs struct {
	paths []string // in the order of reading
	seen  map[string]bool
}

func (in *inputs) add(path string) {
	path = filepath.Clean(path)
	if in.seen[path] {
		return
	}
	if in.seen == nil {
		in.seen = map[string]bool{}
	}
	in.seen[path] = true
	in.paths = append(in.paths, path)
}

// files leaves out the patterns.
func (in *inputs) files() []string { return slices.DeleteFunc(slices.Clone(in.paths), isPattern) }

func isPattern(path string) bool { return glob.IsPattern(path) }

// opened records a file or a pattern that the job depends on.
func (a *app) opened(path string) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.read.add(path)
}

// repeat runs a job once or, with --watch, whenever its files change. The job
// returns the files that it makes.
func (a *app) repeat(ctx context.Context, named []string, job func(context.Context) (targets []string, err error)) error {
	if a.output.watch && slices.Contains(named, "-") {
		return usagef("--watch needs files, and cannot read standard input again")
	}
	once := func(ctx context.Context) error {
		a.read, a.warned, a.tables = inputs{}, nil, map[string]*dataset.Table{}
		a.openTemplates()
		rule := outputFile{path: a.output.deps, kind: ruleFile}
		if err := a.checkOutput(rule); err != nil {
			return err
		}
		targets, err := job(ctx)
		if err != nil || a.output.deps == "" {
			return err
		}
		rule.fill = atomicfile.Bytes([]byte(makeRule(targets, a.prerequisites(targets))))
		return a.write(ctx, rule)
	}
	if !a.output.watch {
		return once(ctx)
	}
	ctx, stop := interruptible(ctx)
	defer stop()
	return watch.Run(ctx, func() []string {
		if err := once(ctx); err != nil && ctx.Err() == nil {
			a.say(err.Error())
		} else if err == nil {
			a.say(fmt.Sprintf("snip: up to date; watching %d file(s)", len(a.read.files())))
		}
		if a.templates != "" {
			return append(a.read.paths, a.templates)
		}
		return a.read.paths
	})
}

// openTemplates records the files of --templates.
func (a *app) openTemplates() {
	if a.templates == "" {
		return
	}
	overrides, _ := filepath.Glob(filepath.Join(a.templates, "*.tex.tmpl")) // a wrong pattern matches nothing
	for _, path := range overrides {
		a.opened(path)
	}
}

// repeatOutput is repeat for a job that makes the file of -o.
func (a *app) repeatOutput(ctx context.Context, named []string, job func(context.Context) error) error {
	if a.output.deps != "" && a.output.path == "" {
		return usagef("--deps needs -o, to name the target of its rule")
	}
	return a.repeat(ctx, named, func(ctx context.Context) ([]string, error) { return []string{a.output.path}, job(ctx) })
}

// prerequisites returns the files that were read, and what tells Make of a new match of a pattern.
func (a *app) prerequisites(targets []string) []string {
	var all inputs
	for _, path := range a.read.paths {
		if isPattern(path) {
			for _, sign := range signsOfMatches(path, append(slices.Clip(targets), a.output.deps)) {
				all.add(sign)
			}
			continue
		}
		_, err := os.Stat(path)
		if err == nil && !slices.ContainsFunc(targets, func(t string) bool { return filepath.Clean(t) == path }) {
			all.add(path)
		}
	}
	return all.paths
}

// signsOfMatches returns the folders of a pattern, whose time changes when a file
// arrives, however old that is. A folder that gets an output is always newer than
// it, so for that the pattern stands in, which Make expands too.
func signsOfMatches(pattern string, outputs []string) []string {
	written := map[string]bool{}
	for _, path := range outputs {
		written[realPath(filepath.Dir(path))] = true
	}
	found, _ := glob.Find(pattern) // the job has reported any error
	for i, folder := range found.Folders {
		if written[realPath(folder)] {
			found.Folders[i] = pattern
		}
	}
	return found.Folders
}

// A bare = would make a variable of the rule, and Make has no escape for it that works in all places.
var makeEscapes = strings.NewReplacer(" ", `\ `, "#", `\#`, ":", `\:`, "$", "$$", "=", "$(strip =)")

// makeRule also gives each input an empty rule, so that make goes on when one is deleted.
func makeRule(targets, inputs []string) string {
	list := func(paths []string) []string {
		escaped := make([]string, len(paths))
		for i, path := range paths {
			escaped[i] = makeEscapes.Replace(filepath.ToSlash(path))
		}
		return escaped
	}
	inputs = list(inputs)
	var b strings.Builder
	fmt.Fprintln(&b, strings.TrimSpace(strings.Join(list(targets), " ")+": "+strings.Join(inputs, " ")))
	for _, input := range inputs {
		fmt.Fprintf(&b, "%s:\n", input)
	}
	return b.String()
}
