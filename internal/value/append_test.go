package value

import (
	"slices"
	"testing"
)

func TestAppendLeavesOtherListsAlone(t *testing.T) {
	var list []any
	for i := range 20 {
		before := slices.Clone(list)
		first, second := Append(list, i), Append(list, "other")
		tail := Append(first[1:], "tail")
		if !slices.Equal(list, before) || first[i] != i || second[i] != "other" || tail[i] != "tail" {
			t.Fatalf("at %d: %v, %v, %v and %v", i, list, first, second, tail)
		}
		list = first
	}
}

func TestAppendInALoopSeldomCopies(t *testing.T) {
	copies := testing.AllocsPerRun(1, func() {
		var list []any
		for range 10_000 {
			list = Append(list, nil)
		}
	})
	if copies > 100 {
		t.Errorf("got %v allocations", copies)
	}
}
