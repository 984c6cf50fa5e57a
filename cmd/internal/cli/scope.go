package cli

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/file/infile"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/suggest"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
)

// A scope is what the lines of defaults and data have set, down to some place in a document. It never changes.
type scope struct {
	*job
	root     *infile.Root
	given    []option.Setting            // the flags of the command line that are for all blocks
	defaults map[string][]option.Setting // by command; "" has those that name none
	data     map[string]*namedData       // by the name with its @
}

// namedData is read and shaped once, when it is first asked for.
type namedData struct {
	table func() (*dataset.Table, error)
	value func() (any, error) // which for a file that nothing shapes may be any tree
}

// takeDefaults are the commands that can have some.
var takeDefaults = []string{"table", "plot", "macros", "quantity", "data"}

// scopesOf returns the scope at the top of a document, and that below each of its directives.
func (a *app) scopesOf(doc *blocks.Document) ([]*scope, error) {
	root := infile.Store{}.Root(a.config.Root, filepath.Dir(doc.Paths()[0]))
	top := &scope{job: a.job, root: &root}
	top.given = slices.DeleteFunc(slices.Clone(a.typed), func(s option.Setting) bool {
		return !slices.Contains(configFlags, s.Name) && s.Name != "explain" && s.Name != "delims"
	})
	scopes := []*scope{top}
	for _, b := range doc.Directives() {
		words, err := b.Words()
		if err != nil {
			return nil, err
		}
		next := *scopes[len(scopes)-1]
		if words[0].Text == "defaults" {
			err = next.addDefaults(words[1:], filepath.Dir(b.File))
		} else {
			err = next.addData(b, words[1:])
		}
		if err != nil {
			return nil, placeIn(b, err)
		}
		scopes = append(scopes, &next)
	}
	return scopes, nil
}

// defaultsFor returns those of a command, or with "" those that name none.
func (s *scope) defaultsFor(command string) []option.Setting {
	if command == action {
		command = ""
	}
	return s.defaults[command]
}

func (s *scope) addDefaults(words []blocks.Word, dir string) error {
	commands := append([]string{action}, takeDefaults...)
	if len(words) > 0 && !strings.HasPrefix(words[0].Text, "-") {
		if name := words[0].Text; !slices.Contains(takeDefaults, name) {
			return fmt.Errorf("defaults has no command %q%s", name, suggest.Hint(name, takeDefaults))
		}
		commands, words = []string{words[0].Text}, words[1:]
	}
	all := &cobra.Command{Use: "defaults", Args: arguments(0, 0, "only flags")}
	trials := map[string]*cobra.Command{}
	for _, name := range commands {
		trials[name] = newApp(s.job).command(name)
		all.Flags().AddFlagSet(trials[name].Flags())
	}
	c, err := s.newCall(all, words, dir)
	if err != nil {
		return err
	}
	added := map[string][]option.Setting{}
	for _, setting := range c.settings {
		takers, err := takersOf(setting, trials)
		if err != nil {
			return err
		}
		for _, name := range takers {
			added[name] = append(added[name], setting)
		}
		if len(commands) > 1 {
			added[""] = append(added[""], setting)
		}
	}
	before := s.defaults
	s.defaults = map[string][]option.Setting{}
	maps.Copy(s.defaults, before)
	for name, settings := range added {
		s.defaults[name] = append(option.Beneath(before[name], settings), settings...)
	}
	_, err = s.start(call{name: commands[0], dir: dir}) // which finds a wrong locale here, and not in the next block
	return err
}

// takersOf returns the commands that can take a default, or else why none can.
func takersOf(setting option.Setting, trials map[string]*cobra.Command) (takers []string, refusal error) {
	if setting.Name == "then" {
		return nil, errors.New("--then cannot be a default; name the shaped data with a line of data")
	}
	for _, name := range slices.Sorted(maps.Keys(trials)) {
		flags := trials[name].Flags()
		// The --to and --error of a quantity are sums to do, and not those of a table.
		isForOthers := name == "quantity" && len(trials) > 1 && !slices.Contains(configFlags, setting.Name)
		if flags.Lookup(setting.Name) == nil || isForOthers {
			continue
		}
		if err := flags.Set(setting.Name, setting.Value); err != nil {
			refusal = err
		} else {
			takers = append(takers, name)
		}
	}
	if len(takers) > 0 {
		return takers, nil
	}
	return nil, cmp.Or(refusal, fmt.Errorf("--%s is a flag of quantity alone; write defaults quantity", setting.Name))
}

var dataName = lazy.Regexp(`^[\pL_][\pL\d_-]*$`)

