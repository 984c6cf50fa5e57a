package units

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/number"
)

var errDivision = errors.New("division by zero")

// computable refuses the quantities that arithmetic would get wrong.
func computable(qs ...Quantity) error {
	for _, q := range qs {
		q.unit.tellReading()
		switch {
		case q.isSpread():
			return q.errSpread()
		case q.bound != "":
			return fmt.Errorf("%s is a bound, not a value to compute with", q)
		case q.unit.logarithmic():
			return fmt.Errorf("%s is logarithmic, so plain arithmetic on it would be wrong", q)
		}
	}
	return nil
}

// scalable is computable for products, which need a true zero.
func scalable(qs ...Quantity) error {
	for _, q := range qs {
		if q.unit.onScale() {
			return fmt.Errorf("%s is a point on a scale; convert it to K, or write a difference in %s", q, q.unit.difference())
		}
	}
	return computable(qs...)
}

// result makes the outcome of a computation, which shows like its inputs.
func result(value *big.Rat, unit Unit, errs errorTerms, inputs ...Quantity) (Quantity, error) {
	q := Quantity{value: value, unit: unit, errors: errs}.withoutLooseFactors()
	for _, in := range inputs {
		q.figures, q.scientific = max(q.figures, in.figures), q.scientific || in.scientific
	}
	if err := errors.Join(checkRange(value), unit.check()); err != nil {
		return Quantity{}, err
	}
	return q, nil
}

// Add returns q + other, in the unit of q. Kelvins that are added to a
// temperature in °C or °F, or taken from it, are a difference.
func (q Quantity) Add(other Quantity) (Quantity, error) {
	if q.isSpread() || other.isSpread() {
		return spread(q, other, Quantity.Add)
	}
	if other.unit.onScale() && (q.sense == difference || q.unit.isDifference()) {
		q, other = other, q
	}
	return q.combine(other, integer(1))
}

// Sub returns q - other, in the unit of q. Two temperatures give a difference.
func (q Quantity) Sub(other Quantity) (Quantity, error) {
	if q.isSpread() || other.isSpread() {
		return spread(q, other, Quantity.Sub)
	}
	return q.combine(other, integer(-1))
}

func (q Quantity) combine(other Quantity, sign *big.Rat) (Quantity, error) {
	if err := computable(q, other); err != nil {
		return Quantity{}, err
	}
	isPoint := other.unit.onScale() || other.sense == point
	if q.unit.onScale() && isPoint && sign.Sign() > 0 {
		return Quantity{}, fmt.Errorf("two temperatures cannot be added; write a difference in %s or K", q.unit.difference())
	}
	if q.unit.onScale() && !isPoint {
		other.sense = difference
	}
	if !q.unit.Compatible(other.unit) {
		_, err := factor(q.unit, other.unit) // names them in the order of the operands
		return Quantity{}, err
	}
	y, err := other.To(q.unit)
	if err != nil {
		return Quantity{}, err
	}
	sum, err := result(add(q.rat(), mul(sign, y.rat())), q.unit, q.errors.times(integer(1)).plus(y.errors, sign), q, y)
	switch {
	case isPoint && sign.Sign() < 0:
		sum.unit, sum.sense = sum.unit.difference(), difference
	case y.sense == difference || y.sense == q.sense && y.sense != asItsUnit:
		sum.sense = q.sense
	case sign.Sign() < 0 && q.unit.dimension() == known("K").dimension() && !q.unit.isDifference():
		sum.sense = pointOrDifference
	}
	// 2.50 m and 2.50 m make 5.00 m.
	if a, b := q.written, y.written; err == nil && a != nil && b != nil && len(sum.errors) == 0 && a.Power() == 0 && b.Power() == 0 && ends(sum.value) {
		sum = sum.Places(max(-a.Value.Exp(), -b.Value.Exp(), 0))
	}
	return sum, err
}

// Mul returns q × other. A factor of other that measures the same as one of q
// is converted to it, so 60 km/h times 30 min is 30 km.
func (q Quantity) Mul(other Quantity) (Quantity, error) {
	if q.isSpread() || other.isSpread() {
		return spread(q, other, Quantity.Mul)
	}
	if err := scalable(q, other); err != nil {
		return Quantity{}, err
	}
	if q.unit.isRatio() && !other.unit.IsZero() && !other.unit.isRatio() || q.unit.IsZero() && other.unit.AsTyped() {
		q, other = other, q
	}
	return q.times(other)
}

