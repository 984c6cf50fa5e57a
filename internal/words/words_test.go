package words

import "testing"

func TestEachLanguageHasEveryWord(t *testing.T) {
	for _, l := range languages() {
		if got, want := len(l.words), len(languages()[0].words); got != want {
			t.Errorf("%s has %d words, want %d", l.Tag, got, want)
		}
	}
}

func TestOf(t *testing.T) {
	for _, c := range []struct{ language, english, want string }{
		{"ngerman", "continued", "Fortsetzung"},
		{"de_AT.UTF-8", "Values are mean (SD) or n (%).", "Angegeben sind Mittelwert (SD) oder n (%)."},
		{"pt-BR", "Mean ± SD", "Média ± DP"},
		{"french", "median [Q1, Q3]", "médiane [Q1, Q3]"},
		{"klingon", "Mean", "Mean"},
	} {
		l, _ := Find(c.language)
		if got := l.Of(c.english); got != c.want {
			t.Errorf("%q in %s is %q, want %q", c.english, c.language, got, c.want)
		}
	}
}
