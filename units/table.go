package units

import (
	_ "embed" // for the table
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
)

//go:embed units.txt
var table string

// definition is a unit without prefix or power.
type definition struct {
	symbols, names []string
	shown          string // in a formula
	kind, source   string
	si, binary     bool     // the prefixes that it takes
	value          Quantity // of one of it
	scale          *big.Rat // in base units
	dimension      dimension
	own            Unit     // what it measures beyond the base units: tokens, dollars
	key            string   // tells it from others, if it is made anew wherever it is read
	asTyped        bool     // it is never respelt
	usual          [2]int   // the powers of ten of the least and the greatest prefix that people give it
	zero           *big.Rat // of a temperature scale, in its own degrees above absolute zero
}

func (d *definition) is(other *definition) bool {
	return d == other || d.key != "" && d.key == other.key
}

// measuresAs reports whether a product may gather the two units into one.
func (d *definition) measuresAs(other *definition) bool {
	isNumber := func(d *definition) bool { return d.kind == "constant" || d.kind == "factor" }
	return d.dimension == other.dimension && d.own.equal(other.own) && !isNumber(d) && !isNumber(other)
}

type prefix struct {
	symbol, name string
	power        int // of ten, or of two if binary
	binary       bool
}

var prefixes = []prefix{
	{"q", "quecto", -30, false}, {"r", "ronto", -27, false}, {"y", "yocto", -24, false}, {"z", "zepto", -21, false},
	{"a", "atto", -18, false}, {"f", "femto", -15, false}, {"p", "pico", -12, false}, {"n", "nano", -9, false},
	{"µ", "micro", -6, false}, {"m", "milli", -3, false}, {"c", "centi", -2, false}, {"d", "deci", -1, false},
	{"da", "deca", 1, false}, {"h", "hecto", 2, false}, {"k", "kilo", 3, false}, {"M", "mega", 6, false},
	{"G", "giga", 9, false}, {"T", "tera", 12, false}, {"P", "peta", 15, false}, {"E", "exa", 18, false},
	{"Z", "zetta", 21, false}, {"Y", "yotta", 24, false}, {"R", "ronna", 27, false}, {"Q", "quetta", 30, false},
	{"Ki", "kibi", 10, true}, {"Mi", "mebi", 20, true}, {"Gi", "gibi", 30, true}, {"Ti", "tebi", 40, true},
	{"Pi", "pebi", 50, true}, {"Ei", "exbi", 60, true}, {"Zi", "zebi", 70, true}, {"Yi", "yobi", 80, true},
}

func (p prefix) scale() *big.Rat {
	if p.binary {
		return power(big.NewRat(2, 1), p.power)
	}
	return power(big.NewRat(10, 1), p.power)
}

// takes reports whether d may have the prefix. There are no parts of a bit.
func (d *definition) takes(p prefix) bool {
	return p.binary && d.binary || !p.binary && d.si && (p.power > 0 || !d.binary)
}

// registry finds definitions by symbol and by name.
type registry struct {
	all              []*definition
	bySymbol, byName map[string]*definition
	phrases          []string // the symbols that are more than one word, such as dB(A)

	// read holds some units by their text, as a column or a field has the same one again and again.
	read      sync.Map
	readCount atomic.Int32
}

func (r *registry) clone() *registry {
	return &registry{all: slices.Clone(r.all), bySymbol: maps.Clone(r.bySymbol), byName: maps.Clone(r.byName), phrases: slices.Clone(r.phrases)}
}

func newRegistry() *registry {
	return &registry{bySymbol: map[string]*definition{}, byName: map[string]*definition{}}
}

func (r *registry) add(d *definition) {
	r.all = append(r.all, d)
	for _, s := range d.symbols {
		r.bySymbol[s] = d
		if d.asTyped && leadingWord(s) != s {
			r.phrases = append(r.phrases, s)
		}
	}
	for _, name := range d.names {
		if name = strings.ToLower(name); r.byName[name] == nil {
			r.byName[name] = d
		}
	}
}

// builtin is set in init, as the table is read by code that also calls it.
var builtin func() *registry

func init() { builtin = sync.OnceValue(readTable) }

