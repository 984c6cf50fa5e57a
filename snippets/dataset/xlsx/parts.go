package xlsx

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"
)

// part returns a file of the workbook's archive, or nil.
func (b *book) part(name string) (data []byte) {
	if v, ok := b.file.Pkg.Load(name); ok {
		data, _ = v.([]byte)
		return data
	}
	for key, v := range b.file.Pkg.Range {
		if other, _ := key.(string); strings.EqualFold(other, name) {
			data, _ = v.([]byte)
		}
	}
	return data
}

func (b *book) decoder(name string) (*xml.Decoder, error) {
	data := b.part(name)
	if data == nil {
		return nil, fmt.Errorf("it has no %s", name)
	}
	d := xml.NewDecoder(bytes.NewReader(data))
	d.CharsetReader = b.file.CharsetReader
	return d, nil
}

// errStop ends a walk early.
var errStop = errors.New("stop")

// walk calls visit at the start of each element of a part. It may read on.
func (b *book) walk(name string, visit func(*xml.Decoder, *xml.StartElement) error) error {
	d, err := b.decoder(name)
	if err != nil {
		return err
	}
	return walkTo(d, "", func(e *xml.StartElement) error { return visit(d, e) })
}

// walkTo calls visit at the start of each element, up to the end of one that is
// named last, or of the file. It may read on.
func walkTo(d *xml.Decoder, last string, visit func(*xml.StartElement) error) error {
	for {
		token, err := d.Token()
		switch t := token.(type) {
		case xml.StartElement:
			err = visit(&t)
		case xml.EndElement:
			if t.Name.Local == last {
				return nil
			}
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

func attr(e *xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func isSet(e *xml.StartElement, name string) bool {
	value := attr(e, name)
	return value == "1" || value == "true"
}

// links returns the parts that a part refers to, by id and by type.
func (b *book) links(from string) (map[string]string, error) {
	dir, base := path.Split(from)
	links := map[string]string{}
	return links, b.walk(dir+"_rels/"+base+".rels", func(_ *xml.Decoder, e *xml.StartElement) error {
		target, absolute := strings.CutPrefix(attr(e, "Target"), "/")
		if !absolute {
			target = path.Join(dir, target)
		}
		links[attr(e, "Id")], links[path.Base(attr(e, "Type"))] = target, target
		return nil
	})
}

// readIndex finds the sheets and the epoch of their dates, and reads
// the text that they share.
func (b *book) readIndex() error {
	root, err := b.links("")
	if err != nil {
		return err
	}
	links, err := b.links(root["officeDocument"])
	if err != nil {
		return err
	}
	err = b.walk(root["officeDocument"], func(_ *xml.Decoder, e *xml.StartElement) error {
		if e.Name.Local == "workbookPr" && isSet(e, "date1904") {
			b.calendar.From1904 = true
		}
		if e.Name.Local == "calcPr" {
			b.uncalculated = isSet(e, "fullCalcOnLoad")
		}
		if e.Name.Local == "sheet" {
			state := attr(e, "state")
			b.tabs = append(b.tabs, tab{attr(e, "name"), links[attr(e, "id")], state != "" && state != "visible"})
		}
		return nil
	})
	if err != nil || b.part(links["sharedStrings"]) == nil {
		return err
	}
	return b.walk(links["sharedStrings"], func(d *xml.Decoder, e *xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		var text richText
		err := d.DecodeElement(&text, e)
		b.shared = append(b.shared, text.String())
		return err
	})
}

// richText is plain text, or runs of it in different styles.
type richText struct {
	Text string `xml:"t"`
	Runs []struct {
		Text  string `xml:"t"`
		Shift struct {
			To string `xml:"val,attr"`
		} `xml:"rPr>vertAlign"`
	} `xml:"r"`
}

func (t richText) String() string {
	var s strings.Builder
	s.WriteString(t.Text)
	for _, run := range t.Runs {
		switch run.Shift.To {
		case "superscript":
			s.WriteString(raised(run.Text))
		case "subscript":
			s.WriteString(lowered(run.Text))
		default:
			s.WriteString(run.Text)
		}
	}
	return unescape(s.String())
}

func raised(text string) string {
	return shift(text, "0123456789+-−=()abcdefghijklmnoprstuvwxyzABCDEFGHIJKLMNOPRTUVW", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮꟲᴰᴱꟳᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂ")
}

func lowered(text string) string {
	return shift(text, "0123456789+-−=()", "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎")
}

// shift replaces the characters of from with those of to.
func shift(text, from, to string) string {
	plain, shifted := []rune(from), []rune(to)
	return strings.Map(func(c rune) rune {
		for i, p := range plain {
			if c == p {
				return shifted[i]
			}
		}
		return c
	}, text)
}

// unescape reads the form _x000D_, in which Excel writes control characters.
func unescape(text string) string {
	var s strings.Builder
	for {
		before, after, found := strings.Cut(text, "_x")
		if !found || len(after) < 5 {
			return s.String() + text
		}
		s.WriteString(before)
		if c, err := strconv.ParseUint(after[:4], 16, 16); err == nil && after[4] == '_' {
			s.WriteRune(rune(c))
			text = after[5:]
		} else {
			s.WriteString("_x")
			text = after
		}
	}
}
