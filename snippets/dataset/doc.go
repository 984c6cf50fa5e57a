// Package dataset reads tables from files as people save them, and from Go
// values. It writes no LaTeX.
//
// # Files
//
// [ReadFile] takes CSV and its kin, JSON, JSON Lines, YAML and TOML. It works
// out the encoding, the separator, the decimal mark, where the table starts,
// how many rows of headings it has, and which lines under it are notes. Each
// field of [Options] overrules one guess, and [Options.Warn] hears of the
// guesses that matter. For workbooks, set [Options.Workbook] to xlsx.Read.
//
// Cells stay as they were typed: 2.50 keeps its zero and 007 its zeros.
// [Table.Value] gives a cell in a form to compute with.
//
// [ReadFiles] stacks several files, such as one for each run, into one table.
//
// [Options.Decode] reads data that need not be a table, for templates.
//
// # Go values
//
// [From] takes slices of structs, maps or rows, and SQL rows.
//
// # Errors
//
// A fault in a file is an [*Error] with its line and column. Messages name the
// flags of the snip command, which are the fields of [Options] in lower case.
package dataset
