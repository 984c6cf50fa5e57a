// Package spool holds output back until it is known to be whole, without
// holding a large one in memory.
package spool

import (
	"bytes"
	"io"
	"os"
)

const (
	batch    = 64 << 10
	inMemory = 16 << 20
)

// Spool collects text. The zero value is ready; call Close after use.
type Spool struct {
	// Inspect, if set, sees all the text, in pieces that end with a line.
	Inspect func(text string)

	pending []byte
	held    []string
	size    int
	file    *os.File // for all that came after held
}

func (s *Spool) Write(p []byte) (int, error) { return s.WriteString(string(p)) }

// WriteString adds text.
func (s *Spool) WriteString(text string) (int, error) {
	if len(s.pending)+len(text) > batch {
		if err := s.settle(bytes.LastIndexByte(s.pending, '\n') + 1); err != nil {
			return 0, err
		}
	}
	s.pending = append(s.pending, text...)
	return len(text), nil
}

// Flush shows Inspect the last of the text.
func (s *Spool) Flush() error { return s.settle(len(s.pending)) }

// settle moves the first n pending bytes into storage.
func (s *Spool) settle(n int) (err error) {
	if n == 0 {
		return nil
	}
	piece := string(s.pending[:n])
	s.pending = s.pending[:copy(s.pending, s.pending[n:])]
	if s.Inspect != nil {
		s.Inspect(piece)
	}
	if s.size += n; s.size <= inMemory {
		s.held = append(s.held, piece)
		return nil
	}
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "snip-*"); err != nil {
			return err
		}
		_ = os.Remove(s.file.Name()) // where that works, not even a kill leaves it behind
	}
	_, err = s.file.WriteString(piece)
	return err
}

// CopyTo writes all the text that was flushed.
func (s *Spool) CopyTo(w io.Writer) error {
	for _, piece := range s.held {
		if _, err := io.WriteString(w, piece); err != nil {
			return err
		}
	}
	if s.file == nil {
		return nil
	}
	if _, err := s.file.Seek(0, io.SeekStart); err != nil {
		return err
	}
	_, err := io.Copy(w, s.file)
	return err
}

// Close frees the storage.
func (s *Spool) Close() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
}
