package atomicfile

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"time"
)

const (
	longestSave  = 2 * time.Second        // that is waited for
	longestPause = 500 * time.Millisecond // between two writes of one save
)

// An Edit is new content for a file that was read earlier.
type Edit struct {
	Path     string
	Old, New []byte
}

// Replace makes all the edits or none. It fails with ErrChanged if a file no
// longer has its Old content, once any save that is in progress has ended. A
// process that is killed meanwhile leaves each file whole, old or new.
func Replace(edits ...Edit) error {
	return replace(edits, (*staged).commit)
}

func replace(edits []Edit, commit func(*staged) error) error {
	// All that is slow or likely to fail comes before the first file changes.
	var ready []*staged
	defer func() {
		for _, s := range ready {
			s.discard()
		}
	}()
	for _, e := range edits {
		s, err := e.stage()
		if err != nil {
			return err
		}
		ready = append(ready, s)
	}
	for _, e := range edits {
		if err := e.verify(); err != nil {
			return err
		}
	}
	for i, e := range edits {
		// Editors take no lock, so look again at the last moment.
		err := e.verify()
		if err == nil {
			err = commit(ready[i])
		}
		if err != nil {
			return errors.Join(err, undo(edits[:i]))
		}
	}
	return nil
}

func (e Edit) stage() (*staged, error) {
	t, err := find(e.Path)
	if err == nil && t.stream {
		err = errIrregular
	}
	if err != nil {
		return nil, failure(e.Path, err)
	}
	return t.stage(Bytes(e.New))
}

// awaitSave waits for an editor that is writing the file in place. If the file
// were replaced meanwhile, the rest of the save would go to the old one and be lost.
func awaitSave(path string) error {
	for start := time.Now(); time.Since(start) < longestSave; time.Sleep(10 * time.Millisecond) {
		has, known := hasWriter(path)
		if !known {
			awaitPause(path)
		}
		if !has {
			return nil
		}
	}
	return errOpen
}

// awaitPause gives a save that has just written to the file the time to write more.
func awaitPause(path string) {
	if info, err := os.Stat(path); err == nil {
		age := time.Since(info.ModTime()).Abs() // a server's clock may be ahead
		time.Sleep(longestPause - age)
	}
}

func (e Edit) verify() error {
	if err := awaitSave(e.Path); err != nil {
		return failure(e.Path, err)
	}
	now, err := os.ReadFile(e.Path)
	if errors.Is(err, os.ErrNotExist) || err == nil && !bytes.Equal(now, e.Old) {
		err = ErrChanged
	}
	return failure(e.Path, err)
}

func undo(done []Edit) error {
	var errs []error
	for _, e := range done {
		if err := Replace(Edit{e.Path, e.New, e.Old}); err != nil {
			errs = append(errs, fmt.Errorf("%w (while restoring its earlier content)", err))
		}
	}
	return errors.Join(errs...)
}
