package query

import "github.com/texsnip/snip/internal/frame"

// textSteps say that columns stay as they were typed.
func textSteps(o Options, _ frame.Frame) (steps []step, _ error) {
	for _, list := range o.Text {
		run := func(_ *Query, f frame.Frame) (frame.Frame, error) {
			columns, err := f.Named("text", list)
			for _, col := range columns {
				f = f.AsText(col)
			}
			return f, err
		}
		steps = append(steps, step{run: run, ready: onceListed(list)})
	}
	return steps, nil
}
