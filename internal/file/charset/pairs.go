package charset

import "unicode/utf8"

// byPairs names the East Asian encoding of a text whose words are made of pairs of
// bytes above ASCII, or returns "". Western text has them singly, among plain letters.
func byPairs(data []byte) string {
	c := takeCensus(data)
	switch {
	case c.bytes < 6:
		return ""
	case c.shifted*4 > c.pairs*3 && c.joined*2 >= c.pairs && c.quotes*2 < c.pairs:
		return "Shift_JIS"
	case c.inWords*4 < c.bytes*3, c.shifted*10 > c.pairs:
		return ""
	case (c.oddRuns > 0 || c.lower*3 > c.bytes*2) && c.letters*10 >= c.bytes*9:
		return "" // an alphabet
	case c.kana*5 > c.pairs:
		return "EUC-JP"
	case c.hanzi*20 < c.pairs:
		return "EUC-KR"
	}
	return "GBK"
}

// A census counts the bytes above ASCII, singly and as the first of a pair.
type census struct {
	bytes          int
	inWords        int // in runs of three or more
	oddRuns        int // which pairs cannot make
	letters, lower int // in Cyrillic or Greek

	pairs   int
	joined  int // with another after it
	shifted int // that only Shift_JIS starts with
	quotes  int // of those, the quotes and dashes of Windows-1252
	kana    int // in EUC-JP
	hanzi   int // past the last Hangul of EUC-KR
}

func takeCensus(data []byte) (c census) {
	run := 0
	for i, b := range data {
		if b < utf8.RuneSelf {
			continue
		}
		c.bytes++
		c.letters += count(b >= 0xc0)
		c.lower += count(b >= 0xe0)
		if run++; i+1 == len(data) || data[i+1] < utf8.RuneSelf {
			c.inWords += run * count(run >= 3)
			c.oddRuns += run % 2
			run = 0
		}
	}
	for i := 0; i < len(data); i++ {
		b := data[i]
		if b < utf8.RuneSelf {
			continue
		}
		c.pairs++
		c.joined += count(i+2 < len(data) && data[i+2] >= utf8.RuneSelf)
		c.shifted += count(0x80 < b && b < 0xa0)
		c.quotes += count(0x91 <= b && b <= 0x97 && (i+1 == len(data) || data[i+1] < utf8.RuneSelf))
		c.kana += count(b == 0xa4 || b == 0xa5)
		c.hanzi += count(b > 0xc8)
		i++
	}
	return c
}

func count(is bool) int {
	if is {
		return 1
	}
	return 0
}
