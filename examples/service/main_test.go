package main

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/testkit/textest"
)

const (
	scores = "team,score\nR&D,1\nR&D,2\n"
	rides  = `{"title": "May", "rides": [{"bike": "A_1", "speed": 7.5, "time": 40}]}`
)

func expect(t *testing.T, path, body string, status int, part string) {
	t.Helper()
	handler, err := routes()
	if err != nil {
		t.Fatal(err)
	}
	w := httptest.NewRecorder()
	handler.ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), http.MethodPost, path, strings.NewReader(body)))
	if w.Code != status || !strings.Contains(w.Body.String(), part) {
		t.Errorf("%s: status %d, want %d and %s in\n%.400s", path, w.Code, status, part, w.Body)
	}
}

func TestLaTeX(t *testing.T) {
	expect(t, "/table.tex?by=team", scores, http.StatusOK, `R\&D &  1.50`)
	expect(t, "/table.tex?by=teem", scores, http.StatusBadRequest, `did you mean "team"`)
	expect(t, "/report.tex", rides, http.StatusOK, `\qty{27}{\kilo\metre\per\hour}`)
	expect(t, "/report.tex", rides, http.StatusOK, `Timed by Wheel \& Sprocket Club`)
}

func TestPDF(t *testing.T) {
	textest.Need(t, "pdflatex")
	expect(t, "/table.pdf", scores, http.StatusOK, "%PDF-")
	expect(t, "/report.pdf", rides, http.StatusOK, "%PDF-")
}
