package cli

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/term"
)

// say writes a line to standard error, above any progress.
func (a *app) say(line string) {
	a.mu.Lock()
	defer a.mu.Unlock()
	status := a.status
	a.show("")
	fmt.Fprintln(a.stderr, line)
	a.show(status)
}

func (a *app) warn(message string) {
	message = withPlace(a.place, message)
	a.mu.Lock()
	again := a.warned[message]
	if a.warned == nil {
		a.warned = map[string]bool{}
	}
	a.warned[message] = true
	a.mu.Unlock()
	if !again {
		a.say(message)
	}
}

func (a *app) explainFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&a.explains, "explain", false, "say on standard error what snip decided, and which flag overrules it")
}

func (a *app) explain(decision string) {
	if a.ownFlags != nil {
		decision = withKnownFlags(decision, a.ownFlags)
	}
	a.say("explain: " + decision)
}

// withKnownFlags keeps, of the ways out that a decision ends in, those that a command
// has. Plots and macros share their decisions with tables, but not all flags.
func withKnownFlags(decision string, flags *pflag.FlagSet) string {
	at := strings.LastIndex(decision, " (--")
	if at < 0 || !strings.HasSuffix(decision, ")") {
		return decision
	}
	ways := strings.Split(decision[at+len(" ("):len(decision)-1], ", ")
	ways = slices.DeleteFunc(ways, func(way string) bool {
		name, isFlag := strings.CutPrefix(way, "--")
		return isFlag && flags.Lookup(name) == nil
	})
	if len(ways) == 0 {
		return decision[:at]
	}
	return decision[:at] + " (" + strings.Join(ways, ", ") + ")"
}

// progress shows a passing line on a terminal. The empty one clears it.
func (a *app) progress(line string) {
	if f, ok := a.stderr.(*os.File); !ok || !term.IsTerminal(int(f.Fd())) {
		return
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	a.show(line)
}

func (a *app) show(status string) {
	if a.status != "" || status != "" {
		fmt.Fprintf(a.stderr, "\r%s\r%s", strings.Repeat(" ", len(a.status)), status)
	}
	a.status = status
}

func progressBar(done, total int) string {
	const width = 30
	filled := width * done / max(total, 1)
	return fmt.Sprintf("[%s%s] %d/%d", strings.Repeat("#", filled), strings.Repeat("-", width-filled), done, total)
}

// withPlace puts a place before a message that has none.
func withPlace(place, message string) string {
	if place == "" || placed().MatchString(message) {
		return message
	}
	return place + ": " + message
}
