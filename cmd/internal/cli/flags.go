package cli

import (
	"errors"
	"reflect"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/value"
	"github.com/texsnip/snip/internal/value/option"
	"github.com/texsnip/snip/snippets"
)

// optionFlags makes a flag of each option of target. Each line of help is the
// name of one and what it does, with the name of its value between single quotes.
func optionFlags[T any](cmd *cobra.Command, target *T, help string) {
	usage := map[string]string{}
	for line := range strings.Lines(help) {
		name, text, _ := strings.Cut(strings.TrimSpace(line), " ")
		usage[name] = strings.ReplaceAll(strings.TrimSpace(text), "'", "`")
	}
	cmd.Flags().SortFlags = false
	for _, field := range option.Fields(reflect.TypeFor[T]()) {
		if cmd.Flags().Lookup(field.Name) != nil { // the command reads it in its own way
			continue
		}
		set := func(s string) error {
			if err := option.Set(target, field.Name, s, fromShell); err != nil {
				return errors.Unwrap(err) // pflag names the flag
			}
			return nil
		}
		if t := field.Type; t.Kind() == reflect.Bool || t.Kind() == reflect.Map && t.Elem().Kind() == reflect.Bool {
			cmd.Flags().BoolFunc(field.Name, usage[field.Name], set)
		} else {
			cmd.Flags().Func(field.Name, usage[field.Name], set)
		}
		if field.Type.Kind() == reflect.Map || strings.Contains(usage[field.Name], "[COLUMN=]") && field.Type.Kind() != reflect.Slice {
			cmd.Flags().Lookup(field.Name).Annotations = map[string][]string{byKey: nil}
		}
	}
}

// fromShell reads content as text. Settings for LaTeX are the author's own.
func fromShell(to reflect.Type, v any) (any, bool, error) {
	s, err := value.Text(v)
	switch to {
	case reflect.TypeFor[funcs.Fragment]():
		return snippets.Text(s), true, err
	case reflect.TypeFor[funcs.TeX]():
		return funcs.TeX(s), true, err
	}
	return nil, false, nil
}

func flagNames(cmd *cobra.Command) []string {
	var names []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	return names
}

const readerHelp = `
	format     read the data as 'FORMAT': csv, tsv, json, jsonl, yaml, toml, xlsx or ods
	encoding   the 'NAME' of its encoding, such as windows-1251
	separator  the 'CHARACTER' between cells, or comma, semicolon, tab, bar or space
	decimal    its decimal 'MARK': point or comma
	dates      the 'ORDER' in dates such as 1/2/2024: day-first or month-first
	skip       skip 'N' lines above the table
	header     it has 'N' rows of headings; 0 for none
	path       the 'KEYS' that lead to the data in JSON, YAML or TOML: results.0.runs
	sheet      the 'SHEET' of a workbook, by name or number
	range      the 'CELLS' of a sheet, such as B3:F20
	table      which 'TABLE' of a file or sheet, from 1; all reads them as one`

const floatHelp = `
	caption        the 'TEXT' of the caption
	short-caption  the 'TEXT' for the list of tables or figures
	label          the 'KEY' to refer to it by
	position       where the float may go, as 'LETTERS' such as htbp or H
	wide           span both columns of the page`

const quantityHelp = `
	places       round to 'N' decimal places
	figures      round to 'N' significant figures
	notation     the 'NOTATION': fixed, scientific or engineering
	per          the 'FORM' of a quotient: power, symbol or fraction
	uncertainty  the 'FORM' of an uncertainty: plus-minus or brackets`

// siunitxFlag passes keys on to siunitx.
func siunitxFlag(cmd *cobra.Command, format *snippets.QuantityFormat) {
	cmd.Flags().Func("siunitx", "pass `KEY=VALUE` on to siunitx", func(s string) error {
		key, v, ok := strings.Cut(s, "=")
		if !ok {
			v = "true"
		}
		if format.Siunitx == nil {
			format.Siunitx = map[string]funcs.TeX{}
		}
		format.Siunitx[key] = funcs.TeX(v)
		return nil
	})
}
