package suggest

import "testing"

func TestHint(t *testing.T) {
	names := []string{"speed", "mass (kg)", "Title"}
	for word, want := range map[string]string{
		"sped":   `; did you mean "speed"?`,
		"sepde":  `; did you mean "speed"?`,
		"title":  `; did you mean "Title"?`,
		"mass":   `; did you mean "mass (kg)"?`,
		"colour": "; choose from speed, mass (kg), Title",
	} {
		if got := Hint(word, names); got != want {
			t.Errorf("Hint(%q) = %q, want %q", word, got, want)
		}
	}
}
