package query

import (
	"testing"

	"github.com/texsnip/snip/internal/testkit/frametest"
)

type example struct{ table, options, want, says string }

func check(t *testing.T, examples []example) {
	t.Helper()
	for _, c := range examples {
		f, said := frametest.Parse(t, c.table)
		f, err := Run(f, optionsOf(c.options), Hints{})
		frametest.Check(t, c.options, draw(f), said, err, c.want, c.says)
	}
}

const scores = "g;x|a;1|a;3|a;|b;3|b;3"

func TestConditions(t *testing.T) {
	check(t, []example{
		{scores, "where not x>1", "g;x|a;1", ""},
		{scores, "where x!=3", "g;x|a;1|a;", ""},
		{scores, "where missing(x) or (g=a and x<2)", "g;x|a;1|a;", ""},
		{scores, "where x=min(x) by g", "g;x|a;1|b;3|b;3", ""},
		{scores, "where g not in (a, c)", "g;x|b;3|b;3", ""},
		{scores, "compute y=10*(x>1); columns y", "y|0|10||10|10", ""},
		{"a (m);b (cm)|1;90|1;100|1;110", "where a>=b", "a (m);b (cm)|1;90|1;100", ""},
		{"a;b|2024-03-01;2024-02-01|2024-01-01;2024-02-01", "where a>b", "a;b|2024-03-01;2024-02-01", ""},
		{"a;b|0.30000000000000004;0.3", "where a>b", "a;b|0.30000000000000004;0.3", ""},
		{"x|0|1|9", "where x>0 and ln(x)<1", "x|1", ""},
		{"ok;x|true;1|false;2", "where x>0 and not ok", "ok;x|false;2", ""},
		{"x;y|1;5|9;5", "compute z=y+1; where x>z", "x;y;z|9;5;6", ""},
		{"acc;base|1;2", "where acc>bse", "", `did you mean "base"`},
		{scores, "where x+*2>1", "", "at character 3"},
		{scores, "where x", "", "is not a condition"},
	})
}

func TestChoicesAndText(t *testing.T) {
	check(t, []example{
		{"x|0|1|", "compute y=if(x>0, ln(x), -1); columns y", "y|-1|0|", ""},
		{"x|0|2", `compute y=if(x>0, "up"); columns y`, "y||up", ""},
		{"a;b|;2.50|1.0;7", "compute y=coalesce(a, b); columns y", "y|2.50|1.0", ""},
		{"a (m);b (cm)|;50|2;", "compute y (mm)=coalesce(a, b, 0); columns y", "y (mm)|500|2000", ""},
		{"a (m);b (s)|;50", "compute y=coalesce(a, b)", "", "does not convert"},
		{"f|lr=0.01/a|lr=1e-3/b|base", `compute lr=extract(f, "lr=([^/]+)"); sort lr; columns lr`, "lr|1e-3|0.01|", `"base" in column "f" does not match`},
		{"x|-90", "compute y=mod(x, 360); columns y", "y|-90", "has the sign of its first value"},
		{"a;b;c|1;;3", "compute t=sum(a, b, c); columns t", "t|", "coalesce(x, 0) fills a gap"},
	})
}

func TestDownAColumn(t *testing.T) {
	check(t, []example{
		{scores, "compute y=x/sum(x) by g; columns y", "y|0.25|0.75||0.50|0.50", ""},
		{scores, "compute y=rank(-x); columns y", "y|4|2||2|2", ""},
		{scores, "compute y=rank(x) by g; columns y", "y|1|2||1.5|1.5", ""},
		{scores, "compute y=x-prev(x) by g; columns y", "y||2|||0", ""},
		{scores, "compute y=cumsum(x); columns y", "y|1|4||7|10", ""},
		{scores, "compute y=if(g=a, x/sum(x)); columns y", "y|0.1|0.3|||", ""},
		{"x|2|1", "compute y=prev(x); sort x", "x;y|1;2|2;", "--then"},
		{"a_1;a_2;b_1;b_2|2;9;1;3", "compute r_*=a_*/b_*; columns r_*", "r_1;r_2|2;3", ""},
		{"a_1;a_2;k|2;4;z", "compute m=mean(a_*); columns k,*,m", "k;a_1;a_2;m|z;2;4;3", ""},
	})
}

