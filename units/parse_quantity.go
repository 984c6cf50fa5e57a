package units

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/number"
)

func (r *registry) parseDefinition(text string) (Quantity, error) {
	p := System{own: r}.newParser(text)
	p.defining = true
	q := p.quantity()
	return q, p.finish()
}

// quantity reads any of the forms.
func (p *parser) quantity() Quantity {
	first := p.amount()
	if q, ok := p.rangeFrom(first); ok {
		return q
	}
	if q, ok := p.sexagesimal(first); ok {
		return p.uncertaintyAfter(q)
	}
	q := p.withUnit(first)
	return p.uncertaintyAfter(p.mixedFrom(q))
}

var (
	powerOfTen   = lazy.Regexp(`^10(?:(?:\^|\*\*)(?:[({]([-+]?\d{1,4})[)}]|([-+]?\d{1,4}))|([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,4}))`)
	divisor      = lazy.Regexp(`^/(\d{1,9}(?:\.\d{1,9})?)`)
	fractionForm = lazy.Regexp(`^[ -](\d{1,3})/(\d{1,3})\b`)
)

// amount reads all that stands before a unit.
func (p *parser) amount() Quantity {
	q := p.value()
	switch {
	case p.err != nil:
	case strings.HasPrefix(p.rest, "/"):
		return p.fractionOrPair(q)
	case len(q.errors) > 0:
		return p.furtherUncertainties(q)
	case q.written.Value.Exp() == 0 && !q.scientific:
		return p.withFraction(q)
	}
	return q
}

// value reads a finite number, with its bound, uncertainty and power of ten.
func (p *parser) value() Quantity {
	p.space()
	n, rest, err := number.Cut(p.rest)
	typed := p.rest[:len(p.rest)-len(rest)]
	if err == nil && strings.HasSuffix(typed, "10") && strings.Trim(typed, "<>=≤≥≈≲≳+- ") == "10" { // 10^6
		if m := powerOfTen().FindStringSubmatch("10" + rest); m != nil {
			n, _, err = number.Cut(strings.TrimSuffix(typed, "0") + "e" + m[1] + m[2] + lowered.Replace(m[3]))
			rest = rest[len(m[0])-len("10"):]
		}
	}
	switch {
	case errors.Is(err, number.ErrSyntax):
		err = errors.New("a number is missing")
	case n.IsInfinite():
		err = errors.New("a quantity cannot be infinite")
	case n.Currency() != "":
		err = errors.New("a quantity cannot have a currency")
	}
	if p.check(err); err != nil {
		return fromNumber(number.Number{}, Unit{})
	}
	if n.MayShareItsPower() {
		size := n.Marks().Error
		p.remark = fmt.Sprintf("in %s the exponent is the uncertainty's alone; for both, write (%s ± %s)e%d", typed, n.Value, size.Mantissa().Fixed(), size.Power())
	}
	p.rest = rest
	q := fromNumber(n, Unit{})
	q.bound, q.concise = n.Marks().Bound, n.Marks().Concise
	return q
}

// withFraction reads the fraction of 1 1/2 in, if there is one.
func (p *parser) withFraction(q Quantity) Quantity {
	m := fractionForm().FindStringSubmatch(p.rest)
	if m == nil {
		return q
	}
	fraction, ok := new(big.Rat).SetString(strings.TrimLeft(m[1], "0") + "/" + strings.TrimLeft(m[2], "0"))
	if !ok || fraction.Cmp(integer(1)) >= 0 || q.rat().Sign() == 0 {
		return q
	}
	if q.rat().Sign() < 0 {
		fraction = neg(fraction)
	}
	p.rest = p.rest[len(m[0]):]
	q.value, q.written = add(q.rat(), fraction), nil
	return q
}

// fractionOrPair tells 3/4 in from 110/70 mmHg.
func (p *parser) fractionOrPair(first Quantity) Quantity {
	m := p.match(divisor())
	if m == nil {
		return first
	}
	digits, err := number.ParseDecimal(m[1])
	p.check(err)
	second := fromNumber(number.Number{Value: digits}, Unit{})
	below, notWhole := strconv.Atoi(m[1])
	const mostParts = 16
	isBinary := below&(below-1) == 0 && first.rat().Cmp(integer(below)) < 0 // 15/64 in
	isUsual := notWhole == nil && (below <= mostParts || isBinary || first.digits() == "1")
	isFraction := isUsual || p.defining || strings.TrimSpace(p.rest) == ""
	switch {
	case len(first.errors) > 0 || digits.IsZero():
		p.check(errors.New("a fraction is two plain numbers, and the second is not zero"))
		return first
	case !isFraction:
		const likelyShare = 100 // 3/20 and 45/60, but not 230/400
		if notWhole == nil && first.rat().Cmp(second.rat()) < 0 && first.rat().Cmp(integer(likelyShare)) < 0 {
			p.remark = fmt.Sprintf("%s/%s is read as a pair of values, as in 110/70 mmHg; for a fraction, write it as a decimal", first.digits(), m[1])
		}
		return newCompound(Pair, first, second)
	}
	first.value, first.written = quo(first.rat(), second.rat()), nil
	return first
}

