package cli

import (
	"io"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texsnip/snip/funcs"
	"github.com/texsnip/snip/internal/file/charset"
	"github.com/texsnip/snip/internal/number"
	"github.com/texsnip/snip/internal/tex/numbers"
	"github.com/texsnip/snip/internal/tex/preamble"
	"github.com/texsnip/snip/snippets"
	"github.com/texsnip/snip/units"
)

// calculator applies operations in the order of their flags.
type calculator struct {
	*app
	steps []func(units.Quantity) (units.Quantity, error)
	split []string // the units of the last --to, if it has several
	until string
}

// parse reads a quantity, or the name of a constant.
func (c *calculator) parse(text string) (units.Quantity, error) {
	if q, err := units.Constant(strings.TrimSpace(text)); err == nil {
		return q, nil
	}
	return c.config.Units.Parse(strings.TrimSpace(text))
}

func (c *calculator) flags(cmd *cobra.Command) {
	type quantity = units.Quantity
	binary := func(name, usage string, f func(a, b quantity) (quantity, error)) {
		cmd.Flags().Func(name, usage, func(text string) error {
			c.steps = append(c.steps, func(a quantity) (quantity, error) {
				b, err := c.parse(text)
				if err != nil {
					return a, err
				}
				return f(a, b)
			})
			return nil
		})
	}
	unary := func(name, usage string, f func(quantity) (quantity, error)) {
		cmd.Flags().BoolFunc(name, usage, func(string) error {
			c.steps = append(c.steps, f)
			return nil
		})
	}
	always := func(f func(quantity) quantity) func(quantity) (quantity, error) {
		return func(q quantity) (quantity, error) { return f(q), nil }
	}
	cmd.Flags().Func("to", "convert to `UNIT`; several, between commas, split it", c.to)
	unary("to-base", "convert to SI base units", quantity.ToBase)
	unary("best-prefix", "pick the prefix that gives the handiest number", always(quantity.BestPrefix))
	binary("error", "give it the uncertainty `QUANTITY`", quantity.WithUncertainty)
	binary("add", "add `QUANTITY`", quantity.Add)
	binary("sub", "subtract `QUANTITY`", quantity.Sub)
	binary("mul", "multiply by `QUANTITY`", quantity.Mul)
	binary("div", "divide by `QUANTITY`", quantity.Div)
	binary("pow", "raise to the power `N`", quantity.Pow)
	unary("sqrt", "take the square root", quantity.Sqrt)
	unary("abs", "drop the sign", always(quantity.Abs))
	unary("neg", "change the sign", always(quantity.Neg))
	unary("sin", "take the sine", quantity.Sin)
	unary("cos", "take the cosine", quantity.Cos)
	unary("tan", "take the tangent", quantity.Tan)
	cmd.Flags().StringVar(&c.until, "until", "", "print a range that ends at `QUANTITY`")
}

func (c *calculator) to(list string) error {
	if strings.Contains(list, ",") {
		c.split = strings.Split(list, ",")
		return nil
	}
	c.steps = append(c.steps, func(q units.Quantity) (units.Quantity, error) {
		u, err := c.config.Units.ParseUnit(list)
		if err != nil {
			return q, err
		}
		return q.To(u)
	})
	return nil
}

func (c *calculator) fragment(text string, format snippets.QuantityFormat) (funcs.Fragment, error) {
	q, err := c.parse(text)
	if unit, ok := c.unitAlone(text, err); ok {
		if len(c.steps)+len(c.split) == 0 && c.until == "" {
			return snippets.Unit{Unit: unit, Per: format.Per}, nil
		}
		q, err = units.New(1, unit)
	}
	for i := 0; err == nil && i < len(c.steps); i++ {
		q, err = c.steps[i](q)
	}
	switch {
	case err != nil:
		return nil, err
	case c.until != "" && c.split != nil:
		return nil, usagef("a range cannot be split among several units")
	case c.until != "":
		end, err := c.parse(c.until)
		return snippets.QuantityRange{From: q, To: end, QuantityFormat: format}, err
	case c.split != nil:
		return c.parts(q, format)
	}
	return snippets.Quantity{Value: q, QuantityFormat: format}, nil
}

