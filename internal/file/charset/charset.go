// Package charset turns the bytes of a text file into UTF-8.
package charset

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ErrBinary reports bytes that are no text.
var ErrBinary = errors.New("this is a binary file, not text")

// Error reports bytes that are not valid in the encoding named or marked.
type Error struct {
	Encoding string // empty for a stray zero byte, which no text holds
	Line     int
}

func (e *Error) Error() string {
	if e.Encoding == "" {
		return "the text holds a zero byte"
	}
	return "the text is not valid " + e.Encoding
}

// Decode returns data as UTF-8, without a byte-order mark; the result may
// share data's memory. A mark decides the encoding, or else name does. With
// neither, guess names the encoding taken if that is not certain, and any others
// that would do nearly as well.
func Decode(data []byte, name string) (text []byte, guess string, err error) {
	enc, err := lookup(name)
	if err != nil {
		return nil, "", err
	}
	if marked, label := byMark(data); marked != nil {
		enc, name = marked, label
	} else if enc == nil {
		enc, name = byZeros(data), "UTF-16"
	}
	if enc == nil {
		text = data
	} else if text, err = convert(data, enc, name); err != nil {
		return nil, "", err
	}
	// DOS ends a file with Ctrl-Z, and some instruments pad one with zeros.
	text = bytes.TrimRight(bytes.TrimLeft(text, "\uFEFF"), "\x00\x1a")
	switch before, _, zero := bytes.Cut(text, []byte{0}); {
	case isBinary(text), zero && !utf8.Valid(text):
		return nil, "", ErrBinary
	case zero:
		return nil, "", &Error{Line: 1 + bytes.Count(before, []byte("\n"))}
	case !utf8.Valid(text):
		text, guess = fromLegacy(text)
	}
	return text, guess, nil
}

func lookup(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	label := strings.ToLower(name)
	bare := strings.NewReplacer("-", "", "_", "").Replace(label)
	switch bare {
	case "utf8sig":
		return unicode.UTF8, nil
	case "macroman":
		return charmap.Macintosh, nil
	case "utf16", "utf16le", "utf16be":
		label = "utf-" + bare[len("utf"):]
	}
	for _, label := range []string{label, bare} {
		if enc, err := htmlindex.Get(label); err == nil && enc != encoding.Replacement {
			return enc, nil
		}
		if enc, err := ianaindex.IANA.Encoding(label); err == nil && enc != nil {
			return enc, nil
		}
	}
	return nil, fmt.Errorf("unknown encoding %q (names are like utf-8, utf-16, windows-1251, latin2 and shift_jis)", name)
}

func byMark(data []byte) (enc encoding.Encoding, name string) {
	switch head := string(data[:min(len(data), 4)]); {
	case head == "\xff\xfe\x00\x00", head == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM), "UTF-32"
	case strings.HasPrefix(head, "\xff\xfe"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16"
	case strings.HasPrefix(head, "\xfe\xff"):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "UTF-16"
	case strings.HasPrefix(head, "\uFEFF") && utf8.Valid(data):
		return unicode.UTF8, "UTF-8"
	}
	return nil, ""
}

// head is how many bytes tell UTF-16 and binary files from the rest.
const head = 4096

// byZeros recognises UTF-16 by the zero byte in each of its ASCII characters.
func byZeros(data []byte) encoding.Encoding {
	data = data[:min(len(data), head)]
	var zeros [2]int
	for i, c := range data {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch enough := max(1, len(data)/16); {
	case zeros[1] > enough && zeros[1] > 8*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > enough && zeros[0] > 8*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

func convert(data []byte, enc encoding.Encoding, name string) ([]byte, error) {
	switch {
	case enc == unicode.UTF8 && utf8.Valid(data):
		return data, nil
	case enc == charmap.Windows1252:
		return fromWindows(data, false), nil
	}
	text, err := enc.NewDecoder().Bytes(data)
	if err != nil {
		return nil, fmt.Errorf("decoding %s: %w", name, err)
	}
	// Decoders put U+FFFD for bad bytes, but a file may hold that character too.
	const replacement = "\uFFFD"
	if before, _, found := bytes.Cut(text, []byte(replacement)); found {
		own, err := enc.NewEncoder().String(replacement + replacement)
		if err != nil || !bytes.Contains(data, []byte(own[len(own)-2:])) {
			return nil, &Error{name, 1 + bytes.Count(before, []byte("\n"))}
		}
	}
	return text, nil
}

func isBinary(text []byte) bool {
	controls := 0
	start := text[:min(len(text), head)]
	for _, c := range start {
		if c < '\t' || '\r' < c && c < '\x1b' {
			controls++
		}
	}
	return controls > 2+len(start)/20
}

// fromLegacy decodes text that is not all UTF-8. Where most of it is, as in
// files joined from two sources, that part is kept.
func fromLegacy(data []byte) (text []byte, guess string) {
	good, bad := 0, 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if i += size; size > 1 {
			good++
		} else if r == utf8.RuneError {
			bad++
		}
	}
	if good >= bad {
		return fromWindows(data, true), "UTF-8 mixed with Windows-1252"
	}
	all := spellings(data)
	if name := byPairs(data); name != "" && !all[0].isFluent() {
		if text, ok := decodeAs(data, name); ok {
			return text, name
		}
	}
	for i, s := range all {
		if text, ok := decodeAs(data, s.page); ok {
			return text, describe(all[i:])
		}
	}
	return fromWindows(data, false), western
}

// decodeAs fails if data has bytes that the named encoding lacks.
func decodeAs(data []byte, name string) (text []byte, ok bool) {
	enc, err := lookup(name)
	if err != nil {
		return nil, false
	}
	text, err = convert(data, enc, name)
	return text, err == nil
}

// fromWindows decodes Windows-1252. Its five undefined bytes become the
// control characters of the same number, as they do on Windows.
func fromWindows(data []byte, keepUTF8 bool) []byte {
	text := make([]byte, 0, len(data)+len(data)/16)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r >= utf8.RuneSelf && (size == 1 || !keepUTF8) {
			if r, size = charmap.Windows1252.DecodeByte(data[0]), 1; r == utf8.RuneError {
				r = rune(data[0])
			}
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	return text
}

// Evident names the encoding of a text that [Decode] did not have to guess at.
func Evident(data []byte) string {
	if utf8.Valid(data) && !bytes.Contains(data[:min(len(data), 4)], []byte{0}) {
		return "UTF-8"
	}
	return "UTF-16 or UTF-32"
}
