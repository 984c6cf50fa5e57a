// Service answers a POST with LaTeX or a PDF: results with their table, and rides with a report.
//
//	go run ./examples/service &
//	curl --data-binary @examples/papers/gaps.csv 'localhost:8080/table.pdf?by=model' -o table.pdf
//	curl -d '{"title": "May", "rides": [{"bike": "A", "speed": 7.5, "time": 40}]}' localhost:8080/report.pdf -o report.pdf
package main

import (
	"bytes"
	"context"
	"embed"
	"encoding/json"
	"io"
	"log"
	"net/http"
	"path"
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

//go:embed tex
var files embed.FS

// A ride's units are in its tags, from where they reach the headings, the arithmetic and the prose.
type ride struct {
	Bike  string  `json:"bike"`
	Speed float64 `json:"speed" unit:"m/s"`
	Time  float64 `json:"time"  unit:"min"`
}

// A maker writes a whole document. All that the request says stays text in it.
type maker func(source io.Writer, w http.ResponseWriter, r *http.Request) error

// report fills a template that all requests share.
func report(template *snippets.Template) maker {
	return func(source io.Writer, _ http.ResponseWriter, r *http.Request) error {
		var data struct {
			Title string `json:"title"`
			Rides []ride `json:"rides"`
		}
		if err := json.NewDecoder(r.Body).Decode(&data); err != nil {
			return err
		}
		return template.ExecuteContext(r.Context(), source, data)
	}
}

// upload sets a file of any format as a table, and tells the client of its guesses.
func upload(source io.Writer, w http.ResponseWriter, r *http.Request) error {
	warn := func(message string) { w.Header().Add("Snip-Warning", message) }
	data, err := dataset.Options{Warn: warn}.Read("upload", r.Body)
	if err != nil {
		return err
	}
	table := snippets.Table{Data: data, Figures: map[string]int{"": 3}}
	if by := r.URL.Query().Get("by"); by != "" {
		table.By, table.Aggregate = []string{by}, []string{snippets.StatMean}
	}
	return snippets.Config{Warn: warn}.Write(source, snippets.Document{Body: []funcs.Fragment{table}})
}

func (write maker) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	var source bytes.Buffer
	if err := write(&source, w, r); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	if path.Ext(r.URL.Path) == ".tex" {
		send(w, "text/plain; charset=utf-8", source.Bytes())
		return
	}
	ctx, cancel := context.WithTimeout(r.Context(), longestBuild)
	defer cancel()
	built, err := pdf.Build(ctx, source.Bytes())
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	send(w, "application/pdf", built)
}

func send(w http.ResponseWriter, kind string, body []byte) {
	w.Header().Set("Content-Type", kind)
	_, _ = w.Write(body) // the client has gone
}

// routes fails if the template or a partial is broken, and so before any request.
func routes() (http.Handler, error) {
	template, err := snippets.ParseFS(files, "tex/report.tex.tmpl")
	if err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	for _, extension := range []string{".tex", ".pdf"} {
		mux.Handle("POST /table"+extension, maker(upload))
		mux.Handle("POST /report"+extension, report(template))
	}
	return http.MaxBytesHandler(mux, largestUpload), nil
}

func main() {
	handler, err := routes()
	if err != nil {
		log.Fatal(err)
	}
	server := http.Server{Addr: "localhost:8080", Handler: handler, ReadTimeout: longestBuild}
	log.Fatal(server.ListenAndServe())
}
