//go:build !unix && !windows

package atomicfile

func hasHardLinks(string) bool { return false }
