//go:build !linux

package atomicfile

// hasWriter cannot know here whether some process has the file open for writing.
func hasWriter(string) (has, known bool) { return false, false }
