package charset_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/texsnip/snip/internal/file/charset"
)

func TestDecode(t *testing.T) {
	const western = "name,price\nZoë,5 €\n"
	for _, c := range []struct {
		enc               encoding.Encoding
		text, name, guess string
	}{
		{unicode.UTF8, western, "", ""},
		{unicode.UTF8BOM, western, "", ""},
		{unicode.UTF8BOM, western, "latin1", ""}, // the mark wins
		{unicode.UTF8BOM, western, "utf-8-sig", ""},
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), western + "\uFFFD", "", ""},
		{unicode.UTF16(unicode.BigEndian, unicode.UseBOM), western, "", ""},
		{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), western, "", ""},
		{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), western, "", ""},
		{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "名前", "UTF_16BE", ""},
		{utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), western, "", ""},
		{charmap.Windows1252, western, "", "Windows-1252"},
		{charmap.Windows1252, western, "cp1252", ""},
		{charmap.Windows1252, "Größe,Füße,informação,hääyö", "", "Windows-1252"},
		{charmap.Windows1252, "“a”,“b”,—,—,–,–,…,‘c’", "", "Windows-1252"},
		{charmap.Windows1252, "€,€,€,€,€,€,€", "", "Windows-1252"},
		{charmap.Windows1252, "a,†††,‡‡‡,b,•••", "", "Windows-1252"},
		{charmap.Windows1252, "±1°,±2°,±3°,5 µ²", "", "Windows-1252"},
		{charmap.Macintosh, "Zoë", "MacRoman", ""},
		{charmap.ISO8859_2, "Łódź", "latin2", ""},
		{charmap.CodePage437, "Zoë", "cp437", ""},
		{charmap.Windows1251, "город;масса\nМосква;2,5\n", "", "Windows-1251"},
		{charmap.Windows1251, "Веви Мемото", "", "Windows-1251"},
		{japanese.ShiftJIS, "名前,値\nさくら,1\n東京,2\n", "", "Shift_JIS"},
		{japanese.EUCJP, "名前,値\nさくら,1\nテスト,2\n", "", "EUC-JP"},
		{korean.EUCKR, "이름,도시\n김민수,서울\n", "", "EUC-KR"},
		{simplifiedchinese.GBK, "姓名,城市\n王小明,北京\n", "", "GBK"},
	} {
		data, err := c.enc.NewEncoder().Bytes([]byte(c.text))
		if err != nil {
			t.Fatal(err)
		}
		if text, guess, err := charset.Decode(data, c.name); string(text) != c.text || guess != c.guess || err != nil {
			t.Errorf("%q in %v gives %q, %q, %v; want the guess %q", c.text, c.enc, text, guess, err, c.guess)
		}
	}
}

func TestDecodeRepairs(t *testing.T) {
	for in, want := range map[string]string{
		"Zoë,Köln\nJos\xe9\n": "Zoë,Köln\nJosé\n",
		"a,b\n\x1a":           "a,b\n",
		"abcdef\n\x00\x00":    "abcdef\n",
		"\uFEFF\uFEFFa":       "a",
	} {
		if text, _, err := charset.Decode([]byte(in), ""); string(text) != want || err != nil {
			t.Errorf("%q gives %q, %v; want %q", in, text, err, want)
		}
	}
}

func TestDecodeRefuses(t *testing.T) {
	if _, _, err := charset.Decode([]byte("\x7fELF\x02\x01\x01\x00\x00\x00\x03"), ""); !errors.Is(err, charset.ErrBinary) {
		t.Errorf("a program gives %v", err)
	}
	if _, _, err := charset.Decode(nil, "klingon"); err == nil || !strings.Contains(err.Error(), `"klingon"`) {
		t.Errorf("an unknown name gives %v", err)
	}
	for _, c := range []struct{ in, name, want string }{
		{"a\n\xe9", "utf-8", "not valid utf-8"},
		{"a\n\x81\n", "shift_jis", "not valid shift_jis"},
		{"\xff\xfea\x00\n\x00\x00\xd8", "", "not valid UTF-16"},
		{"name\nAl\x00an", "", "zero byte"},
	} {
		_, _, err := charset.Decode([]byte(c.in), c.name)
		if e, ok := errors.AsType[*charset.Error](err); !ok || e.Line != 2 || !strings.Contains(e.Error(), c.want) {
			t.Errorf("%q gives %#v, want %q in line 2", c.in, err, c.want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"é", "\xe9", "\xff\xfea\x00", "a\x00b\x00", "\xec\xe0\xf1\xf1\xe0\xec\xe8"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, _, err := charset.Decode(data, ""); err == nil && (!utf8.Valid(text) || bytes.IndexByte(text, 0) >= 0) {
			t.Errorf("%q gives %q", data, text)
		}
	})
}
