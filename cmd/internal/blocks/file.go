package blocks

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// A file is one .tex file. It is read through its lines and rewritten from its
// bytes, so that nothing outside a block is ever encoded again.
type file struct {
	path   string
	info   fs.FileInfo
	data   []byte
	lines  []line
	blocks []*block
	depth  int // of inputs within inputs, where it is first read

	from, to int // its text and that of its inputs, within the hand-written text

	charset encoding.Encoding // in which new text is written
	guessed bool              // nothing declares it, so each line speaks for itself
}

type line struct {
	text   string // in UTF-8, without its end
	end    string // "\n", "\r\n", "\r", or "" for a last line
	start  int    // offset in the file's bytes
	offset int    // and in the text of [Document.FileText]

	masked string // what the file has in place of text, in a merge conflict
}

// split decodes the file. The charset that the document declares may be nil.
func (f *file) split(declared encoding.Encoding) error {
	var start int
	data := string(f.data)
	switch has := func(mark string) bool { return strings.HasPrefix(data, mark) }; {
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return errors.New("the file is in UTF-32; save it as UTF-8")
	case has("\xef\xbb\xbf"):
		f.charset, start = unicode.UTF8, 3
	case has("\xff\xfe"):
		f.charset, start = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2
	case has("\xfe\xff"):
		f.charset, start = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2
	case len(data) > 1 && data[1] == 0:
		f.charset = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case len(data) > 1 && data[0] == 0:
		f.charset = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case declared != nil:
		f.charset = declared
	default:
		f.charset, f.guessed = unicode.UTF8, true
	}
	cr, lf := string(f.bytes("\r")), string(f.bytes("\n"))
	unit := len(lf)
	if len(data)%unit != 0 {
		return errors.New("the file is in UTF-16 and ends in half a character")
	}
	legacy := 0 // lines that are not UTF-8, less those that plainly are
	for start < len(data) {
		stop := start
		for stop < len(data) && data[stop:stop+unit] != lf && data[stop:stop+unit] != cr {
			stop += unit
		}
		raw, next := data[start:stop], stop
		l := line{text: f.decode(raw), start: start}
		if strings.HasPrefix(data[next:], cr) {
			l.end, next = "\r", next+unit
		}
		if strings.HasPrefix(data[next:], lf) {
			l.end, next = l.end+"\n", next+unit
		}
		if !utf8.ValidString(raw) {
			legacy++
		} else if utf8.RuneCountInString(raw) < len(raw) {
			legacy--
		}
		if n := len(f.lines); n > 0 {
			l.offset = f.lines[n-1].offset + len(f.lines[n-1].text) + len("\n")
		}
		f.lines, start = append(f.lines, l), next
	}
	if f.guessed && legacy > 0 {
		f.charset = charmap.Windows1252
	}
	return nil
}

func (f *file) decode(raw string) string {
	charset := f.charset
	if f.guessed {
		if utf8.ValidString(raw) {
			return raw
		}
		charset = charmap.Windows1252
	}
	text, _ := charset.NewDecoder().String(raw) // decoders replace what is invalid
	return text
}

// bytes encodes text that is ASCII or that holds has passed.
func (f *file) bytes(text string) []byte {
	b, _ := f.charset.NewEncoder().Bytes([]byte(text))
	return b
}

// holds fails unless a line of text would read back from the file as it is.
func (f *file) holds(text string) error {
	fits := func(s string) bool { return f.decode(string(f.bytes(s))) == s }
	if !utf8.ValidString(text) {
		return errors.New("the block's output is not valid UTF-8")
	}
	if fits(text) {
		return nil
	}
	for _, r := range text {
		if !fits(string(r)) {
			text = string(r)
			break
		}
	}
	return fmt.Errorf("the block's output holds %q, which %v cannot; convert the document to UTF-8", text, f.charset)
}

// A splice replaces the lines from one index up to another, never the first.
type splice struct {
	from, to int
	lines    []string
}

// rewrite returns the file's bytes with the splices, which are in order. New
// lines end as the line above them does, and the last as the one it replaces.
func (f *file) rewrite(splices []splice) []byte {
	var out bytes.Buffer
	done := 0
	for _, s := range splices {
		out.Write(f.data[done:f.offset(s.from)])
		end := f.lines[s.from-1].end
		if end == "" {
			end = cmp.Or(f.lines[0].end, "\n")
			out.Write(f.bytes(end))
		}
		out.Write(f.bytes(strings.Join(s.lines, end) + f.lines[s.to-1].end))
		done = f.offset(s.to)
	}
	out.Write(f.data[done:])
	return out.Bytes()
}

func (f *file) offset(i int) int {
	if i == len(f.lines) {
		return len(f.data)
	}
	return f.lines[i].start
}

func (f *file) texts(from, to int) []string {
	texts := make([]string, 0, to-from)
	for _, l := range f.lines[from:to] {
		texts = append(texts, l.text)
	}
	return texts
}

// errorf reports a problem on the line with index i.
func (f *file) errorf(i int, format string, args ...any) error {
	return &Error{File: f.path, Line: i + 1, Err: fmt.Errorf(format, args...)}
}

// inputenc returns the 8-bit charset that an option of that package names.
func inputenc(option string) encoding.Encoding {
	return map[string]encoding.Encoding{
		"latin1": charmap.ISO8859_1, "latin2": charmap.ISO8859_2, "latin3": charmap.ISO8859_3,
		"latin4": charmap.ISO8859_4, "latin5": charmap.ISO8859_9, "latin9": charmap.ISO8859_15,
		"latin10": charmap.ISO8859_16, "ansinew": charmap.Windows1252, "cp1250": charmap.Windows1250,
		"cp1251": charmap.Windows1251, "cp1252": charmap.Windows1252, "cp1257": charmap.Windows1257,
		"cp437": charmap.CodePage437, "cp850": charmap.CodePage850, "cp852": charmap.CodePage852,
		"cp858": charmap.CodePage858, "cp865": charmap.CodePage865, "cp866": charmap.CodePage866,
		"applemac": charmap.Macintosh, "koi8-r": charmap.KOI8R, "koi8-u": charmap.KOI8U,
	}[option]
}
