package funcs

import (
	"maps"
	"math/rand/v2"
	"reflect"
	"text/template"

	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/units"
)

// Func declares a template function. The FuncMap, the reference page and the
// test of each example all come from these declarations.
type Func struct {
	Name    string
	Family  string
	Summary string
	Example string   // a template that needs no data
	Options []string // the names of its options
	Impl    any      // what text/template calls
}

// Library is the settings that the template functions share. The zero value is
// ready to use.
type Library struct {
	Numbers NumberFormat
	Units   units.System

	// Language is a tag such as de or pt-BR, for the names of months and days that date prints; default English.
	Language string

	// Random, if set, is what randInt, shuffle and their kin draw from. The same numbers
	// from it give the same results in every version.
	Random rand.Source

	// Typeset, if set, gives the LaTeX of a Fragment, a quantity or a duration
	// that a template prints. Without it, a quantity prints as text.
	Typeset func(v any) (TeX, error)

	carrier //nolint:unused // package value calls its method
}

// carrier is embedded in a Library under this name, so that it is not exported.
type carrier = value.Carrier //nolint:unused // as above

// FuncMap returns the functions of the zero [Library].
func FuncMap() template.FuncMap { return Library{}.FuncMap() }

// FuncMap returns the library's functions together with sprig's, less those
// that read the environment or the network. They work in any text/template,
// where nothing is escaped unless the template calls escape.
func (l Library) FuncMap() template.FuncMap {
	m := maps.Clone(sprigFuncs())
	maps.Copy(m, l.replacements())
	l.addRandom(m)
	l.addDates(m)
	for _, f := range l.Functions() {
		m[f.Name] = f.Impl
	}
	if value.Carries(&l) {
		maps.Copy(m, l.carrying())
	} else {
		maps.Copy(m, untagged)
	}
	return m
}

