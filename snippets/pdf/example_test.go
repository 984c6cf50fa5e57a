package pdf_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/texsnip/snip/snippets/pdf"
)

func ExampleBuild() {
	source := `\documentclass{article}\begin{document}Hello\end{document}`
	out, err := pdf.Build(context.Background(), []byte(source))
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile("hello.pdf", out, 0o666); err != nil {
		log.Fatal(err)
	}
}

func ExampleOptions_Build() {
	o := pdf.Options{
		Dir:    ".",
		Locate: func(line int) (string, int) { return "letter.tex", line },
		Warn:   func(message string) { log.Print(message) },
	}
	_, err := o.Build(context.Background(), []byte("% !TeX program = troff\n"))
	fmt.Println(err)
	// Output: letter.tex:1: unknown engine "troff"; use pdflatex, xelatex or lualatex
}
