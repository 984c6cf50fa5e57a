package preamble

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/tex/glyph"
)

// habits are what the whole text of a document does that a package could upset.
type habits struct {
	definitions map[string]definition
	used        map[string]bool // commands
	columnMacro string          // one that stands in a column specification
	siunitxKeys []string        // of each \sisetup and \PassOptionsToPackage
	colonInCref bool
}

type definition struct {
	fresh  bool
	offset int
}

// specPosition tells which argument is the column specification, counting from 1.
var specPosition = map[string]int{
	"tabular": 1, "array": 1, "longtable": 1, "tabular*": 2, "tabularx": 2, "xltabular": 2, `\multicolumn`: 2,
}

func readHabits(source string) habits {
	h := habits{definitions: map[string]definition{}, used: map[string]bool{}}
	var scanner tex.Scanner
	for t := range scanner.Tokens(source) {
		if t.Kind != tex.Command {
			continue
		}
		h.used[t.Text] = true
		if d, ok := scanner.Definition(t); ok && !h.defines(d.Name) {
			h.definitions[d.Name] = definition{d.Fresh, len(source) - len(t.Rest)}
		}
		h.siunitxKeys = append(h.siunitxKeys, siunitxOptions(t)...)
		if t.Text == `\cref` || t.Text == `\Cref` {
			key, _ := t.Argument()
			h.colonInCref = h.colonInCref || strings.Contains(strings.ReplaceAll(key, `\string:`, ""), ":")
		}
		if h.columnMacro == "" {
			h.columnMacro = macroIn(columnSpec(t))
		}
	}
	return h
}

func (h habits) defines(name string) bool {
	_, ok := h.definitions[name]
	return ok
}

// columnSpec returns the specification that follows a token, if one does.
func columnSpec(t tex.Token) string {
	name, isEnvironment := t.Environment(`\begin`)
	if !isEnvironment {
		name = t.Text
	}
	position := specPosition[name]
	if _, arguments := t.Arguments(position); position > 0 && len(arguments) == position {
		return arguments[position-1]
	}
	return ""
}

// macroIn returns a command that stands for columns. LaTeX's own tabular expands
// one, and that of array does not.
func macroIn(spec string) string {
	for spec != "" {
		c, rest := spec[0], strings.TrimSpace(spec[1:])
		switch c {
		case '\\':
			name, _ := glyph.CutCommand(spec)
			return `\` + name
		case '*':
			_, rest, _ = glyph.CutGroup(rest, '{', '}')
			rest = strings.TrimPrefix(rest, "{")
		}
		_, spec, _ = glyph.CutGroup(rest, '{', '}')
	}
	return ""
}

func (d Document) habits() habits {
	if d.readHabits == nil {
		return habits{}
	}
	return d.readHabits()
}

// Defines reports whether the author has given any of the names a meaning.
func (d Document) Defines(names ...string) bool {
	return slices.ContainsFunc(names, d.habits().defines)
}

// Takes reports whether a command is the author's, or is known of a class or package here.
func (d Document) Takes(command string) bool {
	owners := slices.Concat(definers(command, "defines"), definers(command, "claims"))
	return d.Defines(command) || d.Loads(owners...)
}

// refers reports whether the author has references or citations, and no hyperref.
func (d Document) refers() bool {
	commands := []string{`\ref`, `\eqref`, `\cref`, `\cite`, `\citep`, `\citet`, `\tableofcontents`}
	return !d.Loads("hyperref") && slices.ContainsFunc(commands, func(command string) bool { return d.habits().used[command] })
}

// setsInSiunitx reports whether the author gives siunitx an option.
func (d Document) setsInSiunitx(key string) bool {
	return slices.ContainsFunc(slices.Concat(d.Options, d.packages["siunitx"], d.habits().siunitxKeys), func(option string) bool {
		name, _, _ := strings.Cut(option, "=")
		return strings.TrimSpace(name) == key
	})
}

// SiunitxResets returns the options that undo those of the author's which would change a number.
func (d Document) SiunitxResets() []string {
	if !d.Loads("siunitx") && len(d.habits().siunitxKeys) == 0 {
		return nil
	}
	return slices.DeleteFunc(known("siunitx", "resets"), func(option string) bool {
		key, _, _ := strings.Cut(option, "=")
		return !d.setsInSiunitx(key)
	})
}

// TakesSColumns reports whether those of siunitx work here, and print digits as they are typed.
func (d Document) TakesSColumns() bool {
	// An author who has forced siunitx on a class has mended its commands, and not its columns.
	if d.Avoids("siunitx") || d.Defines("S") || slices.Contains(known(d.Class, "breaks"), "siunitx") {
		return false
	}
	return len(d.SiunitxResets()) == 0 && !slices.ContainsFunc(known("siunitx", "styles"), d.setsInSiunitx)
}
