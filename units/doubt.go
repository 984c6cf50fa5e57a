package units

import (
	_ "embed" // for the table
	"fmt"
	"slices"
	"strings"
	"sync"
)

// spelling is the text of a unit that would say something else if it were respelt.
type spelling struct {
	text     string
	doubts   []string // for whoever computes with it
	listener *listener
}

// AsTyped reports whether u is to be printed as [Unit.String] spells it, and not
// from its factors. That holds for an unknown unit, a spelling with two readings,
// a unit with a number in it, and the units of particular fields.
func (u Unit) AsTyped() bool {
	return u.as != nil || slices.ContainsFunc(u.terms, func(t term) bool { return t.typed != "" })
}

// tellReading says how a doubtful unit is read, once that makes a difference.
func (u Unit) tellReading() {
	if u.as == nil || u.as.listener == nil {
		return
	}
	for _, doubt := range u.as.doubts {
		u.as.listener.tell(doubt)
	}
}

// listener passes each message on once, one at a time.
type listener struct {
	warn func(message string)
	mu   sync.Mutex
	told map[string]bool
}

func (l *listener) tell(message string) { l.once(message, func() string { return message }) }

func (l *listener) once(key string, message func() string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if key == "" || l.told[key] {
		return
	}
	if l.told == nil {
		l.told = map[string]bool{}
	}
	l.told[key] = true
	l.warn(message())
}

// The powers of ten of the least and the greatest prefix.
var (
	usualPrefixes = [2]int{-18, 12}
	allPrefixes   = [2]int{-30, 30}
)

func (d *definition) isFarFetched(p prefix) bool {
	return !p.binary && (p.power < d.usual[0] || p.power > d.usual[1])
}

//go:embed doubts.txt
var doubtsTable string

// A secondReading is a line of doubts.txt.
type secondReading struct{ other, unit string }

var secondReadings = sync.OnceValue(func() map[string]secondReading {
	readings := map[string]secondReading{}
	for line := range strings.Lines(doubtsTable) {
		fields := strings.Split(line+"||", "|")
		if strings.HasPrefix(line, "#") {
			continue
		}
		for spelling := range strings.FieldsSeq(fields[0]) {
			readings[spelling] = secondReading{strings.TrimSpace(fields[1]), strings.TrimSpace(fields[2])}
		}
	}
	return readings
})

// doubt says how a word was read as t, if it is as likely something else.
func (t term) doubt(word string) string {
	if t.def.kind == "defined" || t.def.kind == "unknown" {
		return ""
	}
	second, listed := secondReadings()[word]
	if !listed && t.power < 0 {
		second, listed = secondReadings()["/"+word]
	}
	isSpeltOut := t.prefix.name != "" && strings.HasPrefix(strings.ToLower(word), t.prefix.name)
	switch {
	case second.other != "":
		return fmt.Sprintf("%s is read as the %s, not as %s", word, t.name(), second.other)
	case listed, t.def.isFarFetched(t.prefix) && !isSpeltOut:
		return fmt.Sprintf("%s is read as the %s; --define %[1]s makes it a unit of its own", word, t.name())
	}
	return ""
}

// doubtAfter is doubt for the C of g C/m^2, where the mass is that of carbon.
func (t term) doubtAfter(before term) string {
	isMass := before.def.kind == "mass" && before.power == whole
	if symbol := t.symbol(); isMass && t.power == whole && (symbol == "C" || symbol == "N") {
		return fmt.Sprintf("%s is read as the %s, not as the element", symbol, t.name())
	}
	return ""
}

func (t term) name() string { return t.prefix.name + strings.ReplaceAll(t.def.names[0], "_", " ") }
