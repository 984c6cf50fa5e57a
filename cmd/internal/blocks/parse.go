package blocks

import (
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex"
)

// parse finds the blocks of f, and reads its inputs where they stand. They are
// looked for in dir.
func (l *loader) parse(f *file, dir string) {
	s := &lineReader{scanner: l.scanner}
	errs := len(l.errs)
	marked, clash := false, -1
	begun := 0 // the last line that began outside verbatim text
	i := 0
	for ; i < len(f.lines) && s.ended == ""; i++ {
		text := f.lines[i].text
		k := prose
		if s.verbatim() == "" {
			k, _ = classify(text, l.doc.delims)
			begun = i
		}
		switch k {
		case opening:
			marked = true
			l.doc.handwritten.WriteString(tex.PartMark)
			i = l.block(f, i, s.clone(), &clash)
			continue
		case directive:
			b := l.readSource(f, i)
			l.doc.directives = append(l.doc.directives, b.Block)
			l.checkLineBelow(b)
			for ; i < b.body-1; i++ {
				l.readLine(s, f, i, dir, false)
			}
		case closing:
			marked = true
			l.fail(f.errorf(i, "this end line has no opening line with a command or %s; restore that, "+
				"or delete this line to keep the text above as your own", l.doc.delims[0]))
		case damagedEnd:
			l.fail(f.errorf(i, "there is text after the checksum; move it to a line of its own"))
		case stray:
			l.warn(f.errorf(i, "%s", whyNoBlock(text, l.doc.delims[0])))
		case conflict:
			if clash < 0 {
				clash = i
			}
		}
		l.readLine(s, f, i, dir, k == prose)
	}
	if clash >= 0 && marked { // what else is wrong follows from it
		l.errs = append(l.errs[:errs], f.errorf(clash, "unresolved merge conflict; "+
			"resolve it (within a block, keep either side and use --force)"))
	}
	if s.verbatim() != "" {
		l.passOver(f, begun+1, "in verbatim text that lacks its "+s.verbatim())
	} else {
		l.passOver(f, i, "after "+s.ended)
	}
}

// readLine adds the line with index i to the hand-written text, and follows its inputs.
func (l *loader) readLine(s *lineReader, f *file, i int, dir string, isProse bool) {
	var waiting *tex.Input // until its arguments have been read
	for t := range s.tokens(f.lines[i].text) {
		if l.visit != nil {
			l.visit(l.spot(t, s.scanner, f, i))
		}
		switch {
		case t.Kind != tex.Raw:
			l.doc.handwritten.WriteString(t.Text)
		case strings.HasPrefix(t.Rest, `\end{`):
		default: // its line end, or its delimiter
			l.doc.handwritten.WriteByte(t.Text[len(t.Text)-1])
		}
		if t.Kind == tex.Remark && isProse && l.opens(t.Text) {
			l.warn(f.errorf(i, "a block opens only at the start of a line, so this is left alone"))
		}
		l.declare(t)
		l.doc.notePreamble(t, lineOf{f, i})
		if in, ok := t.Input(); ok {
			waiting = &in
		}
		if waiting != nil && len(t.Rest) <= len(waiting.Rest) {
			// What the other file leaves open is its own affair, but its definitions hold here.
			l.scanner = s.scanner.Clone()
			l.follow(*waiting, f, i, dir)
			s.scanner.Learn(l.scanner)
			l.scanner, waiting = s.scanner, nil
		}
	}
}

func (l *loader) opens(text string) bool {
	k, _ := classify(text, l.doc.delims)
	return k == opening
}

// passOver warns of the first block in the rest of a file, where none counts.
func (l *loader) passOver(f *file, from int, where string) {
	for i := from; i < len(f.lines); i++ {
		if l.opens(f.lines[i].text) {
			l.warn(f.errorf(i, "this block is %s, so it is left alone", where))
			return
		}
	}
}

