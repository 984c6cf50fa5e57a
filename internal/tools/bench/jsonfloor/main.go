// Jsonfloor is the least that a program can do with the JSON files of a pattern:
// read and decode each. snip's speed is measured against it.
package main

import (
	"encoding/json"
	"log"
	"os"
	"path/filepath"
)

func main() {
	paths, err := filepath.Glob(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			log.Fatal(err)
		}
		var v any
		if err := json.Unmarshal(data, &v); err != nil {
			log.Fatal(err)
		}
	}
}
