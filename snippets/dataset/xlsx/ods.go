package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io/fs"

	"github.com/texsnip/snip/internal/limit"
)

// An odsBook is an open OpenDocument spreadsheet, zipped or flat. Its sheets
// are all in one XML file, where each cell has its value and the text shown for it.
type odsBook struct {
	tabs   []tab
	tables map[tab][]byte // the XML of each
	styles odsStyles
}

func damagedODS(err error) error {
	if errors.As(err, new(*limit.Error)) {
		return err
	}
	return fmt.Errorf("this OpenDocument spreadsheet is damaged (%w); save it again as .ods or CSV", err)
}

// isODS reports whether an archive is one of OpenDocument.
func isODS(archive *zip.Reader) bool {
	_, err := fs.Stat(archive, "content.xml")
	return err == nil
}

func openZippedODS(archive *zip.Reader) (*odsBook, error) {
	manifest, _ := fs.ReadFile(archive, "META-INF/manifest.xml")
	if bytes.Contains(manifest, []byte("encryption-data")) {
		return nil, errors.New("this spreadsheet has a password; save it without one")
	}
	styles, err := fs.ReadFile(archive, "styles.xml")
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, damagedODS(err)
	}
	content, err := fs.ReadFile(archive, "content.xml")
	if err != nil {
		return nil, damagedODS(err)
	}
	return openODS(styles, content)
}

// openODS finds the styles and the sheets in the XML files of a spreadsheet.
func openODS(parts ...[]byte) (*odsBook, error) {
	b := &odsBook{tables: map[tab][]byte{}, styles: newODSStyles()}
	for _, part := range parts {
		if err := checkUnpacked(len(part)); err != nil {
			return nil, err
		}
		if err := b.index(part); err != nil {
			return nil, damagedODS(err)
		}
	}
	return b, nil
}

func (b *odsBook) index(part []byte) error {
	d := xml.NewDecoder(bytes.NewReader(part))
	return walkTo(d, "", func(e *xml.StartElement) error {
		switch e.Name.Local {
		case "style":
			return b.styles.readStyle(d, e)
		case "number-style":
			return b.styles.readNumberStyle(d, e)
		case "table":
			// No tag has a < within it.
			start := bytes.LastIndexByte(part[:d.InputOffset()], '<')
			err := d.Skip()
			t := tab{name: attr(e, "name"), part: fmt.Sprint(len(b.tabs)), hidden: b.styles.hides(attr(e, "style-name"))}
			b.tabs = append(b.tabs, t)
			b.tables[t] = part[start:d.InputOffset()]
			return err
		case "dde-links", "master-styles": // their tables are no sheets
			return d.Skip()
		}
		return nil
	})
}

func (b *odsBook) sheets() []tab { return b.tabs }
