package pdf

import "testing"

func TestStableID(t *testing.T) {
	file := func(content, keys string) string {
		return "%PDF-1.5\n" + content + "\ntrailer<<" + keys + "/Size 1>>\nstartxref\n11\n%%EOF\n"
	}
	stable := func(text string) string { return string(withStableID([]byte(text))) }

	const hexID = "/ID [<0A1b> <0A1b>]"
	want := stable(file("a", hexID))
	for _, id := range []string{"/ID[<ff><ff>]", `/ID[(\304K%]\)/ID\\)(\304K%]\)/ID\\)]`} {
		if got := stable(file("a", id)); got != want {
			t.Errorf("%s gives %q, want %q", id, got, want)
		}
	}
	if stable(file("a", hexID+"/Root\n1 0 R")) != stable(file("a", hexID+"/Root 1 0\nR")) {
		t.Error("the line breaks of the trailer change the bytes")
	}
	if other := stable(file("b", hexID)); trailerID().FindString(other) == trailerID().FindString(want) {
		t.Errorf("two documents have one identifier: %q", other)
	}
	for _, kept := range []string{file("a", hexID+"/Encrypt 2 0 R"), file("a", ""), hexID, "startxref\n999\n%%EOF"} {
		if got := stable(kept); got != kept {
			t.Errorf("%q became %q", kept, got)
		}
	}
}
