package dataset

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A jsonParser reads JSON into a tree. Unlike encoding/json it keeps the order
// of keys, refuses a repeated one, and takes the NaN that Python writes.
type jsonParser struct {
	text string
	at   int
}

// parseJSON reads one value, or a list of them if the text is JSON Lines.
func parseJSON(text string) (any, error) {
	values, err := parseJSONLines(text)
	if len(values) == 1 {
		return values[0], nil
	}
	return values, err
}

func parseJSONLines(text string) ([]any, error) {
	p := jsonParser{text: text}
	var values []any
	for p.peek(); p.at < len(text); p.peek() {
		v, err := p.value(1)
		if err != nil {
			return nil, err
		}
		values = append(values, v)
	}
	return values, nil
}

// peek skips white space, and returns the next byte or 0.
func (p *jsonParser) peek() byte {
	for ; p.at < len(p.text); p.at++ {
		if c := p.text[p.at]; c != ' ' && c != '\t' && !isBreak(c) {
			return c
		}
	}
	return 0
}

func (p *jsonParser) fail(at int, err error) error { return errorAfter(p.text[:at], err) }

func (p *jsonParser) expected(what string) error {
	if p.at == len(p.text) {
		return p.fail(p.at, fmt.Errorf("the JSON ends where %s should be; is the file cut short?", what))
	}
	found, _, _ := strings.Cut(p.text[p.at:], "\n")
	remedy := ""
	switch c := p.text[p.at]; {
	case c == '/' || c == '#':
		remedy = "; remove the comment"
	case (c == ']' || c == '}') && strings.HasSuffix(strings.TrimSpace(p.text[:p.at]), ","):
		remedy = "; remove the comma before it"
	}
	return p.fail(p.at, fmt.Errorf("JSON needs %s here, not %.12q%s", what, strings.TrimSpace(found), remedy))
}

func (p *jsonParser) value(depth int) (any, error) {
	c := p.peek()
	if c == '"' {
		return p.string()
	}
	if c != '{' && c != '[' {
		return p.literal()
	}
	if err := checkDepth(depth); err != nil {
		return nil, p.fail(p.at, err)
	}
	if c == '{' {
		return p.object(depth)
	}
	list := []any{}
	err := p.items(']', func() error {
		v, err := p.value(depth + 1)
		list = append(list, v)
		return err
	})
	return list, err
}

// items calls item for each element between a bracket and end.
func (p *jsonParser) items(end byte, item func() error) error {
	p.at++
	for more := p.peek() != end; more; {
		if err := item(); err != nil {
			return err
		}
		more = p.peek() == ','
		if more {
			p.at++
		}
	}
	if p.peek() != end {
		return p.expected("a comma or " + string(rune(end)))
	}
	p.at++
	return nil
}

func (p *jsonParser) object(depth int) (Object, error) {
	var room [16]Member
	b := objectBuilder{members: room[:0]}
	err := p.items('}', func() error {
		if p.peek() != '"' {
			return p.expected("a key in double quotes")
		}
		start := p.at
		key, err := p.string()
		if err != nil {
			return err
		}
		if p.peek() != ':' {
			return p.expected("a colon")
		}
		p.at++
		v, err := p.value(depth + 1)
		if err != nil {
			return err
		}
		if err := b.add(key, v); err != nil {
			return p.fail(start, err)
		}
		return nil
	})
	return slices.Clone(b.members), err
}

func (p *jsonParser) string() (string, error) {
	start, plain := p.at, true
	for i := start + 1; i < len(p.text) && !isBreak(p.text[i]); i++ {
		switch c := p.text[i]; {
		case c == '\\':
			plain = false
			i++
		case c == '"' && plain:
			p.at = i + 1
			return p.text[start+1 : i], nil
		case c == '"':
			p.at = i + 1
			var s string
			if err := json.Unmarshal([]byte(p.text[start:p.at]), &s); err != nil {
				return "", p.fail(start, fmt.Errorf(`%w; write \\ for a backslash`, err))
			}
			return s, nil
		}
	}
	return "", p.fail(start, errors.New(`this quote is not closed on its line; close it, or write \n for a line break`))
}

func (p *jsonParser) literal() (v any, err error) {
	end := p.at
	for end < len(p.text) && p.text[end] > ' ' && p.text[end] != ',' && p.text[end] != ']' && p.text[end] != '}' {
		end++
	}
	switch word := p.text[p.at:end]; word {
	case "true", "false":
		v = word == "true"
	case "null":
	case "NaN", "Infinity", "-Infinity":
		v = nonFinite(word)
	default:
		if !isJSONNumber(word) {
			return nil, p.expected("a value")
		}
		v = json.Number(word)
	}
	p.at = end
	return v, nil
}

func isJSONNumber(s string) bool {
	return s != "" && (s[0] == '-' || isDigit(s[0])) && isDigit(s[len(s)-1]) && json.Valid([]byte(s))
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