// block reads the block that opens at index i, and returns the index of its
// last line. It notes a first conflict marker in clash.
func (l *loader) block(f *file, i int, s *lineReader, clash *int) int {
	b := l.readSource(f, i)
	b.reader, b.Legacy = s.clone(), f.guessed && f.charset == charmap.Windows1252
	// The next marker tells whether the text below is generated or the author's.
	for b.end = b.body; b.end < len(f.lines) && s.ended == ""; b.end++ {
		text := f.lines[b.end].text
		if s.verbatim() == "" {
			k, sum := classify(text, l.doc.delims)
			if k == conflict && *clash < 0 {
				*clash = b.end
			}
			if b.closed, b.sum = k == closing, sum; b.closed || k == opening {
				break
			}
		}
		s.read(text)
	}
	f.blocks = append(f.blocks, b)
	l.doc.blocks = append(l.doc.blocks, b)
	if b.closed {
		b.Last, b.Body = b.end+1, strings.Join(f.texts(b.body, b.end), "\n")
		return b.end
	}
	l.checkLineBelow(b)
	return b.body - 1
}

// readSource reads the command or the template that starts at index i.
func (l *loader) readSource(f *file, i int) *block {
	delims := l.doc.delims
	b := &block{Block: Block{File: f.path, Line: i + 1, Above: len(l.doc.directives)}, file: f}
	k, _ := classify(f.lines[i].text, delims)
	b.IsCommand = k == directive || !strings.Contains(f.lines[i].text, delims[0])
	switch isComplete := b.readLines(delims); {
	case isComplete:
	case b.IsCommand:
		l.fail(f.errorf(i, `the command is still open where its comment lines stop; close its quote, or take the last \ away`))
	default:
		l.fail(f.errorf(i, "the template is still open where its comment lines stop; "+
			"add the missing %[2]s or %[1]s end %[2]s", delims[0], delims[1]))
	}
	b.Last = b.body
	return b
}

// checkLineBelow refuses a comment that looks as if it went on with a new block or a directive that has ended.
func (l *loader) checkLineBelow(b *block) {
	if b.body == len(b.file.lines) {
		return
	}
	text := b.file.lines[b.body].text
	rest, isComment := comment(text)
	if _, isMarker := tagged(text); isMarker || !isComment {
		return
	}
	switch rest = strings.TrimLeft(rest, blanks); {
	case b.IsCommand && startsWithFlag().MatchString(rest):
		l.fail(b.file.errorf(b.body, `this line is no part of the command above; end that in \, or put an empty line between them`))
	case !b.IsCommand && (strings.HasPrefix(rest, l.doc.delims[0]) || strings.HasPrefix(rest, "| ")):
		l.fail(b.file.errorf(b.body, "this line is no part of the template above, whose actions are all closed; "+
			"join the two lines, or start this one with %% snip: for a block of its own"))
	}
}

var startsWithFlag = lazy.Regexp(`^--[a-z]`)

// readLines reads the opening line and those that continue it, and reports whether the source is complete.
func (b *block) readLines(delims [2]string) bool {
	var source []string
	n, isOpen := nesting{delims: delims}, true
	for b.body = b.Line - 1; b.body < len(b.file.lines) && isOpen; b.body++ {
		text := b.file.lines[b.body].text
		rest, ok := tagged(text)
		if !ok {
			rest, ok = comment(text)
		}
		if k, _ := classify(text, delims); !ok || k == closing {
			break
		}
		if rest = strings.TrimPrefix(rest, " "); source == nil {
			rest = strings.TrimLeft(rest, blanks)
		}
		b.Columns = append(b.Columns, len(text)-len(rest))
		rest = strings.TrimRight(rest, blanks)
		source = append(source, rest)
		if b.IsCommand {
			isOpen = goesOn(strings.Join(source, "\n"))
		} else {
			n.feed(rest)
			isOpen = n.open()
		}
	}
	b.Source = strings.Join(source, "\n")
	return !isOpen
}
