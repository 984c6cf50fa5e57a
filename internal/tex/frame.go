package tex

import (
	"slices"
	"strings"
)

// frame is a group, an environment or a formula that is open.
type frame struct {
	Place
	closer string
	call   call // the command whose arguments go on after it

	settings *Setting // the last of those in force
	branches int      // how many conditionals were open before it

	defining  bool // it is part of a definition
	picture   bool
	recording bool // its text is being remembered, from start on
	start     int

	// What follows in it.
	columns    []column // of a table
	column     int
	key        string // of a key list
	hasValue   bool   // the key has had its equals sign
	awaitsText bool   // the next group is a node's text
	operands   int    // how many numbers a command still waits for
}

// top returns the innermost frame.
func (s *Scanner) top() *frame {
	if len(s.stack) == 0 {
		return &s.outermost
	}
	return &s.stack[len(s.stack)-1]
}

// deepest bounds the stack. TeX itself stops at 255 groups.
const deepest = 1000

// open pushes a frame, of the kind around it if kind is zero.
func (s *Scanner) open(kind Kind, closer string) *frame {
	outer := s.top()
	f := frame{Place: s.placeIn(outer), closer: closer, defining: outer.defining, picture: outer.picture, recording: outer.recording, start: -1}
	f.settings, f.branches = outer.settings, len(s.branches)
	if f.Numeric { // siunitx takes a group for text
		f.Kind = Text
	}
	if f.Kind == textList && outer.Kind == textList { // the braces hold one item
		f.Kind = Text
	}
	if kind != 0 {
		f.Kind = kind
	}
	f.Bracket, f.Numeric, f.Item = false, false, false
	f.picture = f.picture && f.Kind != Text && f.Kind != Math
	s.stack = append(s.stack[:min(len(s.stack), deepest)], f)
	return s.top()
}

// openGroup opens braces that are no command's argument.
func (s *Scanner) openGroup() {
	outer := s.top()
	if !outer.awaitsText {
		s.open(0, "}")
		return
	}
	outer.awaitsText = false
	s.open(Text, "}").Cell = true // a node breaks no lines, unless it has a width
}

// take gives a frame the traits of its command or environment.
func (f *frame) take(e *entry) {
	f.Heading = f.Heading || e.has(heading)
	f.Cell = e.has(cell) || f.Cell && !e.has(paragraphs)
	f.Centred = f.Centred || e.has(centred)
	f.Boxed = f.Boxed || e.has(boxed)
	f.Slide = f.Slide || e.has(slide)
	f.picture = f.picture || e.has(picture)
}

// close ends the innermost frame with that closer, and reports whether there is
// one. A brace or the end of an environment also ends what was left open inside
// it, such as a mere bracket. Nothing but a brace ends a group.
func (s *Scanner) close(closer string) bool {
	for i := range slices.Backward(s.stack) {
		f := &s.stack[i]
		if f.closer == closer {
			s.pending = f.call
			if f.start >= 0 {
				s.pending.set(string(s.record[f.start:]))
			}
			s.stack = s.stack[:i]
			if f.call.entry != nil && f.call.entry.has(lasts) {
				s.top().settings = f.settings
			}
			s.argumentDone()
			return true
		}
		if closer == "]" || closer == ";" || f.closer == "}" {
			break
		}
	}
	return false
}

// startRecording makes the scanner remember the text of a frame.
func (s *Scanner) startRecording(f *frame) {
	if !f.recording {
		s.record = s.record[:0]
	}
	// Within another recording, the opening brace is still to be added.
	f.start = len(s.record)
	if f.recording {
		f.start++
	}
	f.recording = true
}

func (s *Scanner) remember(text string) { s.record = append(s.record, text...) }

// branch is a conditional that is open.
type branch struct {
	before  []frame // the stack at its start
	skipped bool
}

func (s *Scanner) isSkipping() bool {
	return slices.ContainsFunc(s.branches, func(b branch) bool { return b.skipped })
}

// isConditional guesses for the commands that \newif makes, in packages too.
func isConditional(command string, e *entry, rest string) bool {
	if e != unknown {
		return e.has(conditional)
	}
	hasArgument := strings.IndexAny(strings.TrimLeft(rest, " "), "{[_^") == 0
	return strings.HasPrefix(command, `\if`) && !hasArgument
}

// followConditional lets each branch start from the same state, as TeX reads only one of them.
func (s *Scanner) followConditional(command string, e *entry, rest string) {
	last := len(s.branches) - 1
	switch {
	case s.top().defining:
	case isConditional(command, e, rest):
		// Authors skip text with \if0, too.
		skipped := e.has(never) || command == `\if` && (strings.HasPrefix(rest, "0") || strings.HasPrefix(rest, " 0")) && !strings.HasPrefix(rest, "00")
		s.branches = append(s.branches[:min(len(s.branches), deepest)], branch{slices.Clone(s.stack), skipped})
	case last < 0:
	case e.has(elseBranch):
		s.stack, s.branches[last].skipped = slices.Clone(s.branches[last].before), false
	case e.has(endsConditional):
		if s.branches[last].skipped {
			s.stack = slices.Clone(s.branches[last].before)
		}
		s.branches = s.branches[:last]
	}
}

// dropOpenConditionals forgets those that a group leaves open at its closing brace.
// Such a group is stored for later, as in \store{\ifx\a\b}, and no \fi will come.
func (s *Scanner) dropOpenConditionals(rest string) {
	f := s.top()
	if f.closer != "}" || len(s.branches) <= f.branches {
		return
	}
	// TeX counts no braces in the text that it skips, but it reads an argument first.
	skipsFromOutside := slices.ContainsFunc(s.branches[:f.branches], func(b branch) bool { return b.skipped })
	skipsBrace := skipsFromOutside || s.isSkipping() && f.call.entry == nil
	if skipsBrace || s.continuesConditional(rest) {
		return
	}
	s.branches = s.branches[:f.branches]
}

// continuesConditional reports text that starts with \else or \fi, as after {\iffalse}.
func (s *Scanner) continuesConditional(text string) bool {
	text = skipBlanks(text)
	return strings.HasPrefix(text, `\`) && s.lookup(s.cutCommand(text)).has(elseBranch|endsConditional)
}

// Reset sets s back to the start of a document, and keeps the room of its stack.
func (s *Scanner) Reset() { *s = Scanner{Shallow: s.Shallow, stack: s.stack[:0]} }
