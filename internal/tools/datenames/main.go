// Command datenames writes internal/calendar/names.txt, the names of months and days.
// It reads the unpacked npm package cldr-dates-full, which the Unicode Consortium publishes:
//
//	go run ./internal/tools/datenames package > internal/calendar/names.txt
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
)

// forms has names by their context, their width and their key: format, wide, 3 is März.
type forms map[string]map[string]map[string]string

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: datenames FOLDER")
	}
	folder := os.Args[1]
	var about struct{ Version string }
	check(json.Unmarshal(read(folder, "package.json"), &about))
	fmt.Printf("# From CLDR %s, by internal/tools/datenames. Package calendar says what the columns are.\n#\n", about.Version)
	for line := range strings.Lines(string(read(folder, "LICENSE"))) {
		fmt.Println(strings.TrimSpace("# " + line))
	}
	locales, err := os.ReadDir(filepath.Join(folder, "main"))
	check(err)
	written := map[string]string{}
	for _, locale := range locales { // sorted, so de comes before de-AT
		tag := locale.Name()
		names := namesOf(folder, tag)
		written[tag] = names
		parent := tag[:max(strings.LastIndex(tag, "-"), 0)]
		isUnnamed := strings.HasPrefix(names, "M01|")
		if names != written[parent] && !isUnnamed && !strings.HasPrefix(tag+"-", "en-") {
			fmt.Printf("%s\t%s\n", tag, names)
		}
	}
}

func namesOf(folder, tag string) string {
	var file struct {
		Main map[string]struct {
			Dates struct {
				Calendars struct{ Gregorian struct{ Months, Days forms } }
			}
		}
	}
	check(json.Unmarshal(read(folder, "main", tag, "ca-gregorian.json"), &file))
	c := file.Main[tag].Dates.Calendars.Gregorian
	const months, days = "1 2 3 4 5 6 7 8 9 10 11 12", "sun mon tue wed thu fri sat"
	inDate, alone := list(c.Months["format"]["wide"], months), list(c.Months["stand-alone"]["wide"], months)
	if alone == inDate {
		alone = ""
	}
	columns := []string{inDate, list(c.Months["format"]["abbreviated"], months), list(c.Days["format"]["wide"], days), list(c.Days["format"]["abbreviated"], days), alone}
	return strings.TrimSuffix(strings.Join(columns, "\t"), "\t")
}

func list(names map[string]string, keys string) string {
	var all []string
	for key := range strings.FieldsSeq(keys) {
		all = append(all, names[key])
	}
	return strings.Join(all, "|")
}

func read(path ...string) []byte {
	b, err := os.ReadFile(filepath.Join(path...))
	check(err)
	return b
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
