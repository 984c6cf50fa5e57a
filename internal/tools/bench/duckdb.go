package main

import (
	"fmt"
	"strings"
)

// duckdb compares steps with the fastest peer, which also prints LaTeX.
func (b *bench) duckdb() {
	million, tenth := b.scores(1_000_000), b.scores(100_000)
	var families strings.Builder
	families.WriteString("model,family\n")
	for i := range 100 { // more than the data has
		fmt.Fprintf(&families, "model_%d,family_%d\n", i, i%4)
	}
	b.write("families.csv", families.String())
	for _, c := range []struct {
		name, sql string
		flags     []string
	}{
		{
			"A mean and SD of 1,000,000 rows",
			"select model, task, avg(score), stddev(score) from DATA group by all",
			[]string{"--by", "model,task", "--aggregate", "score=mean,stddev"},
		},
		{
			"A join, the row of each group's maximum and a mean",
			`select family, avg(score) from (select * from DATA left join 'families.csv' using (model)
				qualify score = max(score) over (partition by model, task)) group by all`,
			[]string{"--join", "families.csv", "--where", "score=max(score) by model,task", "--by", "family", "--aggregate", "score=mean"},
		},
	} {
		snip := func(data string) job { return b.process(append([]string{"./snip", "table", data}, c.flags...)...) }
		peer := b.process("duckdb", "-c", ".mode latex", "-c", strings.Replace(c.sql, "DATA", "'"+million+"'", 1))
		t := median(7, snip(million), peer, snip(tenth))
		row(c.name+", against DuckDB", seconds(t[0].wall)+"; DuckDB "+seconds(t[1].wall), t[0].wall/t[1].wall, 1)
		row("That, against 100,000 rows", seconds(t[2].wall), t[0].wall/t[2].wall, 12)
		memoryRow("Its peak memory, against the file", t[0], million)
	}
}
