// Package pdf typesets LaTeX with the TeX distribution that is installed.
//
//	out, err := pdf.Build(ctx, source)
//	out, err := pdf.Options{Engine: "lualatex", Dir: "paper"}.Build(ctx, source)
//
// [Options.Preview] returns a cropped PNG instead, and needs pdftoppm from
// Poppler.
//
// # How a document is built
//
// latexmk runs the build where it is installed; it reads none of its rc files.
// Otherwise the engine is run again, with BibTeX, Biber and MakeIndex as the
// document needs them, until references settle. Either way MakeIndex sorts the
// lists of the packages glossaries and nomencl.
//
// TeX writes to a temporary folder, which is removed afterwards, and shell
// escape is off. Under lualatex a document runs Lua, without sockets, and Lua's
// functions for files write only to that folder and to TeX's font cache. That is
// no sandbox: a document can read any file that the user can, and the engine's
// own libraries are not confined.
//
// When the context is done or the time is up, TeX and its child processes are
// ended. On Unix they do not get the terminal's signals, so a program should
// cancel the context on those, as [os/signal.NotifyContext] does.
//
// If SOURCE_DATE_EPOCH is set, it gives all dates, \today included, and the
// same source gives the same bytes. With xelatex of TeX Live 2026 it does not, as
// that names the subsets of fonts after the temporary folder.
//
// # Errors
//
// A failure is an [*Error]. It holds TeX's first error with its place, and says
// what to install if a program, package, class or font is missing. Dropped
// glyphs and undefined references are not errors: they go to [Options.Warn].
package pdf
