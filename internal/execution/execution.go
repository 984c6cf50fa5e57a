// Package execution is what package snippets tells the template engine beyond
// the engine's public interface.
package execution

import (
	"context"

	"github.com/texsnip/snip/internal/tex"
	"github.com/texsnip/snip/internal/value"
)

// Input is what an execution starts from. A pointer to one may be given to Engine.Execute in place of the data.
type Input struct {
	Data any
	// Context, if set, stops the execution when it ends.
	Context context.Context //nolint:containedctx // the engine's public interface has no place for it
	// Warn, if set, is told of slips that are no errors.
	Warn func(message string)

	// Start, if set, stands at the place in a document where the output starts.
	// The engine scans on with a clone of it.
	Start *tex.Scanner

	// Adapt, if set, rewrites each value that TeX will read as text or maths.
	Adapt func(latex string) string

	// Follow, if set, is given a function that returns the scanner of the template
	// that is running, which stands at the place of its current action.
	Follow func(scanner func() *tex.Scanner)

	// Written is the size of the document's earlier output, which counts towards the limit.
	Written int

	// Rows, if set, returns the records of a value that is a table, for a range
	// to go over. It reports false for any other value.
	Rows func(v any) (rows []any, ok bool, err error)

	// NewLoan, if set, starts the loan of an argument to a program's method or function.
	NewLoan func() value.Loan

	// Enter, if set, is called while a table is refitted, with the settings that an
	// included template has around it.
	Enter func(settings *tex.Setting) (leave func())
}
