package xlsx_test

import (
	"fmt"
	"log"

	"github.com/xuri/excelize/v2"

	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/snippets/dataset/xlsx"
)

func ExampleRead() {
	book := excelize.NewFile()
	_ = book.SetSheetRow("Sheet1", "B2", &[]string{"Sample", "Mass (g)"})
	_ = book.SetSheetRow("Sheet1", "B3", &[]any{"A1", 2.5})
	file, err := book.WriteToBuffer()
	if err != nil {
		log.Fatal(err)
	}

	table, err := dataset.Options{Workbook: xlsx.Read, Sheet: "Sheet1"}.Read("runs.xlsx", file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(table.Names(), table.Cell(0, 1), table.Where(0))
	// Output: [Sample Mass (g)] 2.5 runs.xlsx:3
}
