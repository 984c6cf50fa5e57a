package amount

import (
	"fmt"
	"strings"

	"github.com/texsnip/snip/internal/number"
)

// currency is that of a sum of money, and how it is written. Nil is that of a mere number.
type currency struct {
	sign          string
	before, after string // the sign, on its side
	grouped       bool
}

func currencyOf(n number.Number) *currency {
	sign := n.Currency()
	if sign == "" {
		return nil
	}
	m := n.Marks()
	return &currency{sign, m.Currency, strings.TrimRight(m.Suffix, number.Stars+" "), m.Grouped}
}

// plus returns the currency of a sum. A mere number takes that of the other.
func (c *currency) plus(other *currency) (*currency, error) {
	switch {
	case c == nil:
		return other, nil
	case other != nil && other.sign != c.sign:
		return nil, fmt.Errorf("%s and %s are different currencies", c.sign, other.sign)
	case other != nil && other.grouped: // one of the terms is long enough to show it
		return other, nil
	}
	return c, nil
}

// over returns the currency of a quotient. What is divided by money is no money.
func (c *currency) over(other *currency) (*currency, error) {
	if other == nil {
		return c, nil
	}
	_, err := c.plus(other)
	return nil, err
}

func (c *currency) marks() number.Marks {
	if c == nil {
		return number.Marks{}
	}
	return number.Marks{Currency: c.before, Suffix: c.after, Grouped: c.grouped}
}