// Functions describes the functions that the library adds to sprig's.
func (l Library) Functions() []Func {
	var all []Func
	family := ""
	add := func(name string, impl any, summary, example string, options ...string) {
		all = append(all, Func{name, family, summary, example, options, impl})
	}

	family = "Core"
	add("escape", l.Escape, "Prints a value as typed. Every action does this already; escaping twice changes nothing.", `<< escape "50% of R&D" >>`)
	add("raw", raw, "Marks text as LaTeX, to be printed unescaped. Only for text that you trust.", "<< raw `\\LaTeX{}` >>")
	add("asURL", asURL, "Prints an address for a command that snip does not know to take one. Unlike raw, it is safe for any data.", `\href{<< asURL "https://example.org/a_b#c" >>}{here}`)
	add("asPath", asPath, "Prints a file's name for a command that snip does not know to take one, or fails if TeX cannot take it.", `\IfFileExists{<< asPath "run_1.dat" >>}{found}{none}`)
	add("asKey", asKey, "Prints a label or other key for a command that snip does not know to take one.", `Here\label{<< asKey "lot_7" >>}`)
	add("asNumber", asNumber, "Prints a number as TeX reads one: with a hyphen and a point, and no groups or power of ten.", `a\hspace{<< asNumber -1e-1 >>cm}b`)
	add("missing", value.IsMissing, "Reports whether a value is absent, null, NaN, or a gap such as an empty cell or NA. Zero and false are not missing.", `<< range list 0 "NA" >><< if missing . >>none<< else >><< . >><< end >> << end >>`)

	family = "Lists"
	add("groupBy", l.groupBy, "The records of a list in groups, in order of first appearance. Each has the .key that they share, and its .items.",
		`<< $staff := list (dict "team" "R&D" "name" "A") (dict "team" "Sales" "name" "B") (dict "team" "R&D" "name" "C") >><< range groupBy "team" $staff >><< .key >>: << len .items >>. << end >>`)
	add("entries", entries, "The entries of a map, each with its .key and .value. Those from a file come in the file's order, where range sorts them.",
		`<< range entries (dict "tea" 2 "cake" 3) >><< .key >>: << .value >>; << end >>`)
	add("lookup", l.lookup, "The one record of a list that has a value under a key. It is an error if none has, or several.",
		`<< $parts := list (dict "id" 7 "name" "bolt") (dict "id" 8 "name" "nut") >><< (lookup "id" 8 $parts).name >>`)
	add("series", l.series, "The items of a list with commas between them, and a word before the last. A word that starts with a comma keeps it if there are three items or more.",
		`<< list "tin" "lead" "zinc" | series "and" >>; << list 1 2 3 | series ", or" >>`)
	add("isLast", isLast, "Reports whether an index is the last of a list. Within a range it needs no arguments.",
		`<< $steps := list "mix" "heat" >><< range $i, $step := $steps >><< $step >><< if isLast $i $steps >>.<< else >>; << end >><< end >>`)

	family = "Numbers"
	add("formatInt", plainly(l.formatter().formatInt), "Rounds to a whole number and groups its digits.", `<< formatInt 1234567 >>`, optionsOf[separators]()...)
	add("formatFloat", plainly(l.formatter().formatFloat), "Rounds to a number of places, 3 unless one comes first, and groups the digits.", `<< formatFloat 2 "thousands" "." "point" "," 1234.565 >>`, optionsOf[floatOptions]()...)
	add("add", l.operator("+"), "Adds numbers or quantities, exactly. The result has the first one's unit.", `<< add 0.1 0.2 >> and << add "10 m" "10 km" >>`)
	add("sub", l.operator("-"), "Takes the others from the first.", `<< sub "2.50" 1 >>`)
	add("mul", l.operator("*"), "Multiplies numbers or quantities, exactly.", `<< mul "16.0 +- 0.3 m" "12.5 +- 0.2 m" >>`)
	add("div", l.operator("/"), "Divides the first by the others.", `<< div 7 2 >>`)
	add("min", l.extreme(-1), "The smallest of some values, or of a list.", `<< min "1 km" "1 mi" >>`)
	add("max", l.extreme(+1), "The largest of some values, or of a list.", `<< max (list 1.5 2.5) >>`)
	add("round", l.round, "Rounds half away from zero. The places follow the value, as in sprig, unless the value is piped.", `<< round -1.235 2 >>, << 2.675 | round "places" 2 >> and << 1234 | round "figures" 2 >>`, optionsOf[rounding]()...)
	add("pluck", pluck, "A column of a list of rows, with a gap where a row lacks the key. Given dicts, it is sprig's.", `<< list (dict "price" 1.5) (dict "price" 2) | pluck "price" | sum >>`)
	add("present", present, "A list without its missing items, which sum, mean and stddev refuse. Unlike compact, it keeps zeros.", `<< list 3 "NA" 0 | present | mean >>`)
	add("sum", l.ofList("sum", false), "The sum of a list.", `<< sum (list "1.10" "2.20") >>`)
	add("mean", l.ofList("mean", false), "The mean of a list. That of values with a unit or an uncertainty carries its standard error.", `<< mean (list "12.3 m" "12.5 m" "12.1 m") >>`)
	add("weightedMean", l.ofList("weightedMean", true), "The mean of a list of values with uncertainties, each weighted by one over the square of its own.", `<< weightedMean (list "9.79 +- 0.03 m/s^2" "9.82 +- 0.04 m/s^2") >>`)
	add("median", l.ofList("median", true), "The middle of a list. Its uncertainty is only that of the one or two values in the middle.", `<< median (list 7 1 4 2) >>`)
	add("stddev", l.ofList("stddev", true), "The sample standard deviation of a list.", `<< stddev (list 2 4 6) >>`)

	family = "Quantities"
	add("to", l.to, "Converts a quantity. Several units split it into a list, which prints with spaces.", `<< "12.5 m/s" | to "km/h" >> and << "314159 s" | to "d" "h" "min" "s" >>`)
	add("toBase", l.unary(units.Quantity.ToBase), "Converts to SI base units.", `<< toBase "3 kN" >>`)
	add("bestPrefix", l.unary(always(units.Quantity.BestPrefix)), "Picks the prefix that gives the handiest number.", `<< bestPrefix "47000 ohm" >>`)
	add("compatible", l.compatible, "Reports whether a quantity can be converted to a unit.", `<< if compatible "m" "3 ft" >>a length<< end >>`)
	add("constant", units.Constant, "A physical constant from CODATA 2022, with its uncertainty.", `<< constant "Grav" >>`)
	add("pow", l.pow, "Raises to a power. The exponent comes first, so that the base can be piped.", `<< "3 m" | pow 2 >>`)
	add("sqrt", l.ofQuantity("sqrt"), "The square root.", `<< sqrt "16 m^2" >>`)
	add("abs", l.ofAmount("abs"), "The absolute value.", `<< abs "-3 V" >>`)
	add("neg", l.ofAmount("neg"), "The value with the opposite sign.", `<< neg "3 V" >>`)
	add("sin", l.ofQuantity("sin"), "The sine of an angle. A plain number is in radians.", `<< sin "30 deg" >>`)
	add("cos", l.ofQuantity("cos"), "The cosine of an angle.", `<< cos "60 deg" >>`)
	add("tan", l.ofQuantity("tan"), "The tangent of an angle.", `<< tan "45 deg" >>`)
	add("asin", l.ofQuantity("asin"), "The angle with a given sine, in radians.", `<< asin 0.5 | to "deg" >>`)
	add("acos", l.ofQuantity("acos"), "The angle with a given cosine, in radians.", `<< acos "0.50 +- 0.01" >>`)
	add("atan", l.ofQuantity("atan"), "The angle with a given tangent, in radians.", `<< div "30 cm" "2 m" | atan | to "deg" >>`)
	add("ln", l.ofQuantity("ln"), "The natural logarithm of a plain number. Divide a unit out first.", `<< div "2.50 +- 0.05 V" "1 V" | ln >>`)
	add("log10", l.ofQuantity("log10"), "The logarithm to base ten of a plain number.", `<< log10 1000 >>`)
	add("exp", l.ofQuantity("exp"), "e to the power of a plain number.", `<< div "-30 s" "1 min" | exp >>`)
	add("value", l.ofAmount("value"), "A quantity without its uncertainty.", `<< value "9.81 +- 0.02 m/s^2" >>`)
	add("uncertainty", l.ofAmount("uncertainty"), "The standard uncertainty of a quantity, in its unit, or 0.", `<< uncertainty "9.81 +- 0.02 m/s^2" >>`)
	add("unitfrac", l.unitfrac, "A quantity as a fraction, for the package units, which cannot be loaded beside siunitx.", `<< unitfrac "1.0 kg*m/s**2" >>`, optionsOf[unitOptions]()...)
	add("unitList", l.unitList, "The number, numerator and denominator of a quantity, as a list of one to three.", `<< unitList "factor-separator" " " "power-sign" "^" "1.0 kg*m/s**2" | join " | " >>`, optionsOf[unitOptions]()...)
	return all
}

func optionsOf[T any]() []string { return option.Names(reflect.TypeFor[T]()) }
