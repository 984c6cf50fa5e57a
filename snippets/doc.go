// Package snippets turns data into LaTeX fragments: tables, quantities,
// sections, plots and whole documents.
//
// # Fragments
//
// A fragment is a plain struct with a useful zero value. Fragments nest in each
// other, and [Write] prints them under comment lines that name their packages:
//
//	data, err := dataset.From(runs) // a slice of structs
//	err = snippets.Write(os.Stdout, snippets.Table{Data: data, Caption: snippets.Text("All runs")})
//
// [Text] is escaped, and [funcs.TeX] is LaTeX already. A [Document] holds
// fragments and writes its own preamble; package pdf typesets it.
//
// Any type with the method LaTeX is a fragment. The packages of the common
// commands are found from its text. It can name others with a method
//
//	Packages() []string
//
// that returns their names, or whole lines of preamble. One that is made of other
// fragments is a [Composer].
//
// # Templates
//
// A [Template] is hand-written LaTeX in which each fragment is a function:
//
//	t, err := snippets.Parse("note", `The probe reached << quantity .Speed >>.`)
//	err = t.Execute(os.Stdout, map[string]any{"Speed": "12.5 m/s"})
//
// The options of a function are the fields of its fragment, so ShortCaption is
// "short-caption". Package templates describes the language.
//
// # Lengths and colours
//
// A length is written as in TeX, or as a share of the line: "3cm", "45%". A
// colour is a name of xcolor, dvips or CSS, a mix such as "red!50!blue", or
// "#FF5733". Both are checked, so they may come from data.
package snippets
