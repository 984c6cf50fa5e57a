// Package funcs turns values into LaTeX text.
//
// A string is text, and [Escape] makes it print as typed. A [TeX] is LaTeX
// already. [FormatInt] and [FormatFloat] write numbers, a [NumberFormat] does so
// with other separators, and a [UnitFormat] writes units as fractions.
//
// [FuncMap] offers all of these to text/template, together with sprig's
// functions and exact arithmetic on numbers and quantities. Package snippets
// adds tables, sections and the other fragments, and fills templates with
// everything escaped.
package funcs
