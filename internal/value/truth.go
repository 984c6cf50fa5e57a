package value

import (
	"math"
	"strings"
	"text/template"

	"github.com/texsnip/snip/internal/number"
)

// IsTrue is the truth of text/template, but that a zero is false whichever way it
// is held, and so is a cell that says false. A driver.Valuer is as true as its value.
func IsTrue(v any) bool {
	v = Original(v) // a pointer to zero is true, with a unit as without
	if c, ok := v.(Cell); ok {
		if c.IsText() {
			return c.text != ""
		}
		return IsTrue(Bare(c))
	}
	v = Plain(v)
	truth, _ := template.IsTrue(v)
	if !truth {
		return false
	}
	if IsBareNumber(v) {
		d, err := Number(v)
		return err != nil || !d.IsZero()
	}
	return !Inspect(v).isEmptyValuer()
}

// isEmptyValuer reports a driver.Valuer that is NULL, or stands for a false value.
// One that fails is not empty, so that printing it reports the error.
func (n Node) isEmptyValuer() bool {
	if !n.IsValuer() || n.isCollection() {
		return false
	}
	if n.Shape != ValuerShape { // it prints itself, so its value only says whether it is there
		stored, err := n.databaseValue()
		return err == nil && stored == nil
	}
	inner, err := n.Resolve()
	return err == nil && !IsTrue(inner.Value())
}

// IsMissing reports whether v is null, NaN, or text that a table takes for a gap,
// such as NA or nothing. Zero and false are values.
func IsMissing(v any) bool {
	switch v := Indirect(v).(type) {
	case nil:
		return true
	case string:
		return number.Missing(strings.TrimSpace(v))
	case float64:
		return math.IsNaN(v)
	case float32:
		return math.IsNaN(float64(v))
	}
	return false
}
