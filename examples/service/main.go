// Service answers a POST of results with their table, as LaTeX or as a PDF:
//
//	go run ./examples/service &
//	curl --data-binary @examples/papers/gaps.csv 'localhost:8080/table.pdf?by=model' -o table.pdf
package main

import (
	"bytes"
	"context"
	"log"
	"net/http"
	"time"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/snippets/dataset"
	"github.com/texsnip/snip/snippets/pdf"
)

const (
	largestUpload = 1 << 20
	longestBuild  = 30 * time.Second
)

// report returns a whole document. All that the request says stays text in it.
func report(w http.ResponseWriter, r *http.Request) ([]byte, error) {
	warn := func(message string) { w.Header().Add("Snip-Warning", message) }
	data, err := dataset.Options{Warn: warn}.Read("upload", http.MaxBytesReader(w, r.Body, largestUpload))
	if err != nil {
		return nil, err
	}
	table := snippets.Table{Data: data, Figures: map[string]int{"": 3}}
	if by := r.URL.Query().Get("by"); by != "" {
		table.By, table.Aggregate = []string{by}, []string{"mean"}
	}
	var source bytes.Buffer
	err = snippets.Config{Warn: warn}.Write(&source, snippets.Document{Body: []funcs.Fragment{table}})
	return source.Bytes(), err
}

func serve(w http.ResponseWriter, r *http.Request) {
	body, err := report(w, r)
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	kind := "text/plain; charset=utf-8"
	if r.URL.Path == "/table.pdf" {
		ctx, cancel := context.WithTimeout(r.Context(), longestBuild)
		defer cancel()
		kind = "application/pdf"
		if body, err = pdf.Build(ctx, body); err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
			return
		}
	}
	w.Header().Set("Content-Type", kind)
	_, _ = w.Write(body) // the client has gone
}

func routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("POST /table.tex", serve)
	mux.HandleFunc("POST /table.pdf", serve)
	return mux
}

func main() {
	server := http.Server{Addr: "localhost:8080", Handler: routes(), ReadTimeout: longestBuild}
	log.Fatal(server.ListenAndServe())
}
