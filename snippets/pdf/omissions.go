package pdf

import (
	"os"
	"path/filepath"
	"strings"
)

// omissions returns what the pages lack, though TeX found no fault, because it
// needs a program that is not run here.
func (j *job) omissions() []string {
	const remedy = "; run TeX yourself on the .tex file"
	var warnings []string
	switch aux := j.read(".aux"); {
	case strings.Contains(aux, `\glsxtr@resource`):
		warnings = append(warnings, "the glossary is left out, as it needs bib2gls"+remedy)
	case j.read(".xdy") != "":
		warnings = append(warnings, "the glossary is left out, as it needs xindy"+remedy)
	case strings.Contains(aux, `\@istfilename`) && j.read(".ist") == "":
		warnings = append(warnings, "the glossary is left out, as it has a style file of its own"+remedy)
	}
	if j.engine == xelatex { // which converts EPS by itself
		return warnings
	}
	inputs := j.inputs()
	all := strings.Join(inputs, "\n")
	for _, file := range inputs {
		stem, ok := strings.CutSuffix(file, ".eps")
		if ok && !strings.Contains(all, stem+"-eps-converted-to.pdf") {
			e := &Error{Message: "the page has a box in place of " + file + ", " + epsRemedy}
			warnings = append(warnings, j.place(e, j.first(filepath.Base(stem))).Error())
		}
	}
	return warnings
}

const epsRemedy = "as EPS cannot be converted with shell escape off; include a PDF made by epstopdf, or use xelatex"

// isOnlyEPS reports whether an image that TeX missed is there as EPS.
func (j *job) isOnlyEPS(name string) bool {
	_, err := os.Stat(j.own(name + ".eps"))
	return name != "" && err == nil
}
