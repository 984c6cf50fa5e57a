package xlsx

import (
	"encoding/xml"
	"math"
	"strconv"
	"strings"

	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/snippets/dataset"
)

// odsStyles holds the styles of a spreadsheet.
type odsStyles struct {
	properties map[styleName]map[string]string
	general    map[string]bool // the number formats that are General
	cells      map[string]odsCellStyle
}

type styleName struct{ family, name string }

// An odsCellStyle is what a style says of a cell, with what it inherits.
type odsCellStyle struct {
	emphasis dataset.SheetCell // without place or text
	general  bool
}

func newODSStyles() odsStyles {
	return odsStyles{
		properties: map[styleName]map[string]string{},
		general:    map[string]bool{"": true},
		cells:      map[string]odsCellStyle{},
	}
}

// readStyle collects the attributes of a style and of its groups of properties.
func (s odsStyles) readStyle(d *xml.Decoder, e *xml.StartElement) error {
	properties := map[string]string{}
	s.properties[styleName{attr(e, "family"), attr(e, "name")}] = properties
	collect := func(e *xml.StartElement) error {
		for _, a := range e.Attr {
			properties[a.Name.Local] = a.Value
		}
		if _, own := properties["border-bottom"]; !own && properties["border"] != "" {
			properties["border-bottom"] = properties["border"]
		}
		return nil
	}
	_ = collect(e)
	return walkTo(d, "style", collect)
}

// readNumberStyle notes whether a format is General: a bare number with no set places.
func (s odsStyles) readNumberStyle(d *xml.Decoder, e *xml.StartElement) error {
	general := true
	err := walkTo(d, "number-style", func(e *xml.StartElement) error {
		padded := attr(e, "min-integer-digits") != "" && attr(e, "min-integer-digits") != "1"
		bare := attr(e, "decimal-places") == "" && !isSet(e, "grouping") && !padded
		general = general && e.Name.Local == "number" && bare
		return nil
	})
	s.general[attr(e, "name")] = general
	return err
}

// property returns what a style says of key, or else what its parents say.
func (s odsStyles) property(style styleName, key string) string {
	for range limit.Nesting { // the parents may form a ring
		properties, found := s.properties[style]
		if value, set := properties[key]; set || !found {
			return value
		}
		style.name = properties["parent-style-name"]
	}
	return ""
}

// hides reports whether a sheet of the given style is hidden.
func (s odsStyles) hides(style string) bool {
	return s.property(styleName{"table", style}, "display") == "false"
}

func (s odsStyles) cell(name string) odsCellStyle {
	if style, known := s.cells[name]; known {
		return style
	}
	property := func(key string) string { return strings.ToLower(s.property(styleName{"table-cell", name}, key)) }
	weight, fill, border := property("font-weight"), property("background-color"), property("border-bottom")
	const semibold = 600
	heaviness, _ := strconv.Atoi(weight)
	style := odsCellStyle{
		general: s.general[s.property(styleName{"table-cell", name}, "data-style-name")],
		emphasis: dataset.SheetCell{
			Indent: indentSteps(property("margin-left")),
			Bold:   weight == "bold" || heaviness >= semibold,
			Filled: strings.HasPrefix(fill, "#") && fill != "#ffffff",
			Ruled:  border != "" && !strings.Contains(border, "none"),
		},
	}
	s.cells[name] = style
	return style
}

// pointsIn has the length of each unit in points.
var pointsIn = map[string]float64{"pt": 1, "px": 0.75, "pc": 12, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4}

// indentSteps turns a margin like 0.353cm into the steps that XLSX counts in.
func indentSteps(margin string) int {
	// A step is 10 points in LibreOffice, and less where it came from Excel.
	const step, mostSteps = 9, 250
	digits := strings.TrimRight(margin, "ptxcinm")
	length, err := strconv.ParseFloat(digits, 64)
	points := length * pointsIn[margin[len(digits):]]
	if err != nil || !(points > 0) {
		return 0
	}
	return int(min(math.Round(points/step), mostSteps))
}

// shifted raises or lowers text, if a span of the given style does.
func (s odsStyles) shifted(style, text string) string {
	position, _, _ := strings.Cut(s.property(styleName{"text", style}, "text-position"), " ")
	rise, _ := strconv.ParseFloat(strings.TrimSuffix(position, "%"), 64)
	switch {
	case position == "super" || rise > 0:
		return raised(text)
	case position == "sub" || rise < 0:
		return lowered(text)
	}
	return text
}
