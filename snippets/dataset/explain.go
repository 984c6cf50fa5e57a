package dataset

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// explain tells of a decision, and of the flag that overrules it, if one does.
func (s source) explain(topic, flag, format string, args ...any) {
	if s.Explain == nil {
		return
	}
	line := s.name + ": " + topic + ": " + fmt.Sprintf(format, args...)
	if flag != "" {
		line += " (--" + flag + ")"
	}
	s.Explain(line)
}

// describe names a separator. given is the one that was asked for, which may be longer than a byte.
func (d dialect) describe(given string) string {
	names := map[byte]string{',': "comma", ';': "semicolon", '\t': "tab", '|': "bar", ' ': "spaces"}
	switch {
	case len(given) > 1:
		return strconv.Quote(given)
	case d.style == aligned:
		return "none, as the columns go by position"
	case d.style == runs:
		return "two spaces or more"
	case names[d.sep] != "":
		return names[d.sep]
	}
	return strconv.Quote(string(rune(d.sep)))
}

// explainLayout tells how the lines of a file or sheet were divided. The table starts at the line top.
func (s source) explainLayout(t *Table, top int) {
	if s.Explain == nil {
		return
	}
	s.explain("above the table", "skip", "%s left out", plural(top-1, "line"))
	s.explain("headings", "header", "%s", plural(len(t.header), "row"))
	s.explain("body", "", "%s of %s", plural(t.Len(), "row"), plural(len(t.columns), "column"))
	if len(t.notes) == 0 {
		s.explain("notes", "", "none")
	} else {
		s.explain("notes", "", "%s, from %.40q", plural(len(t.notes), "line"), t.notes[0])
	}
	if t.indents != nil {
		s.explain("indents", "", "%s in the first column", plural(int(slices.Max(t.indents)), "level"))
	}
	s.explain("decimal mark", "decimal", "%s", t.describePoints())
}

func (t *Table) describePoints() string {
	names := map[byte]string{'.': "point", ',': "comma", 0: "point or comma"}
	var parts []string
	for _, point := range []byte{'.', ',', 0} {
		var columns []string
		for col, name := range t.names {
			if t.points[col] == point {
				columns = append(columns, strconv.Quote(name))
			}
		}
		switch {
		case len(columns) == len(t.names):
			return names[point]
		case slices.Contains(t.points, point):
			parts = append(parts, names[point]+" in "+strings.Join(columns, ", "))
		}
	}
	return strings.Join(parts, "; ")
}
