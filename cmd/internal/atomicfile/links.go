package atomicfile

import (
	"cmp"
	"fmt"
	"io"
	"os"
)

// overwrite copies the new content into the target, so that all its hard links show it.
func (s *staged) overwrite() error {
	from, err := os.Open(s.temp)
	if err != nil {
		return err
	}
	defer from.Close()
	to, err := os.OpenFile(s.real, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer to.Close()
	oldSize, err := to.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	newSize, err := from.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	copyPart := func(start, end int64) error {
		_, err := io.Copy(io.NewOffsetWriter(to, start), io.NewSectionReader(from, start, end-start))
		return err
	}
	// The file grows first, so that a full disk shows while the old content is whole.
	shared := min(oldSize, newSize)
	if err := copyPart(shared, newSize); err != nil {
		_ = to.Truncate(oldSize) // the first error says more
		return err
	}
	if err := cmp.Or(copyPart(0, shared), to.Truncate(newSize), to.Close()); err != nil {
		s.keep = true
		return fmt.Errorf("%s; its new content is in %s", err.Error(), s.temp)
	}
	return nil
}
