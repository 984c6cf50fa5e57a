package glyph

import "testing"

func TestPlainUndoesCommand(t *testing.T) {
	for _, r := range "αΩ≤×±°" {
		tex, ok := Command(r)
		if got := Plain(tex); !ok || got != string(r) {
			t.Errorf("%c is %s, which reads %s", r, tex, got)
		}
	}
}

func TestCutGroup(t *testing.T) {
	if inside, rest, ok := CutGroup(`{a{b}\}}c`, '{', '}'); inside != `a{b}\}` || rest != "c" || !ok {
		t.Errorf("got %q, %q, %v", inside, rest, ok)
	}
	if _, _, ok := CutGroup("{a{b}", '{', '}'); ok {
		t.Error("an open group passes for a closed one")
	}
}

func TestEndsInCommand(t *testing.T) {
	for tex, want := range map[string]bool{`a\item`: true, `a\\item`: false, `\item{}`: false} {
		if EndsInCommand(tex) != want {
			t.Errorf("%s: want %v", tex, want)
		}
	}
}

func TestNoLetterJoinsACommand(t *testing.T) {
	for _, c := range []struct{ before, after, want string }{
		{`\item`, "Łódź", "{}"},
		{`\item`, "Москва", "{}"},
		{`\item`, "東京", "{}"},
		{`\item`, "\u0301", "{}"},
		{`\café`, "x", "{}"},
		{`\größe`, "x", "{}"},
		{`\item`, "1", ""},
		{`café`, "é", ""},
	} {
		if got := Gap(c.before, c.after); got != c.want {
			t.Errorf("between %s and %s: got %q, want %q", c.before, c.after, got, c.want)
		}
	}
}

func TestRespeltLetterJoinsNoCommand(t *testing.T) {
	thorn, _ := Command('þ')
	if got := T1.Spell(`\item` + thorn + thorn); got != `\item{}þþ` {
		t.Errorf("got %s", got)
	}
}
