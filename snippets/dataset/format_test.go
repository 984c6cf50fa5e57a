package dataset_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/texsnip/snip/snippets/dataset"
)

func TestForeignFormats(t *testing.T) {
	const zip, ole = "PK\x03\x04\x00", "\xd0\xcf\x11\xe0\x00"
	for _, c := range []struct{ file, in, want string }{
		{"-", "PAR1\x15\x04", "a Parquet file, which snip does not read; pipe it in as CSV"},
		{"t.csv", "ARROW1\x00\x00", "read_feather"},
		{"t", "\x89HDF\r\n\x1a\n", "HDF5"},
		{"t.nc", "\x89HDF\r\n\x1a\n\x00", "NetCDF"},
		{"t", "$FL2@(#) IBM SPSS", "SPSS"},
		{"t", "<stata_dta><header>", "Stata"},
		{"t.DTA", "\x72\x02\x01\x00", "Stata"},
		{"t", "HEADER RECORD*******LIBRARY", "SAS"},
		{"t.rds", "\x1f\x8b\x08\x00", "write.csv"},
		{"t", "\x80\x04\x95", "pickle"},
		{"t", "\x93NUMPY\x01\x00", "NumPy"},
		{"t", zip + "Index/Document.iwa", "Numbers"},
		{"t", zip + "[Content_Types].xml word/document.xml", "Word"},
		{"t.xlsx", zip + "xl/workbook.bin", ".xlsb"},
		{"t", zip + "mimetypeapplication/vnd.oasis.opendocument.text content.xml", "OpenDocument text"},
		{"t.zip", zip + "runs.csv PK\x05\x06", "a zip archive"},
		{"t.xls", ole, "soffice --convert-to xlsx"},
		{"t.xlsx", ole + strings.Join(strings.Split("EncryptedPackage", ""), "\x00"), "password"},
	} {
		checkError(t, dataset.Options{}, c.file, c.in, c.want)
	}
	checkReadings(t, "t.mat", dataset.Options{}, []reading{
		{"text under a binary format's name", "PAR1,PAR2\n1,2\n", "H PAR1|PAR2 / 1|2", ""},
	})
}

func TestMergeConflicts(t *testing.T) {
	const conflict = "%s\n<<<<<<< HEAD\n%s\n=======\n%[2]s\n>>>>>>> other\n"
	for file, lines := range map[string][2]string{
		"t.csv":   {`disk 5",score`, "base,88.5"},
		"t.tsv":   {"run\tscore", "base\t88.5"},
		"t.json":  {`{"a": 1,`, `"b": 2}`},
		"t.jsonl": {`{"a": 1}`, `{"a": 2}`},
		"t.yaml":  {"a: 1", "b: 2"},
		"t.toml":  {`a = "x"`, "b = 2"},
	} {
		checkError(t, dataset.Options{}, file, fmt.Sprintf(conflict, lines[0], lines[1]), file+":2: this is a marker of a merge conflict")
	}
	checkError(t, dataset.Options{}, "t.csv", "a,b\r\nx,1\r\n>>>>>>> other\r\n", "t.csv:3: this is a marker")
	checkReadings(t, "t.csv", dataset.Options{}, []reading{
		{"in a quoted cell", "n,diff\n1,\"a\n<<<<<<< HEAD\"\n", "H n|diff / 1|a\n<<<<<<< HEAD", ""},
	})
}

func TestTerminalCodes(t *testing.T) {
	checkReadings(t, "t", dataset.Options{}, []reading{
		{"colours", "test,ms\n\x1b[32mok\x1b[0m,\x1b[1;38;5;9m1.5\x1b(B\x1b[m\n", "H test|ms / ok|1.5", ""},
		{"a link", "test,ms\n\x1b]8;;file:a,b\x1b\\ok\x1b]8;;\a,1.5\n", "H test|ms / ok|1.5", ""},
		{"within a string", `[{"a": "\u001b[32mok\u001b[0m"}]`, "H a / ok", ""},
		{"JSON from jq", "\x1b[1;39m[{\x1b[0m\"a\": \x1b[0;39m1\x1b[0m}]", "H a / 1", ""},
	})
}

func TestGapsInOneColumn(t *testing.T) {
	checkReadings(t, "t.csv", dataset.Options{}, []reading{
		{"an empty line", "v\n1.5\n\n2\n", "H v / 1.5 / 2", "left out 1 gap in the only column, starting above line 4"},
		{"an empty cell, as pandas writes it", "v\n\"\"\n1.5\n2\n", "H v / 1.5 / 2", "left out 1 gap"},
		{"double spacing", "v\n\n1.5\n\n2\n\n", "H v / 1.5 / 2", ""},
	})
}

func TestYAMLVersions(t *testing.T) {
	checkReadings(t, "t", dataset.Options{}, []reading{
		{"1.2", "%YAML 1.2\n---\n- {a: 1}\n", "H a / 1", ""},
		{"1.2 under a comment", "# runs\r\n%YAML 1.2\r\n---\r\n- {a: 1}\r\n", "H a / 1", ""},
		{"false as R writes it", "- a: yes\n- a: no\n", "H a / yes / no", "no in line 2 is text"},
		{"a key, and a word in quotes", "- {no: 1, b: 'off'}\n", "H no|b / 1|off", ""},
	})
}
