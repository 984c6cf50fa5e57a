// Package templates is snip's template engine, and holds the embedded
// templates that print each fragment.
//
// Most programs want package snippets, which runs this engine with tables,
// sections, quantities and the other fragments as functions.
//
// The language is that of text/template, between << and >>, with the functions
// of package funcs. It differs in three ways.
//
// Everything printed is escaped, once, as its place calls for: as text, as
// maths, as a number for siunitx, as a key, a URL or a path, or not at all in
// verbatim text. The place is read from the hand-written text that was printed
// before the value, so it is right in every branch and in a called template.
//
// A key that is not there is an error, unless if, with or default tests for it.
// A zero is false however it is held, as the 0.0 of a file is. A range over an
// iterator may have an index, and isLast tells its last pass. All else about
// fields, methods, truth and range is as in text/template.
//
// The function include returns the output of a defined template, or of a file
// NAME.tex.tmpl among the overrides, so that it can be passed on. The action
// template finds those files too.
package templates