// Div returns q / other. Units are gathered as in [Quantity.Mul].
func (q Quantity) Div(other Quantity) (Quantity, error) {
	if q.isSpread() && !other.isSpread() {
		return spread(q, other, Quantity.Div)
	}
	if err := scalable(q, other); err != nil {
		return Quantity{}, err
	}
	if other.rat().Sign() == 0 {
		return Quantity{}, errDivision
	}
	inverse := quo(integer(1), other.rat())
	other.value, other.unit, other.errors = inverse, other.unit.inverse(), other.errors.times(neg(mul(inverse, inverse)))
	return q.times(other)
}

func (q Quantity) times(other Quantity) (Quantity, error) {
	unit, f := q.unit, integer(1)
	for _, t := range other.unit.terms {
		like := t.likeIn(q.unit)
		f = mul(f, quo(t.scale(), like.scale()))
		// A share of something, or one that divides, is a mere number.
		if len(other.unit.terms) == 1 && t.def.kind == "ratio" && !q.unit.isRatio() && (t.power < 0 || !q.unit.IsZero()) || t.def.kind == "ratio" && q.unit.isRatio() && t.power > 0 {
			f = mul(f, like.scale())
		} else {
			unit = unit.times(Unit{terms: []term{like}})
		}
	}
	x, y := mul(q.rat(), f), mul(other.rat(), f)
	product, err := result(mul(x, other.rat()), unit.difference(), q.errors.times(y).plus(other.errors, x), q, other)
	inHertz := slices.ContainsFunc(unit.terms, func(t term) bool { return t.def.dimension[turns] != 0 && t.def.si })
	switch {
	case inHertz || q.sense == turnsOrRadians || other.sense == turnsOrRadians:
		product.sense = turnsOrRadians
	case q.sense == difference && other.unit.IsZero() || other.sense == difference && q.unit.IsZero():
		product.sense = difference
	}
	return product, err
}

// likeIn returns t as the factor of u that measures the same, if there is one.
// One that it cancels comes before one that it adds to.
func (t term) likeIn(u Unit) term {
	alike := func(other term) bool {
		return other.def.measuresAs(t.def)
	}
	cancels := func(other term) bool { return alike(other) && other.power*t.power < 0 }
	for _, match := range []func(term) bool{t.same, cancels, alike} {
		if i := slices.IndexFunc(u.terms, match); i >= 0 {
			like := u.terms[i]
			like.power = t.power
			return like
		}
	}
	return t
}

// Pow raises q to a power that is a plain number.
func (q Quantity) Pow(exponent Quantity) (Quantity, error) {
	exponent, err := exponent.To(Unit{})
	if err = errors.Join(err, scalable(q, exponent)); err != nil {
		return Quantity{}, err
	}
	x, p := q.rat(), exponent.rat()
	size, _ := p.Float64()
	oddRoot := p.Denom().Bit(0) == 1 && p.Denom().BitLen() < 7
	switch {
	case x.Sign() == 0 && p.Sign() < 0:
		return Quantity{}, errDivision
	case x.Sign() < 0 && (!oddRoot || len(exponent.errors) > 0):
		return Quantity{}, fmt.Errorf("%s is negative, so it has no real power %s", q, exponent)
	case math.Abs(size) > limit.Count || x.Sign() != 0 && math.Abs(size*log10(x)) > limit.Exponent:
		return Quantity{}, errRange
	case x.Sign() == 0 && len(q.errors) > 0 && size < 1 && size > 0:
		return Quantity{}, fmt.Errorf("the uncertainty of %s has no bound under a root", q)
	}
	unit, err := q.unit.raised(p)
	if err != nil && !q.unit.IsZero() && q.unit.Compatible(Unit{}) { // a percentage, say
		if q, err = q.To(Unit{}); err == nil {
			return q.Pow(exponent)
		}
	}
	if err != nil {
		return Quantity{}, err
	}
	value, slope := new(big.Rat), new(big.Rat)
	var errs errorTerms
	switch {
	case x.Sign() != 0:
		if value = raise(abs(x), p); x.Sign() < 0 && p.Num().Bit(0) == 1 {
			value = neg(value)
		}
		slope = quo(mul(p, value), x)
		errs = exponent.errors.times(mul(value, approximate(log10(x)*math.Ln10)))
	case size == 0:
		value = integer(1)
	case size == 1:
		slope = integer(1)
	}
	return result(value, unit.difference(), errs.plus(q.errors, slope), q)
}

