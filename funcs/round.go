package funcs

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/numbers"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
)

type rounding struct {
	Places, Figures *int
}

// roundArguments reads those of round, which also takes them in sprig's order.
func roundArguments(args []any) (o rounding, subject any, err error) {
	_, isMap := value.Map(first(args))
	hasOptions := isMap && !value.IsQuantity(args[0])
	switch {
	case len(args) == 1:
		return rounding{Places: new(0)}, args[0], nil
	case len(args) == 2 && !hasOptions:
		places, err := value.Int(args[1])
		if err != nil {
			return o, nil, errors.New(`the value comes first and then the places, as in sprig, unless it is piped: round .X 2, or .X | round "places" 2`)
		}
		return rounding{Places: &places}, args[0], nil
	}
	subject, err = option.Parse(&o, args, nil)
	return o, subject, err
}

func first(args []any) any {
	if len(args) == 0 {
		return nil
	}
	return args[0]
}

// roundFrom is sprig's round with a third argument: the share of the last place
// from which the value goes away from zero.
func roundFrom(v, places, share any) (any, error) {
	d, errValue := value.Number(v)
	n, errPlaces := value.Int(places)
	from, errShare := value.Number(share)
	if err := cmp.Or(errValue, errPlaces, errShare, rounding{Places: &n}.check()); err != nil {
		return nil, err
	}
	if from.Sign() < 0 || from.Cmp(number.FromInt(1)) > 0 {
		return nil, fmt.Errorf("the third argument says from where to round up, between 0 and 1, as in round .X 2 0.5; it cannot be %.40s", from)
	}
	size := d.Abs().Shift(n)
	whole := size.Floor()
	if size.Sub(whole).Cmp(from) >= 0 {
		whole = size.Ceil()
	}
	if d.Neg {
		whole = whole.Negate()
	}
	return value.InUnitOf(v, value.FromDecimal(whole.Shift(-n).Places(n))), nil
}

func (l Library) round(args ...any) (any, error) {
	if len(args) == 3 {
		if _, notNumber := value.Marked(args[0]); notNumber == nil { // and so no option's name
			return roundFrom(args[0], args[1], args[2])
		}
	}
	o, v, err := roundArguments(args)
	if err != nil {
		return nil, err
	}
	if !value.IsNumber(v) {
		return l.rounded(o, v)
	}
	rounded, err := l.rounded(o, value.WithoutUnit(v))
	return value.InUnitOf(v, rounded), err
}

func (l Library) rounded(o rounding, v any) (_ any, err error) {
	toPlaces := o.Places != nil && o.Figures == nil
	n, notNumber := value.Marked(v)
	isPlain := notNumber == nil && value.IsDecimal(n) && !value.IsQuantity(v)
	switch {
	case isPlain && toPlaces:
		n, err = o.apply(n)
		return value.FromDecimal(n.Value), err
	case notNumber == nil && n.IsBeyondQuantity():
		n, err = o.apply(n)
		return value.FromNumber(n), err
	}
	q, err := value.Quantity(l.Units, v)
	if err != nil {
		return nil, err
	}
	if toPlaces { // which may be tens and hundreds
		return q.Places(*o.Places), o.check()
	}
	return numbers.Round(q, o.Places, o.Figures)
}

func (o rounding) check() error {
	if o.Places != nil {
		o.Places = new(max(*o.Places, -*o.Places))
	}
	return number.Format{Places: o.Places, Figures: o.Figures}.Check()
}

func (o rounding) apply(n number.Number) (number.Number, error) {
	switch err := o.check(); {
	case err != nil, n.IsInfinite():
		return n, err
	case o.Places != nil:
		return n.Places(*o.Places), nil
	case o.Figures != nil:
		return n.Figures(*o.Figures), nil
	}
	return n, nil
}

// floor and ceil keep a currency or a per cent sign, as round does.
func floor(v any) (any, error) { return whole(v, number.Decimal.Floor) }
func ceil(v any) (any, error)  { return whole(v, number.Decimal.Ceil) }

func whole(v any, round func(number.Decimal) number.Decimal) (any, error) {
	n, err := exact(v)
	if err != nil {
		return nil, err
	}
	d := round(n.Value)
	d.Sci = false
	if n.IsPlain() {
		return value.InUnitOf(v, value.FromDecimal(d)), nil
	}
	return value.FromNumber(number.Number{Value: d}.Within(n.Marks())), nil
}

// exact reads a number that is one finite value, and no bound or estimate.
func exact(v any) (number.Number, error) {
	n, err := value.Marked(v)
	if err == nil && !n.Inner().IsPlain() {
		err = fmt.Errorf("%.40q %s, which the result could not show", n, n.Inner().Extra())
	}
	return n, err
}

// bare reads the value for a cast, which is how an author asks for the number
// alone: $5 is 5, and 45% is 0.45.
func bare(v any) (number.Decimal, error) {
	n, err := exact(value.Bare(v))
	switch strings.TrimSpace(n.Marks().Suffix) {
	case "%":
		return n.Value.Shift(-2), err
	case "‰":
		return n.Value.Shift(-3), err
	}
	return n.Value, err
}

func toFloat(v any) (float64, error) {
	d, err := bare(v)
	f := d.Float64()
	if err == nil && (math.IsInf(f, 0) || f == 0 && !d.IsZero()) {
		err = fmt.Errorf("%.40s is beyond a float64", d)
	}
	return f, err
}

// toInt rounds towards zero.
func toInt(v any) (int, error) {
	d, err := bare(v)
	if err != nil {
		return 0, err
	}
	size := d.Abs().Floor()
	size.Sci = false
	if d.Neg {
		size = size.Negate()
	}
	return value.Int(value.FromDecimal(size))
}

// fromOctal is sprig's toDecimal.
func fromOctal(v any) (int64, error) {
	s, err := value.Text(v)
	if err != nil {
		return 0, err
	}
	n, err := strconv.ParseInt(s, 8, 64)
	if err != nil {
		return 0, fmt.Errorf("%.40q is not an octal number", s)
	}
	return n, nil
}
