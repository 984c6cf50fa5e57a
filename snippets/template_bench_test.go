package snippets_test

import (
	"io"
	"testing"

	"github.com/texsnip/snip/internal/testkit/sample"
	"github.com/texsnip/snip/snippets"
)

func BenchmarkExecute(b *testing.B) {
	order := sample.NewOrder()
	for name, text := range map[string]string{"fields": sample.TwoFields, "loop": sample.Loop, "quantity": sample.Quantity, "document": sample.Document} {
		template := must(snippets.Parse("t", text))
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := template.Execute(io.Discard, order); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
