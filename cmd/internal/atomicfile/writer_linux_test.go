package atomicfile

import (
	"errors"
	"os"
	"testing"
	"time"

	"github.com/texsnip/snip/internal/testkit/fixture"
)

func TestStalledSaveIsKept(t *testing.T) {
	editor := startSave(t)
	if _, known := hasWriter("a"); !known {
		t.Skip("this file system has no leases")
	}
	longAgo := time.Unix(1e9, 0)
	must(t, os.Chtimes("a", longAgo, longAgo))
	if err := Replace(Edit{"a", []byte("first"), []byte("new")}); !errors.Is(err, errOpen) {
		t.Errorf("got %v", err)
	}
	_, err := editor.WriteString(" second")
	must(t, err)
	expect(t, files{"a": "first second"})
}

func TestReaderIsNoObstacle(t *testing.T) {
	fixture.Enter(t, files{"a": "old"})
	reader, err := os.Open("a")
	must(t, err)
	defer reader.Close()
	must(t, Replace(Edit{"a", []byte("old"), []byte("new")}))
	expect(t, files{"a": "new"})
}