// unitAlone reads text as a unit, if it is no quantity. NaN and inf are neither.
func (c *calculator) unitAlone(text string, notQuantity error) (units.Unit, bool) {
	if _, notNumber := number.Read(text); notQuantity == nil || notNumber == nil || number.Missing(text) {
		return units.Unit{}, false
	}
	unit, err := c.config.Units.ParseUnit(text)
	return unit, err == nil && !unit.IsZero()
}

// parts splits q. Only the last part is rounded, as the others are whole.
func (c *calculator) parts(q units.Quantity, format snippets.QuantityFormat) (funcs.Fragment, error) {
	targets := make([]units.Unit, len(c.split))
	for i, name := range c.split {
		var err error
		if targets[i], err = c.config.Units.ParseUnit(name); err != nil {
			return nil, err
		}
	}
	parts, err := q.Split(targets...)
	if whole, ok := numbers.AsOne(parts); ok {
		return snippets.Quantity{Value: whole, QuantityFormat: format}, nil
	}
	if err == nil && format.Places != nil {
		parts, err = numbers.RoundParts(parts, *format.Places)
	}
	var all snippets.Inline
	for i, part := range parts {
		if i < len(parts)-1 {
			all = append(all, snippets.Quantity{Value: part}, funcs.TeX(" "))
		} else {
			all = append(all, snippets.Quantity{Value: part, QuantityFormat: format})
		}
	}
	return all, err
}

func (a *app) quantityCommand() *cobra.Command {
	var format snippets.QuantityFormat
	c := &calculator{app: a}
	cmd := &cobra.Command{
		Use:   "quantity TEXT",
		Short: "Convert, compute with and typeset a quantity",
		Long: `Typeset a quantity, a unit, or a constant such as Grav, for siunitx. Conversions and
arithmetic are applied in the order of their flags.`,
		Example: `  snip quantity "100 km/h" --to m/s --figures 3
  snip quantity "16.0 +- 0.3 m" --mul "12.5 +- 0.2 m"
  snip quantity "314159 s" --to d,h,min,s`,
		Args: arguments(1, math.MaxInt, `a quantity, such as "9.81 m/s^2"`),
		RunE: func(cmd *cobra.Command, args []string) error {
			f, err := a.loadFor("quantity", args)
			if err != nil {
				return err
			}
			return a.emitInline(cmd.Context(), f)
		},
	}
	a.loaders["quantity"] = func(args []string) (funcs.Fragment, error) {
		text, err := a.text(args)
		if err != nil {
			return nil, err
		}
		return c.fragment(text, format)
	}
	optionFlags(cmd, &format, quantityHelp)
	siunitxFlag(cmd, &format)
	c.flags(cmd)
	a.hostFlag(cmd)
	a.output.flags(cmd)
	return cmd
}

// text returns the arguments as one, or else standard input without its last line end.
func (a *app) text(args []string) (string, error) {
	if len(args) > 1 || len(args) == 1 && args[0] != "-" {
		return strings.Join(args, " "), nil
	}
	return readWith(a, "-", func(name string, r io.Reader) (string, error) {
		raw, err := readText(name, r)
		if err != nil {
			return "", err
		}
		text, guess, err := charset.Decode([]byte(raw), "")
		if guess != "" {
			a.warn(name + ": the text is not UTF-8, so it was read as " + guess)
		}
		return strings.TrimSuffix(strings.TrimSuffix(string(text), "\n"), "\r"), about(name, err)
	})
}

func (a *app) escapeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "escape [TEXT]",
		Short: "Print the LaTeX that sets text as it was typed",
		Example: `  snip escape 'R&D: 50% of lot_7'
  snip escape < abstract.txt`,
		RunE: func(cmd *cobra.Command, args []string) error {
			text, err := a.text(args)
			if err != nil {
				return err
			}
			a.printsProse = true
			tex := funcs.Escape(text)
			var required preamble.Set
			required.Scan(string(tex))
			if lines := required.Preamble(preamble.Document{}); len(lines) > 0 && !a.output.whole() {
				if engine, cause := required.Engine(preamble.Document{}); engine != "" {
					a.warn("'" + string(cause) + "' is beyond pdflatex, so this needs " + engine)
				}
				a.warn(preamble.Marker + strings.Join(lines, "\n"+preamble.Marker))
			}
			return a.emitInline(cmd.Context(), tex)
		},
	}
	a.loaders["escape"] = func(args []string) (funcs.Fragment, error) { return snippets.Text(strings.Join(args, " ")), nil }
	a.output.flags(cmd)
	return cmd
}
