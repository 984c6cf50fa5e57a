package cli

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/texsnip/snip/cmd/internal/atomicfile"
	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/templates"
)

// release is set by the linker in a release archive.
var release string

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && release == "" {
		return cmp.Or(info.Main.Version, "(devel)")
	}
	return cmp.Or(release, "(devel)")
}

func (a *app) versionCommand() *cobra.Command {
	return &cobra.Command{
		Use: "version", Short: "Print the version", Example: "  snip version", Args: arguments(0, 0, "no argument"),
		RunE: func(*cobra.Command, []string) error {
			_, err := fmt.Fprintln(a.stdout, "snip version", version())
			return err
		},
	}
}

func (a *app) completionCommand() *cobra.Command {
	shells := []string{"bash", "zsh", "fish", "powershell"}
	return &cobra.Command{
		Use: "completion SHELL", Short: "Print the completion script for bash, zsh, fish or powershell",
		Example: `  source <(snip completion bash)
  snip completion fish > ~/.config/fish/completions/snip.fish`,
		Args: arguments(1, 1, "one of "+strings.Join(shells, ", ")), ValidArgs: shells,
		RunE: func(cmd *cobra.Command, args []string) error {
			switch root := cmd.Root(); args[0] {
			case "bash":
				return root.GenBashCompletionV2(a.stdout, true)
			case "zsh":
				return root.GenZshCompletion(a.stdout)
			case "fish":
				return root.GenFishCompletion(a.stdout, true)
			case "powershell":
				return root.GenPowerShellCompletionWithDesc(a.stdout)
			}
			return usageError{check.OneOf("shell", cmp.Or(args[0], " "), shells...)}
		},
	}
}

func (a *app) columns() *tabwriter.Writer { return tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0) }

func (a *app) unitsCommand() *cobra.Command {
	return &cobra.Command{
		Use: "units [WORD]", Short: "List the units and constants, or search them",
		Example: "  snip units\n  snip units pressure", Args: arguments(0, 1, "one word"),
		RunE: func(_ *cobra.Command, args []string) error {
			word := strings.Join(args, "")
			found := a.config.Units.Search(word)
			if len(found) == 0 {
				var names []string
				for _, u := range a.config.Units.Search("") {
					names = append(names, u.Name, u.Symbol, u.Kind)
				}
				return fmt.Errorf("no unit matches %q%s", word, suggest.Hint(word, names))
			}
			w := a.columns()
			fmt.Fprintln(w, "SYMBOL\tNAME\tKIND\tDEFINITION\tALSO")
			for _, u := range found {
				fmt.Fprintln(w, strings.TrimRight(strings.Join([]string{u.Symbol, u.Name, u.Kind, cmp.Or(u.Definition, "base unit"), cmp.Or(strings.Join(u.Aliases, " "), "-")}, "\t"), "\t"))
			}
			return w.Flush()
		},
	}
}

func (a *app) funcsCommand() *cobra.Command {
	return &cobra.Command{
		Use: "funcs [NAME]", Short: "List the template functions, or show one with its options and an example",
		Example: "  snip funcs\n  snip funcs quantity", Args: arguments(0, 1, "the name of one function"),
		RunE: func(_ *cobra.Command, args []string) error {
			all := a.config.Functions()
			if len(args) == 1 {
				return a.describe(args[0], all)
			}
			w, family := a.columns(), ""
			for _, f := range all {
				if f.Family != family {
					family = f.Family
					fmt.Fprintln(w, family)
				}
				fmt.Fprintf(w, "  %-14s\t%s\n", f.Name, f.Summary)
			}
			fmt.Fprintln(w, "\nsnip funcs NAME shows options and an example. The functions of sprig are there too.")
			return w.Flush()
		},
	}
}

func (a *app) describe(name string, all []funcs.Func) error {
	var names []string
	for _, f := range all {
		if names = append(names, f.Name); f.Name != name {
			continue
		}
		text := fmt.Sprintf("%s: %s\n\n  %s\n", f.Name, f.Summary, f.Example)
		if len(f.Options) > 0 {
			text += "\nOptions: " + strings.Join(f.Options, ", ") + "\n"
		}
		_, err := fmt.Fprint(a.stdout, text)
		return err
	}
	if funcs.FuncMap()[name] != nil {
		_, err := fmt.Fprintln(a.stdout, name+" is a function of sprig or text/template, and described in their manuals.")
		return err
	}
	return fmt.Errorf("unknown function %q%s", name, suggest.Hint(name, names))
}

func embeddedNames() []string {
	files, _ := fs.Glob(templates.Embedded(), "*") // the pattern is well formed
	for i, file := range files {
		files[i] = strings.TrimSuffix(file, templateExtension)
	}
	return files
}

func (a *app) templatesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "templates", Short: "List the embedded templates",
		Example: "  snip templates\n  snip templates export mine tabular\n  snip table runs.csv --templates mine",
		Args:    arguments(0, 0, "no argument but export"),
		RunE: func(*cobra.Command, []string) error {
			w := a.columns()
			for _, name := range embeddedNames() {
				text, err := fs.ReadFile(templates.Embedded(), name+templateExtension)
				if err != nil {
					return err
				}
				summary, _, _ := strings.Cut(strings.TrimPrefix(string(text), "<</* "), "\n")
				fmt.Fprintf(w, "%s.tex.tmpl\t%s\n", name, summary)
			}
			return w.Flush()
		},
	}
	cmd.AddCommand(&cobra.Command{
		Use: "export DIR [NAME...]", Short: "Copy the embedded templates, or some of them, for editing",
		Example: "  snip templates export mine\n  snip templates export mine section tabular",
		Args:    arguments(1, len(embeddedNames())+1, "a folder"),
		RunE:    func(cmd *cobra.Command, args []string) error { return a.export(cmd.Context(), args[0], args[1:]) },
	})
	return cmd
}

// export writes nothing if a file that is there already has been edited.
func (a *app) export(ctx context.Context, dir string, names []string) error {
	if len(names) == 0 {
		names = embeddedNames()
	}
	texts := map[string][]byte{}
	for _, name := range names {
		name = strings.TrimSuffix(name, templateExtension)
		text, err := fs.ReadFile(templates.Embedded(), name+templateExtension)
		if err != nil {
			return fmt.Errorf("unknown template %q%s", name, suggest.Hint(name, embeddedNames()))
		}
		path := filepath.Join(dir, name+templateExtension)
		if old, err := os.ReadFile(path); err == nil && !slices.Equal(old, text) {
			return fmt.Errorf("%s: it differs from the embedded template; delete it first if you want it replaced", path)
		}
		texts[path] = text
	}
	err := os.MkdirAll(dir, 0o777)
	for path, text := range texts {
		if err == nil {
			err = a.write(ctx, outputFile{path, templateFile, atomicfile.Bytes(text)})
		}
	}
	return err
}
