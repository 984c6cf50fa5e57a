package snippets

import (
	"io"
	"io/fs"
	"strings"
	"text/template"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/file/infile"
	"github.com/texsnip/snip/internal/file/spool"
	"github.com/texsnip/snip/internal/tex/preamble"
	"github.com/texsnip/snip/internal/wording"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/units"
)

// Config is what fragments and templates have in common. The zero value is
// ready to use, and a Config is safe for concurrent use if its functions are.
type Config struct {
	Numbers   funcs.NumberFormat // separators; see [funcs.Locale]. Without a Point, the one that the document gives siunitx
	Language  string             // a tag such as de, for the names of months and days that date prints; default English
	Units     units.System       // with the units that you defined; any other prints as typed, and Warn is told
	UnitStyle string             // siunitx, siunitx2, units or plain; default: the first that works in the document
	Templates fs.FS              // NAME.tex.tmpl files that replace the embedded ones, or that include finds
	For       Host               // the document whose class, packages and page fragments suit, and templates that have no class

	Delims   [2]string              // of templates; default << and >>
	Trim     bool                   // a line that holds only control actions or a comment prints nothing, not even its line end
	Funcs    template.FuncMap       // more functions for templates
	Seed     *int                   // fixes randInt, shuffle and their kin, afresh for each Execute; see [Variant]
	Root     string                 // load reads only below it; default: the template's repository, else its folder
	Workbook dataset.WorkbookReader // lets load read workbooks: xlsx.Read

	Warn    func(message string) // is told of guesses, and of what a document lacks
	Explain func(message string) // is told of each decision about data and the page, with the option that overrules it
	Opened  func(path string)    // is told of each file that a template reads or tries to, and of each pattern

	caller              //nolint:unused // package wording calls its method
	holder              //nolint:unused // package execution calls its method
	store  infile.Store // all files are read through it
}

// Write writes fragments with the zero [Config].
func Write(w io.Writer, fragments ...funcs.Fragment) error { return Config{}.Write(w, fragments...) }

// Write writes fragments, one after another, as a file to \input. Comment lines
// at the top name the preamble that they need, and the engine if pdflatex will
// not do. If a fragment fails, nothing is written.
func (c Config) Write(w io.Writer, fragments ...funcs.Fragment) error {
	r := c.addressing(wording.Program).newRun("")
	scan := r.needs.ScanLines()
	body := spool.Spool{Inspect: func(text string) {
		if !r.whole { // a document scans its own parts
			scan(text)
		}
	}}
	defer body.Close()
	for _, f := range fragments {
		r.write(&body, r.suited(f))
		_, err := body.WriteString("\n")
		r.check(err)
	}
	r.check(body.Flush())
	if !r.whole {
		r.check(r.needs.Check(r.host, r.warn))
	}
	if r.err != nil {
		return r.reworded(r.err)
	}
	if !r.whole {
		var head strings.Builder
		head.WriteString(r.programLine(r.host))
		for _, line := range r.needs.Preamble(r.host) {
			head.WriteString(preamble.Marker + line + "\n")
		}
		if _, err := io.WriteString(w, head.String()); err != nil {
			return err
		}
	}
	return body.CopyTo(w)
}

// LaTeX returns the LaTeX of a fragment and nothing else.
func (c Config) LaTeX(f funcs.Fragment) (funcs.TeX, error) {
	r := c.addressing(wording.Program).newRun("")
	tex, err := r.latex(r.suited(f))
	return tex, r.reworded(err)
}

// latex is the LaTeX method of every fragment.
func latex(f fragment) (funcs.TeX, error) { return Config{}.LaTeX(f) }
