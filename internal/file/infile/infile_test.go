package infile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/limit"
)

// huge says that it is over the limit, without being so.
type huge struct{ io.Reader }

func (huge) Len() int { return limit.InputBytes + 1 }

func TestReadAll(t *testing.T) {
	for _, r := range []io.Reader{strings.NewReader("abc"), io.MultiReader(strings.NewReader("abc"))} {
		if data, err := ReadAll(r); string(data) != "abc" || err != nil {
			t.Errorf("got %q, %v", data, err)
		}
	}
	if _, err := ReadAll(huge{}); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v, want it refused unread", err)
	}
}

func TestWithoutPath(t *testing.T) {
	_, err := os.ReadFile(filepath.Join(t.TempDir(), "absent.csv"))
	if cause := WithoutPath(err); !errors.Is(cause, os.ErrNotExist) || strings.Contains(cause.Error(), "absent") {
		t.Errorf("got %v", cause)
	}
}
