package pdf

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/texsnip/snip/internal/limit"
)

// run runs a program in the document's folder.
func (j *job) run(ctx context.Context, program string, args ...string) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	j.console.reset(cancel)
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = j.Dir
	cmd.Env = append(cmd.Environ(), j.environment()...)
	cmd.Stdout, cmd.Stderr = &j.console, &j.console
	cmd.WaitDelay = 5 * time.Second
	endWithChildren(cmd)
	err := cmd.Run()
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}

func (j *job) environment() []string {
	env := []string{
		// Do not wrap the log. Newer BibTeX stops if a line may be longer than its buffer of 20,000 bytes.
		"max_print_line=10000", "error_line=254", "half_error_line=238",
		"openout_any=p", "TEXMFOUTPUT=" + j.temp, // write nowhere else
		"TMPDIR=" + j.temp, "MISSFONT_LOG=" + filepath.Join(j.temp, "missfont.log"),
		"NoDefaultCurrentDirectoryInExePath=1", // on Windows, run nothing from the document's folder
	}
	// A document may write its own inputs and bibliography. In the output folder, TeX
	// finds a file only by its full name. An empty entry is the default path.
	env = append(env, "TEXINPUTS="+j.temp+string(os.PathListSeparator)+os.Getenv("TEXINPUTS"))
	for _, name := range []string{"BIBINPUTS", "BSTINPUTS"} {
		env = append(env, name+"="+strings.Join([]string{j.temp, ".", os.Getenv(name)}, string(os.PathListSeparator)))
	}
	if os.Getenv("SOURCE_DATE_EPOCH") != "" {
		env = append(env, "FORCE_SOURCE_DATE=1")
	}
	return env
}

// failed reports a program that stopped with no error in its log, by its last
// words.
func (j *job) failed(program string, err error) *Error {
	lines := strings.FieldsFunc(string(j.console.tail), func(r rune) bool { return r == '\n' || r == '\r' })
	lines = lines[max(0, len(lines)-4):]
	return &Error{Message: program + " failed: " + err.Error(), Context: j.tidy(strings.Join(lines, "\n")), Err: err}
}

// A console follows what programs print, to count passes and pages.
type console struct {
	progress   func(pass, page int)
	pass, page int
	folio      int // the number on the last page
	next       int // the number being read after a "[", or -1

	tail  []byte
	total int
	abort context.CancelCauseFunc
}

func (c *console) reset(abort context.CancelCauseFunc) {
	c.tail, c.total, c.next, c.abort = nil, 0, -1, abort
}

func (c *console) Write(p []byte) (int, error) {
	const keep = 1024
	if c.total += len(p); c.total > limit.StringBytes {
		c.abort(&Error{
			Message: "TeX seems to be in an endless loop",
			Err:     &limit.Error{Name: "TeX's messages", Max: limit.StringBytes},
		})
	}
	for _, b := range p {
		if len(c.tail) == 2*keep {
			c.tail = append(c.tail[:0], c.tail[keep:]...)
		}
		c.tail = append(c.tail, b)
		if c.progress != nil {
			c.count(b)
		}
	}
	return len(p), nil
}

// count looks for the format's banner, and for "[12" as TeX ships out a page.
func (c *console) count(b byte) {
	const banner = "LaTeX2e <"
	n := len(c.tail)
	switch {
	case b == '<' && n >= len(banner) && string(c.tail[n-len(banner):]) == banner:
		c.pass, c.page, c.folio = c.pass+1, 0, 0
		c.progress(c.pass, 0)
	case b == '[':
		c.next = 0
		return
	case c.next >= 0 && c.next < 1e6 && '0' <= b && b <= '9':
		c.next = 10*c.next + int(b-'0')
		return
	case c.pass > 0 && (c.next == 1 || c.next == c.folio+1) && strings.IndexByte("]{< \r\n", b) >= 0:
		c.page, c.folio = c.page+1, c.next
		c.progress(c.pass, c.page)
	}
	c.next = -1
}
