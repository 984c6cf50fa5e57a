// Floor is the least that a program can do with a CSV file: read it and join
// its cells. It allocates nothing beyond the one string that encoding/csv makes
// of each row. snip's speed is measured against it.
package main

import (
	"bufio"
	"encoding/csv"
	"errors"
	"io"
	"log"
	"os"
)

func main() {
	f, err := os.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	r, w := csv.NewReader(bufio.NewReaderSize(f, bufferSize)), bufio.NewWriterSize(os.Stdout, bufferSize)
	r.ReuseRecord = true
	var line []byte
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			log.Fatal(err)
		}
		line = line[:0]
		for i, cell := range cells {
			if i > 0 {
				line = append(line, " & "...)
			}
			line = append(line, cell...)
		}
		line = append(line, " \\\\\n"...)
		_, _ = w.Write(line) // Flush reports the error
	}
	if err := w.Flush(); err != nil {
		log.Fatal(err)
	}
}

const bufferSize = 64 << 10
