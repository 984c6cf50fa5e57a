// Package infile reads whole files, within the limit on their size.
package infile

import (
	"bytes"
	"errors"
	"io"
	"io/fs"

	"github.com/texsnip/snip/internal/limit"
)

// ErrTooLarge is the error about a file past the limit.
var ErrTooLarge = &limit.Error{Name: "the size of a file", Max: limit.InputBytes}

// ReadAll reads r into a buffer of the right size, where that is known.
func ReadAll(r io.Reader) (data []byte, err error) {
	size := int64(0)
	switch r := r.(type) {
	case interface{ Stat() (fs.FileInfo, error) }:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	case interface{ Len() int }:
		size = int64(r.Len())
	}
	r = io.LimitReader(r, limit.InputBytes+1)
	switch {
	case size == 0:
		data, err = io.ReadAll(r)
	case size <= limit.InputBytes:
		buf := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		_, err = buf.ReadFrom(r)
		data = buf.Bytes()
	}
	if max(size, int64(len(data))) > limit.InputBytes {
		return nil, ErrTooLarge
	}
	return data, err
}

// WithoutPath keeps an error from naming its file twice.
func WithoutPath(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}
