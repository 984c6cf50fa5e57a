package query

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/texsnip/snip/internal/amount"
	"github.com/texsnip/snip/internal/frame"
	"github.com/texsnip/snip/internal/number"
)

// letSteps give expressions their constants. Each is one measurement, so all rows share its uncertainty.
func letSteps(o Options, _ frame.Frame) ([]step, error) {
	if len(o.Let) == 0 {
		return nil, nil
	}
	run := func(_ *Query, f frame.Frame) (frame.Frame, error) {
		constants := map[string]amount.Amount{}
		maps.Copy(constants, f.Constants)
		for _, name := range slices.Sorted(maps.Keys(o.Let)) {
			v, err := readConstant(f, name, strings.TrimSpace(o.Let[name]))
			if err != nil {
				return f, fmt.Errorf("let: %w", err)
			}
			constants[name] = v
		}
		f.Constants = constants
		return f, nil
	}
	return []step{{run: run, ready: onceFinal()}}, nil
}

func readConstant(f frame.Frame, name, text string) (amount.Amount, error) {
	switch {
	case name == "":
		return amount.Amount{}, errors.New("write NAME=QUANTITY, such as g=9.81 m/s^2")
	case f.FindExactly(name) >= 0:
		return amount.Amount{}, fmt.Errorf("%q is a column; give the constant another name", name)
	}
	if n, ok := number.Parse(text, '.'); ok {
		return amount.FromNumber(n, nil)
	}
	q, err := f.Units().Parse(text)
	if err != nil {
		return amount.Amount{}, fmt.Errorf("%s: %w", name, err)
	}
	return amount.FromTyped(q), nil
}