var (
	labelForm = lazy.Regexp(`^ *\((\pL[\pL.]{1,19})\)`)
	errorSign = lazy.Regexp(`^ *(?:±|\+)`)
)

// furtherUncertainties reads the rest of 125.3 ± 0.4 (stat) ± 0.5 (syst), if there is any.
func (p *parser) furtherUncertainties(first Quantity) Quantity {
	const most = 8
	start := p.rest
	parts := []Quantity{first}
	for {
		last := &parts[len(parts)-1]
		if m := p.match(labelForm()); m != nil {
			last.label = m[1]
		}
		if len(parts) == most || !errorSign().MatchString(p.rest) {
			break
		}
		// The grammar reads an uncertainty only after a value.
		n, rest, err := number.Cut("0e0" + p.rest)
		if err != nil || n.Marks().Error == nil {
			break
		}
		if first.scientific && n.Marks().Error.Power() == 0 || !first.scientific && n.Marks().Error.Power() != 0 {
			p.check(errors.New("it is open which numbers the power of ten is for; give one to each"))
			return first
		}
		next := fromNumber(*written(first.written.Value, n.Marks(), first.written.Power()), Unit{})
		next.bound = first.bound
		p.rest, parts = rest, append(parts, next)
	}
	if len(parts) == 1 {
		p.rest = start
		return first
	}
	return newCompound(Uncertainties, parts...)
}

// An electrician's 3V3 and 4k7 have the unit in place of the point.
var unitAsPoint = lazy.Regexp(`^[A-Zkhnpuµ]\d+$`)

// withUnit reads the unit of an amount.
func (p *parser) withUnit(q Quantity) Quantity {
	if unitAsPoint().MatchString(p.rest) {
		p.check(fmt.Errorf("unexpected %q: write a decimal point, or ^ before a power", p.rest))
	}
	if rest, ok := strings.CutPrefix(p.rest, " x "); ok && countForm().MatchString(rest) { // 3 x 15 min
		p.all, p.rest = p.all[:p.offset()]+" × "+rest, " × "+rest
	}
	if relative, ok := p.relative(q); ok {
		return relative
	}
	unit := p.unit()
	if unit.IsZero() && q.Form() == Pair {
		p.check(errNoUnit)
	}
	return q.WithUnit(unit)
}

// relative reads the rest of 4.7 ± 5% kΩ, where the per cent sign is the uncertainty's.
func (p *parser) relative(q Quantity) (Quantity, bool) {
	if len(q.errors) == 0 || q.isSpread() || q.concise {
		return q, false
	}
	trial := *p
	if trial.space(); trial.phrase() != "" || trial.accept("% ") == "" {
		return q, false
	}
	trial.space()
	startsWithUnit := trial.word() != "" && trial.word() != "per"
	u := trial.unit()
	// In % yr-1, % m/m and % yield, it is part of the unit.
	if !startsWithUnit || u.IsZero() || u.terms[0].power < 0 || u.dimension() == (dimension{}) {
		return q, false
	}
	*p = trial
	q, err := q.WithUnit(u).WithUncertainty(Quantity{value: q.errors.total(), unit: known("%")})
	p.check(err)
	return q, true
}

// uncertaintyAfter reads the end of 16.0 m ± 3 mm.
func (p *parser) uncertaintyAfter(q Quantity) Quantity {
	if len(q.errors) > 0 || p.accept("±", "+-", "+/-") == "" {
		return q
	}
	size := p.value()
	q, err := q.WithUncertainty(size.WithUnit(p.unit()))
	p.check(err)
	return q
}

var rangeSign = lazy.Regexp(`--?| to `)

