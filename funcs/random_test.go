package funcs_test

import (
	"log"
	"math/rand/v2"
	"os"
	"testing"
	"text/template"

	"github.com/texsnip/snip/funcs"
)

func ExampleLibrary_FuncMap() {
	library := funcs.Library{Random: rand.NewPCG(1, 2), Language: "fr"}
	t := template.Must(template.New("").Funcs(library.FuncMap()).Parse(`{{date "2 January" .}}: {{shuffle (list 1 2 3 4)}}`))
	if err := t.Execute(os.Stdout, "2024-03-09"); err != nil {
		log.Fatal(err)
	}
	// Output: 9 mars: [3 4 2 1]
}

func TestDrawsStayInTheirBounds(t *testing.T) {
	expect(t, []string{"a", "b", "c"}, map[string]string{
		`randInt -3 -2`: "-3",
		`randInt 6 1`:   "!no number is at least 6 and below 1",
		`randInt -9000000000000000000 9000000000000000000 | kindOf`: "int",
		`shuffle . | sortAlpha}}{{.`:                                "[a b c][a b c]",
		`shuffle (list)`:                                            "[]",
		`randAlpha 2000000`:                                         "!over the limit",
		`uuidv4 | regexMatch "^.{8}-.{4}-4...-[89ab]...-.{12}$"`:    "true",
	})
}
