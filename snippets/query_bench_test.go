package snippets_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/texsnip/snip/internal/testkit/sample"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
)

func readBytes(b *testing.B, csv []byte) *dataset.Table {
	b.Helper()
	t, err := dataset.Options{}.Read("data.csv", bytes.NewReader(csv))
	if err != nil {
		b.Fatal(err)
	}
	return t
}

func BenchmarkAggregate(b *testing.B) {
	var csv bytes.Buffer
	if err := sample.WriteScores(&csv, 1_000_000); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		q := snippets.Query{Data: readBytes(b, csv.Bytes()), By: []string{"model", "task"}, Aggregate: []string{"score=mean,stddev"}}
		if _, err := (snippets.Config{}).Query(q); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkCompute(b *testing.B) {
	csv := []byte("a,b,L (cm),T (s)\n")
	for i := range 50_000 {
		csv = fmt.Appendf(csv, "%d.%03d,%d.5,%d.25,1.%03d\n", i%97+2, i%1000, i%89+1, i%83+1, i%991)
	}
	data := readBytes(b, csv)
	for name, formula := range map[string]string{
		"product": "x=a*b", "quotient": "x=a/b", "ln": "x=ln(a)", "sqrt": "x=sqrt(a)", "units": "x=L/T", "pi": "x (m/s^2)=4*pi^2*L/T^2",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := (snippets.Config{}).Query(snippets.Query{Data: data, Compute: []string{formula}, Aggregate: []string{"x=max"}}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkQueryInALoop picks the rows of each key in turn. Ten times the keys should take ten times as long.
func BenchmarkQueryInALoop(b *testing.B) {
	for _, keys := range []int{300, 3000} {
		csv := []byte("id,x\n")
		for i := range 3 * keys {
			csv = fmt.Appendf(csv, "k%d,%d\n", i%keys, i)
		}
		data := readBytes(b, csv)
		t, err := snippets.Parse("loop", `<< range until .keys >><< len (query "where" (printf "id=k%d" .) $.data) >><< end >>`)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(fmt.Sprint(keys), func(b *testing.B) {
			for b.Loop() {
				if err := t.Execute(new(bytes.Buffer), map[string]any{"keys": keys, "data": data}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