// Sqrt returns the square root of q.
func (q Quantity) Sqrt() (Quantity, error) {
	if q.rat().Sign() < 0 {
		return Quantity{}, fmt.Errorf("%s is negative, so it has no real square root", q)
	}
	odd := func(u Unit) bool {
		return slices.ContainsFunc(u.terms, func(t term) bool { return t.power%(2*whole) != 0 })
	}
	if odd(q.unit) && !odd(q.unit.base()) && !q.unit.onScale() { // a hectare, or J/kg
		var err error
		if q, err = q.ToBase(); err != nil {
			return Quantity{}, err
		}
	}
	return q.Pow(Quantity{value: big.NewRat(1, 2)})
}

var mirrored = map[string]string{"<": ">", ">": "<", "≤": "≥", "≥": "≤", "≈": "≈", "≲": "≳", "≳": "≲"}

// Neg returns -q.
func (q Quantity) Neg() Quantity {
	if q.compound != nil || q.below != nil {
		return q.mirror()
	}
	q.value, q.errors, q.bound = neg(q.rat()), q.errors.times(integer(-1)), mirrored[q.bound]
	if q.written != nil {
		q.written = new(number.New(q.written.Value.Negate(), q.written.Marks()))
	}
	return q
}

// Abs returns q without its sign.
func (q Quantity) Abs() Quantity {
	if q.Form() == Range || q.Form() == Pair {
		return q.absOfBoth()
	}
	if q.rat().Sign() < 0 {
		return q.Neg()
	}
	return q
}

var side = map[string]int{"<": -1, "≤": -1, ">": 1, "≥": 1, "≲": -1, "≳": 1}

// Cmp compares two quantities, and returns -1, 0 or +1. It fails if a bound
// leaves the order open.
func (q Quantity) Cmp(other Quantity) (int, error) {
	if q.hasSeveral() || other.hasSeveral() {
		return cmpParts(q, other)
	}
	converted, err := q.To(other.unit)
	if err == nil && !converted.unit.equal(other.unit) {
		err = fmt.Errorf("%w: %s is a difference, and %s a temperature", ErrIncompatible, q, other)
	}
	if err != nil {
		return 0, err
	}
	// A bound decides the order only if the other lies beyond it.
	order, sides := converted.rat().Cmp(other.rat()), []int{side[q.bound], -side[other.bound]}
	if order == 0 && strings.ContainsAny(q.bound+other.bound, "<>") {
		order = cmp.Or(sides...)
	}
	if slices.ContainsFunc(sides, func(s int) bool { return s != 0 && s != order }) {
		return 0, fmt.Errorf("%s may be above or below %s", q, other)
	}
	return order, nil
}

// Sin returns the sine of an angle. A plain number is in radians.
func (q Quantity) Sin() (Quantity, error) {
	return q.circular(func(sin, cos *big.Rat) (value, slope *big.Rat) { return sin, cos })
}

// Cos returns the cosine of an angle.
func (q Quantity) Cos() (Quantity, error) {
	return q.circular(func(sin, cos *big.Rat) (value, slope *big.Rat) { return cos, neg(sin) })
}

// Tan returns the tangent of an angle.
func (q Quantity) Tan() (Quantity, error) {
	return q.circular(func(sin, cos *big.Rat) (value, slope *big.Rat) {
		if cos.Sign() == 0 {
			return nil, nil
		}
		tan, _ := quo(sin, cos).Float64()
		if math.IsInf(tan, 0) {
			return nil, nil
		}
		return approximate(tan), power(cos, -2)
	})
}

func (q Quantity) circular(f func(sin, cos *big.Rat) (value, slope *big.Rat)) (Quantity, error) {
	radians, err := q.To(known("rad"))
	if err = errors.Join(err, computable(q)); err != nil {
		return Quantity{}, err
	}
	// Whole quarter turns are taken out exactly, so that the sine of 180° is 0.
	quarter := quo(fullTurn(), integer(4))
	count, _ := new(big.Int).SetString(quo(radians.rat(), quarter).FloatString(0), 10)
	rest, _ := sub(radians.rat(), mul(new(big.Rat).SetInt(count), quarter)).Float64()
	sin, cos := approximate(math.Sin(rest)), approximate(math.Cos(rest))
	for range count.Mod(count, big.NewInt(4)).Int64() {
		sin, cos = cos, neg(sin)
	}
	value, slope := f(sin, cos)
	if value == nil {
		return Quantity{}, fmt.Errorf("the tangent of %s is infinite", q)
	}
	return result(value, Unit{}, radians.errors.times(slope), q)
}
