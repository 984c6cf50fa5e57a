package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/execution"
	"github.com/texsnip/snip/internal/value/option"
)

// This file runs a command that stands in a document. It gets an app of its own, and
// the very flags that it has on the command line, so that the two cannot drift.

// action names the flags that the actions in << >> depend on, which are those of snip update.
const action = "action"

// command returns a new one of those that a document may have, with all its flags bound to a.
func (a *app) command(name string) *cobra.Command {
	cmd := &cobra.Command{Use: name, Args: arguments(0, 0, "no arguments")}
	switch name {
	case "table":
		cmd = a.tableCommand()
	case "plot":
		cmd = a.plotCommand()
	case "macros":
		cmd = a.macrosCommand()
	case "quantity":
		cmd = a.quantityCommand()
	case "escape":
		cmd = a.escapeCommand()
	case "data":
		a.dataFlags(cmd)
	case action:
		a.templateFlags(cmd)
	}
	a.commonFlags(cmd.Flags())
	return cmd
}

// byKey marks a flag that takes KEY=VALUE, and grows by it.
const byKey = "by key"

// parseFlags returns the flags among some words, without setting them, and the other words.
func parseFlags(cmd *cobra.Command, words []string) (settings []option.Setting, args []string, err error) {
	flags := pflag.NewFlagSet(cmd.Name(), pflag.ContinueOnError)
	flags.Usage = func() {}
	flags.AddFlagSet(cmd.Flags())
	err = flags.ParseAll(words, func(f *pflag.Flag, value string) error {
		s := option.Setting{Name: f.Name, Value: value}
		if _, isKeyed := f.Annotations[byKey]; isKeyed {
			s.Grows = option.ByKey
		}
		if slices.Contains([]string{"define", "set", "data", "siunitx"}, f.Name) {
			s.Grows = option.Always
		}
		settings = append(settings, s)
		return nil
	})
	if err != nil {
		err = flagError(cmd, err)
	}
	return settings, flags.Args(), err
}

// A call is a command of a document, with the flags that it has itself.
type call struct {
	name     string
	settings []option.Setting // whose files are relative to the working folder
	args     []string
	place    string // of its line, for warnings
	dir      string // that the arguments are relative to
}

// whyRefused has the flags that a document cannot have.
var whyRefused = map[string]string{
	"output": "a block writes only its own body", "deps": "a block writes only its own body",
	"standalone": "a block is not typeset", "tagged": "a block follows its document",
	"engine": "a block is not typeset", "timeout": "a block is not typeset",
	"watch": "it is a flag of snip update", "root": "it is a flag of snip update",
	"for": "a block suits the document that it stands in",
}

// newCall reads the words after a command's name, in a file of the folder dir.
func (s *scope) newCall(cmd *cobra.Command, words []blocks.Word, dir string) (c call, err error) {
	texts := []string{cmd.Name()}
	for _, w := range words {
		texts = append(texts, w.Text)
	}
	c = call{name: cmd.Name(), dir: dir}
	if c.settings, c.args, err = parseFlags(cmd, signedValues(texts)[1:]); err != nil {
		return c, err
	}
	for i, setting := range c.settings {
		if why := whyRefused[setting.Name]; why != "" {
			return c, fmt.Errorf("--%s cannot stand in a document, as %s", setting.Name, why)
		}
		if setting.Name == "locale" && setting.Value == "auto" {
			return c, errors.New("--locale auto would give each co-author other output; name one, such as de")
		}
		if key, path, isFile := s.fileIn(setting, dir); isFile {
			if !filepath.IsAbs(path) {
				path = filepath.Join(dir, path)
			}
			if err := s.root.Check(setting.Value, path); err != nil {
				return c, fmt.Errorf("--%s: %w", setting.Name, err)
			}
			c.settings[i].Value = key + path
		}
	}
	if slices.Contains(c.args, "-") || (c.name == "escape" && len(c.args) == 0) {
		return c, errors.New("a block cannot read standard input")
	}
	return c, cmd.ValidateArgs(c.args)
}

