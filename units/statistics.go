package units

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// Sum adds quantities, in the unit of the first. The sum of none is 0.
func Sum(qs ...Quantity) (Quantity, error) {
	if len(qs) == 0 {
		return Quantity{}, nil
	}
	qs, err := alike(qs)
	if err == nil && qs[0].unit.onScale() && len(qs) > 1 {
		err = errors.New("temperatures cannot be added; convert them to K")
	}
	if err != nil {
		return Quantity{}, err
	}
	value, errs := total(qs)
	return result(value, qs[0].unit, errs, qs...)
}

// Mean returns the mean with its standard error, which comes from the scatter
// of the values. If they have none, their own uncertainties are propagated.
func Mean(qs ...Quantity) (Quantity, error) {
	if len(qs) == 0 {
		return Quantity{}, errors.New("a mean needs at least one value")
	}
	qs, err := alike(qs)
	if err != nil {
		return Quantity{}, err
	}
	n := integer(len(qs))
	sum, errs := total(qs)
	if errs = errs.times(power(n, -1)); len(qs) > 1 {
		if v := variance(qs); v.Sign() > 0 || len(errs) == 0 {
			errs = errorTerms{new(source): sqrt(quo(v, n))}
		}
	}
	return result(quo(sum, n), qs[0].unit, errs, qs...)
}

// WeightedMean weighs each value by one over the square of its uncertainty, and
// propagates those. The scatter of the values plays no part.
func WeightedMean(qs ...Quantity) (Quantity, error) {
	if len(qs) == 0 {
		return Quantity{}, errors.New("a mean needs at least one value")
	}
	qs, err := alike(qs)
	if err != nil {
		return Quantity{}, err
	}
	sum, weights := new(big.Rat), new(big.Rat)
	var errs errorTerms
	for _, q := range qs {
		w, err := q.weight()
		if err != nil {
			return Quantity{}, err
		}
		sum, weights = add(sum, mul(w, q.rat())), add(weights, w)
		errs = errs.plus(q.errors, w)
	}
	return among(qs, quo(sum, weights), errs.times(power(weights, -1)))
}

// Median returns the middle value, or the one halfway between the middle two.
// Its uncertainty is only theirs, and says nothing of the scatter.
func Median(qs ...Quantity) (Quantity, error) {
	if len(qs) == 0 {
		return Quantity{}, errors.New("a median needs at least one value")
	}
	qs, err := alike(qs)
	if err != nil {
		return Quantity{}, err
	}
	slices.SortStableFunc(qs, func(a, b Quantity) int { return a.rat().Cmp(b.rat()) })
	middle := len(qs) / 2
	if len(qs)%2 == 1 {
		return qs[middle], nil
	}
	pair, half := qs[middle-1:middle+1], big.NewRat(1, 2)
	sum, errs := total(pair)
	median, err := among(pair, mul(sum, half), errs.times(half))
	// Halfway from 1.10 to 1.30 is 1.20.
	if low := pair[0].written; low != nil && low.Power() == 0 && len(errs) == 0 {
		if padded := median.Places(max(-low.Value.Exp(), 0)); padded.rat().Cmp(median.rat()) == 0 {
			median = padded
		}
	}
	return median, err
}

// among returns a value that lies among others, and so is a difference if they are.
func among(qs []Quantity, value *big.Rat, errs errorTerms) (Quantity, error) {
	q, err := result(value, qs[0].unit, errs, qs...)
	q.sense = qs[0].sense
	return q, err
}

// StdDev returns the sample standard deviation, with n - 1 below the line.
func StdDev(qs ...Quantity) (Quantity, error) {
	if len(qs) < 2 {
		return Quantity{}, fmt.Errorf("a standard deviation needs at least two values, not %d", len(qs))
	}
	qs, err := alike(qs)
	if err != nil {
		return Quantity{}, err
	}
	return result(sqrt(variance(qs)), qs[0].unit.difference(), nil, qs...)
}

// alike converts all to the unit of the first.
func alike(qs []Quantity) ([]Quantity, error) {
	converted := make([]Quantity, len(qs))
	for i, q := range qs {
		var err error
		if converted[i], err = q.To(qs[0].unit); err != nil {
			return nil, err
		}
	}
	return converted, computable(qs...)
}

func total(qs []Quantity) (sum *big.Rat, errs errorTerms) {
	sum = new(big.Rat)
	for _, q := range qs {
		sum, errs = add(sum, q.rat()), errs.plus(q.errors, integer(1))
	}
	return sum, errs
}

func variance(qs []Quantity) *big.Rat {
	sum, _ := total(qs)
	mean, squares := quo(sum, integer(len(qs))), new(big.Rat)
	for _, q := range qs {
		squares = add(squares, power(sub(q.rat(), mean), 2))
	}
	return quo(squares, integer(len(qs)-1))
}
