package dataset

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/suggest"
)

var formats = []string{"csv", "tsv", "json", "jsonl", "yaml", "toml", "xlsx", "ods"}

// formatNamed returns the format that a name or an extension stands for, or "".
func formatNamed(name string) string {
	name = strings.ToLower(name)
	if slices.Contains(formats, name) {
		return name
	}
	switch name {
	case "tab":
		return "tsv"
	case "ndjson":
		return "jsonl"
	case "yml":
		return "yaml"
	case "xlsm":
		return "xlsx"
	case "fods":
		return "ods"
	}
	return ""
}

func parseFormat(name string) (string, error) {
	format := formatNamed(name)
	if format == "" && name != "" {
		return "", fmt.Errorf("unknown format %q%s", name, suggest.Hint(name, formats))
	}
	return format, nil
}

func isWorkbook(format string) bool { return format == "xlsx" || format == "ods" }

// workbookFormat returns the format of a workbook by its content, or "" for any other file.
func workbookFormat(file string) string {
	switch {
	case isODS(file):
		return "ods"
	case strings.HasPrefix(file, zipMagic):
		return "xlsx"
	}
	return ""
}

// isODS recognises an OpenDocument spreadsheet, zipped or flat.
func isODS(file string) bool {
	if strings.HasPrefix(file, zipMagic) {
		// Its type should come first and unpacked, but is not so once a folder is zipped by hand.
		_, kind, typed := strings.Cut(file[:min(len(file), 128)], openDocument)
		return strings.HasPrefix(kind, "spreadsheet") || !typed && strings.Contains(file, "content.xml")
	}
	isXML := strings.HasPrefix(strings.TrimLeft(file, "\uFEFF \t\r\n"), "<")
	return isXML && strings.Contains(file[:min(len(file), 1024)], "<office:document") && strings.Contains(file, "<office:spreadsheet")
}

// guessFormat goes by the file's extension, or else by how its text starts.
func (s source) guessFormat(text string) (string, error) {
	start := strings.ToLower(strings.TrimSpace(text[:min(len(text), 256)]))
	if slices.ContainsFunc([]string{"<?xml", "<!doctype", "<html", "<table"}, func(tag string) bool { return strings.HasPrefix(start, tag) }) {
		return "", errors.New("this is HTML or XML, which snip does not read; open it in a spreadsheet and save it as .xlsx or CSV, or give --format")
	}
	if s.extension() == "bib" {
		return "", errors.New("this is BibTeX, which snip does not read; export it as CSV or JSON from your reference manager")
	}
	// Text named .xlsx is no workbook, whatever else it is.
	if format := formatNamed(s.extension()); format != "" && !isWorkbook(format) {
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
	return first[0] == "---" || strings.HasPrefix(first[0], "%YAML ") || !slices.ContainsFunc(first[:min(2, len(first))], func(line string) bool {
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
