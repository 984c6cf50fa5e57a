//go:build unix

package atomicfile

import "syscall"

// hasHardLinks reports whether the file has other names.
func hasHardLinks(path string) bool {
	var info syscall.Stat_t
	return syscall.Stat(path, &info) == nil && info.Nlink > 1
}
