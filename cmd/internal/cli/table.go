package cli

import (
	"cmp"
	"context"
	"math"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/file/labelfile"
	"github.com/texsnip/snip/internal/wording"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
)

const shapeHelp = `
	on         match the rows of --join on 'COLUMNS'; a=b if the names differ
	unpivot    make a row of each cell of '[NAME,VALUE=]COLUMNS'
	let        give expressions a constant: 'NAME=QUANTITY'
	order      put values first: 'COLUMN=VALUES'
	compute    add or replace a column: 'NAME=EXPRESSION', such as gain=ours/base
	by         make one row of each combination of 'COLUMNS'
	aggregate  combine the rows by '[COLUMN=]STATISTICS': count, sum, mean, median, min, max, stddev, mean+-stddev, mean+-sem, mean+-ci95 and more, or NAME=EXPRESSION
	model      fit 'Y=EXPRESSION' for each group of --by; its other names are parameters, and become columns
	start      the values that parameters start from: 'NAME=VALUE'
	pivot      make a column of each value of 'COLUMNS'
	margin     add a column 'TITLE' over all the values of the pivot`

const tableHelp = floatHelp + shapeHelp + `
	describe        a row for each variable, in a '[COLUMNS=]FORM': mean, median, range, full, levels, level VALUE or a list of statistics
	second          underline the runner-up of --best
	best-in         the 'SCOPE' of --best: row or group (default: the column)
	subtotal        close each group with '[COLUMN=]STATISTICS'
	cell            join columns with text: 'NAME=PATTERN', such as or={or} ({lo}, {hi})
	mark            '[COLUMNS=]STYLE[ if CONDITION]': bold, italic, underline, mono, a colour, fill COLOUR, scale or ^TEXT
	stars           add stars for significance: 'COLUMN=P'
	star-levels     the 'LEVELS' of the stars, such as 0.1,0.05,0.01 or †=0.1 (default 0.05,0.01,0.001)
	labels          print other names for headings and text cells, from a 'FILE' or as NAME=LABEL
	group-style     the 'STYLE' of the groups: title, indent, rule or space
	foot            make rows at the foot of 'COLUMNS', such as N
	columns         the 'COLUMNS' to show, in order; b=Label renames one
	where           keep the rows that meet a 'CONDITION' such as score>90; also = != < <= >= and ~ for contains
	sort            sort by 'COLUMNS'; -score is descending
	limit           show at most 'N' rows; 0 for all
	transpose       make a column of each row
	places          round to '[COLUMN=]N' decimal places
	figures         round to '[COLUMN=]N' significant figures
	notation        '[COLUMN=]NOTATION': fixed, scientific, engineering, p, apa or percent
	group-digits    group the digits of all numbers, or with =COLUMNS of some
	missing         print '[COLUMN=]TEXT' for a missing value
	unit            say that numbers are in '[COLUMN=]UNIT'
	to              convert numbers and their heading to '[COLUMN=]UNIT'
	error           join two columns as value ± error: 'VALUE=ERROR', VALUE=PLUS,MINUS or VALUE=LOW:HIGH
	best            set the best in bold: '[COLUMN=]max' or min
	summary         add rows for '[COLUMN=]STATISTICS', those of --aggregate
	span            put a heading over columns: 'TITLE=COLUMNS'
	group           gather the rows under the values of 'COLUMN'
	merge           join equal neighbours in 'COLUMNS'
	rule            draw one in the body, at a 'PLACE': after N, or before CONDITION
	fold            set the rows in 'N' parts side by side
	raw-labels      take your own labels, titles, patterns, caption and notes as LaTeX
	math            keep well-formed $...$ as maths; only for data that you trust
	text            keep 'COLUMNS' as typed, even if they look like numbers
	raw             take 'COLUMNS' as LaTeX; only for data that you trust
	plain-headings  print every heading as typed, and take none to hold a unit
	note            add 'TEXT' under the table
	env             the 'ENVIRONMENT': tabular, longtable, tabularx, xltabular or tblr (default: by length)
	width           the 'LENGTH' of a tabularx, xltabular or tblr, such as 80%
	continued       the 'TEXT' that marks a table that goes on
	rows-only       print only the body, for a hand-written tabular
	valign          the 'LINE' of a tabular that sits on the baseline: t, c or b
	style           the 'STYLE': booktabs, hline, grid or plain
	stripe          shade every other row
	stripe-color    shade every other row in 'COLOUR'
	bold-headings   set the headings in bold
	font-size       the 'SIZE', such as small (default: the largest that fits)
	row-height      stretch the rows by 'FACTOR'
	column-spacing  the 'LENGTH' on each side of a column
	spec            your own column 'SPEC', such as l*{3}{c}
	align           the 'WAY' to align numbers: siunitx, pad or none (default: by their count)
	fit             the 'WAY' to fit: none, wrap, scale, landscape or split (default: the mildest)
	text-width      the 'LENGTH' of the line to fit (default: a plain article’s)
	key             the 'COLUMNS' that name the rows, which each part of a split table repeats`

