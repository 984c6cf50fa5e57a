package execution

import "github.com/texsnip/snip/internal/value/option"

// Standing is what the comments of a document say to the blocks and actions below them.
// Only the command reads those, so a Config holds it under no exported name: it embeds a [Holder].
type Standing struct {
	// Defaults returns those for a command, such as table. For "" they are the ones for all.
	Defaults func(command string) []option.Setting
	// Data returns what a name such as @final stands for, if it stands for any.
	Data func(name string) (data any, ok bool, err error)

	// Own, if set, is the data of this part alone. For a command, it is the fragment to print.
	Own any
	// Spare is [option.Spare] for a command, whose options have been set already.
	Spare []string

	// Starts, if set, is called when the part starts to run.
	Starts func()

	// Settings differs between two Standings if the rest of their Configs may.
	Settings string
}

// Holder lets a public struct hold a Standing.
type Holder struct{ standing *Standing }

func (h *Holder) holder() *Holder { return h }

type hasHolder interface{ holder() *Holder }

// SetStanding gives a struct its Standing.
func SetStanding(s hasHolder, standing *Standing) { s.holder().standing = standing }

// StandingOf returns that of a struct, or nil.
func StandingOf(s hasHolder) *Standing { return s.holder().standing }
