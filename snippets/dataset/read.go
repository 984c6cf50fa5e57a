package dataset

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/texsnip/snip/internal/calendar"
	"github.com/texsnip/snip/internal/file/charset"
	"github.com/texsnip/snip/internal/file/glob"
	"github.com/texsnip/snip/internal/file/infile"
)

// Options overrules the guesses made in reading a file. The zero value
// guesses everything, and says nothing of it.
type Options struct {
	Format    string // csv, tsv, json, jsonl, yaml, toml, xlsx or ods
	Encoding  string // such as utf-8, windows-1251 or shift_jis
	Separator string // a character, or comma, semicolon, tab, bar or space
	Decimal   string // the decimal mark: "." or ",", or point or comma
	Dates     string // which comes first in 1/2/2024: day-first or month-first

	Skip   *int // lines above the table, empty ones included
	Header *int // rows of headings; 0 for none

	Path  string // where the data is in JSON, YAML or TOML, such as "results.0.runs"
	Sheet string // a sheet's name, or its number from 1; by default the first with data
	Range string // the cells of a sheet, such as "B3:F20", "B:F" or "3:20"
	Table string // which table of a file or sheet, from 1, or "all" to read them as one; by default the first

	// Dir is the folder that the names given to ReadFile and ReadFiles are
	// relative to; by default the working one.
	Dir string `option:"-"`

	// FS is where ReadFile and ReadFiles find Dir and the files; by default the disk.
	FS fs.FS `option:"-"`

	// Workbook reads XLSX and ODS files. Set it to xlsx.Read; without it they are
	// refused, and the program is several megabytes smaller.
	Workbook WorkbookReader

	// Warn is called with one line for each guess that matters.
	Warn func(message string)

	// Explain is called with one line for each decision, and the option that overrules it.
	Explain func(message string)

	caller //nolint:unused // package wording calls its method
}

func (o Options) folder() glob.Folder {
	return glob.Folder{Store: infile.Store{FS: o.FS}, Dir: o.Dir}
}

// ReadFile reads a table from a file, guessing all that it needs to.
func ReadFile(path string) (*Table, error) { return Options{}.ReadFile(path) }

// ReadFile reads a table from a file.
func (o Options) ReadFile(path string) (*Table, error) {
	path = o.folder().Path(path)
	f, err := o.folder().Store.Open(path)
	if err != nil {
		return nil, inFile(path, infile.WithoutPath(err))
	}
	defer f.Close()
	return o.Read(path, f)
}

// Read reads a table from r. The name stands in messages, and its extension
// is a hint of the format. Any error is an [*Error].
func (o Options) Read(name string, r io.Reader) (_ *Table, err error) {
	defer o.reword(&err)
	s := source{Options: o.reworded(), name: name}
	v, err := s.decode(r)
	if err != nil {
		return nil, inFile(name, err)
	}
	t, err := s.tabulate(v)
	return t, inFile(name, err)
}

// Decode reads data of any shape, as [Options.Read] reads a table. For CSV,
// TSV and workbooks it returns a [*Table]. For the other formats it returns a tree
// of [Object], []any, [encoding/json.Number], string, bool and nil, in which
// numbers keep their digits and dates are strings.
func (o Options) Decode(name string, r io.Reader) (_ any, err error) {
	defer o.reword(&err)
	s := source{Options: o.reworded(), name: name, rowsOnly: true}
	v, err := s.decode(r)
	if err != nil {
		return nil, inFile(name, err)
	}
	return publish(v), nil
}

// A source is one file being read.
type source struct {
	Options
	name  string
	point byte           // Decimal, parsed
	dates calendar.Order // Dates, parsed

	rowsOnly  bool // the caller may pass over a table's notes
	typedRows bool // the rows are a program's [][]any
}

// givenName returns the file's name as it is within Dir, with forward slashes.
func (s source) givenName() string {
	if s.Dir != "" {
		if name, err := filepath.Rel(s.Dir, s.name); err == nil {
			return filepath.ToSlash(name)
		}
	}
	return filepath.ToSlash(s.name)
}

func (s source) warn(format string, args ...any) {
	if s.Warn != nil {
		s.Warn(s.name + ": " + fmt.Sprintf(format, args...))
	}
}

