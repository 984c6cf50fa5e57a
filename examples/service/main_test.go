package main

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/testkit/textest"
)

func expect(t *testing.T, path string, status int, part string) {
	t.Helper()
	w := httptest.NewRecorder()
	routes().ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), http.MethodPost, path, strings.NewReader("team,score\nR&D,1\nR&D,2\n")))
	if w.Code != status || !strings.Contains(w.Body.String(), part) {
		t.Errorf("%s: status %d, want %d and %s in\n%.400s", path, w.Code, status, part, w.Body)
	}
}

func TestLaTeX(t *testing.T) {
	expect(t, "/table.tex?by=team", http.StatusOK, `R\&D &  1.50`)
	expect(t, "/table.tex?by=teem", http.StatusBadRequest, `did you mean "team"`)
}

func TestPDF(t *testing.T) {
	textest.Need(t, "pdflatex")
	expect(t, "/table.pdf", http.StatusOK, "%PDF-")
}
