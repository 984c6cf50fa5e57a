// Snip turns data into LaTeX fragments for documents that people write by hand.
//
//	snip table data.csv
//	snip render paper.tex.tmpl -d results.json -o paper.pdf
//	snip update paper.tex
//
// Run snip --help for the rest.
package main

import (
	"context"
	"os"
	_ "time/tzdata" // for dateInZone, as Windows and small containers have no zones

	"github.com/texsnip/snip/cmd/internal/cli"
)

func main() {
	os.Exit(cli.Run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
