// Package cli is the snip command: flags in, library call, bytes out.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/file/infile"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/internal/tex/check"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/internal/wording"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/snippets/dataset/xlsx"
)

// app is one call of a command: that of the command line, or one in the comments of a document.
type app struct {
	*job

	config snippets.Config
	reader dataset.Options
	output output
	data   dataFlags

	locale, templates, delims string
	defines                   []string
	template                  string  // the file that render fills
	host                      string  // the document of --for
	hostDocument              *source // that, once it is read
	explains                  bool
	ownFlags                  *pflag.FlagSet // of a command that takes its options as flags, and not from a template
	printsProse               bool           // the command is escape, whose earlier output reads like an author's
	started                   bool           // the call was right, so an error is the input's

	loaders map[string]loader                            // by command
	shape   func(paths []string) (*dataset.Table, error) // is the loader of the directive data
	shapes  func() bool                                  // whether that does more than read
	place   string                                       // of its line in a document, if it has one
	scope   *scope                                       // what the document has set, or nil
	root    *infile.Root                                 // if set, it reads only below that
}

// A loader reads the arguments of a command whose flags have been set, and returns what it prints.
type loader func(args []string) (funcs.Fragment, error)

// job is what the calls of one run share.
type job struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	typed          []option.Setting // the flags of the command line
	readStdin      bool

	mu      sync.Mutex
	read    inputs                    // the files that it has read
	tables  map[string]*dataset.Table // that blocks have read, by their files and options
	unsaved map[string][]byte         // files that import is about to write
	warned  map[string]bool           // each warning is given once
	status  string                    // the line of progress that the terminal shows
}

func newApp(j *job) *app { return &app{job: j, loaders: map[string]loader{}} }

// usageError is a wrong call that only shows once the command has started.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// Run runs the command and returns its status: 1 for bad input, 2 for a wrong call.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := newApp(&job{stdin: stdin, stdout: stdout, stderr: stderr, tables: map[string]*dataset.Table{}})
	root := a.rootCommand()
	args = signedValues(args)
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		a.typed, _, _ = parseFlags(cmd, args) // cobra has parsed them already
		return a.configure()
	}
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil || errors.Is(err, syscall.EPIPE):
		return 0
	case !a.started || errors.As(err, new(usageError)):
		a.say(fmt.Sprintf("snip: %s\nSee %s --help.", strings.TrimSpace(err.Error()), cmd.CommandPath()))
		return 2
	}
	a.say(err.Error())
	return 1
}

// Command returns the tree of commands, for the manual page and the docs.
func Command() *cobra.Command { return newApp(new(job)).rootCommand() }

var negative = lazy.Regexp(`^-\.?\d`)

// signedValues keeps a quantity such as "-3 V" from being taken for a flag.
func signedValues(args []string) []string {
	args = append([]string{}, args...) // cobra takes nil to mean os.Args
	for i, arg := range args {
		if negative().MatchString(arg) && slices.Contains(args[:i], "quantity") {
			args[i] = " " + arg
		}
	}
	return args
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "snip",
		Short: "Turn data into LaTeX fragments for documents that people write by hand",
		Long: `snip turns data into LaTeX that compiles, says what the data said, and fits the page.

A file named - is standard input. Output goes to standard output, or to -o FILE,
which is replaced only on success; -o x.pdf and -o x.png typeset it.`,
		Example: `  snip table data.csv -o table.tex
  snip render paper.tex.tmpl -d results.json -o paper.pdf
  snip update paper.tex`,
		Version:           version(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		DisableAutoGenTag: true,
	}
	a.commonFlags(root.PersistentFlags())
	root.SetFlagErrorFunc(flagError)
	root.AddCommand(a.tableCommand(), a.renderCommand(), a.quantityCommand(), a.escapeCommand(), a.plotCommand(),
		a.macrosCommand(), a.updateCommand(), a.importCommand(), a.exportCommand(), a.measureCommand(), a.templatesCommand(), a.funcsCommand(), a.unitsCommand(), a.versionCommand(),
		a.completionCommand())
	return root
}

