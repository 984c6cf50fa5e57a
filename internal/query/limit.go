package query

import (
	"errors"

	"github.com/texsnip/snip/internal/frame"
)

// limitSteps keep the first rows.
func limitSteps(o Options, _ frame.Frame) ([]step, error) {
	if o.Limit < 0 {
		return nil, errors.New("limit cannot be negative")
	}
	return when(o.Limit > 0, keepingSequels(func(f frame.Frame) (frame.Frame, error) {
		if o.Limit < len(f.Rows) {
			f.Explainf("rows left out", "limit", "the last %d of %d", len(f.Rows)-o.Limit, len(f.Rows))
			f.Rows = f.Rows[:o.Limit]
		}
		return f, nil
	}))
}