// fileIn splits the value of a flag that names a file or a folder. What comes first is the NAME= of --data.
func (s *scope) fileIn(setting option.Setting, dir string) (key, path string, isFile bool) {
	path = setting.Value
	switch setting.Name {
	case "data":
		if _, err := os.Stat(filepath.Join(dir, path)); err != nil && namedFile().MatchString(path) {
			key, path = path[:strings.Index(path, "=")+1], path[strings.Index(path, "=")+1:]
		}
	case "labels":
		return "", path, !strings.Contains(path, "=")
	case "join", "templates":
	default:
		return "", "", false
	}
	return key, path, s.data[path] == nil
}

// start returns an app whose flags are those of a call, over the command line's, over the document's defaults.
func (s *scope) start(c call) (*app, error) {
	a := newApp(s.job)
	cmd := a.command(c.name)
	defaults := s.defaultsFor(c.name)
	defaults = append(option.Beneath(defaults, s.given), s.given...)
	defaults = slices.DeleteFunc(option.Beneath(defaults, c.settings), func(d option.Setting) bool { return cmd.Flags().Lookup(d.Name) == nil })
	standing := &execution.Standing{Data: s.namedData, Spare: option.Spare(defaults, c.settings)}
	for _, setting := range slices.Concat(defaults, c.settings) {
		if err := cmd.Flags().Set(setting.Name, setting.Value); err != nil {
			return nil, err
		}
		if slices.Contains(configFlags, setting.Name) {
			standing.Settings += fmt.Sprintf("%s=%q ", setting.Name, setting.Value)
		}
	}
	standing.Defaults = func(command string) []option.Setting { return s.relativeTo(c.dir, s.defaultsFor(command)) }
	a.scope, a.root, a.place = s, s.root, c.place
	a.reader.Dir, a.ownFlags = c.dir, cmd.Flags()
	if c.name == action {
		a.ownFlags = nil
	}
	execution.SetStanding(&a.config, standing)
	a.openTemplates()
	return a, a.configure()
}

// configFlags are those that change how any fragment is printed.
var configFlags = []string{"locale", "define", "unit-style", "templates", "trim", "seed"}

// relativeTo returns settings whose files are named as an action in a folder has to name them.
func (s *scope) relativeTo(dir string, settings []option.Setting) []option.Setting {
	settings = slices.Clone(settings)
	for i, setting := range settings {
		if _, path, isFile := s.fileIn(setting, "."); isFile && setting.Name != "data" {
			if relative, err := filepath.Rel(realPath(dir), realPath(path)); err == nil {
				settings[i].Value = relative
			}
		}
	}
	return settings
}

// load returns what a call prints, and the app that has its settings.
func (s *scope) load(c call) (*app, funcs.Fragment, error) {
	a, err := s.start(c)
	if err != nil {
		return nil, nil, err
	}
	f, err := a.loaders[c.name](c.args)
	return a, f, err
}

// placeIn gives an error the place of the word of a command that it is about, or else of the first.
func placeIn(b blocks.Block, err error) error {
	words, _ := b.Words()
	if _, isPlaced := errors.AsType[*blocks.Error](err); isPlaced || err == nil || len(words) == 0 {
		return err
	}
	culprit, best := words[0], 0
	for i := 1; i < len(words); i++ {
		value := ""
		if i+1 < len(words) {
			value = words[i+1].Text
		}
		if blame := blameOf(words[i].Text, value, err.Error()); blame > best {
			culprit, best = words[i], blame
		}
	}
	return &blocks.Error{File: b.File, Line: culprit.Line, Column: culprit.Column, Err: err}
}

// blameOf rates how well a word explains a message. That names its option before any remedy, and quotes its value.
func blameOf(word, next, message string) int {
	cause, _, _ := strings.Cut(message, ";")
	words := strings.FieldsFunc(cause, func(r rune) bool { return strings.ContainsRune(` ":`, r) })
	if word == "-o" {
		word = "--output"
	}
	flag, value, _ := strings.Cut(word, "=")
	name, isFlag := strings.CutPrefix(flag, "--")
	if !isFlag {
		isFile := func(w string) bool { return filepath.Base(w) == filepath.Base(word) }
		if slices.ContainsFunc(words, isFile) {
			return 1
		}
		return 0
	}
	if !slices.Contains(words, flag) && !slices.Contains(words[:min(len(words), 4)], name) {
		return 0
	}
	if quoted := strings.Split(cause, `"`); len(quoted) > 2 && strings.Contains(value+next, quoted[1]) {
		return 3 // among several uses of one flag
	}
	return 2
}
