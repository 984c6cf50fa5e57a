package pdf

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"
)

const defaultTimeout = 10 * time.Minute

// Options are the settings of a build. The zero value is ready to use, also
// for several builds at once. Its functions are called one at a time in each.
type Options struct {
	// Engine is pdflatex, xelatex or lualatex. By default it follows the source's
	// "% !TeX program" line, then what the source needs, and else is pdflatex.
	Engine string

	// Dir is where the document's own images, inputs, classes and bibliography
	// are found. The default is the current folder.
	Dir string

	// Timeout bounds the whole build. The default is ten minutes.
	Timeout time.Duration

	// Locate, if set, maps a line of the source to the file and line that
	// produced it, for errors and warnings. It may return "" for unknown.
	Locate func(line int) (file string, fileLine int)

	// Generated, if set, reports whether a line of the source is part of a
	// fragment. Warn is then told of those that are too wide or too tall.
	Generated func(line int) bool

	// Warn, if set, is told of dropped glyphs, of undefined references and
	// citations, and of an EPS image or a glossary that is left out.
	Warn func(message string)

	// Opened, if set, is told after a build of the document's own files that TeX
	// read, such as inputs and images.
	Opened func(path string)

	// Progress, if set, is called as each pass of TeX begins, with page 0, and
	// after each page. Passes count from 1.
	Progress func(pass, page int)

	onePass bool
}

// Error is a failed build.
type Error struct {
	File    string // empty for the source itself, or if the place is unknown
	Line    int    // from 1, or 0 if unknown
	Message string // the cause, and the remedy if there is one
	Context string // a few lines of what TeX was reading; may be empty
	Err     error  // such as context.Canceled or exec.ErrNotFound; may be nil
}

func (e *Error) Error() string {
	s := e.Message
	switch {
	case e.File != "" && e.Line > 0:
		s = fmt.Sprintf("%s:%d: %s", e.File, e.Line, s)
	case e.File != "":
		s = e.File + ": " + s
	case e.Line > 0:
		s = fmt.Sprintf("line %d of the LaTeX: %s", e.Line, s)
	}
	if e.Context != "" {
		s += "\n  " + strings.ReplaceAll(e.Context, "\n", "\n  ")
	}
	return s
}

func (e *Error) Unwrap() error { return e.Err }

// Build typesets a complete LaTeX document with the default options.
func Build(ctx context.Context, source []byte) ([]byte, error) {
	return Options{}.Build(ctx, source)
}

// Build typesets a complete LaTeX document and returns the PDF.
func (o Options) Build(ctx context.Context, source []byte) ([]byte, error) {
	return o.typeset(ctx, source, (*job).pdf)
}

// Preview typesets a complete LaTeX document and returns a PNG of it, cropped
// to the ink with a small margin. Pages are stacked; those after the tenth are
// left out, with a warning. A page number is ink too, so a preview is tightest
// under \pagestyle{empty}.
func (o Options) Preview(ctx context.Context, source []byte) ([]byte, error) {
	if err := need("pdftoppm"); err != nil {
		return nil, err
	}
	return o.typeset(ctx, source, (*job).png)
}

// Log runs TeX once on a complete LaTeX document, and returns its log. That is
// how to ask TeX something, with \typeout.
func (o Options) Log(ctx context.Context, source []byte) ([]byte, error) {
	o.onePass = true
	return o.typeset(ctx, source, func(j *job, _ context.Context) ([]byte, error) { return []byte(j.read(".log")), nil })
}

// typeset builds source in a temporary folder and takes the result from it.
func (o Options) typeset(ctx context.Context, source []byte, result func(*job, context.Context) ([]byte, error)) ([]byte, error) {
	timeout := cmp.Or(o.Timeout, defaultTimeout)
	ctx, cancel := context.WithTimeoutCause(ctx, timeout, &Error{
		Message: fmt.Sprintf("the build did not finish within its time limit (%v)", timeout),
		Err:     context.DeadlineExceeded,
	})
	defer cancel()

	out, err := o.inTemp(ctx, string(source), result)
	if err == nil {
		return out, nil
	}
	if ctx.Err() != nil { // whatever else failed, failed for this reason
		err = context.Cause(ctx)
	}
	if _, ok := errors.AsType[*Error](err); !ok {
		err = &Error{Message: err.Error(), Err: err}
	}
	return nil, err
}

func (o Options) inTemp(ctx context.Context, source string, result func(*job, context.Context) ([]byte, error)) ([]byte, error) {
	if info, err := os.Stat(cmp.Or(o.Dir, ".")); err != nil || !info.IsDir() {
		return nil, &Error{File: o.Dir, Message: "no such folder", Err: err}
	}
	temp, err := os.MkdirTemp("", "snip-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(temp)
	j := &job{Options: o, source: source}
	if j.temp, err = filepath.Abs(temp); err != nil {
		return nil, err
	}
	// On Windows this expands short names, whose ~ TeX cannot take.
	if long, err := filepath.EvalSymlinks(j.temp); err == nil {
		j.temp = long
	}
	if err := j.build(ctx); err != nil {
		return nil, err
	}
	return result(j, ctx)
}
