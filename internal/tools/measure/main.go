// Measure writes internal/tex/page/measured.txt, by running the probe of snip
// measure on the set-ups of setups.txt. Run it from the top of the repository:
//
//	go run ./internal/tools/measure [NAME...]
//
// With names, it measures only those. TEXINPUTS tells TeX where the files are
// that TeX Live lacks. A set-up that does not build keeps the entry that it has.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/texsnip/snip/internal/lazy"
	"github.com/texsnip/snip/internal/tex/page"
	"github.com/texsnip/snip/snippets/pdf"
)

const (
	target = "internal/tex/page/measured.txt"
	header = `# What TeX says of classes, styles and fonts. Do not edit: internal/tools/measure writes it.
#
#   kind names | source
#    options: key=value ...
#
# A document takes, in turn, each line whose options it has. A line holds only
# what differs from those before it. The keys are those of docs/blocks.md.`
)

func main() {
	log.SetFlags(0)
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(only []string) error {
	old, err := os.ReadFile(target)
	if err != nil {
		return err
	}
	release, err := texRelease()
	if err != nil {
		return err
	}
	all := setups()
	entries := make([]string, len(all))
	turns := make(chan struct{}, runtime.NumCPU())
	var group sync.WaitGroup
	for i, s := range all {
		name := s.entryKind() + " " + strings.Join(s.names, " ")
		entries[i] = oldEntry(string(old), s, name)
		if len(only) > 0 && !slices.Contains(only, s.names[0]) && !slices.Contains(only, s.kind) {
			continue
		}
		turns <- struct{}{}
		group.Go(func() {
			defer func() { <-turns }()
			lines, err := measureAll(s)
			if err != nil {
				log.Printf("%s is not measured: %v", s.names[0], err)
				return
			}
			entries[i] = name + " | " + strings.Replace(s.source, "TeX Live", release, 1) + "\n" + strings.TrimSuffix(lines, "\n")
		})
	}
	group.Wait()
	entries = slices.DeleteFunc(entries, func(entry string) bool { return entry == "" })
	return os.WriteFile(target, []byte(header+"\n\n"+strings.Join(entries, "\n\n")+"\n"), 0o644)
}

var releaseName = lazy.Regexp(`TeX Live \d+|MiKTeX [\d.]+`)

func texRelease() (string, error) {
	out, err := exec.Command("pdflatex", "--version").Output()
	return releaseName().FindString(string(out)), err
}

// oldEntry returns what the file has on a set-up, under the names that it has now.
func oldEntry(file string, s setup, name string) string {
	for paragraph := range strings.SplitSeq(file, "\n\n") {
		if strings.HasPrefix(paragraph, s.entryKind()+" "+s.names[0]+" ") {
			_, rest, _ := strings.Cut(paragraph, " | ")
			return name + " | " + strings.TrimSuffix(rest, "\n")
		}
	}
	return ""
}

// measureAll returns the lines of an entry.
func measureAll(s setup) (string, error) {
	var entry page.Entry
	for _, options := range s.combinations() {
		changes, err := changesOf(s, entry, options)
		if err != nil && options == nil {
			return "", err
		}
		if err != nil {
			log.Printf("%s %v is left out: %v", s.names[0], options, err)
			continue
		}
		// A line with no changes still tells that its option is known.
		isNew := func(option string) bool { return !entry.Knows(option) }
		if len(changes) > 0 || options == nil || slices.ContainsFunc(options, isNew) {
			entry.Lines += strings.TrimRight(" "+strings.Join(options, " ")+": "+strings.Join(changes, " "), " ") + "\n"
		}
	}
	return entry.Lines, nil
}

// changesOf returns what TeX says of some options, less what the entry so far says.
func changesOf(s setup, entry page.Entry, options []string) ([]string, error) {
	own, base := s.start(options)
	got, err := measure(own)
	if err != nil {
		return nil, err
	}
	expected := page.Blank()
	if base != "" {
		if expected, err = measure(base); err != nil {
			return nil, err
		}
	}
	if err := entry.Apply(&expected, options); err != nil {
		return nil, err
	}
	changes := got.Changes(expected)
	switch s.kind {
	case "margins", "theme":
		for i, word := range changes {
			changes[i] = got.ToPaper(word)
		}
	case "font", "family": // whose other changes are of no account
		changes = slices.DeleteFunc(changes, func(word string) bool {
			return !ofTypeface().MatchString(word)
		})
		changes = withEms(changes)
	}
	return changes, nil
}

var ofTypeface = lazy.Regexp(`^(roman|sans|family)`)

// withEms adds to each face that changes that it has no optical sizes, unless it
// has, since the face that it replaces may.
func withEms(changes []string) []string {
	has := func(key string) bool {
		return slices.ContainsFunc(changes, func(word string) bool { return strings.HasPrefix(word, key+"=") })
	}
	for _, family := range []string{"roman", "sans"} {
		if has(family) && !has(family+"-ems") {
			changes = append(changes, family+"-ems=")
		}
	}
	return changes
}

var done sync.Map // the measurement of each start, as many set-ups share a base

func measure(start string) (page.Measurement, error) {
	if m, ok := done.Load(start); ok {
		return m.(page.Measurement), nil
	}
	var errs []error
	for _, source := range documents(start) {
		text, err := pdf.Options{Dir: os.TempDir(), Timeout: time.Minute}.Log(context.Background(), []byte(source))
		if err != nil {
			errs = append(errs, err)
			continue
		}
		if strings.HasPrefix(start, typewriter) && strings.Contains(string(text), "using `T1/cmr/m/n' instead") {
			return page.Measurement{}, errors.New("the font is not installed")
		}
		m, err := page.ReadLog(string(text))
		if err == nil {
			done.Store(start, m)
		}
		return m, err
	}
	return page.Measurement{}, fmt.Errorf("%.200s", errs[len(errs)-1].Error())
}
