package dataset

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// A foreignFormat holds data, but is not read here. Any one of its marks shows it.
type foreignFormat struct {
	name, remedy string

	starts     []string
	members    []string // the names of files in a zip archive, or of streams in an OLE one
	extensions string   // of a binary file
}

const (
	zipMagic = "PK\x03\x04"
	oleMagic = "\xd0\xcf\x11\xe0"

	copyTable = "copy the table into a spreadsheet, and save that as .xlsx or CSV"
	saveAgain = "save it as .xlsx, as with soffice --convert-to xlsx FILE"
)

func byPandas(reader string) string {
	return "write it as CSV, as with pandas." + reader + "(FILE).to_csv(OUT)"
}

// foreignFormats has the containers last, since R's data is compressed and Word's is zipped.
var foreignFormats = []foreignFormat{
	{name: "a Parquet file", starts: []string{"PAR1\x15"}, extensions: "parquet pq",
		remedy: `pipe it in as CSV, as with duckdb -csv -c "from 'FILE'"`},
	{name: "an Arrow or Feather file", starts: []string{"ARROW1\x00", "FEA1\x00"}, extensions: "arrow arrows feather",
		remedy: byPandas("read_feather")},
	{name: "an ORC file", extensions: "orc", remedy: byPandas("read_orc")},
	{name: "an Avro file", starts: []string{"Obj\x01"}, remedy: "write it as JSON Lines, as with fastavro FILE"},
	{name: "a MATLAB file", starts: []string{"MATLAB 5.0 MAT", "MATLAB 7.3 MAT"}, extensions: "mat",
		remedy: "write it as CSV, with writetable or writematrix"},
	{name: "a NetCDF file", starts: []string{"CDF\x01", "CDF\x02", "CDF\x05"}, extensions: "nc",
		remedy: "write it as CSV, as with xarray.open_dataset(FILE).to_dataframe().to_csv(OUT)"},
	{name: "an HDF5 file", starts: []string{"\x89HDF"}, extensions: "h5 hdf5", remedy: byPandas("read_hdf")},
	{name: "an SPSS file", starts: []string{"$FL2@", "$FL3@"}, extensions: "sav zsav", remedy: byPandas("read_spss")},
	{name: "a Stata file", starts: []string{"<stata_dta>"}, extensions: "dta", remedy: byPandas("read_stata")},
	{name: "a SAS file", starts: []string{"HEADER RECORD*******LIB", strings.Repeat("\x00", 12) + "\xc2\xea\x81\x60"},
		extensions: "sas7bdat xpt", remedy: byPandas("read_sas")},
	{name: "a file of R data", starts: []string{"RDX2\nX\n", "RDX3\nX\n", "X\n\x00\x00\x00"}, extensions: "rds rda rdata",
		remedy: "load it in R, and write it with write.csv"},
	{name: "a NumPy file", starts: []string{"\x93NUMPY"}, members: []string{".npyPK"}, extensions: "npy npz",
		remedy: "write it as text, as with numpy.savetxt(OUT, numpy.load(FILE))"},
	{name: "a Python pickle", starts: []string{"\x80\x02", "\x80\x03", "\x80\x04", "\x80\x05"}, members: []string{"/data.pkl"},
		extensions: "pkl pickle", remedy: "load it in Python, and write it as CSV or JSON"},
	{name: "an SQLite database", starts: []string{"SQLite format 3\x00"},
		remedy: "pipe a query in as CSV, as with sqlite3 -csv -header FILE QUERY"},
	{name: "an Access or dBase database", extensions: "mdb accdb dbf", remedy: "export a table as CSV"},
	{name: "a Numbers or Pages document", members: []string{"Index/Document.iwa"}, extensions: "numbers",
		remedy: "export it to Excel or CSV"},
	{name: "a binary .xlsb workbook", members: []string{"xl/workbook.bin"}, remedy: saveAgain},
	{name: "a workbook or document with a password", members: []string{wide("EncryptedPackage")}, remedy: "save it without one"},
	{name: "a Word document", starts: []string{`{\rtf`}, members: []string{"word/document.xml"}, extensions: "doc", remedy: copyTable},
	{name: "a PowerPoint presentation", members: []string{"ppt/presentation.xml"}, extensions: "ppt", remedy: copyTable},
	{name: "an OpenDocument text or presentation", members: []string{"mimetype" + openDocument + "text", "mimetype" + openDocument + "presentation"},
		remedy: copyTable},
	{name: "a Git LFS pointer", starts: []string{"version https://git-lfs.github.com/spec/"}, remedy: "fetch the data with git lfs pull"},
	{name: "a PDF", starts: []string{"%PDF-"}, remedy: "take its text with pdftotext -layout, and keep the table's lines"},
	{name: "an old .xls workbook", starts: []string{oleMagic, "\x09\x00\x04\x00", "\x09\x02\x06\x00", "\x09\x04\x06\x00"}, remedy: saveAgain},
	{name: "a compressed file", starts: []string{"\x1f\x8b", "\x28\xb5\x2f\xfd", "\xfd7zXZ", "7z\xbc\xaf", "BZh91AY&SY"}, extensions: "bz2",
		remedy: "unpack it first"},
}

// openDocument begins the media types of OpenDocument.
const openDocument = "application/vnd.oasis.opendocument."

// wide returns an ASCII name as OLE stores it.
func wide(name string) string { return strings.Join(strings.Split(name, ""), "\x00") }

// refuseForeign names a file in a format that is not read here, and the way round.
func (s source) refuseForeign(data []byte) error {
	file := view(data)
	zipped := strings.HasPrefix(file, zipMagic)
	// A workbook may embed any other file, and a program's own reader may take any archive.
	if zipped && (isWorkbook(s.Format) || isZippedWorkbook(file)) {
		return nil
	}
	isArchive := zipped || strings.HasPrefix(file, oleMagic)
	extension := ""
	if isBinary(data) {
		extension = s.extension()
	}
	for _, f := range foreignFormats {
		starts := slices.ContainsFunc(f.starts, func(magic string) bool { return strings.HasPrefix(file, magic) })
		holds := isArchive && slices.ContainsFunc(f.members, func(name string) bool { return strings.Contains(file, name) })
		if starts || holds || slices.Contains(strings.Fields(f.extensions), extension) {
			return f.refusal()
		}
	}
	// An archive that was cut short has no directory, and may have been a workbook.
	const directoryEnd = "PK\x05\x06"
	if zipped && strings.Contains(file, directoryEnd) && !strings.Contains(file, "[Content_Types].xml") {
		return foreignFormat{name: "a zip archive", remedy: "unpack it first"}.refusal()
	}
	return nil
}

func (f foreignFormat) refusal() error {
	return fmt.Errorf("this is %s, which snip does not read; %s", f.name, f.remedy)
}

func isZippedWorkbook(file string) bool {
	return strings.Contains(file, "xl/workbook.xml") || isODS(file)
}

// isBinary reports a zero byte near the start of data, other than those of marked UTF-16.
func isBinary(data []byte) bool {
	marked := bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff"))
	return !marked && bytes.IndexByte(data[:min(len(data), 4096)], 0) >= 0
}

func (s source) extension() string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(s.name), "."))
}
