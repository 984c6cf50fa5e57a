package cli

import (
	"github.com/spf13/cobra"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/snippets"
)

const plotHelp = floatHelp + shapeHelp + `
	x               the 'COLUMN' along the x axis: numbers, quantities, dates, times or names (default: the first)
	y               the 'COLUMNS' to plot; b=Label renames one (default: all other numbers)
	kind            the 'KIND': line, step, scatter, bar, hbar, stacked, forest, histogram or box (default: by what x holds)
	error           take error bars along x or y from '[COLUMN=]COLUMN', COLUMN=PLUS,MINUS or COLUMN=LOW:HIGH
	band            shade the uncertainty of y, in place of error bars
	trend           fit a 'MODEL' to each series and draw it: linear, or Y=EXPRESSION
	trend-range     fit and draw it only over 'LOW:HIGH' of x
	curve           draw '[LABEL=]EXPRESSION', a function of x; a constant is a line of reference
	point-labels    name each point by its cell in 'COLUMN'
	panels          draw a small plot for each value of 'COLUMN'
	alt             the 'TEXT' that a screen reader says in its place
	bins            give a histogram about 'N' bins
	group           draw a series for each value of 'COLUMN'
	where           keep the rows that meet a 'CONDITION' such as score>90
	sort            sort by 'COLUMNS'; -score is descending
	log             make 'AXES' logarithmic: x, y or xy
	x-range         show x from 'LOW:HIGH', such as 0:90s or 2024-03-01:
	y-range         show y from 'LOW:HIGH', such as 0:
	unit            say that numbers are in '[COLUMN=]UNIT' (default column: those of y)
	to              convert numbers and their axis to '[COLUMN=]UNIT'
	labels          print other names for headings, groups and bars, from a 'FILE' or as NAME=LABEL
	plain-headings  print every heading as typed, and take none to hold a unit
	raw-labels      take your own labels, titles and caption as LaTeX
	x-label         the 'TEXT' of the x axis (default: its heading)
	y-label         the 'TEXT' of the y axis
	title           the 'TEXT' above the plot
	legend          its 'PLACE': above, below, right, none, or a corner such as north west
	width           the 'LENGTH' across, such as 80%
	height          the 'LENGTH' up, such as 5cm
	options         more 'KEYS' for the axis of pgfplots`

func (a *app) plotCommand() *cobra.Command {
	var p snippets.Plot
	cmd := &cobra.Command{
		Use:   "plot FILE...",
		Short: "Turn a data file into a pgfplots chart",
		Example: `  snip plot cooling.csv --x time --y water,oil -o cooling.tex
  snip plot runs.csv --x name --y score --error err --caption Scores -o scores.png
  snip plot spring.csv --x load --y length --to length=mm --trend linear`,
	}
	stages := shapingFlags(cmd, &p, plotHelp)
	return a.fileCommand(cmd, func(paths []string) (f funcs.Fragment, err error) {
		p := p // with --watch, the labels are read again
		if p.Labels, err = a.readLabels(p.Labels); err != nil {
			return nil, err
		}
		p.Data, p.Join, err = a.readStages(stages, paths)
		return p, err
	})
}
