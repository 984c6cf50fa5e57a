// Package watch runs a job again when the files that it read change.
//
// Events from the system only say when to look. Whether anything changed is
// decided by comparing the files with how they were.
package watch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"time"

	"github.com/fsnotify/fsnotify"
)

const (
	quiet    = 50 * time.Millisecond // without events: a save is complete
	patience = time.Second           // with events all the time: look anyway
)

// Run runs job, and again whenever one of the paths that it last returned
// changes. A path need not exist yet; a folder stands for the files directly in
// it, and a pattern for the names that match it. Run returns nil once ctx is done,
// or an error if it cannot watch.
//
// A change made while job runs leads to another run. That goes for job's own
// writes too, until they leave the content as it was.
func Run(ctx context.Context, job func() (paths []string)) error {
	var before snapshot
	repeat := false // this run is due to a change during the last
	for ctx.Err() == nil {
		start := time.Now()
		paths := job()
		after := take(paths)
		change := after.since(before, start)
		// A file saved as it was may have been read half written, which is worth
		// one more run. It is not worth two: the writer may be job itself.
		repeat = change == edited || change == touched && !repeat
		var err error
		if before, err = await(ctx, paths, after, repeat); err != nil {
			return err
		}
	}
	return nil
}

// await returns the state of paths once they are at rest and differ from last,
// or are merely at rest if a run is due anyway.
func await(ctx context.Context, paths []string, last snapshot, due bool) (snapshot, error) {
	for ctx.Err() == nil {
		// Folders and links come and go, so each round finds its own.
		a, err := arm(paths)
		if err != nil {
			return nil, err
		}
		// From here on no change is missed; the snapshot finds earlier ones.
		if !due && maps.Equal(take(paths), last) {
			select {
			case <-a.rings:
			case <-ctx.Done():
			}
		}
		a.settle(ctx)
		a.watcher.Close()
		if now := take(paths); due || !maps.Equal(now, last) {
			return now, nil
		}
	}
	return nil, nil
}

// An alarm rings when something happens on the way to a path.
type alarm struct {
	watcher *fsnotify.Watcher
	rings   chan struct{}
}

func arm(paths []string) (*alarm, error) {
	w, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, fmt.Errorf("cannot watch files: %w", err)
	}
	a := &alarm{w, make(chan struct{}, 1)}
	r := trace(paths)
	go a.listen(r)
	for dir := range r.folders {
		if err := w.Add(dir); errors.Is(err, fs.ErrNotExist) {
			a.ring()
		} else if err != nil {
			w.Close()
			return nil, fmt.Errorf("%s: cannot watch: %w", dir, err)
		}
	}
	if !maps.Equal(r.names, trace(paths).names) {
		a.ring() // the way changed before it was watched
	}
	return a, nil
}

// listen ends when the watcher is closed.
func (a *alarm) listen(r route) {
	for {
		select {
		case e, ok := <-a.watcher.Events:
			if !ok {
				return
			}
			if r.concerns(filepath.Clean(e.Name)) {
				a.ring()
			}
		case _, ok := <-a.watcher.Errors:
			if !ok {
				return
			}
			a.ring() // events were lost
		}
	}
}

func (a *alarm) ring() {
	select {
	case a.rings <- struct{}{}:
	default:
	}
}

// settle waits out a burst of events.
func (a *alarm) settle(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for {
		select {
		case <-a.rings:
		case <-time.After(quiet):
			return
		case <-ctx.Done():
			return
		}
	}
}
