package snippets

import "github.com/texsnip/snip/funcs"

// A Composer is a fragment of your own that is made of others. Where a document
// or a template prints it, Compose is called in place of LaTeX, with their Config.
// What it returns is printed as part of that document: in its locale and unit
// style, with its colours, and with labels that it has not used.
//
// Its LaTeX method can be Config{}.LaTeX of itself.
type Composer interface {
	funcs.Fragment
	Compose(c Config) (funcs.Fragment, error)
}
