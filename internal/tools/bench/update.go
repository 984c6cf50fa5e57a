//go:build linux

package main

import (
	"fmt"
	"strings"

	"github.com/texsnip/snip/internal/testkit/sample"
)

// update times a paper of 50 blocks: its preamble, and a table of 20 rows in each section.
func (b *bench) update() {
	const blocks = 50
	var paper strings.Builder
	paper.WriteString("\\documentclass{article}\n% snip: preamble\n\\begin{document}\n")
	for i := 1; i < blocks; i++ {
		b.write(fmt.Sprintf("table%d.csv", i), sample.CSV(20))
		fmt.Fprintf(&paper, "\\section{Trial %d}\n%s\n\n", i, strings.Repeat("The table has the results of this trial. ", 40))
		fmt.Fprintf(&paper, "%% snip: table table%d.csv --caption 'Trial %[1]d' --places 2\n\n", i)
	}
	paper.WriteString("\\end{document}\n")
	fillAll := func() cost {
		b.write("paper.tex", paper.String())
		return b.process("./snip", "update", "paper.tex")()
	}
	t := median(7, fillAll, b.process("./snip", "update", "paper.tex"), b.process("pdflatex", "-interaction=batchmode", "paper"))
	measured := fmt.Sprintf("%s; with nothing to change %s; pdflatex %s", seconds(t[0].wall), seconds(t[1].wall), seconds(t[2].wall))
	row("`snip update` on a paper of 50 blocks, against one pdflatex run", measured, max(t[0].wall, t[1].wall)/t[2].wall, 0.5)
}
