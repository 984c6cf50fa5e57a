// Package importer turns a table that an author has typed into a CSV file and a block that sets the same page.
//
// It does not reason about what a command will print. It drafts one, has the caller run it, and
// compares the output with what was typed, cell by cell. Where they differ it drafts a plainer one:
// first for that column (column.go), and then for the frame around the rows (frame.go).
// The last resort is to keep a cell's LaTeX in the CSV file, and if even that differs, the table stays as it is.
package importer

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/texsnip/snip/cmd/internal/blocks"
	"github.com/texsnip/snip/cmd/internal/tabular"
)

// A Draft is what could stand in place of a typed table.
type Draft struct {
	From, To int    // the stretch of the file that it replaces
	Above    string // the comments that were there
	Command  string // whole lines
	Below    string // what has to follow the block
	CSV      []byte
	Kept     int      // how many rows with numbers stay typed, as they are unlike the others
	Advice   []string // what will not follow new data by itself
}

// A Runner returns what the command of a draft prints, in its place in the document.
type Runner func(Draft) (string, error)

// ErrNoNumbers is why a table of words is left.
var ErrNoNumbers = errors.New("it has no numbers")

// Options say what the text of a table does not.
type Options struct {
	File      string // the name of the CSV file, as the command is to have it
	WithWords bool   // a table without numbers is imported too
	// DigitsAreAlike says that a number reads the same in text and in maths. Under Spanish babel it does not.
	DigitsAreAlike bool
	CommaLocale    string // the tag of the document's language, if that has a decimal comma
}

// Import returns the draft for the table at an offset of a text. It is the last that it has run.
func Import(text string, offset int, o Options, run Runner) (Draft, error) {
	t, err := newTable(text, offset, o)
	if err != nil {
		return Draft{}, err
	}
	if !o.WithWords && !t.hasNumbers() {
		return Draft{}, ErrNoNumbers
	}
	for {
		draft := t.draft()
		output, err := run(draft)
		var wrong []int
		if err == nil {
			wrong, err = t.compare(output)
		} else {
			wrong = t.columnsNamedIn(err)
		}
		switch {
		case err == nil && len(wrong) == 0:
			return draft, nil
		case len(wrong) > 0 && t.simplifyColumns(wrong):
		case t.simplifyFrame():
		case t.simplifyColumns(nil):
		case err == nil:
			return Draft{}, fmt.Errorf("snip would set column %d otherwise than it is typed", wrong[0]+1)
		default:
			return Draft{}, err
		}
	}
}

func (t *table) draft() Draft {
	c := command{words: [][]string{{"table", t.File}}}
	sheet := t.columnOptions(&c)
	t.frameOptions(&c)
	if t.isSpelledOut {
		c.add("--header", "1")
		c.add("--separator", "comma")
	}
	var data bytes.Buffer
	_ = csv.NewWriter(&data).WriteAll(sheet) // a buffer takes all
	d := Draft{CSV: data.Bytes(), Kept: t.kept(), Advice: c.advice}
	var comments []string
	d.From, d.To, comments = t.stretch()
	indent := indentAt(t.text, d.From)
	if lineStart := strings.LastIndexByte(t.text[:d.From], '\n') + 1; strings.TrimSpace(t.text[lineStart:d.From]) == "" {
		d.From = lineStart
	} else { // a block starts on a line of its own
		d.From, d.Above = len(strings.TrimRight(t.text[:d.From], " \t")), "\n"
	}
	for _, comment := range comments {
		d.Above += indent + comment + "\n"
	}
	d.Command = c.lines(indent)
	if gap, _ := t.gapAfter(t.Rows[t.last]); gap != "" {
		d.Below = indent + gap + "\n"
	}
	rest, _, _ := strings.Cut(t.text[d.To:], "\n")
	if d.To += len(rest) - len(strings.TrimLeft(rest, " \t")); strings.TrimSpace(rest) == "" {
		d.To += len("\n")
	} else {
		d.Below += indent
	}
	return d
}

func indentAt(text string, offset int) string {
	line := text[strings.LastIndexByte(text[:offset], '\n')+1:]
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

// A command is words, in the groups that stay on one line.
type command struct {
	words   [][]string
	isLaTeX bool // some of them are
	advice  []string
}

func (c *command) advise(line string) { c.advice = append(c.advice, line) }

func (c *command) add(words ...string) { c.words = append(c.words, words) }

// lines returns the command as a block has it.
func (c *command) lines(indent string) string {
	const width = 100
	if c.isLaTeX {
		c.words = slices.Insert(c.words, 1, []string{"--raw-labels"})
	}
	var all strings.Builder
	line := indent + "% snip:"
	for i, group := range c.words {
		quoted := " " + blocks.Join(group)
		looksLikeTemplate := all.Len() == 0 && strings.Contains(quoted, "<<")
		if i > 0 && (len(line)+len(quoted) > width || looksLikeTemplate) {
			all.WriteString(line + " \\\n")
			line = indent + "%        "
		}
		line += quoted
	}
	return all.String() + line + "\n"
}

// compare returns the columns in which an output is not what was typed. It fails if more differs than cells.
func (t *table) compare(output string) (wrong []int, err error) {
	rows, err := t.rowsIn(output)
	if err != nil {
		return nil, err
	}
	want := t.Rows[t.first : t.last+1]
	if len(rows) != len(want) {
		return nil, fmt.Errorf("snip would set %d rows, where %d are typed", len(rows), len(want))
	}
	for i, row := range rows {
		typed := want[i]
		hasSameRules := i == 0 || sameRules(row.Above, t.above(t.first+i))
		if !hasSameRules || !t.sameEnding(row.Ending, typed) {
			return nil, fmt.Errorf("snip would set the rules around row %d otherwise than they are typed", t.first+i+1)
		}
		if !t.isData(typed) {
			continue // which the command has word for word
		}
		if len(row.Cells) != len(t.columns) {
			return nil, fmt.Errorf("snip would give row %d another number of cells", t.first+i+1)
		}
		for col, cell := range row.Cells {
			if !t.columns[col].isSame(cell, cellAt(typed, col)) && !slices.Contains(wrong, col) {
				wrong = append(wrong, col)
			}
		}
	}
	return wrong, nil
}

// columnsNamedIn returns those that an error of a command is about.
func (t *table) columnsNamedIn(err error) (named []int) {
	for col, c := range t.columns {
		if slices.ContainsFunc(c.fieldNames(), func(name string) bool { return strings.Contains(err.Error(), strconv.Quote(name)) }) {
			named = append(named, col)
		}
	}
	return named
}

func cellAt(row tabular.Row, col int) string {
	if col < len(row.Cells) {
		return row.Cells[col]
	}
	return ""
}
