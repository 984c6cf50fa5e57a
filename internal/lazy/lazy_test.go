package lazy

import "testing"

func TestRegexpIsCompiledOnceAndOnlyWhenUsed(t *testing.T) {
	Regexp("(") // which would panic
	digits := Regexp(`^\d+$`)
	if first, second := digits(), digits(); first != second || !first.MatchString("12") {
		t.Error("want one expression, which matches")
	}
}
