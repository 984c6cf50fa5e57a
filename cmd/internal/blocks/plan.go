package blocks

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// ErrEdited is the cause of each refusal that force overrules.
var ErrEdited = errors.New("the block was edited by hand")

// Plan works out what must change for each of Blocks to hold its output. It
// writes nothing. Blocks edited by hand are refused, unless force is set; the
// error then joins one *Error for each.
func (d *Document) Plan(outputs []string, force bool) ([]Change, error) {
	if len(outputs) != len(d.blocks) {
		return nil, fmt.Errorf("%d outputs for %d blocks", len(outputs), len(d.blocks))
	}
	var errs []error
	splices, stale := map[*file][]splice{}, map[*file][]int{}
	for i, b := range d.blocks {
		s, err := d.plan(b, outputs[i], force)
		if err != nil {
			errs = append(errs, &Error{File: b.File, Line: b.Line, Err: err})
		} else if s != nil {
			splices[b.file] = append(splices[b.file], *s)
			stale[b.file] = append(stale[b.file], b.Line)
		}
	}
	if errs != nil {
		return nil, errors.Join(errs...)
	}
	var changes []Change
	for _, f := range d.files {
		if stale[f] != nil {
			changes = append(changes, Change{Path: f.path, Stale: stale[f], file: f, data: f.rewrite(splices[f])})
		}
	}
	return changes, nil
}

// plan returns nil for a block that is current.
func (d *Document) plan(b *block, output string, force bool) (*splice, error) {
	f := b.file
	indent := indentation(f.lines[b.Line-1].text)
	body, err := b.layOut(output, indent, d.delims)
	if err != nil {
		return nil, err
	}
	end := endLine(indent, body.lines)
	whole := append(slices.Clip(body.lines), end)
	old := f.texts(b.body, b.end)

	if !b.closed {
		// A new block looks like one whose end line was deleted, but for what follows.
		switch n := len(body.lines); {
		case n > 0 && n <= len(old) && body.equals(old[:n]):
			d.warn(f.errorf(b.Line-1, "the block had no end line; the text down to line %d "+
				"is its output, and counts as part of it", b.body+n).Error())
			return &splice{b.body + n, b.body + n, []string{end}}, nil
		case resembles(body.lines, old):
			return nil, errors.New("the block has no end line, but the text below looks like its earlier output; " +
				"delete that text, or if it is your own, put an empty line above it")
		}
		return &splice{b.body, b.body, whole}, nil
	}

	intact := hasChecksum(old, b.sum)
	switch {
	case body.equals(old) && (intact || hasChecksum(body.lines, b.sum)): // the latter if it was realigned under version 1
		return nil, nil
	case body.equals(old):
		return &splice{b.end, b.end + 1, []string{end}}, nil
	case !force && b.hasConflict():
		return nil, errors.New("the block holds an unresolved merge conflict; --force replaces both sides with its output")
	case !intact && !force && strings.Trim(strings.Join(old, ""), blanks) != "":
		return nil, fmt.Errorf("%w; move what you want to keep out of lines %d-%d, "+
			"then use --force to replace them", ErrEdited, b.body+1, b.end)
	}
	if !intact && strings.Trim(strings.Join(old, ""), blanks) != "" {
		d.warn(f.errorf(b.Line-1, "--force replaces lines %d-%d, which were edited by hand", b.body+1, b.end).Error())
	}
	return &splice{b.body, b.end + 1, whole}, nil
}

// A body is output as it will stand in the file.
type body struct {
	lines    []string
	verbatim []bool // for each line, whether its indentation is content
}

// layOut makes lines of output that will read back as the block's body.
func (b *block) layOut(output, indent string, delims [2]string) (body, error) {
	var out body
	s := b.reader.clone()
	for _, text := range splitLines(output) {
		if err := b.file.holds(text); err != nil {
			return out, err
		}
		verbatim := s.verbatim() != ""
		if !verbatim && text != "" {
			if _, ok := tagged(text); ok {
				text = strings.Replace(text, "%", "%%", 1) // the same to TeX, but no marker
			}
			text = indent + text
			if k, _ := classify(text, delims); k == conflict {
				return out, errors.New("the block's output holds a merge conflict; resolve it in the file that it came from")
			}
		}
		s.read(text)
		if s.ended != "" {
			return out, fmt.Errorf("the block's output holds %s, which would hide its end line", s.ended)
		}
		out.lines, out.verbatim = append(out.lines, text), append(out.verbatim, verbatim)
	}
	if s.verbatim() != "" {
		return out, fmt.Errorf("the block's output lacks %s, so its end line would be verbatim text", s.verbatim())
	}
	return out, nil
}

// splitLines drops trailing blanks, and the empty lines at either end, which
// would break the paragraph that the block stands in.
func splitLines(output string) []string {
	lines := strings.Split(strings.ReplaceAll(strings.ReplaceAll(output, "\r\n", "\n"), "\r", "\n"), "\n")
	for i, text := range lines {
		lines[i] = strings.TrimRight(text, blanks)
	}
	for len(lines) > 0 && lines[0] == "" {
		lines = lines[1:]
	}
	for len(lines) > 0 && lines[len(lines)-1] == "" {
		lines = lines[:len(lines)-1]
	}
	return lines
}

// equals reports whether TeX reads the same in lines as in b.
func (b body) equals(lines []string) bool {
	if len(lines) != len(b.lines) {
		return false
	}
	for i, text := range lines {
		text, want := strings.TrimRight(text, blanks), b.lines[i]
		if b.verbatim[i] && text != want || !isRealigned(strings.TrimLeft(text, blanks), strings.TrimLeft(want, blanks)) {
			return false
		}
	}
	return true
}

// resembles reports whether text starts like output made from other data:
// numbers aside, its first line is the same, and so are its first few or half
// of all.
func resembles(output, text []string) bool {
	const few = 4
	if len(output) == 0 || len(text) == 0 || shape(output[0]) != shape(text[0]) {
		return false
	}
	if len(output) > few && len(text) > few &&
		slices.EqualFunc(output[:few], text[:few], func(a, b string) bool { return shape(a) == shape(b) }) {
		return true
	}
	near := map[string]bool{}
	for _, t := range text[:min(len(text), 2*len(output))] {
		near[shape(t)] = true
	}
	found := 0
	for _, o := range output {
		if near[shape(o)] {
			found++
		}
	}
	return 2*found >= len(output)
}

// shape is a line without blanks, and with 0 for each number.
func shape(text string) string {
	var s []rune
	for _, r := range text {
		switch {
		case strings.ContainsRune(blanks+".,-", r):
		case !unicode.IsDigit(r):
			s = append(s, r)
		case len(s) == 0 || s[len(s)-1] != '0':
			s = append(s, '0')
		}
	}
	return string(s)
}
