package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex"
)

// companionEndings are those that TeX and its helpers add to a name.
var companionEndings = []string{"", ".cls", ".sty", ".bib", ".bst", ".bbx", ".cbx", ".cfg", ".pdf", ".png", ".jpg", ".jpeg", ".eps", ".PDF", ".PNG", ".JPG", ".JPEG"}

// companions returns the other files beside a document that it names, relative to its folder. A command of
// any package may name one, and so may the document's own classes and styles, so any argument counts that is the name of a file.
func companions(doc *blocks.Document) (names []string) {
	main := doc.Paths()[0]
	home, stem := filepath.Dir(main), strings.TrimSuffix(filepath.Base(main), filepath.Ext(main))
	texts, folders := []string{doc.Text("")}, []string{""}
	add := func(name string) {
		info, err := os.Stat(filepath.Join(home, name))
		if name = filepath.Clean(name); err != nil || !info.Mode().IsRegular() || slices.Contains(names, name) || name == stem+".pdf" {
			return
		}
		names = append(names, name)
		if ending := extension(name); ending == ".cls" || ending == ".sty" {
			text, _ := os.ReadFile(filepath.Join(home, name)) // it is read again to be copied
			texts = append(texts, string(text))
		}
	}
	add(stem + ".bbl")
	for len(texts) > 0 {
		text := tex.Executed(texts[0])
		texts = texts[1:]
		for _, m := range argument().FindAllStringSubmatch(text, -1) {
			for _, name := range append(tex.SplitList(m[1]), m[1]) {
				name = strings.TrimSpace(name[strings.IndexByte(name, '=')+1:])      // as in \epsfig{file=…}
				if strings.HasSuffix(name, "/") && !slices.Contains(folders, name) { // as in \graphicspath
					folders = append(folders, name)
				}
				for _, folder := range folders {
					for _, ending := range companionEndings {
						add(folder + name + ending)
					}
					ending := filepath.Ext(name) // which TeX finds in either case
					add(folder + strings.TrimSuffix(name, ending) + strings.ToLower(ending))
					add(folder + strings.TrimSuffix(name, ending) + strings.ToUpper(ending))
				}
			}
		}
	}
	return names
}

var argument = lazy.Regexp(`\{([^{}\\$\n]{1,200})\}`)
