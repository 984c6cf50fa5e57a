package amount

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// Policy picks among answers that are both right, and that users rely on. These are all of them:
//
//	                        InColumns                      InTemplates
//	1/0                     is missing                     is an error
//	inf + 1                 is inf                         is an error
//	2 × 0.25**              is 0.50, with a warning        is an error, as the stars would be lost
//	100 - 19%               is 81%: the 100 is in points   is 99.81: 19% is 0.19
//	the mean of 2 m, 4 m    carries their uncertainties    carries the standard error of their scatter
//	n × 19% / 100           is n × 0.19                    is a hundredth of that
//	$20 × 1.50              has the places of the price    has those of a product, if they are more
//	a gap among the values  makes the result missing       is an error
//
// A statistic down a column passes over gaps. Package units, which a program calls, answers
// as templates do, but has no statistic of levels such as dB, since it cannot warn.
type Policy uint8

// The policies.
const (
	InColumns   Policy = iota // expressions and statistics, where one row must not stop the table
	InTemplates               // template functions, which give one value at a time
)

// Calculator applies functions to amounts. It serves one goroutine. The zero value is ready to use.
type Calculator struct {
	Policy Policy
	// Guess is the last thing that it had to assume, and that the user should know.
	Guess string

	scalings map[scalingKey]*scaling
}

// Call applies a function. If one of the amounts is missing, so is the result.
func (c *Calculator) Call(f *Function, args ...Amount) (Amount, error) {
	var from origin
	for i := range args {
		if args[i].kind == missing {
			c.noteGap(f, args)
			return Amount{}, nil
		}
		from = from.with(args[i].origin)
	}
	for i := range args {
		if err := c.check(f, &args[i]); err != nil {
			return Amount{}, err
		}
	}
	v, err := f.apply(c, args)
	if err != nil {
		return Amount{}, err
	}
	if v.money != nil && v.hasUnit() {
		return Amount{}, c.errMoneyAndUnit()
	}
	v.origin = from
	v.hadUnit = (from.hadUnit && !f.dropsUnit) || v.hasUnit() // asin brings its own
	return v, nil
}

// noteGap tells of a gap that has cost a row its sum or mean, as down a column it would not.
func (c *Calculator) noteGap(f *Function, args []Amount) {
	isPresent := func(v Amount) bool { return !v.IsMissing() }
	if f.Most == Many && slices.ContainsFunc(args, isPresent) {
		c.Guess = f.Name + " along a row with a missing cell is missing; coalesce(x, 0) fills a gap"
	}
}

// ErrDate is the error about any other arithmetic on a date.
var ErrDate = errors.New("a date can only be taken from another date")

// IsDate reports an amount that is a date still.
func (v Amount) IsDate() bool { return v.kind == date }

// check refuses an amount that a function has no meaning for.
func (c *Calculator) check(f *Function, v *Amount) error {
	switch {
	case v.kind == date && f.takes&dates == 0:
		return ErrDate
	case v.kind == infinite && c.Policy == InTemplates:
		return errors.New("the value is infinite, so there is nothing to compute with")
	case v.kind == infinite && f.takes&infinities == 0:
		return fmt.Errorf("%s does not take an infinity", f.Name)
	case v.money != nil && f.takes&money == 0:
		return fmt.Errorf("the value has a currency, and %s does not take money; %s drops the currency", f.Name, c.dropper())
	}
	return nil
}

// dropper names the function that gives the bare number, for the remedy in an error.
func (c *Calculator) dropper() string {
	if c.Policy == InTemplates {
		return "float64"
	}
	return "number(x)"
}

func (c *Calculator) errMoneyAndUnit() error {
	return fmt.Errorf("a value cannot have both a currency and a unit; %s drops the currency", c.dropper())
}

// overZero is what a division by zero gives.
func (c *Calculator) overZero() (Amount, error) {
	if c.Policy == InTemplates {
		return Amount{}, errors.New("division by zero")
	}
	return Amount{}, nil
}

// Convert returns v in a unit.
func (c *Calculator) Convert(v Amount, to *Unit) (Amount, error) {
	if v.kind == missing {
		return v, nil
	}
	if v.money != nil && to != nil {
		return Amount{}, c.errMoneyAndUnit()
	}
	if s := c.scaling(conversion, v, Amount{unit: to}); s != nil && v.kind == finite && v.unitText() != "%" && v.unitText() != to.String() {
		converted, err := exactly(v.exact.multiply(s.factor), s.unit, v, v)
		converted.digits, converted.money = digits{}, v.money
		return converted, err
	}
	return convert(v, to)
}

// Compare orders two amounts, and returns -1, 0 or +1. It fails if a bound leaves the order open.
func Compare(a, b Amount) (int, error) {
	if _, err := a.money.plus(b.money); err != nil {
		return 0, err
	}
	if a.kind == infinite || b.kind == infinite {
		return cmp.Compare(a.infinity(), b.infinity()), nil
	}
	if a.quantity == nil && b.quantity == nil && a.unit == b.unit {
		return a.decimal().Cmp(b.decimal()), nil
	}
	x, xErr := a.Quantity()
	y, yErr := b.Quantity()
	if err := cmp.Or(xErr, yErr); err != nil {
		return 0, err
	}
	return x.Cmp(y)
}

// Order is [Compare] for a condition, in which a plain number counts as it does in a sum.
func (c *Calculator) Order(a, b Amount) (int, error) {
	if a.IsDate() != b.IsDate() {
		return 0, errors.New("a date can only be compared with another date")
	}
	a, b, err := c.alike(a, b)
	if err != nil {
		return 0, err
	}
	return Compare(a, b)
}

// infinity returns the sign of an infinite amount, and 0 for any other.
func (v Amount) infinity() int {
	if v.kind == infinite {
		return v.sign()
	}
	return 0
}
