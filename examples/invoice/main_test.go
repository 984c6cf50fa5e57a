package main

import (
	"testing"

	"github.com/texsnip/snip/internal/testkit/textest"
)

func TestInvoice(t *testing.T) {
	doc, err := invoice([]line{newLine("R&D", 2, 125050), newLine("Tea", 1, 5)})
	if err != nil {
		t.Fatal(err)
	}
	source, err := doc.LaTeX()
	if err != nil {
		t.Fatal(err)
	}
	textest.Build(t, "", string(source)).Shows(t, "Invoice #2041", "R&D 2 1250.50 2501.00", "Sum 2501.05", "Page 1 of 1")
}