// rangeFrom reads the rest of 10–20 mg or 1 mg to 5 mg. As the dash may be the
// minus of a power, it tries each, and takes the one with like units on its sides.
func (p *parser) rangeFrom(from Quantity) (Quantity, bool) {
	if p.defining || len(from.errors) > 0 || from.compound != nil {
		return from, false
	}
	const mostSigns = 8
	for _, sign := range rangeSign().FindAllStringIndex(p.rest, mostSigns) {
		if p.rest[sign[0]:sign[1]] == "--" && from.rat().Sign() < 0 { // not LaTeX's dash, but a dash and a minus
			sign[1]--
		}
		left, right := *p, *p
		left.all, left.rest = p.all[:p.offset()+sign[0]], p.rest[:sign[0]]
		right.rest = p.rest[sign[1]:]
		to := right.amount()
		timesTen := strings.ContainsAny(p.all[p.offset()+sign[1]:right.offset()], "×x·*")
		if right.err != nil || len(to.errors) > 0 || to.compound != nil || to.bound != "" {
			continue
		}
		to.unit, from.unit = right.unit(), left.unit()
		if left.space(); left.rest != "" || left.err != nil {
			continue
		}
		if from.unit.IsZero() {
			from.unit = to.unit
		} else if right.err != nil || !areEnds(from, to, powerForm().MatchString(p.rest[sign[0]:])) {
			continue
		}
		*p = right
		if timesTen && !from.scientific && from.rat().Sign() != 0 && from.rat().Cmp(to.number().Mantissa().Rat()) < 0 {
			p.check(errors.New("it is open which ends the power of ten is for; give one to each"))
		}
		return p.newRange(from, to), true
	}
	return from, false
}

// areEnds reports whether two quantities make a range. Where the dash may be a
// minus, they must rise: 500 g-1 kg does, and 5 kg-1 g does not.
func areEnds(from, to Quantity, mayBePower bool) bool {
	f, err := factor(from.unit, to.unit)
	return err == nil && !to.unit.IsZero() && (!mayBePower || mul(from.rat(), f).Cmp(to.rat()) <= 0)
}

func (p *parser) newRange(from, to Quantity) Quantity {
	if side[from.bound] != 0 {
		p.check(errors.New("a range cannot have a bound"))
	}
	to, err := to.To(from.unit)
	p.check(err)
	return newCompound(Range, from, to)
}

// The parts of an angle or of a height touch their signs, which may be typed as quotes.
var (
	angleForm  = lazy.Regexp(`^ ?(°) ?(\d\d?(?:\.\d+)?) ?(['′’])(?: ?(\d\d?(?:\.\d+)?) ?(″|"|”|''|′′))?`)
	heightForm = lazy.Regexp(`^(') ?(\d\d?(?:\.\d+)?)(")()()`)
)

// sexagesimal reads the rest of 12°34′56″, or of 5'11".
func (p *parser) sexagesimal(first Quantity) (Quantity, bool) {
	symbols := []string{"°", "′", "″"}
	m := p.match(angleForm())
	if m == nil {
		symbols, m = []string{"ft", "in"}, p.match(heightForm())
	}
	if m == nil {
		return first, false
	}
	parts := []Quantity{first.WithUnit(known(symbols[0]))}
	for i, digits := range []string{m[2], m[4]} {
		if d, err := number.ParseDecimal(digits); err == nil {
			parts = append(parts, fromNumber(number.Number{Value: d}, known(symbols[i+1])))
		}
	}
	return p.newMixed(parts), true
}

// mixedFrom reads the rest of 5 ft 11 in, if there is any.
func (p *parser) mixedFrom(first Quantity) Quantity {
	parts := []Quantity{first}
	for !p.defining && !first.unit.IsZero() {
		trial := *p
		if trial.space(); strings.IndexAny(trial.rest, "0123456789") != 0 {
			break
		}
		next := trial.amount()
		next = next.WithUnit(trial.unit())
		f, err := factor(parts[len(parts)-1].unit, next.unit)
		if trial.err != nil || err != nil || next.unit.IsZero() || f.Cmp(integer(1)) <= 0 {
			break
		}
		*p, parts = trial, append(parts, next)
	}
	if len(parts) == 1 {
		return first
	}
	return p.newMixed(parts)
}

// newMixed gives all the parts the sign that was typed before the first, which may be zero.
func (p *parser) newMixed(parts []Quantity) Quantity {
	last := len(parts) - 1
	if slices.ContainsFunc(parts[:last], func(part Quantity) bool { return !part.rat().IsInt() || len(part.errors) > 0 }) {
		p.check(errors.New("only the last of mixed units can have a fraction or an uncertainty"))
	}
	if strings.HasPrefix(strings.TrimLeft(p.all, " (<>=≤≥≈≲≳"), "-") {
		for i := 1; i <= last; i++ {
			parts[i] = parts[i].Neg()
		}
	}
	q, err := Join(parts...)
	p.check(err)
	return q
}
