package importer

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/texsnip/snip/cmd/internal/tabular"
	"github.com/texsnip/snip/internal/lazy"
)

// commas is what those in the numbers of a table are. The CSV file has a point and no groups, and an option puts them back.
type commas int

const (
	noCommas commas = iota // or else nobody can tell
	decimalCommas
	groupingCommas
)

var (
	surelyDecimal = lazy.Regexp(`^(\$-\$|-)?(0,\d+|\d+,(\d{1,2}|\d{4,}))$`)
	mayBeGrouped  = lazy.Regexp(`^(\$-\$|-)?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$`)
)

func (t *table) findCommas() commas {
	var withComma []string
	hasPoint := false
	for _, c := range t.columns {
		for _, cell := range c.cells {
			for _, number := range everyOther(valuesIn(cell.Core), 1) {
				hasPoint = hasPoint || strings.Contains(number, ".")
				if strings.Contains(number, ",") {
					withComma = append(withComma, number)
				}
			}
		}
	}
	isNotGrouped := func(number string) bool { return !mayBeGrouped().MatchString(number) }
	hasSeveral := func(number string) bool { return strings.Count(number, ",") > 1 }
	switch {
	case len(withComma) == 0:
		return noCommas
	case !hasPoint && slices.ContainsFunc(withComma, surelyDecimal().MatchString) && !slices.ContainsFunc(withComma, hasSeveral):
		return decimalCommas
	case slices.ContainsFunc(withComma, isNotGrouped), t.CommaLocale != "" && !hasPoint:
		return noCommas
	}
	return groupingCommas
}

// bare returns a number as programs write it.
func (c commas) bare(number string) string {
	switch c {
	case decimalCommas:
		return strings.Replace(number, ",", ".", 1)
	case groupingCommas:
		return strings.ReplaceAll(number, ",", "")
	case noCommas:
	}
	return number
}

// commaOptions adds those that print the commas again. The fields with some are given.
func (t *table) commaOptions(c *command, fields []string) {
	switch {
	case len(fields) == 0:
	case t.commas == decimalCommas:
		c.add("--locale", cmp.Or(t.CommaLocale, "de"))
	case t.commas == groupingCommas:
		c.add("--locale", "en", "--group-digits="+strings.Join(fields, ","))
	}
}

// commaLocales has the languages of babel that write a decimal comma, by their tag.
var commaLocales = map[string]string{
	"de": "german", "fr": "french|francais", "es": "spanish", "it": "italian", "pt": "portug|brazil", "nl": "dutch", "pl": "polish",
	"ru": "russian", "cs": "czech", "hu": "magyar|hungarian", "sv": "swedish", "da": "danish", "fi": "finnish", "tr": "turkish",
}

var loadsLanguage = lazy.Regexp(`\[[^\]]*\]\s*\{babel\}|\\documentclass\[[^\]]*\]|\\set(main|default)language[^\n]*`)

// OptionsFor returns those that follow from the hand-written text of a document, without its comments.
func OptionsFor(document string) (o Options) {
	languages := strings.Join(loadsLanguage().FindAllString(document, -1), " ")
	for _, tag := range slices.Sorted(maps.Keys(commaLocales)) {
		for name := range strings.SplitSeq(commaLocales[tag], "|") {
			if strings.Contains(languages, name) {
				o.CommaLocale = tag
			}
		}
	}
	o.DigitsAreAlike = !changesDigitsInMaths().MatchString(document)
	return o
}

// changesDigitsInMaths matches what makes a comma of the point in $1.5$.
var changesDigitsInMaths = lazy.Regexp(`spanish|galician|mexican|\\decimalcomma|\\DeclareMathSymbol\{\.|\\mathcode`)

// hasCommas reports a field with one in some number.
func (c *column) hasCommas(field int) bool {
	return slices.ContainsFunc(c.cells, func(cell tabular.Cell) bool {
		numbers := everyOther(valuesIn(cell.Core), 1)
		return field < len(numbers) && strings.Contains(numbers[field], ",")
	})
}
