package pdf

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex"
)

const (
	undefinedCommand   = "Undefined control sequence"
	wantsUnicodeEngine = "requires either XeTeX or"

	maxWarnings = 20
)

var (
	missingFile = lazy.Regexp("File [`'](.+?)' not found|I can't find file `(.+?)'")
	missingFont = lazy.Regexp(`The font "(.+?)" cannot be found|Font \S+?=(.+?)(?: at \S+| scaled \d+)? not loadable|Font (\S+) at \d+ not found`)
	unicodeChar = lazy.Regexp(`Unicode character (.+?) \(U\+`)
	lastCommand = lazy.Regexp(`\\(?:[\pL@]+|.)$`)
)

// explain turns the failure of a pass into an error for the author.
func (j *job) explain(err error, log string) error {
	if _, ok := errors.AsType[*Error](err); ok {
		return err
	}
	f, ok := firstFault(log)
	if !ok {
		return j.failed(j.engine, err)
	}
	e := &Error{Message: strings.TrimSuffix(strings.TrimPrefix(f.message, "LaTeX Error: "), "."), Err: err}
	culprit := advise(e, f, log)
	if strings.HasPrefix(e.Message, "cannot find the file") && j.isOnlyEPS(culprit) {
		e.Message = "cannot use " + culprit + ".eps, " + epsRemedy
	}
	e.Message = j.tidy(e.Message)
	if n := len(f.context); n > 0 && f.unread != "" {
		f.context[n-1] += " " + f.unread
	}
	e.Context = j.tidy(strings.Join(f.context, "\n"))

	switch name := filepath.Base(f.file); {
	case f.file == "":
		return j.place(e, j.first(culprit))
	case name == jobName+".tex":
		// TeX may have read on: past a \usepackage, or to the end of an argument.
		if line := j.last(culprit, f.line); line > 0 && line != f.line {
			e.Context = j.tidy(j.line(line))
			return j.place(e, line)
		}
		return j.place(e, f.line)
	case strings.HasPrefix(name, jobName+"."):
		e.Message += " (on reading back the " + filepath.Ext(name) + " file; look at titles, captions and labels)"
		return j.place(e, j.first(culprit))
	}
	e.File, e.Line = j.own(f.file), f.line
	// The inside of a package says less than the line that loads it.
	if ext := filepath.Ext(f.file); filepath.IsAbs(f.file) && (ext == ".sty" || ext == ".cls") {
		pkg := strings.TrimSuffix(filepath.Base(f.file), ext)
		if at, ok := survey(j.source).loaded[pkg]; ok {
			line := j.lineAt(at)
			e.Context = j.tidy(j.line(line))
			return j.place(e, line)
		}
	}
	return e
}

// advise adds a remedy to e where it knows one. It returns the text that is to
// blame, as it would stand in the source.
func advise(e *Error, f fault, log string) (culprit string) {
	if m := missingFile().FindStringSubmatch(f.message); m != nil {
		name := m[1] + m[2]
		ext := filepath.Ext(name)
		kind := map[string]string{".sty": "package", ".cls": "class"}[ext]
		stem := strings.TrimSuffix(name, ext)
		switch {
		case kind != "":
			e.Message = fmt.Sprintf("the %s %s is not installed; %s", kind, stem, install(name))
		case strings.HasSuffix(name, "-eps-converted-to.pdf"):
			stem = strings.TrimSuffix(name, "-eps-converted-to.pdf")
			e.Message = "cannot convert " + stem + ".eps with shell escape off; convert it with epstopdf, or use xelatex"
		default:
			e.Message = "cannot find the file " + name
		}
		return stem
	}
	if m := missingFont().FindStringSubmatch(f.message); m != nil {
		font := strings.Trim(m[1]+m[2]+m[3], `"`)
		remedy := "install it on the system, or name another"
		if m[1] == "" {
			remedy = install(font + ".tfm")
		}
		e.Message = fmt.Sprintf("the font %q is not installed; %s", font, remedy)
		return font
	}
	if m := unicodeChar().FindStringSubmatch(f.message); m != nil {
		e.Message += "; use lualatex or xelatex with a font that has it"
		return m[1]
	}
	switch {
	case strings.HasPrefix(f.message, undefinedCommand) && len(f.context) > 0:
		culprit = lastCommand().FindString(f.context[0])
		e.Message = strings.TrimSpace("undefined command " + culprit)
	case strings.Contains(log, `no legal \end found`):
		e.Message = `the document ends without \end{document}`
	case strings.Contains(f.message, wantsUnicodeEngine):
		e.Message = "the package fontspec needs the engine lualatex or xelatex"
	case strings.Contains(f.message, "shell-escape"):
		e.Message += "; shell escape is always off here, so run TeX yourself on the .tex file"
	case strings.HasPrefix(f.message, "File ended while scanning"):
		e.Message += "; a closing brace is missing"
	}
	return culprit
}

