// Floor is the least that a program can do with a CSV file: read it and join
// its cells. snip's speed is measured against it.
package main

import (
	"bufio"
	"encoding/csv"
	"errors"
	"io"
	"log"
	"os"
	"strings"
)

func main() {
	f, err := os.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	r, w := csv.NewReader(f), bufio.NewWriter(os.Stdout)
	for err == nil {
		var cells []string
		if cells, err = r.Read(); err == nil {
			_, err = w.WriteString(strings.Join(cells, " & ") + " \\\\\n")
		}
	}
	if errors.Is(err, io.EOF) {
		err = w.Flush()
	}
	if err != nil {
		log.Fatal(err)
	}
}
