package dataset

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/suggest"
)

const zipMagic = "PK\x03\x04"

// formatNamed returns the format that a name or an extension stands for, or "".
func formatNamed(name string) string {
	name = strings.ToLower(name)
	switch name {
	case "csv", "tsv", "json", "jsonl", "yaml", "toml", "xlsx":
		return name
	case "tab":
		return "tsv"
	case "ndjson":
		return "jsonl"
	case "yml":
		return "yaml"
	case "xlsm":
		return "xlsx"
	}
	return ""
}

func parseFormat(name string) (string, error) {
	format := formatNamed(name)
	if format == "" && name != "" {
		known := []string{"csv", "tsv", "json", "jsonl", "yaml", "toml", "xlsx"}
		return "", fmt.Errorf("unknown format %q%s", name, suggest.Hint(name, known))
	}
	return format, nil
}

// refuseForeign recognises files that hold tables in a format not read here.
func refuseForeign(data []byte) error {
	head := view(data[:min(len(data), 128)])
	switch starts := func(magic string) bool { return strings.HasPrefix(head, magic) }; {
	case starts("\xd0\xcf\x11\xe0"):
		return errors.New("this is an old .xls workbook, or one with a password; save it as .xlsx without one, or as CSV")
	case starts(zipMagic) && strings.Contains(head, "opendocument"):
		return errors.New("this is an OpenDocument file; save it as .xlsx or CSV")
	case starts("\x1f\x8b"), starts("\x28\xb5\x2f\xfd"), starts("\xfd7zXZ"):
		return errors.New("this file is compressed; unpack it first")
	case starts("%PDF-"):
		return errors.New("this is a PDF; save the data as CSV, JSON or XLSX")
	case starts("SQLite format 3\x00"):
		return errors.New("this is an SQLite database; export a query as CSV")
	}
	return nil
}

// guessFormat goes by the file's extension, or else by how its text starts.
func (s source) guessFormat(text string) (string, error) {
	start := strings.ToLower(strings.TrimSpace(text[:min(len(text), 256)]))
	if slices.ContainsFunc([]string{"<?xml", "<!doctype", "<html", "<table"}, func(tag string) bool { return strings.HasPrefix(start, tag) }) {
		return "", errors.New("this is HTML or XML; save the data as CSV, JSON or XLSX, or give --format")
	}
	// Text named .xlsx is no workbook, whatever else it is.
	if format := formatNamed(strings.TrimPrefix(filepath.Ext(s.name), ".")); format != "" && format != "xlsx" {
		return format, nil
	}
	var first []string
	for line := range lines(text) {
		line = strings.TrimSpace(line)
		if line != "" && line[0] != '#' {
			first = append(first, line)
			if len(first) == 5 {
				break
			}
		}
	}
	switch {
	case s.Separator != "" || first == nil:
		return "csv", nil
	case looksLikeJSON(text):
		return "json", nil
	case looksLikeTOML(first) && parses("toml", parseTOML, text):
		return "toml", nil
	case looksLikeYAML(first) && parses("yaml", parseYAML, text):
		return "yaml", nil
	}
	return "csv", nil
}

// looksLikeJSON tells JSON, even if it is broken, from a heading like "[m]".
func looksLikeJSON(text string) bool {
	text = strings.TrimSpace(text)
	if text[0] != '{' && text[0] != '[' {
		return false
	}
	next := strings.TrimSpace(text[1:])
	return next == "" || strings.ContainsAny(next[:1], `"{`) || parses("json", parseJSON, text) ||
		text[0] == '[' && next[0] == '[' && !parses("toml", parseTOML, text)
}

func looksLikeTOML(first []string) bool {
	return slices.ContainsFunc(first, func(line string) bool { return strings.Contains(line, "=") })
}

func looksLikeYAML(first []string) bool {
	return first[0] == "---" || !slices.ContainsFunc(first[:min(2, len(first))], func(line string) bool {
		return !strings.HasPrefix(line+" ", "- ") && !strings.Contains(line+" ", ": ")
	})
}

// parses reports whether text is a list or an object to parse.
func parses(format string, parse func(string) (any, error), text string) bool {
	if checkTreeSize(text, format) != nil {
		return false
	}
	v, err := parse(text)
	return err == nil && !isScalar(v)
}
