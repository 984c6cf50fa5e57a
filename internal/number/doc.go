// Package number is the one place where snip reads, rounds and adds up numbers.
//
// A [Decimal] is exact, and keeps the places that it was written with, so that
// 2.50 stays 2.50 and rounding happens in base ten. A [Number] is a Decimal
// with what people write around one: a bound, a currency, an uncertainty, stars.
//
// There is one grammar. [Parse] applies it to a cell that may or may not be a
// number, and so refuses the forms that are as likely something else. [Read]
// and [Cut] apply it to text that the author has said is a number.
package number
