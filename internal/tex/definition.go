package tex

import "strings"

// Definition is a name that a document gives a meaning of its own.
type Definition struct {
	Name  string // a command with its backslash, an environment, or the letter of a column type
	Fresh bool   // TeX stops if the name is taken
}

// Definition reads ahead what the token that s has just read defines. It reports
// false for one that yields to an earlier meaning, or that a group or a condition limits.
func (s *Scanner) Definition(t Token) (Definition, bool) {
	if t.Kind != Command || !t.Live || s.IsConditional() {
		return Definition{}, false
	}
	e := s.lookup(t.Text)
	if !e.has(definesCommand|definesMacro|definesAlias|definesEnvironment|definesColumn) || e.has(provides) {
		return Definition{}, false
	}
	name, ok := t.name()
	isNew := strings.HasPrefix(strings.ToLower(t.Text), `\new`)
	return Definition{Name: name, Fresh: isNew && !e.has(definesColumn)}, ok
}

// name reads ahead the first argument, whether or not it is in braces.
func (t Token) name() (string, bool) {
	rest := skipBlanks(strings.TrimPrefix(t.Rest, "*"))
	if strings.HasPrefix(rest, `\`) {
		return new(Scanner).cutCommand(rest), true
	}
	return t.Argument()
}

// InBraces reports whether the innermost group is one of braces.
func (s *Scanner) InBraces() bool { return s.top().closer == "}" }

// IsConditional reports whether TeX may pass over this place: it is in a branch,
// or in braces that may be the argument of a test.
func (s *Scanner) IsConditional() bool { return len(s.branches) > 0 || s.InBraces() }
