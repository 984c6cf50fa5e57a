package dataset_test

import (
	"fmt"
	"log"
	"strings"
	"testing/fstest"

	"github.com/texsnip/snip/snippets/dataset"
)

func ExampleOptions_Read() {
	const file = `Weighings in May
sample;mass
007;1.013,50
008;2,25

Source: lab book
`
	o := dataset.Options{Warn: func(message string) { fmt.Println(message) }}
	table, err := o.Read("may.csv", strings.NewReader(file))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(table.Names(), table.Notes())
	for row := range table.Len() {
		fmt.Println(table.Cell(row, 0), table.Cell(row, 1), table.Value(row, 1))
	}
	// Output:
	// may.csv: skipped 1 line above the table ("Weighings in May"); dataset.Options.Skip overrules this
	// [sample mass] [Source: lab book]
	// 007 1.013,50 1013.50
	// 008 2,25 2.25
}

func ExampleOptions_Decode() {
	tree, err := dataset.Options{Path: "run"}.Decode("run.yaml", strings.NewReader("run: {rate: 0.010, epochs: 5}"))
	if err != nil {
		log.Fatal(err)
	}
	for _, m := range tree.(dataset.Object) {
		fmt.Println(m.Key, m.Value)
	}
	// Output:
	// rate 0.010
	// epochs 5
}

func ExampleFrom() {
	type sample struct {
		Name   string
		Mass   float64 `snip:"Mass (g)"`
		Remark string  `snip:"-"`
	}
	table, err := dataset.From([]sample{{"A1", 2.5, "cracked"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(table.Names(), table.Cell(0, 1))
	// Output: [Name Mass (g)] 2.5
}

func ExampleError() {
	_, err := dataset.Options{}.Read("runs.csv", strings.NewReader("id,remark\n1,\"cracked\n2,fine\n"))
	fmt.Println(err)
	// Output: runs.csv:2:3: this quote is never closed; close it, or write "" for a quote inside a quoted cell
}

// A program would pass an embed.FS.
func ExampleOptions_ReadFiles() {
	files := fstest.MapFS{"runs/1.json": {Data: []byte(`{"loss": 0.25}`)}, "runs/2.json": {Data: []byte(`{"loss": 0.20}`)}}
	table, err := dataset.Options{FS: files}.ReadFiles("runs/*.json")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(table.Names(), table.Cell(1, 0), table.Cell(1, 1))
	// Output: [loss file] 0.20 runs/2.json
}
