package dataset_test

import (
	"testing"

	"github.com/texsnip/snip/snippets/dataset"
)

func TestPrintouts(t *testing.T) {
	const (
		head = "            Estimate Std. Error t value Pr(>|t|)"
		low  = "(Intercept) 12.50000    1.25000  10.000  < 2e-16 ***\n"
		dose = "dose        -3.10000    0.62000  -5.000 1.10e-06 ***\n"
		age  = "age         -0.03000    0.03000  -1.000  0.32000\n"

		wantHead = "H |Estimate|Std. Error|t value|Pr(>|t|)|"
		wantDose = " / dose|-3.10000|0.62000|-5.000|1.10e-06|***"
		want     = wantHead + " / (Intercept)|12.50000|1.25000|10.000|< 2e-16|***" + wantDose + " / age|-0.03000|0.03000|-1.000|0.32000|"
	)
	checkReadings(t, "t.txt", dataset.Options{}, []reading{
		{"coefficients", head + "    \n" + low + dose + age, want, ""},
		{"trimmed", head + "\n" + low + dose + age, want, ""},
		{"headings one place off", " " + head + "\n" + low + dose + age, want, ""},
		{"as many words as cells", head + "\n" + dose + dose, wantHead + wantDose + wantDose, ""},
		{"with a title and a key", "Coefficients:\n" + head + "\n" + low + dose + age + "---\nSignif. codes:  0 '***' 0.001 '**' 0.01\n",
			want + " / N Signif. codes:  0 '***' 0.001 '**' 0.01", "skipped 1 line"},
		{"right under a title", "Response: y\n     Df Sum Sq F value\ndose  1 847.73 126.041\nRest 29 195.05\n",
			"H |Df|Sum Sq|F value / dose|1|847.73|126.041 / Rest|29|195.05|", "skipped 1 line"},
		{"a word over no cell", "  Mean Std. Error\nx 10.5        1.5\ny 11.5        2.5\n", "H |Mean|Std. Error / x|10.5|1.5 / y|11.5|2.5", ""},
		{"names with spaces", "          mpg cyl\nFiat 128 32.4   4\nMerc 230 22.8   4\n", "H |mpg|cyl / Fiat 128|32.4|4 / Merc 230|22.8|4", ""},
		{"cells with spaces", "      city n\n1 New York 5\n2     Oslo 7\n", "H |city|n / 1|New York|5 / 2|Oslo|7", ""},
		{"write.table", "\"a\" \"b c\"\n\"1\" 2.5 \"x y\"\n\"2\" 3.5 \"z\"\n", "H |a|b c / 1|2.5|x y / 2|3.5|z", "row names"},
		{"write.table of words", "\"a\" \"b\"\n\"p\" \"u\" \"x y\"\n\"q\" \"v\" \"z\"\n", "H |a|b / p|u|x y / q|v|z", "row names"},
		{"write.table without quotes", "a b\nx 1 2\ny 3 4\n", "H |a|b / x|1|2 / y|3|4", "row names"},
		{"counts with shares", "Title of it\n\tA\tB\nAge\nx\t7 (1.5)\t8 (2.5)\ny\t5 (3.5)\t6 (4.5)\nz\t1 (3.5)\t2 (4.5)\n",
			"H |A|B / Age|| / x|7 (1.5)|8 (2.5) / y|5 (3.5)|6 (4.5) / z|1 (3.5)|2 (4.5)", "skipped 1 line"},
		{"a short row", "a b c\n1 2 3\n40 5\n6 7 8\n", "H a|b|c / 1|2|3 / 40|5| / 6|7|8", "line 3 splits at spaces into 2 cells, not 3"},
		{"a long header", "id mean mass\n1 2.5\n2 3.5\n", "H id|mean|mass / 1|2.5| / 2|3.5|", "line 2 splits"},
	})
}