func (s *scope) addData(b blocks.Block, words []blocks.Word) error {
	if len(words) < 2 || !dataName().MatchString(words[0].Text) {
		return errors.New("data takes a name and then files, as in data final runs/*.csv --where epoch=60")
	}
	c, err := s.newCall(newApp(s.job).command("data"), words[1:], filepath.Dir(b.File))
	if err != nil {
		return err
	}
	above := *s
	c.place = nameOf(b)
	a, err := above.start(c)
	if err != nil {
		return err
	}
	named := &namedData{}
	named.table = sync.OnceValues(func() (*dataset.Table, error) {
		t, err := a.shape(c.args)
		return t, placeIn(b, err)
	})
	named.value = sync.OnceValues(func() (any, error) {
		if a.shapes() {
			return named.table()
		}
		data, err := a.readData(c.args...)
		return data, placeIn(b, err)
	})
	s.data = map[string]*namedData{}
	maps.Copy(s.data, above.data)
	s.data["@"+words[0].Text] = named
	return nil
}

// dataFlags gives the directive data those that read and shape.
func (a *app) dataFlags(cmd *cobra.Command) {
	var q snippets.Query
	stages := shapingFlags(cmd, &q, tableHelp)
	optionFlags(cmd, &a.reader, readerHelp)
	a.explainFlag(cmd)
	cmd.Args = arguments(1, math.MaxInt, "a data file")
	a.shapes = func() bool { return len(stages.ended)+len(stages.joins) > 0 || !reflect.ValueOf(q).IsZero() }
	a.shape = func(paths []string) (_ *dataset.Table, err error) {
		q := q
		if q.Data, q.Join, err = a.readStages(stages, paths); err != nil || !a.shapes() {
			return q.Data, err
		}
		return a.config.Query(q)
	}
}

// namedData returns what a name such as @final stands for, for load.
func (s *scope) namedData(name string) (data any, isNamed bool, err error) {
	named := s.data[name]
	if named == nil {
		return nil, false, nil
	}
	data, err = named.value()
	return data, true, err
}

// named returns the data that the arguments of a command name with an @, or nil if they are files.
func (a *app) named(paths []string) (*namedData, error) {
	if a.scope == nil {
		return nil, nil
	}
	for _, path := range paths {
		named := a.scope.data[path]
		_, notAFile := os.Stat(filepath.Join(a.reader.Dir, path))
		switch {
		case named != nil && len(paths) > 1:
			return nil, fmt.Errorf("%s cannot be stacked with other data; name all the files in its line of data", path)
		case named != nil:
			return named, nil
		case strings.HasPrefix(path, "@") && notAFile != nil && !isPattern(path):
			names := slices.Sorted(maps.Keys(a.scope.data))
			return nil, fmt.Errorf("no line of data above names %q%s", path, suggest.Hint(path, names))
		}
	}
	return nil, nil
}

// loadFor returns the fragment of the command line's own command, under the defaults of the document of --for.
func (a *app) loadFor(name string, args []string) (funcs.Fragment, error) {
	host, err := a.readHost()
	if err != nil {
		return nil, err
	}
	if host == nil || len(host.Directives()) == 0 {
		return a.loaders[name](args)
	}
	scopes, err := a.scopesOf(host.Document)
	if err != nil {
		return nil, err
	}
	last := *scopes[len(scopes)-1]
	last.root, last.given = nil, nil // the files are the user's own, and so are the flags
	called, f, err := last.load(call{name: name, settings: a.typed, args: args})
	if err != nil {
		return nil, err
	}
	called.config.For = a.config.For
	a.config = called.config
	return f, nil
}

// templateData returns the data of the defaults --data and --set, under that of the command line.
// It returns nil if there are no such defaults.
func (s *scope) templateData(a *app, given any) (any, error) {
	if len(a.data.files)+len(a.data.settings) == 0 {
		return nil, nil
	}
	a.reader.Dir = "" // a setting's file is relative to the working folder
	data, err := a.gather()
	if object, ok := given.(dataset.Object); ok && len(object) == 0 {
		return data, err
	}
	return merge(data, given), err
}

// adoptDefaults gives the run the settings in the comments of its template, if that has any.
// It returns the data that they name, under the given data.
func (a *app) adoptDefaults(path string, given any) (any, error) {
	doc := a.newLibrary().load(path) // whose faults are for the engine to find, as it is a template
	if len(doc.Directives()) == 0 {
		return given, nil
	}
	for _, b := range doc.Directives() {
		a.opened(b.File)
	}
	scopes, err := a.scopesOf(doc.Document)
	if err != nil {
		return nil, err
	}
	last := scopes[len(scopes)-1]
	called, err := last.start(call{name: action, dir: filepath.Dir(path)})
	if err != nil {
		return nil, err
	}
	called.config.Root = a.config.Root
	a.config = called.config
	if data, err := last.templateData(called, given); data != nil || err != nil {
		return data, err
	}
	return given, nil
}
