// Invoice makes a whole document from Go. It prints LaTeX, or with an argument
// writes a PDF:
//
//	go run ./examples/invoice invoice.pdf
package main

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"os"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/snippets/pdf"
)

type line struct {
	Item   string
	Count  int    `snip:"Quantity"`
	Price  string `snip:"Unit price (€)"`
	Amount string `snip:"Amount (€)"`
}

func newLine(item string, count, cents int) line {
	euros := func(cents int) string { return fmt.Sprintf("%d.%02d", cents/100, cents%100) }
	return line{item, count, euros(cents), euros(count * cents)}
}

func invoice(lines []line) (snippets.Document, error) {
	type text = snippets.Text
	data, err := dataset.From(lines)
	return snippets.Document{
		Options:  []funcs.TeX{"a4paper", "11pt"},
		Geometry: []funcs.TeX{"margin=2.5cm"},
		NoIndent: true,
		Preamble: []funcs.Fragment{
			snippets.DefineColor{Name: "brand", Value: "#0B5394"},
			snippets.PageStyle{FootLeft: text("Example Instruments & Co."), FootRight: funcs.TeX(`Page \thepage\ of \pageref{LastPage}`), FootRule: "0.4pt"},
		},
		Body: []funcs.Fragment{
			snippets.Styled{Size: "Huge", Bold: true, Color: "brand", Content: text("Invoice #2041")},
			snippets.Columns{Contents: []funcs.Fragment{
				text("Example Instruments & Co.\n1 Sample Street\nTestville"),
				snippets.Minipage{Position: "t", Align: "r", Content: text("Department of R&D\nOrder PO_7731\nDue in 30 days")},
			}},
			snippets.Table{Data: data, Width: "100%", Summary: []string{"amount=sum"}, GroupDigits: map[string]bool{"": true}, BoldHeadings: true, Stripe: true},
			snippets.Space{Vertical: true, Length: "1em"},
			snippets.Frame{Block: true, Content: text("Pay within 10 days for a 2% discount.")},
		},
	}, err
}

func run(args []string) error {
	doc, err := invoice([]line{
		newLine("Light gate, 10 µs resolution", 2, 18450),
		newLine("Brass bob, 30 mm", 12, 795),
		newLine("Calibration & report", 1, 125000),
	})
	if err != nil {
		return err
	}
	if len(args) == 0 {
		return snippets.Write(os.Stdout, doc)
	}
	var source bytes.Buffer
	if err := snippets.Write(&source, doc); err != nil {
		return err
	}
	out, err := pdf.Build(context.Background(), source.Bytes())
	if err != nil {
		return err
	}
	return os.WriteFile(args[0], out, 0o666)
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}
