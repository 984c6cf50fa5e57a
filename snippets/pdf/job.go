package pdf

import (
	"context"
	_ "embed"
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/limit"
)

// jobName is unlike an author's, since TeX would take up files of that name
// from the document's folder.
const jobName = "snip-document"

const maxPasses = 10

// confine is the script with which lualatex starts.
//
//go:embed confine.lua
var confine []byte

const confineExt = "-confine.lua"

// scratchFolder is where confine puts Lua's temporary files. No pass reads those of another.
const scratchFolder = "snip-scratch"

// A job is one build. Programs run in the document's folder, so that relative
// paths mean what they do for the author, and write to the temporary one.
type job struct {
	Options
	source  string
	temp    string
	engine  string
	console console
}

var unwritable = lazy.Regexp("I can't write on file `\"?(.+?)\"?'")

func (j *job) path(ext string) string { return filepath.Join(j.temp, jobName+ext) }

// read returns a file of the job's, or "" if TeX did not write it.
func (j *job) read(ext string) string { return readText(j.path(ext)) }

func readText(path string) string {
	f, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer f.Close()
	b, _ := io.ReadAll(io.LimitReader(f, limit.InputBytes))
	return strings.ReplaceAll(string(b), "\r\n", "\n")
}

func (j *job) warn(message string) {
	if j.Warn != nil {
		j.Warn(message)
	}
}

// build leaves the PDF in the temporary folder.
func (j *job) build(ctx context.Context) error {
	engine, guess, err := j.chooseEngine()
	if err != nil {
		return err
	}
	j.engine, j.console.progress = engine, j.Progress
	if err := j.writeSource(); err != nil {
		return err
	}
	if err := os.WriteFile(j.path(confineExt), confine, 0o600); err != nil {
		return err
	}
	if err := os.Mkdir(filepath.Join(j.temp, scratchFolder), 0o700); err != nil {
		return err
	}
	for _, name := range survey(j.source).included {
		j.makeFolder(name)
	}
	for {
		if err := need(j.engine); err != nil {
			return err
		}
		err := j.passes(ctx)
		log := j.read(".log")
		switch m := unwritable().FindStringSubmatch(log); {
		case ctx.Err() != nil:
			return ctx.Err()
		case err == nil:
			return j.finish(log)
		case m != nil && j.makeFolder(m[1]):
		case guess && j.engine == pdflatex && strings.Contains(log, wantsUnicodeEngine):
			j.engine = lualatex // for a class or an input, which the source does not show
		default:
			return j.explain(err, log)
		}
		os.Remove(j.path(".fdb_latexmk")) // or latexmk would only repeat its verdict
	}
}

// makeFolder makes the folder for a file that TeX will write, as \include does
// for each part. It reports whether the folder is new.
func (j *job) makeFolder(file string) bool {
	file = strings.TrimPrefix(filepath.FromSlash(file), j.temp+string(filepath.Separator))
	if !filepath.IsLocal(file) {
		return false
	}
	dir := filepath.Join(j.temp, filepath.Dir(file))
	_, err := os.Stat(dir)
	return errors.Is(err, fs.ErrNotExist) && os.MkdirAll(dir, 0o700) == nil
}

func (j *job) finish(log string) error {
	if info, err := os.Stat(j.path(".pdf")); err != nil || info.Size() == 0 {
		return &Error{Message: "the document has no pages"}
	}
	for _, w := range slices.Concat(j.omissions(), j.warnings(log), j.overflowWarnings(log)) {
		j.warn(w)
	}
	j.reportOpened()
	return nil
}

// inputs returns the files that TeX read outside the temporary folder, by its own record.
func (j *job) inputs() []string {
	var files []string
	seen := map[string]bool{}
	for line := range strings.Lines(j.read(".fls")) {
		file, ok := strings.CutPrefix(strings.TrimSuffix(line, "\n"), "INPUT ")
		isTemporary := j.relative(file) != filepath.ToSlash(file)
		if file = filepath.Clean(file); ok && !isTemporary && !seen[file] {
			seen[file] = true
			files = append(files, file)
		}
	}
	return files
}

func (j *job) reportOpened() {
	if j.Opened == nil {
		return
	}
	for _, file := range j.inputs() {
		// The distribution's files have absolute paths. Of the author's, only images often do.
		ext := strings.ToLower(filepath.Ext(file))
		if !filepath.IsAbs(file) || ext == ".pdf" || ext == ".png" {
			j.Opened(j.own(file))
		}
	}
}

func (j *job) engineFlags() []string {
	flags := []string{"-interaction=nonstopmode", "-halt-on-error", "-file-line-error", "-no-shell-escape", "-recorder"}
	if j.engine == lualatex {
		flags = append(flags, "-nosocket", "-lua="+filepath.ToSlash(j.path(confineExt)))
	}
	return flags
}

// passes runs TeX and its helpers as often as the document needs.
func (j *job) passes(ctx context.Context) error {
	if j.onePass {
		return j.pass(ctx)
	}
	// latexmk hands paths to a shell, and refuses some characters in them.
	if need("latexmk") != nil || strings.ContainsAny(filepath.ToSlash(j.temp), "$%\\\"`~#&{}^") {
		return j.rerun(ctx)
	}
	// No rc file is read: it is a program, and one may lie in the document's folder.
	// BibTeX stays in that folder too, to find ../refs.bib.
	err := j.run(ctx, "latexmk", "-norc", "-pdf", "-bibtex", "-e", "$bibtex_fudge=0",
		"-pdflatex="+j.engine+` "`+strings.Join(j.engineFlags(), `" "`)+`" %O %S`,
		"-outdir="+filepath.ToSlash(j.temp), filepath.ToSlash(j.path(".tex")))
	log := j.read(".log")
	if _, failed := firstFault(log); err != nil && !failed && ctx.Err() == nil {
		// TeX is not to blame. Either latexmk cannot run, as without Perl, or it
		// gave up over something that can be better explained, or let pass.
		return j.rerun(ctx)
	}
	// latexmk goes by the files that changed, and may stop while a longtable's widths are unsettled.
	unfinished := asksRerun().MatchString(log) || len(j.glossaries()) > 0
	if err == nil && unfinished {
		return j.rerun(ctx)
	}
	return err
}

// pdf returns the result, with nothing in it that depends on the folder's name.
func (j *job) pdf(context.Context) ([]byte, error) {
	data, err := os.ReadFile(j.path(".pdf"))
	if err != nil {
		return nil, err
	}
	return withStableID(data), nil
}

// need says what to install if a program is missing.
func need(program string) error {
	if _, err := exec.LookPath(program); err != nil {
		remedy := map[string]string{
			pdflatex:   "TeX Live or MiKTeX (on Debian and Ubuntu: apt install texlive-latex-extra texlive-science)",
			xelatex:    "TeX Live or MiKTeX (on Debian and Ubuntu: apt install texlive-xetex)",
			lualatex:   "TeX Live or MiKTeX (on Debian and Ubuntu: apt install texlive-luatex)",
			"pdftoppm": "Poppler (apt install poppler-utils, or brew install poppler)",
		}[program]
		if remedy == "" {
			remedy = "it with your TeX distribution (tlmgr install " + program + ")"
		}
		return &Error{Message: program + " was not found; install " + remedy, Err: err}
	}
	return nil
}
