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
)

// opened records a file that the job depends on.
func (a *app) opened(path string) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if path = filepath.Clean(path); !slices.Contains(a.read, path) {
		a.read = append(a.read, path)
	}
}

// repeat runs a job once or, with --watch, whenever its files change. The job
// returns the files that it makes.
func (a *app) repeat(ctx context.Context, inputs []string, job func(context.Context) (targets []string, err error)) error {
	if a.output.watch && slices.Contains(inputs, "-") {
		return usagef("--watch needs files, and cannot read standard input again")
	}
	once := func(ctx context.Context) error {
		a.read, a.warned = nil, nil
		if a.templates != "" {
			overrides, _ := filepath.Glob(filepath.Join(a.templates, "*.tex.tmpl")) // a wrong pattern matches nothing
			a.read = overrides
		}
		rule := outputFile{path: a.output.deps, kind: ruleFile}
		if err := a.checkOutput(rule); err != nil {
			return err
		}
		targets, err := job(ctx)
		if err != nil || a.output.deps == "" {
			return err
		}
		rule.fill = atomicfile.Bytes([]byte(makeRule(targets, a.read)))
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
			a.say(fmt.Sprintf("snip: up to date; watching %d file(s)", len(a.read)))
		}
		if a.templates != "" {
			return append(a.read, a.templates)
		}
		return a.read
	})
}

// repeatOutput is repeat for a job that makes the file of -o.
func (a *app) repeatOutput(ctx context.Context, inputs []string, job func(context.Context) error) error {
	if a.output.deps != "" && a.output.path == "" {
		return usagef("--deps needs -o, to name the target of its rule")
	}
	return a.repeat(ctx, inputs, func(ctx context.Context) ([]string, error) { return []string{a.output.path}, job(ctx) })
}

var makeEscapes = strings.NewReplacer(" ", `\ `, "#", `\#`, ":", `\:`, "$", "$$")

// makeRule also gives each input an empty rule, so that make goes on when one is deleted.
func makeRule(targets, inputs []string) string {
	list := func(paths []string) []string {
		escaped := make([]string, len(paths))
		for i, path := range paths {
			escaped[i] = makeEscapes.Replace(filepath.ToSlash(path))
		}
		return escaped
	}
	inputs = list(slices.DeleteFunc(slices.Clone(inputs), func(path string) bool {
		_, err := os.Stat(path)
		return err != nil || slices.ContainsFunc(targets, func(t string) bool { return filepath.Clean(t) == path })
	}))
	var b strings.Builder
	fmt.Fprintln(&b, strings.TrimSpace(strings.Join(list(targets), " ")+": "+strings.Join(inputs, " ")))
	for _, input := range inputs {
		fmt.Fprintf(&b, "%s:\n", input)
	}
	return b.String()
}
