package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// flagGroups orders the flags of a command that has many, as its work goes.
var flagGroups = []struct{ title, names string }{
	{"Read", "format encoding separator decimal dates skip header table path sheet range text raw math plain-headings"},
	{"Shape", "error let unpivot join on compute by aggregate model start pivot margin order then describe where sort limit columns transpose"},
	{"Axes", "x y kind log x-range y-range band trend trend-range curve point-labels panels bins x-label y-label title alt legend options"},
	{"Numbers", "places figures notation group-digits missing unit to cell per uncertainty siunitx align"},
	{"Macros", "name list bare"},
	{"Marks", "best second best-in mark stars star-levels stripe stripe-color bold-headings"},
	{"Structure", "labels raw-labels span group group-style rule merge subtotal summary foot style spec"},
	{"Wrapper", "caption short-caption label note position wide env continued rows-only valign"},
	{"Page", "for text-width width height fit fold key font-size row-height column-spacing"},
	{"Output", "output standalone tagged engine timeout watch deps explain help"},
}

// FlagUsages lists the flags of a command, in groups if they are many.
func FlagUsages(cmd *cobra.Command) string {
	flags := cmd.LocalFlags()
	if !hasGroups(cmd) {
		return flags.FlagUsages()
	}
	var sections []string
	var listed []string
	add := func(title string, names []string) {
		group := pflag.NewFlagSet(title, pflag.ContinueOnError)
		group.SortFlags = false
		for _, name := range names {
			if f := flags.Lookup(name); f != nil && !slices.Contains(listed, name) {
				group.AddFlag(f)
				listed = append(listed, name)
			}
		}
		if group.HasFlags() {
			sections = append(sections, title+":\n"+group.FlagUsages())
		}
	}
	for _, g := range flagGroups {
		add(g.title, strings.Fields(g.names))
	}
	var all []string
	flags.VisitAll(func(f *pflag.Flag) { all = append(all, f.Name) })
	add("Other", all)
	return strings.Join(sections, "\n")
}

func hasGroups(cmd *cobra.Command) bool { return cmd.Flags().Lookup("pivot") != nil }

// printUsage is cobra's, with the flags in groups.
func printUsage(cmd *cobra.Command) error {
	_, err := fmt.Fprintf(cmd.OutOrStderr(), "Usage:\n  %s\n\nExamples:\n%s\n\n%s\nFor all commands:\n%s",
		cmd.UseLine(), cmd.Example, FlagUsages(cmd), cmd.InheritedFlags().FlagUsages())
	return err
}
