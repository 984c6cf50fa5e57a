package query

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/limit"
	"github.com/texsnip/snip/internal/testkit/frametest"
)

func TestASparsePivotIsRefused(t *testing.T) {
	var text strings.Builder
	text.WriteString("user;item;x")
	for i := range 4000 {
		fmt.Fprintf(&text, "|u%d;i%d;1.5", i, i%1000)
	}
	f, err := frame.New(frametest.Source(text.String()), frame.Options{})
	if err != nil {
		t.Fatal(err)
	}
	_, err = Run(f, Options{By: []string{"user"}, Pivot: []string{"item"}}, Hints{})
	if over, ok := errors.AsType[*limit.Error](err); !ok || over.Max != limit.PivotGaps {
		t.Errorf("got %v", err)
	}
}
