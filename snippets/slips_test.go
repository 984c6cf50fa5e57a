package snippets_test

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/templates"
)

const literalAdvice = "to print << itself"

func TestSlipsAreToldWhatToWrite(t *testing.T) {
	data := map[string]any{"name": "A", "a": 1, "b": 2, "day": "2024-03-09", "items": []any{map[string]any{"x": 1}}}
	for text, want := range map[string]string{
		`<< name >>`:              `1:4: unknown function "name"; a key is written .name`,
		`<< user.name | upper >>`: `a key is written .user`,
		`<< upper name >>`:        `a key is written .name`,
		`<< title >>`:             `a key is written .title`,
		`<< date >>`:              `a key is written .date`,
		`<< preambel >>`:          `did you mean "preamble"?`,
		`<< .name | uper >>`:      `did you mean "upper"?`,
		`<< range $r := .items >><< r.x >><< end >>`:   `a variable is written $r`,
		`<< .invoice-nr >>`:                            `1:12: a key with a hyphen is written index . "invoice-nr"`,
		`<< .order.invoice-nr >>`:                      `index .order "invoice-nr"`,
		`<< if .a == 1 >><< end >>`:                    `1:10: there is no operator ==; write eq .a 1`,
		`<< if .name=="a > b" >><< end >>`:             `write eq .name "a > b"`,
		`<< if .a > .b >><< end >>`:                    `write gt .a .b`,
		`<< if .a >= 1 >><< end >>`:                    `write ge .a 1`,
		`<< if .a != 1 >><< end >>`:                    `write ne .a 1`,
		`<< if .a && .b >><< end >>`:                   `write and .a .b`,
		`<< if .a and .b >><< end >>`:                  `a function comes before its arguments`,
		`<< if !.a >><< end >>`:                        `written not .a`,
		`<< if .a in .items >><< end >>`:               `write has .a .items`,
		`<< if .a is defined >><< end >>`:              `<< if .key >>`,
		`<< if .a: >><< end >>`:                        `without a colon`,
		`<< .a * .b >>`:                                `write mul .a .b`,
		`<< price * qty >>`:                            `write mul .price .qty`,
		`<< $c := .a + 1 >>`:                           `write add .a 1`,
		`<< .a - .b >>`:                                `write sub .a .b`,
		`<< .a / 2 >>`:                                 `write div .a 2`,
		`<< .a ** 2 >>`:                                `write pow 2 .a`,
		`<< for x in items >><< endfor >>`:             `1:4: a loop is written << range $x := .items >> … << end >>`,
		`<< for x in .items >><< end >>`:               `<< range $x := .items >>`,
		`<< for k, v in d.items() >><< end >>`:         `<< range $k, $v := .d >>`,
		"<< if .a >>\n<< endif >>\n":                   `2:4: there is no endif; write << end >>`,
		`<< if .a >><< elif .b >><< end >>`:            `there is no elif; write << else if … >>`,
		`<< range .items >><< loop.index >><< end >>`:  `range $i, $item := .items`,
		`<< set x = 1 >>`:                              `<< $x := 1 >>`,
		`<< .a if .b else 2 >>`:                        `ternary`,
		`<< .items[0] >>`:                              `1:10: an item is written index .items 0`,
		`<< .items[0].x >>`:                            `(index .items 0).x`,
		`<< .items[-1] >>`:                             `last .items`,
		`<< .items[:2] >>`:                             `slice .items 0 2`,
		`<< .items.0 >>`:                               `index .items 0`,
		`<< .items.x >>`:                               `range over it`,
		`<< .items | length >>`:                        `write len`,
		`<< bold 'text' >>`:                            `1:9: text stands between double quotes: "text"`,
		`<< 'text' >>`:                                 `double quotes: "text"`,
		`<< .a | round(2) >>`:                          `without brackets or commas: round 2`,
		`<< round(.a, 2) >>`:                           `round .a 2`,
		`<< .name.upper() >>`:                          `.name | upper`,
		`<< eq .a True >>`:                             `write true`,
		`<< range .items >><< .name >><< end >>`:       `1:22: no key "name" here, as range and with move the dot; write $.name`,
		`<< range .items >><< upper .name >><< end >>`: `write $.name`,
		`<< with .a >><< .name >><< end >>`:            `write $.name`,
		`<< date "%d.%m.%Y" .day >>`:                   `write "02.01.2006"`,
		`<< dateInZone "%H:%M" .day "UTC" >>`:          `write "15:04"`,
		`<< toDate "%Y-%m-%d" .day >>`:                 `write "2006-01-02"`,
		`<< date "DD.MM.YYYY" .day >>`:                 `write "02.01.2006"`,
		`<< .name > and << .a >>`:                      `1:1: this action has no closing >>`,
		`<< bold "open >>`:                             `unterminated quoted string`,
	} {
		_, err := fill(snippets.Config{}, "t", text, data)
		if got := fmt.Sprint(err); !strings.Contains(got, want) || strings.Contains(got, literalAdvice) {
			t.Errorf("%s: got %s; want %s", text, got, want)
		}
	}
}

