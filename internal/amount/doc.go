// Package amount computes with numbers that have a unit or a currency, and perhaps
// an uncertainty. It holds snip's one arithmetic, its one set of statistics and
// its one way to round, so that a number is the same in a table, a plot and the prose.
//
// An [Amount] comes in from a cell or from a template's value. A [Calculator] applies a
// [Function] to some, and a [Sample] gives their statistics. What goes out is a
// [number.Number] that has all its digits, and knows which of them to show. A
// [Rounding] picks others when it is printed.
//
// An amount is a fraction of two decimals for as long as that can hold it, which
// is exact and allocates nothing. An uncertainty, a root or a meeting of two units
// makes it a [units.Quantity], which knows the rules for those.
//
// Columns and templates differ in a few answers that are both right. [Policy]
// lists them all, and digits.go has the digits that each kind of result is shown with.
package amount
