package snippets

import (
	"strings"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/number/quantity"
	"github.com/texsnip/snip/internal/tex/numbers"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/units"
)

// measured is value for one that may have a unit by a tag, by its type or from a heading.
func (l *macroList) measured(n value.Node, f QuantityFormat) (funcs.Fragment, error) {
	c, isCell := n.WithUnit().(value.Cell)
	digits, _ := value.Marked(c) // which a cell with a unit has
	if !isCell || c.Known().Unit == nil || digits.IsInfinite() || n.WritesLaTeX() {
		return l.value(n.Value(), f)
	}
	q, err := value.Quantity(l.r.Units, f.digitsOf(c))
	switch {
	case err != nil:
		return nil, err
	case q.Unit().IsZero(): // the brackets of its heading held none
		return l.value(n.Value(), f)
	}
	return l.value(q, f)
}

// value returns the fragment for a single value of the data, in a format. It is nil if the value gets no macro.
func (l *macroList) value(v any, f QuantityFormat) (funcs.Fragment, error) {
	plain := value.Plain(v)
	if !value.IsNumber(plain) && !value.IsQuantity(plain) {
		return l.text(v, f.rounding())
	}
	if !isFormatted(plain, f) {
		if !l.Bare {
			return l.r.escape(v)
		}
		f = QuantityFormat{}
	}
	q, err := value.Quantity(l.r.Units, v)
	if err != nil {
		return nil, err
	}
	if f.rounding().IsShare() {
		if f.canBeShare(q) {
			return l.number(f.share(q), q.Unit())
		}
		f.Notation = ""
	}
	n := f.reading(l.r, q)
	switch {
	case l.Bare && (q.Form() == units.Range || q.Form() == units.Pair):
		return nil, nil
	case l.Bare:
		return bareNumber(quantity.FromReading(n)), nil
	case isPlain(q, n) && len(f.Siunitx) == 0:
		return funcs.TeX(numbers.Typeset(n, l.r.numbers().Ungrouped(), false)), nil
	}
	return Quantity{q, f}, nil
}

// isFormatted reports whether a format applies to a number or a quantity. Whole numbers
// are counts, but for 0 and 1 in a notation for shares.
func isFormatted(v any, f QuantityFormat) bool {
	if !value.IsNumber(v) {
		return true
	}
	text, _ := value.Text(v) // which every number has
	switch {
	case strings.Contains(text, "/"): // 1/3 stays a fraction unless it is to be rounded
		rounding := f.rounding()
		return rounding.Rounds()
	case text == "0", text == "1":
		return f.rounding().IsShare()
	}
	return strings.ContainsAny(text, ".eE")
}

// text returns any other value. Text such as 16.32 ± 0.34 or 12.34% is rounded as it is in a table.
func (l *macroList) text(v any, rounding amount.Rounding) (funcs.Fragment, error) {
	n, isNumber := value.Meaning(v).(number.Number)
	if s, isText := value.Meaning(v).(string); isText {
		n, isNumber = number.Parse(s, '.')
	}
	if isNumber && !n.IsPlain() && rounding.IsSet() {
		rounding.InColumn = true
		return l.markedText(inFormOf(n, rounding.Apply(n)))
	}
	if l.Bare {
		return nil, nil
	}
	return l.r.escape(v)
}

// unrounded returns the format for numbers that have their final digits.
func (f QuantityFormat) unrounded() QuantityFormat {
	f.Places, f.Figures, f.Notation = nil, nil, ""
	return f
}

// number returns one that has its final digits.
func (l *macroList) number(n number.Number, unit units.Unit) (funcs.Fragment, error) {
	if l.Bare {
		return bareNumber(n), nil
	}
	return l.typesetNumber(l.r, n, unit)
}

// markedText is number for text of the data. It needs no package, just as the text does not.
func (l *macroList) markedText(n number.Number) (funcs.Fragment, error) {
	if l.Bare {
		return bareNumber(n), nil
	}
	format := l.r.numbers()
	if !n.Marks().Grouped {
		format = format.Ungrouped()
	}
	return numbers.Around(n, funcs.Escape, func(digits number.Number) (funcs.TeX, error) {
		return funcs.TeX(numbers.TypesetNumber(digits, format)), nil
	})
}

// bareNumber returns n as siunitx reads it, which leaves out an uncertainty that differs upwards and downwards.
func bareNumber(n number.Number) funcs.TeX {
	return funcs.TeX(numbers.Input(quantity.Reading(n.Symmetric())))
}
