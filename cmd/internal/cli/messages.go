package cli

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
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

func (a *app) explain(decision string) { a.say("explain: " + decision) }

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
