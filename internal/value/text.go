package value

import (
	"encoding"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/texsnip/snip/internal/number"
)

// Text returns the characters of a single value. Lists and maps have none.
func Text(v any) (string, error) {
	switch v := v.(type) {
	case string:
		return v, nil
	case json.Number:
		return string(v), nil
	case int:
		return strconv.Itoa(v), nil
	case Cell:
		return v.String(), nil
	}
	return Inspect(AsCell(v)).Text()
}

// Text returns the characters of a single value, wherever it is printed.
func (n Node) Text() (string, error) {
	switch n.Shape {
	case NullShape:
		return "", ErrNull
	case StringShape:
		return n.stringText(), nil
	case NumberShape:
		return n.numberText(), nil
	case BoolShape:
		return strconv.FormatBool(n.v.Bool()), nil
	case TimeShape:
		t, _ := reflect.TypeAssert[time.Time](n.v)
		return timeText(t), nil
	case PrinterShape:
		return n.ownText()
	case FragmentShape:
		return n.Underlying().Text()
	case ValuerShape, IteratorShape:
		inner, err := n.Resolve()
		if err != nil {
			return "", err
		}
		return inner.Text()
	}
	const remedy = "pick a part, range over it, or pass it to a function such as table, join or quantity"
	return "", fmt.Errorf("%s cannot be printed as it is; %s", Kind(n.v.Interface()), remedy)
}

func (n Node) stringText() string {
	switch {
	case n.v.Kind() == reflect.String:
		return n.v.String()
	case n.v.CanComplex():
		return strings.Trim(strconv.FormatComplex(n.v.Complex(), 'g', -1, n.Type().Bits()), "()")
	case utf8.Valid(n.v.Bytes()):
		return string(n.v.Bytes())
	}
	return "0x" + hex.EncodeToString(n.v.Bytes())
}

// numberText gives the fewest digits that tell a number from all others of its type.
func (n Node) numberText() string {
	switch {
	case n.v.CanInt():
		return strconv.FormatInt(n.v.Int(), 10)
	case n.v.CanUint():
		return strconv.FormatUint(n.v.Uint(), 10)
	case n.v.CanFloat():
		return floatText(n.v.Float(), n.Type().Bits())
	}
	switch x := n.Value().(type) {
	case *big.Int:
		return x.String()
	case *big.Float:
		return decimalText(x.Text('e', -1))
	case *big.Rat:
		return x.RatString() // a third has no last digit
	}
	return n.v.String() // a json.Number
}

func floatText(f float64, bits int) string {
	if size := math.Abs(f); 1e-5 < size && size < 1e14 { // far from needing a power of ten
		return strconv.FormatFloat(f, 'f', -1, bits)
	}
	return decimalText(strconv.FormatFloat(f, 'e', -1, bits))
}

// decimalText writes 1.5e+02 as 150. It leaves NaN and the infinities as they are.
func decimalText(scientific string) string {
	d, err := number.ParseDecimal(scientific)
	if err != nil {
		return scientific
	}
	d.Sci = d.Extreme()
	return d.String()
}

// timeText leaves out only what says nothing: the zone UTC, and the midnight of
// a mere date. The zero time stands for none, and is empty.
func timeText(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	_, offset := t.Zone()
	hour, minute, second := t.Clock()
	isMidnight := hour+minute+second+t.Nanosecond() == 0
	const layout = time.DateTime + ".999999999"
	switch {
	case isMidnight && (offset == 0 || t.Location() == time.Local): // as programs make a date
		return t.Format(time.DateOnly)
	case offset == 0:
		return t.Format(layout)
	case offset%60 == 0:
		return t.Format(layout + " -07:00")
	}
	return t.Format(layout + " -07:00:00") // local mean time, before there were zones
}

func (n Node) ownText() (text string, err error) {
	defer catchPanic(n.Type(), &err)
	switch v := n.Value().(type) {
	case fmt.Stringer:
		return v.String(), nil
	case error:
		return v.Error(), nil
	default:
		b, err := v.(encoding.TextMarshaler).MarshalText()
		return string(b), err
	}
}