// check validates the options, and puts them in their shortest form.
func (s *source) check() (err error) {
	switch strings.ToLower(s.Decimal) {
	case "":
	case ".", "point", "dot", "period":
		s.point = '.'
	case ",", "comma":
		s.point = ','
	default:
		return fmt.Errorf("%q cannot be the decimal mark; give point or comma", s.Decimal)
	}
	s.dates, err = calendar.OrderNamed(s.Dates)
	if err != nil {
		return err
	}
	if s.Skip != nil && *s.Skip < 0 || s.Header != nil && *s.Header < 0 {
		return errors.New("--skip and --header cannot be negative")
	}
	s.Separator, err = parseSeparator(s.Separator)
	if err != nil {
		return err
	}
	s.Format, err = parseFormat(s.Format)
	return err
}

func (s *source) decode(r io.Reader) (any, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	data, err := infile.ReadAll(r)
	if err != nil {
		return nil, infile.WithoutPath(err)
	}
	if err := s.refuseForeign(data); err != nil {
		return nil, err
	}
	if format := cmp.Or(s.Format, workbookFormat(view(data))); isWorkbook(format) {
		s.Format = format
		s.explain("format", "format", "%s", strings.ToUpper(format))
		return s.checkGaps(s.readWorkbook(data))
	}
	text, err := s.toUTF8(data)
	if err != nil {
		return nil, err
	}
	if err := refuseConflict(view(text)); err != nil {
		return nil, err
	}
	format := s.Format
	if format == "" {
		format, err = s.guessFormat(view(text))
		if err != nil {
			return nil, err
		}
	}
	if err := s.refuseUnused(format); err != nil {
		return nil, err
	}
	s.explain("format", "format", "%s", strings.ToUpper(format))
	if format == "csv" || format == "tsv" {
		return s.checkGaps(s.readSeparated(text, format))
	}
	return s.readTree(text, format)
}

// checkGaps passes on what was read, and warns of the empty lines in a table of one
// column. There they may be missing values, which a wider table would keep.
func (s source) checkGaps(t *Table, err error) (*Table, error) {
	if err != nil || len(t.columns) != 1 {
		return t, err
	}
	gaps, first := 0, 0
	for i, r := range t.rows {
		if r.gap && (i > 0 || len(t.header) > 0) {
			gaps++
			first = cmp.Or(first, int(r.line))
		}
	}
	doubleSpaced := gaps == len(t.rows) && gaps > 1
	if gaps > 0 && !doubleSpaced {
		s.warn("left out %s in the only column, starting above line %d; write NA there to keep a row for a missing value", plural(gaps, "gap"), first)
	}
	return t, nil
}

// refuseUnused reports an option that would have no effect on the format.
func (s source) refuseUnused(format string) error {
	separated := format == "csv" || format == "tsv"
	var flag string
	switch {
	case s.Sheet != "" && !isWorkbook(format):
		flag = "sheet"
	case s.Range != "" && !isWorkbook(format):
		flag = "range"
	case s.Path != "" && (separated || isWorkbook(format)):
		flag = "path"
	case s.Table != "" && !separated && !isWorkbook(format):
		flag = "table"
	case s.Separator != "" && !separated:
		flag = "separator"
	case s.Skip != nil && *s.Skip > 0 && !separated && !isWorkbook(format):
		flag = "skip"
	default:
		return nil
	}
	return fmt.Errorf("--%s does not apply to %s; leave it out, or give --format", flag, strings.ToUpper(format))
}

func (s source) toUTF8(data []byte) ([]byte, error) {
	text, guess, err := charset.Decode(data, s.Encoding)
	if e, ok := errors.AsType[*charset.Error](err); ok {
		remedy := "give its encoding with --encoding"
		if e.Encoding == "" {
			remedy = "remove it, or " + remedy
		}
		return nil, &Error{Line: e.Line, Err: fmt.Errorf("%w; %s", err, remedy)}
	}
	text = s.dropTerminalCodes(text)
	unfence(text)
	s.explain("encoding", "encoding", "%s", cmp.Or(guess, s.Encoding, charset.Evident(data)))
	switch {
	case errors.Is(err, charset.ErrBinary):
		return nil, fmt.Errorf("%w; save the data as CSV, JSON or XLSX", err)
	case err != nil:
		return nil, err
	case len(bytes.TrimSpace(text)) == 0:
		return nil, errors.New("the file is empty; check the step that wrote it")
	case guess != "":
		s.warn("not UTF-8, so read as %s; --encoding overrules this", guess)
	}
	return text, nil
}