// install cannot name the package, as many files are part of a bundle.
func install(file string) string {
	return "install the TeX package that has " + file + ` ("tlmgr search --global --file /` + file +
		`" or "apt-file search /` + file + `" names it)`
}

func (j *job) warnings(log string) []string {
	var warnings []string
	all := remarks(log)
	for _, r := range all[:min(len(all), maxWarnings)] {
		line := r.line
		if line == 0 {
			line = j.first(r.subject)
		} else if !strings.Contains(j.line(line), r.subject) {
			line = j.first("{" + r.subject + "}") // TeX was in an input, or had read on
		}
		warnings = append(warnings, j.place(&Error{Message: j.tidy(r.message)}, line).Error())
	}
	if more := len(all) - maxWarnings; more > 0 {
		warnings = append(warnings, fmt.Sprintf("and %d more warnings from TeX", more))
	}
	return warnings
}

// place puts e at a line of the source, or nowhere for line 0.
func (j *job) place(e *Error, line int) *Error {
	e.File, e.Line = "", line
	if line > 0 && j.Locate != nil {
		if file, fileLine := j.Locate(line); file != "" {
			e.File, e.Line = file, fileLine
		}
	}
	return e
}

// own returns the caller's path for a file that TeX names.
func (j *job) own(file string) string {
	if filepath.IsAbs(file) {
		return filepath.FromSlash(j.relative(file))
	}
	return filepath.Join(j.Dir, file)
}

// tidy makes text from TeX fit for a terminal.
func (j *job) tidy(text string) string {
	const width = 300
	text = strings.ReplaceAll(text, filepath.ToSlash(j.temp)+"/", "")
	text = strings.ReplaceAll(text, loadHooks, "")
	var lines []string
	for line := range strings.Lines(text) {
		runes := []rune(strings.TrimSpace(line))
		if len(runes) > width {
			runes = append(runes[:width], '.', '.', '.')
		}
		for i, r := range runes {
			if r < ' ' || r == 0x7f {
				runes[i] = ' '
			}
		}
		if len(runes) > 0 {
			lines = append(lines, string(runes))
		}
	}
	return strings.Join(lines, "\n")
}

func (j *job) lineAt(offset int) int { return 1 + strings.Count(j.source[:offset], "\n") }

// line returns a line of the source, or "" if there is no such line.
func (j *job) line(n int) string {
	for text := range strings.Lines(j.source) {
		if n--; n == 0 {
			return text
		}
	}
	return ""
}

// first returns the first line of the source that holds text, or 0.
func (j *job) first(text string) int {
	if i := strings.Index(j.source, text); i >= 0 && text != "" {
		return j.lineAt(i)
	}
	return 0
}

// last returns the last line up to stop that holds text outside a comment, or 0.
func (j *job) last(text string, stop int) (found int) {
	n := 0
	for line := range strings.Lines(j.source) {
		if n++; n > stop || text == "" {
			break
		}
		if strings.Contains(line, text) && strings.Contains(tex.Executed(line), text) {
			found = n
		}
	}
	return found
}