func TestStatisticsOfGroups(t *testing.T) {
	const towns = "r;t;cases;people|n;a;1;10|n;b;9;990|s;c;2;100"
	check(t, []example{
		{towns, "by r; aggregate rate=sum(cases)/sum(people),n=count()", "r;rate;n|n;0.01;2|s;0.02;1", ""},
		{towns, "by r; aggregate top=first(if(cases=max(cases), t))", "r;top|n;b|s;c", ""},
		{towns, "pivot r; by t; aggregate q=sum(cases)/sum(people); margin All; where t=a", "t;n;All|a;0.1;0.1", ""},
		{towns, "compute ok=2*(cases; by r; aggregate ok=mean", "", "this bracket is not closed"},
		{towns, "compute ok=2*case; by r; aggregate ok=mean", "", `no column "case"`},
		{towns, "by r; aggregate rate=cases/sum(people)", "", "take a statistic of it"},
		{towns, "compute rate=cases/people; by r; aggregate sum", "r;cases;people;rate|n;10;1000;0.01|s;2;100;0.02", "ratio of the totals"},
		{scores, "by g; aggregate x=last,distinct,missing,iqr,pstddev", "g;x.last;x.distinct;x.missing;x.iqr;x.pstddev|a;3;2;1;1;1|b;3;1;0;0;0", ""},
		{"x|1|2|3|4", "aggregate q=quantile(x, 0.9),c=round(ci95(x), 5)", "q;c|3.7;2.05426", ""},
		{"last;a;b|1;2;3", "aggregate a=sum,last,b=max", "a;last;b|2;1;3", "taken for the column"},
	})
}

func TestLet(t *testing.T) {
	check(t, []example{
		{"m (kg)|2", "let g=9.81 m/s^2; compute F (N)=m*g", "m (kg);F (N)|2;19.62", ""},
		{"x|1|1", "let k=10 +- 1; compute y=x*k; aggregate y=sum", "y|20.0 ± 2.0", ""},
		{"x|1|1", "compute y=x*(10 +- 1); aggregate y=sum", "y|20.0 ± 2.0", ""},
		{"x|1|5", "let most=3; where x<most", "x|1", ""},
		{"x|1", "let x=3", "", "is a column"},
	})
}

func TestJoin(t *testing.T) {
	const runs = "m;x|a;1|B ;2|a;3"
	check(t, []example{
		{"m;x|a;1|b;2|a;3", "join m;size|b;20|a;10|c;30", "m;x;size|a;1;10|b;2;20|a;3;10", ""},
		{runs, "join m;size|a;10|b;20", "m;x;size|a;1;10|B ;2;|a;3;10", `"B " differs from "b" at row 2 only in case`},
		{runs, "join m;size|a;10|a;20", "", `row 2: join: the key "a" is also at row 1`},
		{"m;x|a;1", "join name;x|a;5; on m=name", "m;x;x.2|a;1;5", "called x.2"},
		{"f|run-a", `compute m=extract(f, "-(.)"); join m;size|a;10; where size>5`, "f;m;size|run-a;a;10", ""},
		{"k|1.0", "join k;v|1;z", "k;v|1.0;z", ""},
		{runs, "join name;size|a;1", "", "--on"},
	})
}

func TestUnpivot(t *testing.T) {
	check(t, []example{
		{"m;acc_a;acc_b|p;1;2.50|q;3;", "unpivot task,acc=acc_*", "m;task;acc|p;acc_a;1|p;acc_b;2.50|q;acc_a;3|q;acc_b;", ""},
		{"a (m);b (cm)|1;50", "unpivot a,b; aggregate value=sum", "value|1.5", ""},
		{"a (m);b (s)|1;50", "unpivot a,b", "name;value|a (m);1|b (s);50", ""},
		{"name;a|x;1", "unpivot a", "", "name the new ones"},
	})
}

func TestOrder(t *testing.T) {
	const runs = "d;m;x|u;a;1|u;b;2|v;a;3|v;b;4"
	check(t, []example{
		{runs, "order m=b; columns x", "x|2|4|1|3", ""},
		{runs, "by d,m; order m=b; columns x", "x|2|1|4|3", ""},
		{runs, "order m=b; sort -d,m; columns x", "x|4|3|2|1", ""},
		{runs, "by d; pivot m; order m=b; order d=v", "d;b;a|v;4;3|u;2;1", ""},
		{runs, "by d; pivot m; order m=b,a", "d;b;a|u;2;1|v;4;3", ""},
		{runs, "order m=bb; columns x", "x|1|2|3|4", `has no value "bb"`},
		{"k;dose;x|a;10;1|a;2;2", "by k; pivot dose; sort dose", "k;2;10|a;2;1", ""},
		{"k;n;t|a;1;8|a;2;5", "by k; pivot n; compute s=`1`/`2`", "k;1;2;s|a;8;5;1.6", ""},
		{"m;k=5;k=10|a;1;2", "columns m,k=10", "m;k=10|a;2", ""},
	})
}

func TestANumberThatCouldBeAColumnIsNamed(t *testing.T) {
	const wide = "m;2019;2020|A;3;6"
	check(t, []example{
		{wide, "aggregate a=mean(2020)", "a|2020", "`2020` would be"},
		{wide, "where 2020-2019<2; columns m", "m|A", "`2019` would be"},
		{wide, "where 2020>5; columns m", "m|A", ""},
		{"m;x|A;3", "aggregate a=mean(2)", "a|2", "numbers alone"},
		{"m;year;v|A;2019;3|A;2020;6", "pivot year; compute d=2020-2019; columns m", "m|A", "`2020` would be"},
	})
}
