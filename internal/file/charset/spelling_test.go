package charset_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/texsnip/snip/internal/file/charset"
)

func decodeFrom(t *testing.T, page, text string) (decoded, guess string) {
	t.Helper()
	enc, err := htmlindex.Get(page)
	if err != nil {
		t.Fatal(err)
	}
	data, err := enc.NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	out, guess, err := charset.Decode(data, "")
	if err != nil {
		t.Fatal(err)
	}
	return string(out), guess
}

func TestCodePages(t *testing.T) {
	for _, c := range [][2]string{
		{"Windows-1250", "Město;Částka;Účet\nPlzeň;1,50;běžný\nTřebíč;2,25;spořicí\n"},
		{"Windows-1250", "miasto;ludność\nŁódź;1\nGdańsk;2\nŚląsk;3\n"},
		{"ISO-8859-2", "miasto;ludność\nŁódź;1\nGdańsk;2\nŚląsk;3\n"},
		{"Windows-1250", "város;hőmérséklet;idő\nGyőr;1;első\nGödöllő;2;sűrű\n"},
		{"Windows-1250", "oraş;populaţie;vârstă\nBraşov;1;2\nBacău;2;3\n"},
		{"Windows-1253", "πόλη;τιμή\nΑθήνα;1\nΆρτα;2\n"},
		{"ISO-8859-7", "πόλη;τιμή\nΑθήνα;1\nΆρτα;2\n"},
		{"Windows-1253", "ΠΟΛΗ;ΤΙΜΗ\nΣΠΑΡΤΗ;1\nΚΑΒΑΛΑ;2\n"},
		{"Windows-1254", "şehir;sıcaklık\nİzmir;1\nMuğla;2\nEskişehir;3\nŞanlıurfa;4\nAğrı;5\nKırşehir;6\n"},
		{"Windows-1257", "miestas;skaičius\nŠiauliai;1\nPanevėžys;2\nKlaipėda;3\n"},
		{"ISO-8859-4", "pilsēta;iedzīvotāji\nRīga;1\nLiepāja;2\nJūrmala;3\n"},
		{"Windows-1252", "name;m³;£\nSøren;1;£5\nMuñoz;2;5 µg\nHélène;3;±1\nJoão;4;½\n"},
		{"Windows-1252", "staður;fjöldi\nÞingvellir;1\nHafnarfjörður;2\n"},
		{"Windows-1252", "città\nForlì\n"},
	} {
		if text, guess := decodeFrom(t, c[0], c[1]); text != c[1] || !strings.HasPrefix(guess, c[0]) {
			t.Errorf("%q in %s gives %q, as %s", c[1], c[0], text, guess)
		}
	}
}

func TestDoubt(t *testing.T) {
	_, guess := decodeFrom(t, "Windows-1250", "town\nPlzeň\n")
	if !strings.Contains(guess, `Windows-1252, though it may be Windows-1250 ("Plzeň" for "Plzeò")`) {
		t.Errorf("one letter gives %s", guess)
	}
}

func TestGarbledBytesStayWestern(t *testing.T) {
	const garbled = "answer \x81\xca\x89\xdb\xd3\x89\xdb\xcfyes\x81\xca\x89\xdb\xd3\xe5\x9d or \x81\xca\x89\xdb\xd3\x89\xdb\xd2"
	if _, guess, err := charset.Decode([]byte(garbled), ""); guess != "Windows-1252" || err != nil {
		t.Errorf("got %s, %v", guess, err)
	}
}
