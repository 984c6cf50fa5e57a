package dataset

import (
	"strings"

	"github.com/texsnip/snip/internal/lazy"
)

// particulars are the counts and quotations in which files' warnings of one sort
// differ, with the plural of what is counted: 1 line, 2 lines.
var particulars = lazy.Regexp(`"(\\.|[^"\\])*"|\b\d+ (lines?|rows?)\b|\bline \d+|\b[A-Z]+\d+\b`)

// warnOnce gives each sort of warning for the first file that has it, and counts the others.
func (o Options) warnOnce(files []*file) {
	if o.Warn == nil {
		return
	}
	type sort struct {
		wording string
		repeat  int // in one file, whose own warnings are all given
	}
	var sorts []sort
	first, count := map[sort]string{}, map[sort]int{}
	for _, f := range files {
		repeats := map[string]int{}
		for _, message := range f.warnings {
			wording := particulars().ReplaceAllString(strings.TrimPrefix(message, f.path), "")
			s := sort{wording, repeats[wording]}
			repeats[wording]++
			if count[s] == 0 {
				sorts = append(sorts, s)
				first[s] = message
			}
			count[s]++
		}
	}
	for _, s := range sorts {
		message := first[s]
		if count[s] > 1 {
			message += " (likewise in " + plural(count[s]-1, "more file") + ")"
		}
		o.Warn(message)
	}
}
