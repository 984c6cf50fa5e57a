package pdf

import (
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
)

// A fault is an error as TeX's log has it.
type fault struct {
	file    string // empty if TeX was not in one
	line    int
	message string
	context []string // what TeX had read, innermost first
	unread  string   // the rest of the line at which it stopped
}

var (
	// A path starts with a folder or has no spaces, unlike the text of an overfull box.
	placedError = lazy.Regexp(`^((?:\.{0,2}/|[A-Za-z]:[\\/]).*?|[^\s\\\[(]+\.[A-Za-z]\w*):(\d{1,9}): (.+)`)
	bareError   = lazy.Regexp(`^!(?: |(?:pdfTeX|LuaTeX) error)`)
	continued   = lazy.Regexp(`^\([\w-]+\) +| {15,}`)
	sourceLine  = lazy.Regexp(`^l\.\d+ `)
)

// firstFault finds the error at which TeX stopped.
func firstFault(log string) (fault, bool) {
	lines := strings.Split(log, "\n")
	for i, text := range lines {
		// The text of an overfull box may begin with anything.
		if i > 0 && (strings.HasPrefix(lines[i-1], `Overfull \`) || strings.HasPrefix(lines[i-1], `Underfull \`)) {
			continue
		}
		if f, ok := errorLine(text); ok {
			f.readOn(lines[i+1:])
			if i >= 2 && strings.HasPrefix(lines[i-2], "Runaway ") {
				f.context = slices.Insert(f.context, 0, lines[i-1])
			}
			return f, true
		}
	}
	return fault{}, false
}

func errorLine(text string) (fault, bool) {
	if bareError().MatchString(text) {
		return fault{message: strings.TrimSpace(text[1:])}, true
	}
	if strings.HasPrefix(text, `[\directlua]:`) {
		return fault{message: text}, true
	}
	if !strings.Contains(text, ": ") {
		return fault{}, false
	}
	m := placedError().FindStringSubmatch(text)
	if m == nil {
		return fault{}, false
	}
	line, _ := strconv.Atoi(m[2])
	return fault{file: m[1], line: line, message: strings.TrimSpace(m[3])}, true
}

// readOn takes the rest of the message, and the context, from the lines below.
func (f *fault) readOn(lines []string) {
	f.message, lines = wholeMessage(f.message, lines[:min(len(lines), 60)])
	stop := slices.IndexFunc(lines, sourceLine().MatchString)
	if stop < 0 {
		return
	}
	for _, text := range lines[:stop] {
		// After a missing file, only the "Emergency stop" has a place.
		if next, ok := errorLine(text); ok && f.file == "" {
			f.file, f.line = next.file, next.line
		}
	}
	// Lua's errors have theirs on the closing line.
	for _, text := range lines[stop:] {
		if next, ok := errorLine(text); ok && f.file == "" && strings.HasPrefix(f.message, "[") {
			f.file, f.line = next.file, next.line
		}
	}
	// An undefined command is the last thing in the innermost context.
	if stop > 0 && strings.HasPrefix(f.message, undefinedCommand) {
		f.context = append(f.context, strings.TrimSpace(lines[0]))
	}
	f.context = append(f.context, strings.TrimSpace(sourceLine().ReplaceAllString(lines[stop], "")))
	if stop+1 < len(lines) {
		f.unread = strings.TrimSpace(lines[stop+1])
	}
}

// A remark is a warning in TeX's log that means that the pages are wrong.
type remark struct {
	message string
	subject string // how it would stand in the source
	line    int    // in whichever file TeX was reading, or 0
}

var (
	lostGlyph = lazy.Regexp(`^Missing character: There is no (.+?)(?: \((U\+[0-9A-F]+|"[0-9A-F]+)\))? in font (.+?)!`)
	undefined = lazy.Regexp("^(?:LaTeX|Package \\w+) Warning: (Reference|Citation) [`'](.+?)' .*undefined(?: on input line (\\d{1,9}))?")
	aboutTags = lazy.Regexp(`^Package tagpdf Warning: (.*)`)
	twice     = lazy.Regexp("^LaTeX Warning: Label `(.+)' multiply defined")
)

// remarks returns one remark for each subject.
func remarks(log string) []remark {
	var all []remark
	seen := map[string]bool{}
	lines := strings.Split(log, "\n")
	for i, text := range lines {
		var r remark
		if m := lostGlyph().FindStringSubmatch(text); m != nil {
			glyph := m[1]
			if strings.HasPrefix(m[2], "U+") {
				glyph += " (" + m[2] + ")"
			}
			font, _, _ := strings.Cut(strings.TrimPrefix(m[3], "name:"), ":")
			r.message = glyph + " is missing from the page, as the font " + strings.Trim(font, `[]"`) + " lacks it"
			if len(m[1]) > 1 { // an ASCII character could be from anywhere
				r.subject = m[1]
			}
		} else if m := undefined().FindStringSubmatch(text); m != nil {
			r = remark{message: "undefined " + strings.ToLower(m[1]) + ` "` + m[2] + `"`, subject: m[2]}
			r.line, _ = strconv.Atoi(m[3])
		} else if m := twice().FindStringSubmatch(text); m != nil && !strings.HasSuffix(m[1], "@cref") {
			r = remark{message: `the label "` + m[1] + `" is defined more than once`, subject: `\label{` + m[1] + "}"}
		}
		if m := aboutTags().FindStringSubmatch(text); m != nil {
			whole, _ := wholeMessage(m[1], lines[i+1:])
			r.message = "tagging: " + strings.Join(strings.Fields(whole), " ")
		}
		if r.message != "" && !seen[r.message] {
			seen[r.message] = true
			all = append(all, r)
		}
	}
	return all
}

// wholeMessage adds the lines in which a package's message goes on, and returns those that follow it.
func wholeMessage(message string, lines []string) (whole string, rest []string) {
	for len(lines) > 0 {
		at := continued().FindStringIndex(lines[0])
		if at == nil || at[0] > 0 {
			break
		}
		message = strings.TrimSpace(message + " " + lines[0][at[1]:])
		lines = lines[1:]
	}
	return message, lines
}