func TestDelimitersThatAreMeantAsText(t *testing.T) {
	for _, text := range []string{
		`Il dit << bonjour, monsieur >>.`, `<< c'est la vie >>`, `<<~Oui~>>`, `<< très bien >>`, `cout << x;`, `cout << "a" << endl;`,
		`$a << b$`, `$a << 1$ and $c >> d$`, "cat <<EOF\ntext\nEOF\n<< .a >>", `x = 1 << 4;`,
	} {
		if _, err := snippets.Parse("t", text); !strings.Contains(fmt.Sprint(err), literalAdvice) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

// A fault at the end of a template must not be blamed on what stands before it.
func TestSoundActionsAreNoSlips(t *testing.T) {
	texts := []string{
		`<< 1 >><< -1.5 >><< +1 >><< 1e+3 >><< 'a' >><< '\'' >><< "a == 'bc' >>" >><< $ >><< $.a >><< . >><< .é >><< (list 1 -2) >><<- 1 ->>`,
		`<< $x := 1 >><< $x = 2 >><< $x >><< ($y := 1) >><< range $i, $x = . >><< end >><< if 1 >><< else if $z := 1 >><< end >>`,
		"<</* a == b, don't >> */>><< print `a[0]\n` 1 >><< (.a).b >><< list 1 | first >><< 0x1p-2 >>",
	}
	for _, f := range (snippets.Config{}).Functions() {
		texts = append(texts, f.Example)
	}
	for _, name := range must(fs.Glob(templates.Embedded(), "*")) {
		texts = append(texts, string(must(fs.ReadFile(templates.Embedded(), name))))
	}
	for _, text := range texts {
		if _, err := snippets.Parse("t", text+"<< nonesuch >>"); !strings.Contains(fmt.Sprint(err), `"nonesuch"`) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestActionsBetweenBraces(t *testing.T) {
	for text, want := range map[string]string{
		"\nDear {{ .name }},":     "t:2: {{ .name }} is printed as it stands; an action is written << .name >>",
		`\textbf{{{.name}}}`:      "<< .name >>",
		`{{ name | upper }}`:      "<< .name | upper >>",
		`{{ range .items }}`:      "<< range .items >>",
		`{% for x in items %}`:    "<< range $item := .items >>",
		`\graphicspath{{./a/}}`:   "",
		`\graphicspath{{../a/}}`:  "",
		`\title{{Name}} {{ x }}`:  "",
		`<< raw "{{ .name }}" >>`: "",
	} {
		got := ""
		must(snippets.Config{Warn: func(message string) { got = message }}.Parse("t", text))
		if !strings.HasSuffix(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %s; want %s", text, got, want)
		}
	}
}
