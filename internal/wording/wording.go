// Package wording suits a message to whoever gets it. All of snip's messages name an
// option by its flag, as in "; --text says that this is meant". Where one leaves the
// public packages, [Names] puts in the name that a program or its template has for that.
package wording

import (
	"strings"

	"github.com/texsnip/snip/internal/lazy"
)

// Audience is who gets a message.
type Audience uint8

// The audiences.
const (
	Program  Audience = iota // it sets fields
	Template                 // a program's, which passes options to functions
	Command                  // it has the flags, and so gets messages as they are
)

// Caller lets a public struct know its audience with no exported name: it embeds a Caller.
type Caller struct{ audience Audience }

func (c *Caller) embedded() *Caller { return c }

type hasCaller interface{ embedded() *Caller }

// Set tells a struct its audience.
func Set(s hasCaller, a Audience) { s.embedded().audience = a }

// Of returns the audience of a struct.
func Of(s hasCaller) Audience { return s.embedded().audience }

// Names is how an audience calls the options. The zero value changes nothing.
type Names struct {
	ByOption map[string]string // such as Figures for figures

	// MayLead is for messages that may start with a flag, and never start with data.
	MayLead bool
}

// token matches quoted text, the end of a clause, or a word that starts as a flag does.
var token = lazy.Regexp(`"(?:[^"\\]|\\.)*"|[,;(]|--[^\s,;)]+`)

// Reword replaces the flags in a message. Data may look like one too. But that
// is in quotes, or is what the first clause speaks of, while flags are in the remedy.
func (n Names) Reword(message string) string {
	if n.ByOption == nil || !strings.Contains(message, "--") {
		return message
	}
	var b strings.Builder
	done := 0
	inRemedy := n.MayLead && strings.HasPrefix(message, "--")
	for _, at := range token().FindAllStringIndex(message, -1) {
		start, end := at[0], at[1]
		option, isFlag := strings.CutPrefix(message[start:end], "--")
		startsWord := start == 0 || message[start-1] == ' ' || message[start-1] == '('
		switch name := n.ByOption[option]; {
		case !isFlag:
			inRemedy = inRemedy || message[start] != '"'
		case inRemedy && startsWord && name != "":
			b.WriteString(message[done:start] + name)
			done = end
		}
	}
	return b.String() + message[done:]
}

// Callback returns a function that rewords its messages for tell, or nil if that is.
func (n Names) Callback(tell func(message string)) func(message string) {
	if tell == nil {
		return nil
	}
	return func(message string) { tell(n.Reword(message)) }
}

// Error returns err itself unless it names a flag, and else an error that wraps it.
func (n Names) Error(err error) error {
	if err == nil {
		return nil
	}
	message := err.Error()
	if text := n.Reword(message); text != message {
		return &reworded{text, err}
	}
	return err
}

type reworded struct {
	text string
	err  error
}

func (e *reworded) Error() string { return e.text }
func (e *reworded) Unwrap() error { return e.err }
