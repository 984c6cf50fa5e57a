// Package limit holds every bound that snip puts on its input. Each is far
// above what real documents need; docs/limits.md lists them.
package limit

import "fmt"

// The limits.
const (
	InputBytes    = 1 << 30   // a template, or the data files of a table
	TreeBytes     = 24 << 20  // a JSON file, which takes more memory to hold
	MarkupBytes   = 8 << 20   // a YAML or TOML file, which takes more still
	WorkbookBytes = 256 << 20 // a workbook, unpacked
	Columns       = 2_000
	Keys          = 50_000      // of records, where a report for each class may stand beside the one score that is wanted
	Cells         = 100_000_000 // of one table, empty ones included
	RecordCells   = 10_000_000  // of a table that a template gets as records
	PivotGaps     = 2_000_000   // cells that no row fills; they take memory, however small the file is
	ComputedRows  = 1_000_000   // of a column that options compute with
	CellBytes     = 64 << 10
	Nesting       = 100       // of JSON, YAML and TOML values, and of fragments
	AliasNodes    = 1_000_000 // values that YAML aliases expand to
	UnitNesting   = 20        // brackets in a unit
	UnitPower     = 100
	Expression    = 10_000  // characters in an expression
	Brackets      = 100     // brackets, signs and powers within one another in an expression
	Regexp        = 2_000   // steps of a regular expression in an expression
	Digits        = 1_000   // of one number
	Exponent      = 1_000   // of ten, either way
	Places        = 100     // decimal places or figures asked for
	PlotPoints    = 10_000  // beyond which TeX runs out of memory
	Blocks        = 10_000  // of a template, inside one another
	Macros        = 100_000 // each takes one of TeX's strings
	IncludeDepth  = 100
	Recursion     = 100_000 // defined templates that call one another
	OutputBytes   = 512 << 20
	StringBytes   = 64 << 20   // a string that a template function builds
	Count         = 1_000_000  // items from until, seq and the like
	Steps         = 10_000_000 // passes through range, in one run of a template
)

// A table holds places in its text as uint32, and a byte of a file may take three in UTF-8.
const _ uint32 = 3 * InputBytes

// Error reports that input went past a limit.
type Error struct {
	Name string // what is bounded, such as "columns"
	Max  int
}

func (e *Error) Error() string {
	if e.Max%(1<<20) == 0 {
		return fmt.Sprintf("over the limit on %s (%d MiB)", e.Name, e.Max>>20)
	}
	return fmt.Sprintf("over the limit on %s (%d)", e.Name, e.Max)
}

// Check returns an *Error if n is above most.
func Check(name string, n, most int) error {
	if n > most {
		return &Error{name, most}
	}
	return nil
}

// CheckPlaces refuses a count of places or figures that is negative or too large.
func CheckPlaces(n int) error {
	if n < 0 {
		return fmt.Errorf("cannot round to %d digits", n)
	}
	return Check("places and figures", n, Places)
}
