package preamble

import (
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/words"
)

var (
	namesMainLanguage = lazy.Regexp(`\\set(?:main|default)language(?:\[[^\]]*\])?\{([\w-]+)\}|\\babelprovide\[[^\]]*\bmain\b[^\]]*\]\{([\w-]+)\}`)
	metadataLanguage  = lazy.Regexp(`\blang *= *\{?([\w-]+)`)
	// Earlier phases of the project tag no tables, and lack the keys for them.
	turnsTaggingOn = lazy.Regexp(`\btagging *= *\{?(on|draft)\b|\btestphase *= *(\{[^}]*)?\b(latest|table)\b`)
)

// tagging stands among the packages of a document that is tagged, so that packages.txt can have facts of it.
const tagging = "tagging"

// IsTagged reports a document whose PDF has a structure for screen readers.
func (d Document) IsTagged() bool { return d.Loads(tagging) }

// babelLanguages returns the options that may be languages, the main one last.
func (d Document) babelLanguages() (names []string) {
	if !d.Loads("babel") {
		return nil
	}
	main := ""
	for _, option := range slices.Concat(d.Options, d.packages["babel"]) {
		switch key, value, hasValue := strings.Cut(option, "="); {
		case strings.TrimSpace(key) == "main":
			main = strings.TrimSpace(value)
		case !hasValue:
			names = append(names, option)
		}
	}
	if main != "" {
		return append(names, main)
	}
	return names
}

// Language returns the main one, and reports whether the document names any. One whose words are not known counts as English.
func (d Document) Language() (words.Language, bool) {
	name := ""
	if m := metadataLanguage().FindStringSubmatch(strings.Join(d.Argument("DocumentMetadata"), ",")); m != nil {
		name = m[1]
	}
	for _, option := range d.babelLanguages() {
		// The other options of a class are no languages, and babel has few of its own.
		if _, isKnown := words.Find(option); isKnown || (slices.Contains(d.packages["babel"], option) && !isSetting().MatchString(option)) {
			name = option
		}
	}
	if m := namesMainLanguage().FindStringSubmatch(d.text); m != nil {
		name = m[1] + m[2]
	}
	language, _ := words.Find(name)
	return language, name != ""
}

var isSetting = lazy.Regexp(`^(es-|active|KeepShorthands|noconfigs|showlanguages|silent|nocase|base$|polutoniko)`)

// Activates reports whether a language of babel makes a command of the character.
func (d Document) Activates(char string) bool {
	return slices.ContainsFunc(d.babelLanguages(), func(language string) bool { return slices.Contains(known(language, "active"), char) })
}

// Shorthands returns the characters that babel has made commands of, and that then stop TeX in a rule, a length or a key.
func (d Document) Shorthands() (chars string) {
	for _, char := range []string{"-", "="} {
		if d.Activates(char) {
			chars += char
		}
	}
	return chars
}

// FloatFor returns the line that gives a class without floats an environment table or figure, with its captions. It is "" for any other class.
func (d Document) FloatFor(kind string) string {
	if !slices.Contains(known(d.Class, "lacks"), kind) || d.Defines(kind) {
		return ""
	}
	const line = `\providecommand{\KINDname}{TITLE}\ifcsname c@KIND\endcsname\else\newcounter{KIND}\fi` +
		`\newenvironment{KIND}[1][]{\par\medskip\noindent\minipage{\linewidth}` +
		`\renewcommand{\caption}[2][]{\par\refstepcounter{KIND}\KINDname~\theKIND: ##2\par}}{\endminipage\par\medskip}`
	return strings.NewReplacer("KIND", kind, "TITLE", strings.ToUpper(kind[:1])+kind[1:]).Replace(line)
}