func (a *app) commonFlags(f *pflag.FlagSet) {
	f.StringVar(&a.locale, "locale", "", "separate digits and name months as in `TAG`, such as de or en-IN; auto reads the environment")
	f.StringArrayVar(&a.defines, "define", nil, "add a unit, as `NAME=QUANTITY`: 'furlong=201.168 m'; NAME alone converts to no other")
	f.StringVar(&a.config.UnitStyle, "unit-style", "", "write quantities in `STYLE`: siunitx, siunitx2, units or plain")
	f.StringVar(&a.templates, "templates", "", "take NAME.tex.tmpl files from `DIR` before the embedded ones")
}

func flagError(cmd *cobra.Command, err error) error {
	if cmd.Name() == "escape" {
		return fmt.Errorf("%w; put -- before text that starts with a hyphen", err)
	}
	if name, ok := strings.CutPrefix(err.Error(), "unknown flag: --"); ok {
		if near := suggest.Nearest(name, flagNames(cmd)); near != "" {
			return fmt.Errorf("%w; did you mean --%s?", err, near)
		}
	}
	return err
}

// configure turns the flags that all commands share into settings.
func (a *app) configure() (err error) {
	c := &a.config
	wording.Set(c, wording.Command)
	wording.Set(&a.reader, wording.Command)
	c.Warn, c.Opened, c.Workbook = a.warn, a.opened, xlsx.Read
	a.reader.Warn, a.reader.Workbook = a.warn, xlsx.Read
	if a.explains {
		c.Explain, a.reader.Explain = a.explain, a.explain
	}
	if err := check.OneOf("unit style", c.UnitStyle, "siunitx", "siunitx2", "units", "plain"); err != nil {
		return err
	}
	if tag := localeTag(a.locale, "LC_NUMERIC"); tag != "" {
		if c.Numbers, err = funcs.Locale(tag); err != nil {
			return err
		}
	}
	c.Language = localeTag(a.locale, "LC_TIME")
	for _, definition := range a.defines {
		name, quantity, ok := strings.Cut(definition, "=")
		if ok {
			c.Units, err = c.Units.Define(name, quantity)
		} else {
			c.Units, err = c.Units.Declare(name)
		}
		if err != nil {
			return fmt.Errorf("--define: %w", err)
		}
	}
	c.Units = c.Units.Lenient(a.warn)
	if a.delims != "" {
		if c.Delims, err = parseDelims(a.delims); err != nil {
			return err
		}
	}
	if err := a.output.check(); err != nil {
		return err
	}
	if a.started = true; a.templates != "" {
		if info, err := os.Stat(a.templates); err != nil || !info.IsDir() {
			return fmt.Errorf("%s: --templates needs a folder that exists; snip templates export makes one", a.templates)
		}
		c.Templates = os.DirFS(a.templates)
		a.warnOfMisnamed(c.Templates)
	}
	return nil
}

func parseDelims(text string) ([2]string, error) {
	pair := strings.Fields(strings.Replace(text, ",", " ", 1))
	if len(pair) != 2 {
		return [2]string{}, fmt.Errorf("--delims takes two delimiters, such as '[[ ]]', not %q", text)
	}
	return [2]string(pair), nil
}

// localeTag returns the language that --locale asks for in a category of the environment, or nothing.
func localeTag(tag, category string) string {
	if tag == "auto" {
		for _, name := range []string{"LANG", category, "LC_ALL"} {
			if v := os.Getenv(name); v != "" {
				tag = v
			}
		}
	}
	if base, _, _ := strings.Cut(tag, "."); slices.Contains([]string{"", "auto", "C", "POSIX"}, base) {
		return ""
	}
	return tag
}

// arguments accepts from least to most of them, and says what is wanted.
func arguments(least, most int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least {
			return fmt.Errorf("%s needs %s", cmd.Name(), what)
		}
		if len(args) > most {
			return fmt.Errorf("%s takes %s, so %q is one too many", cmd.Name(), what, args[most])
		}
		return nil
	}
}
