package watch

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/texsnip/snip/internal/file/glob"
	"github.com/texsnip/snip/internal/limit"
)

// A snapshot is the state of some paths at one time.
type snapshot map[string]state

type state struct {
	content [sha256.Size]byte // zero if there is no file
	written int64             // the latest change, in Unix nanoseconds
}

func take(paths []string) snapshot {
	s := snapshot{}
	for _, path := range paths {
		if _, ok := s[path]; !ok {
			s[path] = look(path)
		}
	}
	return s
}

// lookAtMatches notes which files match a pattern. The job names those that it has read.
func lookAtMatches(pattern string) state {
	var s state
	found, _ := glob.Find(pattern) // the job reports any error
	for _, path := range found.Files {
		if info, err := os.Stat(path); err == nil {
			s.written = max(s.written, changeTime(path, info).UnixNano())
		}
	}
	if found.Files != nil {
		s.content = sha256.Sum256([]byte(strings.Join(found.Files, "\x00")))
	}
	return s
}

func look(path string) state {
	if glob.IsPattern(path) {
		return lookAtMatches(path)
	}
	var s state
	h := sha256.New()
	add := func(path string) bool {
		info, err := os.Stat(path)
		if err != nil {
			return false
		}
		fmt.Fprintln(h, path, info.Mode())
		if !info.Mode().IsRegular() {
			return true // to read a pipe would take its data from the job
		}
		s.written = max(s.written, changeTime(path, info).UnixNano())
		if f, err := os.Open(path); err == nil {
			n, err := io.CopyN(h, f, limit.InputBytes)
			fmt.Fprintln(h, n, err)
			f.Close()
		}
		return true
	}
	if !add(path) {
		return s
	}
	entries, _ := list(path) // a file has none
	for _, e := range entries {
		add(filepath.Join(path, e.Name()))
	}
	h.Sum(s.content[:0])
	return s
}

type change int

const (
	unchanged change = iota
	touched          // written, with the same content
	edited
)

// since tells what happened between the snapshot before, taken at start, and s.
func (s snapshot) since(before snapshot, start time.Time) change {
	c := unchanged
	for path, now := range s {
		switch old, known := before[path]; {
		case known && now.content != old.content, !known && mayHaveChanged(path, now, start):
			return edited
		case known && now != old:
			c = touched
		}
	}
	return c
}

// mayHaveChanged judges by the clock, for a path that job has just named for
// the first time.
func mayHaveChanged(path string, now state, start time.Time) bool {
	written := time.Unix(0, now.written)
	if now.written == 0 { // perhaps deleted, which its folder would show
		info, err := os.Stat(filepath.Dir(path))
		if err != nil {
			return false
		}
		written = info.ModTime()
	}
	// File times lag the clock by a tick, or by seconds on old file systems.
	lag := 20 * time.Millisecond
	if written.Nanosecond() == 0 {
		lag = 2 * time.Second
	}
	return written.After(start.Add(-lag))
}
