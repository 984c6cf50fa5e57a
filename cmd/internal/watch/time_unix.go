//go:build unix

package watch

import (
	"io/fs"
	"time"

	"golang.org/x/sys/unix"
)

// changeTime also moves when an old file is renamed into place.
func changeTime(path string, info fs.FileInfo) time.Time {
	var st unix.Stat_t
	if unix.Stat(path, &st) != nil {
		return info.ModTime()
	}
	return time.Unix(st.Ctim.Unix())
}