func (a *app) tableCommand() *cobra.Command {
	var t snippets.Table
	cmd := &cobra.Command{
		Use:   "table FILE...",
		Short: "Turn CSV, TSV, JSON, JSON Lines, YAML, TOML, XLSX or ODS into a table",
		Long: `Turn a data file into a table that fits the page, with its numbers aligned on the
point and their digits as written. The first lines name the packages that it needs.

A column is named by its heading, with or without its unit and in any letter
case, or by its position. Flags that take several may be repeated.`,
		Example: `  snip table runs.csv -o runs.tex
  snip table runs.csv --columns name,score --sort -score --places 1 --best max
  snip table runs.xlsx --sheet 2 --caption "All runs" --label tab:runs -o runs.pdf`,
	}
	stages := shapingFlags(cmd, &t, tableHelp)
	return a.fileCommand(cmd, func(paths []string) (f funcs.Fragment, err error) {
		if t.RowsOnly && a.output.whole() {
			return nil, usagef("--rows-only prints rows for a tabular of yours, which cannot be typeset alone")
		}
		t := t // with --watch, the labels are read again
		if t.Labels, err = a.readLabels(t.Labels); err != nil {
			return nil, err
		}
		t.Data, t.Join, err = a.readStages(stages, paths)
		if err == nil && t.Data.Len() > 200_000 {
			debug.SetGCPercent(50) // the file is held without pointers, so collecting often is cheap
		}
		return t, err
	})
}

// readLabels replaces the name of a file, which a flag leaves under the key "", with its labels.
func (a *app) readLabels(given map[string]string) (map[string]string, error) {
	path, ok := given[""]
	if !ok {
		return given, nil
	}
	o := labelfile.Options(path, dataset.Options{Workbook: a.reader.Workbook, Warn: a.reader.Warn})
	wording.Set(&o, wording.Command)
	data, err := readWith(a, path, o.Decode)
	if err != nil {
		return nil, err
	}
	return labelfile.Merge(given, data)
}

func (a *app) macrosCommand() *cobra.Command {
	var m snippets.Macros
	cmd := &cobra.Command{
		Use:   "macros FILE...",
		Short: `Make the values of a data file usable in prose: \val{model.accuracy}`,
		Long: `Print definitions, for the preamble, that make each value of a data file usable
as \val{key}. Nested keys are joined by points, and an object of value, unit and
error is a quantity. Whole numbers are never rounded.`,
		Example: `  snip macros results.json -o values.tex
  snip macros results.yaml --name result --figures 3
  snip macros results.json --name nval --bare`,
	}
	stages := shapingFlags(cmd, &m, quantityHelp+shapeHelp+"\nwhere keep the rows that meet a 'CONDITION' such as score>90"+
		"\nerror join two columns as value ± error: 'VALUE=ERROR', VALUE=PLUS,MINUS or VALUE=LOW:HIGH"+
		"\nunit say that numbers are in a unit: 'COLUMN=UNIT'\nto convert numbers: 'COLUMN=UNIT'"+
		"\nplaces round to '[COLUMN=]N' decimal places\nfigures round to '[COLUMN=]N' significant figures"+
		"\nnotation '[COLUMN=]NOTATION': fixed, scientific, engineering, p, apa or percent"+
		"\nkey the 'COLUMNS' whose cells name a row\ncolumns the 'COLUMNS' or keys whose values are wanted"+
		"\nname the 'NAME' of the command (default val)\nlist also print each key with its value"+
		"\nraw take 'COLUMNS' as LaTeX; only for data that you trust"+
		"\nplain-headings take no heading to hold a unit"+
		"\nbare define only the numbers, as \\num and pgf read them: -1.5, 3.2e-7")
	siunitxFlag(cmd, &m.QuantityFormat)
	return a.fileCommand(cmd, func(paths []string) (f funcs.Fragment, err error) {
		if len(stages.ended)+len(stages.joins) > 0 {
			m.Data, m.Join, err = a.readStages(stages, paths)
		} else {
			m.Data, err = a.readData(paths...)
		}
		m.List = m.List || typeset(a.output.path) // definitions alone would make no page
		return m, err
	})
}

// fileCommand completes a command that prints one fragment for its data files.
func (a *app) fileCommand(cmd *cobra.Command, load loader) *cobra.Command {
	a.loaders[cmd.Name()] = load
	cmd.Long = cmp.Or(cmd.Long, cmd.Short+".") + `

Several files, or a pattern such as 'runs/*.json', are stacked by column name.
An object is then one row, and an option can name the column file.`
	optionFlags(cmd, &a.reader, readerHelp)
	a.hostFlag(cmd)
	a.output.flags(cmd)
	a.output.watchFlags(cmd)
	a.explainFlag(cmd)
	cmd.SetUsageFunc(printUsage)
	cmd.Args = arguments(1, math.MaxInt, "a data file, or - for standard input")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		a.ownFlags = cmd.Flags()
		return a.repeatOutput(cmd.Context(), args, func(ctx context.Context) error {
			f, err := a.loadFor(cmd.Name(), args)
			if err == nil {
				err = a.emit(ctx, f)
			}
			return aboutAll(args, err)
		})
	}
	return cmd
}