func readTable() *registry {
	r, kind := newRegistry(), ""
	for line := range strings.Lines(table) {
		switch line = strings.TrimSpace(line); {
		case line == "" || line[0] == '#':
		case line[0] == '[':
			kind = strings.Trim(line, "[]")
		default:
			r.add(r.readLine(kind, strings.Split(line+"|", "|")))
		}
	}
	return r
}

func (r *registry) readLine(kind string, fields []string) *definition {
	d := &definition{symbols: strings.Fields(fields[0]), names: strings.Fields(fields[1]), kind: kind, source: strings.TrimSpace(fields[2])}
	for i, symbol := range d.symbols {
		d.symbols[i] = strings.ReplaceAll(symbol, "~", " ")
	}
	d.shown, d.usual = d.symbols[0], usualPrefixes
	isOwn := false
	for flag := range strings.FieldsSeq(fields[3]) {
		switch name, v, _ := strings.Cut(flag, "="); name {
		case "si":
			d.si = true
		case "binary":
			d.binary = true
		case "typed":
			d.asTyped = true
		case "own":
			d.asTyped, isOwn = true, true
		case "usual":
			least, greatest, _ := strings.Cut(v, ":")
			d.usual[0], _ = strconv.Atoi(least)
			d.usual[1], _ = strconv.Atoi(greatest)
		case "shown":
			d.shown = v
		case "zero":
			d.zero, _ = new(big.Rat).SetString(v)
		}
	}
	if d.source == "!" {
		d.source, d.scale = "", big.NewRat(1, 1)
		d.dimension[slices.Index(baseSymbols[:], d.symbols[0])] = whole
		if d.dimension[mass] != 0 {
			d.scale.SetFrac64(1, 1000)
		}
		return d
	}
	if err := d.define(r); err != nil {
		panic(fmt.Sprintf("units.txt: %v", err)) // the tests read the table, so no user gets here
	}
	if isOwn {
		d.measureItself()
	}
	return d
}

// define works out the size of d from its source.
func (d *definition) define(r *registry) (err error) {
	if d.value, err = r.parseDefinition(d.source); err != nil {
		return err
	}
	d.scale, d.dimension = mul(d.value.rat(), d.value.unit.scale()), d.value.unit.dimension()
	d.own = d.value.unit.own()
	return nil
}

// find returns the unit that a word spells. A whole symbol comes before one
// with a prefix, so that min is the minute and Pa the pascal.
func (r *registry) find(word string) (term, bool) {
	if d := r.bySymbol[word]; d != nil {
		return term{def: d, power: whole}, true
	}
	if d := r.named(word); d != nil {
		return term{def: d, power: whole}, true
	}
	for _, p := range prefixes {
		spellings := []string{p.symbol}
		if p.name == "micro" {
			spellings = append(spellings, "u", "mu")
		}
		for _, s := range spellings {
			rest, ok := strings.CutPrefix(word, s)
			d := r.bySymbol[rest]
			if rest == "sec" {
				d = r.named(rest)
			}
			if ok && d != nil && d.takes(p) {
				return term{def: d, prefix: p, power: whole}, true
			}
		}
		if rest, ok := strings.CutPrefix(strings.ToLower(word), p.name); ok {
			if d := r.named(rest); d != nil && d.takes(p) {
				return term{def: d, prefix: p, power: whole}, true
			}
		}
	}
	return term{}, false
}

func (r *registry) named(word string) *definition {
	word = strings.ToLower(word)
	for _, plural := range []string{"", "s", "es"} {
		if singular, ok := strings.CutSuffix(word, plural); ok && r.byName[singular] != nil {
			return r.byName[singular]
		}
	}
	return nil
}

// words returns all that a misspelt unit may have meant.
func (r *registry) words() []string {
	var words []string
	for _, d := range r.all {
		words = append(append(words, d.symbols...), d.names...)
	}
	for _, d := range r.all {
		for _, p := range prefixes {
			if d.takes(p) && !d.isFarFetched(p) && (p.binary || -9 <= p.power && p.power <= 9 && p.power%3 == 0 || p.power == -2) {
				words = append(words, p.symbol+d.symbols[0], p.name+d.names[0])
			}
		}
	}
	return words
}

// known returns a unit of the table.
func known(symbol string) Unit {
	t, _ := builtin().find(symbol)
	return Unit{terms: []term{t}}
}
