// Package tex reads LaTeX, far enough to tell commands from comments and
// verbatim text, and to tell what TeX expects at any point.
//
// There is one lexer, [Scanner], and one catalogue of what commands and
// environments take and which packages they need, in catalogue.txt. The scanner
// adds to that what it learns from a document's own definitions. It expands
// nothing: the argument of a command that it does not know is text.
//
// It is built to find its way back. A group closes whatever was left open in it,
// inline verbatim text ends with its line and inline maths with its paragraph,
// and definitions and skipped branches leave the state as they found it.
//
// The packages below this one build on it: escaping, the preamble, the page and
// the widths of text.
package tex
